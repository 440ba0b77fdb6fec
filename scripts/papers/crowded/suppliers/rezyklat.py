"""A recycling yard with two layouts: an upright A5 letterhead, and a wide thermal label from the second gate."""

from ...furniture import matrix_code, tick_box
from ..region import CUSTOMER
from ..sheet import Sheet
from ..small_print import calibration, imprint, terms
from ..trips import Supplier, Trip


def yard(t: Trip) -> Sheet:
    s = Sheet(148, 210, t.dice(), "typewriter", 9, form_face="wide", ink=(30, 110, 70))
    f, p, (tare, gross, net, today, _) = s.form, s.out, t.tonnes(3)
    f.arc(19, 16, 6, 2.2, 30, 330)
    f.text(29, 15, t.by.name, 11, bold=True)
    f.text(29, 20, f"{t.by.address} · Entsorger-Nr. F65T00412", 6.5)
    f.band((12, 26, 139, 32), "AUSGANGSSCHEIN", s.ink, 10)
    s.cells(
        [12, 48, 84, 112, 139],
        32,
        42,
        f"Anlieferer- / Kunden-Nr.={t.customer_no}|Beleg=*{t.number}|vom={t.left:%d.%m.%y}|Bestellung={t.order}",
    )
    s.cells([12, 84, 139], 42, 52, f"Verwender={CUSTOMER}|Beförderer={t.haulier}")
    s.cells([12, 100, 139], 52, 62, f"Einbaustelle={t.site}|Kfz={t.plate}")
    s.cells([12, 100, 139], 62, 72, f"Ersatzbaustoff=*{t.goods}|Prüfzeugnis=25-0187")
    tick_box(f, 13, 78, "Abholung", True, 7)
    tick_box(f, 44, 78, "frei Bau", False, 7)
    tick_box(f, 74, 78, "Barverkauf", False, 7)
    tick_box(f, 108, 78, "Rückware", False, 7)
    s.cells(
        [12, 54, 96, 139],
        82,
        94,
        f"Bruttomasse={gross} t B|Taramasse={tare} t {t.mark('PT', 'T')}|Nettomasse=*{net} t N",
        11,
    )
    s.cells(
        [12, 54, 96, 139],
        94,
        103,
        f"Uhrzeit / Eichspeicher={t.left:%H:%M} / {t.alibi[1]}|Uhrzeit / Eichspeicher={t.came:%H:%M} / {t.tare_alibi()}|Tagesabgabe={today} t",
        8,
    )
    p.text(13, 108, t.remark, 8)
    f.paragraph(
        12,
        114,
        127,
        "PT = Taraeingabewert. Güteüberwacht nach ErsatzbaustoffV, Klasse RC-1. "
        + calibration("rc")
        + " "
        + terms("rc", 5),
        5.5,
    )
    s.sign_boxes([12, 75, 139], 140, 160, 6, operator="Inverkehrbringer", driver="Beförderer")
    s.sign_boxes([12, 75, 139], 160, 180, 6, recipient="Verwender / Empfänger", client="Bauaufsicht des AG")
    s.cells([12, 75], 180, 191, "OZ laut Leistungsverzeichnis")
    s.oz_field = (12, 181, 75, 191)
    f.text(12, 203, imprint("rc"), 5.5)
    return s


def gate(t: Trip) -> Sheet:
    s = Sheet(104, 190, t.dice(), "sans", 9, printer="thermal")
    p, (tare, gross, net, today, _) = s.out, t.kg()
    p.table([6], 10, f"*{t.by.name}\nTor Süd, Waage 2, Max 60 t, e = 20 kg")
    matrix_code(p, 83, 6, 15)
    p.table([6, -98], 28, f"*Ausgang {t.number}|{t.left:%d.%m.%Y}", 12)
    p.rule(6, 98, 31, 0.6)
    y = p.table(
        [6, 28],
        36,
        f"Verwender|{CUSTOMER}\nEinbaustelle|{t.site}\nBestellung|{t.order}\nStoff|*{t.goods}\nKfz / Karte|{t.plate} / 0{t.customer_no}",
    )
    p.rule(6, 98, y - 1, 0.6)
    y = p.table(
        [-32, 34, 44, -98],
        y + 5,
        f"{tare} kg|{t.mark()}|Tara|{t.came:%H:%M}  {t.tare_alibi()}\n{gross} kg||Brutto|{t.left:%H:%M}  {t.alibi[1]}\n*{net} kg||*Netto\n{today} kg||heute",
        11,
        6,
    )
    y = p.paragraph(6, y, 92, calibration("rc") + " " + terms("gate", 3, cancelling=True), 6.5)
    s.sign_boxes([6, 52, 98], y + 1, y + 21, 7, driver="Beförderer", recipient="Verwender")
    s.cut(y + 46)
    return s


SUPPLIER = Supplier(
    key="rezyklat",
    name="Rezyklat Knüllwald GmbH",
    address="Vor dem Scheid 5, 34593 Remsfeld",
    layouts=[yard, gate],
    goods={"Betonrecycling 0/45": "Betonrecycling 0/56"},
    number="A{}",
    first=120400,
)
