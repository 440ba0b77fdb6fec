"""A kiosk's 80 mm thermal slip with captions in two languages above their values. Two pits use it."""

from ..region import CUSTOMER
from ..sheet import Sheet
from ..small_print import calibration, terms
from ..trips import Supplier, Trip


def draw(t: Trip) -> Sheet:
    s = Sheet(80, 400, t.dice(), "condensed", 9.5, printer="thermal")
    p, (tare, gross, net, today, _) = s.out, t.tonnes(2, ".")
    p.logo(35, 6, 10, "40944904" if t.by.key == "quarzsand" else "00909303 06969909")
    y = p.centred(22, f"*{t.by.name}\n{t.by.address}", 8.5) + 2
    rows = [
        ("Terminal|Transaktion / Transaction", f"K{t.customer_no[0]}|{t.alibi[1] + 900000}"),
        ("Wiegebon / Ticket no.|Datum / Date", f"*{t.number}|{t.left:%Y-%m-%d}"),
        ("Kunde / Customer|Nr.", f"{CUSTOMER}|{t.customer_no}"),
        ("Baustelle / Destination", t.site),
        ("Material / Product|Code", f"*{t.goods}|{t.article}"),
        ("Kennzeichen / Truck|Auftrag / Order", f"{t.plate}|{t.order}"),
        *[("Hinweis / Note", t.remark[:38])] * bool(t.remark),
        (f"Einwaage / In  {t.came:%H:%M}|Alibi {t.tare_alibi()}", f"|{t.mark()} {tare} t"),
        (f"Auswaage / Out  {t.left:%H:%M}|Alibi {t.alibi[1]}", f"|{gross} t"),
    ]
    for captions, values in rows:
        p.table([5, -75], y, captions, 6.5)
        y = p.table([5, -75], y + 4, values) + 0.5
    p.box(4, y - 1, 76, y + 9)
    p.table([6, -74], y + 6, f"*Netto / Net|*{net} t", 13)
    y = p.table([5, -75], y + 13, f"Heute / Today ({t.load})|{today} t\nMax 60.00 t  Min 0.40 t|e = 0.02 t", 7.5)
    y = p.paragraph(
        5,
        y + 1,
        70,
        "CE EN 13139. PT = preset tare. " + calibration("kiosk") + " " + terms(t.by.key, 2, cancelling=True),
        6.5,
    )
    for role, caption in (("recipient", "Empfänger / Consignee"), ("driver", "Fahrer / Driver")):
        p.text(5, y + 3, caption, 7.5)
        p.text(5, y + 17, "X " + "_" * 38)
        s.fields.append((role, (9, y + 6, 72, y + 17.5)))
        y += 21
    s.cut(y + 22)
    return s


SUPPLIER = Supplier(
    key="quarzsand",
    name="Quarzsand Neuhof GmbH",
    address="Sandweg 2, 36119 Neuhof",
    layouts=[draw],
    goods={"Bettungssand 0/4": "Bettungssand 0/2"},
    number="{:08}",
    first=145000,
)
