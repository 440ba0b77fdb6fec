"""A delivery app's A4: tiles for the weights, a log of the trip, and the signatures from a tablet."""

from ...furniture import matrix_code
from ..sheet import Sheet
from ..small_print import imprint
from ..trips import Supplier, Trip
from .region_ore import ORE


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 297, t.dice(), "sans", 9.5)
    p, (tare, gross, net, today, so_far), grey = s.out, t.tonnes(), (85, 85, 90)
    p.text(16, 20, "Digitaler Lieferschein", 18, bold=True)
    p.text(16, 28, f"Nr. {t.number}", 13)
    p.table([-172], 16, f"*{t.by.name}\n{t.by.address}\nWerk 5120", 9)
    matrix_code(p, 177, 12, 18)
    p.table([16, 78, 140], 41, "AUFTRAGGEBER|BAUSTELLE|TRANSPORT", 7.5, colour=grey)
    p.table([16], 46, f"{t.postal}\nKd. {t.customer_no}")
    p.table([78], 46, f"{t.site}\nProjekt {t.order}\nKolonne Schwarzbau 1")
    p.table([140], 46, f"{t.plate}\n{t.haulier}\nSattel, thermoisoliert")
    p.rule(16, 195, 64)
    p.text(16, 70, "PRODUKT", 7.5, colour=grey)
    p.text(16, 76, t.goods, 13, bold=True)
    y = p.table(
        [16], 81, f"Artikel {t.article} · CE 1535 · EN 13108 · Leistungserklärung 5120-{t.article}\n{t.remark}", 8.5
    )
    tiles = [("NETTO", net, "berechnet"), ("BRUTTO", gross, f"Alibi {t.alibi[1]}"),
             ("TARA", tare, t.mark("PT (gespeichert)", f"Alibi {t.alibi[0]}")), ("HEUTE GESAMT", today, f"{t.load} von 8 Touren")]  # fmt: skip
    for at, (caption, mass, below) in enumerate(tiles):
        x = 16 + 45.5 * at
        p.box(x, y, x + 42.5, y + 23, (234, 237, 241))
        p.text(x + 3, y + 5.5, caption, 8, colour=grey)
        p.text(x + 3, y + 14, f"{mass} t", 15, bold=not at)
        p.text(x + 3, y + 20, below, 8.5)
    log = [("Leerwägung", f"{t.came:%H:%M}"), ("Vollwägung", f"{t.left:%H:%M}"), ("Ankunft am Fertiger", t.after(41))]
    rows = [
        f"{event}|{t.left:%d.%m.%Y}|{time}|{where}"
        for (event, time), where in zip(log, ("Waage 1", "Waage 1", "GPS"), strict=True)
    ]
    y = p.listing([17, 80, 115, -194], y + 32, "\n".join(["Verlauf|Datum|Uhrzeit|Quelle", *rows]))
    p.text(
        16, y + 2, f"Verladetemperatur {s.dice.randint(160, 176)} °C · Projekt kumuliert {so_far} t · 31 kg CO2e/t", 8.5
    )
    s.sign_boxes([16, 105, 195], y + 8, y + 36, 8, driver=f"Fahrer: {t.driver}", recipient="Quittung Baustelle")
    note = (
        "Messwerte einer geeichten Waage aus frei programmierbarer Zusatzeinrichtung. Sie können die geeichten Werte "
    )
    p.paragraph(16, y + 43, 179, note + "im Werk einsehen. " + t.terms(6), 7)
    p.table([16, -195], 286, f"{imprint(t.by.key)}|1 / 1", 7, colour=grey)
    return s


SUPPLIER = Supplier(
    key="erzasphalt",
    name="Erzgebirgs-Asphalt GmbH",
    address="Zum Mischwerk 1, 09618 Langenau",
    layouts=[draw],
    goods={"AC 32 T S 50/70": "AC 32 T N 50/70", "AC 11 D N 50/70": "AC 11 D S 50/70"},
    number="5120-{}",
    first=88000,
    signing="tablet",
    region=ORE,
)
