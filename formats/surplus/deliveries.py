"""A sheet of lieferlisten/ with every column and row accounted for. One odd row waits alone, as a document."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from ...model.contract import Zeitpunkt
from ...model.errors import Fault
from ...model.month import Month
from ...model.papers import Direction, Wiegeschein
from ...model.source import HELD, TICKET
from ..tables.cells import as_text
from ..tables.number_cells import Measure
from ..tables.table import BLANKS, Row
from .days import fitting_days, last_day
from .figures import Amounts, chosen_amounts
from .mark import Mark, Meaning
from .site_marks import site_marks
from .survey import Field, Survey, quoted, record_text
from .verdicts import Verdict, find_marks, verdict_on, why
from .words import citations, days_named, is_only, says, starts_with, wording

_ODD_ROWS = 2  # so few wait for a reviewer one by one; more with one mark are a question about the list
_SUMMED_ROWS = 2000  # looked back over for a sum that passes for a load


@dataclass(slots=True)
class Weighing:
    """A row of a list on its way to being a document."""

    row: Row
    id: str
    ticket: Wiegeschein
    doubt: str | None = None  # why a reviewer must look at it
    left_out: str | None = None  # why it is no document
    faults: Sequence[Fault] = ()


def is_service(texts: Sequence[str]) -> bool:
    """`Wartezeit`, `Frachtzuschlag AC 32 T S`; but not `AC 32 T S inkl. Fracht`."""
    return any(starts_with("service", wording(text)) for text in texts)


class Deliveries:
    """`weighings` are the survey's rows as the main columns give them, and are changed in place."""

    def __init__(self, survey: Survey, fields: dict[str, Field], weighings: Sequence[Weighing]) -> None:
        """`fields` are the main columns, by the ticket's fields."""
        self._survey, self._fields, self._weighings = survey, fields, weighings

    def account(self, to_kg: Callable[[Measure], Decimal | None]) -> None:
        survey = self._survey
        goods = [self._fields["material"]] if "material" in self._fields else []
        numbers = self._fields["number"]
        worded = [numbers] if any(re.search(r"[^\W\d]{5}", as_text(cell)) for cell in numbers.distinct) else []
        self._leave_services([one for one in survey.extras if one.says("status") or is_only("kind", one.heading)])
        if survey.extras:
            self._choose_days()
            self._choose_masses(to_kg)
            self._name_scales()
        sites = list(site_marks(survey, self._fields.get("site"), of_a_supplier=True))
        for mark in (*sites, *find_marks(survey, [*goods, *worded]), *_credit_numbers(numbers)):
            # The checks know a Wägegut that is returned or carried away, on a ticket as in a list.
            if not (mark.field in goods and mark.meaning in (Meaning.CARRIED_AWAY, Meaning.RETURNED)):
                self._follow(mark)
        texts = [one for one in survey.extras if not one.days and (not one.measures or one.says("reference"))]
        self._find_sums([*goods, *worded, *texts])
        self._link_returns(texts)

    def _set(self, at: int, **fields: Any) -> None:
        self._weighings[at].ticket = replace(self._weighings[at].ticket, **fields)

    def _standing(self, rows: Sequence[int] | None = None) -> list[int]:
        return [
            at for at in (range(len(self._weighings)) if rows is None else rows) if not self._weighings[at].left_out
        ]

    def _leave_services(self, fields: Sequence[Field]) -> None:
        for field in fields:
            if services := {cell for cell in field.distinct if is_service([as_text(cell)])}:
                for one, cell in zip(self._weighings, field.cells, strict=True):
                    one.left_out = "keine Ware" if cell in services else one.left_out

    def _choose_days(self) -> None:
        stated = {at: day for at in self._standing() if (day := self._weighings[at].ticket.date)}
        for point, name in ((Zeitpunkt.LIEFERUNG, "date"), (Zeitpunkt.EINBAU, "installed_on")):
            days = fitting_days(self._survey, self._fields["date"], stated, point, only_named=name != "date")
            for at, when in days.items():
                if when is None:
                    self._weighings[at].left_out = HELD
                elif (own := self._weighings[at].ticket.date) and when not in (own, Month.of(own)):
                    self._set(at, **{name: last_day(when)})

    def _choose_masses(self, to_kg: Callable[[Measure], Decimal | None]) -> None:
        if not any(field.measures for field in self._survey.extras if not field.role):
            return
        values = {at: Decimal(kg) for at in self._standing() if (kg := self._weighings[at].ticket.net_kg)}

        def convert(_at: int, figure: Measure) -> Decimal | None:
            kg = to_kg(figure)
            return kg and abs(kg)

        amounts = Amounts(self._fields["net_kg"], values, [list(values)], convert, lambda at: values[at] / 1000)
        for at, kg in chosen_amounts(self._survey, amounts).items():
            if kg is None or kg <= 0:
                self._weighings[at].left_out = HELD if kg is None else "laut Antwort keine Menge"
            else:  # it is no longer what the scale showed
                self._set(at, net_kg=int(kg), gross_kg=None)

    def _name_scales(self) -> None:
        for field in self._survey.extras:
            if is_only("scale", field.heading) and len(field.distinct) > 1:
                field.role = "Waage"
                for at, cell in enumerate(field.cells):
                    self._set(at, scale_id=None if cell in BLANKS else as_text(cell))

    def _follow(self, mark: Mark) -> None:
        rows = self._standing(mark.rows)
        if mark.meaning is Meaning.REVERSAL:
            rows = self._cancel_namesakes(rows)
        if mark.meaning in (Meaning.RETURNED, Meaning.REVERSAL):  # a negative one says what it does
            rows = [at for at in rows if self._weighings[at].ticket.direction is not Direction.RETURN]
        if not rows:
            return
        if mark.plain and mark.meaning is Meaning.CONTROL:
            for at in rows:
                self._set(at, direction=Direction.CONTROL)
        elif len(rows) <= _ODD_ROWS and not mark.site and (not mark.plain or mark.meaning is Meaning.REVERSAL):
            for at in rows:
                self._weighings[at].doubt = f"{mark.seen}."
        else:
            self._apply(verdict_on(self._survey, mark, rows), mark, rows)

    def _apply(self, verdict: Verdict | None, mark: Mark, rows: Sequence[int]) -> None:
        for at in rows if verdict is not Verdict.COUNT else ():
            if verdict is Verdict.DEDUCT:
                self._set(at, direction=Direction.RETURN)
            elif verdict and mark.site:  # it still explains a gap in the numbers
                self._set(at, site=mark.site)
            elif verdict and mark.meaning is Meaning.CANCELLED:  # it must still meet its ticket
                self._set(at, cancelled=True)
            else:
                self._weighings[at].left_out = why(mark) if verdict else HELD
        if verdict and mark.meaning is Meaning.CANCELLED:
            self._cancel_namesakes([at for at in rows if self._weighings[at].ticket.cancelled], returns_only=True)

    def _cancel_namesakes(self, rows: Sequence[int], *, returns_only: bool = False) -> list[int]:
        """A Storno under the number and mass of another row cancels that row. Returns those that found none."""
        tickets = [one.ticket for one in self._weighings]
        namesakes: defaultdict[object, list[int]] = defaultdict(list)
        marked = set(rows)
        for at in self._standing():
            if at not in marked and (tickets[at].direction is Direction.RETURN or not returns_only):
                namesakes[tickets[at].number, tickets[at].net_kg].append(at)
        alone = []
        for at in rows:
            if twins := namesakes[tickets[at].number, tickets[at].net_kg]:
                load, storno = (at, twins.pop()) if returns_only else (twins.pop(), at)
                self._set(load, cancelled=True)
                self._weighings[storno].left_out = f"storniert Zeile {self._weighings[load].row.line}"
            else:
                alone.append(at)
        return alone

    def _find_sums(self, fields: Sequence[Field]) -> None:
        labelled = set[int]()
        for field in fields:
            if labels := {cell for cell in field.distinct if _is_sum_label(wording(as_text(cell)))}:
                labelled |= {at for at, cell in enumerate(field.cells) if cell in labels}
        for at in self._standing(sorted(labelled)):
            one, total = self._weighings[at], 0
            above = (
                self._weighings[n].ticket for n in range(at - 1, max(at - _SUMMED_ROWS, -1), -1) if n not in labelled
            )
            if any(
                (total := total + (ticket.net_kg or 0) * ticket.direction.sign) == one.ticket.net_kg for ticket in above
            ):
                one.left_out = "Summe der Zeilen darüber"
            else:
                one.doubt = f"Die Zeile nennt sich Summe oder Übertrag: {quoted(record_text(one.row))}."

    def _link_returns(self, fields: Sequence[Field]) -> None:
        """To the delivery that a return or a Kontrollwägung names."""
        for at, one in enumerate(self._weighings if fields else ()):
            ticket = one.ticket
            if ticket.direction is Direction.DELIVERY or not ticket.date:
                continue
            cells = [(field, as_text(field.cells[at])) for field in fields if field.cells[at] not in BLANKS]
            numbers = [text for field, text in cells if field.says("reference") and re.fullmatch(r"\S*[0-9]\S*", text)]
            numbers += [cited.number for _, text in cells for cited in citations(text) if cited.kind in (TICKET, "zu")]
            days = [day for _, text in cells for day in days_named(text, ticket.date) if day < ticket.date]
            self._set(at, refers_to=next(iter(numbers), None), delivered_on=min(days, default=None))


def _credit_numbers(numbers: Field) -> Iterator[Mark]:
    """`GS-12` among the numbers of deliveries."""
    prefixes = [text[:3].rstrip("0123456789-/ .") if isinstance(text, str) else "" for text in numbers.cells]
    kinds = set(prefixes)
    for prefix in sorted(kinds) if len(kinds) > 1 else ():
        if is_only("credit_prefix", prefix):
            rows = [at for at, own in enumerate(prefixes) if own == prefix]
            seen = f"Die Nummer beginnt mit {quoted(prefix)}, wie die einer Gutschrift oder Rücklieferung"
            yield Mark(meaning=Meaning.RETURNED, rows=rows, seen=seen, about=f"prefix {prefix}")


def _is_sum_label(said: str) -> bool:
    return says("sum", said) or starts_with("carry", said)
