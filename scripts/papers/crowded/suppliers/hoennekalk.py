"""A quarry's A5 with the weights in a row of boxes, and the plain slip of its lower scale."""

from ..sheet import Sheet
from ..small_print import imprint
from ..trips import Supplier, Trip
from .region_lenne import LENNE, SCALE_NOTE


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 148, t.dice(), "sans", 9.5, form_face="bookman", ink=(95, 55, 25))
    f, p, (tare, gross, net, today, so_far) = s.form, s.out, t.kg()
    f.logo(13, 7, 13, "0932556399")
    f.text(29, 15, t.by.name, 15, bold=True)
    f.text(29, 20, f"{t.by.address} · Splitte, Schotter, Wasserbausteine", 7)
    f.text(198, 12, "Versandanzeige / Wiegekarte", 9, bold=True, align="r")
    p.text(198, 20, f"Nr. {t.number}", 13, bold=True, align="r")
    p.table([13, 36, 122, 150], 29, f"""Besteller|{t.customer_no} {t.customer}|Verladetag|{t.left:%d.%m.%Y}
            Lieferstelle|{t.site}|Ein / Aus|{t.came:%H:%M} / {t.left:%H:%M}\nKörnung|*{t.goods}|Pol. Kennz.|{t.plate}
            Sorte|{t.article}, Devonischer Massenkalk|Unternehmer|{t.haulier}\n{t.remark and "Vermerk|" + t.remark}""", step=4.8)  # fmt: skip
    s.cells([13, 58, 103, 150, 198], 52, 65, f"Vollgewicht kg={gross}|Leergewicht kg={tare} {t.mark()}|"
            f"Ladung netto kg=*{net}|Tagesmenge kg={today}", 12)  # fmt: skip
    p.table([15, 60, 105, 152], 69, f"Speicher-Nr. {t.alibi[1]}|{t.mark('Festtara', f'Speicher-Nr. {t.alibi[0]}')}|"
            f"Abruf {t.order}|aufgelaufen {so_far} kg", 7.5)  # fmt: skip
    f.ce_label((170, 73, 198, 98), "0778 · 04\nEN 13242\nEN 13043")
    f.paragraph(13, 77, 152, SCALE_NOTE + t.terms(7), 6)
    s.sign_lines([13, 76, 138, 203], 127, recipient="Material erhalten", driver="Fahrer", operator="Wäger")
    f.text(13, 142, f"Weiß: Kunde · Gelb: Fuhrunternehmer · {imprint(t.by.key)}", 6)
    return s


def slip(t: Trip) -> Sheet:
    s = Sheet(148, 210, t.dice(), "typewriter", 10.5, printer="needle")
    p, (tare, gross, net, today, _) = s.out, t.kg("")
    p.centred(16, f"*{t.by.name}\n{t.by.address}\nWaage 2, untere Sohle\n{'-' * 54}")
    y = p.table([14, 50], 38, f"""*WIEGEKARTE|*{t.number}\nDatum/Zeit|{t.left:%d.%m.%y}  {t.left:%H:%M}\nKfz|{t.plate}
                Besteller|{t.customer}\nLieferstelle|{t.site}\nKörnung|{t.goods}\n{t.remark}""", step=5.5)  # fmt: skip
    y = p.table([14, 50, -112, 116], y + 4, f"""Voll|{t.alibi[1]}|{gross} kg|B\nLeer|{t.tare_alibi()}|{tare} kg|{t.mark("PT", "T")}
                *Ladung||*{net} kg|N\nTagesmenge|{t.load} Fuhren|{today} kg""", step=5.5)  # fmt: skip
    y = p.paragraph(14, y + 5, 120, SCALE_NOTE + t.terms(3), 8.5)
    s.sign_beside("driver", "Fahrer:", 14, 110, y + 16, 9)
    s.sign_beside("recipient", "Material erhalten:", 14, 125, y + 36, 9)
    return s


SUPPLIER = Supplier(
    key="hoennekalk", name="Kalksteinwerk Hönnetal GmbH", address="Klusenweg 8, 58802 Balve", layouts=[draw, slip],
    goods={"HKS 0/45 Frostschutz": "HKS 0/32 Frostschutz", "Grobschlag 60/120": "Grobschlag 45/120"}, first=613000,
    region=LENNE,
)  # fmt: skip
