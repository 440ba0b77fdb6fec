"""A steelworks' group-wide A4 form for slag: a sidebar of codes, three weighings' worth of numbers, signed on a pad."""

from ..region import CUSTOMER, CUSTOMER_TOWN
from ..sheet import Sheet
from ..small_print import calibration, imprint, terms
from ..trips import Supplier, Trip


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 297, t.dice(), "typewriter", 9, form_face="sans")
    f, p, (tare, gross, net, today, so_far) = s.form, s.out, t.kg()
    f.box(146, 8, 202, 200, (236, 238, 242))
    f.logo(150, 12, 14, "00404404 55959959 509094")
    f.table([150], 33, f"*{t.by.name}\n{t.by.address}\nVersandstelle 0410", 7)
    side = {
        "Verkaufsbeleg": f"00{t.order}", "Transportnummer": t.alibi[0] + 3300000, "Lieferscheinnummer": t.number, "Regulierer": f"10{t.customer_no}",
        "Materialnummer": f"7000{t.article}", "Kontrakt gültig bis": "31.12.2025", "Versanddatum": f"{t.left:%d.%m.%Y}", "Incoterms": "CPT Baustelle",
        "Tagesmenge": f"{today} KG", "Kontraktabruf": f"{so_far} KG",
    }  # fmt: skip
    for row, (caption, value) in enumerate(side.items()):
        f.text(150, 52 + 11 * row, caption, 7)
        p.text(150, 56.5 + 11 * row, value)
    f.ce(150, 166, 9)
    f.table([150], 180, "0778-CPR-8.412-1/4\nEN 13242\nindustriell hergestellte\nGesteinskörnung", 7)
    f.text(20, 22, "Versandanzeige und Wiegenachweis", 15, bold=True)
    y = p.table(
        [20, 56],
        38,
        f"""Auftraggeber|{CUSTOMER}
        |{CUSTOMER_TOWN}
        Abladeort|{t.site}
        {t.remark and "Kopftext|" + t.remark}
        Dienstleister|{t.haulier}
        Transportmittel|{t.plate} {t.trailer}
        ~
        *Pos. 000010|*{t.goods}
        |Klasse SWS-1, Raumdichte 2,10 t/m3""",
        step=5,
    )
    p.rule(20, 141, y)
    y = p.table(
        [20, -78, 80, 88, 126],
        y + 6,
        f"""Bruttogewicht|{gross} KG||{t.left:%d.%m.%y %H:%M:%S}|{t.alibi[1]}
        Taragewicht|{tare} KG|{t.mark()}|{t.came:%d.%m.%y %H:%M:%S}|{t.tare_alibi()}
        *Nettogewicht|*{net} KG
        Zul. Gewicht|40.000 KG""",
        step=6,
    )
    p.rule(20, 141, y - 2)
    y = f.paragraph(
        20,
        y + 4,
        121,
        "PT: Tara aus Stammdaten. " + calibration("schlacke") + " " + terms("schlacke", 8, cancelling=True),
        7,
    )
    s.sign_boxes([20, 80, 141], y + 4, y + 28, 7, driver="Quittung Frachtführer", recipient="Quittung Warenempfänger")
    f.text(20, y + 33, "Maschinell erstellt und ohne Unterschrift des Versenders gültig.", 7)
    f.table([20, -202], 285, f"{imprint('schlacke')}|ZLF_0410 / P11", 6.5)
    return s


SUPPLIER = Supplier(
    key="schlacke",
    name="Hüttenmineral Saale GmbH",
    address="Werkstraße 1, 07333 Kamsdorf",
    layouts=[draw],
    goods={"Elektroofenschlacke 0/32": "Elektroofenschlacke 0/22"},
    first=81920000,
    signing="tablet",
)
