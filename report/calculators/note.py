"""A calculator's result in words and tables. Terminal, web page and PDF show this one record, so they agree."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from ...model.contract import Contract
from ...model.quantity import printed_unit
from ..filters import DASH, signed, trimmed

CAVEAT = "Dies ist eine Berechnung aus den genannten Angaben. Die rechtliche Beurteilung bleibt Ihre Sache."


@dataclass(frozen=True, slots=True)
class Row:
    cells: Sequence[str]
    style: str = ""  # "marked" or "total"
    document: str | None = None  # the id of the paper that the first cell names


@dataclass(frozen=True, slots=True)
class Grid:
    heading: str
    header: Sequence[str]
    rows: Sequence[Row]
    figures: range = range(0)  # the columns that stand flush right


@dataclass(frozen=True, slots=True, kw_only=True)
class Note:
    title: str
    source: str  # the paragraph
    verdict: Sequence[str] = ()  # the result, in a sentence or a few
    facts: Sequence[tuple[str, str]] = ()
    grids: Sequence[Grid] = ()
    remarks: Sequence[str] = ()
    caveat: str = CAVEAT
    template: str = "calculators/calculation.html"


def note_to_pdf(note: Note, contract: Contract | None = None) -> bytes:
    from ..pdf.render import html_to_pdf, render

    return html_to_pdf(render(note.template, note=note, contract=contract, today=dt.date.today()))


def price(value: Decimal | None, unit: str | None = None) -> str:
    """`72,00 €/t`, never rounded."""
    return DASH if value is None else f"{trimmed(value, 2)}\u00a0€{f'/{printed_unit(unit)}' if unit else ''}"


def quantity(value: Decimal, unit: str | None) -> str:
    return trimmed(value) + (f"\u00a0{printed_unit(unit)}" if unit else "")


def percent(value: Decimal) -> str:
    return f"{trimmed(value)}\u00a0%"


def change(value: Decimal | None, places: int | None = 2) -> str:
    return DASH if value is None else f"{signed(value, places)}\u00a0%"
