"""The tables of vertrag.toml, read key by key with every fault collected, and the types of their values."""

import datetime as dt
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, TypeVar

from ...model.errors import Fault
from ...model.german import parse_date, parse_decimal
from ...model.gp import GPNumber
from ...model.month import Month
from ...model.oz import OZ
from ...model.quantity import normal_unit
from ..faults import nearest
from ..tables.cells import parse_gp, parse_text
from ..tables.date_cells import month_in_cell
from ..tables.words import folded

T = TypeVar("T")
Parser = Callable[[Any], T]

FILE = "vertrag.toml"
_MAX_NUMBER = Decimal(10) ** 12


@dataclass(slots=True)
class Section:
    """One table. `title` starts the place of its faults: `[klausel]`, `[[position]] Nr. 2 (01.01.0020)`."""

    title: str
    values: Mapping[str, Any]
    faults: list[Fault]
    misspelt: set[str] = field(default_factory=set)

    def refuse(self, key: str | None, message: str) -> None:
        self.faults.append(Fault(message, FILE, ", ".join(filter(None, (self.title, key))) or None))

    def allow(self, keys: Collection[str]) -> None:
        for key in self.values:
            if key not in keys:
                similar = nearest(folded(key), keys)
                advice = f"Gemeint ist vielleicht „{similar}“." if similar else f"Möglich: {', '.join(keys)}."
                self.refuse(key, f"Den Schlüssel „{key}“ gibt es hier nicht. {advice}")
                self.misspelt.add(similar or "")

    def has(self, key: str) -> bool:
        value = self.values.get(key, "")
        return (value.strip() if isinstance(value, str) else value) not in ("", [])

    def get(self, key: str, parse: Parser[T], default: T | None = None) -> T | None:
        """An empty text counts as absent. None if the value is at fault."""
        if not self.has(key):
            return default
        try:
            return parse(self.values[key])
        except ValueError as error:
            self.refuse(key, str(error))
            return None

    def need(self, key: str, parse: Parser[T], remedy: str) -> T | None:
        if not self.has(key) and key not in self.misspelt:
            self.refuse(key, f"Die Angabe fehlt. {remedy}")
        return self.get(key, parse)

    def given(self, parsers: Mapping[str, Parser[Any]]) -> dict[str, Any]:
        """The sound values among these optional keys, so that the record's own defaults hold for the rest."""
        return {key: value for key, parse in parsers.items() if (value := self.get(key, parse)) is not None}

    def table(self, key: str) -> "Section":
        title = f"[{'.'.join(filter(None, (self.title.strip('[]'), key)))}]"
        values = self.values.get(key, {})
        if not isinstance(values, dict):
            self.refuse(key, f"Das muss eine Tabelle sein. Beginnen Sie sie mit der Zeile {title}.")
            values = {}
        return Section(title, values, self.faults)

    def tables(self, key: str, named_by: str) -> list["Section"]:
        items = self.values.get(key, [])
        if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
            self.refuse(key, f"Beginnen Sie jeden Eintrag mit der Zeile [[{key}]], in doppelten Klammern.")
            items = [items] if isinstance(items, dict) else []
        names = [f" ({str(item[named_by])[:40]})" if item.get(named_by) else "" for item in items]
        sections = [Section(f"[[{key}]] Nr. {i + 1}{names[i]}", item, self.faults) for i, item in enumerate(items)]
        return [section for section in sections if not is_unfilled(section.values)]


def is_unfilled(value: object) -> bool:
    """As `init` leaves it: nothing but empty texts, and perhaps an LV."""
    if isinstance(value, dict):
        return all(is_unfilled(item) for key, item in value.items() if key != "lv")
    return all(map(is_unfilled, value)) if isinstance(value, list) else value == ""


def text(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise ValueError('Hier wird ein Text in Anführungszeichen erwartet: "Text".')
    return parse_text(str(value))


def list_of(parse: Parser[T]) -> Parser[tuple[T, ...]]:
    """One value alone counts as a list of one."""
    return lambda value: tuple(parse(v) for v in (value if isinstance(value, list) else [value]) if v != "")


def number(value: object) -> Decimal:
    if isinstance(value, bool) or not isinstance(value, str | int | Decimal):
        raise ValueError("Hier wird eine Zahl erwartet, etwa 1250.5.")
    exact = parse_decimal(value) if isinstance(value, str) else Decimal(value)
    if not exact.is_finite() or exact.copy_abs() >= _MAX_NUMBER or int(exact.as_tuple().exponent) < -12:
        raise ValueError("Eine Zahl hat hier höchstens zwölf Stellen vor und nach dem Punkt. Berichtigen Sie sie.")
    return Decimal(f"{exact:f}")


def not_negative(value: object) -> Decimal:
    if (exact := number(value)) < 0:
        raise ValueError("Die Zahl darf nicht negativ sein. Prüfen Sie das Vorzeichen.")
    return exact


def positive(value: object) -> Decimal:
    if (exact := number(value)) <= 0:
        raise ValueError("Die Zahl muss größer als 0 sein. Tragen Sie den Wert aus dem Vertrag ein.")
    return exact


def percent(value: object) -> Decimal:
    if not 0 <= (exact := number(value.removesuffix("%") if isinstance(value, str) else value)) <= 100:
        raise ValueError("Ein Prozentsatz liegt zwischen 0 und 100. Schreiben Sie 2 für 2 %.")
    return exact


def whole(most: int) -> Parser[int]:
    def parse(value: object) -> int:
        if not 0 <= (exact := number(value)) <= most or exact != int(exact):
            raise ValueError(f"Hier wird eine ganze Zahl von 0 bis {most} erwartet.")
        return int(exact)

    return parse


def flag(value: object) -> bool:
    if isinstance(value, bool):
        return value
    return choice({"true": True, "false": False, "ja": True, "nein": False})(value)


def choice(options: Mapping[str, T]) -> Parser[T]:
    by_folded = {folded(name): option for name, option in options.items()}

    def parse(value: object) -> T:
        if not isinstance(value, str | int) or folded(str(value)) not in by_folded:
            raise ValueError(f"„{value}“ gibt es hier nicht. Möglich: {', '.join(options)}.")
        return by_folded[folded(str(value))]

    return parse


def month(value: object) -> Month:
    """A day stands for its month, as the forms give the Eröffnung by its day."""
    if found := month_in_cell(str(value)):
        return found
    try:
        return Month.of(day(value))
    except ValueError:
        raise ValueError(f'„{value}“ ist kein Monat. Schreiben Sie zum Beispiel "2025-06" oder "06/2025".') from None


def day(value: object) -> dt.date:
    date = parse_date(f"{value:%Y-%m-%d}" if isinstance(value, dt.date) else str(value))
    if not 1950 <= date.year <= 2100:
        raise ValueError(f"Das Jahr in „{value}“ kann nicht stimmen. Berichtigen Sie es.")
    return date


def oz(value: object) -> OZ:
    if isinstance(value, Decimal):
        raise ValueError(f'Eine OZ steht in Anführungszeichen: "{value}".')
    return OZ.parse(text(value))


def gp(value: object) -> GPNumber:
    return parse_gp(text(value))


def unit(value: object) -> str:
    """The Verzeichnis prints a Stoff's unit as that of its price, `€/t`."""
    return normal_unit(re.sub(r"(?i)^(?:€|euro?) ?(?:/|je ) ?", "", text(value)))
