"""A steel merchant's A4: two lines an item, keys in a strip above them, and the total among other sums."""

from ...furniture import matrix_code
from ...spelling import figure
from ..sheet import Sheet
from ..small_print import imprint
from ..steel import bars
from ..trips import Supplier, Trip
from .region_coast import COAST


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 297, t.dice(), "narrow", 10.5)
    p, items = s.out, bars(t)
    p.band((20, 10, 130, 23), t.by.name, (70, 75, 85), 19)
    p.text(20, 28, f"Betonstahl · Matten · Abstandhalter · {t.by.address}", 8.5)
    matrix_code(p, 176, 10, 18)
    p.table([20, 112], 40, "Rechnung an|Lieferung an", 8)
    p.table([20], 45, t.postal)
    p.table([112], 45, f"*{t.site}\nDurchlass 2, Sohle und Wände\n{t.remark}")
    p.text(20, 69, "LIEFERSCHEIN", 16, bold=True)
    p.text(194, 69, "Bei Rückfragen bitte Nummer und Kunde angeben", 8, align="r")
    y = p.listing(
        [21, 50, 76, 96, 128, 158, -193],
        77,
        f"""Nummer|Datum|Kunde|Kommission|Fahrzeug|Abfahrt|Blatt
        *{t.number}|{t.left:%d.%m.%Y}|{t.customer_no}|{t.order}-{t.load}|{t.plate}|{t.left:%H:%M}|1/1""",
        5.5,
    )
    rows = [
        f"{at * 10}|{t.goods}, {b.diameter} mm|{b.pieces}|{b.metres}|{figure(b.kg)}\n"
        f"|Charge {b.heat}, Form {s.dice.choice(['A1', 'A2', 'B1', 'D2'])}, {b.per_metre} kg/m"
        for at, b in enumerate(items, 1)
    ]
    y = p.listing([21, 33, -132, -162, -193], y + 5, "\n".join(["Pos.|Artikel|Anzahl|lfm|Masse kg", *rows]), 4.8)
    y = p.table(
        [110, -193],
        y + 2,
        f"Stäbe insgesamt|{sum(b.pieces for b in items)} St\n*Liefergewicht|*{figure(t.net)} kg",
        11.5,
    )
    y = p.table(
        [110, -193], y + 1, f"Kommission bisher|{figure(t.so_far)} kg\nKanthölzer (leihweise)|{len(items) * 2} St", 9
    )
    note = "Gewichte theoretisch nach DIN 488-2. Werkkennzeichen 1/31, fremdüberwacht. Flugrost ist kein Mangel. Die "
    y = p.paragraph(20, y + 5, 174, note + "Bindedrähte sind keine Anschlagmittel. " + t.terms(7), 8)
    s.sign_boxes([20, 78, 136, 194], y + 3, y + 27, 8, operator="Kommissioniert", driver="Ladung gesichert (Fahrer)",
                 recipient="Ware erhalten (Datum, Unterschrift)")  # fmt: skip
    p.text(107, 286, imprint(t.by.key), 7.5, align="m")
    return s


SUPPLIER = Supplier(
    key="boddenstahl",
    name="Boddenstahl Handels-GmbH",
    address="Werftstraße 40, 18439 Stralsund",
    layouts=[draw],
    goods={"Stabstahl B500B": "Stabstahl B500A"},
    number="LS{}",
    first=706000,
    scale="steel",
    region=COAST,
)
