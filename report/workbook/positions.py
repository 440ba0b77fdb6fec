"""The sheet of Abrechnung.xlsx with the sums by OZ."""

from decimal import Decimal

from ..dossier import Dossier
from .sheets import FIRST_ROW, Book, Cell, Column, Figure


def write_positions(book: Book, dossier: Dossier) -> None:
    amounts = [Column(head, 14, True) for head in ("Mehr €", "Minder €", "Saldo €")]
    positions = f"Zeilen!$C${FIRST_ROW}:$C${FIRST_ROW + len(dossier.settlement.lines) - 1}"
    rows: list[list[Cell]] = []
    for row, (oz, lines) in enumerate(dossier.lines_by_oz.items(), FIRST_ROW):
        rises = sum((line.amount for line in lines if line.amount > 0), Decimal(0))
        falls = sum((-line.amount for line in lines if line.amount < 0), Decimal(0))
        own = f"({positions}=A{row})*Zeilenbetraege"  # SUMIFS would read an OZ as a date
        rows.append([
            str(oz),
            dossier.contract.by_oz[oz].text,
            Figure(rises, 2, f"ROUND(SUMPRODUCT({own}*(Zeilenbetraege>0)),2)"),
            Figure(falls, 2, f"ROUND(0-SUMPRODUCT({own}*(Zeilenbetraege<0)),2)"),
            Figure(rises - falls, 2, f"ROUND(C{row}-D{row},2)"),
        ])  # fmt: skip
    columns = [Column("OZ", 13), Column("Leistung", 40), *amounts]
    book.table("OZ", "Summen je OZ", "Die Beträge der Zeilen, vor der Selbstbeteiligung.", columns, rows)
