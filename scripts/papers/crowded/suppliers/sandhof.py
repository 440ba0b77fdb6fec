"""A sand pit's wheel loader: a 58 mm thermal slip with the buckets and their sum, and no Tara."""

from ...spelling import tonnes
from ..region import CUSTOMER
from ..sheet import Sheet
from ..small_print import terms
from ..trips import Supplier, Trip


def draw(t: Trip) -> Sheet:
    s = Sheet(58, 300, t.dice(), "terminal", 7.5, printer="thermal")
    p, (_, _, net, today, so_far) = s.out, t.tonnes(2, ".")
    y = p.centred(10, f"*{t.by.name}\n{t.by.address}\nTel. 0160 5550 318", 7)
    p.band((3, y, 55, y + 5.5), f"Ladebeleg {t.number}", size=9)
    y = p.table(
        [3, -55],
        y + 10,
        f"""{t.left:%d.%m.%y}|{t.left:%H:%M}
        Lader 2|SN 1904477
        Kunde {t.customer_no}
        ~{CUSTOMER}
        Ziel
        ~{t.site}
        Produkt {t.article}
        *~{t.goods}
        Fahrzeug|{t.plate}
        Soll|25.00 t""",
    )
    buckets = [t.net // 100 * 20 + s.dice.randrange(-300, 300, 20) for _ in range(4)]
    rows = [f"Schaufel {at}|{tonnes(kg, 2, '.')} t" for at, kg in enumerate([*buckets, t.net - sum(buckets)], 1)]
    y = p.table([6, -55], y + 2, "\n".join(rows))
    p.rule(3, 55, y - 1.5, 0.4)
    p.table([3, -55], y + 3, f"*Geladen|*{net} t", 10.5)
    y = p.table([3, -55], y + 8, f"Schaufeln|5\nKunde heute|{today} t\nKunde Jahr|{so_far} t\nNullung|{t.came:%H:%M}")
    y = p.paragraph(3, y + 1, 52, "Geeichte Radladerwaage Y(b), geeicht bis 31.12.2026. " + terms("sandhof", 2), 6)
    s.sign_lines([3, 60], y + 13, operator="Laderfahrer")
    s.sign_lines([3, 60], y + 31, recipient="Material übernommen")
    s.cut(y + 56)
    return s


SUPPLIER = Supplier(
    key="sandhof",
    name="Sandhof Wehner & Sohn",
    address="36124 Rothemann",
    layouts=[draw],
    goods={"Kabelsand 0/2": "Kabelsand 0/4"},
    number="{:06}",
    first=3000,
    scale="loader",
)
