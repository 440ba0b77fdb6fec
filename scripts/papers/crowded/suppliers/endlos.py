"""An old plant control that needles everything, captions too, in capitals on green-barred fanfold paper."""

from ..region import CUSTOMER
from ..sheet import Sheet
from ..trips import Supplier, Trip


def draw(t: Trip) -> Sheet:
    s = Sheet(240, 152, t.dice(), "terminal", 10, printer="needle")
    f, p, (tare, gross, net, today, so_far) = s.form, s.out, t.tonnes()
    for y in range(8, 146, 25):
        f.box(14, y, 226, y + 12.5, (226, 242, 228))
    for y in range(12):
        for x in (6, 234):
            f.arc(x, 6.4 + 12.7 * y, 1, 2)
    y = p.table(
        [19, 150],
        13,
        f"""*{t.by.name.upper()}|*VERLADESCHEIN  {t.number}
        {t.by.address.upper()}|VOM {t.left:%d.%m.%y}  SEITE 01
        {"=" * 95}
        ABNEHMER  {t.customer_no} {CUSTOMER.upper()}|AUFTR.  {t.order}/01
        EINBAUORT 00412 {t.site.upper()}|LKW     {t.plate}
        MISCHGUT  {t.article} {t.goods}|SILO {s.dice.randint(1, 4)}  CHARGE {t.alibi[0] + 7000}
        {t.remark and "TEXT      " + t.remark.upper()}
        {"-" * 95}
        EINFAHRT {t.came:%H:%M}  PROT {t.tare_alibi():5}   <{tare} t> {t.mark("PT", "T")}|BESTELLT      250,00 t
        AUSFAHRT {t.left:%H:%M}  PROT {t.alibi[1]}   <{gross} t> G|TAG/{t.load:02} LKW {today:>9} t
        *{"~" * 16}GELADEN       {net} t  N|AUFLAUFEND {so_far:>9} t
        {"-" * 95}""",
        step=4.6,
    )
    y = p.table(
        [19],
        y,
        """WERTE IN < > AUS GEEICHTER WAAGE, IM PROTOKOLLSPEICHER EINSEHBAR. PT=FESTTARA
        AUSDRUCK AUS FREI PROGRAMMIERBARER ZUSATZEINRICHTUNG. CE 0913 EN 13108-1 LE 22/07
        STORNIERUNG NUR BIS 12 UHR DES VORTAGES. ES GELTEN UNSERE LIEFERBEDINGUNGEN.""",
        9,
    )
    for x, role, caption in (
        (19, "operator", "ANLAGE"),
        (88, "recipient", "UEBERNOMMEN"),
        (157, "driver", "TRANSPORTEUR"),
    ):
        p.table([x], y + 19, f"{'.' * 28}\n{caption}")
        s.fields.append((role, (x, y + 8, x + 59, y + 19)))
    return s


SUPPLIER = Supplier(
    key="endlos",
    name="Schwarzdecken Vogelsberg GmbH",
    address="Anlage 3, 36341 Lauterbach",
    layouts=[draw],
    goods={"AC 32 T N 70/100": "AC 32 T L 70/100"},
    number="{:06}",
    first=47000,
)
