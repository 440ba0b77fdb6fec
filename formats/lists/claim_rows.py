"""The lines below one header of a claim: which are records, and which only sums, headings and footers."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import accumulate, pairwise
from typing import Any

from ...model.claim import CLAIM_FIELDS, ClaimRow, stoffe_named
from ...model.contract import Contract
from ...model.errors import Fault
from ...model.quantity import normal_unit
from ..tables.cells import Context, as_text, parse_text
from ..tables.number_cells import Measure, measure
from ..tables.sheet import Cell, Line, Sheet, cell_at
from ..tables.words import names_a_sum
from .claim_cells import Positions, month_heading, months
from .claim_header import Layout

_KEYS = ("oz", "month")
_FIGURES = ("quantity", "index", "basiswert_2", "basiswert_3", "amount", "mehr", "minder")
_BLANKS = frozenset({"", "-", "–", "—", '"', "〃", "dto.", "dito"})
_LONGEST_SUM = 2000  # rows
_HABIT = 0.2  # the share of a column's cells that are empty on purpose; fewer were forgotten
_MAX_FIGURE = Decimal(10) ** 12
_VOID = re.compile(r"(?i)storniert|ung(ü|ue)ltig|entf(ä|ae)llt")
_GERMAN = re.compile(r"[0-9]{1,2}\.[0-9]{1,2}\.20[0-9]{2}")


@dataclass(slots=True)
class _Parsed:
    line: int
    cells: list[Cell]
    values: dict[str, Any] = field(default_factory=dict)
    errors: dict[str, str] = field(default_factory=dict)


@dataclass(slots=True)
class SheetReader:
    """Reads one sheet, header by header. What a heading says holds until the next heading says otherwise."""

    sheet: Sheet
    contract: Contract
    rows: list[ClaimRow] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    passed_over: list[int] = field(default_factory=list)  # lines that hold a quantity and are no records
    veiled: list[int] = field(default_factory=list)  # records that are hidden, struck through or called void
    columns: list[str] = field(default_factory=list)  # in words, for each header with records
    headed: dict[str, Any] = field(default_factory=dict)

    def read_heading(self, cells: Sequence[Cell], positions: Positions) -> None:
        texts = [as_text(cell) for cell in cells if cell != ""]
        text = " ".join(texts)[:500]
        found = {
            "oz": positions.within(text),
            "month": month_heading(text) or next(filter(None, map(month_heading, texts[:1])), None),
            "material": next((stoff.name for stoff in stoffe_named(text, self.contract.stoffe)), None),
        }
        if found["oz"] and "stoff" not in text.lower():  # a position's text is no name of a Stoff
            found["material"] = None
        self.headed |= {name: value for name, value in found.items() if value}

    def read(self, layout: Layout, lines: Sequence[Line], positions: Positions) -> None:
        parsed = list(_parsed(self.sheet, layout, lines, positions))
        records = [one for one in parsed if "quantity" in one.values and not _is_labelled_sum(one, layout)]
        once = {name for name in (*_KEYS, "material") if _is_written_once(name, records)}
        if "month" in layout.places and "oz" not in once and not _is_grouped_by_month(records):
            once.discard("month")
        taken, above = {id(one) for one in records}, dict[str, Any]()
        for one in parsed:
            if id(one) in taken:
                inherited = {name: value for name, value in (self.headed | above).items() if name in once}
                self._take(one, layout, inherited)
                above |= {name: one.values[name] for name in once if name in one.values}
            elif "quantity" in one.values:
                self.passed_over.append(one.line)
            elif _lacks_its_quantity(one, layout, once):
                self._refuse(one, layout, ["quantity"])
            elif not any(names_a_sum(as_text(cell)) for cell in one.cells):
                before = dict(self.headed)
                self.read_heading(one.cells, positions)
                self.headed |= {name: one.values[name] for name in _KEYS if name in one.values}
                above = {name: value for name, value in above.items() if self.headed.get(name) == before.get(name)}

    def _take(self, one: _Parsed, layout: Layout, inherited: dict[str, Any]) -> None:
        values = inherited | one.values
        keyless = not any(name in one.values for name in _KEYS)
        lacking = [name for name in _KEYS if name not in values or name in one.errors]
        labelled = any(names_a_sum(as_text(cell)) for cell in one.cells)
        is_footer = keyless and (one.errors or (lacking and _is_prose(one)))
        if is_footer or ((keyless or lacking or labelled) and self._adds_up(values["quantity"].amount, bool(lacking))):
            self.passed_over.append(one.line)
        elif lacking or one.errors:
            self._refuse(one, layout, [*lacking, *one.errors])
        elif self.sheet.separator == "," and any(one.cells[len(layout.headings) :]):
            message = (
                "Die Zeile hat mehr Zellen als die Kopfzeile, wohl durch ein Dezimalkomma. Trennen Sie mit Semikolon."
            )
            self.faults.append(self.sheet.fault(message, one.line))
        else:
            self.rows.append(_row(values, layout))
            looks, at = self.sheet.looks, (one.line, layout.places.get("quantity"))
            if one.line in looks.hidden or at in looks.struck or any(_VOID.search(str(cell)) for cell in one.cells):
                self.veiled.append(one.line)

    def _adds_up(self, quantity: Decimal, of_one: bool) -> bool:
        sums = list(accumulate(row.quantity for row in reversed(self.rows[-_LONGEST_SUM:])))
        return quantity in sums[0 if of_one else 1 :]

    def _refuse(self, one: _Parsed, layout: Layout, names: Sequence[str]) -> None:
        for name in dict.fromkeys(names):
            message = one.errors.get(name, f"Hier fehlt die Angabe „{CLAIM_FIELDS[name]}“. Tragen Sie sie ein.")
            self.faults.append(self.sheet.fault(message, one.line, layout.places.get(name)))


def _parsed(sheet: Sheet, layout: Layout, lines: Sequence[Line], positions: Positions) -> Iterator[_Parsed]:
    """A table with a column for each month gives a row for each of its cells."""
    english = sheet.separator == "," and not any(
        _GERMAN.fullmatch(str(c)) for _, cells in lines[:50] for c in cells[1:]
    )

    def context(*places: int) -> Context:
        return Context(
            cells={cell_at(cells, at) for _, cells in lines for at in places} - _BLANKS,
            english=english,
            from_1904=sheet.from_1904,
        )

    at = layout.places
    parsers: dict[str, Callable[[Cell], Any]] = {"oz": positions.parse, "material": parse_text, "unit": parse_text}
    parsers |= {name: _bounded(measure(context(at[name]))) for name in _FIGURES if name in at}
    parsers.setdefault("quantity", _bounded(measure(context(*layout.months))))
    parse_month, year = months(context(at["month"]) if "month" in at else context()), ""
    for line, cells in lines:
        year = (cell_at(cells, at["year"]) or year) if "year" in at else ""
        parsers["month"] = lambda cell, year=year: parse_month(cell, year)
        for place, month in layout.months.items() or [(at["quantity"], None)]:
            one = _Parsed(line, cells, {"month": month} if month else {})
            for name, column in {**at, "quantity": place}.items():
                if name in parsers and (cell := cell_at(cells, column)) not in _BLANKS:
                    try:
                        one.values[name] = parsers[name](cell)
                    except ValueError as error:
                        one.errors[name] = str(error)
            yield one


def _bounded(parse: Callable[[Cell], Measure]) -> Callable[[Cell], Measure]:
    def parse_bounded(cell: Cell) -> Measure:
        if abs((value := parse(cell)).amount) >= _MAX_FIGURE:
            raise ValueError("Die Zahl hat mehr als zwölf Stellen vor dem Komma. Berichtigen Sie sie.")
        return value

    return parse_bounded


def _is_labelled_sum(one: _Parsed, layout: Layout) -> bool:
    """`Summe` in place of an OZ or a month, or at the start of a cell in a row that lacks one of them."""
    keys = [as_text(cell_at(one.cells, layout.places[name])) for name in _KEYS if name in layout.places]
    complete = all(name in one.values for name in _KEYS if name in layout.places)
    starts = (as_text(cell).partition(" ")[0] for cell in one.cells)
    return any(map(names_a_sum, keys)) or (not complete and any(map(names_a_sum, starts)))


def _is_written_once(name: str, records: Sequence[_Parsed]) -> bool:
    """Merged cells, and tables that name a value only where it changes. Elsewhere an empty cell is an oversight."""
    values = [one.values.get(name) for one in records]
    keyed = [one.values.get(name) for one in records if any(key in one.values for key in _KEYS)]
    is_habit = not any(values) or keyed.count(None) >= len(keyed) * _HABIT > 0
    return is_habit and not any(one and one == following for one, following in pairwise(values))


def _is_grouped_by_month(records: Sequence[_Parsed]) -> bool:
    """Under the same OZ and Stoff, a row without a month is rather their sum."""
    return any(
        "month" not in one.values and one.values.get(name, known) != known
        for before, one in pairwise(records)
        for name in ("oz", "material")
        for known in [before.values.get(name)]
    )


def _lacks_its_quantity(one: _Parsed, layout: Layout, once: set[str]) -> bool:
    keys = [name for name in _KEYS if name in one.values]
    is_record = len(keys) == len(_KEYS) or (keys and set(_KEYS) - set(keys) <= once and len(one.values) > 2)
    has_amount = any(name in one.values and one.values[name].amount for name in ("amount", "mehr", "minder"))
    bad = "quantity" in one.errors and bool(keys) and not (layout.months and "oz" not in one.values)
    return bool(bad or (is_record and has_amount)) and not _is_labelled_sum(one, layout)


def _is_prose(one: _Parsed) -> bool:
    """A label with its figure, such as the Selbstbeteiligung below the table."""
    return as_text(next(cell for cell in one.cells if cell != ""))[:1].isalpha() and "material" not in one.values


def _row(values: dict[str, Any], layout: Layout) -> ClaimRow:
    figures = {name: values[name].amount for name in _FIGURES if name in values}
    mehr, minder = figures.pop("mehr", None), figures.pop("minder", None)
    unit = normal_unit(values["unit"]) if "unit" in values else values["quantity"].unit or layout.unit()
    row = ClaimRow(oz=values["oz"], month=values["month"], unit=unit, material=values.get("material"), **figures)
    if row.amount is None and (mehr is not None or minder is not None):
        return replace(row, amount=(mehr or Decimal(0)) - abs(minder or Decimal(0)))
    return row
