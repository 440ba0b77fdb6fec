"""An engineering office's landscape sheet: stations in columns of their own, the unit before the quantity."""

from ...furniture import dots
from ..aufmass import Aufmass
from ..region import CUSTOMER
from ..sheet import Sheet


def draw(a: Aufmass) -> Sheet:
    s = Sheet(297, 210, a.dice, "typewriter", 9.5, form_face="narrow")
    f = s.form
    f.text(14, 20, "Örtliches Aufmaß Nr.", 17, bold=True)
    dots(f, 69, 96, 21)
    a.put(s, 72, 20, a.number, 22)
    f.table(
        [190],
        14,
        f"Auftragnehmer: {CUSTOMER}\nBauleitung: Ingenieurbüro Trasse 3, Projekt 24-118\nAnlage zur Abschlagsrechnung",
        9,
    )
    f.table([14, 190], 33, "Bauvorhaben:|Tag des Aufmaßes:", 10)
    dots(f, 36, 170, 34)
    dots(f, 219, 283, 34)
    a.put(s, 39, 32.8, a.site, 120)
    a.put(s, 222, 32.8, f"{a.date:%d.%m.%y}", 45)
    xs = [14, 24, 58, 122, 150, 178, 203, 225, 243, 283]
    f.grid(xs, [40, *range(51, 156, 13)])
    f.table([x + 1.5 for x in xs], 45, "Lfd.|Position|Kurztext|von|bis|L|B|ME|Festgestellte\nNr.||||||||Menge", 9)
    f.table([123.5, 151.5, 179.5, 204.5], 49.2, "Bau-km|Bau-km|[m]|[m]", 8)
    for row in range(8):
        f.text(19, 59.5 + 13 * row, row + 1, align="m")
    for row, line in enumerate(a.lines):
        for at, text in enumerate(
            (line.oz, line.text, line.start, line.end, line.length, line.width, line.unit, line.quantity), 1
        ):
            a.put(s, xs[at] + 2, 60 + 13 * row, text, xs[at + 1] - xs[at] - 4, right=at in (5, 6, 8))
    f.text(14, 160, "Nicht benutzte Zeilen gelten als gestrichen. Änderungen nur mit Namenszeichen beider Seiten.", 8)
    s.sign_boxes(
        [14, 110, 206], 166, 192, 8, client="Anerkannt für den Bauherrn", recipient="Aufgestellt für die Firma"
    )
    s.cells([206, 283], 166, 192, "Prüfvermerk, in die Mengenberechnung übernommen am")
    f.text(14, 200, "QM-Formular 7.5-03, Revision 4 vom 12.10.2022", 7)
    return s
