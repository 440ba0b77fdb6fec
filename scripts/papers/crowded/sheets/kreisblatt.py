"""A county's upright sheet with two lines for each position, above squared paper for a sketch."""

from ..aufmass import Aufmass
from ..sheet import Sheet
from ..suppliers.region_lenne import LENNE


def draw(a: Aufmass) -> Sheet:
    s = Sheet(210, 297, a.dice, "sans", 10.5, form_face="palatino")
    f, xs = s.form, [18, 52, 108, 132, 154, 182, 198]
    f.table([18], 15, "*Kreis Wennetal\nFachdienst Kreisstraßen", 10)
    f.text(108, 19, "Aufmaßblatt", 17, bold=True)
    s.cells([160, 198], 10, 24, "Nr.")
    s.cells([18, 154, 198], 27, 41, "Maßnahme|Tag des Aufmaßes")
    for x, y, text, width in ((170, 21, a.number, 24), (22, 38, a.site, 120), (158, 38, f"{a.date:%d.%m.%Y}", 38)):
        a.put(s, x, y, text, width)
    s.cells([18, 108, 154, 198], 41, 53, f"Auftragnehmer={LENNE.customer}|Vertrag=66.2-25/031|Abschnitt=3")
    f.grid(xs, [57, *range(66, 167, 20)])
    f.table([x + 1.5 for x in xs], 63, "*OZ|*Kurztext / Station von, bis|*Länge|*Breite|*Menge|*Einheit", 9)
    for row, line in enumerate(a.lines):
        for at, text in enumerate((line.oz, line.text, line.length, line.width, line.quantity, line.unit)):
            a.put(s, xs[at] + 1.5, 74 + 20 * row, text, xs[at + 1] - xs[at] - 3, right=1 < at < 5)
        a.put(s, 53.5, 82.5 + 20 * row, f"{line.start} - {line.end}", 52)
    f.text(18, 173, "Skizze, Erläuterungen", 8)
    for step in range(0, 181, 5):
        f.line(18 + step, 175, 18 + step, 235, 0.1, (180, 180, 180))
        f.line(18, 175 + min(step, 60), 198, 175 + min(step, 60), 0.1, (180, 180, 180))
    s.sign_lines(
        [18, 112, 203], 262, 8, recipient="Aufgestellt: Auftragnehmer", client="Anerkannt: Bauaufsicht des Kreises"
    )
    f.text(18, 284, "Urschrift zur Schlussrechnung, Durchschrift für den Auftragnehmer · Vordruck 66/14", 7)
    return s
