"""A page of a foreman's lined duplicate book: few columns, and the measurements on a line below each position."""

from ...furniture import dots
from ..aufmass import Aufmass
from ..region import CUSTOMER
from ..sheet import Sheet


def draw(a: Aufmass) -> Sheet:
    s = Sheet(148, 210, a.dice, "sans", 9, form_face="slab", ink=(70, 100, 160), paper=(253, 252, 240))
    f = s.form
    f.text(12, 16, "Aufmaß-Zettel", 14, bold=True)
    f.table([96], 16, "Nr.\nDatum", 8, 9)
    f.table([12], 25, f"{CUSTOMER}\nBaustelle", 8, 9)
    for x, y, text in ((108, 16, a.number), (108, 25, f"{a.date:%d.%m.%y}"), (29, 34, a.site)):
        dots(f, x, 140, y + 0.8)
        a.put(s, x + 1, y - 0.3, text, 138 - x)
    f.grid([12, 40, 104, 140], [39, 45, 162])
    f.table([14, 42, 106], 43.2, "LV-Pos.|Gegenstand, Ort, Maße|Masse / Einheit", 7)
    for y in range(54, 162, 9):
        f.rule(12, 140, y, 0.1)
    for row, line in enumerate(a.lines):
        y, sizes = 52.3 + 27 * row, " x ".join(filter(None, (line.length, line.width)))
        a.put(s, 13, y, line.oz, 26.5)
        a.put(s, 42, y, line.text, 60)
        a.put(s, 42, y + 9, f"Stat. {line.start} - {line.end}", 60)
        a.put(s, 42, y + 18, sizes if line.width else "", 60)
        a.put(s, 106, y + (18 if line.width else 9), f"{line.quantity} {line.unit}", 32, right=True)
    s.sign_lines([12, 78, 145], 186, 7, client="für den AG", recipient="für den AN")
    f.text(12, 202, "Durchschreibebuch A5, 2 x 50 Blatt, Bestell-Nr. 1318", 5.5)
    return s
