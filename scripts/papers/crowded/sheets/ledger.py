"""A builder's own pad, upright: columns for stations, length, width and quantity."""

from ..aufmass import Aufmass
from ..region import CUSTOMER, CUSTOMER_STREET, CUSTOMER_TOWN
from ..sheet import Sheet


def draw(a: Aufmass) -> Sheet:
    s = Sheet(210, 297, a.dice, "sans", 9.5, ink=(30, 80, 60))
    f = s.form
    f.logo(14, 11, 13, "094050 19547099")
    f.table([31], 16, f"*{CUSTOMER}\n{CUSTOMER_STREET} · {CUSTOMER_TOWN}", 10)
    f.text(198, 19, "Aufmaßblatt", 19, bold=True, align="r")
    s.cells([14, 120, 164, 198], 29, 42, "Baumaßnahme|Aufgemessen am|Blatt-Nr.")
    s.cells(
        [14, 120, 164, 198], 42, 53, "Auftraggeber=Straßenbauamt Osthessen|Vertrag vom=03.03.2025|Kostenstelle=25114"
    )
    for x, text, width in ((17, a.site, 100), (123, f"{a.date:%d.%m.%Y}", 38), (168, a.number, 25)):
        a.put(s, x, 39.5, text, width)
    xs = [14, 44, 118, 139, 157, 185, 198]
    f.box(14, 57, 198, 65, (220, 234, 226))
    f.grid(xs, [57, *range(65, 216, 10)])
    f.table([x + 1.5 for x in xs], 62, "*OZ|*Leistung, Station|*Länge m|*Breite m|*Menge|*Einh.", 8)
    for row, line in enumerate(a.lines):
        y = 72.5 + 30 * row
        for at, text in enumerate((line.oz, line.text, line.length, line.width, line.quantity, line.unit)):
            a.put(s, xs[at] + 1.5, y, text, xs[at + 1] - xs[at] - 3, right=1 < at < 5)
        a.put(s, 46, y + 10, f"{line.start} bis {line.end}", 68)
    s.cells([14, 198], 218, 246, "Skizze, Bemerkungen")
    f.text(
        14,
        251,
        "Gemeinsam festgestellt nach § 14 Abs. 2 VOB/B. Ungültige Blätter sind zu kennzeichnen und aufzubewahren.",
        7,
    )
    s.sign_lines([14, 110, 203], 273, 8, recipient="Auftragnehmer", client="Auftraggeber / örtliche Bauüberwachung")
    f.text(14, 288, "Vordruck 12 · Stand 01/2023 · weiß: AG, gelb: AN, rosa: bleibt im Block", 6)
    return s
