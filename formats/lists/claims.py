"""A claim made elsewhere: anyone's table with OZ, month and quantity, and perhaps Stoff, index, Basiswerte, amount."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from ...model.claim import Claim, ClaimRow
from ...model.contract import Contract
from ...model.errors import Fault, InputError
from ...model.german import format_decimal
from ...model.month import Month
from ...model.oz import OZ
from ..faults import raise_faults
from ..tables.cells import as_text
from ..tables.date_cells import month_in_cell
from ..tables.sheet import Sheet, cell_at
from .claim_cells import Positions
from .claim_header import Layout, layouts
from .claim_rows import SheetReader

MAX_LINES = 20_000  # a row for each ticket of a large site
_SAMPLED = 50  # lines, to tell a column by its content
_NAMED = 12
_NO_HEADER = (
    "Hier ist keine Forderung zu erkennen. Die Tabelle braucht eine Kopfzeile mit OZ, Monat und Menge; "
    "benennen Sie die Spalten in einer Kopie so."
)


def sheets_to_claim(sheets: Sequence[Sheet], contract: Contract) -> Claim:
    file = sheets[0].file
    if sum(len(sheet.lines) for sheet in sheets) > MAX_LINES:
        raise InputError(Fault(f"Die Tabelle hat über {format_decimal(MAX_LINES)} Zeilen. Teilen Sie sie auf.", file))
    positions = Positions(contract)
    readers = [_read(sheet, contract, positions) for sheet in sheets if not sheet.hidden]
    # A cover sheet may have a few headings too. Only beside a sheet with records is it passed over.
    raise_faults([fault for one in [one for one in readers if one.rows] or readers for fault in one.faults])
    counted = list(_each_once([one for one in readers if one.rows]))
    if not counted:
        raise InputError(Fault(_NO_HEADER, file))
    notes = [f"Gelesen: {columns}." for one in counted for columns in one.columns]
    if others := [f"„{s.title or s.file}“" for s in sheets if not any(one.sheet is s for one in counted)]:
        notes.append(f"Nicht gezählt, weil ausgeblendet, ohne Forderung oder eine Wiederholung: Blatt {_some(others)}.")
    if passed := [one.sheet.place(line) for one in counted for line in dict.fromkeys(one.passed_over)]:
        notes.append(f"Als Summe oder Fußzeile übergangen: {_some(passed)}.")
    if veiled := [one.sheet.place(line) for one in counted for line in one.veiled]:
        notes.append(f"Mitgezählt, obwohl ausgeblendet, durchgestrichen oder storniert: {_some(veiled)}.")
    return Claim(file=file, rows=tuple(row for one in counted for row in one.rows), notes=tuple(dict.fromkeys(notes)))


def _read(sheet: Sheet, contract: Contract, positions: Positions) -> SheetReader:
    agreed = {stoff.zeitpunkt for stoff in contract.stoffe}
    reader, found = SheetReader(sheet, contract), list(layouts(sheet, agreed.pop() if len(agreed) == 1 else ""))
    reader.read_heading([sheet.title or ""], positions)
    for _, cells in sheet.lines[: found[0].start] if found else ():
        reader.read_heading(cells, positions)
    for layout, end in zip(found, [*(one.start for one in found[1:]), len(sheet.lines)], strict=False):
        layout, before = _with_unnamed(sheet, layout, positions), len(reader.rows)
        reader.read(layout, sheet.lines[layout.body : end], positions)
        reader.columns += [layout.described()] if len(reader.rows) > before else []
    return reader


def _with_unnamed(sheet: Sheet, layout: Layout, positions: Positions) -> Layout:
    """A column of the contract's OZ, or of months, is that whatever its heading says."""
    tests = {"oz": lambda cell: positions.within(as_text(cell)), "month": month_in_cell}
    places, lines = dict(layout.places), sheet.lines[layout.body : layout.body + _SAMPLED]
    for name, fits in tests.items():
        for at in range(len(layout.headings)) if not layout.months else ():
            cells = [cell for _, own in lines if (cell := cell_at(own, at)) != ""]
            if name not in places and at not in places.values() and 2 * sum(bool(fits(c)) for c in cells) > len(cells):
                places[name] = at
    return replace(layout, places=places)


def _each_once(readers: Sequence[SheetReader]) -> Iterator[SheetReader]:
    """A summary repeats the sheets that it sums up. The one with amounts, or else with more lines, counts."""
    seen: dict[tuple[OZ, Month], dict[str | None, Decimal]] = {}
    priced = any(row.amount is not None for reader in readers for row in reader.rows)
    for reader in sorted(readers, key=lambda one: (all(r.amount is None for r in one.rows), -len(_sums(one.rows)))):
        sums = _sums(reader.rows)
        repeats = []
        for (oz, month, material), total in sums.items():
            known = seen.get((oz, month), {})
            rivals = [other for name, other in known.items() if material in (None, name) or name is None]
            repeats.append(total in rivals if rivals else None)
        # Beside a sheet with amounts, one without that names no further line only lists the papers.
        if all(repeats) or (priced and None not in repeats and all(row.amount is None for row in reader.rows)):
            continue
        if any(repeat is not None for repeat in repeats):
            message = (
                "Das Blatt nennt OZ und Monate, die auch auf einem anderen stehen, aber nicht mit denselben Mengen. "
                "Löschen Sie in einer Kopie das Blatt, das nicht gilt."
            )
            raise InputError(reader.sheet.fault(message))
        for (oz, month, material), total in sums.items():
            seen.setdefault((oz, month), {})[material] = total
        yield reader


def _sums(rows: Sequence[ClaimRow]) -> dict[tuple[OZ, Month, str | None], Decimal]:
    sums: defaultdict[tuple[OZ, Month, str | None], Decimal] = defaultdict(Decimal)
    for row in rows:
        sums[row.oz, row.month, row.material] += row.quantity
    return sums


def _some(names: Sequence[str]) -> str:
    return "; ".join(names[:_NAMED]) + (" und weitere" if names[_NAMED:] else "")
