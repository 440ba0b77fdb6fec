"""Marks in a row's own cells: a word, a tick, a sign or a status."""

import re
from collections import Counter
from collections.abc import Callable, Iterator

from ...model.german import listing
from ..tables.cells import as_text
from ..tables.sheet import Cell
from ..tables.table import BLANKS
from ..tables.words import folded
from .mark import Mark, Meaning, Said, said_in
from .survey import Field, quoted
from .words import is_only, says, wording

Judge = Callable[[Cell], Said | None]

_MINUS = ("-", "–", "−", "-1")
_SIGN_HEADING = re.compile(r"\+ ?/? ?[-–−]|±")
_MOST_STATES = 8  # different values in a column that tells kinds of rows apart
_CODE_LETTERS = 2  # "L", "GS"


def cell_marks(field: Field, own_text: Callable[[int], str]) -> Iterator[Mark]:
    """A word that a row's `own_text`, its position's, has too marks nothing."""
    judge, of_the_row = _judge(field)
    verdicts = {cell: said for cell in dict.fromkeys(field.cells) if (said := judge(cell))}
    groups: dict[Said, list[int]] = {}
    for at, cell in enumerate(field.cells if verdicts else ()):
        if (said := verdicts.get(cell)) and (said.alone or not said.word or said.word not in wording(own_text(at))):
            groups.setdefault(said, []).append(at)
    for (meaning, alone, word), rows in groups.items():
        texts = dict.fromkeys(as_text(field.cells[at]) for at in rows)
        # "entfällt" under "Verdichtung" or "Bemerkung" may speak of that, not of the row.
        certain = of_the_row or (_is_remark(field) and not says("not_applicable", word))
        yield Mark(
            meaning=meaning,
            rows=rows,
            seen=f"In der Spalte {field.label} steht {listing([quoted(text) if text else 'nichts' for text in texts])}",
            about=f"{field.letter} {meaning.name} {word}",
            plain=alone and certain and meaning not in (Meaning.DOUBTFUL, Meaning.CARRIED_AWAY),
            lasting=alone or not word,  # a word within a remark may mean something else in the next one
            field=field,
        )


def _is_remark(field: Field) -> bool:
    return bool(field.role) or not field.heading or field.says("remark") or field.says("kind")


def _judge(field: Field) -> tuple[Judge, bool]:
    """How this column's cells are to be taken, and whether the column is there to mark rows."""
    texts = [as_text(cell) for cell in field.distinct[: _MOST_STATES + 1]]
    ticks = bool(texts) and all(_is_yes(text) or _is_no(text) for text in texts)
    varies = len(set(field.cells)) > 1
    if (field.says("cancelled") or field.says("reversal")) and not field.says("menge"):
        cancelled = Said(Meaning.CANCELLED, ticks or bool(field.days))
        return (lambda cell: None if cell in BLANKS or _is_no(as_text(cell)) else cancelled), True
    if field.says("sign") or _SIGN_HEADING.fullmatch(field.heading) or (texts == ["+"] and not field.role):
        return _by_sign, True
    if ticks and field.says("returned"):
        return _where(_is_yes, Said(Meaning.RETURNED, True)), True
    if ticks and field.says("valid"):
        return _where(lambda text: not _is_yes(text), Said(Meaning.DOUBTFUL, False)), True
    harmless = field.role or field.measures or any(map(field.says, ("harmless", "ticked", "multiplier")))
    if ticks and varies and not harmless:
        return _where(_is_no if any(map(_is_no, texts)) else _is_yes, Said(Meaning.DOUBTFUL, False)), True
    if varies and not field.days and (field.says("status") or (not harmless and _tells_kinds(field, texts))):
        return _by_status, True
    return (lambda _cell: None) if field.days or field.measures else lambda cell: said_in(as_text(cell)), field.says(
        "status"
    )


def _tells_kinds(field: Field, texts: list[str]) -> bool:
    """Under any heading: short codes, or mostly `Lieferung` or `geprüft`."""
    if not 1 < len(texts) <= _MOST_STATES or field.says("remark"):
        return False
    if is_only("kind", field.heading) and all(text.isalpha() and len(text) <= _CODE_LETTERS for text in texts):
        return True
    return is_only("usual", as_text(Counter(field.cells).most_common(1)[0][0]))


def _where(holds: Callable[[str], bool], said: Said) -> Judge:
    return lambda cell: said if holds(as_text(cell)) else None


def _is_yes(text: str) -> bool:
    return is_only("yes", text) or text in ("✓", "✔")


def _is_no(text: str) -> bool:
    return is_only("no", text)


def _by_sign(cell: Cell) -> Said | None:
    if (text := as_text(cell)) in ("", "+", "1", "+1") or folded(text) in ("s", "soll", "plus"):
        return None
    return Said(Meaning.RETURNED, text in _MINUS or folded(text) == "minus")


def _by_status(cell: Cell) -> Said | None:
    text = as_text(cell)
    if said := said_in(text):
        return said
    sound = cell in BLANKS or is_only("sound_code", text) or (says("sound", text) and not says("denials", text))
    return None if sound else Said(Meaning.DOUBTFUL, True, wording(text) or text)
