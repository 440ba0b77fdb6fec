"""A belt scale's A5 record: two meter readings and their difference, but no Brutto or Tara."""

from ...spelling import tonnes
from ..region import CUSTOMER
from ..sheet import Sheet
from ..small_print import imprint, terms
from ..trips import Supplier, Trip


def draw(t: Trip) -> Sheet:
    s = Sheet(148, 210, t.dice(), "wide", 8.5)
    p, (_, _, net, today, so_far) = s.out, t.tonnes(2)
    p.box(12, 9, 139, 31)
    p.centred(16, f"*{t.by.name}", 12)
    p.centred(22, f"{t.by.address}\nVerladeanlage Band 4, Förderbandwaage Klasse 1, Fabr.-Nr. 880412", 7)
    p.table([12, -139], 40, f"*Ladeschein|*Lfd. Nr. {t.number}", 11)
    y = p.table(
        [12, 44, 47],
        48,
        f"""Datum|:|{t.left:%d.%m.%Y}
        Empfänger|:|{t.customer_no} {CUSTOMER}
        Verwendungsstelle|:|{t.site}
        Vertrag|:|{t.order} vom 10.03.2025
        Kennzeichen|:|{t.plate}
        Schüttgut|:|*{t.goods}
        {t.remark and "Info|:|" + t.remark}""",
        step=5,
    )
    p.rule(12, 139, y - 1)
    meter = 48000000 + t.so_far + t.serial % 1000 * 25000
    y = p.table(
        [12, 60, -139],
        y + 4,
        f"Zählwerk Beginn|{t.came:%H:%M}|{tonnes(meter - t.net)} t\nZählwerk Ende|{t.left:%H:%M}|{tonnes(meter)} t\nVorwahl||25,00 t",
        step=5,
    )
    p.table([12, -139], y + 2, f"*Verladene Menge|*{net} t", 11)
    p.rule(12, 139, y + 5)
    y = p.table(
        [12, -80],
        y + 10,
        f"Tagessumme Kunde|{today} t\nVertrag kumuliert|{so_far} t\nFörderstärke|{s.dice.randint(180, 240)} t/h",
        7.5,
    )
    p.ce(100, y - 13)
    p.text(100, y - 3, "EN 13043, 0790-CPR-2.3261", 6)
    y = p.paragraph(12, y + 3, 127, "Die Bandwaage ist geeicht (zuletzt am 06.02.2025). " + terms("band", 5), 6)
    s.sign_beside("operator", "Bedienpersonal", 12, 100, y + 14)
    s.sign_beside("recipient", "Für den Empfänger", 12, 100, y + 30)
    p.text(12, 202, imprint("band"), 5.5)
    return s


SUPPLIER = Supplier(
    key="bandwaage",
    name="Splittwerk Billstein GmbH",
    address="Billsteinweg 8, 36145 Langenbieber",
    layouts=[draw],
    goods={"Edelsplitt 2/5": "Edelsplitt 2/8"},
    first=7400,
    scale="loader",
)
