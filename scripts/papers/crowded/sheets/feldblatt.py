"""An engineering office's landscape sheet: running numbers, the unit before the sizes, and a sketch beside the head."""

from ..aufmass import Aufmass
from ..sheet import Sheet
from ..suppliers.region_coast import COAST


def draw(a: Aufmass) -> Sheet:
    s = Sheet(297, 210, a.dice, "typewriter", 10, form_face="sans", ink=(40, 50, 110))
    f = s.form
    f.text(14, 22, "Feldaufmaß", 20, bold=True)
    f.table([64], 17, "*Ingenieurbüro Küstenplan\nÖrtliche Bauüberwachung · Projekt 24-118", 9)
    s.cells([14, 124, 164, 200], 28, 42, "Bauvorhaben|Datum|Aufmaß-Nr.")
    for x, text, width in ((17, a.site, 100), (127, f"{a.date:%d.%m.%Y}", 35), (170, a.number, 24)):
        a.put(s, x, 39, text, width)
    s.cells([14, 124, 164, 200], 42, 55, f"Ausführende Firma={COAST.customer}|Los=2|zu Abschlag=4")
    s.cells([204, 285], 12, 55, "Regelquerschnitt (unmaßstäblich)")
    f.logo(225, 16, 36, "06247496", (190, 195, 215))
    f.table([214, 240, 264], 49, "0,50|2,50|0,50", 7)
    xs = [14, 24, 56, 122, 150, 178, 194, 222, 246, 285]
    f.grid(xs, [59, *range(68, 160, 13)])
    f.table([x + 1.5 for x in xs], 65, "Lfd.|LV-Pos.|Leistung|von Bau-km|bis Bau-km|ME|Länge|Breite|*Menge", 8.5)
    f.table([18], 76, "\n".join("1234567"), 9, 13)
    for row, line in enumerate(a.lines):
        texts = (line.oz, line.text, line.start, line.end, line.unit, line.length, line.width, line.quantity)
        for at, text in enumerate(texts, 1):
            a.put(s, xs[at] + 1.5, 77 + 13 * row, text, xs[at + 1] - xs[at] - 3, right=at > 5)
    f.text(14, 165, "Das Aufmaß wurde gemeinsam genommen. Es ist kein Anerkenntnis der Vergütung und keine Abnahme.", 8)
    s.sign_beside("client", "Bauüberwachung (AG):", 14, 135, 187, 9)
    s.sign_beside("recipient", "Bauleitung (AN):", 155, 285, 187, 9)
    f.text(14, 201, "QM-Formblatt 7.5-03, Rev. 2", 6.5)
    return s
