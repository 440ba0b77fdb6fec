"""A sheet of mengen/ with every column and row accounted for."""

import datetime as dt
import re
from bisect import bisect
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import PurePosixPath
from typing import Any

from ...model.contract import Contract, Zeitpunkt
from ...model.entry import Entry
from ...model.german import number_with
from ...model.month import Month
from ...model.oz import OZ
from ...model.quantity import conversion, is_known_unit, normal_unit
from ...model.question import Choice
from ...model.source import HELD, Source, SourceKind, Typed, source_name
from ..tables.cells import as_text, parse_oz
from ..tables.filler_rows import Filler
from ..tables.header import Column
from ..tables.number_cells import Measure
from ..tables.table import BLANKS, Row
from ..tables.words import folded
from .days import When, days_in_words, fitting_days, last_day
from .figures import RUNNING_TOTAL, Amounts, chosen_amounts
from .heading_marks import above_all, sections
from .mark import Mark, Meaning
from .site_marks import site_marks
from .survey import Field, Survey, line_text, quoted
from .verdicts import Verdict, find_marks, verdict_on, why
from .words import asserted, citations, days_named, says, starts_with, wording

_WITH_UNIT = re.compile(r"(?<![\w.,/+])([0-9][0-9.,]{0,15}) ?([a-zA-Z]{1,7}[23²³]?)(?![\w/])")


@dataclass(frozen=True, slots=True)
class Columns:
    date: Column[Any]
    oz: Column[Any]
    amount: Column[Any]
    unit: Column[Any]
    beleg: Column[Any]


