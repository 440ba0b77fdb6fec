"""A quarry's narrow card from an unmanned scale. Nobody on the site ever signs it."""

from ...furniture import dots
from ..region import CUSTOMER
from ..sheet import Sheet
from ..small_print import calibration, terms
from ..trips import Supplier, Trip


def draw(t: Trip) -> Sheet:
    s = Sheet(105, 210, t.dice(), "slab", 8, paper=(252, 248, 228))
    p, (tare, gross, net, today, _) = s.out, t.kg()
    p.logo(44, 6, 16, "095099 ")
    y = p.centred(28, f"*{t.by.name}\n{t.by.address}", 9)
    p.centred(y + 3, "*W a a g s c h e i n", 12)
    rows = [
        ("Nummer", t.number), ("Tag", f"{t.left:%d.%m.%Y}"), ("Konto", t.customer_no), ("Bezieher", CUSTOMER), ("Bestimmungsort", t.site),
        ("Gestein", t.goods), ("Wagen", t.plate), (f"Tara {t.came:%H:%M} ({t.tare_alibi()})", f"{t.mark()} {tare} kg"),
        (f"Brutto {t.left:%H:%M} ({t.alibi[1]})", f"{gross} kg"), ("Netto", f"{net} kg"), ("Tagesbezug", f"{today} kg"),
    ]  # fmt: skip
    for row, (label, value) in enumerate(rows):
        y = 48 + row * 6
        p.table([9, -96], y, f"{label}|{'*' * (label == 'Netto')}{value}")
        dots(p, 11 + p.measure(label, 8), 92 - p.measure(value, 8), y)
    p.ce(9, 113)
    p.table([22], 115, "EN 13383-1 Wasserbausteine\n0769-CPR-0415, Jahr 09", 6)
    p.paragraph(9, 124, 87, calibration("diabas") + " " + terms("diabas", 3), 5.5)
    s.sign_lines([9, 101], 165, driver="Fuhrmann")
    s.sign_lines([9, 101], 188, recipient="Empfang bescheinigt")
    return s


SUPPLIER = Supplier(
    key="diabas",
    name="Diabaswerk Kellerwald AG",
    address="34632 Hundshausen",
    layouts=[draw],
    goods={"Schroppen 63/180": "Schroppen 63/150"},
    first=5200,
    step=50,
    signing="never",
)
