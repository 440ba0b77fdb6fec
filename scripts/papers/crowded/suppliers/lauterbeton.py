"""Transportbeton on an A4 with a line of quantities in the middle; the driver enters the site's times by pen."""

from ...spelling import tonnes
from ..hand import Hand
from ..sheet import Sheet
from ..small_print import imprint
from ..trips import Supplier, Trip
from .region_alb import ALB


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 297, t.dice(), "typewriter", 10, form_face="sans", ink=(130, 30, 45))
    f, p, load = s.form, s.out, tonnes(t.net)
    f.logo(16, 10, 15, "0330606336 475989")
    f.text(35, 18, t.by.name, 17, bold=True, face="oblique")
    f.text(35, 24, f"{t.by.address} · Bestellung 07383 5550-40", 8)
    f.text(16, 37, "Betonlieferschein", 14, bold=True)
    s.cells([96, 116, 158, 196], 29, 41, f"Werk=03|Nummer=*{t.number}|Datum={t.left:%d.%m.%Y}")
    s.cells([16, 106, 196], 43, 69, "Auftraggeber|Lieferanschrift / Bauteil")
    p.table([19], 52, f"{t.customer_no}\n{t.postal}")
    p.table([109], 52, f"{t.site}\nBordsteine, Rinne")
    p.text(109, 65, t.remark, 8.5)
    s.cells([16, 46, 136, 166, 196], 71, 83, f"Abruf-Nr.={t.article}|Betonsorte={t.goods}|Konsistenzklasse=C1|Dmax=16")
    s.cells([16, 72, 106, 136, 166, 196], 83, 95, "Zement=CEM II/A-LL 32,5 R|Zusatzstoff=Flugasche|Zusatzmittel=VZ 3 h|"
            "Chloridklasse=Cl 0,40|Festigkeitsentw.=mittel")  # fmt: skip
    f.box(106, 98, 151, 112, (246, 226, 228))
    s.cells([16, 61, 106, 151, 196], 98, 112, f"Gesamtbestellung m³=55,00|bisher geliefert m³={tonnes(t.today - t.net)}|"
            f"Liefermenge m³=*{load}|noch offen m³={tonnes(55000 - t.today)}", 12)  # fmt: skip
    s.cells([16, 61, 106, 151, 196], 112, 124,
            f"Fahrzeug={t.plate}|Fahrer={t.driver}|Beladung Ende={t.left:%H:%M}|Ladegewicht ca. t={tonnes(t.net // 100 * 230)}")  # fmt: skip
    s.cells([16, 61, 106, 151, 196], 124, 137, "Baustelle an|Entladung von|Entladung bis|Wasser auf Wunsch, Liter")
    for x, minutes in ((22, 26), (67, 30), (112, 49)):
        s.jot(Hand(t.driver, t.seed, s.dice), x, 134.5, t.after(minutes + s.dice.randrange(4)))
    mix = {"0/2": 790, "2/8": 420, "8/16": 760, "Zement": 260, "FA": 40, "Wasser": 110}
    target = [kg * t.net // 1000 for kg in mix.values()]
    rows = [["Einwaage", *mix], ["Soll kg", *target], ["Ist kg", *(kg + s.dice.randint(-9, 9) for kg in target)]]
    p.listing([17, -58, -78, -98, -118, -136, -156], 145, "\n".join("|".join(map(str, row)) for row in rows), size=8.5)
    f.box(166, 140, 196, 168)
    f.text(181, 155, "Ü", 36, align="m")
    f.centred(160, "DIN EN 206-1\nDIN 1045-2", 6.5, 181)
    note = "Gefahr: Verursacht Hautreizungen und schwere Augenschäden. Schutzhandschuhe tragen. Jede Zugabe von Wasser "
    f.paragraph(16, 176, 180, note + "auf Verlangen des Abnehmers lässt die Gewährleistung erlöschen. " + t.terms(7), 7)
    s.sign_lines([16, 74, 128, 201], 225, 7.5, operator="Beauftragter des Herstellers", driver="Fahrer",
                 recipient="Beauftragter des Abnehmers")  # fmt: skip
    s.cells([16, 70, 196], 238, 251, "LV-Position|Vermerke der Baustelle")
    s.oz_field = (17, 241, 69, 250)
    f.text(106, 285, imprint(t.by.key), 6.5, align="m")
    return s


SUPPLIER = Supplier(
    key="lauterbeton",
    name="Lauterbeton Gomadingen GmbH",
    address="Bahnholz 6, 72532 Gomadingen",
    layouts=[draw],
    goods={"C20/25 X0 Randsteinbeton": "C12/15 X0 Randsteinbeton"},
    number="03/{}",
    first=118000,
    scale="concrete",
    region=ALB,
)
