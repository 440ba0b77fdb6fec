"""The sheet of Abrechnung.xlsx with the listed positions: the Bagatelle's sum, and the subcontractors' caps."""

from collections.abc import Callable
from decimal import Decimal
from itertools import groupby

from ...model.contract import Position
from ...model.quantity import printed_unit
from ...model.rounding import to_cents
from ...model.settlement import BagatelleRow, Line
from ...settlement.amounts import AT_CONTRACT_PRICE
from ..dossier import Dossier
from .sheets import FIRST_ROW, Book, Cell, Column, Figure, exactly_rounded, places_of


def write_bagatelle(book: Book, dossier: Dossier) -> None:
    settlement = dossier.settlement
    columns = [
        Column("OZ", 13), Column("Leistung", 40), Column("Einheit", 8), Column("Menge", 14, True),
        Column("Einheitspreis €", 15, True), Column("Gesamtpreis €", 16, True),
        Column("Nachunternehmer: nachgewiesen €", 33, True), Column("Kürzung €", 14, True),
        *([Column("Nachlass %", 12, True)] if settlement.nachlass else []),
    ]  # fmt: skip
    caps = {cap.oz: cap for cap in settlement.caps}
    rows: list[list[Cell]] = []
    for row, item in enumerate(settlement.bagatelle_rows, FIRST_ROW):
        position = dossier.contract.by_oz[item.oz]
        quantity, price = _quantity(dossier, position, item), places_of(item.einheitspreis, 2)
        cap = None if item.above else caps.get(item.oz)
        rows.append([
            str(item.oz),
            "Menge über 110 %" if item.above else position.text,
            printed_unit(position.einheit),
            quantity,
            Figure(item.einheitspreis, price, is_input=True),
            Figure(item.total, 2, exactly_rounded(f"D{row}*E{row}", 2, max(quantity.places + price, 6))),
            cap and Figure(to_cents(position.nachgewiesen), is_input=True),
            cap and Figure(cap.claimed - cap.counted, 2, f"ROUND(MAX(0,{_claimed(dossier, position)}-G{row}),2)"),
            Figure(item.nachlass_prozent, places_of(item.nachlass_prozent, 1), is_input=True),
        ][: len(columns)])  # fmt: skip
    basis = "abgerechneten Mengen" if settlement.final else "Vertragsmengen"
    book.table("Bagatelle", "Positionen im Verzeichnis", f"Die Bagatelle folgt aus den {basis}.", columns, rows)
    book.name("Vertragsmengen", "Bagatelle", 3, FIRST_ROW, len(rows))
    book.name("Einheitspreise", "Bagatelle", 4, FIRST_ROW, len(rows))


def _spans(dossier: Dossier, wanted: Callable[[Line], bool]) -> list[tuple[int, int]]:
    """First and last row of each run of such lines on the sheet Zeilen."""
    runs = groupby(enumerate(dossier.settlement.lines, FIRST_ROW), key=lambda pair: wanted(pair[1]))
    rows = [[row for row, _ in run] for matches, run in runs if matches]
    return [(run[0], run[-1]) for run in rows]


def _quantity(dossier: Dossier, position: Position, item: BagatelleRow) -> Figure:
    """In a Schluss it follows the lines of the first Stoff that lists the position."""
    settlement, places = dossier.settlement, places_of(item.quantity, 3)
    material = next(stoff.name for stoff in dossier.contract.stoffe if item.oz in stoff.faktoren)

    def is_own(line: Line) -> bool:
        return line.oz == item.oz and line.material == material

    if not settlement.final or position.pauschal or not (spans := _spans(dossier, is_own)):
        return Figure(item.quantity, places, is_input=True)
    whole = sum((row.quantity for row in settlement.bagatelle_rows if row.oz == item.oz), Decimal(0))
    waiting = whole - sum(line.counted for line in settlement.lines if is_own(line))
    built = f"SUM(Zeilen!F{spans[0][0]}:G{spans[0][1]})" + (f"+{waiting:f}" if waiting else "")
    if position.preis_ueber_110 is not None:
        edge = f"{position.menge:f}*{AT_CONTRACT_PRICE}"
        built = f"MAX(0,{built}-{edge})" if item.above else f"MIN({built},{edge})"
    return Figure(item.quantity, places, f"ROUND({built},{max(places, 6)})")


def _claimed(dossier: Dossier, position: Position) -> str:
    spans = _spans(dossier, lambda line: line.oz == position.oz and position.is_subcontracted(line.month))
    rises = "+".join(f'SUMIF(Zeilen!M{first}:M{last},">0")' for first, last in spans) or "0"
    return exactly_rounded(f"({rises})*{position.nachunternehmer_prozent:f}/100", 2, 7)
