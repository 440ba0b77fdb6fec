"""Fetching a contract's index series from Destatis. Only GP numbers and years leave the machine."""

import datetime as dt
from collections.abc import Collection, Iterable, Iterator, Sequence
from pathlib import Path

from ...model.contract import Contract, Formblatt
from ...model.errors import Fault, InputError
from ...model.gp import GPNumber
from ...model.gp_help import ended_series_message, last_months, living, missing_series_message, nearest_living
from ...model.index import IndexValue
from ...model.month import Month
from ..folders import table_files
from ..storage import write_or_refuse
from ..tables.load import bytes_to_sheets
from .genesis_settings import genesis_token
from .read import read_indices, sheets_to_indices

__all__ = ["fetch_indices", "genesis_token", "missing_series"]

INDICES = "indizes"

_PREFIX = "GENESIS_61241-0004_Stand_"


def fetch_indices(contract: Contract, folder: Path, *, token: str, today: dt.date) -> Path | None:
    """A new file in the project `folder`'s indizes/, or None if the last fetched one says the same.

    Earlier files stay, so that a revised value shows as a finding. For a series that Destatis lacks or
    has ended, the nearest living ones are kept too; `missing_series` names them.
    """
    from .genesis_client import BY_HAND, REPLY
    from .genesis_rows import Download

    wanted, download = set(contract.gp_numbers), Download(token)
    download.get(wanted, _first_year(contract), Month.of(today))
    last = last_months(download.values)
    if not last:
        raise InputError(f"GENESIS schickt keine Werte für GP {', '.join(map(str, sorted(wanted)))}. {BY_HAND}")
    if not wanted & last.keys():
        raise InputError(_series_faults(wanted, [*_stored(folder), *download.values]))
    gone = wanted - living(download.values)
    successors = {other for gp in gone for other, _ in nearest_living(gp, download.values, least_shared=0)}
    data = download.as_file(wanted | successors)
    values = sheets_to_indices(bytes_to_sheets(data, REPLY))
    target = folder / INDICES
    if _facts(values) == _facts(_last_fetched(target)):
        return None
    stand = dt.datetime.combine(today, dt.datetime.now().time())
    while (path := target / f"{_PREFIX}{stand:%Y-%m-%d_%H%M%S}.csv").exists():
        stand += dt.timedelta(seconds=1)
    write_or_refuse(path, data, f"{INDICES}/{path.name}")
    return path


def missing_series(contract: Contract, folder: Path) -> list[Fault]:
    """After a fetch: the contract's GP numbers that no file in indizes/ holds, or whose series has ended."""
    return list(_series_faults({stoff.gp_neu or stoff.gp for stoff in contract.stoffe}, _stored(folder)))


def _stored(folder: Path) -> list[IndexValue]:
    files = table_files(folder / INDICES)
    return [value for file in files for value in read_indices(file, file.relative_to(folder).as_posix())]


def _series_faults(numbers: Collection[GPNumber], values: Sequence[IndexValue]) -> Iterator[Fault]:
    for gp in sorted(numbers):
        if not any(value.gp == gp for value in values):
            yield Fault(f"GENESIS liefert keine Reihe {gp}. {missing_series_message(gp, values, fetched=True)}")
        elif ended := ended_series_message(gp, values, fetched=True):
            yield Fault(ended)


def _first_year(contract: Contract) -> int:
    klausel = contract.klausel
    months = [klausel.eroeffnung, klausel.versand]
    months += [month for stoff in contract.stoffe for month in (stoff.preisstand, stoff.verkettung)]
    years = [month.year for month in months if month]
    return min(*years, klausel.stichtag.year) if klausel.formblatt is Formblatt.RETROACTIVE else min(years)


def _last_fetched(folder: Path) -> list[IndexValue]:
    files = [file for file in table_files(folder) if file.name.startswith(_PREFIX)]
    last = max(files, key=lambda file: file.name, default=None)
    return read_indices(last, f"{INDICES}/{last.name}") if last else []


def _facts(values: Iterable[IndexValue]) -> set[tuple[object, ...]]:
    return {(value.code, value.month, value.value, value.base_year, value.flag) for value in values}
