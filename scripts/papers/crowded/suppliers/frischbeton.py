"""Transportbeton with two layouts: a landscape A5 from the batching computer, and the same twice on A4 in typewriter type."""

from ...spelling import tonnes
from ..region import CUSTOMER
from ..sheet import Sheet
from ..small_print import imprint, terms
from ..trips import Supplier, Trip


def batched(t: Trip) -> Sheet:
    s = Sheet(210, 148, t.dice(), "sans", 8.5)
    p, (_, _, load, today, _) = s.out, t.tonnes()
    p.table([12, -200], 13, f"*{t.by.name}|*Betonlieferschein {t.number}", 12)
    p.table([12, -200], 18, f"{t.by.address}|{t.left:%d.%m.%Y}, beladen {t.left:%H:%M}", 8.5)
    p.grid([12, 112, 200], [21, 52, 88])
    p.table(
        [14, 36],
        26,
        f"Kunde|{t.customer_no} {CUSTOMER}\nLieferstelle|*{t.site}\nDisposition|{t.order}, Fuhre {t.load}\nMischer|{t.plate}, Trommel 9 m³\n{t.remark and 'Text|' + t.remark}",
        step=5,
    )
    p.table([114, -197], 27, f"*Liefermenge|*{load} m³", 12)
    p.table(
        [114, -197],
        34,
        f"Auftragsmenge|64,00 m³\nSumme geliefert|{today} m³\nMindermenge (Fracht)|{tonnes(max(0, 7500 - t.net))} m³\nLadegewicht ca.|{tonnes(t.net * 236 // 1000 * 10)} t",
        step=5,
    )
    p.table(
        [14, 44],
        57,
        f"Beton|*{t.goods}\nSortenschlüssel|{t.article}\nKonsistenz, Korn|F3, D 16, WA\nLuftgehalt|4,5 Vol.-%\nPrüfalter|28 Tage\nÜberwachung|Klasse 2, Ü nach DIN 1045-2",
        step=5,
    )
    mix = {"0/2": 690, "2/16": 1120, "CEM I 42,5 R": 350, "Wasser": 165}
    rows = [f"{name}|{kg * t.net // 1000}|{kg * t.net // 1000 + s.dice.randint(-9, 9)}" for name, kg in mix.items()]
    p.table([114, -170, -197], 57, "\n".join([f"*Einwaage {t.alibi[0]}|*Soll kg|*Ist kg", *rows]), step=5)
    p.paragraph(12, 92, 188, terms("frisch", 6, cancelling=True), 6)
    s.sign_lines(
        [12, 72, 132, 205],
        126,
        operator="Werk",
        recipient="Abnehmer, Name in Druckschrift und Unterschrift",
        driver="Fahrer",
    )
    p.text(12, 142, imprint("frisch"), 6)
    return s


def doubled(t: Trip) -> Sheet:
    s = Sheet(210, 297, t.dice(), "typewriter", 9.5)
    p, (_, _, load, today, _) = s.out, t.tonnes()
    for top, copy in ((0, "Ausfertigung Abnehmer (Original)"), (148, "Ausfertigung Werk (Kopie)")):
        y = p.table(
            [18, 122],
            top + 14,
            f"""*{t.by.name}|{copy}
            Ersatzanlage Mobil 1|*LIEFERSCHEIN-NR. {t.number}
            {"_" * 87}
            ~
            Abnehmer : {CUSTOMER}|Datum    : {t.left:%d.%m.%Y}
            Baustelle: {t.site}|Mischende: {t.left:%H:%M}
            Fahrzeug : {t.plate}|Kunde    : {t.customer_no}
            Rezept   : {t.article}|Dispo    : {t.order}
            ~
            *{load} cbm  {t.goods}|kumuliert: {today} cbm
            F3, Größtkorn 16, CEM I 42,5 R, w/z 0,47|Protokoll: {t.alibi[0]}
            {t.remark}""",
        )
        p.paragraph(18, y + 3, 175, "Überwacht nach DIN 1045-2. " + terms("frisch", 4), 6.5)
        s.sign_beside("driver", "Fahrer", 18, 90, top + 115)
        s.sign_beside("recipient", "Abnehmer", 104, 193, top + 115)
    p.text(105, 148, "- " * 48, align="m")
    return s


SUPPLIER = Supplier(
    key="frischbeton",
    name="Frischbeton Richelsdorf KG",
    address="Hüttenstraße 3, 36208 Wildeck",
    layouts=[batched, doubled],
    goods={"C30/37 XD1 XF2": "C30/37 XD1 XF4"},
    first=46200,
    scale="concrete",
)
