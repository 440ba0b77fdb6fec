"""Tables of text, figures and formulas on the sheets of a workbook."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_col_to_name

FIRST_ROW = 4  # below the title, a line of explanation and the head
_INK = "#1B3A57"


@dataclass(frozen=True, slots=True)
class Figure:
    """With a `formula`, `value` is its result, for programs that show a file without calculating."""

    value: Decimal | int
    places: int = 2
    formula: str | None = None
    is_input: bool = False


@dataclass(frozen=True, slots=True)
class Column:
    head: str
    width: int
    right: bool = False


Cell = str | dt.date | Figure | None


class Book:
    def __init__(self, workbook: Workbook, mark: str) -> None:
        self.workbook, self._mark = workbook, mark
        self._formats: dict[tuple[tuple[str, object], ...], Any] = {}

    def table(self, name: str, title: str, hint: str, columns: Sequence[Column], rows: Sequence[Sequence[Cell]]) -> Any:
        sheet = self.workbook.get_worksheet_by_name(name) or self.workbook.add_worksheet(name)
        sheet.write_string(0, 0, f"{self._mark}{title}", self._format(bold=True, font_size=14, font_color=_INK))
        sheet.write_string(1, 0, hint, self._format(font_color="#555555"))
        for place, column in enumerate(columns):
            sheet.set_column(place, place, column.width)
            look = self._format(bold=True, bg_color="#E9EDF1", bottom=1, align="right" if column.right else "left")
            sheet.write_string(FIRST_ROW - 2, place, column.head, look)
        for number, row in enumerate(rows, FIRST_ROW - 1):
            for place, cell in enumerate(row):
                self.write(sheet, number, place, cell)
        sheet.freeze_panes(FIRST_ROW - 1, 0)
        sheet.repeat_rows(FIRST_ROW - 2)
        sheet.hide_gridlines(2)
        sheet.set_paper(9)  # A4
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_footer("&L&A&RSeite &P von &N")
        return sheet

    def write(self, sheet: Any, row: int, column: int, cell: Cell, **look: object) -> None:
        """Text is always written as text, so a name such as `=1+1` is never a formula."""
        look = {"bottom": 1, "bottom_color": "#D5D9DD", "valign": "top", **look}
        if isinstance(cell, Figure):
            shown = f"#,##0.{'0' * cell.places}" if cell.places else "0"
            form = self._format(num_format=shown, **look, **({"bg_color": "#FFF8DC"} if cell.is_input else {}))
            if cell.formula:
                sheet.write_formula(row, column, f"={cell.formula}", form, float(cell.value))
            else:
                sheet.write_number(row, column, cell.value, form)
        elif isinstance(cell, dt.date):
            sheet.write_datetime(row, column, cell, self._format(num_format="dd.mm.yyyy", align="left", **look))
        elif cell:
            sheet.write_string(row, column, _as_text(cell), self._format(num_format="@", text_wrap=True, **look))
        else:
            sheet.write_blank(row, column, None, self._format(**look))

    def name(self, name: str, sheet: str, column: int, first: int, count: int = 1) -> None:
        if count:
            letter = xl_col_to_name(column)
            end = f":${letter}${first + count - 1}" if count > 1 else ""
            self.workbook.define_name(name, f"='{sheet}'!${letter}${first}{end}")

    def _format(self, **look: object) -> Any:
        key = tuple(sorted(look.items()))
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format(look)
        return self._formats[key]


def _as_text(text: str) -> str:
    """XlsxWriter takes a string in <r>…</r> for rich text and would write it unescaped."""
    return f"{text} " if text.startswith("<r>") else text


def places_of(value: Decimal, at_least: int = 0) -> int:
    return max(at_least, len(f"{value:f}".partition(".")[2].rstrip("0")))


def exactly_rounded(formula: str, places: int, exact_at: int = 9) -> str:
    """The inner ROUND removes the noise of binary arithmetic, which would tip an exact half the wrong way."""
    return f"ROUND(ROUND({formula},{max(exact_at, places)}),{places})"
