"""Transportbeton on an upright A4 in ruled boxes: the load beside the order's balance, and a row for each batch."""

from ...spelling import tonnes
from ..hand import Hand
from ..sheet import Sheet
from ..small_print import imprint
from ..trips import Supplier, Trip
from .region_eifel import EIFEL


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 297, t.dice(), "sans", 10, form_face="wide", ink=(20, 70, 130))
    f, p = s.form, s.out
    f.arc(24, 19, 7, 2.5, 20, 300)
    f.text(36, 20, t.by.name, 17, bold=True)
    f.text(36, 26, f"{t.by.address} · Bestellannahme 06592 5550-0", 8)
    f.table([-197], 17, "*LIEFERSCHEIN\nBeton nach DIN EN 206-1 / DIN 1045-2", 8.5)
    for at, (xs, row) in enumerate([
        ([15, 33, 76, 112, 140, 172, 197], f"Werk=03|Lieferschein-Nummer=*{t.number}|Datum={t.left:%d.%m.%Y}|Beladezeit={t.left:%H:%M}|"
         f"Fahrmischer={t.plate}|Tour={t.load}"),
        ([15, 112, 197], f"Käufer={t.customer_no} {t.customer}|Baustellenanschrift={t.site}"),
        ([15, 45, 140, 197], f"Abruf-Nr.={t.article}|Festigkeitsklasse, Expositionsklassen=*{t.goods}|Verwendung=Rückenstütze, Rinne"),
        ([15, 45, 76, 140, 172, 197], "Konsistenz=F2|Größtkorn=16 mm|Zementart=CEM II/B-S 42,5 N|Entwicklung=mittel|Feuchtekl.=WF"),
        ([15, 60, 105, 150, 197], f"Bestellt m³=50,00|Vorher geliefert m³={tonnes(t.today - t.net)}|Geladen m³=*{tonnes(t.net)}|"
         f"Noch offen m³={tonnes(max(0, 50000 - t.today))}"),
    ]):  # fmt: skip
        s.cells(xs, 32 + 12 * at, 44 + 12 * at, row)
    p.text(16, 97, t.remark, 9)
    batches = t.net // 2250 + 1
    mix = [kg * t.net // 1000 // batches for kg in (720, 410, 730, 300, 160)]
    rows = [f"Soll je Charge|{'|'.join(map(str, mix))}"]
    rows += [f"Ist {at + 1}|" + "|".join(str(kg + s.dice.randint(-9, 9)) for kg in mix) for at in range(batches)]
    p.listing(
        [16, -75, -105, -135, -165, -196], 105, "\n".join(["Einwaage kg|0/2|2/8|8/16|Zement|Wasser", *rows]), 4.5, 8.5
    )
    s.cells(
        [15, 52, 89, 126, 197], 135, 149, "Ankunft|Beginn Entladung|Ende Entladung|Wasserzugabe auf Verlangen (Liter)"
    )
    driver = Hand(t.driver, t.seed, s.dice)
    for x, minutes in ((20, 24), (57, 31), (94, s.dice.randint(45, 70))):
        s.jot(driver, x, 146, t.after(minutes))
    f.logo(15, 155, 14, "04499440")
    note = "Gefahr. Frischbeton verursacht Hautreizungen und schwere Augenschäden; Schutzhandschuhe tragen. Wird auf "
    f.paragraph(33, 156, 164, note + "der Baustelle Wasser zugegeben, erlischt die Gewährleistung. " + t.terms(9), 6.5)
    s.sign_boxes([15, 72, 129, 197], 186, 212, 8, operator="Beauftragter des Werks", driver="Fahrer",
                 recipient="Beauftragter des Käufers")  # fmt: skip
    f.text(15, 286, f"Überwacht und zertifiziert, Reg.-Nr. 4.0318 · {imprint(t.by.key)}", 7.5)
    return s


SUPPLIER = Supplier(
    key="maarbeton", name="Maarbeton Daun GmbH", address="Boverather Weg 15, 54550 Daun", layouts=[draw],
    goods={"C20/25 XC3": "C25/30 XC3"}, first=25031000, scale="concrete", region=EIFEL,
)  # fmt: skip
