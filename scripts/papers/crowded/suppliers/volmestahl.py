"""A steel dealer's landscape A4: bundles by diameter, their sum at the foot of the column."""

from ...spelling import figure
from ..sheet import Sheet
from ..small_print import imprint
from ..steel import bars
from ..trips import Supplier, Trip
from .region_lenne import LENNE


def draw(t: Trip) -> Sheet:
    s = Sheet(297, 210, t.dice(), "sans", 9.5)
    p = s.out
    p.logo(15, 10, 14, "009092626797990907373202", (30, 70, 120))
    p.text(33, 19, t.by.name, 18, bold=True, face="slab", colour=(30, 70, 120))
    p.text(33, 24, f"{t.by.address} · Stabstahl, Ringe, Matten, Abstandhalter", 8)
    p.text(282, 19, "LIEFERSCHEIN", 18, align="r")
    p.table([15, 88], 36, f"*Auftraggeber|*Versandanschrift\n{t.customer}|{t.site}\n{t.by.region.street}|Stützmauer, Block {t.load}\n"
            f"{t.by.region.town}|{t.remark}")  # fmt: skip
    p.listing([176, 204, 230, 258, -281], 36, f"""Beleg|Belegdatum|Kommission|Kunde|Blatt
              *{t.number}|{t.left:%d.%m.%Y}|{t.order}|{t.customer_no}|1/1""")  # fmt: skip
    p.text(176, 49, f"Abgang {t.left:%H:%M} Uhr mit Lkw {t.plate}")
    p.text(15, 61, f"Wir liefern: {t.goods}", 11, bold=True)
    rows = [f"{at}0|Ø {b.diameter} mm, geschnitten und gebogen|{b.heat}|{b.pieces}|{b.metres}|{b.per_metre}|{figure(b.kg)}"
            for at, b in enumerate(bars(t), 1)]  # fmt: skip
    y = p.listing(
        [16, 30, 120, -175, -210, -242, -281], 69, "\n".join(["Pos.|Abmessung|Charge|Anzahl|lfm|kg/m|kg", *rows]), 5.5
    )
    p.table([200, -281], y + 2, f"*Liefergewicht|*{figure(t.net)} kg", 11)
    p.text(16, y + 2, f"Mit dieser Sendung sind {figure(t.so_far)} kg der Kommission ausgeliefert.", 8.5)
    p.paragraph(
        15,
        y + 13,
        266,
        "Gewichte rechnerisch nach DIN 488-2. Anschlagdrähte sind keine Lastaufnahmemittel. " + t.terms(9),
        7.5,
    )
    s.sign_boxes([15, 95, 175, 282], 156, 183, 8, operator="Verladen und geprüft", driver="Übernommen (Fahrer)",
                 recipient="Ware vollständig empfangen (Baustelle)")  # fmt: skip
    p.centred(200, imprint(t.by.key), 7)
    return s


SUPPLIER = Supplier(
    key="volmestahl", name="Volme Stahlhandel GmbH", address="Walzwerkstraße 19, 58091 Hagen", layouts=[draw],
    goods={"Stabstahl B500B": "Stabstahl B500A"}, number="LS-{}", first=251400, scale="steel", region=LENNE,
)  # fmt: skip