class Quantities:
    """`entries` are the survey's rows as the main columns give them. Only rows of listed positions are asked about."""

    def __init__(self, survey: Survey, columns: Columns, contract: Contract, entries: Sequence[Entry]) -> None:
        self._survey, self._columns, self._contract, self._entries = survey, columns, contract, list(entries)
        self._left_out: dict[int, str] = {}
        self._summary = {at for _, text, rows in sections(survey, survey.notes) if says("summary", text) for at in rows}
        self._telling = [
            field for field in survey.extras if not field.says("clerks") and wording(field.heading) != "nr"
        ]
        self._invoice = " ".join(text for _, text in above_all(survey) if says("invoice", text)) or None
        self._points: defaultdict[OZ, set[Zeitpunkt]] = defaultdict(set)
        for stoff in contract.stoffe:
            for oz in stoff.faktoren:
                self._points[oz].add(stoff.zeitpunkt)

    def source(self, day_of: Callable[[Row, When], dt.date]) -> Source:
        """`day_of` refuses a month where the contract needs the day."""
        survey = self._survey
        self._choose_positions()
        self._choose_days(day_of)
        self._choose_amounts()
        beleg = [survey.used[self._columns.beleg]] if self._columns.beleg in survey.used else []
        sites = list(site_marks(survey, None, of_a_supplier=False))
        for mark in (*sites, *find_marks(survey, beleg, lambda at: self._contract.by_oz[self._entries[at].oz].text)):
            self._follow(mark)
        texts = [*beleg, *(one for one in survey.extras if not one.role.startswith("Datum") and _may_cite(one))]
        for point in Zeitpunkt:
            days = {
                at: entry.date
                for at, entry in enumerate(self._entries)
                if self._points[entry.oz] == {point} and entry.amount > 0 and at not in self._left_out
            }
            self._change(days_in_words(survey, texts, days, point) if days else {}, "date")
        running, sums = self._running(), dict(self._undated())
        rows = {row.line: self._typed(at, texts, running.get(at)) for at, row in enumerate(survey.rows)} | sums
        return Source(
            file=survey.sheet.file,
            title=survey.sheet.title,
            kind=SourceKind.TABLE,
            shape=survey.shape,
            family=_family(survey.sheet.file),
            rows=tuple(rows[line] for line in sorted(rows)),
            columns=survey.columns(),
            passed=survey.passed(but=sums),
        )

    def _gliding(self) -> list[int]:
        return [at for at, entry in enumerate(self._entries) if self._points[entry.oz]]

    def _change(self, changes: Mapping[int, Any], name: str) -> None:
        for at, value in changes.items():
            if value is None:
                self._left_out[at] = HELD
            else:
                self._entries[at] = replace(self._entries[at], **{name: value})

    def _choose_positions(self) -> None:
        """A second column that gives a row another position of the same unit."""
        survey, known = self._survey, self._contract.by_oz
        main = survey.used[self._columns.oz]
        for field in (one for one in survey.extras if one.says("position")):
            moved: dict[int, OZ] = {}
            for at, entry in enumerate(self._entries):
                with suppress(ValueError, KeyError):
                    other = known[parse_oz(field.cells[at])]
                    glides = self._points[other.oz] or self._points[entry.oz]
                    if glides and other.oz != entry.oz and other.einheit == known[entry.oz].einheit:
                        moved[at] = other.oz
            if moved:
                field.role = "zweite Lesart der OZ"
                choices = (
                    Choice(key=f"column-{one.letter}", text=f"Es gilt die Spalte {one.label}") for one in (main, field)
                )
                text = f"Die Spalten {main.label} und {field.label} nennen verschiedene Positionen."
                if (
                    key := survey.ask("position_column", field.letter, moved, text, *choices)
                ) != f"column-{main.letter}":
                    self._change(moved if key else dict.fromkeys(moved), "oz")

    def _choose_days(self, day_of: Callable[[Row, When], dt.date]) -> None:
        """Where one position's Stoffe are settled on Lieferung and on Einbau, its rows get both days."""
        survey, main = self._survey, self._survey.used[self._columns.date]
        for point in sorted(Zeitpunkt, key=lambda point: point is not Zeitpunkt.LIEFERUNG) if survey.extras else ():
            rows = [at for at, entry in enumerate(self._entries) if point in self._points[entry.oz]]
            stated = {at: survey.rows[at][self._columns.date] for at in rows}
            for at, when in (stated | fitting_days(survey, main, stated, point) if rows else {}).items():
                if isinstance(when, Month) and when == Month.of(last_day(stated[at])):
                    when = stated[at]
                second = point is not Zeitpunkt.LIEFERUNG and Zeitpunkt.LIEFERUNG in self._points[self._entries[at].oz]
                if (day := when and day_of(survey.rows[at], when)) != self._entries[at].date:
                    self._change({at: day}, "installed_on" if second else "date")

    def _choose_amounts(self) -> None:
        survey, entries = self._survey, self._entries
        runs: defaultdict[OZ, list[int]] = defaultdict(list)
        for at in sorted(self._gliding(), key=lambda at: entries[at].date):
            runs[entries[at].oz].append(at)

        def tonnes(at: int) -> Decimal | None:
            factor = conversion(self._contract.by_oz[entries[at].oz].einheit, "t")
            return factor and factor * entries[at].amount

        values = {at: entries[at].amount for at in self._gliding()}
        amounts = Amounts(
            survey.used[self._columns.amount], values, list(runs.values()),
            lambda at, figure: self._converted(survey.rows[at], figure, entries[at].oz), tonnes,
        )  # fmt: skip
        self._change(chosen_amounts(survey, amounts), "amount")

    def _converted(self, row: Row, figure: Measure, oz: OZ) -> Decimal | None:
        """A figure without a unit has that of its row."""
        own, main = self._contract.by_oz[oz].einheit, row.get(self._columns.amount)
        factor = conversion(figure.unit or row.get(self._columns.unit) or (main and main.unit) or own, own)
        return factor and factor * figure.amount

    def _follow(self, mark: Mark) -> None:
        entries = self._entries
        rows = [at for at in mark.rows if at not in self._left_out and (mark.plain or self._points[entries[at].oz])]
        if mark.meaning in (Meaning.RETURNED, Meaning.REVERSAL):  # a negative one says what it does
            rows = [at for at in rows if entries[at].amount > 0]
        elif mark.meaning is Meaning.CANCELLED:
            rows = self._with_counterparts(rows)
        if not any(self._points[entries[at].oz] for at in rows) and (
            mark.meaning is Meaning.REVERSAL or not mark.plain
        ):
            return
        verdict = verdict_on(self._survey, mark, rows) if rows else Verdict.COUNT
        if verdict is Verdict.DEDUCT:
            self._change({at: -abs(entries[at].amount) for at in rows}, "amount")
        elif verdict is not Verdict.COUNT:
            self._left_out |= dict.fromkeys(rows, why(mark) if verdict else HELD)

    def _with_counterparts(self, rows: Sequence[int]) -> list[int]:
        """A cancelled row and the booking that takes it back go together, whichever of them is marked."""
        marked, entries = set(rows), self._entries
        free: defaultdict[tuple[OZ, Decimal], list[int]] = defaultdict(list)
        for at in sorted(range(len(entries)), key=lambda at: at in marked):
            if at not in self._left_out:
                free[entries[at].oz, entries[at].amount].append(at)
        going = set(rows)
        for at in rows:
            if twins := free[entries[at].oz, -entries[at].amount]:
                going.add(twins.pop())
        return sorted(going)

    def _running(self) -> dict[int, str]:
        """The rows that a title, a subheading or the column's own heading calls cumulative."""
        survey, main = self._survey, self._survey.used[self._columns.amount]
        if any(field.role == RUNNING_TOTAL for field in survey.extras):
            return {}
        everyone = range(len(survey.rows))
        footers = [
            (f"In Zeile {line}", text) for line, text in survey.notes if survey.rows and line > survey.rows[-1].line
        ]
        texts = [
            (where, text, everyone)
            for where, text in (*above_all(survey), ("In der Kopfzeile", main.heading), *footers)
        ]
        texts += [(f"In Zeile {line}", text, rows) for line, text, rows in sections(survey, survey.notes)]
        return {
            at: f"{where} steht {quoted(text)}"
            for where, text, rows in reversed(texts)
            if asserted("cumulative", wording(text)) and not (where.startswith("In Zeile") and starts_with("sum", text))
            for at in rows
        }

    def _typed(self, at: int, texts: Sequence[Field], running: str | None) -> Typed:
        row, entry = self._survey.rows[at], self._entries[at]
        cells = [_cited_as(field, text) for field in texts if (text := as_text(field.cells[at])) not in BLANKS]
        own = wording(self._contract.by_oz[entry.oz].text)
        prose = [said for cell in cells if (said := wording(cell)) and said != own]
        cites = tuple(one for cell in cells for one in citations(cell))
        named = (day for cell in cells for day in days_named(cell, entry.date))
        labelled = next((cell for cell in cells if asserted("cumulative", wording(cell))), None)
        return Typed(
            entry=entry,
            source=source_name(row.sheet.file, row.sheet.title),
            place=f"Zeile {row.line}",
            words="; ".join(cells),
            details=tuple(field.cells[at] for field in self._telling),
            whole_month=isinstance(row[self._columns.date], Month),
            left_out=self._left_out.get(at),
            proof=cites[0] if cites and entry.beleg and citations(cells[0]) else None,
            cites=cites,
            names_day=min(named, default=None),
            corrects=any(asserted("correction", said) for said in prose),
            running=running or (labelled and f"In Zeile {row.line} steht {quoted(labelled)}"),
            adds_up=at in self._summary or any(says("sum", said) for said in prose),
            invoice=next((cell for cell in cells if says("invoice", wording(cell))), self._invoice),
            carried=any(starts_with("carry", said) for said in prose),
        )

    def _undated(self) -> Iterator[tuple[int, Typed]]:
        """Sums and notes that state a quantity. The checks see whether it adds up other rows."""
        survey, columns = self._survey, self._columns
        lines, positions = [row.line for row in survey.rows], {entry.oz for entry in self._entries}
        for row, filler, _ in survey.part.others:
            text, above = line_text(row.cells), bisect(lines, row.line)
            named = row.get(columns.oz) or next((oz for oz in self._points if oz.text in text.split()), None)
            oz = named or (next(iter(positions)) if len(positions) == 1 else None)
            if (
                not oz
                or not self._points.get(oz)
                or filler is Filler.BARE_SUM
                or not (figure := row.get(columns.amount) or _figure_in(text))
            ):
                continue
            # A sum without an OZ is one, right or stale, unless there is nothing that it could add up.
            carried = says("carry", text)
            is_sum = says("statistic", text) or (says("sum", text) and above and not carried)
            if (is_sum and not named) or says("not_built", text) or text.startswith("# "):
                continue
            if amount := self._converted(row, figure, oz):
                near = self._entries[max(above - 1, 0)].date if lines else dt.date.today()
                day = last_day(row.get(columns.date) or min(days_named(text, near), default=near))
                entry = Entry(oz=self._contract.by_oz[oz].oz, date=day, amount=amount, document=row.place, beleg=text)
                typed = Typed(
                    entry=entry, source=source_name(row.sheet.file, row.sheet.title), place=f"Zeile {row.line}"
                )
                yield row.line, replace(typed, words=text, adds_up=True, carried=carried, undated=True)


