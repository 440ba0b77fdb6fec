"""What Destatis's published workbooks share. They mix statistics, and prices in euros with indices."""

import datetime as dt
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ...model.index import IndexValue
from ...model.month import Month
from ..tables.cells import as_text
from ..tables.sheet import Cell, Sheet
from ..tables.words import month_number
from .destatis import gp_of, index_in_cell

# The Lange Reihen write "Index der Erzeugerpreise" alone; farming, forestry and services always add their name.
_PRODUCER_PRICES = re.compile(
    r"(?:61241\W*|(?:Index|Indizes) der )?Erzeugerpreis(?:e|index|indizes)(?: (?:für )?gewerbl.*|[\W\d]*|\W*Inland.*)",
    re.I,
)
_PUBLISHED = re.compile(r"Erschienen am:? ([0-9]{1,2})\. ?(\w+)\.? ?([0-9]{4})", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Series:
    statistic: str
    code: str | None
    label: str
    base: int

    def values(self, month: Month, cell: Cell, source: str) -> Iterator[IndexValue]:
        """Nothing for a marker. Import and export prices bear the same GP numbers, so their codes name them."""
        if published := index_in_cell(cell):
            code, ours = self.code or self.label, bool(_PRODUCER_PRICES.fullmatch(self.statistic))
            yield IndexValue(
                code=code if ours or code.startswith("CC") else f"{code} ({self.statistic})",
                gp=gp_of(self.code) if ours and self.code else None,
                month=month,
                value=published[0],
                base_year=self.base,
                label=self.label or None,
                source=source,
                flag=published[1],
            )


def dated(values: list[IndexValue], sheets: Sequence[Sheet]) -> list[IndexValue]:
    """The day on the title page is the Stand, so that a later issue corrects an earlier one."""
    title = " ".join(as_text(cell) for _, cells in sheets[0].lines[:40] for cell in cells if cell != "")
    match = _PUBLISHED.search(" ".join(title.split()))
    if not match or not values:
        return values
    try:
        day = dt.date(int(match[3]), month_number(match[2]) or int(match[2]), int(match[1]))
    except ValueError:
        return values
    # A January issue has been seen with the old year on its title page.
    day = max(day, max(value.month for value in values).plus(1).first_day)
    return [replace(value, stand=dt.datetime.combine(day, dt.time())) for value in values]
