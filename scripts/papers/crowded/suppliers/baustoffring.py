"""A recycling group's A4 mailed as a PDF: the item with its quantity first, the weighing beneath, signed on a tablet."""

from ...furniture import matrix_code
from ..sheet import Sheet
from ..small_print import imprint
from ..trips import Supplier, Trip
from .region_naab import NAAB, SCALE_NOTE


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 297, t.dice(), "source", 10)
    p, (tare, gross, net, today, _) = s.out, t.kg("")
    p.arc(186, 19, 7, 3, 40, 330)
    p.table([-175], 17, f"*{t.by.name}\n{t.by.address}", 11)
    p.text(22, 40, f"Niederlassung 14 · {t.by.address}", 7)
    p.table([22], 46, t.postal)
    p.table([118], 40, f"Warenempfänger / Baustelle\n*{t.site}\nBaustellen-Nr. {t.order}\n{t.remark}", 9.5)
    p.text(22, 72, "Ausgangslieferschein", 16, bold=True)
    p.table([22, 60, 90, 114, 144, 172], 79, "Belegnummer|Belegdatum|Uhrzeit|Kennzeichen|Kundenkonto|Versandart", 8)
    p.table(
        [22, 60, 90, 114, 144, 172],
        84,
        f"*{t.number}|{t.left:%d.%m.%Y}|{t.left:%H:%M}|{t.plate}|{t.customer_no}|Zufuhr",
    )
    y = p.listing([23, 35, 58, -176, -194], 94, f"""Pos|Artikel|Beschreibung|Menge|ME\n10|{t.article}|*{t.goods}|*{t.tonnes(3)[2]}|to
                  ||Materialklasse RC-1 nach EBV, Haufwerk {t.order[:2]}\n20|90010|Zufuhr Zone 2, {t.haulier}|1|Fuhre
                  30|90044|Mautanteil|18|km""", 5.5)  # fmt: skip
    p.text(23, y + 3, "Wiegedaten (Waage 14-1, Max 50000 kg, e = 20 kg)", bold=True)
    y = p.table([23, -66, 69, 84], y + 9, f"""Tara|{tare} kg|{t.mark()}|{t.mark("aus Fahrzeugstamm", f"Alibi-Nr. {t.alibi[0]} um {t.came:%H:%M}")}
                Brutto|{gross} kg||Alibi-Nr. {t.alibi[1]} um {t.left:%H:%M}\nNetto|{net} kg||Baustelle heute insgesamt {today} kg""", step=5)  # fmt: skip
    matrix_code(p, 176, y - 22, 18)
    y = p.paragraph(22, y + 4, 173, SCALE_NOTE + "Nicht in Wasserschutzzone I einbauen. " + t.terms(8), 7.5)
    s.sign_lines([22, 112, 200], y + 20, 8, driver=f"Beförderer ({t.driver})",
                 recipient="Unterschrift Warenempfänger")  # fmt: skip
    p.text(108, 286, imprint(t.by.key), 7, align="m")
    return s


SUPPLIER = Supplier(
    key="baustoffring", name="Baustoffring Oberpfalz GmbH", address="Zechenstraße 12, 92442 Wackersdorf", layouts=[draw],
    goods={"RC-Mix 0/45": "RC-Mix 0/16"}, number="AL14{}", first=50600, signing="tablet", region=NAAB,
)  # fmt: skip
