"""A quarry with two layouts: two upright halves on a landscape A4, and a slip needled on plain paper."""

from ...furniture import dots
from ..sheet import Sheet
from ..trips import Supplier, Trip
from .region_naab import NAAB, SCALE_NOTE


def halves(t: Trip) -> Sheet:
    s = Sheet(297, 210, t.dice(), "sans", 9)
    p, (tare, gross, net, today, so_far) = s.out, t.tonnes()
    for x, whose in ((12, "1. Ausfertigung"), (160, "2. Ausfertigung")):
        p.logo(x, 9, 13, "03306093 04949909", (90, 95, 105))
        p.text(x + 16, 15, t.by.name, 14, bold=True, face="bookman")
        p.text(x + 16, 20, f"{t.by.address} · Tel. 09433 5550-12", 7.5)
        p.table([x, -x - 126], 31, f"*Lieferschein Nr. {t.number}|{whose}", 11.5)
        y = p.table([x, x + 24, x + 86, -x - 126], 39, f"""Firma|{t.customer}|Datum|{t.left:%d.%m.%Y}
                    Bauvorh.|{t.site}|Kd.-Nr.|{t.customer_no}\nAnlieferer|{t.haulier}|Kfz-Nr.|{t.plate}
                    Gestein|*{t.goods}|Auftr.-Nr.|{t.order}\n{t.remark and "Info|" + t.remark}""", step=5)  # fmt: skip
        s.cells(
            [x, x + 42, x + 84, x + 126], y, y + 14, f"Brutto={gross} t|Tara={tare} t {t.mark()}|Netto=*{net} t", 13
        )
        p.table([x + 1, x + 43, x + 85], y + 18, f"""Nr. {t.alibi[1]}, {t.left:%H:%M} Uhr|{t.mark("gespeichert", f"Nr. {t.alibi[0]}, {t.came:%H:%M} Uhr")}|Tag: {today} t
                ||Auftrag: {so_far} t""", 8)  # fmt: skip
        p.ce_label((x, y + 26, x + 28, y + 50), "1497\nEN 13242\nEN 13043\nSorte " + t.article)
        p.paragraph(x + 32, y + 29, 94, SCALE_NOTE + t.terms(7), 6.5)
        s.sign_lines(
            [x, x + 64, x + 131],
            y + 78,
            7.5,
            driver="Unterschrift des Fahrers",
            recipient="Unterschrift des Empfängers",
        )
    p.line(148.5, 4, 148.5, 206, 0.1)
    return s


def slip(t: Trip) -> Sheet:
    s = Sheet(210, 127, t.dice(), "terminal", 11, printer="needle")
    p, (tare, gross, net, today, _) = s.out, t.kg("")
    p.table([16, 126], 14, f"*{t.by.name}|*LIEFERSCHEIN {t.number}\n{t.by.address}|Werk II  {t.left:%d.%m.%Y}")
    p.table([16, 42, 126, 145, -186, 189], 28, f"""Firma|{t.customer}|Brutto|{t.left:%H:%M}|{gross} kg
            Bauvorh.|{t.site}|Tara|{t.came:%H:%M}|{tare} kg|{t.mark()}\nGestein|*{t.goods}|*Netto||*{net} kg
            Kfz-Nr.|{t.plate}|Tagessumme||{today} kg\nKd./Auftr.|{t.customer_no}/{t.order}|Eichsp.|{t.tare_alibi()} {t.alibi[1]}
            {t.remark}""", step=5.5)  # fmt: skip
    dots(s.form, 16, 196, 20.8)
    p.paragraph(16, 65, 180, "CE 1497 EN 13242. " + SCALE_NOTE + t.terms(2), 8.5)
    s.sign_lines([16, 108, 200], 108, 8.5, driver="Fahrer", recipient="Empfänger")
    return s


SUPPLIER = Supplier(
    key="granit", name="Granitwerk Pfreimdtal AG", address="Steinbruchstraße 3, 92536 Stein", layouts=[halves, slip],
    goods={"Granit-Frostschutz 0/56": "Granit-Frostschutz 0/45"}, first=902000, region=NAAB,
)  # fmt: skip
