"""A pit with two layouts: one ticket above its copy on A4, and a till's needle roll with dotted leaders."""

from ...furniture import dots
from ..sheet import Sheet
from ..trips import Supplier, Trip
from .region_coast import COAST

_NOTE = "Waage geeicht. Frei programmierbare Zusatzeinrichtung, geeichte Werte einsehbar. PT=Speichertara. "


def twice(t: Trip) -> Sheet:
    s = Sheet(210, 297, t.dice(), "slab", 8.5)
    p, (tare, gross, net, today, so_far) = s.out, t.tonnes()
    for top, whose in ((0, "Exemplar Kunde"), (148, "Exemplar Spedition")):
        p.table([14], top + 14, f"*{t.by.name}", 14)
        p.text(14, top + 19, f"{t.by.address} · Inh. K. Suhr · Funk 0175 5550 661", 7)
        p.table([-198], top + 13, f"*Ausgangswiegung\n{whose}", 9)
        s.cells([14, 56, 92, 122, 160, 198], top + 23, top + 34,
                f"Schein=*{t.number}|Tag={t.left:%d.%m.%Y}|Zeit={t.left:%H:%M}|Kfz-Kennz.={t.plate}|Kd.-Konto={t.customer_no}")  # fmt: skip
        p.table([14, 36], top + 41, f"Kunde:|{t.customer}\nObjekt:|{t.site}\nSchüttgut:|*{t.goods}\nSpedition:|{t.haulier}\n"
                f"{t.remark and 'Notiz:|' + t.remark}", step=5.5)  # fmt: skip
        p.box(120, top + 37, 198, top + 66)
        p.table([123, 148, -184, 187], top + 44, f"""Ausfahrt|[{t.alibi[1]}]|{gross} t|B
                Einfahrt|{t.tare_alibi() and f"[{t.alibi[0]}]"}|{tare} t|{t.mark("PT", "T")}""", 9.5, 6)  # fmt: skip
        p.rule(123, 195, top + 54)
        p.table([123, -184, 187], top + 61, f"*Menge|*{net} t|N", 11)
        p.text(120, top + 71, f"Objekt heute {today} t, seit Beginn {so_far} t", 7.5)
        p.ce(14, top + 68, 5)
        p.text(25, top + 72, f"EN 13242 · System 2+ · Sortenverzeichnis Nr. {t.article}", 7)
        p.paragraph(14, top + 79, 184, _NOTE + t.terms(5), 6)
        s.sign_beside("driver", "Fahrer", 14, 90, top + 112)
        s.sign_beside("recipient", "Erhalten (Kunde)", 100, 198, top + 112)
    dots(p, 4, 206, 148)
    return s


def roll(t: Trip) -> Sheet:
    s = Sheet(76, 300, t.dice(), "terminal", 9, printer="needle")
    p, (tare, gross, net, today, _) = s.out, t.tonnes()
    y = p.centred(14, f"*{t.by.name}\n{t.by.address}\n{'=' * 33}\n*AUSGANGSWIEGUNG")
    pairs = [
        ("Schein", t.number), ("Tag", f"{t.left:%d.%m.%Y}"), ("Zeit", f"{t.left:%H:%M}"), ("Kfz", t.plate),
        ("Konto", t.customer_no), (f"Ausfahrt [{t.alibi[1]}]", f"{gross} t B "),
        (f"Einfahrt [{t.tare_alibi()}]", f"{tare} t {t.mark('PT', 'T ')}"), ("Menge", f"{net} t N "), ("heute", f"{today} t   "),
    ]  # fmt: skip
    rows = [f"{label} {'.' * (31 - len(label + value))} {value}" for label, value in pairs]
    rows[5:5] = [t.customer, "Objekt:", f"~{t.site}", "Schüttgut:", f"*~{t.goods}", "-" * 33]
    y = p.table([6], y + 2, "\n".join([*rows, "=" * 33]), step=4.6)
    y = p.paragraph(6, y, 64, _NOTE + "CE EN 13242. Es gelten unsere AGB.", 8)
    p.table([6], y + 3, "Erhalten (Kunde):")
    p.table([6], y + 18, "." * 33)
    s.fields.append(("recipient", (6, y + 6, 68, y + 18)))
    s.cut(y + 46)
    return s


SUPPLIER = Supplier(
    key="kiesgrube",
    name="Kiesgrube Suhr e.K.",
    address="Ausbau 2, 17506 Gribow",
    layouts=[twice, roll],
    goods={"Füllsand 0/4": "Füllsand 0/1"},
    first=8200,
    region=COAST,
)
