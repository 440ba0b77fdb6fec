"""Which of a table's dates decides the month: the one that fits the Stoff's `zeitpunkt` (Formblatt 225 Nr. 3.2)."""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence

from ...model.contract import Zeitpunkt
from ...model.german import format_date
from ...model.month import Month
from ...model.question import Choice
from ..tables.cells import as_text
from ..tables.date_cells import month_in_cell
from ..tables.table import BLANKS
from ..tables.words import month_number
from .heading_marks import sections
from .survey import Field, Survey, quoted
from .words import days_named, nearest_month, says, wording

When = dt.date | Month

_OFFICE = "office"  # when it was measured, typed, checked or billed
_AKIN = {Zeitpunkt.EINBAU: Zeitpunkt.VERWENDUNG, Zeitpunkt.VERWENDUNG: Zeitpunkt.EINBAU}
_ROLES = {
    Zeitpunkt.EINBAU: "Tag des Einbaus",
    Zeitpunkt.VERWENDUNG: "Tag der Verwendung",
    Zeitpunkt.LIEFERUNG: "Tag der Lieferung",
}
_UNUSED = "Datum, das den Monat nicht bestimmt"


def last_day(when: When) -> dt.date:
    return when.last_day if isinstance(when, Month) else when


def _kind(field: Field) -> str | None:
    if field.says("clerical"):
        return _OFFICE
    return next((point for point in Zeitpunkt if field.says(point)), _OFFICE if field.says("measured") else None)


def fitting_days(
    survey: Survey, main: Field, stated: Mapping[int, When], point: Zeitpunkt, *, only_named: bool = False
) -> dict[int, When | None]:
    """The rows among `stated` whose day is another than that in `main`; None while it is in doubt.

    With `only_named`, only a column that is headed for `point` is looked at.
    """
    columns = {field: days for field in survey.extras if (days := _days(field, stated))}
    for field in columns:
        field.role = field.role or _UNUSED
    everyone = [main, *columns]
    fitting = [field for field in everyone if _kind(field) == point]
    fitting = fitting or [field for field in everyone if point in _AKIN and _kind(field) == _AKIN[point]]
    best, *rivals = fitting or [main, *(field for field in columns if _kind(field) is None and not only_named)]
    readings = {field: {**stated, **columns.get(field, {})} for field in (best, *rivals)}
    disputed = {at for rival in rivals for at in stated if _month(readings[rival][at]) != _month(readings[best][at])}
    chosen = _ask(survey, readings, sorted(disputed), point) if disputed else best
    held = disputed if chosen is None else set()
    if (chosen := chosen or best) is main:
        return dict.fromkeys(held)
    chosen.role = _ROLES[point]
    main.role = main.role if only_named else "Datum, wo kein passenderes steht"
    return {**columns[chosen], **_undated(survey, chosen, stated, columns[chosen]), **dict.fromkeys(held)}


def _month(when: When) -> tuple[int, int]:
    return when.year, when.month


def _days(field: Field, stated: Mapping[int, When]) -> dict[int, When]:
    """Under the heading of a date also `Mai`, `5` or `1.5.–31.5.`, whose year the row's own date tells."""
    if not field.days and not field.says("dated"):
        return {}
    found: dict[int, When] = {}
    for at, own in stated.items():
        if (cell := field.cells[at]) in field.days:
            found[at] = field.days[cell]
        elif cell not in BLANKS:
            text, near = as_text(cell), last_day(own)
            numbered = text.isdecimal() and len(text) < 3 and field.heading.lower().endswith("monat")
            if (number := int(text) if numbered else month_number(text)) and number <= 12:
                found[at] = nearest_month(number, near)
            elif named := days_named(text, near):
                found[at] = max(named)
    return found


def _ask(
    survey: Survey, readings: Mapping[Field, Mapping[int, When]], disputed: Sequence[int], point: Zeitpunkt
) -> Field | None:
    def shown(when: When) -> str:
        return when.german if isinstance(when, Month) else format_date(when)

    first = disputed[0]
    example = " und ".join(f"{field.label} {shown(days[first])}" for field, days in readings.items())
    text = (
        f"Die Daten nennen verschiedene Monate, in Zeile {survey.rows[first].line} etwa {example}. "
        f"Der Index richtet sich nach dem {_ROLES[point]}."
    )
    fields = {f"column-{field.letter}": field for field in readings}
    choices = (Choice(key=key, text=f"Es gilt die Spalte {field.label}") for key, field in fields.items())
    return fields.get(survey.ask("date_column", f"{point} {' '.join(fields)}", disputed, text, *choices) or "")


def _undated(survey: Survey, field: Field, stated: Mapping[int, When], days: Mapping[int, When]) -> dict[int, None]:
    """`offen` in place of the day of Einbau. An empty cell only says that the other date holds."""
    rows = [at for at in stated if at not in days and field.cells[at] not in BLANKS]
    if not rows:
        return {}
    word = as_text(field.cells[rows[0]])
    mend = Choice(
        key="later", text="Die Menge zählt erst mit ihrem Tag", remedy="Tragen Sie ihn ein oder löschen Sie die Zeile."
    )
    count = Choice(key="count", text="Sie zählt mit dem anderen Datum der Zeile")
    text = f"In der Spalte {field.label} steht kein Tag, sondern {quoted(word)}."
    return (
        {}
        if survey.ask("no_day", f"{field.letter} {word}", rows, text, mend, count) == "count"
        else dict.fromkeys(rows)
    )


def days_in_words(
    survey: Survey, texts: Sequence[Field], days: Mapping[int, dt.date], point: Zeitpunkt
) -> dict[int, dt.date | None]:
    """Where a remark, a title or a subheading says that the work was of an earlier month than its date."""
    everyone, changes = range(len(survey.rows)), dict[int, dt.date | None]()
    titles = [(f"Im Titel (Zeile {line})", text, everyone) for line, text in survey.titles if says(point, text)]
    subheadings = [
        (f"Darüber, in Zeile {line},", text, rows)
        for line, text, rows in sections(survey, survey.notes)
        if says(point, text) or month_in_cell(text.rstrip(":"))
    ]
    said = {
        "heading": [(where, text, at) for where, text, rows in (*titles, *subheadings) for at in rows],
        **{field.letter: list(_remarks(field, point)) for field in texts},
    }
    for about, own in said.items():
        moved = {
            at: (where, text, day) for where, text, at in own if at in days and (day := _earlier_month(text, days[at]))
        }
        if moved:
            where, text, _ = next(iter(moved.values()))
            written = Choice(key="words", text="Es gilt der Monat, der dort steht")
            dated = Choice(key="date", text="Es gilt das Datum der Zeile")
            seen = f"{where} steht {quoted(text)}, das Datum der Zeile nennt einen späteren Monat."
            if (key := survey.ask("month_in_words", about, moved, seen, written, dated)) != "date":
                changes |= {at: day if key else None for at, (_, _, day) in moved.items()}
    return changes


def _remarks(field: Field, point: Zeitpunkt) -> Iterator[tuple[str, str, int]]:
    """`Lieferschein vom 3.6.` dates a paper, not the work."""
    for at, cell in enumerate(field.cells):
        if says(point, words := wording(text := as_text(cell))) and not says("ticket", words):
            yield f"In der Spalte {field.label}", text, at


def _earlier_month(text: str, own: dt.date) -> dt.date | None:
    """Work is measured after it is done; a later month is that of the report."""
    named = days_named(text, own)
    single = len({_month(day) for day in named}) == 1 and not any(says(group, text) for group in ("clerical", "span"))
    return named[0] if single and _month(named[0]) < _month(own) else None
