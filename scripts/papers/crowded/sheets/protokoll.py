"""A builder's upright Aufmaßprotokoll: two rows a position, the place beneath the text, and the number at the right."""

from ...page import GREY
from ..aufmass import Aufmass
from ..sheet import Sheet
from ..suppliers.region_ore import ORE


def draw(a: Aufmass) -> Sheet:
    s = Sheet(210, 297, a.dice, "wide", 9.5, form_face="source")
    f = s.form
    f.band((16, 12, 132, 24), "Aufmaßprotokoll", (60, 70, 90), 17)
    f.table([-197], 16, f"*{ORE.customer}\n{ORE.street}, {ORE.town}", 9)
    for x, y, label, text, width in (
        (16, 36, "Maßnahme:", a.site, 88), (134, 36, "Blatt Nr.:", a.number, 40),
        (16, 48, "Bauherr:", "Landesamt Straßenbau", 88), (134, 48, "Aufgenommen:", f"{a.date:%d.%m.%y}", 38),
    ):  # fmt: skip
        f.text(x, y, label, 10)
        f.rule(x + 23, x + 23 + width, y + 1)
        a.put(s, x + 25, y - 0.6, text, width - 3)
    f.text(16, 57, "Baustellen-Nr. 25 0340 · Vertrag vom 24.02.2025 · Abrechnung nach VOB/C, Maße in Metern", 8.5)
    xs = [16, 48, 112, 134, 152, 183, 197]
    f.box(16, 62, 197, 70, GREY)
    f.table([x + 1.5 for x in xs], 67.5, "*Ordnungszahl|*Teilleistung / Lage|*L|*B|*Menge|*AE", 9.5)
    f.grid(xs, [62, *range(70, 210, 22)])
    for row, line in enumerate(a.lines):
        for at, text in enumerate((line.oz, line.text, line.length, line.width, line.quantity, line.unit)):
            a.put(s, xs[at] + 1.5, 79 + 22 * row, text, xs[at + 1] - xs[at] - 3, right=1 < at < 5)
        a.put(s, 49.5, 88 + 22 * row, f"km {line.start} bis {line.end}", 60)
    f.table(
        [16],
        210,
        "Anlagen:   ( ) Skizze   ( ) Fotos   ( ) Nivellement   ( ) Wiegescheine\nErsetzt Blatt Nr. ........",
        9,
        7,
    )
    f.text(16, 234, "Die Richtigkeit der Maße bestätigen:", 10)
    s.sign_lines([16, 110, 202], 256, 8.5, client="Bauherr / Bauoberleitung", recipient="Baubetrieb")
    f.text(16, 284, "FB 08-02 · Ausgabe 06.2023 · Verteiler: Bauherr, Abrechnung, Bauakte", 7)
    return s
