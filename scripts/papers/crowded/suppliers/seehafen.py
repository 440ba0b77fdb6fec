"""A harbour terminal's landscape A5 in German and English, with the weighings as columns. Two terminals use it."""

from ...furniture import barcode
from ..sheet import Sheet
from ..trips import Supplier, Trip
from .region_coast import COAST


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 148, t.dice(), "wide", 8.5)
    p, (tare, gross, net, today, so_far) = s.out, t.kg(" ")
    p.logo(12, 7, 13, "06967929 404585 303505", (20, 60, 120))
    p.table([29], 12, f"*{t.by.name}", 12)
    p.text(29, 17, f"{t.by.address} · UKW Kanal 15", 7)
    p.table([-199], 11, "*WIEGENOTE\nWeight note", 10)
    p.rule(12, 199, 22, 0.5)
    p.table(
        [12, 52],
        28,
        f"""Empfänger / Consignee|{t.customer}
        Lieferstelle / Destination|{t.site}
        Ware / Commodity|*{t.goods}
        Partie / Lot|{t.article} ex MS Hordnes
        Box / Stockpile|{t.article[0]}, Kai Nord
        Lkw / Truck|{t.plate}
        {t.remark and "Hinweis / Remark|" + t.remark}""",
        step=4.5,
    )
    p.table(
        [128, -199],
        28,
        f"*Nr. / No.|*{t.number}\nFreistellung / Release|F{t.order}\nKonto / Account|{t.customer_no}",
        step=4.5,
    )
    barcode(p, 150, 40, 49, 7)
    p.grid([12, 42, 80, 118, 156], [60, 67, 86])
    p.table([-78, -116, -154], 64.7, "*Tara / Tare|*Brutto / Gross|*Netto / Net")
    p.table(
        [14, -78, -116],
        71.5,
        f"""Datum / Date|{t.came:%d.%m.%Y}|{t.left:%d.%m.%Y}
        Zeit / Time|{t.came:%H:%M:%S}|{t.left:%H:%M:%S}
        Speicher / ID|{t.tare_alibi()}|{t.alibi[1]}""",
        step=5.5,
    )
    p.grid([12, 42, 80, 118, 156], [86, 95])
    p.table([14, -78, -116, -154], 92, f"kg|{t.mark()} {tare}|{gross}|*{net}", 11)
    p.ce_label(
        (160, 60, 199, 95),
        f"1111-CPR-0208\nEN 13043, EN 13242\nDoP {t.article}/24\nLA 20 · PSV 54 · F1\nUrsprung: Norwegen",
    )
    p.text(
        12, 100, f"Heute / Today: {t.load} Lkw, {today} kg     Freistellung bisher / Released so far: {so_far} kg", 7.5
    )
    note = (
        "Gewichte einer geeichten Waage, gedruckt von einer frei programmierbaren Zusatzeinrichtung; der Eichspeicher "
    )
    p.paragraph(12, 105, 187, note + "kann eingesehen werden. PT = preset tare. " + t.terms(4), 5.8)
    s.sign_lines([12, 72, 132, 204], 135, 7, operator=f"Wäger / Weigher ({t.weigher})", recipient="Empfänger / Consignee",
                 driver="Fahrer / Driver")  # fmt: skip
    return s


SUPPLIER = Supplier(
    key="seehafen",
    name="Splitt-Terminal Vierow GmbH",
    address="Hafenstraße 1, 17509 Vierow",
    layouts=[draw],
    goods={"Granit-Edelsplitt 2/5": "Granit-Edelsplitt 2/8", "Granitgemisch 0/32": "Granitgemisch 0/22"},
    first=2504000,
    region=COAST,
)
