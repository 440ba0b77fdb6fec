"""Abrechnung.xlsx: the settlement as live formulas, from the papers' quantities to the gross amount."""

from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

from xlsxwriter import Workbook

from ...model.papers import title
from ...model.quantity import printed_unit
from ...model.settlement import Line, UsedIndex
from ..dossier import Dossier
from .bagatelle import write_bagatelle
from .balance import write_balance
from .positions import write_positions
from .sheets import FIRST_ROW, Book, Cell, Column, Figure, exactly_rounded, places_of
from .totals import OVERVIEW, write_overview


def write_workbook(dossier: Dossier, target: Path) -> None:
    with target.open("wb") as stream, Workbook(stream, {"in_memory": True}) as workbook:
        workbook.set_properties({"title": dossier.heading, "created": dossier.at.replace(tzinfo=None)})
        for name in (OVERVIEW, "Indizes", "Basiswerte", "Zeilen", "OZ", "Bagatelle", "Nachweis"):
            workbook.add_worksheet(name)
        book = Book(workbook, "ENTWURF · " if dossier.draft else "")
        for write in (write_overview, _write_indices, _write_bases, _write_lines, write_positions, write_bagatelle):
            write(book, dossier)
        _write_proofs(book, dossier)
        write_balance(book, dossier)


def named_figures(dossier: Dossier) -> dict[str, list[Decimal]]:
    """What the workbook's defined names hold. They let any release check a workbook, whatever its layout."""
    settlement, lines = dossier.settlement, dossier.settlement.lines
    return {
        "Mehr": [settlement.mehr],
        "Minder": [settlement.minder],
        "Bagatellbetrag": [settlement.bagatelle],
        "Selbstbeteiligung": [settlement.selbstbeteiligung],
        "Erstattung": [settlement.erstattung],
        "Bisher": [settlement.previously_billed],
        **({"Bezahlt": [settlement.previously_paid]} if settlement.unpaid else {}),
        **({"Nachlass": [settlement.nachlass]} if settlement.nachlass else {}),
        "Netto": [settlement.due],
        "Umsatzsteuer": [dossier.vat],
        "Brutto": [dossier.gross],
        "Indexwerte": [value.value for value in dossier.used_indices],
        "Stoffpreise": [dossier.stoffe[basis.material].basiswert for basis in settlement.bases],
        "Basiswerte_2": [basis.basiswert_2 for basis in settlement.bases],
        "Basiswerte_3": [line.basiswert_3 for line in lines],
        "Faktoren": [line.faktor for line in lines],
        "Mengen": [line.quantity for line in lines],
        "Zeilenbetraege": [line.amount for line in lines],
        "Vertragsmengen": [row.quantity for row in settlement.bagatelle_rows],
        "Einheitspreise": [row.einheitspreis for row in settlement.bagatelle_rows],
        "Belegmengen": [entry.amount for line in lines for entry in dossier.behind(line)],
    }


def _write_indices(book: Book, dossier: Dossier) -> None:
    columns = [
        Column("GP-Nummer", 16), Column("Monat", 10), Column("Basis", 12), Column("Stand", 12),
        Column("Quelle", 50), Column("Index", 10, True),
    ]  # fmt: skip
    rows: list[list[Cell]] = [
        [
            str(value.gp),
            value.month.german,
            f"{value.base_year} = 100" if value.base_year else None,
            value.stand and value.stand.date(),
            value.source,
            Figure(value.value, places_of(value.value, 1), is_input=True),
        ]
        for value in dossier.used_indices
    ]
    book.table("Indizes", "Verwendete Indizes", "Ändern Sie einen Wert, und alles Weitere rechnet mit.", columns, rows)
    book.name("Indexwerte", "Indizes", 5, FIRST_ROW, len(rows))


def _index(dossier: Dossier, used: UsedIndex) -> Figure:
    cells = [
        f"Indizes!$F${FIRST_ROW + dossier.used_indices.index(value)}"
        for value in (used.published, used.link_own, used.link_other)
        if value
    ]
    formula = cells[0] if len(cells) == 1 else f"{cells[0]}*{cells[1]}/{cells[2]}"
    return Figure(used.value, places_of(used.value, 1), formula)


