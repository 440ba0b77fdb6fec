"""The workbook's sheet with the Mengenbilanz. No formula rests on it."""

from ...model.quantity import printed_unit
from ..dossier import Dossier
from .sheets import FIRST_ROW, Book, Cell, Column, Figure


def write_balance(book: Book, dossier: Dossier) -> None:
    columns = [
        Column("OZ", 13), Column("Monat", 9), Column("Quelle", 44), Column("Genannt", 14, True),
        Column("Es zählt", 14, True), Column("Unterschied", 14, True), Column("Einheit", 8), Column("Grund", 60),
    ]  # fmt: skip
    rows: list[list[Cell]] = [
        [
            str(row.oz),
            row.month.german,
            row.name,
            Figure(row.stated, 3),
            Figure(row.counted, 3),
            Figure(row.counted - row.stated, 3, f"E{number}-D{number}"),
            printed_unit(row.unit),
            "; ".join(row.causes),
        ]
        for number, row in enumerate(dossier.balance, FIRST_ROW)
    ]
    hint = "Was jede Quelle nennt, und was davon zählt, vor Höchstmenge, Pauschale und Kürzungen."
    book.table("Mengenbilanz", "Mengenbilanz", hint, columns, rows)
