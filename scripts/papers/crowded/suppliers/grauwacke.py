"""A quarry that changes its software: first a slip a third of A4 high, then an A4 page with prices, Netto and Brutto in euros."""

from ..region import CUSTOMER, CUSTOMER_STREET, CUSTOMER_TOWN
from ..sheet import Sheet
from ..small_print import calibration, imprint, terms
from ..trips import Supplier, Trip


def slip(t: Trip) -> Sheet:
    s = Sheet(210, 99, t.dice(), "sans", 8.5)
    p, (tare, gross, net, today, _) = s.out, t.kg()
    p.table([12, -200], 10, f"*{t.by.name}|*WS {t.number} / {t.left:%d.%m.%Y}", 12)
    p.table([12, -200], 14.5, f"{t.by.address}|Wiegeschein, zugleich Lieferschein", 7)
    p.rule(12, 200, 17, 0.4)
    p.table(
        [12, 28],
        22,
        f"Kd. {t.customer_no[:4]}|{CUSTOMER}\nBst. 17|{t.site}\nMat. {t.article[:3]}|*{t.goods}\nFzg. {t.plate[-2:]}|{t.plate}\nAuftrag|{t.order}\n{t.remark and '|' + t.remark}",
    )
    p.table(
        [104, 126, 142, -188, 190],
        22,
        f"""|Zeit|Reg.-Nr.|kg
        Eingang|{t.came:%H:%M}|{t.tare_alibi()}|{tare}|{t.mark("H")}
        Ausgang|{t.left:%H:%M}|{t.alibi[1]}|{gross}
        *Nettogewicht|||*{net}|E
        Tag gesamt|||{today}""",
        9.5,
        4.8,
    )
    p.ce(12, 48, 5)
    p.paragraph(
        23,
        49,
        177,
        "EN 13242, 1284-CPR-H/031. E errechnet, H Handwert. " + calibration("grau") + " " + terms("grau", 3),
        5.5,
    )
    s.sign_lines([12, 62, 112, 170], 79, 6.5, operator="Waage", driver="Frachtführer", recipient="Kunde / Polier")
    return s


def priced(t: Trip) -> Sheet:
    s = Sheet(210, 297, t.dice(), "times", 10.5, form_face="oblique", ink=(85, 85, 95))
    f, p, (tare, gross, net, _, so_far) = s.form, s.out, t.tonnes(3)
    f.text(105, 22, t.by.name, 20, bold=True, align="m")
    f.text(105, 28, t.by.address, 9, align="m")
    p.table([24], 50, f"{CUSTOMER}\n{CUSTOMER_STREET}\n{CUSTOMER_TOWN}")
    p.table(
        [128, -190],
        50,
        f"Ihre Kundennummer:|{t.customer_no}\nIhr Auftrag:|{t.order}\nUnser Zeichen:|wa-{t.load}\nLieferdatum:|{t.left:%d.%m.%Y}",
    )
    p.text(24, 80, f"Wiegeschein mit Preisauskunft Nr. {t.number}", 13, bold=True)
    y = p.table([24], 88, f"Wir lieferten mit Fahrzeug {t.plate} an Ihre Baustelle\n*{t.site}\n{t.remark}")
    cents = t.net * 134 // 100
    euros = [f"{amount // 100},{amount % 100:02} €" for amount in (cents, cents * 19 // 100, cents + cents * 19 // 100)]
    p.rule(24, 190, y + 5)
    y = p.table(
        [24, 44, -135, -162, -190],
        y + 3.5,
        f"""Art.|Bezeichnung|Menge|Preis je t|Betrag
        {t.article}|*{t.goods}|*{net} t|13,40 €|{euros[0]}
        |||Netto|{euros[0]}
        |||19 % USt.|{euros[1]}
        |||Brutto|{euros[2]}""",
        step=6,
    )
    y = p.table(
        [24, 50, -110, 112, 128],
        y + 4,
        f"""*Wägedaten
        1. Gewicht|{t.came:%H:%M} Uhr|{tare} t|{t.mark("H")}|Registrierung {t.tare_alibi()}
        2. Gewicht|{t.left:%H:%M} Uhr|{gross} t||Registrierung {t.alibi[1]}
        Auftragsstand||{so_far} t""",
    )
    y = p.paragraph(
        24,
        y + 3,
        166,
        "H = Handwert. CE nach EN 13242. " + calibration("grau") + " " + terms("priced", 6, cancelling=True),
        7.5,
    )
    s.sign_lines(
        [24, 110, 195], y + 22, 8, recipient="Datum, Unterschrift des Kunden", driver="Unterschrift des Frachtführers"
    )
    f.text(105, 284, imprint("grau"), 7, align="m")
    return s


SUPPLIER = Supplier(
    key="grauwacke",
    name="Grauwackebruch Brodberg GmbH",
    address="Brodberg 1, 36205 Sontra",
    layouts=[slip, priced],
    goods={"Baustoffgemisch 0/56": "Baustoffgemisch 0/45"},
    first=884000,
)
