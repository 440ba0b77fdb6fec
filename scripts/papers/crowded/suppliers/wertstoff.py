"""A recycling yard's typed half page with a price, and always a Tara from the lorry's record."""

from ...spelling import tonnes
from ..sheet import Sheet
from ..trips import Supplier, Trip
from .region_eifel import EIFEL, SCALE_NOTE


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 148, t.dice(), "typewriter", 9.5)
    p, (tare, gross, net, today, _) = s.out, t.tonnes()
    p.table([14], 14, f"*{t.by.name}\n{t.by.address}\nEntsorgungsfachbetrieb, Nr. G08215570")
    p.table(
        [128, -198], 14, f"*Abgabeschein|*{t.number}\nAusgestellt|{t.left:%d.%m.%y} {t.left:%H:%M}\nVorgang|Verkauf"
    )
    p.text(14, 27, "=" * 91)
    p.table([14, 38], 33, f"""Kunde|: {t.customer}\nEinbauort|: {t.site}\nKennzeichen|: {t.plate}
            Baustoff|*: {t.goods}\nKlasse|: RC-1, Charge {t.order}\n{t.remark}""", step=5)  # fmt: skip
    p.table([128, -182, 185], 33, f"""Brutto ({t.alibi[1]})|{gross} t\n{t.mark("Handtara", f"Tara ({t.alibi[0]})")}|{tare} t|{t.mark()}
            *Netto|*{net} t\nPreis je t|7,00|EUR\nWarenwert|{tonnes(t.net * 7)}|EUR\nKunde heute|{today} t""", step=5)  # fmt: skip
    p.text(14, 64, "=" * 91)
    p.paragraph(14, 70, 184, SCALE_NOTE + "Einbau nur nach Anlage 2 ErsatzbaustoffV. " + t.terms(5), 6.5)
    s.sign_lines([14, 78, 140, 203], 116, 8, operator="Platzwart", driver="Beförderer", recipient="Verwender / Kunde")
    return s


SUPPLIER = Supplier(
    key="wertstoff", name="Wertstoffzentrum Alftal GmbH", address="Zur Deponie 1, 54558 Gillenfeld", layouts=[draw],
    goods={"RC-Betonbruch 0/56": "RC-Betonbruch 0/32"}, number="A25-{}", first=5200, stored_tare=True, region=EIFEL,
)  # fmt: skip
