"""A cooperative's small card: the scale needles the values left of their captions, always with a stored Tara."""

from ..region import CUSTOMER
from ..sheet import Sheet
from ..small_print import calibration, terms
from ..trips import Supplier, Trip


def draw(t: Trip) -> Sheet:
    s = Sheet(148, 105, t.dice(), "terminal", 9.5, form_face="times", printer="needle", paper=(250, 240, 215))
    f, p, (tare, gross, net, _, _) = s.form, s.out, t.kg("")
    f.centred(10, f"*{t.by.name}", 13)
    f.centred(14.5, f"{t.by.address} · Öffentliche Waage, Tragkraft 50 000 kg", 7.5)
    f.grid([10, 50, 74], [18, 26, 34, 42, 50, 58, 66])
    f.table([52], 23.5, "Wiegezettel Nr.\nTag\nStunde\nBrutto\nTara\nNetto", 8.5, 8)
    p.table(
        [-46],
        23.5,
        f"{t.number}\n{t.left:%d.%m.%y}\n{t.left:%H:%M}\n{gross} kg~~~\n{tare} kg {t.mark('PT', 'T~')}\n{net} kg~~~",
        step=8,
    )
    for row, cell in enumerate((f"Für={CUSTOMER}", f"Nach={t.site}", f"Ware={t.goods}")):
        s.cells([76, 141], 18 + 12 * row, 30 + 12 * row, cell)
    s.cells([76, 114, 141], 54, 66, f"Fahrzeug={t.plate}|Mitglied={t.customer_no}")
    f.paragraph(10, 70, 131, calibration("genossen") + " " + terms("genossen", 2), 5.5)
    s.sign_lines([10, 76, 146], 94, operator="Der vereidigte Wäger", recipient="Der Empfänger")
    return s


SUPPLIER = Supplier(
    key="genossen",
    name="Warengenossenschaft Geisa eG",
    address="Bahnhofstraße 4, 36419 Geisa",
    layouts=[draw],
    goods={"Oberboden gesiebt 0/15": "Oberboden gesiebt 0/25"},
    first=2100,
    stored_tare=True,
)
