"""An authority's sheet with four like blocks, one for each position, and the date at the foot."""

from ...furniture import dots
from ...page import GREY
from ..aufmass import Aufmass
from ..region import CUSTOMER
from ..sheet import Sheet


def draw(a: Aufmass) -> Sheet:
    s = Sheet(210, 297, a.dice, "times", 11, form_face="condensed")
    f = s.form
    f.table([20], 16, "*Straßenbauamt Osthessen\nSachgebiet 32, Bauüberwachung\nAz. 32-4711/25", 9)
    f.text(110, 21, "AUFMASS", 17, bold=True)
    s.cells([160, 196], 11, 25, "Blatt")
    a.put(s, 167, 22, a.number, 24)
    s.cells([20, 128, 196], 29, 42, f"Bezeichnung der Bauleistung|Firma={CUSTOMER}")
    a.put(s, 24, 39.5, a.site, 100)
    for row in range(4):
        y = 48 + 43 * row
        f.box(20, y, 26, y + 38, GREY)
        f.text(23, y + 20, "ABCD"[row], bold=True, align="m")
        s.cells([26, 68, 196], y, y + 13, "Ordnungszahl|Art der Leistung")
        s.cells([26, 68, 110, 153, 196], y + 13, y + 25, "von Station|bis Station|Länge|Breite")
        s.cells([26, 110, 170, 196], y + 25, y + 38, "Bemerkung|Menge|Einheit")
    for row, line in enumerate(a.lines):
        places = [
            (29, 10.5, line.oz, 37),
            (72, 10.5, line.text, 100),
            (30, 23, line.start, 35),
            (72, 23, line.end, 35),
            (114, 23, line.length, 35),
        ]
        for x, y, text, width in [
            *places,
            (157, 23, line.width, 35),
            (122, 35, line.quantity, 44),
            (176, 35.5, line.unit, 17),
        ]:
            a.put(s, x, 48 + 43 * row + y, text, width)
    f.text(20, 230, "Gemeinsam vor Ort festgestellt am", 9)
    dots(f, 72, 120, 231)
    a.put(s, 76, 229.7, f"{a.date:%d.%m.%Y}", 42)
    s.sign_lines([20, 112, 201], 256, 8, recipient="Vertreter des Auftragnehmers", client="Vertreter des Auftraggebers")
    f.table(
        [20],
        275,
        "Das Blatt ist eine Urkunde. Ein ersetztes ist als ungültig zu kennzeichnen.\nVordruck SBA 32.07 (08.21)",
        7,
    )
    return s
