"""A soil yard's wide thermal ticket in two columns, with prices, and always a Tara from the lorry's record."""

from ...spelling import tonnes
from ..sheet import Sheet
from ..trips import Supplier, Trip
from .region_coast import COAST


def draw(t: Trip) -> Sheet:
    s = Sheet(112, 300, t.dice(), "sans", 9, printer="thermal")
    p, (tare, gross, net, today, _) = s.out, t.kg()
    y = p.centred(p.centred(12, f"*{t.by.name}", 14), f"Boden · Kompost · Recycling\n{t.by.address}", 8)
    p.band((5, y, 107, y + 7), f"Wiegeschein {t.number}    Abgabe auf Rechnung", size=10.5)
    y = p.table(
        [5, 24, 62, -107],
        y + 13,
        f"""Datum|{t.left:%d.%m.%Y}|Uhrzeit|{t.left:%H:%M}
        Kennz.|{t.plate}|Vertrag|{t.order}
        Kunde|{t.customer}
        Verbleib|{t.site}
        Stoff|*{t.goods}""",
        step=4.8,
    )
    p.rule(5, 107, y - 2)
    y = p.table([5, 34, -92, 96], y + 3, f"""Brutto|lfd. {t.alibi[1]}|{gross} kg
                Tara|{t.tare_alibi() or "Fahrzeugstamm"}|{tare} kg|{t.mark()}\n*Netto||*{net} kg""", 10.5, 5.5)  # fmt: skip
    p.rule(5, 107, y - 2.5)
    price = t.net * 9 // 10 * 10
    y = p.table([5, -107], y + 2, f"Warenwert zu 9,00 €/t, ohne USt.|{tonnes(price)} €\nAbgabe heute|{today} kg", 8)
    note = "PT: Taraeingabewert. Geeichte Waage mit frei programmierbarer Zusatzeinrichtung, Messwerte einsehbar. "
    y = p.paragraph(5, y + 2, 102, note + "Vorsorgewerte nach BBodSchV eingehalten. " + t.terms(4), 6.5)
    s.sign_lines([5, 58, 112], y + 18, 7.5, driver="Anlieferer / Abholer", recipient="Empfänger Baustelle")
    s.cut(y + 46)
    return s


SUPPLIER = Supplier(
    key="bodenhof",
    name="Bodenhof Züssow GmbH",
    address="Chausseestraße 70, 17495 Züssow",
    layouts=[draw],
    goods={"Bankettgemisch 0/22": "Bankettgemisch 0/32"},
    number="A-{}",
    first=30400,
    stored_tare=True,
    region=COAST,
)
