"""How templates print values. An absent value is a dash."""

import datetime as dt
import re
from collections.abc import Callable
from decimal import Decimal
from functools import wraps
from typing import Any

from markupsafe import Markup

from ..model.german import counted, format_date, format_decimal, format_euro, format_station
from ..model.quantity import printed_unit

DASH = "–"
_FIGURE = re.compile(r"(?<![0-9.,])(−?[0-9]{1,9}(?:[.,][0-9]{1,6}){1,4}(?:\s(?:€|%|kg|t|m[²³]?|l)(?!\w))?)")
_UNBROKEN = Markup('<span class="nowrap">{}</span>')


def trimmed(value: Decimal | int, at_least: int = 0) -> str:
    """Every place that is not a trailing zero, but `at_least` some: never a rounded figure."""
    exact = Decimal(value)
    return format_decimal(exact, max(at_least, len(f"{exact:f}".partition(".")[2].rstrip("0"))))


def signed(value: Decimal, places: int | None = 2) -> str:
    return f"{'+' if value > 0 else ''}{format_decimal(value, places)}"


def tonnes(kilograms: int) -> str:
    return format_decimal(Decimal(kilograms) / 1000, 3)


def moment(at: dt.datetime) -> str:
    """In German time, whatever zone the machine has."""
    local = german_time(at)
    return f"{format_date(local)} {local:%H:%M}"


def german_time(at: dt.datetime) -> dt.datetime:
    from zoneinfo import ZoneInfo

    return at.astimezone(ZoneInfo("Europe/Berlin")) if at.tzinfo else at


def day(value: dt.date) -> str:
    return format_date(german_time(value) if isinstance(value, dt.datetime) else value)


def css_string(text: object) -> Markup:
    """A quoted CSS string that no text can break out of, for `content:` in a page's margin."""
    return Markup('"{}"').format("".join(c if c.isalnum() else f"\\{ord(c):06x} " for c in str(text)))


def prose(text: str) -> Markup:
    """Running text whose numbers stay whole: the PDF engine would break `1.250,00 €` after its point."""
    parts = _FIGURE.split(text)
    return Markup().join(_UNBROKEN.format(part) if odd % 2 else part for odd, part in enumerate(parts))


def _or_dash(show: Callable[..., str]) -> Callable[..., str]:
    @wraps(show)
    def shown(value: Any, *arguments: Any, **options: Any) -> str:
        return DASH if value is None or value == "" else show(value, *arguments, **options)

    return shown


_PRINTERS: dict[str, Callable[..., str]] = {
    "number": format_decimal,
    "trimmed": trimmed,
    "signed": signed,
    "euro": format_euro,
    "percent": lambda value: f"{trimmed(value)}\u00a0%",
    "tonnes": tonnes,
    "station": format_station,
    "unit": printed_unit,
    "date": day,
    "time": lambda value: f"{value:%H:%M}",
    "datetime": moment,
    "month": lambda value: value.german,
    "month_name": lambda value: value.name,
    "dash": lambda value: value,
}
FILTERS: dict[str, Callable[..., str]] = {
    **{name: _or_dash(show) for name, show in _PRINTERS.items()},
    "counted": counted,
    "prose": prose,
    "css_string": css_string,
}
