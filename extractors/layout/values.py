"""The shapes of dates, times, masses and OZ in a line of text. Nothing here changes a digit."""

import datetime as dt
import re
from collections.abc import Iterator
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache

from ...model.german import number_with
from ...model.oz import OZ
from ..ocr.text import Span
from .vocabulary import month_named

_YEAR = r"(?P<y>20\d\d(?!\d(?!\d?:))|\d\d(?!\d(?!\d?:\d\d)))"
_DATES = [
    re.compile(pattern)
    for pattern in (
        r"(?<![\d.])(?P<y>20\d\d)(?P<s>[-./])(?P<m>\d\d)(?P=s)(?P<d>\d\d)(?!\d(?!\d:))",
        rf"(?<!\d)(?<!\d\.)(?P<d>\d\d?) ?[.,] ?(?P<m>\d\d?) ?[.,] ?{_YEAR}(?![.,]\d)",
        rf"(?<![\d/-])(?P<d>\d\d?)(?P<s>[/-])(?P<m>\d\d?)(?P=s){_YEAR}(?![/-]\d)",
        rf"(?<!\d)(?P<d>\d\d?)[. -]{{0,2}}(?P<m>[^\W\d_]{{3,9}})[. -]{{0,2}}{_YEAR}",
        rf"(?P<m>[^\W\d_]{{3,9}})\.? ?(?P<d>\d\d?), ?{_YEAR}",
    )
]
_TIME = re.compile(
    r"(?<![\d:])([01]?\d|2[0-3])(?: ?[:;] ?|[.h](?=\d\d ?(?:Uhr|h\b)))([0-5]\d)(?: ?[:.] ?[0-5]\d)?(?!\d)( ?[AP]M)?"
)
FIGURE = r"\d{1,3}(?: ?[.,'’] ?\d{3}|[ :]\d{3})+(?: ?[.,] ?\d{1,3})?(?!\d)|\d+(?: ?[.,] ?\d+)?"
_MASS = re.compile(
    rf"(?<![\d/+])(?<!\d[.,:-])(?P<figure>{FIGURE})(?![\d/%°]|[.,:+-]\d)"
    r"(?: ?(?P<unit>(?i:k[gq9]|tonnen|to\b|tons?\b)|Mg\b|t(?![a-zäöü])))?"
)
_THREE_MASSES = re.compile(r"(?:(?:\d\d?[.,]\d{2,3}|\d{4,5}) ?/ ?){2}(?:\d\d?[.,]\d{2,3}|\d{4,5})")
MASS_UNIT = re.compile(r"(?<![^\W\d])(?:[kK][gGq9]|to?|TO|Tonnen|Mg)(?![^\W\d])")
_STRAY = r"(?:[^\w\s=/×*·+:()|;-]{1,2}|[iIl_])"
_OZ = re.compile(r"(?<![\d+])(?<!\d[.,])\d{1,4}(?: ?[.,] ?\d{1,4}){1,4}(?:\.?[A-Za-z](?![A-Za-z.]))?(?![\d+])")


@lru_cache(maxsize=4096)
def dates_in(span: Span) -> list[tuple[Span, dt.date]]:
    found: list[tuple[Span, dt.date]] = []
    for pattern in _DATES:
        for match in pattern.finditer(span.line.text, span.start, span.end):
            place, day = Span(span.line, *match.span()), _to_date(match)
            if day and not any(place.overlaps(other) for other, _ in found):
                found.append((place, day))
    return found


def _to_date(match: re.Match[str]) -> dt.date | None:
    month = int(match["m"]) if match["m"].isdigit() else month_named(match["m"])
    if len(match["y"]) == 2 and match["y"] >= "50":
        return None  # an OZ such as 4.6.80
    try:
        return dt.date(int(match["y"]) % 2000 + 2000, month, int(match["d"]))
    except ValueError:
        return None


def times_in(span: Span) -> Iterator[tuple[Span, dt.time]]:
    for match in _TIME.finditer(_without_dates(span), span.start, span.end):
        hour = int(match[1]) % 12 + 12 * ("P" in match[3]) if match[3] else int(match[1])
        yield Span(span.line, *match.span()), dt.time(hour, int(match[2]))


