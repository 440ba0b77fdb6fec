"""A sheet's records column by column, and asking about them."""

import datetime as dt
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeVar

from ...model.german import listing, number_with
from ...model.month import Month
from ...model.question import Ask, Choice, Question
from ...model.source import ColumnUse, Passed, Source, SourceKind
from ..tables.cells import MAX_TEXT, Context, as_text
from ..tables.date_cells import day_or_month
from ..tables.filler_rows import Filler
from ..tables.header import Column, unit_in
from ..tables.number_cells import Measure, measure, split_unit
from ..tables.sheet import Cell, Sheet, cell_at, column_letters
from ..tables.table import BLANKS, Part, Row
from ..tables.words import folded
from .words import says

T = TypeVar("T")

_WIDEST = 500  # columns; no header is looked for beyond
_SAMPLE = 50  # cells that tell what a column holds
_QUOTED = 80  # characters


@dataclass(frozen=True, slots=True)
class Setting:
    """What a table is understood against."""

    ask: Ask = lambda _question: None
    is_our_site: Callable[[str], bool] = lambda _name: True


UNASKED = Setting()  # every question stays open


@dataclass(eq=False)
class Field:
    """One column."""

    sheet: Sheet
    rows: Sequence[Row]
    place: int
    heading: str
    role: str = ""  # German: what was made of it

    @property
    def letter(self) -> str:
        return column_letters(self.place)

    @property
    def label(self) -> str:
        return f"{quoted(self.heading)} ({self.letter})" if self.heading else f"{self.letter} (ohne Überschrift)"

    def says(self, group: str) -> bool:
        return says(group, self.heading)

    @cached_property
    def cells(self) -> list[Cell]:
        return [cell_at(row.cells, self.place) for row in self.rows]

    @cached_property
    def distinct(self) -> list[Cell]:
        return [cell for cell in dict.fromkeys(self.cells) if cell not in BLANKS]

    @cached_property
    def days(self) -> dict[Cell, dt.date | Month]:
        """Empty unless most cells are days. A bare number is a day count only under a heading that says so."""
        parse = day_or_month(Context(cells=self.distinct[:_SAMPLE], from_1904=self.sheet.from_1904))
        counts = self.says("dated")

        def day(cell: Cell) -> dt.date | Month:
            if not counts and number_with(as_text(cell), ",") is not None:
                raise ValueError
            return parse(cell)

        return self._mostly(day)

    @cached_property
    def measures(self) -> dict[Cell, Measure]:
        """Empty unless most cells are numbers."""
        if self.days or not any(self._parsed(_german, self.distinct[:_SAMPLE])):
            return {}
        unit = unit_in(self.heading)
        parse = measure(Context(cells=self.distinct, unit=unit))

        def figure(cell: Cell) -> Measure:
            try:
                return parse(cell)
            except ValueError:  # "1.250": good enough to compare, and the question shows it
                return Measure(_german(cell).amount, _german(cell).unit or unit)

        return self._mostly(figure)

    def _mostly(self, parse: Callable[[Cell], T]) -> dict[Cell, T]:
        sample = self.distinct[:_SAMPLE]
        return (
            dict(self._parsed(parse, self.distinct))
            if 2 * len(dict(self._parsed(parse, sample))) >= len(sample)
            else {}
        )

    @staticmethod
    def _parsed(parse: Callable[[Cell], T], cells: Iterable[Cell]) -> Iterator[tuple[Cell, T]]:
        for cell in cells:
            with suppress(ValueError):
                yield cell, parse(cell)


def _german(cell: Cell) -> Measure:
    digits, unit = split_unit(cell)
    if (amount := number_with(digits, ",")) is None and (amount := number_with(digits, ".")) is None:
        raise ValueError
    return Measure(amount, unit)


class Survey:
    """Rows are known by their index in `rows`."""

    def __init__(self, part: Part, setting: Setting) -> None:
        self.part, self.sheet, self.rows, self.setting = part, part.sheet, part.rows, setting
        headings = [as_text(cell)[:MAX_TEXT] for cell in part.sheet.lines[part.header.index][1][:_WIDEST]]
        width = min(max([len(headings), *(len(row.cells) for row in part.rows)]), _WIDEST)
        self.fields = [Field(part.sheet, part.rows, at, str(cell_at([*headings], at))) for at in range(width)]
        self.used: dict[Column[Any], Field] = {column: self.fields[at] for column, at in part.header.places.items()}
        for column, field in self.used.items():
            field.role = column.name
        self.extras = [field for field in self.fields if not field.role and field.cells.count("") < len(part.rows)]
        self.shape = ";".join(folded(heading) or heading for heading in headings).rstrip(";")

    @cached_property
    def titles(self) -> list[tuple[int, str]]:
        return [(line, line_text(cells)) for line, cells in self.sheet.lines[: self.part.header.index]]

    @cached_property
    def notes(self) -> list[tuple[int, str]]:
        """Subheadings and footers."""
        return [(one.row.line, line_text(one.row.cells)) for one in self.part.others if one.filler is Filler.NOTE]

    def ask(
        self, topic: str, about: str, rows: Collection[int], text: str, *choices: Choice, evidence: str = ""
    ) -> str | None:
        """An answer holds for every table with these headings."""
        lines = [str(self.rows[at].line) for at in sorted(rows)]
        place = self.sheet.place() + ", " * bool(self.sheet.title) + f"Zeile {listing(lines)}"
        question = Question(
            topic=topic, subject=f"{self.shape}|{about}", file=self.sheet.file, text=text, choices=choices
        )
        return self.setting.ask(replace(question, place=place, evidence=evidence))

    def columns(self) -> tuple[ColumnUse, ...]:
        filled = [field for field in self.fields if field.role or field.heading or field in self.extras]
        return tuple(ColumnUse(one.letter, one.heading, one.role or "ändert keine Menge") for one in filled)

    def passed(self, but: Collection[int] = ()) -> tuple[Passed, ...]:
        """The lines that are no records."""
        titles = [Passed(f"Zeile {line}", text, "Titel") for line, text in self.titles]
        others = [
            Passed(f"Zeile {row.line}", line_text(row.cells), "Notiz" if filler is Filler.NOTE else "Summe")
            for row, filler, _ in self.part.others
            if filler and row.line not in but
        ]
        return (*titles, *others)


def other_sheets(sheets: Sequence[Sheet], parts: Sequence[Part], kind: SourceKind) -> Iterator[Source]:
    """Those without the columns, so that the upload can name them."""
    for sheet in sheets:
        if all(sheet is not part.sheet for part in parts):
            passed = Passed("Das ganze Blatt", line_text(sheet.lines[0][1]), "ohne die nötigen Spalten")
            yield Source(file=sheet.file, title=sheet.title, kind=kind, passed=(passed,))


def line_text(cells: Iterable[Cell]) -> str:
    return " ".join(as_text(cell) for cell in cells if cell != "")[:MAX_TEXT]


def record_text(row: Row) -> str:
    """The main columns alone: a message may reach the client, and a supplier's prices must not."""
    return line_text(cell_at(row.cells, place) for place in sorted(row.header.places.values()))


def quoted(text: str) -> str:
    return f"„{text}“" if len(text) <= _QUOTED else f"„{text[:_QUOTED]}…“"