def _family(file: str) -> str:
    """`Mengen korrigiert (2).xlsx` and `Mengen.csv` are versions of one table."""
    path = PurePosixPath(file)
    words = re.findall(r"[^\W\d_]+ ?[0-9]?(?![0-9])|[0-9]+", re.sub(r"\([0-9]\)", "", path.stem))
    return " ".join([str(path.parent), *(folded(word) for word in words if not starts_with("version", word))])


def _figure_in(note: str) -> Measure | None:
    """`zuzüglich 120 t Handeinbau`. A length is rather a station or a width."""
    for digits, unit in _WITH_UNIT.findall(note):
        if (amount := number_with(digits, ",")) and is_known_unit(unit) and not conversion(unit, "m"):
            return Measure(amount, normal_unit(unit))
    return None


def _may_cite(field: Field) -> bool:
    """Text, or bare numbers under a heading such as `Lieferschein`."""
    return (
        not field.days
        and (not field.measures or field.says("sheet") or field.says("ticket"))
        and not field.says("quantity")
    )


def _cited_as(field: Field, text: str) -> str:
    bare = text[0].isdigit() and text.replace("-", "").replace("/", "").replace(" ", "").isdigit()
    return f"{field.heading} {text}" if bare and (field.says("sheet") or field.says("ticket")) else text