def blanked(text: str, spans: Iterator[Span] | list[Span]) -> str:
    """The text with the spans overwritten, so that other patterns pass them by."""
    for span in spans:
        text = text[: span.start] + "¦" * (span.end - span.start) + text[span.end :]
    return text


def _without_dates(span: Span) -> str:
    return blanked(span.line.text, [place for place, _ in dates_in(span)])


@lru_cache(maxsize=4096)
def without_moments(span: Span) -> str:
    """The line's text without its dates and times."""
    return blanked(_without_dates(span), (place for place, _ in times_in(span)))


@lru_cache(maxsize=4096)
def figures_in(span: Span) -> list[tuple[Span, str | None]]:
    """Each figure that could be a mass, with "kg" or "t" where that follows it."""
    text = _THREE_MASSES.sub(lambda match: match[0].replace("/", "¦"), without_moments(span))
    matches = _MASS.finditer(text, span.start, span.end)
    return [(Span(span.line, *match.span("figure")), match["unit"] and mass_unit(match["unit"])) for match in matches]


def is_cut(figure: Span) -> bool:
    """Digits go on beyond a sign that parts no figures: "20°560" is a misread 20'560, and not 560."""
    return bool(re.search(rf"\d{_STRAY}$", figure.before) or re.match(rf"{_STRAY}\d", figure.after))


def mass_unit(text: str) -> str:
    return "kg" if text[0] in "kK" else "t"


@lru_cache(maxsize=4096)
def figure_to_kg(figure: str, unit: str | None) -> int | None:
    """A lorry's masses lie between 100 kg and 100 t, so "23.940" means the same in either unit."""
    text = re.sub(r" ?([.,'’]) ?", r"\1", figure).replace(":", ".")  # a point with a speck above it
    text = text.lstrip("0") if re.match(r"0+[1-9]", text) else text
    readings = {value for mark in (",", ".") if (value := number_with(text, mark)) is not None}
    factors = {"kg": (1,), "t": (1000,), None: (1, 1000) if re.search("[.,]", text) else (1,)}[unit]
    masses = {value * factor for value in readings for factor in factors}
    fitting = {mass for mass in masses if 100 <= mass < 100_000 and mass == int(mass)}
    # Reinforcing steel is reckoned in parts of a kg; but "38.16 kg" is 38.160 kg that have lost a digit.
    if not fitting and unit and len(masses) == 1 and not (unit == "kg" and re.fullmatch(r"\d\d?\.\d\d", text)):
        fitting = {mass.to_integral_value(ROUND_HALF_UP) for mass in masses if 1 <= mass < 10**6}
    return int(fitting.pop()) if len(fitting) == 1 else None


def figure_to_decimal(figure: str, point_is_decimal: bool = False) -> tuple[Decimal | None, bool]:
    """The value, and whether the other decimal mark would give another one."""
    text = re.sub(r" ?([.,'’]) ?", r"\1", figure)
    if re.fullmatch(r"\d{1,3}(\.\d{3})+\.\d{1,3}", text):  # the comma has lost its tail
        return number_with(",".join(text.rsplit(".", 1)), ","), True
    german, english = number_with(text, ","), number_with(text, ".")
    if german is None or english is None or german == english:
        return english if german is None else german, False
    return (english if point_is_decimal else german), ("." in text) != point_is_decimal


def ozs_in(span: Span) -> Iterator[tuple[Span, OZ]]:
    # In a run of digits and points, these letters can only be a 0 or a 1.
    text = re.sub(r"(?<=[\d.])[Oo]+(?=[\d.]|$)|(?<![A-Za-z])[Oo](?=\d)", lambda m: "0" * len(m[0]), span.line.text)
    text = re.sub(r"(?<=[\d.])[lI|](?=[\d.])", "1", text)
    for match in _OZ.finditer(text, span.start, span.end):
        yield Span(span.line, *match.span()), OZ.parse(match[0].replace(" ", "").replace(",", "."))
