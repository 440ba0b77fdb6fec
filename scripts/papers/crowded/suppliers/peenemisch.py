"""A mixing plant's upright tractor-feed form, needled in, with the recipe beside the weights."""

from ..hand import Hand
from ..sheet import Sheet
from ..small_print import imprint
from ..trips import Supplier, Trip
from .region_coast import COAST


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 203, t.dice(), "terminal", 10, form_face="sans", ink=(30, 60, 130), printer="needle")
    f, p, (tare, gross, net, today, so_far) = s.form, s.out, t.tonnes(2, ".")
    for y in range(16):
        for x in (5, 205):
            f.arc(x, 6.4 + 12.7 * y, 1, 2)
    f.band((14, 8, 118, 19), t.by.name, size=15)
    f.text(14, 23.5, f"{t.by.address} · Mischmeister 03971 5550-81 · Labor -85", 7.5)
    f.text(124, 12, "Mischgut-Lieferschein", 13, bold=True)
    s.cells([124, 162, 197], 15, 27, f"LS-Nr.=*{t.number}|Lieferdatum={t.left:%d.%m.%y}")
    f.grid([14, 42, 197], range(30, 76, 9))
    f.table([16], 35.5, "Besteller\nEinbaustelle\nMischgutsorte\nFahrzeug\nMitteilung", 8.5, 9)
    p.table(
        [46, 66, 146],
        36,
        f"""{t.customer_no}|{t.customer}|BEST. {t.order}
        0031|{t.site}|ZONE 2
        {t.article}|*{t.goods}|EP 23-{t.article[2:]}
        {t.plate[-2:].strip():0>4}|{t.plate}|{t.driver.upper()}
        {t.remark}""",
        step=9,
    )
    f.grid([14, 36, 58, 82, 124], [79, 85, 94, 103, 113])
    f.table([38, 60, 84], 83.2, "Uhrzeit|Wäge-Nr.|Masse (Tonnen)", 7.5)
    f.table([16], 91, "Brutto\nTara\n*Netto", 10, 9.2)
    p.table([41, 63, -108, 112], 91, f"""{t.left:%H:%M}|{t.alibi[1]}|{gross}
            {t.came:%H:%M}|{t.tare_alibi()}|{tare}|{t.mark("H")}\n||*{net}""", step=9.2)  # fmt: skip
    s.cells([128, 197], 79, 113, "Zusammensetzung laut Erstprüfung, M.-%")
    p.table(
        [132, -192],
        88,
        f"BITUMEN|4.{t.article[1]}\nFUELLER|7.5\nGRANULAT|30.0\nMISCHTEMP. C|{s.dice.randint(158, 174)}",
        9,
        6.5,
    )
    s.cells([14, 58, 102, 146, 197], 116, 128, f"Tagesabruf t=175.00|davon geliefert t={today}|Baustelle gesamt t={so_far}|"
            "Einbautemperatur °C")  # fmt: skip
    if s.dice.random() < 0.5:
        s.jot(Hand(t.crew()[0], t.seed, s.dice), 156, 126, f"{s.dice.randint(142, 165)}°")
    f.ce(14, 133, 7)
    f.table([14], 144, "0913-CPR-2207\nEN 13108-1", 6)
    note = "H = von Hand eingegeben. Messwerte aus frei programmierbarer Zusatzeinrichtung einer geeichten Waage. "
    f.paragraph(36, 134, 161, note + "Geeichte Messwerte können eingesehen werden. Vorsicht, heiß! " + t.terms(7), 6.3)
    s.sign_boxes([14, 70, 126, 197], 160, 185, 7.5, operator="Für die Mischanlage", driver="Zur Beförderung übernommen",
                 recipient="Auf der Baustelle abgenommen")  # fmt: skip
    f.text(14, 194, imprint(t.by.key), 6)
    return s


SUPPLIER = Supplier(
    key="peenemisch",
    name="Peene-Mischwerke Anklam GmbH",
    address="Industriestraße 14, 17389 Anklam",
    layouts=[draw],
    goods={"AC 22 T L 70/100": "AC 22 T N 70/100", "AC 8 D L 70/100": "AC 5 D L 70/100"},
    number="{:07}",
    first=412000,
    region=COAST,
)
