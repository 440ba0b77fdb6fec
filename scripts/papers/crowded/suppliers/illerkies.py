"""A gravel pit with two layouts: the self-service column's thermal slip, and an upright A5 from the office."""

from ...furniture import matrix_code
from ..sheet import Sheet
from ..small_print import imprint
from ..trips import Supplier, Trip
from .region_alb import ALB

_NOTE = "Geeichte Waage, frei programmierbare Zusatzeinrichtung. Geeichte Werte im Alibispeicher einsehbar. "


def column(t: Trip) -> Sheet:
    s = Sheet(80, 300, t.dice(), "condensed", 9, printer="thermal")
    p, (tare, gross, net, today, so_far) = s.out, t.kg()
    p.logo(34, 6, 12, "0930496399")
    y = p.centred(p.centred(24, f"*{t.by.name}", 11), f"{t.by.address}\nSB-Waage 1 · Störung: 07303 5550-19", 7.5)
    p.rule(4, 76, y - 1, 0.5)
    y = p.table(
        [4, -76],
        y + 4,
        f"""*Wiegebeleg-Nr.:|*{t.number}
        Vorgang:|{t.order}-{t.load}
        Chipkarte:|00{t.plate[-2:]}815
        KFZ:|{t.plate}
        Kunde {t.customer_no}:
        |{t.customer}
        Baustelle 17:
        |{t.site}
        Artikel {t.article}:
        |*{t.goods}""",
    )
    p.rule(4, 76, y - 1.5)
    y = p.table(
        [4, -76],
        y + 3,
        f"""Erstwägung|{t.mark()} {tare} kg
        ~~{t.came:%d.%m.%Y %H:%M}  Alibi {t.tare_alibi() or "-"}
        Zweitwägung|{gross} kg
        ~~{t.left:%d.%m.%Y %H:%M}  Alibi {t.alibi[1]}""",
    )
    p.box(4, y - 1, 76, y + 8)
    p.table([6, -74], y + 5.3, f"*Nettogewicht|*{net} kg", 11.5)
    y = p.table([4, -76], y + 13, f"Summe Tag|{today} kg\nSumme Baustelle|{so_far} kg", 8)
    p.ce(4, y, 5)
    matrix_code(p, 62, y - 1, 14)
    p.table([16], y + 2, "0788 · EN 12620 / EN 13242\nLE 2024-07, Kategorie GC 85/20", 6.5)
    y = p.paragraph(4, y + 18, 72, _NOTE + "PT = Festtara. " + t.terms(3), 6.5)
    s.sign_lines([4, 81], y + 17, 8, recipient="Unterschrift Warenannahme")
    p.centred(y + 44, "Bitte Ladung abdecken. Gute Fahrt!", 8)
    s.cut(y + 52)
    return s


def office(t: Trip) -> Sheet:
    s = Sheet(148, 210, t.dice(), "source", 10, ink=(25, 70, 140))
    f, p, (tare, gross, net, today, so_far) = s.form, s.out, t.kg()
    f.band((12, 8, 138, 19), t.by.name, size=16)
    f.text(12, 23.5, f"{t.by.address} · Sand, Kies, Edelsplitt · Tel. 07303 5550-0", 8)
    p.table([12], 34, t.postal)
    p.table([86, -138], 34, f"*Wiegebeleg|*{t.number}\nvom|{t.left:%d.%m.%Y}\nKunde|{t.customer_no}\nVorgang|{t.order}")
    y = p.table([12, 36], 58, f"Baustelle|{t.site}\nArtikel|{t.article}  {t.goods}\nKFZ / Hänger|{t.plate} / {t.trailer}\n"
                f"{t.remark and 'Info|' + t.remark}", step=5.2)  # fmt: skip
    y = p.listing(
        [13, 44, 64, -120, -137],
        y + 4,
        f"""Wägung|Uhrzeit|Alibi|kg|Art
        Zweitwägung|{t.left:%H:%M}|{t.alibi[1]}|{gross}|B
        Erstwägung|{t.came:%H:%M}|{t.tare_alibi()}|{tare}|{t.mark("PT", "T")}
        *Nettogewicht|||*{net}|N""",
        6,
    )
    p.text(12, y + 1, f"Summe Tag {today} kg, Summe Baustelle {so_far} kg", 8.5)
    f.ce_label((104, 122, 138, 146), "0788\nEN 12620 / EN 13242\nLE 2024-07")
    f.paragraph(12, 124, 88, _NOTE + "PT = Festtara. " + t.terms(6), 6.5)
    s.sign_lines([12, 74, 143], 180, 8, recipient="Unterschrift Warenannahme", driver="Unterschrift Fahrer")
    f.text(12, 202, imprint(t.by.key), 6)
    return s


SUPPLIER = Supplier(
    key="illerkies",
    name="Illerkies Dietenheim GmbH",
    address="Auwald 2, 89165 Dietenheim",
    layouts=[column, office],
    goods={"Filterkies 8/16": "Filterkies 8/32"},
    number="W1-{:06}",
    first=52000,
    region=ALB,
)
