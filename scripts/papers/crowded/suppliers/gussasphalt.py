"""A print shop's red-numbered set, needled by a mixing plant, with a strip for the client's confirmation and the OZ."""

from ...page import GREY
from ..region import CUSTOMER
from ..sheet import Sheet
from ..small_print import calibration, imprint, terms
from ..trips import Supplier, Trip


def draw(t: Trip) -> Sheet:
    s = Sheet(
        210,
        210,
        t.dice(),
        "terminal",
        10.5,
        form_face="source",
        ink=(50, 50, 55),
        printer="needle",
        paper=(255, 252, 235),
    )
    f, p, (tare, gross, net, today, so_far) = s.form, s.out, t.kg()
    f.logo(14, 9, 17, "00303909 00909202 04747606", (190, 40, 35))
    f.text(35, 17, t.by.name, 17, bold=True)
    f.text(35, 23, f"{t.by.address} · Labor 03695 5550-18", 8)
    f.text(150, 16, "Lieferschein", 13, bold=True)
    f.text(150, 25, f"No {t.number}", 16, face="times", colour=(200, 35, 35))
    f.table([14], 37, "Firma\nBaustelle\nMischgutsorte\nFahrzeug\nBemerkung", 9, 9)
    f.table([142], 37, "Datum\nKd.-Nr.\nRezept\nEDV-Nr.", 9, 9)
    p.table(
        [39, 162],
        36.4,
        f"{CUSTOMER}|{t.left:%d.%m.%Y}\n{t.site}|{t.customer_no}\n{t.goods}|{t.article}\n{t.plate}|{t.order}\n{t.remark}|",
        step=9,
    )
    for y in range(38, 75, 9):
        f.rule(36, 138 if y < 70 else 198, y, 0.15)
        f.rule(158, 198, y, 0.15)
    s.cells(
        [14, 60, 106, 152, 198],
        80,
        94,
        f"Tara (kg)={tare} {t.mark('H')}|Brutto (kg)={gross}|Netto (kg)=*{net}|Tagesleistung (kg)={today}",
        12,
    )
    s.cells(
        [14, 60, 106, 152, 198],
        94,
        105,
        f"gewogen um / Alibi={t.came:%H:%M} {t.tare_alibi()}|gewogen um / Alibi={t.left:%H:%M} {t.alibi[1]}|Temperatur={s.dice.randint(155, 178)} C|Baustelle bisher (kg)={so_far}",
    )
    f.ce(14, 109, 8)
    f.table([14], 121, "1497-CPR-88/4\nEN 13108-1", 6.5)
    f.paragraph(
        36,
        110.5,
        162,
        "Ein H hinter dem Gewicht bedeutet Handeingabe. "
        + calibration("guss")
        + " "
        + terms("guss", 6, cancelling=True),
        6.5,
    )
    s.sign_lines(
        [14, 76, 138, 203],
        148,
        7.5,
        recipient="Einbaukolonne (Auftragnehmer)",
        driver="Kraftfahrer",
        operator="Mischmeister",
    )
    f.box(14, 158, 198, 163, GREY)
    f.text(16, 161.7, "Von der Bauüberwachung auszufüllen", 7.5, bold=True)
    s.cells([14, 70, 126], 163, 181, "Ordnungszahl|Verwendungsstelle")
    s.oz_field = (14, 166, 70, 178)
    s.sign_boxes([126, 198], 163, 181, 6, client="Bestätigt (Auftraggeber)")
    f.text(14, 202, imprint("guss") + " · Satz 3-fach, Aufl. 11/2024", 6.5)
    return s


SUPPLIER = Supplier(
    key="gussasphalt",
    name="Wartburg Asphaltwerke GmbH",
    address="Im Vorwerk 6, 36433 Leimbach",
    layouts=[draw],
    goods={"AC 16 T D 70/100": "AC 16 T L 70/100", "AC 11 D N 50/70": "AC 11 D S 50/70"},
    number="{:06}",
    first=70400,
)
