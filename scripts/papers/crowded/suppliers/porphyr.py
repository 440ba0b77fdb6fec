"""A quarry's 80 mm thermal slip from a loader's scale: the target, the buckets and the load, and no Tara."""

from ...furniture import barcode
from ...spelling import figure
from ..sheet import Sheet
from ..trips import Supplier, Trip
from .region_ore import ORE


def draw(t: Trip) -> Sheet:
    s = Sheet(80, 300, t.dice(), "typewriter", 9, printer="thermal")
    p, (_, _, net, today, so_far), bar = s.out, t.kg(""), "-" * 36
    y = p.centred(12, f"*{t.by.name}\n{t.by.address}\n{bar}\n*LIEFERSCHEIN / LADERWAAGE")
    y = p.table(
        [5, 26],
        y + 1,
        f"""Bon-Nr.|: {t.number}
        Datum|: {t.left:%d.%m.%Y}  {t.left:%H:%M}
        Maschine|: L566 / 02
        Kunde|: {t.customer_no}
        ~{t.customer}
        Baustelle|: {t.order}
        ~{t.site}
        Material|: {t.article}
        *~{t.goods}
        LKW|: {t.plate}
        {bar}""",
    )
    lifts = [t.net // 200 * 50 + s.dice.randrange(-400, 400, 50) for _ in range(3)]
    rows = [f"Hub {at}|{figure(kg, '')} kg" for at, kg in enumerate([*lifts, t.net - sum(lifts)], 1)]
    y = p.table([5, -73], y, "\n".join(["Zielgewicht|25000 kg", *rows, bar]))
    p.table([5, -73], y + 1.5, f"*NETTO|*{net} kg", 13)
    y = p.table([5, -73], y + 7, f"Tag Kunde|{today} kg\nMaterial ges.|{so_far} kg\n{bar}")
    y = p.paragraph(
        5, y, 70, "Geeichte selbsttätige Waage, Klasse Y(b), e = 50 kg. CE 0790 EN 13383-1. " + t.terms(3), 7
    )
    s.sign_lines([5, 79], y + 15, 8, recipient="Kunde / Baustelle")
    s.sign_lines([5, 79], y + 35, 8, operator="Verlader")
    barcode(p, 12, y + 43, 56, 6)
    s.cut(y + 70)
    return s


SUPPLIER = Supplier(
    key="porphyr",
    name="Porphyrbruch Falkenau GmbH",
    address="Bruchweg 9, 09569 Falkenau",
    layouts=[draw],
    goods={"Wasserbausteine CP 90/250": "Wasserbausteine CP 90/180"},
    number="{:05}",
    first=4100,
    scale="loader",
    step=50,
    region=ORE,
)
