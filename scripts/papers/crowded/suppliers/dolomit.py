"""A quarry with two layouts: an upright A5 with a line for each weighing, and the night terminal's thermal slip."""

from ...furniture import matrix_code
from ..sheet import Sheet
from ..small_print import imprint
from ..trips import Supplier, Trip
from .region_eifel import EIFEL, SCALE_NOTE


def office(t: Trip) -> Sheet:
    s = Sheet(148, 210, t.dice(), "times", 10)
    p, (tare, gross, net, today, so_far) = s.out, t.kg()
    p.centred(p.centred(14, f"*{t.by.name}", 15) - 2, f"{t.by.address} · Telefon 06593 5550 18", 7.5)
    p.band((12, 23, 138, 30), f"Versandschein {t.number}", (60, 60, 60), 12)
    y = p.table([12, 38, 97, -138], 36, f"""Abnehmer|{t.customer}|Konto|{t.customer_no}
                Lieferort|{t.site}|Datum|{t.left:%d.%m.%Y}\nFrachter|{t.haulier}|Lkw|{t.plate}
                Produkt|*{t.goods}|Prod.-Nr.|{t.article}\n{t.remark and "Hinweis|" + t.remark}""", step=5)  # fmt: skip
    y = p.listing([13, 44, 64, 84, -126, -137], y + 3, f"""Vorgang|Zeit|Waage|Protokoll|Gewicht|~
                  Erstwägung|{t.came:%H:%M}|{t.mark("-", "W1")}|{t.tare_alibi()}|{tare} kg|{t.mark()}
                  Zweitwägung|{t.left:%H:%M}|W2|{t.alibi[1]}|{gross} kg""")  # fmt: skip
    p.table([64, -126], y + 2, f"*Nettomasse|*{net} kg", 12)
    p.table([64, -126], y + 8, f"Lieferort am Tag|{today} kg\nLieferort im Jahr|{so_far} kg", 8.5)
    p.ce(13, y - 1)
    p.table([13], y + 9, "0778-CPR-8.412 · EN 13242\nTL SoB-StB, güteüberwacht", 6.5)
    y = p.paragraph(12, y + 19, 126, SCALE_NOTE + t.terms(7), 6.5)
    s.sign_beside("driver", "Abholer:", 12, 100, y + 15)
    s.sign_beside("recipient", "Auf der Baustelle angenommen:", 12, 136, y + 35)
    p.text(74, 203, imprint(t.by.key), 6, align="m")
    return s


def terminal(t: Trip) -> Sheet:
    s = Sheet(80, 300, t.dice(), "condensed", 9.5, printer="thermal")
    p, (tare, gross, net, today, _) = s.out, t.kg(" ")
    y = p.centred(14, f"*{t.by.name}\n{t.by.address}\nSelbstverwiegung Tor 2")
    p.table([5, -75], y + 3, f"*Versandschein|*{t.number}", 12)
    y = p.table([5, -75], y + 9, f"""{t.left:%d.%m.%Y}|{t.left:%H:%M:%S}\nChipkarte {t.order[:4]}|{t.plate}
                Abnehmer {t.customer_no}\n|{t.customer}\nLieferort\n|{t.site}\nProdukt {t.article}\n|*{t.goods}""")  # fmt: skip
    p.box(4, y - 1, 76, y + 19)
    y = p.table([6, 26, -74], y + 4, f"""Tara|{t.mark("PT", f"<{t.alibi[0]}>")}|{tare} kg\nBrutto|<{t.alibi[1]}>|{gross} kg
                *Netto||*{net} kg""", 11, 6)  # fmt: skip
    p.text(5, y + 2, f"Abholung {t.load}, am Tag {today} kg", 8.5)
    y = p.paragraph(5, y + 8, 70, "CE 0778 EN 13242. " + SCALE_NOTE + t.terms(3), 7)
    s.sign_lines([5, 80], y + 14, 8, driver="Abholer")
    s.sign_lines([5, 80], y + 34, 8, recipient="Auf der Baustelle angenommen")
    matrix_code(p, 5, y + 42, 15)
    s.cut(y + 78)
    return s


SUPPLIER = Supplier(
    key="dolomit", name="Dolomitwerk Ahütte GmbH", address="Kalkweg 4, 54579 Üxheim", layouts=[office, terminal],
    goods={"Schottertragschicht 0/32": "Schottertragschicht 0/45"}, first=418000, region=EIFEL,
)  # fmt: skip
