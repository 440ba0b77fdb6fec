"""A bending shop's A4 for Betonstahl: a sketch of each shape in its row, and the plan's balance below the total."""

from ...spelling import figure
from ..sheet import Sheet
from ..small_print import imprint
from ..steel import bars
from ..trips import Supplier, Trip
from .region_naab import NAAB


def draw(t: Trip) -> Sheet:
    s = Sheet(210, 297, t.dice(), "slab", 9)
    p, items = s.out, bars(t)
    p.text(20, 20, t.by.name, 17, bold=True, face="geometric", colour=(190, 85, 15))
    p.text(20, 26, f"Schneiden · Biegen · Verlegen · {t.by.address}", 8)
    p.table([20], 42, t.postal)
    p.table([122, -194], 38, f"""*Lieferschein|*{t.number}\nVersandtag|{t.left:%d.%m.%Y}\nVerladen|{t.left:%H:%M} Uhr
            Unser Auftrag|{t.order}\nIhre Kundennummer|{t.customer_no}\nLkw|{t.plate}""", step=5)  # fmt: skip
    y = p.table([20, 48], 74, f"""Bauvorhaben:|*{t.site}\nPlan:|B-{t.load:02} Index c, Stützwand, Stahlliste vom 18.03.2025
                Erzeugnis:|*{t.goods}\n{t.remark and "Hinweis:|" + t.remark}""", step=5)  # fmt: skip
    rows = [f"{at}|{b.diameter}||{b.heat}|{b.pieces}|{b.metres}|{figure(b.kg)}" for at, b in enumerate(items, 1)]
    for at in range(1, len(items) + 1):
        base = y + 4.5 + 7 * at
        p.rule(52, 72, base, 0.4)
        for x in s.dice.sample([52, 72], s.dice.randint(1, 2) * (at > 1)):
            p.line(x, base, x, base - 3, 0.4)
    head = "Bund|Ø mm|Biegeform|Schmelze|Stück|Länge m|Gewicht kg"
    y = p.listing([21, 35, 52, 84, -128, -160, -193], y + 4, "\n".join([head, *rows]), 7)
    p.table([96, -193], y + 1, f"*Gesamtgewicht der Lieferung|*{figure(t.net)} kg", 10.5)
    y = p.table(
        [96, -193], y + 7, f"davon gebogen|{figure(t.net - items[0].kg)} kg\nAuftragsstand|{figure(t.so_far)} kg", 8.5
    )
    note = (
        "Abgerechnet wird das Nenngewicht nach DIN 488. Abnahmeprüfzeugnisse 3.1 liegen im Werk. Entladung bauseits. "
    )
    y = p.paragraph(20, y + 4, 174, note + t.terms(8), 7.5)
    s.sign_lines(
        [20, 112, 199], y + 22, 8, recipient="Vollzählig erhalten: Unterschrift Kunde", driver="Ausgeliefert durch"
    )
    p.table([20, -194], 286, f"{imprint(t.by.key)}|Seite 1 von 1", 7)
    return s


SUPPLIER = Supplier(
    key="bewehrung", name="Bewehrungstechnik Haselmühl GmbH", address="Hammerweg 30, 92245 Haselmühl", layouts=[draw],
    goods={"Betonstahl B500B": "Betonstahl B500A"}, number="2025/{}", first=3100, scale="steel", region=NAAB,
)  # fmt: skip
