"""A builder's upright duplicate pad: the quantity and its unit come first, and the sizes stand beneath the text."""

from ..aufmass import Aufmass
from ..sheet import Sheet
from ..suppliers.region_naab import NAAB


def draw(a: Aufmass) -> Sheet:
    s = Sheet(210, 297, a.dice, "typewriter", 10.5, form_face="humanist", ink=(30, 60, 120))
    f = s.form
    f.logo(18, 11, 16, "094099 2979", (220, 150, 20))
    f.table([38], 17, f"*{NAAB.customer}\n{NAAB.street} · {NAAB.town}", 11)
    f.text(128, 22, "Aufmaß Nr.", 18, bold=True)
    f.rule(162, 196, 23)
    a.put(s, 167, 21.5, a.number, 26)
    s.cells([18, 146, 196], 31, 45, "Baustelle|Datum")
    a.put(s, 22, 41.5, a.site, 118)
    a.put(s, 151, 41.5, f"{a.date:%d.%m.%Y}", 42)
    s.cells([18, 106, 146, 196], 45, 57, "Bauherr=Staatliches Bauamt|Kostenstelle=25118|Plan-Nr.=5.2 b")
    f.grid([18, 52, 84, 100, 196], [62, *range(70, 221, 25)])
    f.table([20, 54, 86, 102], 67.5, "*LV-Position|*Menge|*Einheit|*Leistung, Örtlichkeit, Berechnung", 10)
    for row, line in enumerate(a.lines):
        y = 78 + 25 * row
        a.put(s, 20, y, line.oz, 31)
        a.put(s, 54, y, line.quantity, 28, right=True)
        a.put(s, 87, y, line.unit, 12)
        sizes = f"{line.length} m x {line.width} m" if line.width else ""
        for at, text in enumerate((line.text, f"von {line.start} bis {line.end}", sizes)):
            a.put(s, 103, y + 7 * at, text, 90)
    f.text(18, 227, "Verdeckte Leistungen sind vor dem Überbauen aufzumessen. Je Blatt nur ein Bauteil.", 9)
    s.sign_lines(
        [18, 110, 201], 256, 9, recipient="aufgestellt: Auftragnehmer", client="anerkannt: Auftraggeber / Bauaufsicht"
    )
    f.text(18, 285, "Block 31 · Blatt weiß zur Rechnung, Blatt grün für den Bauherrn, Blatt gelb bleibt im Block", 7.5)
    return s
