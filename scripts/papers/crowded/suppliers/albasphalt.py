"""A group's A4 from its accounts program: goods, freight and toll as items, the weighings below. Two plants use it."""

from ...furniture import barcode
from ..sheet import Sheet
from ..small_print import imprint
from ..trips import Supplier, Trip
from .region_alb import ALB


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 297, t.dice(), "sans", 9)
    p, (tare, gross, net, today, so_far) = s.out, t.tonnes(3)
    p.logo(178, 10, 17, "09407049 59809969", (200, 90, 20))
    p.text(174, 21, t.by.name, 15, bold=True, align="r")
    p.text(20, 43, f"{t.by.name} · {t.by.address}", 6.5)
    p.rule(20, 105, 44)
    p.table([20], 50, t.postal, 10)
    p.text(122, 38, "Liefer- und Wiegeschein", 14, bold=True)
    p.table(
        [122, -195],
        45,
        f"""Belegnummer|*{t.number}
        Belegdatum|{t.left:%d.%m.%Y}
        Debitor|{t.customer_no}
        Kontrakt / vom|40{t.order} / 17.02.2025
        Ihre Bestellung|B-25-0{t.customer_no[:3]}
        Versandart|frei Bau, Zone 4
        Disposition|07381 5550-310""",
    )
    barcode(p, 140, 73, 55, 6)
    y = p.table(
        [20, 50, 122, 150],
        86,
        f"""Warenempfänger|*{t.site}|Zugmaschine|{t.plate}
        Spediteur|{t.haulier}|Auflieger|{t.trailer}
        {t.remark and "Lieferhinweis|" + t.remark}""",
    )
    y = p.listing(
        [21, 32, 54, -178, -194],
        y + 5,
        f"""Pos|Material|Bezeichnung|Menge|ME
        010|{t.article}|*{t.goods}|*{net}|TO
        ||Walzasphalt nach TL Asphalt-StB 07/13, Erstprüfung 24-{t.article[:3]}
        020|90014|Fracht Thermofahrzeug bis 35 km|{net}|TO
        030|90071|Mautumlage|1,000|ST""",
    )
    p.ce_label((148, y + 2, 195, y + 46), f"0788\n13\nEN 13108-1:2006 + AC:2008\nLeistungserklärung {t.article}-3\n"
               "Temperatur 140 bis 180 °C\nHohlraumgehalt Vmax 7,0\nBindemittel Bmin 4,2", 6.5)  # fmt: skip
    y = p.listing(
        [21, 45, 67, 83, -130, -141],
        y + 6,
        f"""Verwiegung|Datum|Zeit|Alibi-Nr.|Gewicht|Kz.
        Tara|{t.came:%d.%m.%y}|{t.came:%H:%M}|{t.tare_alibi()}|{tare} t|{t.mark()}
        Brutto|{t.left:%d.%m.%y}|{t.left:%H:%M}|{t.alibi[1]}|{gross} t
        *Netto||||*{net} t""",
        5.5,
    )
    y = p.table([21, -130], y + 3, f"Tagesleistung ({t.load}. Fuhre)|{today} t\nKontrakt abgerufen|{so_far} t\n"
                "Kontraktmenge|1.850,000 t", 8.5)  # fmt: skip
    note = "Messwerte aus frei programmierbarer Zusatzeinrichtung. Die geeichten Messwerte können eingesehen werden. "
    y = p.paragraph(20, y + 12, 175, note + "PT: gespeicherte Tara. " + t.terms(7), 7)
    s.sign_boxes(
        [20, 72, 124, 195],
        y + 4,
        y + 27,
        7,
        operator=f"Verwogen: {t.weigher}",
        driver="Frachtführer",
        recipient="Ware ordnungsgemäß erhalten (Kunde)",
    )
    p.text(20, y + 34, "Ankunft ________ Uhr     Abfahrt ________ Uhr     Temperatur bei Anlieferung ________ °C", 8)
    p.rule(20, 195, 278)
    p.table([20, -195], 282, f"{imprint(t.by.key)}|Seite 1 von 1\nSitz der Gesellschaft: Ulm|ZLF2 / 0310", 6.5)
    return s


SUPPLIER = Supplier(
    key="albasphalt",
    name="Alb-Asphalt Zwiefalten GmbH",
    address="Tobeltal 4, 88529 Zwiefalten",
    layouts=[draw],
    goods={"AC 22 T S 50/70": "AC 22 T N 50/70", "SMA 8 S 25/55-55": "SMA 5 S 25/55-55"},
    first=81340000,
    region=ALB,
)
