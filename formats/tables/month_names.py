"""The month that a file's or folder's name states."""

import re
import unicodedata

from ...model.month import Month
from .words import month_number

_YEAR = r"(?P<year>20[0-9]{2})"
_MONTH = r"(?P<month>0[1-9]|1[0-2])"
_NUMERIC = tuple(
    re.compile(rf"(?<![0-9]){shape}(?![0-9])")
    for shape in (
        rf"{_YEAR}(?P<gap>[-_. ]?){_MONTH}(?:(?P=gap)[0-3][0-9])?",
        rf"(?:[0-3]?[0-9][-_.])?{_MONTH}[-_. ]{_YEAR}",
        rf"{_YEAR}[-_.](?P<month>[1-9])",
        rf"(?P<month>[1-9])[-.]{_YEAR}",
    )
)
_WORD = re.compile(r"[^\W\d_]+")
_ANY_YEAR = re.compile(rf"(?<![0-9]){_YEAR}(?![0-9])")
_RANGE = re.compile(r"(?<![0-9])(?:0[1-9]|1[0-2]) ?(?:-|bis) ?(?:0[1-9]|1[0-2])[_. ]20[0-9]{2}")


def month_in_name(name: str) -> Month | None:
    """From `2025-06`, `Juni 2025`, `06_2025` or `2025/Juni/a.d11`; the innermost part of a path that tells.

    None where there is no month, or more than one.
    """
    parts = re.split(r"[/\\]", unicodedata.normalize("NFC", name))
    for depth in reversed(range(len(parts))):
        outer_years = [year for part in parts[:depth] for year in _ANY_YEAR.findall(part)]
        if months := _months(parts[depth], outer_years[-1:]):
            return months.pop() if len(months) == 1 else None
    return None


def _months(part: str, outer_years: list[str]) -> set[Month | None]:
    """None stands for a month that cannot be told."""
    if _RANGE.search(part):
        return {None}
    numeric: set[Month | None] = {
        Month(int(found["year"]), int(found["month"])) for shape in _NUMERIC for found in shape.finditer(part)
    }
    named: set[Month | None] = set()
    for word in _WORD.finditer(part):
        if number := month_number(word[0]):
            short = re.match(r"[-_. ]?([1-3][0-9])(?![0-9])", part[word.end() :])
            years = _ANY_YEAR.findall(part) or outer_years or ([f"20{short[1]}"] if short else [])
            named |= {Month(int(year), number) for year in years} or {None}
    if outer_years and re.fullmatch(r"(0?[1-9]|1[0-2])", part):
        numeric.add(Month(int(outer_years[0]), int(part)))
    return numeric | named
