"""What tables of bids and of purchases share: prices for one unit, and names that are typed in several ways."""

import re
import tomllib
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from ...model.errors import InputError
from ...model.german import format_decimal
from ...model.quantity import normal_unit, printed_unit
from ..tables.cells import TEXT, Context, Kind, as_plain
from ..tables.header import Column
from ..tables.number_cells import Measure, measure
from ..tables.sheet import Cell, Sheet
from ..tables.table import Row, Table, sheets_to_table
from ..tables.words import folded

T = TypeVar("T")

MAX_ROWS = 5000
_EUROS = re.compile(r"(?:netto)?,?(?:€|euro|eur)?(?:(?:/|je|pro)(.+?))?,?(?:netto)?")


@cache
def _words() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("price_words.toml").read_text(encoding="utf-8"))


def is_one_of(words: str, text: str) -> bool:
    return folded(text) in map(folded, _words()[words])


def column(name: str, kind: Kind[T], *, required: bool = True, may_be_empty: bool = False) -> Column[T]:
    return Column(name, kind, tuple(_words()["columns"][name]), required, may_be_empty)


EINHEIT = column("Einheit", TEXT, required=False)


def _priced_unit(unit: str | None) -> str | None:
    """`€/t` gives `t`. Cents and gross prices are refused, not taken for net euros."""
    if not (match := _EUROS.fullmatch(unit or "")):
        raise ValueError(f"„{unit}“ ist keine Angabe in Euro netto. Nennen Sie den Nettopreis in Euro je Einheit.")
    return normal_unit(match[1]) if match[1] else None


def unit_price(context: Context) -> Callable[[Cell], Measure]:
    """Euros, and the unit that they are for if the cell or its heading says so."""
    measured = measure(context)

    def parse(cell: Cell) -> Measure:
        value = measured(cell)
        if value.amount < 0:
            raise ValueError("Der Preis ist negativ. Berichtigen Sie ihn.")
        return Measure(value.amount, _priced_unit(value.unit) or _priced_unit(context.unit))

    return parse


def unit_price_or_none(context: Context) -> Callable[[Cell], Measure | None]:
    parse = unit_price(context)
    return lambda cell: None if not folded(text := as_plain(cell)) or is_one_of("no_price", text) else parse(cell)


def read_rows(sheets: Sequence[Sheet], columns: Sequence[Column[Any]]) -> Table:
    if sum(len(sheet.lines) for sheet in sheets) > MAX_ROWS:
        raise InputError(sheets[0].fault(f"Die Tabelle hat über {format_decimal(MAX_ROWS)} Zeilen. Kürzen Sie sie."))
    table = sheets_to_table(sheets, columns)
    if not table.rows and not table.faults:
        raise InputError(sheets[0].fault("Unter der Kopfzeile steht nichts. Tragen Sie die Preise ein."))
    return table


class Names:
    """`Betonstahl` and `betonstahl ` are one Stoff, in the spelling that came first. `0/8` and `08` are two."""

    def __init__(self) -> None:
        self._known: dict[tuple[str, ...], str] = {}

    def __call__(self, name: str) -> str:
        return self._known.setdefault((folded(name), *re.findall(r"[0-9]+", name)), name)


class Units:
    """Prices of one Stoff compare only if they are for one unit."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self._known: dict[str, str] = {}

    def of(self, row: Row, material: str, *values: Measure | None) -> str | None:
        stated = normal_unit(re.sub(r"(?i)^(€|euro?) ?/", "", row.get(EINHEIT) or ""))
        for unit in filter(None, (stated, *(value and value.unit for value in values))):
            if unit != (first := self._known.setdefault(material, unit)):
                message = (
                    f"Für {material or 'den Stoff'} stehen die Einheiten {printed_unit(first)} und "
                    f"{printed_unit(unit)} in der Tabelle. Rechnen Sie auf eine Einheit um."
                )
                self._table.refuse(row, EINHEIT, message)
                break
        return self._known.get(material)
