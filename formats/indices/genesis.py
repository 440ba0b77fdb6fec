"""Fetching a contract's index series from Destatis. Only GP numbers and years leave the machine."""

import datetime as dt
from collections.abc import Collection, Iterable, Iterator
from pathlib import Path

from ...model.contract import Contract, Formblatt
from ...model.errors import Fault, InputError
from ...model.gp import GPNumber
from ...model.gp_help import genesis_variable, missing_series_message
from ...model.index import IndexValue
from ..folders import table_files
from ..storage import write_or_refuse
from ..tables.load import bytes_to_sheets
from ..tables.sheet import Sheet
from .destatis import gp_of
from .destatis_flat import is_flat
from .genesis_settings import genesis_token
from .read import read_indices, sheets_to_indices

__all__ = ["fetch_indices", "genesis_token", "missing_series"]

TABLE = "61241-0004"
INDICES = "indizes"

_PREFIX = f"GENESIS_{TABLE}_Stand_"
_REPLY = "Antwort von GENESIS"


def fetch_indices(contract: Contract, folder: Path, *, token: str, today: dt.date) -> Path | None:
    """A new file in the project `folder`'s indizes/, or None if the last fetched one says the same.

    Earlier files stay, so that a revised value shows as a finding. A series that Destatis lacks is
    left out; `missing_series` names it.
    """
    wanted = set(contract.gp_numbers)
    sheets = list(_download(wanted, _first_year(contract), today.year, token))
    data = _as_one_file(sheets, wanted)
    if data is None:
        raise InputError(_not_at_destatis(gp, ()) for gp in sorted(wanted))
    values = sheets_to_indices(bytes_to_sheets(data, _REPLY))
    target = folder / INDICES
    if _facts(values) == _facts(_last_fetched(target)):
        return None
    stand = dt.datetime.combine(today, dt.datetime.now().time())
    while (path := target / f"{_PREFIX}{stand:%Y-%m-%d_%H%M%S}.csv").exists():
        stand += dt.timedelta(seconds=1)
    write_or_refuse(path, data, f"{INDICES}/{path.name}")
    return path


def missing_series(contract: Contract, folder: Path) -> list[Fault]:
    """The contract's GP numbers that no file in indizes/ holds."""
    files = table_files(folder / INDICES)
    values = [value for file in files for value in read_indices(file, file.relative_to(folder).as_posix())]
    absent = {stoff.gp_neu or stoff.gp for stoff in contract.stoffe} - {value.gp for value in values}
    return [_not_at_destatis(gp, values) for gp in sorted(absent)]


def _not_at_destatis(gp: GPNumber, values: Collection[IndexValue]) -> Fault:
    return Fault(f"GENESIS liefert keine Reihe {gp}. {missing_series_message(gp, list(values), fetched=True)}")


def _first_year(contract: Contract) -> int:
    klausel = contract.klausel
    months = [klausel.eroeffnung, klausel.versand]
    months += [month for stoff in contract.stoffe for month in (stoff.preisstand, stoff.verkettung)]
    years = [month.year for month in months if month]
    return min(*years, klausel.stichtag.year) if klausel.formblatt is Formblatt.RETROACTIVE else min(years)


def _download(wanted: Collection[GPNumber], first: int, last: int, token: str) -> Iterator[Sheet]:
    """One request for each level of the Güterverzeichnis, one after the other."""
    from .genesis_client import request_table

    def request(variable: str, numbers: list[GPNumber]) -> list[Sheet]:
        fields = {
            "name": TABLE, "area": "all", "startyear": str(first), "endyear": str(last),
            "classifyingvariable1": variable, "classifyingkey1": ",".join(f"GP19-{gp.code}" for gp in numbers),
            "format": "ffcsv", "quality": "on", "language": "de",
        }  # fmt: skip
        reply = request_table(fields, token)
        if reply is None:
            # One number that no longer exists must not cost the others.
            return [sheet for gp in numbers for sheet in request(variable, [gp])] if len(numbers) > 1 else []
        sheets = bytes_to_sheets(reply, _REPLY)
        if not all(map(is_flat, sheets)):
            raise InputError(Fault("Das ist keine Flat-Datei. Laden Sie die Tabelle von Hand herunter.", _REPLY))
        return sheets

    for variable in sorted(set(map(genesis_variable, wanted))):
        yield from request(variable, sorted(gp for gp in wanted if genesis_variable(gp) == variable))


def _as_one_file(sheets: Iterable[Sheet], wanted: Collection[GPNumber]) -> bytes | None:
    """Destatis's own rows of the wanted series, under one header; None if there are none."""
    import csv
    import io

    rows: list[dict[str, str]] = []
    for sheet in sheets:
        (_, header), *lines = sheet.lines
        for line, cells in lines:
            if len(cells) < len(header) - 1:
                raise InputError(sheet.fault("Die Zeile ist unvollständig. Rufen Sie noch einmal ab.", line))
            if any(gp_of(str(cell)) in wanted for cell in cells):
                rows.append(dict(zip(map(str, header), map(str, cells), strict=False)))
    text = io.StringIO()
    writer = csv.DictWriter(text, list(dict.fromkeys(name for row in rows for name in row)), delimiter=";")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue().encode("utf-8-sig") if rows else None


def _last_fetched(folder: Path) -> list[IndexValue]:
    files = [file for file in table_files(folder) if file.name.startswith(_PREFIX)]
    last = max(files, key=lambda file: file.name, default=None)
    return read_indices(last, f"{INDICES}/{last.name}") if last else []


def _facts(values: Iterable[IndexValue]) -> set[tuple[object, ...]]:
    return {(value.code, value.month, value.value, value.base_year, value.flag) for value in values}
