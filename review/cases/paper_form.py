"""A paper as a form, and a posted form as the fields that changed."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from ...model.errors import Fault, InputError
from ...model.fields import with_fields
from ...model.papers import Paper, Statement
from ...model.reading import Box
from .paper_layout import LAYOUTS, TABLES, kind_of, label_of


@dataclass(frozen=True, slots=True, kw_only=True)
class Input:
    name: str
    label: str
    widget: str
    text: str
    doubtful: bool = False
    box: Box | None = None
    error: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Group:
    """One line of inputs; or, with a `table`, its rows."""

    place: str
    rows: list[list[Input]]
    doubtful: bool
    table: str | None = None
    label: str = ""
    blank: list[Input] = field(default_factory=list)
    next_row: int = 0


def row_numbers(posted: Collection[str], table: str) -> list[int]:
    """Rows are added and removed in the browser, so their numbers have gaps."""
    pattern = re.compile(rf"{re.escape(table)}\.([0-9]{{1,6}})\.")
    return sorted({int(match[1]) for name in posted if (match := pattern.match(name))})


class PaperForm:
    def __init__(
        self,
        paper: Paper,
        posted: Mapping[str, str],
        doubts: Collection[str] = (),
        boxes: Mapping[str, Box] | None = None,
    ) -> None:
        self.paper, self._posted, self._doubts, self._boxes = paper, posted, doubts, boxes or {}
        self._layout = [(place, names) for place, part in LAYOUTS.get(paper.kind, {}).items() for names in part]
        self._errors: dict[str, str] = {}

    def groups(self) -> list[Group]:
        """What is in doubt comes first, so that all of it is in sight when Enter confirms it."""
        return sorted((self._group(place, names) for place, names in self._layout), key=lambda g: not g.doubtful)

    def differences(self) -> list[Input]:
        """The inputs in which something else was typed than the paper holds."""
        stored = {one.name: one.text for one in PaperForm(self.paper, {})._inputs()}
        return [one for one in self._inputs() if one.text != stored.get(one.name, "")]

    def changes(self) -> dict[str, object]:
        """Ready for `Project.decide`. Raises InputError, and marks the inputs at fault."""
        given, faults = {}, []
        for name in (name for _, names in self._layout for name in names):
            if name in TABLES and name in self._posted:
                given[name] = list(self._parsed_rows(name, faults))
            elif name in self._posted and self._posted[name].strip() != self._shown(name, self._value(name)):
                given[name] = self._parsed(name, name, label_of(self.paper.kind, name), faults)
        if faults:
            raise InputError(faults)
        if given.keys() & set(Statement):
            given["statements"] = [str(one) for one in Statement if given.pop(one, self._value(one))]
        changed = with_fields(self.paper, given)
        return {name: value for name, value in given.items() if getattr(changed, name) != getattr(self.paper, name)}

    def _inputs(self) -> list[Input]:
        return [one for group in self.groups() for row in group.rows for one in row]

    def _parsed_rows(self, table: str, faults: list[Fault]) -> Iterator[dict[str, object]]:
        for count, number in enumerate(row_numbers(self._posted, table), 1):
            row = {
                column: self._parsed(
                    f"{table}.{number}.{column}", column, f"Zeile {count}, {label_of('', column)}", faults
                )
                for column in TABLES[table]
            }
            if any(value is not None for value in row.values()):
                yield row

    def _parsed(self, name: str, kind: str, place: str, faults: list[Fault]) -> object:
        text = self._posted.get(name, "").strip()
        try:
            return kind_of(kind).parse(text) if text else None
        except ValueError as error:
            self._errors[name] = str(error)
            faults.append(Fault(str(error), place=place))
            return None

    def _group(self, place: str, names: tuple[str, ...]) -> Group:
        if names[0] in TABLES:
            return self._table(place, names[0])
        inputs = [self._input(name, name, self._value(name), name in self._doubts) for name in names]
        return Group(place=place, rows=[inputs], doubtful=any(one.doubtful for one in inputs))

    def _table(self, place: str, table: str) -> Group:
        records = dict(enumerate(getattr(self.paper, table)))
        numbers = row_numbers(self._posted, table) if table in self._posted else list(records)
        numbers = numbers or ([0, 1] if table == "split" else [0])
        by_cell = any(doubt.startswith(f"{table}.") for doubt in self._doubts)

        def cell(number: int, column: str) -> Input:
            name, value = f"{table}.{number}.{column}", getattr(records.get(number), column, None)
            essential = column in ("oz", "quantity", "net_kg", "name", "hours")
            doubtful = name in self._doubts or (essential and table in self._doubts)
            return self._input(name, column, value, doubtful, in_table=True)

        return Group(
            place=place,
            rows=[[cell(number, column) for column in TABLES[table]] for number in numbers],
            doubtful=by_cell or table in self._doubts,
            table=table,
            label=label_of("", table),
            blank=[self._input(f"{table}.#.{column}", column, None, False, in_table=True) for column in TABLES[table]],
            next_row=max(numbers) + 1,
        )

    def _input(self, name: str, kind: str, value: object, doubtful: bool, in_table: bool = False) -> Input:
        return Input(
            name=str(name),
            label=label_of("" if in_table else self.paper.kind, kind),
            widget=kind_of(kind).widget,
            text=self._posted.get(name, self._shown(kind, value)),
            doubtful=doubtful,
            box=self._boxes.get(name),
            error=self._errors.get(name),
        )

    def _value(self, name: str) -> Any:
        return (
            name in getattr(self.paper, "statements", ()) if isinstance(name, Statement) else getattr(self.paper, name)
        )

    @staticmethod
    def _shown(kind: str, value: object) -> str:
        return "" if value is None else kind_of(kind).show(value)
