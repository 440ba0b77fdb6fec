"""A quarry with two layouts: a letter-like A4 with the weights as a sum, and a scale's own card, needled line by line."""

from ..sheet import Sheet
from ..small_print import imprint
from ..trips import Supplier, Trip
from .region_ore import ORE

_NOTE = "Die Gewichte wurden mit geeichter Waage ermittelt und über eine frei programmierbare Zusatzeinrichtung "
_NOTE += "ausgegeben. Einsicht in die geeichten Werte ist möglich. PT bezeichnet eine gespeicherte Tara. "


def letter(t: Trip) -> Sheet:
    s = Sheet(210, 297, t.dice(), "source", 10.5, ink=(75, 65, 50))
    f, p, (tare, gross, net, today, so_far) = s.form, s.out, t.kg()
    f.logo(22, 11, 17, "0932557299")
    f.text(43, 24, t.by.name, 19, bold=True, face="slab")
    f.line(158, 36, 158, 280)
    address = t.by.address.replace(", ", "\n")
    f.table([161], 42, f"*Bruch und Waage\n{address}\nTel. 037320 5550\nFax 037320 5559\n~\n*Verladezeiten\n"
            "Mo-Fr 6:00 - 16:30\nSa 7:00 - 11:00\n~\n*Geschäftsführung\nR. Göhler", 8)  # fmt: skip
    f.ce_label((161, 100, 200, 132), "0790\n09\n0790-CPR-2.3261\nEN 13242, EN 13383-1\nLE 11-2024")
    p.table([22], 48, t.postal)
    p.text(22, 78, f"Lieferschein-Nr. {t.number} vom {t.left:%d.%m.%Y}", 13, bold=True)
    p.text(22, 84, f"zu Auftragsbestätigung Nr. {t.order} vom 12.03.2025, Kunden-Nr. {t.customer_no}", 9.5)
    y = p.table([22, 56], 94, f"""Wir lieferten an|{t.site}\nmit Fahrzeug|{t.plate} ({t.haulier})
                Erzeugnis {t.article}|*{t.goods}\n{t.remark and "Vermerk|" + t.remark}""", step=5.5)  # fmt: skip
    y = p.table([22, 56, 76, -140, 143], y + 4, f"""Bruttogewicht|{t.left:%H:%M} Uhr|Wägung {t.alibi[1]}|{gross} kg
                abzgl. Tara|{t.came:%H:%M} Uhr|Wägung {t.tare_alibi() or "-"}|{tare} kg|{t.mark()}""", step=5.5)  # fmt: skip
    p.rule(22, 150, y - 3.3)
    p.table([22, -140], y + 1.5, f"*Liefermenge netto|*{net} kg", 12)
    p.text(22, y + 10, f"Mit dieser Fuhre heute {today} kg, auf den Auftrag {so_far} kg.", 9.5)
    s.sign_lines(
        [22, 88, 158], y + 38, 8, operator=f"Wägerin / Wäger: {t.weigher}", recipient="Bestätigung des Empfängers"
    )
    f.paragraph(22, 240, 130, _NOTE + t.terms(8), 7)
    f.text(22, 286, imprint(t.by.key), 7)
    return s


def card(t: Trip) -> Sheet:
    s = Sheet(148, 210, t.dice(), "terminal", 10, form_face="sans", printer="needle", paper=(252, 244, 222))
    f, p, (tare, gross, net, today, _) = s.form, s.out, t.kg("")
    f.centred(f.centred(15, f"*{t.by.name}", 15), f"{t.by.address} · Waage II (unteres Tor)", 8)
    s.cells([12, 84, 138], 27, 39, f"Kunde={t.customer}|Lieferschein-Nr.=*{t.number}")
    s.cells([12, 96, 138], 39, 51, f"Baustelle={t.site}|Kfz={t.plate}")
    s.cells([12, 96, 138], 51, 63, f"Erzeugnis={t.goods}|Auftrag={t.order}")
    f.grid([12, 138], [67, 73, 108])
    f.table([16, 42, 60, 96], 71.2, "Datum|Zeit|lfd. Nr.|Gewichtsabdruck", 7.5)
    p.table([16, 42, 60, -116, 120], 81, f"""{t.came:%d.%m.%y}|{t.came:%H:%M}|{t.tare_alibi()}|{tare} kg|{t.mark("PT", "T")}
            {t.left:%d.%m.%y}|{t.left:%H:%M}|{t.alibi[1]}|{gross} kg|B\n|||*{net} kg|*NET
            TAGESSUMME|||{today} kg""", step=7)  # fmt: skip
    f.paragraph(12, 114, 126, _NOTE + t.terms(6), 6.5)
    s.sign_boxes([12, 75, 138], 146, 171, 7.5, driver="Kraftfahrer", recipient="Bestätigung des Empfängers")
    f.ce(12, 194)
    f.text(25, 199, "0790-CPR-2.3261 · EN 13242 · Bestell-Nr. 602 40 Vordruckverlag Freiberg", 6.5)
    return s


SUPPLIER = Supplier(
    key="gneisbruch",
    name="Gneiswerk Dörnthal GmbH",
    address="Am Steinberg 5, 09526 Dörnthal",
    layouts=[letter, card],
    goods={"Mineralgemisch 0/56": "Mineralgemisch 0/45"},
    first=156000,
    region=ORE,
)
