"""A quarry's A5 pad from the print shop, filled in by a needle printer. One foreman signs them all."""

from ..region import CUSTOMER
from ..sheet import Sheet
from ..small_print import calibration, imprint, terms
from ..trips import Supplier, Trip


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 148, t.dice(), "terminal", 10, form_face="sans", ink=(150, 62, 30), printer="needle")
    f, (tare, gross, net, today, so_far) = s.form, t.kg("")
    f.logo(12, 7, 15, "091230415069 697384939999")
    f.text(31, 14, t.by.name, 15, bold=True, face="slab")
    f.table(
        [31], 18.5, f"{t.by.address} · Waage 06657 5550-22 · Fax 5550-29\nEdelsplitte · Gemische · Wasserbausteine", 7
    )
    f.band((146, 7, 200, 14), "Wiegekarte / Lieferschein", size=10)
    s.cells([146, 176, 200], 14, 25, f"Karten-Nr.=*{t.number}|Werk=02")
    s.cells(
        [12, 104, 132, 166, 200],
        27,
        38,
        f"Rechnungsempfänger={CUSTOMER}|Kd.-Nr.={t.customer_no}|Abruf={t.order}|Tag={t.left:%d.%m.%y}",
    )
    s.cells([12, 104, 146, 200], 38, 49, f"Lieferort={t.site}|Amtl. Kennzeichen={t.plate}|Frachtführer={t.haulier}")
    s.cells([12, 36, 104, 200], 49, 60, f"Sorten-Nr.={t.article}|Bezeichnung={t.goods}|Vermerke={t.remark}")
    f.box(12, 62, 140, 67, (244, 222, 208))
    f.grid([12, 36, 58, 84, 122, 140], [62, 67, 76, 85, 95])
    f.table([14, 38, 60, 86, 124], 65.6, "Wägung|Uhrzeit|Speicher-Nr.|Gewicht in kg|Kennung", 7)
    f.table([14], 73, "*Leer\n*Beladen\n*Ladung", 9, 9.2)
    s.out.table(
        [40, 62, -117, 127],
        73,
        f"""{t.came:%H:%M}|{t.tare_alibi()}|{tare}|{t.mark("PT", "T")}
        {t.left:%H:%M}|{t.alibi[1]}|{gross}|B
        ||*{net}|N""",
        step=9.2,
    )
    f.box(143, 62, 200, 95)
    f.ce(146, 65)
    f.table([160], 66, "0992-CPR-1174 · 13\nEN 13242:2002+A1:2007\nLE-Nr. 02-114 vom 09.01.2024", 6)
    f.table([146], 81, "Tagesmenge kg\nAbruf gesamt kg", 7, 8)
    s.out.table([-196], 81, f"{today}\n{so_far}", step=8)
    f.text(
        12,
        98.5,
        "B = Brutto   T = Tara gewogen   PT = Tara aus Festwertspeicher   H = Handeingabe   N = Netto   Max 50 000 kg, e = 20 kg",
        6,
    )
    f.paragraph(12, 102.5, 188, calibration("basalt") + " " + terms("basalt", 5, cancelling=True), 5.5)
    s.sign_lines(
        [12, 70, 128, 205],
        131,
        operator="Wiegemeister",
        driver="Abholer / Fahrer",
        recipient="Ladung richtig erhalten (Baustelle)",
    )
    f.text(12, 143, imprint("basalt") + " · Druckerei Heil 4711-03/24", 5.5)
    return s


SUPPLIER = Supplier(
    key="basalt",
    name="Basaltwerk Stoppelsberg KG",
    address="Am Bruch 1, 36166 Oberstoppel",
    layouts=[draw],
    goods={"Frostschutz 0/32": "Frostschutz 0/22", "Basaltschotter 32/56": "Basaltschotter 32/63"},
    first=208000,
    signing="foreman",
)
