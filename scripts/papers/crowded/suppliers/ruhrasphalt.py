"""A mixing plant's A4 like a business letter, its weighings under the item. Two plants use it."""

from ...furniture import barcode
from ..sheet import Sheet
from ..small_print import imprint
from ..trips import Supplier, Trip
from .region_lenne import LENNE, SCALE_NOTE


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 297, t.dice(), "humanist", 10.5)
    p, (tare, gross, net, today, so_far) = s.out, t.tonnes(3)
    p.logo(178, 10, 16, "09304039 59506099", (170, 30, 35))
    p.table([-174], 18, f"*{t.by.name}", 17)
    p.text(174, 24, f"{t.by.address} · Mischmeister 0291 5550-41", 8, align="r")
    p.table([22], 44, t.postal)
    barcode(p, 124, 31, 50, 7)
    p.table([124, -194], 44, f"Debitor|{t.customer_no}\nKontrakt|{t.order}\nIhre Bestellung|B-{t.customer_no[::-1]}\n"
            f"Versandart|frei Bau\nFrachtführer|{t.haulier}", 9.5)  # fmt: skip
    p.text(22, 74, f"Liefer- und Wiegeschein {t.number} vom {t.left:%d.%m.%Y}", 14, bold=True)
    y = p.table([22, 52], 82, f"Warenempfänger|Baustelle {t.site}\nZugmaschine|{t.plate}   Auflieger {t.trailer}\n"
                f"{t.remark and 'Versandtext|' + t.remark}", step=5)  # fmt: skip
    y = p.listing([23, 34, 56, -178, -193], y + 4, f"""Pos|Material|Bezeichnung|Menge|ME\n10|{t.article}|*{t.goods}|*{net}|t
                  ||Eignungsnachweis 24-{t.article[:3]}, Verladetemperatur {s.dice.randint(158, 174)} °C
                  20|90010|Thermomulde|1|St""", 5.5)  # fmt: skip
    p.ce_label((158, y + 1, 194, y + 31), "0785\n08\nEN 13108-1\nLE " + t.article, 6.5)
    y = p.table([23, 56, 74, 92, -138, 141], y + 4, f"""*Wägedaten|*Uhrzeit|*Waage|*Alibi-Nr.|*Gewicht
                Erstwägung (Tara)|{t.came:%H:%M}|{t.mark("Hand", "1")}|{t.tare_alibi()}|{tare} t|{t.mark()}
                Zweitwägung (Brutto)|{t.left:%H:%M}|1|{t.alibi[1]}|{gross} t\n*Nettogewicht||||*{net} t""", 9.5, 5.5)  # fmt: skip
    p.text(23, y + 3, f"Heute {t.load}. Lieferung, zusammen {today} t; auf Kontrakt bisher {so_far} t", 9)
    y = p.paragraph(22, y + 14, 172, SCALE_NOTE + "Heißes Mischgut: Verbrennungsgefahr. " + t.terms(9), 7.5)
    s.sign_lines([22, 82, 140, 199], y + 26, 8, operator="Verwieger", driver="Frachtführer",
                 recipient="Empfang bestätigt (Kunde)")  # fmt: skip
    p.rule(22, 194, 279)
    p.centred(283, f"Geschäftsführung: Dipl.-Ing. H. Wiethoff\n{imprint(t.by.key)}", 7)
    return s


SUPPLIER = Supplier(
    key="ruhrasphalt", name="Oberruhr Asphalt GmbH", address="Im Schlahbruch 40, 59872 Meschede", layouts=[draw],
    goods={"AC 22 T S 50/70": "AC 32 T S 50/70", "AC 11 D S 25/55-55": "AC 8 D S 25/55-55"}, first=80412000,
    signing="foreman", region=LENNE,
)  # fmt: skip
