"""Gets the rows of some series out of GENESIS, whose filter may be ignored or may answer with nothing."""

import csv
import io
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field

from ...model.errors import Fault, InputError
from ...model.gp import GPNumber
from ...model.gp_help import ENDED_MONTHS, genesis_variable, last_months
from ...model.index import IndexValue
from ...model.month import Month
from ..tables.load import bytes_to_sheets
from .destatis import gp_of
from .destatis_flat import flat_to_indices, is_flat
from .genesis_client import BY_HAND, REPLY, TooLarge, request_table

TABLE = "61241-0004"

# The number alone does not tell for certain which of these two holds it.
_OTHER_VARIABLE = {"GP19N1": "GP19N2", "GP19N2": "GP19N1"}


@dataclass(slots=True)
class Download:
    """One request after the other, as GENESIS allows few at a time."""

    token: str
    values: list[IndexValue] = field(default_factory=list)  # all that came, asked for or not
    _rows: dict[tuple[tuple[str, str], ...], None] = field(default_factory=dict)

    def get(self, wanted: Collection[GPNumber], first: int, now: Month) -> None:
        """A level on which a series is absent or stale is fetched whole: for that series, or for its successors."""
        years = range(min(first, now.year), now.year + 1)
        levels = {
            v: sorted(gp for gp in wanted if genesis_variable(gp) == v) for v in sorted(map(genesis_variable, wanted))
        }
        for variable, numbers in levels.items():
            if not self._ask(variable, numbers, years) and numbers[1:]:
                for gp in numbers:  # one number that no longer exists must not cost the others
                    self._ask(variable, [gp], years)
        for variable, numbers in levels.items():
            try:
                self._look_further(variable, numbers, years, now)
            except InputError:
                if not self.values:  # else the series at hand are kept, and the others are named as missing
                    raise

    def as_file(self, kept: Collection[GPNumber]) -> bytes:
        """Destatis's own rows of these series, under one header."""
        rows = [dict(row) for row in self._rows if any(gp_of(cell) in kept for _, cell in row)]
        text = io.StringIO()
        writer = csv.DictWriter(text, list(dict.fromkeys(name for row in rows for name in row)), delimiter=";")
        writer.writeheader()
        writer.writerows(rows)
        return text.getvalue().encode("utf-8-sig")

    def _look_further(self, variable: str, numbers: list[GPNumber], years: range, now: Month) -> None:
        last = last_months(self.values)
        if any(gp not in last for gp in numbers):
            self._ask(variable, [], years)
        elif any(last[gp].plus(ENDED_MONTHS + 1) < now for gp in numbers):
            self._ask(variable, [], years[-2:])
        absent = sorted(set(numbers) - last_months(self.values).keys())
        if absent and variable in _OTHER_VARIABLE:
            self._ask(_OTHER_VARIABLE[variable], absent, years)

    def _ask(self, variable: str, numbers: Iterable[GPNumber], years: range) -> bool:
        """Whether any value came."""
        fields = {
            "name": TABLE, "area": "all", "startyear": str(years[0]), "endyear": str(years[-1]),
            "classifyingvariable1": variable, "classifyingkey1": ",".join(gp.key for gp in numbers),
            "format": "ffcsv", "quality": "on", "language": "de",
        }  # fmt: skip
        try:
            reply = request_table({name: value for name, value in fields.items() if value}, self.token)
        except TooLarge:
            if not years[1:]:
                raise
            return sum(self._ask(variable, numbers, range(year, year + 1)) for year in years) > 0
        before = len(self.values)
        for sheet in bytes_to_sheets(reply, REPLY) if reply else ():
            if not is_flat(sheet):
                raise InputError(Fault(f"Das ist keine Flat-Datei. {BY_HAND}", REPLY))
            (_, header), *lines = sheet.lines
            if short := [line for line, cells in lines if len(cells) < len(header) - 1]:
                raise InputError(sheet.fault("Die Zeile ist unvollständig. Rufen Sie noch einmal ab.", short[0]))
            self.values += flat_to_indices(sheet)
            self._rows |= dict.fromkeys(
                tuple(zip(map(str, header), map(str, cells), strict=False)) for _, cells in lines
            )
        return len(self.values) > before
