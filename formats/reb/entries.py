"""A DA11 or X31 in `mengen/` as quantities of one month. What is slow to import loads on first use."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING

from ...model.contract import Contract, Formblatt
from ...model.entry import Entry
from ...model.errors import Fault, InputError
from ...model.german import format_date
from ...model.month import Month
from ...model.oz import OZ
from ...model.source import Source, SourceKind, Typed
from ..faults import raise_faults
from ..gaeb.source import bytes_to_text, load_text, refusal
from ..tables.month_names import month_in_name
from .layout import Layout, divide

if TYPE_CHECKING:
    from .read import Measured

SUFFIXES = (".d11", ".da11", ".x31")

_START = re.compile(
    r"\A\s*(?:00.{8}23\.00[34]|11[0-9A-Za-z ]{10}[^;\t\n]{57}[0-9 ]{3}[0-9][A-Z][0-9])"
    r"|GAEB_DA_XML/DA31/|<(?:\w+:)?QtyDetermInfo>"
)


def is_reb(path: Path) -> bool:
    """By its suffix, or by how it starts."""
    if path.suffix.lower() in SUFFIXES:
        return True
    try:
        with path.open("rb") as file:
            return _START.search(bytes_to_text(file.read(4096))) is not None
    except OSError:
        return False


def read_reb_source(path: Path, name: str, contract: Contract) -> Source:
    """One row for each OZ, dated at the end of the month that `name` gives: `mengen/2025-06/aufmass.d11`."""
    day = _month(name, contract).last_day
    measured = [one for one in _measure(path, name, contract) if one.quantity != 0]
    raise_faults([fault for one in measured for fault in _faults(one, name, contract)])
    rows = (
        Typed(
            entry=Entry(oz=oz, date=day, amount=one.quantity, document=f"{name}, OZ {oz}", beleg=_sheets(one)),
            source=name,
            place=f"OZ {oz}",
            results=tuple(result for result in one.results if result[0]),
        )
        for one in measured
        if one.quantity is not None and (oz := _in_contract(one.oz, contract))
    )
    return Source(file=name, kind=SourceKind.REB, shape="REB", rows=tuple(rows))


def _month(name: str, contract: Contract) -> Month:
    month, file = month_in_name(name), PurePosixPath(name).name
    if month is None:
        message = (
            "Für welchen Monat gelten diese Mengen? Eine REB-Datei sagt es nicht. Schreiben Sie ihn in den "
            f"Namen der Datei oder ihres Ordners, zum Beispiel „2025-06 {file}“ oder „mengen/2025-06/{file}“."
        )
        raise refusal(message, name)
    stichtag = contract.klausel.stichtag
    if contract.klausel.formblatt is Formblatt.RETROACTIVE and month.first_day <= stichtag < month.last_day:
        message = (
            f"Im {month.name} zählen nur Mengen nach dem Stichtag {format_date(stichtag)}, und eine REB-Datei "
            "nennt keine Tage. Tragen Sie die Mengen dieses Monats mit Datum in eine Tabelle in mengen/ ein."
        )
        raise refusal(message, name)
    return month


def _measure(path: Path, name: str, contract: Contract) -> list["Measured"]:
    """A DA11 of 1979 states no OZ mask. The contract's serves where it fits, else the usual one."""
    from .files import text_to_takeoff
    from .read import measure

    text = load_text(path, name)
    known = contract.by_oz
    if known and (mask := Layout.of([divide(oz, known) for oz in known]).mask):
        with suppress(InputError):
            takeoff = text_to_takeoff(text, name, mask)
            if all(_in_contract(oz, contract) for oz in {row.oz for row in takeoff.rows}):
                return measure(takeoff, name)
    return measure(text_to_takeoff(text, name), name)


def _in_contract(oz: OZ, contract: Contract) -> OZ | None:
    """In the contract's spelling. Some programs fill an unused index with 0."""
    position = contract.by_oz.get(oz)
    if position is None and oz.text.endswith(".0"):
        position = contract.by_oz.get(OZ(oz.parts[:-1], ""))
    return position.oz if position else None


def _faults(one: "Measured", name: str, contract: Contract) -> Iterator[Fault]:
    yield from one.faults
    if _in_contract(one.oz, contract) is None:
        message = (
            f"Die OZ {one.oz} steht nicht im Vertrag. Nennen Sie in vertrag.toml das Leistungsverzeichnis (lv) "
            "oder die Position, oder exportieren Sie nur die Positionen des Vertrags."
        )
        yield Fault(message, name)
    if one.estimated:
        message = (
            "Die Position enthält eine Schätzmenge (Kennzeichen S), die mit dem späteren Aufmaß doppelt zählte. "
            "Exportieren Sie ohne Schätzmengen."
        )
        yield Fault(message, name, f"OZ {one.oz}")


def _sheets(one: "Measured") -> str | None:
    sheets = sorted({address[:4] for address, _ in one.results if address})
    if len(sheets) > 5:
        return f"{len(sheets)} REB-Blätter von {sheets[0]} bis {sheets[-1]}"
    return f"REB-Blatt {', '.join(sheets)}" if sheets else None
