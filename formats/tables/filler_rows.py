"""Rows that people put among the records and that are none: sums, subheadings and footers."""

import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from enum import Enum, auto
from typing import Any

from .cells import TEXT, as_text
from .header import Column, Header
from .sheet import Cell
from .words import names_a_sum

Values = Mapping[Column[Any], Any]

_PROSE = re.compile(r"[(*©]?\s*[^\W\d][^;\t|]*|[-_=*.` ]+|```\w+")


class Filler(Enum):
    LABELLED_SUM = auto()
    BARE_SUM = auto()
    NOTE = auto()


def filler_kind(cells: list[Cell], header: Header, values: Values, above: Iterable[Values]) -> Filler | None:
    """Asked only of a row that is no sound record. `above` are the records before it, nearest first."""
    if cells.count("") < len(cells) - 1 and _is_labelled_sum(cells, header):
        return Filler.LABELLED_SUM
    if _is_note(cells) or _is_labelled_sum(cells, header):
        return Filler.NOTE
    return Filler.BARE_SUM if _is_bare_sum(cells, values, above) else None


def _is_labelled_sum(cells: list[Cell], header: Header) -> bool:
    """`Summe` stands in place of a date, OZ or number, or in a row that lacks one."""
    typed = {place for column, place in header.places.items() if column.kind is not TEXT}
    needed = [place for column, place in header.places.items() if column.required and not column.may_be_empty]
    filled = [place for place, cell in enumerate(cells) if cell != ""]
    labels = [place for place in filled if names_a_sum(as_text(cells[place]))]
    if typed.intersection(labels):
        return True
    beyond_doubt = any(as_text(cells[place]).lower().startswith(("summe", "zwischensumme")) for place in labels)
    return bool(labels) and not set(needed) <= set(filled) and (labels[0] == filled[0] or beyond_doubt)


def _is_note(cells: list[Cell]) -> bool:
    """One cell of prose, or a label with its value; but not a record with the wrong separator."""
    filled = [cell for cell in cells if cell != ""]
    if str(filled[0]).startswith("# ") or (len(filled) == 2 and str(filled[0]).endswith(":")):
        return True
    text = filled[0]
    return len(filled) == 1 and isinstance(text, str) and bool(_PROSE.fullmatch(text)) and text.count(",") < 2


def _is_bare_sum(cells: list[Cell], values: Values, above: Iterable[Values]) -> bool:
    """Nothing but numbers and text, each number the sum of two or more rows just above it."""
    amounts = {column: _amount(value) for column, value in values.items() if column.kind is not TEXT}
    if not amounts or None in amounts.values() or len(values) < len(cells) - cells.count(""):
        return False
    totals = dict.fromkeys(amounts, Decimal(0))
    for count, record in enumerate(above, 1):
        totals = {column: total + (_amount(record.get(column)) or 0) for column, total in totals.items()}
        if count > 1 and totals == amounts:
            return True
    return False


def _amount(value: object) -> Decimal | None:
    amount = getattr(value, "amount", value)
    return amount if isinstance(amount, Decimal) else None
