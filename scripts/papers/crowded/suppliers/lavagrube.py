"""A lava pit's landscape A5 set, needled in, with the weights at the left. One foreman signs them all."""

from ..sheet import Sheet
from ..trips import Supplier, Trip
from .region_eifel import EIFEL, SCALE_NOTE


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 148, t.dice(), "terminal", 10, form_face="geometric", ink=(120, 45, 30), printer="needle")
    f, p, (tare, gross, net, today, _) = s.form, s.out, t.kg("")
    f.logo(12, 7, 15, "0933455463 096399")
    f.text(31, 15, t.by.name, 16, bold=True)
    f.text(31, 20.5, f"Lava · Basalt · Streugut · {t.by.address}", 7.5)
    s.cells([130, 168, 200], 8, 23, f"WIEGEKARTE Nr.={t.number}|vom={t.left:%d.%m.%y}", 11.5)
    rows = [("Voll", f"{gross}", f"{t.left:%H:%M}", t.alibi[1]), ("Leer", f"{tare}{t.mark(' PT')}", f"{t.came:%H:%M}", t.tare_alibi()),
            ("Ladung", f"*{net}", "", "")]  # fmt: skip
    f.grid([12, 30, 66, 87, 108], [27, 33, 44, 55, 66])
    f.table([33, 68, 89], 31.2, "Kilogramm|Uhr|Wäge-Nr.", 7.5)
    for at, (label, mass, time, alibi) in enumerate(rows):
        f.text(14, 40 + 11 * at, label, 9, bold=True)
        p.table([34, 70, 91], 40 + 11 * at, f"{mass}|{time}|{alibi}", 11)
    s.cells([12, 60, 108], 66, 79, f"Fuhren heute={t.load}|zusammen kg={today}")
    s.cells([112, 200], 27, 40, f"Besteller={t.customer_no} {t.customer}")
    s.cells([112, 200], 40, 53, f"Verwendungsstelle={t.site}")
    s.cells([112, 200], 53, 66, f"Körnung / Sorte=*{t.goods}")
    s.cells([112, 156, 200], 66, 79, f"Pol. Kennzeichen={t.plate}|Bestellung={t.order}")
    p.text(14, 85, t.remark, 9)
    f.ce(12, 91)
    f.text(12, 101, "EN 13242", 6)
    f.paragraph(28, 92, 172, SCALE_NOTE + "PT: Leergewicht nicht gewogen. " + t.terms(5), 6)
    s.sign_boxes([12, 78, 139, 200], 112, 136, 7, recipient="Empfang bescheinigt", driver="Fuhrmann", operator="Wieger")
    f.text(12, 141, "weiß: Kunde · gelb: Fuhrunternehmer · rosa: Grube", 6)
    return s


SUPPLIER = Supplier(
    key="lavagrube", name="Lavagrube Rother Kopf KG", address="54570 Kalenborn", layouts=[draw],
    goods={"Lava-Frostschutz 0/45": "Lava-Frostschutz 0/32"}, number="{:06}", first=73000, signing="foreman", region=EIFEL,
)  # fmt: skip
