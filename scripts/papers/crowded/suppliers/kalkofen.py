"""A limestone works with two layouts: Original and Kopie on one A4 from the office, and a terminal's thermal slip."""

from ...furniture import barcode, dots
from ..region import CUSTOMER
from ..sheet import Sheet
from ..small_print import calibration, imprint, terms
from ..trips import Supplier, Trip


def office(t: Trip) -> Sheet:
    s = Sheet(210, 297, t.dice(), "times", 10)
    p, (tare, gross, net, today, _) = s.out, t.kg()
    for top, copy in ((0, "Original"), (148, "Kopie für den Frachtführer")):
        p.text(15, top + 15, t.by.name, 16, bold=True, face="italic")
        p.text(15, top + 20, f"{t.by.address} · Ruf 06655 5550 · Werk Nr. 3306", 8)
        p.table([-197], top + 14, f"*Wägeschein Nr. {t.number}\n{copy}", 11)
        p.rule(15, 197, top + 23, 0.6)
        y = p.table(
            [15, 38, 122, 152],
            top + 30,
            f"""Käufer:|{CUSTOMER} ({t.customer_no})|Ausgestellt am:|{t.left:%d.%m.%Y}
            Baustelle:|{t.site}|Auftrag:|{t.order}
            Erzeugnis:|*{t.goods}|Lkw:|{t.plate}
            {t.remark and "Anmerkung:|" + t.remark}""",
            step=5,
        )
        p.grid([15, 61, 107, 153], [y, y + 6, y + 15, y + 21])
        p.table([17, 63, 109], y + 4.3, "Vollgewicht|Leergewicht|Reingewicht", 9)
        p.table([-57, -103, -149], y + 12.5, f"{gross} kg|{t.mark('H')} {tare} kg|*{net} kg", 12)
        p.table(
            [17, 63, 109],
            y + 19.2,
            f"{t.left:%H:%M} Uhr, lfd. Nr. {t.alibi[1]}|{t.came:%H:%M} Uhr, lfd. Nr. {t.tare_alibi() or '-'}|heute gesamt {today} kg",
            8,
        )
        p.ce(160, y + 1, 7)
        p.table([160], y + 12, "EN 13285 / EN 13242\nZert. 0785-CPR-33-061\nnächste Eichung 12/2026", 7)
        p.paragraph(
            15, y + 26, 182, "H vor dem Gewicht: Handeingabe. " + calibration("kalk") + " " + terms("kalk", 4), 6.5
        )
        s.sign_lines(
            [15, 90, 165],
            top + 117,
            8,
            recipient="Unterschrift des Bestellers oder seines Beauftragten",
            driver="Unterschrift des Fahrers",
        )
        p.text(15, top + 138, imprint("kalk"), 6.5)
    dots(p, 5, 205, 148)
    return s


def terminal(t: Trip) -> Sheet:
    s = Sheet(80, 300, t.dice(), "typewriter", 8.5, printer="thermal")
    p, (tare, gross, net, today, _) = s.out, t.kg("")
    y = p.centred(12, f"*{t.by.name}\n{t.by.address}\nFahrerterminal Ausfahrt 2", 8)
    p.text(40, y + 4, f"WÄGESCHEIN {t.number}", 13, bold=True, align="m")
    y = p.table(
        [5, 24],
        y + 10,
        f"""Datum|{t.left:%d.%m.%Y %H:%M}
        Transp.|00{t.plate[-2:]}4471
        Lkw|*{t.plate}
        Käufer|{t.customer_no}
        |{CUSTOMER}
        Baust.|{t.site}
        Auftrag|{t.order}
        Sorte|*{t.goods}
        {"-" * 38}""",
    )
    y = p.table(
        [5, 16, 30, -68, 70],
        y,
        f"W1|{t.came:%H:%M}|#{t.tare_alibi()}|{tare} kg|{t.mark('H')}\nW2|{t.left:%H:%M}|#{t.alibi[1]}|{gross} kg",
    )
    p.table([5, -68], y + 2, f"*Rein|*{net} kg", 12)
    y = p.table([5, -68], y + 8, f"{t.load} Fuhren heute|{today} kg\nzul. Gesamtgew.|40000 kg\n{'-' * 38}")
    y = p.paragraph(
        5,
        y,
        70,
        "H=Handeingabe. CE EN 13242. " + calibration("kalk") + " " + terms("terminal", 2, cancelling=True),
        6.5,
    )
    s.sign_lines([5, 80], y + 15, 7.5, driver="Fahrer")
    s.sign_lines([5, 80], y + 35, 7.5, recipient="Besteller / Beauftragter")
    barcode(p, 15, y + 44, 50, 7)
    s.cut(y + 72)
    return s


SUPPLIER = Supplier(
    key="kalkofen",
    name="Kalkwerk Müser Höhe GmbH",
    address="Kalkofenweg 3, 36137 Müs",
    layouts=[office, terminal],
    goods={"Schottertragschicht 0/45": "Schottertragschicht 0/56"},
    first=61000,
    step=50,
)
