"""Transportbeton on A4: the load in a sentence, the batch record for the whole of it, signed on a pad."""

from ...furniture import tick_box
from ...spelling import figure, tonnes
from ..sheet import Sheet
from ..small_print import imprint
from ..trips import Supplier, Trip
from .region_havel import HAVEL


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 297, t.dice(), "wide", 8.5)
    p = s.out
    p.band((16, 10, 196, 22), t.by.name, (70, 80, 95), 15)
    p.text(18, 27, f"{t.by.address} · Werk 2 · Prüfstelle 03321 5550-90", 7.5)
    p.text(18, 38, "Elektronischer Betonlieferschein", 12, bold=True)
    p.text(194, 38, f"Nr. {t.number}", 12, bold=True, align="r")
    y = p.table([18, 42, 122, -194], 47, f"""Kunde|{t.customer}|Herstelldatum|{t.left:%d.%m.%Y}
                Baustelle|{t.site}|Mischende|{t.left:%H:%M}\nBauteil|Bordfundament|Mischfahrzeug|{t.plate}
                Abruf|{t.order} / {t.customer_no}|Verarbeitbar bis|{t.after(90)}\n{t.remark and "Info|" + t.remark}""", step=5)  # fmt: skip
    p.box(16, y, 196, y + 18)
    p.table([19, 66], y + 7, f"*Menge {tonnes(t.net)} m³|*Beton {t.goods}", 12)
    p.table([19, 66], y + 14, f"Sorte {t.article}|Konsistenz F1, Dmax 16, Chloridklasse 0,40, langsame Entwicklung", 8)
    p.text(18, y + 24, f"Abruf 55,00 m³, davon ausgeliefert {tonnes(t.today)} m³ in {t.load} Fahrt(en)")
    rows = []
    for name, kg in (
        ("Sand 0/2", 790),
        ("Kies 2/8", 430),
        ("Kies 8/16", 720),
        ("CEM II/A-LL 32,5 R", 230),
        ("Wasser", 140),
    ):
        due, off = kg * t.net // 1000, s.dice.randint(-12, 12)
        rows.append(f"{name}|{kg}|{figure(due)}|{figure(due + off)}|{off:+}")
    y = p.listing([19, -92, -128, -164, -193], y + 33, "\n".join(["Ausgangsstoff|kg/m³|Soll kg|Ist kg|Abw.", *rows]))
    tick_box(p, 19, y + 3, "Wasser auf Kundenwunsch zugegeben", False)
    tick_box(p, 110, y + 3, "Entladung über Rutsche", True)
    y = p.paragraph(
        18, y + 11, 176, "Enthält Zement, reizt Haut und Augen. Nachbehandlung nach DIN 1045-3. " + t.terms(9), 6.5
    )
    s.sign_boxes(
        [18, 106, 194], y + 4, y + 32, 7.5, driver=f"Fahrer: {t.driver}", recipient="Für den Kunden gezeichnet"
    )
    p.centred(287, imprint(t.by.key), 6.5)
    return s


SUPPLIER = Supplier(
    key="markbeton", name="Mark Transportbeton Nauen GmbH", address="Zu den Luchbergen 21, 14641 Nauen", layouts=[draw],
    goods={"C12/15 X0": "C16/20 X0"}, first=2207100, scale="concrete", signing="tablet", region=HAVEL,
)  # fmt: skip
