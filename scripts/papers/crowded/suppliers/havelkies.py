"""A gravel pit's upright A5, needled into a form with its captions in a column. Two pits use it."""

from ..sheet import Sheet
from ..small_print import imprint
from ..trips import Supplier, Trip
from .region_havel import HAVEL, SCALE_NOTE


def draw(t: Trip) -> Sheet:
    s = Sheet(148, 210, t.dice(), "typewriter", 10.5, form_face="sans", ink=(30, 80, 140), printer="needle")
    f, p, (tare, gross, net, today, _) = s.form, s.out, t.tonnes()
    f.text(13, 15, t.by.name, 15, bold=True)
    f.text(13, 20, f"{t.by.address} · Nassgewinnung und Aufbereitung", 7.5)
    f.text(13, 32, "Lieferschein", 14, bold=True)
    s.cells([48, 82, 116, 139], 23, 36, f"Nummer={t.number}|vom={t.left:%d.%m.%Y}|Uhr={t.left:%H:%M}")
    f.grid([13, 40, 139], range(38, 87, 8))
    f.table([14], 43, "Firma\nBauobjekt\nErzeugnis\nKfz / Anhänger\nKunde / Vertrag\nMitteilung", 8, 8)
    for at, text in enumerate(
        [t.customer, t.site, t.goods, f"{t.plate} / {t.trailer}", f"{t.customer_no} / {t.order}", t.remark]
    ):
        p.text(43, 43.3 + 8 * at, text, fit=93)
    f.grid([13, 40, 70, 108], range(89, 117, 9))
    f.table([14], 94.5, "Gesamtmasse\nLeermasse\n*Liefermasse", 8.5, 9)
    p.table(
        [44, -97, 99],
        95,
        f"W {t.alibi[1]}|{gross} t\n{t.mark('Eingabe', f'W {t.alibi[0]}')}|{tare} t|{t.mark()}\n|*{net} t",
        step=9,
    )
    f.ce_label((111, 89, 139, 116), "0790\n05\nEN 12620\nEN 13139")
    s.taken.append((13, 23, 139, 116))  # the rules are too close for a legible note
    p.text(16, 122, f"Objekt heute: {t.load} Tour(en), {today} t", 9.5)
    f.paragraph(13, 128, 126, SCALE_NOTE + t.terms(6), 6.3)
    s.sign_boxes(
        [13, 52, 91, 139], 155, 179, 7, operator="Waage", driver="Kraftfahrer", recipient="Abnahme durch Besteller"
    )
    f.text(13, 203, imprint(t.by.key), 6)
    return s


SUPPLIER = Supplier(
    key="havelkies", name="Havelländer Kieswerke GmbH", address="Am Baggersee 1, 14798 Fohrde", layouts=[draw],
    goods={"Kiessand 0/32": "Kiessand 0/16", "Filterkies 8/16": "Filterkies 2/8"}, first=190300, region=HAVEL,
)  # fmt: skip
