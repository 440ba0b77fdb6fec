"""A recycling yard's 80 mm roll: each label above its value, and the number at the foot."""

from ...furniture import matrix_code
from ..sheet import Sheet
from ..trips import Supplier, Trip
from .region_lenne import LENNE, SCALE_NOTE


def draw(t: Trip) -> Sheet:
    s = Sheet(80, 300, t.dice(), "condensed", 9, printer="thermal")
    p, (tare, gross, net, today, _) = s.out, t.tonnes()
    y = p.centred(12, f"*{t.by.name}\n{t.by.address}\nErzeuger-Nr. E95855012", 8.5)
    p.band((5, y, 75, y + 7), "WÄGEBELEG  Warenausgang", size=10)
    y = p.table([5], y + 12, f"""Kunde {t.customer_no}\n*{t.customer}\nAnfallstelle / Verwendungsort\n*{t.site}
                Stoff {t.article}\n*{t.goods}\nKennzeichen\n*{t.plate}""")  # fmt: skip
    y = p.paragraph(5, y, 70, t.remark, 8)
    p.rule(5, 75, y - 1, 0.4)
    y = p.table([5, -68, 70], y + 4, f"""1. Gewicht {t.came:%d.%m.%y %H:%M}|{tare} t|{t.mark()}
                ~~{t.mark("aus Fahrzeugstamm", f"lfd. Nr. {t.alibi[0]}")}
                2. Gewicht {t.left:%d.%m.%y %H:%M}|{gross} t\n~~lfd. Nr. {t.alibi[1]}""")  # fmt: skip
    p.table([5, -68], y + 3, f"*Netto|*{net} t", 14)
    p.text(5, y + 9, f"Tagesabholung {today} t in {t.load} Fuhre(n)", 8)
    y = p.paragraph(5, y + 15, 70, "Ersatzbaustoff, Materialklasse RC-1. " + SCALE_NOTE + t.terms(3), 6.5)
    s.sign_lines([5, 80], y + 15, 8, driver="Unterschrift Fahrer")
    s.sign_lines([5, 80], y + 36, 8, recipient="Unterschrift Empfänger")
    matrix_code(p, 5, y + 44, 15)
    p.table([24], y + 50, f"Beleg-Nummer\n*{t.number}", 10)
    s.cut(y + 82)
    return s


SUPPLIER = Supplier(
    key="haldenhof", name="Baustoffaufbereitung Valme GmbH", address="Alte Halde 2, 59909 Bestwig", layouts=[draw],
    goods={"RCL-Schotter 0/45": "RCL-Schotter 0/22"}, number="WA{}", first=33100, region=LENNE,
)  # fmt: skip
