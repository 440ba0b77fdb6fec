"""Transportbeton, needled into a landscape set with the site's entries in a column of their own."""

from ...spelling import tonnes
from ..hand import Hand
from ..sheet import Sheet
from ..small_print import imprint
from ..trips import Supplier, Trip
from .region_lenne import LENNE


def draw(t: Trip) -> Sheet:
    s = Sheet(240, 152, t.dice(), "terminal", 10.5, form_face="narrow", ink=(160, 40, 40), printer="needle")
    f, driver = s.form, Hand(t.driver, t.seed, s.dice)
    f.band((12, 7, 104, 18), t.by.name, size=16)
    f.table([108], 11, f"{t.by.address}\nLieferschein für Transportbeton nach DIN 1045-2", 8.5)
    s.cells([184, 230], 7, 21, f"Lieferschein Nr.=*{t.number}", 12)
    for at, (xs, row) in enumerate([
        ([12, 96, 182], f"Abnehmer={t.customer}|Einbaustelle={t.site}"),
        ([12, 48, 76, 114, 148, 182], f"Liefertag={t.left:%d.%m.%Y}|Beladen um={t.left:%H:%M}|Fahrzeug={t.plate}|"
         f"Kunde={t.customer_no}|Disposition={t.order}"),
        ([12, 40, 114, 148, 182], f"Liefermenge m³=*{tonnes(t.net)}|Betonbezeichnung=*{t.goods}|Rezept={t.article}|"
         f"Summe einschl. dieser m³={tonnes(t.today)}"),
        ([12, 62, 86, 110, 140, 182], "Zement=CEM III/A 42,5 N|w/z=0,55|Konsistenz=F3|Größtkorn mm=22|Zusatzmittel=BV 0,4 %"),
    ]):  # fmt: skip
        s.cells(xs, 23 + 14 * at, 37 + 14 * at, row)
    for at, caption in enumerate(["An Baustelle", "Entladebeginn", "Entladeende", "LV-Position (Abnehmer)"]):
        s.cells([184, 230], 23 + 14 * at, 37 + 14 * at, caption)
    for at, minutes in enumerate((22, 28, s.dice.randint(40, 66))):
        s.jot(driver, 194, 34 + 14 * at, t.after(minutes))
    s.oz_field = (184, 68, 230, 79)
    s.out.text(15, 85, t.remark)
    f.paragraph(12, 91, 218, "Frischbeton ist alkalisch: Haut und Augen schützen. Binnen 90 Minuten entladen. "
                "Güteüberwacht, Überwachungsklasse 2. " + t.terms(9), 7.5)  # fmt: skip
    s.sign_boxes([12, 80, 148, 230], 110, 136, 8, operator="Anlagenführer", driver="Mischerfahrer",
                 recipient="Beton wie bestellt abgenommen, Unterschrift des Abnehmers")  # fmt: skip
    f.text(12, 144, imprint(t.by.key), 7)
    return s


SUPPLIER = Supplier(
    key="lennebeton", name="Lenne-Beton GmbH & Co. KG", address="Uferstraße 77, 57368 Lennestadt", layouts=[draw],
    goods={"C30/37 XC4 XF1": "C35/45 XC4 XF1"}, number="{:07}", first=46200, scale="concrete", region=LENNE,
)  # fmt: skip
