"""A crushing yard's A5 that is also its invoice, so that Netto and Brutto are money as well."""

from ...spelling import tonnes
from ..sheet import Sheet
from ..small_print import imprint
from ..trips import Supplier, Trip
from .region_havel import HAVEL, SCALE_NOTE


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 148, t.dice(), "narrow", 10.5)
    p, (tare, gross, net, today, _) = s.out, t.kg("")
    p.arc(19, 14, 5, 1.8, 40, 330)
    p.text(28, 14, t.by.name, 15, bold=True)
    p.text(28, 19, f"{t.by.address} · Annahme, Brechen, Verkauf", 8)
    p.table([138, -198], 11, f"*Wiegenote|*{t.number}\nLeistungsdatum|{t.left:%d.%m.%Y}\nKundenkonto|{t.customer_no}")
    p.rule(13, 198, 23, 0.5)
    p.table([13, 36], 29, f"""Abholer|{t.customer}\nBV|{t.site}\nLKW-Kennz.|{t.plate}\nArtikel|*{t.goods}
            Einstufung|RC-2, Haufwerk {t.article[:2]}, Prüfbericht {t.order}\n{t.remark}""", step=5)  # fmt: skip
    p.table([118, 138, 152, -190, 192], 29, f"""Eingang|{t.came:%H:%M}|{t.mark("Handeing.", f"#{t.alibi[0]}")}|{tare} kg|{t.mark()}
            Ausgang|{t.left:%H:%M}|#{t.alibi[1]}|{gross} kg\n*Nettogewicht|||*{net} kg\nSumme Tag|||{today} kg""", step=5)  # fmt: skip
    cents = t.net * 85 // 100
    tax = (cents * 19 + 50) // 100
    money = "|".join(f"{tonnes(amount * 10)} €" for amount in (850, cents, tax, cents + tax))
    p.listing(
        [14, -85, -122, -160, -197],
        63,
        f"Zahlart|Preis je t|Betrag netto|USt. 19 %|Betrag brutto\nMonatsrechnung|{money}",
    )
    p.paragraph(13, 77, 185, SCALE_NOTE + "Einbau nur außerhalb von Wasserschutzgebieten. " + t.terms(7), 7.5)
    s.sign_lines([13, 80, 140, 203], 121, 8, driver="Unterschrift Fahrer", operator="Unterschrift Platzmeister",
                 recipient="Unterschrift Baustelle / Polier")  # fmt: skip
    p.centred(141, imprint(t.by.key), 7)
    return s


SUPPLIER = Supplier(
    key="brechplatz", name="Recyclinghof Premnitz GmbH", address="Vistrastraße 30, 14727 Premnitz", layouts=[draw],
    goods={"Beton-RC 0/45": "Ziegel-RC 0/45"}, first=58400, region=HAVEL,
)  # fmt: skip
