"""A mixing plant's A4 laser print from a scale program that another plant uses too; optional lines move all below."""

import datetime as dt

from ...page import GREY
from ..region import CUSTOMER, CUSTOMER_STREET, CUSTOMER_TOWN
from ..sheet import Sheet
from ..small_print import calibration, imprint, terms
from ..trips import Supplier, Trip


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 297, t.dice(), "condensed", 9)
    p, (tare, gross, net, today, so_far) = s.out, t.tonnes(3)
    own = t.by.key == "ulster"
    p.logo(
        172, 10, 20, "094050 19547099" if own else "00303909 40909343 46969949", (20, 90, 60) if own else (190, 30, 40)
    )
    p.text(20, 18, t.by.name, 14, bold=True)
    p.table([20], 23, f"{t.by.address}\nDisposition {'06682 5550-15' if own else '06621 55501-0'}", 8)
    p.text(20, 46, f"{t.by.name} · {t.by.address}", 6)
    p.table([20], 52, f"{CUSTOMER}\n{CUSTOMER_STREET}\n{CUSTOMER_TOWN}", 10)
    p.box(122, 39, 195, 76)
    p.table(
        [124, -193],
        44,
        f"""Debitor|{t.customer_no}
        Kontrakt|{t.order}
        Disposition|{t.serial // 7 + 310044}
        *Lieferschein|*{t.number}
        Belegdatum|{t.left:%d.%m.%Y}
        Bestellung vom|17.03.2025
        Blatt|1 von 1""",
        step=4.9,
    )
    p.text(20, 86, "Liefer- und Wägebeleg", 15, bold=True)
    y = p.table(
        [20, 55],
        94,
        f"""Bauvorhaben|*{t.site}
        {t.remark and "Hinweis|" + t.remark}
        Fahrzeug / Auflieger|{t.plate} / {t.trailer}
        Spediteur|{t.haulier}, frei Bau, Thermomulde""",
        step=5,
    )
    p.box(20, y, 195, y + 6, GREY)
    y = p.table(
        [22, 42, 120, -193],
        y + 4.3,
        f"*Artikel|*Mischgut|*Erstprüfung|*Temperatur\n{t.article}|*{t.goods}|EP 24-{t.article[:3]}|{s.dice.randint(158, 174)} °C",
        step=7,
    )
    y = p.table(
        [42],
        y - 2.5,
        "mit 30 M.-% Asphaltgranulat, TL Asphalt-StB 07/13" + "\nZuschlag Frühladung vor 8 Uhr" * (t.left.hour < 8),
        7.5,
    )
    p.rule(20, 195, y)
    y = p.table(
        [22, 50, 76, 100, 118, -178, 181],
        y + 5,
        f"""|Datum|Zeit|Waage|Alibi-Nr.|Masse
        Erstwägung|{t.came:%d.%m.%Y}|{t.came:%H:%M:%S}|W1|{t.tare_alibi()}|{tare} t|{t.mark("PT")}
        Zweitwägung|{t.left:%d.%m.%Y}|{t.left:%H:%M:%S}|W1|{t.alibi[1]}|{gross} t""",
        step=5.5,
    )
    p.rule(118, 195, y - 3)
    p.table([118, -178, 181], y + 2.5, f"*Liefermenge|*{net} t|E", 11)
    y = p.table(
        [22, -84],
        y + 2,
        f"Fuhre heute|{t.load}\nTagessumme|{today} t\nKontrakt geliefert|{so_far} t\nKontraktmenge|1400,000 t",
        8,
    )
    p.text(22, y + 1, "E: errechnet   PT: gespeicherter Tarawert   H: von Hand eingegeben", 6.5)
    p.box(20, y + 5, 72, y + 37)
    p.ce(39, y + 8, 8)
    p.centred(
        y + 21, f"1535-CPR-{t.customer_no[:3]}\nEN 13108-1:2006\nAsphaltmischgut für Straßen\nDoP {t.article}-24", 7, 46
    )
    p.paragraph(76, y + 8, 119, calibration(t.by.key) + " " + terms(t.by.key, 7, cancelling=own), 6.5)
    s.sign_boxes(
        [20, 78, 136, 195],
        y + 42,
        y + 63,
        7,
        operator="Verwieger",
        driver="Fahrzeugführer",
        recipient="Annahme Baustelle",
    )
    p.text(20, y + 70, "Ankunft ________ Uhr     Entladung von ________ bis ________ Uhr", 8)
    p.rule(20, 195, 279)
    p.table(
        [20, -195],
        283,
        f"{imprint(t.by.key)}|gedruckt {t.left + dt.timedelta(minutes=1):%d.%m.%Y %H:%M}\n|PondusWin 8.4.112",
        6,
    )
    return s


SUPPLIER = Supplier(
    key="ulster",
    name="Ulstertal Asphalt GmbH & Co. KG",
    address="Industriestraße 40, 36142 Wendershausen",
    layouts=[draw],
    goods={"AC 22 T S 50/70": "AC 22 T N 50/70"},
    first=7304000,
)
