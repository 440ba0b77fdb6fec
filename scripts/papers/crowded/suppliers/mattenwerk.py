"""A steel trader's landscape packing list by bundle, in tonnes, with the total above the table."""

import datetime as dt

from ...furniture import barcode
from ...spelling import tonnes
from ..region import CUSTOMER
from ..sheet import Sheet
from ..small_print import imprint, terms
from ..steel import bars
from ..trips import Supplier, Trip


def draw(t: Trip) -> Sheet:
    s = Sheet(297, 210, t.dice(), "condensed", 9)
    p, bundles = s.out, bars(t)
    p.band((14, 10, 150, 22), t.by.name, (60, 70, 80), 15)
    p.text(14, 27, f"{t.by.address} · Versand 0561 5550-214", 8)
    p.text(283, 17, "Lieferschein / Packliste", 16, bold=True, align="r")
    barcode(p, 223, 20, 60, 8)
    s.cells(
        [14, 100, 190, 222, 254, 283],
        33,
        45,
        f"Auftraggeber={CUSTOMER}|Warenempfänger={t.site}|Auftragsnummer={t.order}|Lieferung Nr.=*{t.number}|Warenausgang={t.left:%d.%m.%Y}",
    )
    s.cells(
        [14, 100, 145, 190, 222, 254, 283],
        45,
        57,
        f"Erzeugnis=*{t.goods}|Lkw-Kennzeichen={t.plate}|Transport-Nr.={t.alibi[0] + 6100000}|Abfahrt={t.left:%H:%M}|Packstücke={len(bundles)}|Liefergewicht=*{tonnes(t.net, 3)} t",
    )
    y = p.table([14], 63, f"Bauteil Widerlager Ost, Plan 3.{t.serial % 30:02} vom 02.04.2025\n{t.remark}")
    rows = [
        f"{t.serial % 9000 + 1000}-{at:02}|{b.diameter} mm|{'gerade' if at % 2 else 'gebogen, Form B2'}|{b.heat}|{b.pieces}|{b.metres}|{tonnes(b.kg, 3)}"
        for at, b in enumerate(bundles, 1)
    ]
    p.rule(14, 283, y + 5.6, 0.4)
    y = p.table(
        [14, 50, 80, 140, -205, -245, -283],
        y + 4,
        "\n".join(["*Bund|*Durchmesser|*Bearbeitung|*Charge|*Anzahl|*lfd. m|*Gewicht t", *rows]),
        step=6,
    )
    p.rule(14, 283, y - 3.5)
    p.table(
        [190, -283],
        y + 1,
        f"Summe dieser Lieferung|{tonnes(t.net, 3)}\nAbgerufen insgesamt|{tonnes(t.so_far, 3)}\nAbschlussmenge|750,000",
    )
    p.paragraph(
        14,
        150,
        130,
        "Gewichte rechnerisch nach DIN 488-2. Fremdüberwacht, Zertifikat 0214-B. "
        + terms("matten", 7, cancelling=True),
        6.5,
    )
    s.sign_boxes(
        [152, 217, 283],
        147,
        172,
        7.5,
        driver="Ladung übernommen (Spediteur)",
        recipient="Ware ohne Beanstandung angenommen",
    )
    p.table([14, -283], 200, f"{imprint('matten')}|Druck {t.left - dt.timedelta(1):%d.%m.%Y} 16:05, Seite 1", 6.5)
    return s


SUPPLIER = Supplier(
    key="mattenwerk",
    name="Chattenstahl Bewehrung GmbH",
    address="Lilienthalstraße 150, 34123 Kassel",
    layouts=[draw],
    goods={"Betonstabstahl B500B": "Betonstabstahl B500A"},
    first=80417000,
    scale="steel",
)
