"""The files in mengen/: quantities that were typed or exported rather than scanned."""

import datetime as dt
from decimal import Decimal
from pathlib import Path

from ...model.contract import Contract, Formblatt, Position
from ...model.entry import Entry
from ...model.errors import Fault, InputError
from ...model.german import format_date
from ...model.month import Month
from ...model.oz import OZ
from ...model.quantity import conversion, normal_unit, printed_unit
from ...model.source import Source, SourceKind
from ..faults import MAX_FAULTS
from ..files import decode, read_bytes
from ..positions import unknown_oz_message
from ..storage import write_or_refuse
from ..surplus.quantities import Columns, Quantities
from ..surplus.survey import UNASKED, Setting, Survey, other_sheets
from ..tables.cells import ORDNUNGSZAHL, TEXT
from ..tables.date_cells import day_or_month
from ..tables.export import Cell, rows_to_csv_text
from ..tables.header import Column
from ..tables.load import bytes_to_sheets, read_sheets
from ..tables.number_cells import measure
from ..tables.table import Part, Row, Table, sheets_to_parts, sheets_to_table
from ..tables.words import synonyms

DATUM = Column("Datum", day_or_month, synonyms("mengen", "Datum"))
OZ_COLUMN = Column("OZ", ORDNUNGSZAHL, synonyms("mengen", "OZ"))
MENGE = Column("Menge", measure, synonyms("mengen", "Menge"), alone=True)
EINHEIT = Column("Einheit", TEXT, synonyms("mengen", "Einheit"), required=False)
BELEG = Column("Beleg", TEXT, synonyms("mengen", "Beleg"), required=False)
COLUMNS = (DATUM, OZ_COLUMN, MENGE, EINHEIT, BELEG)
HEADER = tuple(column.name for column in COLUMNS)

_MAX_AMOUNT = Decimal(10) ** 12


def read_quantities(path: Path, name: str, contract: Contract, setting: Setting = UNASKED) -> list[Source]:
    """One source for each sheet."""
    from ..reb.entries import is_reb, read_reb_source

    if path.is_file() and is_reb(path):
        return [read_reb_source(path, name, contract)]
    sheets = read_sheets(path, name)
    parts, faults = sheets_to_parts(sheets, COLUMNS)
    table = Table(faults=faults)
    entries = [_entries(table, part, contract) for part in parts]
    table.raise_faults()
    sources = [
        Quantities(Survey(part, setting), Columns(*COLUMNS), contract, own).source(
            lambda row, when: _day(table, row, when, contract)
        )
        for part, own in zip(parts, entries, strict=True)
    ]
    table.raise_faults()
    return [*sources, *other_sheets(sheets, parts, SourceKind.TABLE)]


def _entries(table: Table, part: Part, contract: Contract) -> list[Entry]:
    table.faults += [fault for other in part.broken for fault in other.faults]
    doubled = part.header.doubled
    side_by_side = {DATUM, OZ_COLUMN, MENGE} <= doubled.keys()  # two tables; one doubled column is asked about
    table.faults += [fault for column, fault in doubled.items() if column is EINHEIT or side_by_side]
    entries = []
    for row in part.rows:
        if len(table.faults) > MAX_FAULTS:
            break
        position = contract.by_oz.get(row[OZ_COLUMN])
        if position is None:
            table.refuse(row, OZ_COLUMN, unknown_oz_message(row[OZ_COLUMN], contract.by_oz))
            continue
        day, amount = _day(table, row, row[DATUM], contract), _amount(table, row, position)
        entries.append(Entry(oz=position.oz, date=day, amount=amount, document=row.place, beleg=row.get(BELEG)))
    return entries


def _day(table: Table, row: Row, when: dt.date | Month, contract: Contract) -> dt.date:
    klausel = contract.klausel
    if not isinstance(when, Month):
        return when
    if klausel.formblatt is Formblatt.RETROACTIVE and when == Month.of(klausel.stichtag):
        message = (
            f"Im {when.name} zählt nur, was nach dem Stichtag {format_date(klausel.stichtag)} liegt. "
            "Nennen Sie den Tag statt des Monats."
        )
        table.refuse(row, DATUM, message)
    return when.last_day


def _amount(table: Table, row: Row, position: Position) -> Decimal:
    """In the position's unit."""
    menge, stated = row[MENGE], row.get(EINHEIT)
    unit = normal_unit(stated) if stated else menge.unit or position.einheit
    factor = conversion(unit, position.einheit)
    if not stated and not menge.unit:
        message = f"Zur Menge fehlt die Einheit. Tragen Sie sie in der Spalte „Einheit“ ein, etwa {unit}."
        table.refuse(row, EINHEIT, message)
    elif menge.unit and menge.unit != unit:
        both = f"{printed_unit(menge.unit)} und {printed_unit(unit)}"
        table.refuse(row, MENGE, f"Die Menge hat zwei Einheiten, {both}. Lassen Sie nur die richtige stehen.")
    elif factor is None:
        own = printed_unit(position.einheit)
        message = (
            f"Die Einheit „{stated or unit}“ passt nicht zur OZ {position.oz}, die in {own} abgerechnet wird. "
            f"Geben Sie die Menge in {own} an oder berichtigen Sie die OZ."
        )
        table.refuse(row, EINHEIT if stated else MENGE, message)
    elif abs(menge.amount) >= _MAX_AMOUNT:
        table.refuse(row, MENGE, "Die Menge hat mehr als zwölf Stellen vor dem Komma. Berichtigen Sie sie.")
    return menge.amount * (factor or 0)


def quantity_row(day: dt.date, oz: OZ, amount: Decimal, unit: str, beleg: str | None) -> list[Cell]:
    """The cells under `HEADER`."""
    return [day, oz, amount, unit, beleg]


def append_quantity(path: Path, day: dt.date, oz: OZ, amount: Decimal, unit: str, beleg: str | None) -> None:
    """Adds a row to a CSV with our header, or starts one. The file changes only if it then reads back."""
    from filelock import FileLock, Timeout

    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with FileLock(path.with_name(f".{path.name}.lock"), timeout=10):
            before = decode(read_bytes(path, path.name)).rstrip() if path.exists() else ""
            if before and before.partition("\n")[0].rstrip("; ") != ";".join(HEADER):
                message = f"Die erste Zeile lautet nicht mehr {';'.join(HEADER)}. Benennen Sie die Datei um."
                raise InputError(Fault(message, path.name))
            row = rows_to_csv_text([quantity_row(day, oz, amount, unit, beleg)])
            data = ((before or ";".join(HEADER)).replace("\n", "\r\n") + "\r\n" + row).encode("utf-8-sig")
            _check_appended(before, data, amount, path.name)
            write_or_refuse(path, data, path.name)
    except Timeout:
        raise InputError(Fault("Die Datei wird gerade geändert. Versuchen Sie es noch einmal.", path.name)) from None


def _check_appended(before: str, after: bytes, amount: Decimal, name: str) -> None:
    """A decimal comma in the new row must not change what an older `1.250` means."""

    def amounts(data: bytes) -> list[Decimal]:
        table = sheets_to_table(bytes_to_sheets(data, name), COLUMNS)
        table.raise_faults()
        return [row[MENGE].amount for row in table.rows]

    if amounts(after) != [*(amounts(before.encode()) if before else ()), amount]:
        raise InputError(Fault("Die Datei schreibt Zahlen nicht mit Dezimalkomma. Benennen Sie sie um.", name))
