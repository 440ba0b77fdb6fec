"""A quarry's green set with the weights side by side, needled in. One foreman signs them all."""

from ...furniture import tick_box
from ..sheet import Sheet
from ..trips import Supplier, Trip
from .region_alb import ALB


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 152, t.dice(), "typewriter", 10.5, form_face="narrow", ink=(20, 95, 60), printer="needle")
    f, p, (tare, gross, net, today, _) = s.form, s.out, t.tonnes()
    f.text(16, 15, t.by.name, 19, bold=True, face="times")
    f.text(16, 20, f"Schotter · Splitte · Düngekalk · {t.by.address} · Tel. 07388 5550-0", 8)
    f.ce(128, 9)
    f.text(126, 20, "0788-CPR-0412", 6)
    f.text(150, 12, "LIEFERSCHEIN", 15, bold=True)
    f.text(150, 20, "Nr.", 11)
    p.text(161, 20.5, t.number, 12, bold=True)
    s.cells([16, 104], 25, 53, "Firma / Herrn / Frau")
    p.table([21], 35, t.postal, step=5.5)
    s.cells([104, 140, 166, 202], 25, 39, f"Datum={t.left:%d.%m.%Y}|Uhrzeit={t.left:%H:%M}|Kunden-Nr.={t.customer_no}")
    s.cells([104, 146, 202], 39, 53, f"Pol. Kennzeichen={t.plate}|Fuhrunternehmer={t.haulier}")
    s.cells([16, 104, 130, 202], 53, 66, f"Bauvorhaben={t.site}|Art.-Nr.={t.article}|Körnung / Material={t.goods}")
    f.box(110, 68, 158, 90, (222, 238, 226))
    f.grid([16, 63, 110, 158, 202], [68, 74, 90])
    f.table([18, 65, 112, 160], 72.3, "Gesamtgewicht (Brutto)|Leergewicht (Tara)|*Ladegewicht (Netto)|Tagessumme", 9)
    p.table([22, 69, 118, 166], 81, f"{gross} t|{tare} t {t.mark()}|*{net} t|{today} t", 12)
    p.table([22, 69, 166], 87, f"Nr {t.alibi[1]}|{t.tare_alibi() and 'Nr ' + t.tare_alibi()}|{t.load} Fuhre(n)", 9)
    for x, label in ((16, "frei Baustelle"), (46, "ab Werk"), (68, "bar")):
        tick_box(f, x, 96, label, False, 8)
    p.text(92, 96.5, t.remark, 9)
    note = "Güteüberwacht nach TL G SoB-StB. Geeichte Waage mit frei programmierbarer Zusatzeinrichtung; die geeichten "
    f.paragraph(16, 103, 186, note + "Werte sind einsehbar. PT = Tara nicht gewogen. " + t.terms(6), 6.5)
    s.sign_lines([16, 74, 132, 207], 137, 8, driver="Fahrer", operator="Waagmeister", recipient="Empfang bescheinigt")
    s.underprint(7, 76, "Blatt 1 weiß: Kunde · Blatt 2 gelb: Fuhrmann · Blatt 3 rosa: Werk", 6.5, 90, s.ink)
    return s


SUPPLIER = Supplier(
    key="jurakalk",
    name="Jurakalk Schotterwerk Herrle",
    address="72539 Pfronstetten",
    layouts=[draw],
    goods={"KFT-Gemisch 0/45": "KFT-Gemisch 0/32", "Vorsiebmaterial 0/16": "Vorsiebmaterial 0/11"},
    first=374000,
    signing="foreman",
    region=ALB,
)
