"""A mixing plant's A4 in grey panels, and the roll that its self-service terminal prints."""

from ...furniture import matrix_code
from ..sheet import Sheet
from ..small_print import imprint
from ..trips import Supplier, Trip
from .region_havel import HAVEL, SCALE_NOTE


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 297, t.dice(), "source", 10.5)
    p, (tare, gross, net, today, so_far) = s.out, t.kg()
    p.text(18, 20, t.by.name, 19, bold=True, face="geometric", colour=(20, 105, 70))
    p.text(18, 26, f"{t.by.address} · Werk 214 · Disposition 03385 5550-12", 8.5)
    matrix_code(p, 178, 11, 17)
    p.listing([19, 66, 98, 124, 160, -194], 38, f"""Lieferschein-Nr.|Lieferdatum|Uhrzeit|Auftrags-Nr.|Kunden-Nr.|Fuhre
              *{t.number}|{t.left:%d.%m.%Y}|{t.left:%H:%M}|{t.order}|{t.customer_no}|{t.load}""", 6)  # fmt: skip
    p.listing([19, -100], 55, f"*Rechnungsempfänger\n{t.postal}")
    p.listing([108, -194], 55, f"*Lieferort\n{t.site}\nKfz {t.plate}, {t.haulier}\n{t.remark}")
    p.listing([19, -100], 82, f"""*Asphaltmischgut\n*{t.goods}\nSorten-Nr.|{t.article}\nErstprüfung|EP {t.article[1:]}/24
              Asphaltgranulat|30 M.-%\nTemperatur|{s.dice.randint(152, 172)} °C""")  # fmt: skip
    p.listing([108, 135, -186, -194], 82, f"""*Verwiegung|Protokoll\nTara|{t.mark("gespeichert", str(t.alibi[0]))}|{tare} kg|{t.mark()}
              Brutto|{t.alibi[1]}|{gross} kg\n*Netto||*{net} kg\nTagesleistung||{today} kg\nAuftrag kumuliert||{so_far} kg""")  # fmt: skip
    p.ce_label((18, 116, 50, 144), "0992\n09\nEN 13108-1:2006\nSystem 2+", 6.5)
    p.paragraph(55, 119, 140, SCALE_NOTE + t.terms(9), 7.5)
    s.sign_beside("operator", f"Gewogen ({t.weigher}):", 18, 102, 168)
    s.sign_beside("driver", "Fahrer:", 110, 195, 168)
    s.sign_beside("recipient", "Auf der Baustelle angenommen:", 18, 135, 192)
    s.underprint(105, 240, "KUNDENBELEG", 44, 18, (222, 222, 222))
    p.centred(286, imprint(t.by.key), 7.5)
    return s


def roll(t: Trip) -> Sheet:
    s = Sheet(104, 300, t.dice(), "terminal", 8.5, printer="thermal")
    p, (tare, gross, net, today, _) = s.out, t.kg(" ")
    p.centred(12, f"*{t.by.name}\n{t.by.address}\nSB-Terminal Ausfahrt\n*Lieferschein {t.number}", 10)
    y = p.table([7, 30], 35, f"""Gedruckt|{t.left:%d.%m.%Y %H:%M}\nKarte / Kfz|0{t.article[:3]} / {t.plate}\nKunde|{t.customer}
                Lieferort|{t.site}\nMischgut|*{t.goods}\n{t.remark}\n{"=" * 49}""", step=4.6)  # fmt: skip
    y = p.table([7, 30, -88, 90], y + 1, f"""Brutto|<{t.alibi[1]}>|{gross} kg\nTara|{t.mark("", f"<{t.alibi[0]}>")}|{tare} kg|{t.mark()}
                *Netto||*{net} kg\nTagesleistung||{today} kg""", 10, 5.5)  # fmt: skip
    y = p.paragraph(7, y + 2, 90, "CE 0992, EN 13108-1. " + SCALE_NOTE + t.terms(4), 6.5)
    s.sign_lines([7, 48, 102], y + 19, driver="Fahrer", recipient="Annahme Baustelle")
    s.cut(y + 50)
    return s


SUPPLIER = Supplier(
    key="rhinasphalt", name="Rhinluch Mischwerke GmbH", address="Gewerbering 6, 14662 Friesack", layouts=[draw, roll],
    goods={"AC 16 T D 70/100": "AC 16 T L 70/100", "AC 11 D N 50/70": "AC 11 D S 50/70"}, number="214-{}", first=50800,
    region=HAVEL,
)  # fmt: skip