def _write_bases(book: Book, dossier: Dossier) -> None:
    columns = [
        Column("Stoff", 30), Column("Einheit", 9), Column("Preismonat", 12), Column("Bezugsmonat", 13),
        Column("Basiswert 1 / Stoffpreis", 23, True), Column("Index Preismonat", 17, True),
        Column("Index Bezugsmonat", 19, True), Column("Basiswert 2", 14, True),
    ]  # fmt: skip
    rows: list[list[Cell]] = []
    for row, basis in enumerate(dossier.settlement.bases, FIRST_ROW):
        stoff = dossier.stoffe[basis.material]
        places = stoff.nachkommastellen
        rows.append([
            stoff.name,
            f"€/{printed_unit(stoff.einheit)}",
            basis.price_index.published.month.german,
            basis.reference_index.published.month.german,
            Figure(stoff.basiswert, places_of(stoff.basiswert, 2), is_input=True),
            _index(dossier, basis.price_index),
            _index(dossier, basis.reference_index),
            Figure(basis.basiswert_2, places, exactly_rounded(f"E{row}*G{row}/F{row}", places, places + 7)),
        ])  # fmt: skip
    hint = "Basiswert 2 = Basiswert 1 × Index Bezugsmonat ÷ Index Preismonat (Nr. 3.3 der Klausel)"
    book.table("Basiswerte", "Basiswert 2", hint, columns, rows)
    book.name("Stoffpreise", "Basiswerte", 4, FIRST_ROW, len(rows))
    book.name("Basiswerte_2", "Basiswerte", 7, FIRST_ROW, len(rows))


def _write_lines(book: Book, dossier: Dossier) -> None:
    heads = (
        "Nachgewiesen",
        "Limit, Pauschale",
        "Faktor",
        "Stoffmenge",
        "Index",
        "Basiswert 2",
        "Basiswert 3",
        "Betrag €",
    )
    columns = [Column("Zeile", 6), Column("Stoff", 28), Column("OZ", 13), Column("Monat", 9), Column("Einheit", 8)]
    columns += [Column(head, max(13, len(head) + 1), True) for head in heads]
    rows, proof = [], FIRST_ROW
    for number, line in enumerate(dossier.settlement.lines, 1):
        count = len(dossier.behind(line))
        rows.append(list(_line_cells(dossier, number, line, f"SUM(Nachweis!G{proof}:G{proof + count - 1})")))
        proof += count
    hint = "Betrag = Stoffmenge × (Basiswert 3 − Basiswert 2). Limit, Pauschale und der Monat bei Verzug stehen fest."
    book.table("Zeilen", "Mehr- und Minderaufwendungen", hint, columns, rows)
    for name, column in (("Faktoren", 7), ("Mengen", 8), ("Basiswerte_3", 11), ("Zeilenbetraege", 12)):
        book.name(name, "Zeilen", column, FIRST_ROW, len(rows))


def _line_cells(dossier: Dossier, number: int, line: Line, proven: str) -> Iterator[Cell]:
    row, basis = FIRST_ROW + number - 1, FIRST_ROW + list(dossier.bases).index(line.material)
    places = dossier.stoffe[line.material].nachkommastellen
    exact_at = places_of(line.counted, 3) + places_of(line.faktor)
    yield from (str(number), line.material, str(line.oz), line.month.german, printed_unit(line.unit))
    yield Figure(line.proven, places_of(line.proven, 3), proven)
    yield Figure(line.counted - line.proven, places_of(line.counted - line.proven, 3))
    yield Figure(line.faktor, places_of(line.faktor), is_input=True)
    yield Figure(line.quantity, 3, exactly_rounded(f"(F{row}+G{row})*H{row}", 3, max(exact_at, 7)))
    yield _index(dossier, line.index)
    yield Figure(line.basiswert_2, places, f"Basiswerte!$H${basis}")
    yield Figure(line.basiswert_3, places, exactly_rounded(f"K{row}*J{row}/Basiswerte!$G${basis}", places, places + 7))
    yield Figure(line.amount, 2, exactly_rounded(f"I{row}*ROUND(L{row}-K{row},{places})", 2, places + 3))


def _write_proofs(book: Book, dossier: Dossier) -> None:
    columns = [
        Column("Zeile", 6), Column("Beleg", 8), Column("Papier", 36), Column("Lieferwerk", 36), Column("Datum", 12),
        Column("OZ", 13), Column("Menge", 14, True), Column("Einheit", 8),
    ]  # fmt: skip
    rows: list[list[Cell]] = []
    first_row: dict[int, int] = {}  # by identity, since two rows of one sheet may be equal
    for number, line in enumerate(dossier.settlement.lines, 1):
        for entry in dossier.behind(line):
            row = FIRST_ROW + len(rows)
            same = f"G{first}" if (first := first_row.setdefault(id(entry), row)) != row else None
            listed = dossier.by_id.get(entry.document)
            rows.append([
                str(number),
                dossier.refs[entry.document],
                title(listed.document.paper) if listed else entry.beleg or entry.document,
                listed and getattr(listed.document.paper, "supplier", None),
                entry.date,
                str(line.oz),
                Figure(entry.amount, places_of(entry.amount, 3), same, is_input=not same),
                printed_unit(dossier.contract.by_oz[line.oz].einheit),
            ])  # fmt: skip
    hint = "Ein Beleg steht bei jeder Zeile, in die er eingeht. Mit der Menge 0 sehen Sie die Rechnung ohne ihn."
    book.table("Nachweis", "Mengennachweis", hint, columns, rows)
    book.name("Belegmengen", "Nachweis", 6, FIRST_ROW, len(rows))
