"""A gravel pit's A4 landscape with two halves side by side, of which only the left is signed. Another pit uses it too."""

from ...page import GREY
from ..region import CUSTOMER, CUSTOMER_TOWN
from ..sheet import Sheet
from ..small_print import calibration, imprint, terms
from ..trips import Supplier, Trip


def draw(t: Trip) -> Sheet:
    s = Sheet(297, 210, t.dice(), "narrow", 10)
    p, (tare, gross, net, today, so_far) = s.out, t.kg(" ")
    for x, copy in ((162, "KOPIE"), (13, "ORIGINAL")):
        s.fields.clear()
        p.text(x, 16, t.by.name, 15, bold=True)
        p.table([x, -x - 124], 21, f"{t.by.address}|*{copy}", 8.5)
        p.box(x, 25, x + 124, 38, GREY)
        columns = [x + 2, x + 30, x + 54, x + 74, x + 100]
        p.table(columns, 29.5, "Vorgang|Wiegenote|Kunden-Nr.|Datum|Projekt", 7.5)
        p.table(
            columns, 35.5, f"{t.alibi[0] // 2 + 400000}|*{t.number}|{t.customer_no}|{t.left:%d.%m.%Y}|{t.order}", 11
        )
        y = p.table(
            [x, x + 26],
            45,
            f"""Kunde|{CUSTOMER}, {CUSTOMER_TOWN}
            Abladestelle|*{t.site}
            {t.remark and "|" + t.remark}
            Körnung|*{t.goods}
            Art.-Nr.|{t.article}, gewaschen, ab Werk
            Zugmaschine|{t.plate}
            Anhänger|{t.trailer}""",
            step=4.8,
        )
        p.grid([x, x + 124], [y, y + 7, y + 21, y + 30])
        xs = [x + 2, x + 26, x + 66, -x - 112, x + 115]
        p.table(xs, y + 5, "Wägung|Zeitpunkt|Ident|Gewicht [kg]", 8.5)
        p.table(
            xs,
            y + 12.5,
            f"1.|{t.came:%d.%m.%y  %H:%M}|{t.tare_alibi()}|{tare}|{t.mark('H', 'W')}\n2.|{t.left:%d.%m.%y  %H:%M}|{t.alibi[1]}|{gross}|W",
            step=6,
        )
        p.table(xs, y + 27.5, f"*Differenz|||*{net}|C", 12)
        p.table(
            [x],
            y + 34,
            f"W gewogen, H Handeingabe, C berechnet\nSumme Tag {today} kg, Summe Projekt {so_far} kg, Fahrt {t.load}",
            8,
        )
        p.ce(x, y + 43, 7)
        p.table(
            [x + 14],
            y + 45,
            f"0838-CPR-{t.customer_no} · EN 12620, EN 13242\nLeistungserklärung Nr. {t.article} vom 15.01.2025",
            7,
        )
        p.paragraph(x, y + 55, 124, calibration(t.by.key) + " " + terms(t.by.key, 6, cancelling=True), 6.5)
        s.sign_lines([x, x + 62, x + 129], 180, 8, driver="Abgeholt durch", recipient="Abgenommen durch (Kunde)")
        p.table([x], 198, f"{imprint(t.by.key)}\nLibraSoft Schüttgut, Lizenz {t.order[:4]}", 6)
    p.line(148.5, 5, 148.5, 205, 0.1)
    return s


SUPPLIER = Supplier(
    key="werrakies",
    name="Werra-Kies Dankmar GmbH",
    address="Am Baggersee 1, 99837 Dankmarshausen",
    layouts=[draw],
    goods={"Filterkies 8/16": "Filterkies 8/11"},
    first=93000,
)
