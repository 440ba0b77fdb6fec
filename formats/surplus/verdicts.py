"""What becomes of marked rows: a plain mark is acted on, any other asked about."""

from collections.abc import Callable, Sequence
from enum import StrEnum

from ...model.question import OTHER_SITE, Choice
from ...model.text import digest
from .cell_marks import cell_marks
from .heading_marks import heading_marks, looks
from .mark import Mark, Meaning
from .survey import Field, Survey, quoted, record_text


class Verdict(StrEnum):
    LEAVE = "leave"
    DEDUCT = "deduct"
    COUNT = "count"


_TEXTS = {
    Verdict.LEAVE: "Die Menge zählt nicht",
    Verdict.DEDUCT: "Die Menge wird abgezogen",
    Verdict.COUNT: "Die Menge zählt, wie sie dasteht",
}
_OFFERED = {
    Meaning.RETURNED: (Verdict.DEDUCT, Verdict.COUNT, Verdict.LEAVE),
    Meaning.REVERSAL: (Verdict.LEAVE, Verdict.DEDUCT, Verdict.COUNT),
    Meaning.DOUBTFUL: (Verdict.LEAVE, Verdict.COUNT, Verdict.DEDUCT),
}


def find_marks(survey: Survey, prose: Sequence[Field], own_text: Callable[[int], str] = lambda _at: "") -> list[Mark]:
    """All but those of another site. `prose` are the main columns that hold free text."""
    marks = [*looks(survey), *heading_marks(survey)]
    for field in (*prose, *survey.extras):
        if found := list(cell_marks(field, own_text)):
            field.role = field.role or "kennzeichnet Zeilen"
            marks += found
    return marks


def verdict_on(survey: Survey, mark: Mark, rows: Sequence[int]) -> Verdict | None:
    """For those of the mark's rows that could move an amount. None while the question is open."""
    offered = _OFFERED.get(mark.meaning, (Verdict.LEAVE, Verdict.COUNT))
    if mark.plain and mark.meaning is not Meaning.REVERSAL:
        return offered[0]
    if mark.meaning is Meaning.DOUBTFUL and not mark.field:
        offered = offered[:2]
    texts = [record_text(survey.rows[at]) for at in rows]
    example = "" if mark.site else f" Zeile {survey.rows[rows[0]].line} lautet {quoted(texts[0])}."
    choices = (Choice(key=one.value, text=_TEXTS[one], lasting=mark.lasting) for one in offered)
    topic = OTHER_SITE if mark.site else "marked_rows"
    key = survey.ask(topic, mark.about, rows, f"{mark.seen}.{example}", *choices, evidence=digest(texts))
    return Verdict(key) if key else None


def why(mark: Mark) -> str:
    """For the Mengenbilanz, which the client reads too: it names no other site."""
    return "andere Baustelle" if mark.site else mark.seen[0].lower() + mark.seen[1:]
