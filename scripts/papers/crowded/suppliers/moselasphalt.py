"""A mixing plant's A4 with a block of keys beside the address and one row of masses. Two plants use it."""

from ...furniture import barcode, tick_box
from ..sheet import Sheet
from ..small_print import imprint
from ..trips import Supplier, Trip
from .region_eifel import EIFEL, SCALE_NOTE


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 297, t.dice(), "humanist", 10.5)
    p, (tare, gross, net, today, so_far), red = s.out, t.tonnes(3), (150, 30, 40)
    p.logo(178, 10, 17, "093040 29597050 699990", red)
    p.text(174, 19, t.by.name, 18, bold=True, align="r", colour=red)
    p.text(174, 25, f"{t.by.address} · Mischmeister 06571 5550-31", 8, align="r")
    barcode(p, 20, 14, 44, 9)
    p.table([20], 40, f"{t.postal}\n~\nEinbaustelle {t.order[:4]}:\n*{t.site}")
    p.box(116, 33, 196, 71)
    p.table([119, -193], 39, f"""*Liefer- und Wiegebeleg|*{t.number}\nLiefertag|{t.left:%d.%m.%Y}\nDebitor|{t.customer_no}
            Kontrakt|{t.order}\nZugmaschine|{t.plate}\nAuflieger|{t.trailer}""", step=5.7)  # fmt: skip
    y = p.listing([21, 45, -195], 80, f"""Rezept|Mischgut nach TL Asphalt-StB|Erstprüfung
                  {t.article}|*{t.goods}|EP 24/{t.article[:3]}\n|mit Asphaltgranulat, Silo {t.load % 3 + 1}, {s.dice.randint(158, 174)} °C
                  {t.remark and "|" + t.remark}""", 5.5)  # fmt: skip
    y = p.listing([21, -75, -113, -152, -195], y + 4, f"""|Leergewicht|Gesamtgewicht|*Nettogewicht|Tagesleistung
                  Masse in t|{t.mark("PT ")}{tare}|{gross}|*{net}|{today}\nUhrzeit|{t.came:%H:%M}|{t.left:%H:%M}||{t.load}. Zug
                  Speicher-Nr.|{t.tare_alibi() or "Festtara"}|{t.alibi[1]}""", 6, 11)  # fmt: skip
    p.text(21, y + 1, f"Kontraktmenge 1.800,000 t, davon abgenommen {so_far} t. Frachtführer: {t.haulier}", 9)
    for x, label, ticked in ((21, "frei Bau", True), (52, "ab Werk", False), (83, "Thermomulde", True)):
        tick_box(p, x, y + 9, label, ticked, 9)
    p.ce_label((156, y + 6, 196, y + 38), f"1284\n13\nEN 13108-1\nLE {t.article}\nBrandverhalten NPD", 7)
    p.paragraph(21, y + 17, 130, SCALE_NOTE + t.terms(8), 7.5)
    s.sign_lines([21, 81, 141, 201], y + 68, 8, operator=f"Es wog: {t.weigher}", driver="Übernahme Frachtführer",
                 recipient="Mischgut erhalten\n(Bauleitung / Polier)")  # fmt: skip
    p.rule(20, 196, 281)
    p.text(20, 285, imprint(t.by.key), 7.5)
    return s


SUPPLIER = Supplier(
    key="moselasphalt", name="Moselasphalt GmbH & Co. KG", address="Am Hafen 6, 54516 Wengerohr", layouts=[draw],
    goods={"AC 22 T S 50/70": "AC 22 T N 50/70", "AC 16 B S 25/55-55": "AC 22 B S 25/55-55"}, first=3302000, region=EIFEL,
)  # fmt: skip
