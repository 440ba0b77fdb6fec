"""Transportbeton needled into a print shop's blue form, with times added by the driver. One foreman signs them all."""

import datetime as dt

from ..hand import Hand
from ..region import CUSTOMER
from ..sheet import Sheet
from ..small_print import imprint, terms
from ..trips import Supplier, Trip


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 203, t.dice(), "typewriter", 10.5, form_face="narrow", ink=(35, 80, 160), printer="needle")
    f, (_, _, load, today, _) = s.form, t.tonnes(2)
    f.logo(13, 8, 16, "03306093966939")
    f.text(33, 17, t.by.name, 19, bold=True)
    f.text(33, 22.5, f"{t.by.address} · Bestellannahme 06652 5550-11", 8)
    f.text(198, 14, "LIEFERSCHEIN", 15, bold=True, align="r")
    f.text(198, 19, "Beton nach Eigenschaften", 8, align="r")
    s.cells(
        [13, 33, 66, 96, 130, 164, 198],
        27,
        39,
        f"Werk=3|Kunden-Nr.={t.customer_no}|Baust.-Nr.={t.order}|Datum={t.left:%d.%m.%y}|Uhrzeit Beladung={t.left:%H:%M}|Nr.={t.number}",
    )
    s.cells([13, 105, 198], 39, 51, f"Besteller={CUSTOMER}|Baustelle={t.site}")
    s.cells(
        [13, 41, 71, 150, 198],
        51,
        63,
        f"Menge m³=*{load}|Abruf-Nr. Sorte={t.article}|Betonbezeichnung={t.goods}|Fahrzeug={t.plate}",
    )
    s.cells(
        [13, 41, 71, 120, 150, 174, 198],
        63,
        75,
        f"Bestellt m³=55,00|Bisher m³={today}|Zement=CEM III/A 42,5N|Zusatzmittel=BV 0,4%|Dmax=22|Konsistenz=C1",
    )
    s.cells(
        [13, 41, 71, 96, 120, 150, 198],
        75,
        87,
        f"Gestein kg={t.net * 187 // 100}|Zement kg={t.net * 28 // 100}|Wasser kg={t.net * 15 // 100}|w/z=0,55|Charge={t.alibi[0]}|Festigkeitsentwicklung=mittel",
    )
    s.cells([13, 198], 87, 98, f"Mitteilungen={t.remark}")
    s.cells(
        [13, 50, 87, 124, 161, 198],
        100,
        112,
        "an Baustelle|Beginn Entladung|Ende Entladung|Wartezeit Min.|Restbeton m³",
    )
    driver = Hand(t.driver, t.seed, s.dice)
    for x, minutes in ((19, 21), (56, 26), (93, 44)):
        s.pen += driver.write(x, 110, f"{t.left + dt.timedelta(minutes=minutes + s.dice.randrange(5)):%H:%M}")
    f.box(13, 115, 31, 137)
    f.text(22, 128, "Ü", 30, align="m")
    f.text(22, 134, "DIN 1045-2", 6, align="m")
    f.paragraph(
        34,
        118,
        164,
        "Wasserzugabe auf Verlangen des Abnehmers lässt die Gewährleistung erlöschen. "
        + terms("mischbeton", 8, cancelling=True),
        6.5,
    )
    s.sign_boxes(
        [13, 70, 127, 198],
        141,
        164,
        7.5,
        operator="Beauftragter des Herstellers",
        driver="Mischerfahrer",
        recipient="Beauftragter des Abnehmers",
    )
    f.text(
        13,
        169,
        "Wasser / Fließmittel auf meine Anweisung zugegeben:  ________ Liter      Unterschrift  ______________________",
        8,
    )
    f.text(13, 196, imprint("mischbeton"), 6.5)
    return s


SUPPLIER = Supplier(
    key="mischbeton",
    name="Mischbeton Hünfeld GmbH",
    address="Zum Haselsee 12, 36088 Hünfeld",
    layouts=[draw],
    goods={"C20/25 XC2 WF": "C20/25 XC3 WF"},
    first=331000,
    scale="concrete",
    signing="foreman",
)
