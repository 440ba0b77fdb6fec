"""A business system's A4: a strip of references, the weights as columns of the article's row, boxes to sign in."""

from gleitwerk.model.papers import Wiegeschein

from ..page import GREY, Dice, Page
from ..spelling import CUSTOMER, clock, later, statements, tonnes, when


def draw(t: Wiegeschein, dice: Dice) -> list[Page]:
    page = Page(210, 297, "wide", dice, 9)
    page.text(192, 20, t.supplier, 13, bold=True, align="r")
    page.text(192, 25, "Industriering 40 | 29996 Musterhafen | Fon 05996 300-0", 7.5, align="r")
    for x, lines in ((20, ("Rechnungsempfänger", CUSTOMER, "Postfach 1120")), (115, ("Lieferanschrift", t.site))):
        for row, line in enumerate(lines):
            page.text(x, 48 + row * 5, line, bold=not row)
    page.text(20, 80, "Lieferschein / Wägebeleg", 15, bold=True)
    ordered = t.date and t.date - ((later(t.date, dice) or t.date) - t.date)
    strip = [
        (20, "Debitor", dice.digits(6)), (45, "Auftragsnr.", dice.digits(7)), (73, "Auftragsdatum", when(ordered)),
        (105, "Belegnummer", t.number), (137, "Lieferdatum", when(t.date)), (167, "Abfahrt", clock(t.time)),
    ]  # fmt: skip
    page.box(18, 86, 192, 92, GREY)
    for x, label, value in strip:
        page.text(x, 90.3, label, 8)
        page.text(x, 97, value)
    trailer = t.plate and f"{t.plate.split('-')[0]}-AH {dice.digits(3)}"
    transport = [("Frachtführer", "Muster Transporte"), ("Zugm. / Auflieger", t.plate and f"{t.plate} / {trailer}")]
    page.pairs(20, 58, 108, 5.5, [*transport, ("Versandart", "frei Bau")])
    page.box(18, 127, 192, 137, GREY)
    for x, head, value in ((20, "Pos", "10"), (31, "Artikel", dice.digits(5)), (50, "Bezeichnung", t.material)):
        page.text(x, 131.3, head, 8)
        page.text(x, 143, value)
    for x, head, kg in ((130, "Tara", t.tare_kg), (160, "Brutto", t.gross_kg), (190, "Liefermenge", t.net_kg)):
        page.text(x, 131.3, head, 8, align="r")
        page.text(x, 135.3, "in to", 8, align="r")
        page.text(x, 143, tonnes(kg, 3), bold=x == 190, align="r")
    page.line(18, 147, 192, 147)
    if t.stored_tare:
        page.text(131, 143, "*)")
        page.text(20, 152, "*) Tara aus Fahrzeugstamm übernommen", 8)
    so_far = (t.net_kg or 0) + dice.randrange(40_000, 400_000, 20)
    page.text(20, 161, f"Bestellt: 600,000 to    Bisher geliefert: {tonnes(so_far, 3)} to")
    page.paragraph(20, 172, 170, statements(t), 8)
    page.write(25, 200, t.oz and f"OZ {t.oz}")
    page.grid((18, 76, 134, 192), (215, 242))
    parties = (("Verlader", t.operator_signed), ("Warenempfänger", t.signed), ("Frachtführer", dice.random() < 0.7))
    for x, (label, signed) in zip((20, 78, 136), parties, strict=True):
        page.text(x, 219.5, label, 8)
        if signed:
            page.sign(x + 4, 235, 46)
    page.text(105, 280, "Sitz Musterhafen, HRB 9917 | USt-IdNr. DE999999999 | Es gelten unsere AGB", 7, align="m")
    page.text(20, 285, f"Gedruckt am {when(later(t.date, dice))}    Seite 1/1", 7)
    if dice.quirk(0.4):
        page.stamp(150, 195, "Eingang", when(later(t.date, dice)))
    return [page]
