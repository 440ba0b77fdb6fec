"""A mixing plant's square tractor-feed set, needled in, with a box for the OZ. One foreman signs them all."""

from ..sheet import Sheet
from ..small_print import imprint
from ..trips import Supplier, Trip
from .region_naab import NAAB, SCALE_NOTE


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 203, t.dice(), "typewriter", 11, form_face="source", ink=(25, 95, 60), printer="needle")
    f, (tare, gross, net, today, so_far) = s.form, t.tonnes()
    for y in range(7, 200, 13):
        f.arc(5, y, 2, 0.3)
        f.arc(205, y, 2, 0.3)
    f.text(15, 17, t.by.name, 19, bold=True)
    f.text(15, 23, f"{t.by.address} · Walzasphalt, Kaltmischgut, Fräsgutannahme", 8.5)
    f.band((146, 10, 195, 19), "Lieferschein / Wägeschein", size=10)
    s.cells([15, 46, 84, 111, 150, 195], 27, 41, f"Kunden-Nr.={t.customer_no}|Tag der Lieferung={t.left:%d.%m.%Y}|"
            f"Abfahrt={t.left:%H:%M}|Amtl. Kennz.={t.plate}|Schein-Nr.={t.number}")  # fmt: skip
    for at, (left, right) in enumerate([
        (f"Auftraggeber={t.customer}", f"Ident-Nr.={t.alibi[1]}|Brutto t={gross}"),
        (f"Baumaßnahme={t.site}", f"Ident-Nr.={t.tare_alibi()}|Tara t={tare} {t.mark()}"),
        (f"Mischgutsorte=*{t.goods}", f"Temp. °C={s.dice.randint(155, 175)}|Netto t=*{net}"),
        (f"Bemerkungen={t.remark}", f"Tagessumme t={today}|Baustellensumme t={so_far}"),
    ]):  # fmt: skip
        s.cells([15, 119], 44 + 14 * at, 58 + 14 * at, left)
        s.cells([122, 155, 195], 44 + 14 * at, 58 + 14 * at, right)
    f.ce_label((15, 104, 49, 132), "1497\n07\nEN 13108-1, -5\nLeistungserklärung im Werk")
    f.paragraph(53, 107, 142, SCALE_NOTE + "Mit PT gekennzeichnete Werte sind eingegeben. " + t.terms(9), 7)
    s.sign_boxes([15, 70, 125, 195], 137, 162, 8, operator="Waagmeister", driver="Fahrzeuglenker",
                 recipient="Ordnungsgemäß übernommen (Baustelle)")  # fmt: skip
    s.cells([15, 70, 125], 162, 176, "Vom Kunden auszufüllen: Position|Einbautemperatur")
    s.oz_field = (15, 165, 70, 176)
    f.text(15, 196, imprint(t.by.key), 7)
    return s


SUPPLIER = Supplier(
    key="stiftland", name="Stiftland-Asphalt GmbH", address="Industriering 9, 95676 Wiesau", layouts=[draw],
    goods={"AC 32 T N 70/100": "AC 22 T N 70/100", "AC 8 D N 70/100": "AC 8 D L 70/100"}, first=140000,
    signing="foreman", region=NAAB,
)  # fmt: skip
