"""A recycling yard's slip a third of A4 high, with a tear-off stub. Nobody on the site ever signs it."""

from ..sheet import Sheet
from ..trips import Supplier, Trip
from .region_ore import ORE


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 105, t.dice(), "narrow", 10, form_face="sans", ink=(160, 70, 20))
    f, p, (tare, gross, net, today, _) = s.form, s.out, t.tonnes(3)
    f.text(12, 12, t.by.name, 14, bold=True)
    f.text(12, 16.5, f"Abbruch · Container · Recyclingbaustoffe · {t.by.address}", 7)
    p.table([12, 32, 96, -158], 25, f"""Auftraggeber|{t.customer}|*Wägeprotokoll|*{t.number}
            Lieferadresse|{t.site}|Datum, Zeit|{t.left:%d.%m.%Y}, {t.left:%H:%M}
            Fraktion|*{t.goods}|Kfz|{t.plate}""", step=5)  # fmt: skip
    s.cells([12, 49, 86, 123, 158], 40, 53, f"1. Gewicht (leer)={tare} t {t.mark()}|2. Gewicht (voll)={gross} t|"
            f"Differenz (Netto)=*{net} t|Tagesmenge={today} t", 11.5)  # fmt: skip
    p.table([13, 50, 87], 57, f"Reg. {t.tare_alibi() or '-'}, {t.came:%H:%M}|Reg. {t.alibi[1]}|{t.remark}", 8)
    note = "Geeichte Waage; frei programmierbare Zusatzeinrichtung; geeichte Werte einsehbar. PT = Tara aus Speicher. "
    f.paragraph(12, 63, 146, note + t.terms(4), 5.8)
    s.sign_lines([12, 86, 163], 92, 7, driver="Unterschrift Transporteur", recipient="Unterschrift Auftraggeber")
    f.line(163, 3, 163, 102, 0.1)
    f.table([167], 12, "*Abschnitt\nfür die Ausfahrt", 9)
    p.table(
        [167],
        25,
        f"zu Nr. {t.number}\n{t.left:%d.%m.%y}\n{t.plate}\nHalde {t.article[0]}\nSchrankencode {s.dice.digits(4)}",
        step=5,
    )
    return s


SUPPLIER = Supplier(
    key="abbruch",
    name="Bellmann Umweltdienste GmbH",
    address="Erzstraße 44, 09618 Brand",
    layouts=[draw],
    goods={"Ziegel-RC 0/63": "Ziegel-RC 0/32"},
    number="25/{}",
    first=11800,
    signing="never",
    region=ORE,
)
