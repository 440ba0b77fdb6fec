"""A listed paper against what a fresh reading of its scan gives."""

import datetime as dt
from collections.abc import Iterator, Sequence
from decimal import Decimal

from ..model.cuts import Mismatch
from ..model.fields import FIELD_NAMES
from ..model.german import format_date, format_decimal
from ..model.oz import OZ
from ..model.papers import DIRECTION_NAMES, KIND_NAMES, Aufmassblatt, Paper, Wiegeschein
from ..model.reading import Reading
from .numbers import number_key
from .terms import Terms

_FIGURES = ("date", "gross_kg", "tare_kg", "net_kg", "quantity")
# Each with the value that speaks against a paper. Only a scan that is worse than the list is news.
_MARKS = {"signed": False, "stored_tare": True, "invalid": True, "cancelled": True}


def mismatches(listed: Paper, readings: Sequence[Reading], terms: Terms) -> tuple[Mismatch, ...]:
    """Of several papers on the page, the one that fits best is meant."""
    found = [tuple(_compared(listed, reading, terms)) for reading in readings if reading.paper.kind == listed.kind]
    unread = Mismatch(FIELD_NAMES["kind"], KIND_NAMES[listed.kind], "nicht erkannt", sure=False)
    return min(found, key=len, default=(unread,))


def _compared(listed: Paper, reading: Reading, terms: Terms) -> Iterator[Mismatch]:
    read, doubted = reading.paper, {name.partition(".")[0] for name in reading.unsure}

    def mismatch(name: str, stated: object, seen: object, label: str = "") -> Mismatch:
        return Mismatch(
            label or FIELD_NAMES[name], _told(stated), _told(seen), seen is not None and name not in doubted
        )

    if not isinstance(listed, Wiegeschein | Aufmassblatt) or not isinstance(read, Wiegeschein | Aufmassblatt):
        return
    if number_key(listed.number or "") != number_key(read.number or ""):
        yield mismatch("number", listed.number, read.number)
    for name in _FIGURES:
        if (stated := getattr(listed, name, None)) is not None and stated != (seen := getattr(read, name, None)):
            yield mismatch(name, stated, seen)
    for name, adverse in _MARKS.items():
        if getattr(read, name, None) is adverse and getattr(listed, name) is not adverse:
            yield mismatch(name, not adverse, adverse)
    if isinstance(listed, Wiegeschein) and isinstance(read, Wiegeschein) and read.direction is not listed.direction:
        yield mismatch("direction", DIRECTION_NAMES[listed.direction], DIRECTION_NAMES[read.direction])
    if read.site and not terms.is_our_site(read.site):
        yield mismatch("site", listed.site, read.site)
    if isinstance(listed, Wiegeschein) and isinstance(read, Wiegeschein) and read.oz and read.oz != listed.oz:
        yield mismatch("oz", listed.oz, read.oz)
    if isinstance(listed, Aufmassblatt) and isinstance(read, Aufmassblatt):
        if read.replaced_by and not listed.replaced_by:
            yield mismatch("replaced_by", None, read.replaced_by)
        seen_sums = _sums(read)
        for oz, total in _sums(listed).items():
            if total != seen_sums.get(oz):
                yield mismatch("lines", total, seen_sums.get(oz), f"Menge der OZ {oz}")


def _sums(sheet: Aufmassblatt) -> dict[OZ, Decimal]:
    sums: dict[OZ, Decimal] = {}
    for line in sheet.lines:
        if line.oz and line.quantity is not None:
            sums[line.oz] = sums.get(line.oz, Decimal(0)) + line.quantity
    return sums


def _told(value: object) -> str:
    match value:
        case None:
            return "nichts"
        case bool():
            return "ja" if value else "nein"
        case int() | Decimal():
            return format_decimal(value)
        case dt.date():
            return format_date(value)
    return str(value)
