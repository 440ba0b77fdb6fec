"""A gravel pit's 112 mm thermal ticket with the load in large type above its weighings. Two pits use it."""

from ...furniture import barcode
from ..sheet import Sheet
from ..trips import Supplier, Trip
from .region_naab import NAAB, SCALE_NOTE


def draw(t: Trip) -> Sheet:
    s = Sheet(112, 300, t.dice(), "wide", 9, printer="thermal")
    p, (tare, gross, net, today, so_far) = s.out, t.kg()
    p.band((6, 10, 106, 19), t.by.name, size=12)
    p.text(6, 24, f"{t.by.address} · Verladung Mo-Fr 6:30 bis 17 Uhr", 7.5)
    p.table([6, 46, -106], 32, f"Wiegebeleg-Nr.|Ausfahrt am|um\n*{t.number}|*{t.left:%d.%m.%Y}|*{t.left:%H:%M}", 10)
    p.rule(6, 106, 40, 0.4)
    y = p.table([6, 30], 45, f"""Rechnung an|{t.customer} ({t.customer_no})\nZiel|{t.site}\nFahrzeug|{t.plate}, Hänger {t.trailer}
                Ware|*{t.goods}\n|Box {t.article[0]}, Art. {t.article}\n{t.remark}""", step=4.8)  # fmt: skip
    p.box(6, y - 1, 106, y + 11)
    p.table([9, -103], y + 7, f"Ladegewicht|*{net} kg", 15)
    y = p.table([6, 40, 62, -98, 100], y + 17, f"""Wägung voll|ID {t.alibi[1]}|{t.left:%H:%M}|{gross} kg
                Wägung leer|{t.mark("Speicher", f"ID {t.alibi[0]}")}|{t.came:%H:%M}|{tare} kg|{t.mark()}""", step=4.8)  # fmt: skip
    p.rule(6, 106, y - 2, 0.4)
    y = p.table([6, -98], y + 3, f"Summe Ziel, heute ({t.load})|{today} kg\nSumme Ziel, gesamt|{so_far} kg", 8)
    p.ce(6, y + 1)
    y = p.paragraph(20, y + 2, 86, "EN 12620, EN 13242. " + SCALE_NOTE + t.terms(5), 6.5)
    s.sign_boxes([6, 54, 106], y + 1, y + 24, 7.5, driver="Lkw-Fahrer", recipient="Warenannahme Baustelle")
    barcode(p, 6, y + 28, 45, 7)
    s.cut(y + 56)
    return s


SUPPLIER = Supplier(
    key="naabkies", name="Naabkies Schwarzenfeld GmbH", address="Weiherweg 20, 92521 Asbach", layouts=[draw],
    goods={"Rollkies 16/32": "Rollkies 8/16", "Kabelsand 0/2": "Kabelsand 0/4"}, first=27000, region=NAAB,
)  # fmt: skip
