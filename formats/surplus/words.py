"""Whether a text says one of the things in words.toml, and which papers and days it names."""

import datetime as dt
import re
import tomllib
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from pathlib import Path

from ...model.month import Month
from ...model.source import SHEET, TICKET, Citation
from ..tables.cells import MAX_TEXT
from ..tables.words import folded, month_number

_TOKEN = re.compile(r"[^\W\d_]+|[0-9]+|[€%∑]")
_DAY = re.compile(r"(?<![0-9.])([0-3]?[0-9])\.([01]?[0-9])\.(20[0-9]{2}|[0-9]{2})?(?![0-9])")
_MONTH = re.compile(r"(?<![0-9./])([01]?[0-9])[/.](20[0-9]{2})(?![0-9])|(?<![0-9])(20[0-9]{2})-([01][0-9])(?![0-9])")
_NAMED_MONTH = re.compile(r"([^\W\d_]{3,})\.? ?(20[0-9]{2})?")
_NUMBER = r"[0-9]{1,12}(?:[a-z]\b|/[0-9]{1,4})?"
_CITED = re.compile(
    rf"(?:(?<![^\W\d_])([^\W\d_]+?)[ .:#-]*(?:(?:Nr|Nummer)[ .:]*)?(?:[A-Z]{{1,3}}[0-9]{{0,2}}-)?)?"
    rf"({_NUMBER}(?: ?(?:[-–+]|, |und|bis|u\.) ?{_NUMBER})*)"
)
_NOT_A_NUMBER = re.compile(r"[0-9]+(?:[.,+][0-9]+)+|\(erfasst von .*")  # an OZ, a figure, a station
_LONGEST_RANGE = 200  # papers; beyond, the dash is part of a number
_TICKET_DIGITS = 4  # a bare number of this length is taken for a ticket's
_YEARS_AROUND = 3  # further from the row's date, "1.2.10" is an OZ


@cache
def _pattern(group: str) -> re.Pattern[str]:
    def word(written: str) -> str:
        return r"\w*".join(folded(part) or part for part in written.split("*"))

    phrases = _groups()[group]
    return re.compile(rf"(?<!\S)(?:{'|'.join(' '.join(map(word, phrase.split())) for phrase in phrases)})(?!\S)")


@cache
def _groups() -> dict[str, list[str]]:
    return tomllib.loads(Path(__file__).with_name("words.toml").read_text(encoding="utf-8"))


@lru_cache(maxsize=4096)
def _tokens(text: str) -> str:
    return " ".join(folded(token) or token for token in _TOKEN.findall(text[:MAX_TEXT]))


@lru_cache(maxsize=4096)
def wording(text: str) -> str:
    """Without its numbers, so that a thousand Belege are one text to look at."""
    return " ".join(token for token in _tokens(text).split() if not token.isdigit())


def says(group: str, text: str) -> bool:
    return bool(_pattern(group).search(_tokens(text)))


def is_only(group: str, text: str) -> bool:
    return bool(_pattern(group).fullmatch(_tokens(text)))


def starts_with(group: str, text: str) -> bool:
    return bool(_pattern(group).match(_tokens(text)))


@lru_cache(maxsize=16384)
def asserted(group: str, text: str) -> str | None:
    """The word, unless it follows a negation."""
    tokens = _tokens(text)
    for match in _pattern(group).finditer(tokens):
        if not _pattern("negations").fullmatch(tokens[: match.start()].rstrip().rpartition(" ")[2]):
            return match[0]
    return None


def nearest_month(number: int, near: dt.date) -> Month:
    """A month without a year lies rather before the row's date than after it."""
    return Month.of(near).plus((number - near.month + 8) % 12 - 8)


def days_named(text: str, near: dt.date) -> list[dt.date]:
    """A month stands for its last day."""
    days = []
    for day, month, year in _DAY.findall(text):
        with suppress(ValueError):
            full = int(year) % 2000 + 2000 if year else nearest_month(int(month), near).year
            days.append(dt.date(full, int(month), int(day)))
    for month, year, year_first, month_last in _MONTH.findall(_DAY.sub(" ", text)):
        if 1 <= (number := int(month or month_last)) <= 12:
            days.append(Month(int(year or year_first), number).last_day)
    for word, year in _NAMED_MONTH.findall(text):
        if (number := month_number(word)) and (year or len(word) > 3 or number == 5):  # "Jan" is a name too
            days.append((Month(int(year), number) if year else nearest_month(number, near)).last_day)
    return [day for day in days if abs(day.year - near.year) <= _YEARS_AROUND]


@lru_cache(maxsize=4096)
def citations(text: str) -> tuple[Citation, ...]:
    """`Aufmaßblatt Nr. 3`, `LS 4711–4714`, `Stahlliste 12`."""
    found = []
    for word, numbers in _CITED.findall(_NOT_A_NUMBER.sub(" ", _MONTH.sub(" ", _DAY.sub(" ", text)))):
        if month_number(word):
            continue
        kind = SHEET if is_only("sheet", word) and word not in ("am", "ab") else folded(word)
        for number in _each_number(numbers):
            is_ticket = is_only("ticket", word) or (kind in ("", "nr") and len(number) >= _TICKET_DIGITS)
            found.append(Citation(TICKET if is_ticket else kind, number))
    return tuple(found)


def _each_number(numbers: str) -> Iterator[str]:
    for first, last in re.findall(rf"({_NUMBER})(?: ?(?:[-–]|bis) ?({_NUMBER}))?", numbers):
        if first.isdigit() and last.isdigit() and 0 < int(last) - int(first) <= _LONGEST_RANGE:
            yield from map(str, range(int(first), int(last) + 1))
        else:
            yield from (number.lstrip("0") or "0" for number in (last, first) if number)
