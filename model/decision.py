"""What reviewers decide and teach. Appended, never edited."""

import datetime as dt
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from .reading import Box, Place


class Verb(StrEnum):
    CORRECT = "correct"  # sets fields and confirms the reading
    ANNOTATE = "annotate"  # sets day of Einbau, split, Kontrollwägung or day of receipt; confirms nothing
    ACCEPT = "accept"
    REJECT = "reject"
    ADD = "add"  # types in a further paper on a document's page
    UNDO = "undo"
    CLARIFY = "clarify"  # marks it "In Klärung", with the reason as a note; says nothing of the reading


VERB_NAMES = {
    Verb.CORRECT: "berichtigt",
    Verb.ANNOTATE: "ergänzt",
    Verb.ACCEPT: "anerkannt",
    Verb.REJECT: "abgelehnt",
    Verb.ADD: "von Hand erfasst",
    Verb.UNDO: "zurückgenommen",
    Verb.CLARIFY: "in Klärung gesetzt",
}


@dataclass(frozen=True, slots=True, kw_only=True)
class Decision:
    number: int  # counts up through the project
    document: str
    verb: Verb
    by: str
    at: dt.datetime
    reason: str | None = None
    before: Mapping[str, object] = field(default_factory=dict)  # fields as in a document's JSON
    after: Mapping[str, object] = field(default_factory=dict)
    overrides: tuple[str, ...] = ()  # accept: the keys of the findings that were open
    undoes: int | None = None
    beside: str | None = None  # add: the document on whose page the new one stands; reject: a copy's original
    batch: int | None = None  # of several made in one step: the number of the first


def in_force(decisions: Iterable[Decision]) -> list[Decision]:
    """Without the undone ones and the undos themselves, oldest first."""
    ordered = sorted(decisions, key=lambda decision: decision.number)
    undone = {decision.undoes for decision in ordered}
    return [d for d in ordered if d.verb is not Verb.UNDO and d.number not in undone]


def without_marks(decisions: Iterable[Decision]) -> list[Decision]:
    """Without "In Klärung" and its undoing: such a note is among colleagues, and holds no reading fast."""
    given = list(decisions)
    marks = {decision.number for decision in given if decision.verb is Verb.CLARIFY}
    return [decision for decision in given if decision.number not in marks and decision.undoes not in marks]


class Topic(StrEnum):
    GOOD = "good"  # `text` is a Wägegut, `meaning` its OZ
    SITE = "site"  # `text` is a name of this site
    SUPPLIER = "supplier"  # `text` is a spelling of the supplier `meaning`
    PLACE = "place"  # see `place`
    FORM = "form"  # the form of the document `text` has the field `meaning` at `box`


@dataclass(frozen=True, slots=True, kw_only=True)
class Lesson:
    number: int
    topic: Topic
    text: str
    meaning: str | None = None
    place: Place | None = None
    box: Box | None = None
    after_decision: int = 0  # the last one's number; a form learns from both in their order
    by: str
    at: dt.datetime
