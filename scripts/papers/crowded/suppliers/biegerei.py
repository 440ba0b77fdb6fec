"""A bending shop's Lieferschein for Betonstahl: one row a diameter, and a computed total. One foreman signs them all."""

from ...page import GREY
from ...spelling import figure, tonnes
from ..region import CUSTOMER, CUSTOMER_STREET, CUSTOMER_TOWN
from ..sheet import Sheet
from ..small_print import imprint, terms
from ..steel import bars
from ..trips import Supplier, Trip


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 297, t.dice(), "sans", 9, ink=(40, 60, 110))
    f, p = s.form, s.out
    f.logo(150, 12, 12, "00202909 30505939 60909262 64949666")
    f.table([165], 16, "*BIEGEREI\n*ALSFELD", 12)
    f.table([150], 31, f"{t.by.name}\n{t.by.address}\nTelefon 06631 5550-60", 7)
    p.table([22], 48, f"Firma\n{CUSTOMER}\n{CUSTOMER_STREET}\n{CUSTOMER_TOWN}", 10)
    p.table([120], 52, f"*Versandanschrift\n{t.site}\nBauwerk 2, Kran bauseits")
    p.text(22, 78, f"Lieferschein {t.number}", 14, bold=True)
    p.text(195, 78, f"Alsfeld, {t.left:%d.%m.%Y}", align="r")
    y = p.table(
        [22, 48, 84, 108, 140, 166],
        86,
        f"""Kundennummer|{t.customer_no}|Auftrag|A{t.order}|Bestelldatum|24.03.2025
        Plan / Index|B-{t.serial % 40 + 101} c|Stahlliste|{t.alibi[0]}|Wunschtermin|KW {t.left:%V}
        Lkw|{t.plate}|Verladen|{t.left:%H:%M} Uhr|Tour|{t.load}
        {t.remark and "Hinweis|" + t.remark}""",
        step=4.6,
    )
    p.text(22, y + 4, f"{t.goods} nach DIN 488, geschnitten und gebogen", 10, bold=True)
    xs = [23, -52, -76, -108, -136, 143, -194]
    p.box(22, y + 7, 195, y + 13, GREY)
    rows = [
        f"{at}|{b.diameter}|{b.pieces}|{b.metres}|{b.per_metre}|{b.heat}|{figure(b.kg)}"
        for at, b in enumerate(bars(t), 1)
    ]
    y = p.table(xs, y + 11.2, "\n".join(["Pos.|Ø mm|Stück|Länge m|kg/m|Schmelze|Gewicht kg", *rows]), step=6)
    p.rule(120, 195, y - 3)
    p.table([120, -194], y + 2, f"*Gesamtgewicht|*{figure(t.net)} kg", 11)
    y = p.table(
        [22],
        y + 10,
        f"""Abrechnung nach Nenngewicht. {t.net // 1500 + 1} Bunde, {t.net // 900} Hebeschlaufen (Pfand).
        Auf diesen Auftrag bisher {tonnes(t.so_far, 3)} t ausgeliefert.
        Abnahmeprüfzeugnis 3.1 folgt. Ü-Zeichen: Werk-Nr. 1/47, überwacht seit 01.07.2019.""",
        8,
    )
    f.paragraph(22, 215, 173, terms("biegerei", 7, cancelling=True), 6.5)
    s.sign_beside("operator", "Verladen:", 22, 90, 248)
    s.sign_beside("recipient", "Vollzählig erhalten:", 104, 195, 248)
    s.sign_beside("driver", "Fahrer:", 22, 90, 266)
    f.rule(22, 195, 279)
    f.text(22, 283, imprint("biegerei"), 6.5)
    return s


SUPPLIER = Supplier(
    key="biegerei",
    name="Biegerei Alsfeld Stahlhandel GmbH",
    address="Carl-Benz-Straße 7, 36304 Alsfeld",
    layouts=[draw],
    goods={"Betonstahl B500B": "Betonstahl B500A"},
    number="L25-{:05}",
    first=3100,
    scale="steel",
    signing="foreman",
)
