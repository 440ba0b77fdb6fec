"""Columns of days, months and times, as people type them and as Excel rewrites them."""

import datetime as dt
import re
from collections.abc import Callable
from decimal import Decimal

from ...model.german import parse_date, parse_time
from ...model.month import Month
from .cells import Context, as_plain
from .sheet import Cell
from .words import month_number

_WEEKDAY = re.compile(r"^(?:Mo|Di|Mi|Do|Fr|Sa|So|[A-Z][a-z]+tag|Mittwoch)\.?,? (?:den )?")
_CLOCK = re.compile(r"(?:,? |T)([0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?)(?:\.[0-9]+)?( ?[AP]M| Uhr)?$", re.IGNORECASE)
_SLASHED = re.compile(r"([0-9]{1,2})[/-]([0-9]{1,2})[/-]([0-9]{4}|[0-9]{2})")
_YEAR_FIRST = re.compile(r"((?:19|20)[0-9]{2})(?:[/.]([0-9]{1,2})[/.]([0-9]{1,2})|([0-9]{2})([0-9]{2}))")
_NAMED_DAY = re.compile(r"(?P<day>[0-9]{1,2})\.?[ -]?(?P<name>[^\W\d]+)\.?[ -](?P<year>[0-9]{4}|[0-9]{2})")
_NAME_FIRST_DAY = re.compile(r"(?P<name>[^\W\d]+)\.? (?P<day>[0-9]{1,2}),? (?P<year>[0-9]{4})")
_NAMED_MONTH = re.compile(r"(?P<name>[^\W\d]+)\.?[ /-]?'?(?P<year>[0-9]{4}|[0-9]{2})")
_YEAR_AND_NAME = re.compile(r"(?P<year>[0-9]{4})[ /-](?P<name>[^\W\d]+)\.?")
_COMPACT_MONTH = re.compile(r"((?:19|20)[0-9]{2})(?:-?M|_)?([0-9]{2})")
_SERIAL = re.compile(r"([3-6][0-9]{4})(?:[.,][0-9]+)?")  # Excel's day count, 1982 to 2091
_EXCEL_EPOCH = dt.date(1899, 12, 30)
_MAC_EPOCH = dt.date(1904, 1, 1)


def _day_text(cell: Cell) -> str:
    return _CLOCK.sub("", _WEEKDAY.sub("", as_plain(cell)))


def _day_first(context: Context, *, months: bool) -> bool | None:
    """Whether 03/04/2025 is in April, as far as the column's other dates tell."""
    found = [_SLASHED.fullmatch(_day_text(cell)) for cell in context.cells if isinstance(cell, str)]
    firsts, seconds = ({int(match[part]) for match in found if match} for part in (1, 2))
    day_first, month_first = max(firsts, default=0) > 12, max(seconds, default=0) > 12
    if months and not (day_first or month_first):
        day_first, month_first = firsts == {1}, seconds == {1}
    return None if day_first == month_first else day_first


def _day(cell: Cell, day_first: bool | None, from_1904: bool) -> dt.date:
    if isinstance(cell, dt.date):
        day = dt.date(cell.year, cell.month, cell.day)
    elif serial := _SERIAL.fullmatch(text := _day_text(cell)):
        day = (_MAC_EPOCH if from_1904 else _EXCEL_EPOCH) + dt.timedelta(int(serial[1]))
    else:
        day = parse_date(_german_day(text, day_first))
    if not 1950 <= day.year <= 2100:
        raise ValueError(f"Das Jahr in „{as_plain(cell)}“ kann nicht stimmen. Berichtigen Sie das Datum.")
    return day


def _german_day(text: str, day_first: bool | None) -> str:
    if match := _SLASHED.fullmatch(text):
        first, second, year = match.groups()
        if day_first is None and int(first) != int(second):
            raise ValueError(
                f"Bei „{text}“ ist nicht zu erkennen, was Tag und was Monat ist. "
                f"Schreiben Sie {first}.{second}.{year} oder {second}.{first}.{year}."
            )
        return f"{first}.{second}.{year}" if day_first else f"{second}.{first}.{year}"
    if match := _YEAR_FIRST.fullmatch(text):
        return f"{match[3] or match[5]}.{match[2] or match[4]}.{match[1]}"
    match = _NAMED_DAY.fullmatch(text) or _NAME_FIRST_DAY.fullmatch(text)
    if match and (number := month_number(match["name"])):
        return f"{match['day']}.{number}.{match['year']}"
    return text


def month_in_cell(cell: Cell) -> Month | None:
    """`2013-10`, `10/2013`, `Okt 13`, `Oktober 2013`; None for a day and for anything else."""
    if isinstance(cell, dt.date | dt.time):
        return None
    text = as_plain(cell).replace(",", ".") if isinstance(cell, Decimal) else as_plain(cell)
    named = _NAMED_MONTH.fullmatch(text) or _YEAR_AND_NAME.fullmatch(text)
    if named and (number := month_number(named["name"])):
        year = int(named["year"])
        text = f"{year if year > 99 else year + (2000 if year < 70 else 1900)}-{number}"
    elif compact := _COMPACT_MONTH.fullmatch(text):
        text = f"{compact[1]}-{compact[2]}"
    try:
        return Month.parse(text)
    except ValueError:
        return None


def day(context: Context) -> Callable[[Cell], dt.date]:
    day_first = _day_first(context, months=False)
    return lambda cell: _day(cell, day_first, context.from_1904)


def day_or_month(context: Context) -> Callable[[Cell], dt.date | Month]:
    parse_day = day(context)
    return lambda cell: month_in_cell(cell) or parse_day(cell)


def moment(context: Context) -> Callable[[Cell], tuple[dt.date, dt.time | None]]:
    """A day, and the time if the same cell has one."""
    parse_day = day(context)

    def parse(cell: Cell) -> tuple[dt.date, dt.time | None]:
        timed = isinstance(cell, dt.datetime) or _CLOCK.search(as_plain(cell))
        clock = parse_clock(cell) if timed else None
        return parse_day(cell), None if clock == dt.time() else clock

    return parse


def month(context: Context) -> Callable[[Cell], Month]:
    day_first = _day_first(context, months=True)

    def parse(cell: Cell) -> Month:
        if found := month_in_cell(cell):
            return found
        try:
            date = _day(cell, day_first, context.from_1904)
        except ValueError:
            date = None
        # English Excel reads a typed "Jan 21" as the 21st of January of this year.
        if date is None or date.day not in (1, Month.of(date).last_day.day):
            raise ValueError(f"„{as_plain(cell)}“ ist kein Monat. Schreiben Sie zum Beispiel 2025-06 oder 06/2025.")
        return Month.of(date)

    return parse


def parse_clock(cell: Cell) -> dt.time:
    if isinstance(cell, dt.datetime | dt.time):
        # Excel's fraction of a day may fall a hair short of the minute.
        seconds = cell.hour * 3600 + cell.minute * 60 + cell.second + round(cell.microsecond / 1e6)
        return dt.time(*divmod(min(seconds // 60, 1439), 60))
    if isinstance(cell, Decimal) and 0 <= cell < 1:
        return dt.time(*divmod(min(round(cell * 86400) // 60, 1439), 60))
    match = _CLOCK.search(" " + as_plain(cell))
    if not match:
        return parse_time(as_plain(cell))
    clock, half = parse_time(match[1]), (match[2] or "").strip().upper()
    return clock.replace(hour=clock.hour % 12 + 12 * (half == "PM")) if half in ("AM", "PM") else clock
