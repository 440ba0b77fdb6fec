"""Transportbeton on a landscape A4 in three panels: order, concrete and batch record. Two plants use it."""

from ...spelling import tonnes
from ..hand import Hand
from ..sheet import Sheet
from ..small_print import imprint
from ..trips import Supplier, Trip
from .region_ore import ORE


def draw(t: Trip) -> Sheet:
    s = Sheet(297, 210, t.dice(), "condensed", 9.5)
    p, green = s.out, (20, 100, 80)
    p.text(14, 19, t.by.name, 18, bold=True, colour=green)
    p.text(14, 25, f"{t.by.address} · Dispo 03731 5550-700", 8)
    p.table([196, -284], 17, f"*Lieferschein Transportbeton|*{t.number}\nHerstelldatum|{t.left:%d.%m.%Y}", 11)
    for x, title in ((14, "Auftrag"), (105, "Beton nach Eigenschaften"), (196, "Wägeprotokoll")):
        p.band((x, 30, x + 88, 36), title, green)
        p.box(x, 30, x + 88, 92)
    p.table([16, 39], 42, f"""Kunde|{t.customer}\nKunden-Nr.|{t.customer_no}\nBaustelle|*{t.site}\nBauteil|Flügelwand, Kappe
            Bestell-Nr.|{t.order}\nMischer|{t.plate}\nBeladen um|{t.left:%H:%M}\nEntladeart|Pumpe M 36""", step=5.6)  # fmt: skip
    p.text(16, 89, t.remark, 8)
    p.table([107, 137], 42, f"""Sorten-Nr.|{t.article}\nBezeichnung|*{t.goods}\nRegelwerk|DIN 1045-2, ZTV-ING
            Konsistenz|F3, Größtkorn 16\nZement|CEM I 42,5 N\nZusatzmittel|FM, LP\n(w/z)eq|0,48\nÜberwachung|Klasse 2""", step=5.6)  # fmt: skip
    mix = {"Sand 0/2": 655, "Splitt 2/8": 440, "Splitt 8/16": 690, "Zement": 350, "Wasser": 152}
    rows = [f"{name}|{kg * t.net // 1000}|{kg * t.net // 1000 + s.dice.randint(-12, 12)}" for name, kg in mix.items()]
    p.table(
        [198, -252, -281], 42, "\n".join(["Stoff|Soll [kg]|Ist [kg]", *rows, f"Chargen||{t.net // 2000 + 1}"]), step=5.6
    )
    s.cells([14, 60, 105, 150, 193], 96, 110, f"Menge dieser Fahrt=*{tonnes(t.net)} cbm|Abgerufen=52,00 cbm|"
            f"Summe geliefert={tonnes(t.today)} cbm|Fahrt-Nr.={t.load}", 12)  # fmt: skip
    s.cells([196, 225, 254, 284], 96, 110, "Eintreffen|Entleert|Ausbreitmaß mm")
    driver = Hand(t.driver, t.seed, s.dice)
    s.jot(driver, 200, 107, t.after(33))
    s.jot(driver, 229, 107, t.after(s.dice.randint(48, 75)))
    p.box(262, 114, 284, 138)
    p.text(273, 129, "Ü", 34, align="m")
    p.text(273, 135, "Nr. 7.114", 6.5, align="m")
    note = (
        "Der Beton ist binnen 90 Minuten nach Wasserzugabe einzubauen und nach DIN EN 13670 nachzubehandeln. Enthält "
    )
    p.paragraph(14, 117, 242, note + "Zement, chromatarm. Bei Augenkontakt mit Wasser spülen. " + t.terms(8), 7.5)
    s.sign_lines([14, 105, 196, 289], 168, 8, recipient="Abnehmer: Beton wie bestellt übernommen", driver="Mischerfahrer",
                 operator="Werk / Maschinist")  # fmt: skip
    p.text(14, 200, imprint(t.by.key), 7)
    return s


SUPPLIER = Supplier(
    key="muldebeton",
    name="Muldebeton Freiberg GmbH",
    address="Hüttenweg 12, 09599 Freiberg",
    layouts=[draw],
    goods={"C30/37 XC4 XD1 XF2": "C30/37 XC4 XD2 XF2"},
    first=7031000,
    scale="concrete",
    region=ORE,
)
