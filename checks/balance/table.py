"""The Mengenbilanz: for each position and month, what every source states and what counts of it."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from typing import Any, NamedTuple

from ...model.contract import Contract, Position, Zeitpunkt
from ...model.document import STATUS_NAMES, Checked, Status
from ...model.entry import Entry
from ...model.month import Month
from ...model.oz import OZ
from ...model.papers import Wiegeschein
from ...model.quantity import conversion, normal_unit
from ...model.source import BalanceRow, Source, SourceKind
from ..case import Case
from .tally import Fate

_NOTHING = Decimal(0)


class _Figure(NamedTuple):
    cell: tuple[OZ, Month, SourceKind, str | None, str]
    stated: Decimal
    counted: Decimal
    cause: str | None = None


def balance_rows(
    cases: Iterable[Case[Any]],
    papers: Mapping[str, Checked],
    sources: Iterable[Source],
    fates: Iterable[Fate],
    contract: Contract,
) -> tuple[BalanceRow, ...]:
    """Rejected and replaced papers, second scans and other sites' papers state nothing."""
    built = {oz for stoff in contract.stoffe if stoff.zeitpunkt is not Zeitpunkt.LIEFERUNG for oz in stoff.faktoren}
    kinds = {source.name: source.kind for source in sources}
    figures = [figure for case in cases if case.id in papers for figure in _of_paper(case, papers, built)]
    for row, entries, cause in fates:
        where = (kinds[row.source], row.source, contract.by_oz[row.entry.oz].einheit)
        figures.append(_Figure((row.entry.oz, _month(row.entry, built), *where), row.entry.amount, _NOTHING, cause))
        figures += [_Figure((one.oz, _month(one, built), *where), _NOTHING, one.amount, cause) for one in entries]
    cells: defaultdict[tuple[OZ, Month, SourceKind, str | None, str], list[_Figure]] = defaultdict(list)
    for figure in figures:
        cells[figure.cell].append(figure)
    rows = (
        BalanceRow(
            oz=oz, month=month, kind=kind, source=source, unit=unit,
            stated=sum((one.stated for one in own), _NOTHING), counted=sum((one.counted for one in own), _NOTHING),
            causes=tuple(dict.fromkeys(one.cause for one in own if one.cause)),
        )
        for (oz, month, kind, source, unit), own in cells.items()
    )  # fmt: skip
    order = list(SourceKind)
    return tuple(sorted(rows, key=lambda row: (row.oz, row.month, order.index(row.kind), row.source or "", row.unit)))


def _month(entry: Entry, built: set[OZ]) -> Month:
    return Month.of((entry.installed_on if entry.installed_on and entry.oz in built else None) or entry.date)


def _of_paper(case: Case[Any], papers: Mapping[str, Checked], built: set[OZ]) -> Iterator[_Figure]:
    checked = papers[case.id]
    if checked.status in (Status.REJECTED, Status.SUPERSEDED) or (checked.copy_of and not case.listed):
        return
    day: dt.date | None = getattr(case.paper, "delivered_on", None) or getattr(case.paper, "date", None)
    accepted = checked.status is Status.ACCEPTED
    if not day or (case.foreign and not accepted):
        return
    kind = (
        SourceKind.LIST if case.listed else SourceKind.TICKETS if type(case.paper) is Wiegeschein else SourceKind.SHEETS
    )
    source, cause = case.document.file if case.listed else None, None if accepted else _cause(checked, papers)
    for part in case.parts:
        if (position := part.position) and part.amount is not None and part.unit:
            amount, unit = _in_own_unit(part.amount, part.unit, position)
            month = Month.of((case.paper.installed_on if position.oz in built else None) or day)
            counts = accepted and part.counts and unit == position.einheit
            why = cause or (None if counts else "Nachweis anderer Art, nur zum Vergleich")
            yield _Figure((position.oz, month, kind, source, unit), amount, amount if counts else _NOTHING, why)


def _cause(checked: Checked, papers: Mapping[str, Checked]) -> str:
    if original := papers.get(checked.copy_of or ""):
        return "gescannt" if original.document.sha256 else f"zählt in {original.document.file}"
    return STATUS_NAMES[checked.status]


def _in_own_unit(amount: Decimal, unit: str, position: Position) -> tuple[Decimal, str]:
    for target in (position.einheit, "t"):
        if factor := conversion(unit, target):
            return amount * factor, target
    return amount, normal_unit(unit)
