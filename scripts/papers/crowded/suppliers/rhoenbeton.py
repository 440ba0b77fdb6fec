"""Transportbeton in m³ on an electronic Lieferschein with its batch record, signed on the driver's tablet."""

import datetime as dt

from ...furniture import matrix_code
from ...spelling import figure, tonnes
from ..region import CUSTOMER
from ..sheet import Sheet
from ..small_print import imprint, terms
from ..trips import Supplier, Trip


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 297, t.dice(), "source", 10)
    p, blue, (_, _, load, today, _) = s.out, (0, 84, 130), t.tonnes()
    p.logo(16, 11, 14, "40904909 556999", blue)
    p.text(34, 19, t.by.name, 17, bold=True, colour=blue)
    p.text(34, 24, t.by.address + " · Werk 14 · Mischmeister 06659 555 140", 8)
    matrix_code(p, 177, 9, 18)
    p.band((16, 32, 195, 39), "Lieferschein für Transportbeton nach DIN EN 206-1 / DIN 1045-2", blue, 11)
    s.cells(
        [16, 56, 90, 124, 160, 195],
        39,
        50,
        f"Auftrag={t.order}|Kunde={t.customer_no}|Lieferschein-Nr.=*{t.number}|Liefertag={t.left:%d.%m.%Y}|Beladezeit={t.left:%H:%M}",
    )
    s.cells([16, 90, 160, 195], 50, 61, f"Abnehmer={CUSTOMER}|Baustelle={t.site}|Fahrmischer={t.plate}")
    y = p.table([16], 67, f"Bauteil: Rückenstütze und Fundamente, Entladung über Rutsche\n{t.remark}", 9)
    s.cells(
        [16, 42, 118, 140, 166, 195],
        y,
        y + 12,
        f"Sorte={t.article}|Festigkeits- und Expositionsklassen=*{t.goods}|Konsistenz=F2|Größtkorn=16 mm|Feuchteklasse=WF",
    )
    s.cells(
        [16, 61, 106, 151, 195],
        y + 12,
        y + 25,
        f"Bestellt=60,00 m³|Diese Lieferung=*{load} m³|Geliefert einschl. dieser={today} m³|Rest={tonnes(60000 - t.today)} m³",
        12,
    )
    p.text(16, y + 32, f"Chargenprotokoll {t.alibi[0]}, Mischzeit 45 s, w/z 0,54", 9, bold=True)
    mix = {"Sand 0/2": 712, "Kies 2/8": 405, "Kies 8/16": 731, "CEM II/B-S 42,5 N": 310, "Zugabewasser": 148}
    rows = [
        f"{name}|{kg}|{figure(kg * t.net // 1000)}|{figure(kg * t.net // 1000 + s.dice.randint(-14, 14))}"
        for name, kg in mix.items()
    ]
    p.rule(16, 140, y + 39.3)
    p.table([16, -80, -110, -140], y + 38, "Ausgangsstoff|kg/m³|Soll kg|Ist kg\n" + "\n".join(rows), 8.5, 4.8)
    p.box(156, y + 31, 186, y + 64)
    p.text(171, y + 48, "Ü", 40, align="m")
    p.centred(y + 54, "DIN 1045-2\nfremdüberwacht\nReg.-Nr. 14.0382", 7, 171)
    times = [f"{t.left + dt.timedelta(minutes=minutes):%H:%M}" for minutes in (24, 31, 52, 90)]
    s.cells(
        [16, 52, 88, 124, 160, 195],
        y + 69,
        y + 80,
        "Ankunft={}|Entladebeginn={}|Entladeende={}|Verarbeiten bis={}|Wasserzugabe=0 l".format(*times),
    )
    y = p.paragraph(
        16,
        y + 86,
        179,
        "Frischbeton reagiert alkalisch: Haut und Augen schützen. " + terms("rhoen", 7, cancelling=True),
        7,
    )
    s.sign_boxes(
        [16, 105, 195],
        y + 3,
        y + 28,
        8,
        recipient="Für den Abnehmer: Lieferung und Zeiten bestätigt",
        driver="Für das Werk: Mischerfahrer",
    )
    p.text(16, y + 32, f"Elektronischer Beleg, Gerät TAB-{t.plate[-2:]}, Vorgang {t.alibi[1]}{t.customer_no}", 7)
    p.text(105, 286, imprint("rhoen"), 7, align="m")
    return s


SUPPLIER = Supplier(
    key="rhoenbeton",
    name="Rhönbeton Lütter GmbH",
    address="Am Silo 2, 36124 Lütter",
    layouts=[draw],
    goods={"C25/30 XC4 XF1": "C25/30 XC4 XF3"},
    number="14-{}",
    first=250000,
    scale="concrete",
    signing="tablet",
)
