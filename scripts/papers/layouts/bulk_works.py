"""A binder works' A4 dispatch note: numbered boxes like a consignment note, with the customer's position printed."""

from dataclasses import replace

from gleitwerk.model.papers import Wiegeschein

from ..furniture import barcode, cell
from ..invent import ticket
from ..page import Dice, Page
from ..spelling import CUSTOMER, clock, earlier, figure, later, statements, when, with_unit


def invent(dice: Dice) -> Wiegeschein:
    return replace(
        ticket(dice), number=f"80{dice.digits(7)}", supplier="Zement- und Kalkwerk Probenstein AG",
        material=dice.choice(["Mischbinder 50/50 lose", "Weißfeinkalk CL 90-Q", "Tragschichtbinder HRB E4"]),
    )  # fmt: skip


def draw(t: Wiegeschein, dice: Dice) -> list[Page]:
    page = Page(210, 297, "narrow", dice, 12)
    page.text(16, 22, "Versandanzeige / Wiegeschein", 18, bold=True)
    barcode(page, 140, 13, 54, 10)
    ordered = t.date and t.date - ((later(t.date, dice) or t.date) - t.date)
    cells = [
        (16, 28, 112, "1 Absender", t.supplier), (112, 28, 156, "2 Versandanzeige Nr.", t.number),
        (156, 28, 194, "3 Versandtag", when(t.date)), (16, 42, 112, "4 Auftraggeber", CUSTOMER),
        (112, 42, 156, "5 Kundenauftrag Nr.", f"30{dice.digits(7)}"), (156, 42, 194, "6 bestellt am", when(ordered)),
        (16, 56, 112, "7 Entladeort", t.site), (112, 56, 156, "8 Transport Nr.", dice.digits(7)),
        (156, 56, 194, "9 Ihre LV-Position", t.oz), (16, 70, 112, "10 Frachtführer", "Silotransporte Exempel KG"),
        (112, 70, 156, "11 Zugmaschine", t.plate), (156, 70, 194, "12 Plombe", dice.digits(6)),
        (16, 88, 112, "13 Bezeichnung des Gutes", t.material),
        (112, 88, 156, "14 Ladestelle", f"Silo {dice.randint(1, 9)}"),
        (156, 88, 194, "15 Abrufmenge", f"{max(1, round((t.net_kg or 0) / 1000))} TO"),
    ]  # fmt: skip
    for x0, y, x1, caption, value in cells:
        cell(page, x0, y, x1, y + 14, caption, value)
    cell(page, 16, 102, 194, 140, "16 Gewichtsfeststellung")
    record = int(dice.digits(6))
    entry = (
        ("", "Festwert, nicht verwogen")
        if t.stored_tare
        else (f"{clock(earlier(t.time, dice))} Uhr", f"Wäge-ID {record}")
    )
    rows = [
        ("Eingangsgewicht", t.tare_kg, *entry),
        ("Ausgangsgewicht", t.gross_kg, f"{clock(t.time)} Uhr", f"Wäge-ID {record + 9}"),
        ("Versandgewicht netto", t.net_kg, "", ""),
    ]  # fmt: skip
    for row, (label, kg, time, note) in enumerate(rows):
        y = 114 + row * 9.5
        page.text(19, y, label, bold=row == 2)
        page.text(98, y, with_unit(figure(kg), "KG"), 13, bold=row == 2, align="r")
        page.text(115, y, " / ".join(filter(None, [time, note])))
    cell(page, 16, 140, 194, 168, "17 Hinweise")
    hazard = (
        "Verursacht Hautreizungen und schwere Augenschäden. Sicherheitsdatenblatt beachten. Kein Gefahrgut nach ADR."
    )
    page.paragraph(19, page.paragraph(19, 150, 170, hazard, 9), 170, statements(t), 9)
    parties = [
        (16, 75, "18 Unterschrift des Absenders", t.operator_signed),
        (75, 134, "19 Unterschrift des Frachtführers", dice.random() < 0.7),
        (134, 194, "20 Gut empfangen", t.signed),
    ]
    for x0, x1, caption, signed in parties:
        cell(page, x0, 172, x1, 206, caption)
        if signed:
            page.sign(x0 + 7, 194, 46)
    page.text(135.5, 204, "Unterschrift und Stempel des Empfängers", 7)
    page.text(16, 213, "Exemplar für den Empfänger", 9, bold=True)
    page.text(16, 284, "Werk Probenstein, Ofenstraße 2, 89999 Probenstein · Versand 07399 18-240 · HRB 99180", 8)
    if dice.quirk(0.4):
        page.stamp(150, 232, "Wareneingang gebucht", when(later(t.date, dice)))
    return [page]
