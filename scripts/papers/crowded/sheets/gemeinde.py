"""A municipality's landscape sheet with its title block at the foot, as on a drawing."""

from ...page import GREY
from ..aufmass import Aufmass
from ..sheet import Sheet
from ..suppliers.region_eifel import EIFEL


def draw(a: Aufmass) -> Sheet:
    s = Sheet(297, 210, a.dice, "humanist", 11.5, form_face="sans")
    f, xs = s.form, [14, 48, 118, 146, 174, 200, 226, 262, 284]
    f.text(14, 21, "Aufmaß der Bauleistungen", 16, bold=True)
    f.text(284, 21, "Verbandsgemeindewerke Liesertal · Fachbereich 4 · Haushaltsstelle 5411-096", 8.5, align="r")
    f.box(14, 26, 284, 38, GREY)
    f.table([x + 1.5 for x in xs], 31, "*Pos.-Nr.|*Gegenstand|*Station|*Station|*Länge|*Breite|*Aufgemessene|*Einh.\n"
            "laut LV||Anfang|Ende|m|m|*Menge", 8.5)  # fmt: skip
    f.grid(xs, [26, *range(38, 137, 14)])
    for row, line in enumerate(a.lines):
        texts = (line.oz, line.text, line.start, line.end, line.length, line.width, line.quantity, line.unit)
        for at, text in enumerate(texts):
            a.put(s, xs[at] + 1.5, 47.5 + 14 * row, text, xs[at + 1] - xs[at] - 3, right=3 < at < 7)
    f.text(14, 141, "Nach § 14 Nr. 2 VOB/B gemeinsam festgestellt. Korrekturen sind von beiden Seiten abzuzeichnen.", 8)
    s.cells([14, 150, 196, 240, 284], 150, 165, f"Unternehmer={EIFEL.customer}|Auftrag=25/4-017|Anlagen|Rechnung Nr.")
    s.cells([150, 284], 165, 180, "Baumaßnahme")
    s.cells([150, 220, 284], 180, 195, "Aufgemessen am|Aufmaßblatt-Nr.")
    a.put(s, 155, 176.5, a.site, 120)
    a.put(s, 160, 191.5, f"{a.date:%d.%m.%Y}", 50)
    a.put(s, 242, 191.5, a.number, 30)
    s.sign_boxes([14, 82, 150], 165, 195, 7.5, recipient="Für den Unternehmer", client="Für die Werke (Auftraggeber)")
    return s
