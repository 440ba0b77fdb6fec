"""What marks rows as other than delivered or built."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from .survey import Field
from .words import asserted, is_only, wording


class Meaning(Enum):
    CANCELLED = auto()
    REVERSAL = auto()  # "Storno": of this row, or by this row of another
    RETURNED = auto()
    CONTROL = auto()
    CARRIED_AWAY = auto()
    OTHER_SITE = auto()
    DOUBTFUL = auto()


@dataclass(frozen=True, slots=True, kw_only=True)
class Mark:
    meaning: Meaning
    rows: Sequence[int]
    seen: str  # German, without a full stop: "In der Spalte „Status“ (F) steht „storniert“"
    about: str  # what an answer is remembered by
    plain: bool = False  # it can be acted on unasked
    lasting: bool = True  # an answer holds for further rows with this mark
    site: str | None = None
    field: Field | None = None


class Said(NamedTuple):
    meaning: Meaning
    alone: bool  # the text says nothing else
    word: str = ""


_ANYWHERE = {
    "cancelled": Meaning.CANCELLED,
    "reversal": Meaning.REVERSAL,
    "returned": Meaning.RETURNED,
    "control": Meaning.CONTROL,
    "carried_away": Meaning.CARRIED_AWAY,
    "unsure": Meaning.DOUBTFUL,
}
_ALONE = {"cancelled_alone": Meaning.CANCELLED, "returned_alone": Meaning.RETURNED, "unsure_alone": Meaning.DOUBTFUL}


@lru_cache(maxsize=4096)
def _said(words: str) -> Said | None:
    for group, meaning in _ANYWHERE.items():
        if word := asserted(group, words):
            return Said(meaning, is_only(group, words), word)
    return next((Said(meaning, True, words) for group, meaning in _ALONE.items() if is_only(group, words)), None)


def said_in(text: str) -> Said | None:
    return _said(wording(text))
