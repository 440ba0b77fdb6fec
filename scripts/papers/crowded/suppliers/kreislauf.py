"""A recycling yard's A4 in the numbered sections of the Ersatzbaustoffverordnung, with the weighing as one of them."""

from ...furniture import tick_box
from ...page import GREY
from ..sheet import Sheet
from ..trips import Supplier, Trip
from .region_alb import ALB


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 297, t.dice(), "times", 10.5)
    p, (tare, gross, net, today, so_far) = s.out, t.kg("")
    p.centred(p.centred(17, f"*{t.by.name}", 16), "Entsorgungsfachbetrieb nach § 56 KrWG · Betriebsnummer H41500327", 8)
    p.table([20, -192], 34, f"*Wiege- und Lieferschein Nr. {t.number}|Münsingen, den {t.left:%d.%m.%Y}", 12)
    p.text(20, 39, "zugleich Lieferschein nach § 25 Ersatzbaustoffverordnung", 8.5)
    tick_box(p, 140, 40, "Eingang", False, 9)
    tick_box(p, 168, 40, "Ausgang", True, 9)
    sections = {
        "Inverkehrbringer": f"Anschrift|{t.by.address}|Telefon|07381 5550-77",
        "Mineralischer Ersatzbaustoff": f"Bezeichnung|*{t.goods}|Sorte|{t.article}\n"
        "Abfallschlüssel|17 01 01 Beton|Prüfzeugnis|24/1187 vom 06.11.2024",
        "Abnehmer und Einbauort": f"Verwender|{t.customer}|Kundennr.|{t.customer_no}\n"
        f"Baumaßnahme|{t.site}|Auftragsnr.|{t.order}\n{t.remark and 'Bemerkung|' + t.remark}",
        "Beförderer": f"Firma|{t.haulier}|Kennzeichen|{t.plate}",
        "Abgegebene Menge": f"""Wägung leer|{tare} kg {t.mark("(Handeingabe)")}|{t.came:%H:%M} Uhr|Ident {t.tare_alibi() or "-"}
        Wägung voll|{gross} kg|{t.left:%H:%M} Uhr|Ident {t.alibi[1]}
        *Nettomasse|*{net} kg|heute|{today} kg
        ||Maßnahme|{so_far} kg""",
    }
    y = 46.0
    for at, (title, rows) in enumerate(sections.items(), 1):
        p.box(20, y, 192, y + 6, GREY)
        p.text(22, y + 4.3, f"{at}.  {title}", bold=True)
        top, y = y, p.table([27, 58, 122, 148], y + 11, rows, step=5.3) - 2
        p.box(20, top, 192, y)
    note = (
        "Die Waage (Max 60 t, d = 20 kg) ist geeicht bis Ende 2026. Die Werte stammen aus einer frei programmierbaren "
    )
    note += "Zusatzeinrichtung, die geeichten Werte können eingesehen werden. Der Verwender bewahrt diesen Schein auf. "
    y = p.paragraph(20, y + 6, 172, note + t.terms(6), 7.5)
    s.sign_beside("operator", "Inverkehrbringer:", 20, 100, y + 15, 9.5)
    s.sign_beside("driver", "Beförderer:", 108, 192, y + 15, 9.5)
    s.sign_beside("recipient", "Annahme auf der Baustelle bestätigt:", 20, 150, y + 36, 9.5)
    p.table([20, -192], 284, f"Formular EBV-7, Stand 01.08.2023|Bediener: {t.weigher}", 7)
    if t.cancelled != "watermark":
        s.underprint(105, 120, "ORIGINAL", 70, 35, (230, 230, 230))
    return s


SUPPLIER = Supplier(
    key="kreislauf",
    name="Baustoffkreislauf Münsingen GmbH",
    address="Hopfenburg 30, 72525 Münsingen",
    layouts=[draw],
    goods={"Betonrecycling RC-1 0/45": "Betonrecycling RC-2 0/45"},
    number="2025-{:05}",
    first=6200,
    region=ALB,
)
