"""A web application's A4 with grey captions above the values and a timeline; signed on a tablet. Two plants use it."""

import datetime as dt

from ...furniture import matrix_code
from ..region import CUSTOMER
from ..sheet import Sheet
from ..small_print import calibration, imprint, terms
from ..trips import Supplier, Trip


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 297, t.dice(), "source", 10.5)
    p, (tare, gross, net, today, so_far), grey = s.out, t.tonnes(2), (80, 80, 85)
    accent = (215, 95, 20) if t.by.key == "nordasphalt" else (90, 50, 130)

    def facts(y: float, captions: str, values: str) -> float:
        p.table([18, 80, 142], y, captions, 7.5, colour=grey)
        return p.table([18, 80, 142], y + 5, values) + 3

    p.box(0, 0, 210, 5, accent)
    p.text(18, 21, "Digitaler Lieferschein", 20, bold=True)
    p.text(18, 29, f"# {t.number}", 13, colour=accent)
    p.table([-192], 18, f"*{t.by.name}\n{t.by.address}\nAnlage {t.customer_no[:2]}", 9)
    y = facts(
        42,
        "AUFTRAGGEBER|LIEFERADRESSE|BESTELL-ID",
        f"{CUSTOMER}|{t.site}|{t.order}\nKonto {t.customer_no}|Fertiger 1|Tour {t.load} von 12",
    )
    y = facts(y, "PRODUKT|FAHRZEUG|SPEDITION", f"*{t.goods}|{t.plate}|{t.haulier}")
    if t.remark:
        y = facts(y, "NACHRICHT DER DISPOSITION", t.remark)
    p.box(15, y - 2, 195, y + 25, (240, 240, 243))
    p.table([18, 80, 142], y + 4, "LEERGEWICHT|GESAMTGEWICHT|LIEFERGEWICHT", 7.5, colour=grey)
    p.table([18, 80, 142], y + 13, f"{tare} t {t.mark('(PT)')}|{gross} t|*{net} t", 17)
    p.table(
        [18, 80, 142],
        y + 20,
        f"Alibi-ID {t.tare_alibi() or '-'}|Alibi-ID {t.alibi[1]}|Heute {today} t, gesamt {so_far} t",
        8,
        colour=grey,
    )
    steps = {
        "Bestellt": t.left - dt.timedelta(hours=41),
        "Leer gewogen": t.came,
        "Voll gewogen": t.left,
        "Entladen": t.left + dt.timedelta(minutes=22),
    }
    p.line(20, y + 33, 20, y + 51, 0.3, accent)
    for row, (step, moment) in enumerate(steps.items()):
        p.arc(20, y + 33 + 6 * row, 0.6, 1.2)
        p.table([25, 55], y + 34 + 6 * row, f"{step}|{moment:%d.%m.%Y, %H:%M}", 9.5)
    p.ce(120, y + 32, 8)
    p.table(
        [120],
        y + 45,
        f"2516-CPR-{t.article[:4]}\nEN 13108-5:2006/AC:2008\nVerladen mit {s.dice.randint(160, 176)} °C",
        8,
    )
    matrix_code(p, 171, y + 31, 21)
    for x, role, caption in ((18, "driver", "FAHRER"), (110, "recipient", "QUITTIERT VOM KUNDEN")):
        p.text(x, y + 66, caption, 7.5, colour=grey)
        p.line(x, y + 84, x + 78, y + 84, 0.2, grey)
        s.fields.append((role, (x, y + 70, x + 78, y + 84)))
    p.paragraph(
        18,
        y + 96,
        175,
        "(PT) kennzeichnet ein hinterlegtes Leergewicht. "
        + calibration("web")
        + " "
        + terms(t.by.key, 6, cancelling=True),
        7.5,
    )
    p.table([18, -192], 285, f"{imprint(t.by.key)}|Export {t.left + dt.timedelta(2):%d.%m.%Y} · 1/1", 7, colour=grey)
    return s


SUPPLIER = Supplier(
    key="nordasphalt",
    name="Nordhessen Asphalt SE",
    address="Am Hafen 31, 34125 Kassel",
    layouts=[draw],
    goods={"SMA 11 S 25/55-55": "SMA 11 N 25/55-55"},
    number="2025-{:06}",
    first=8100,
    signing="tablet",
)
