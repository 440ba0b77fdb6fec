"""A river port's long card for hard stone, with a stub for its gate. One foreman signs them all."""

from ...furniture import barcode
from ..sheet import Sheet
from ..small_print import imprint
from ..trips import Supplier, Trip
from .region_havel import HAVEL, SCALE_NOTE


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 140, t.dice(), "times", 11, form_face="condensed", paper=(250, 247, 232))
    f, p, (tare, gross, net, today, so_far) = s.form, s.out, t.tonnes(3)
    f.text(13, 14, t.by.name, 14, bold=True)
    f.text(13, 19, f"{t.by.address} · Umschlag und Lagerung", 7.5)
    p.table([13, 100, -158], 28, f"*Wägeschein Nr. {t.number}|{t.left:%d.%m.%Y}|{t.left:%H:%M} Uhr", 12.5)
    y = p.table([13, 38], 36, f"""Käufer:|{t.customer}, Kto. {t.customer_no}\nBestimmung:|{t.site}
                Gut:|*{t.goods}\nHerkunft:|Partie {t.order}, Lagerfeld {t.article[0]}\n{t.remark}""", 10, 4.6)  # fmt: skip
    p.table([122], 36, f"Fahrzeug:\n*{t.plate}\nFreistellung:\nF {t.article}", 10, 4.6)
    y = p.listing([14, -66, -102, 104, -157], y + 2, f"""|Brutto [t]|Tara [t]||Netto [t]\nMasse|{gross}|{tare}|{t.mark()}|*{net}
                  Registrier-Nr.|{t.alibi[1]}|{t.mark("Vorgabe", str(t.alibi[0]))}""", 5.2)  # fmt: skip
    p.text(14, y, f"Abgang heute {today} t, aus der Freistellung {so_far} t", 8.5)
    f.ce(13, 83)
    f.paragraph(26, 85, 132, "EN 13242, EN 13043. " + SCALE_NOTE + t.terms(5), 5.8)
    s.sign_lines([13, 62, 108, 163], 120, operator="Hafenwaage", driver="Fuhrmann", recipient="Quittung des Empfängers")
    for y in range(4, 136, 3):
        f.line(163, y, 163, y + 1.5)
    f.table([167], 14, "*Torabschnitt\nbei Ausfahrt vorzeigen", 8)
    p.table([167], 28, f"zu Schein\n{t.number}\n{t.plate}\nEinfahrt {t.came:%H:%M}\nTor 2", 10, 5.5)
    barcode(p, 167, 56, 35, 9)
    f.text(13, 134, imprint(t.by.key), 6)
    return s


SUPPLIER = Supplier(
    key="elbumschlag", name="Elbumschlag Prignitz GmbH", address="Kaistraße 4, 19322 Wittenberge", layouts=[draw],
    goods={"Schottertragschicht 0/32": "Schottertragschicht 0/45", "Edelsplitt 2/5": "Edelsplitt 5/8"}, number="25/{}",
    first=11600, signing="foreman", region=HAVEL,
)  # fmt: skip
