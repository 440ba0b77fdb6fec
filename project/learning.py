"""What reviewers teach, and how it reaches the reader."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..checks.names.keys import name_key
from ..model.contract import Contract
from ..model.decision import Lesson, Topic
from ..model.document import Status
from ..model.errors import InputError
from ..model.fields import FIELD_NAMES
from ..model.form import FORGET
from ..model.oz import OZ
from ..model.papers import Wiegeschein
from ..model.reading import Hints, Place, Reading
from .state import State

# An earlier reader was sure of signatures too easily, and never looked for a cancellation or a return.
_STILL_SURE = {
    "kind",
    "number",
    "date",
    "gross_kg",
    "tare_kg",
    "net_kg",
    "stored_tare",
    "quantity",
    "unit",
    "lines",
    "oz",
}


def reading_hints(contract: Contract, lessons: Sequence[Lesson]) -> Hints:
    goods = [good for position in contract.positions for good in position.waegegut]
    return Hints(
        ozs=tuple(position.oz for position in contract.positions),
        units=tuple((position.oz, position.einheit) for position in contract.positions),
        goods=tuple(goods),
        ozs_of_goods={good: tuple(p.oz for p in contract.positions if good in p.waegegut) for good in goods},
        sites=(contract.bezeichnung, *contract.baustelle),
        parties=tuple(filter(None, (contract.auftraggeber, contract.auftragnehmer))),
        labels=contract.labels,
        places=tuple(lesson.place for lesson in lessons if lesson.place),
    )


def check_lesson(contract: Contract, lesson: Lesson) -> None:
    if lesson.topic is Topic.FORM and lesson.meaning != FORGET and not (lesson.box and lesson.meaning in FIELD_NAMES):
        raise InputError("Es fehlt, welches Feld des Vordrucks gemeint ist und wo es steht.")
    if not lesson.by.strip() or not name_key(lesson.text):
        raise InputError("Zum Merken gehören ein Name und die Schreibweise, um die es geht.")
    if lesson.topic is Topic.GOOD:
        try:
            known = OZ.parse(lesson.meaning or "") in contract.by_oz
        except ValueError:
            known = False
        if not known:
            raise InputError(f"Die OZ „{lesson.meaning}“ steht nicht im Vertrag. Wählen Sie eine von dort.")
    if (lesson.topic is Topic.SUPPLIER and not lesson.meaning) or (lesson.topic is Topic.PLACE) != bool(lesson.place):
        raise InputError("Es fehlt, wofür diese Schreibweise oder Stelle steht.")


def outdated_by(new: Lesson, lessons: Sequence[Lesson]) -> list[Lesson]:
    """One name has one meaning, and one field of a supplier one place."""

    def subject(lesson: Lesson) -> object:
        return lesson.topic, name_key(lesson.text), lesson.place and lesson.place.field, lesson.box and lesson.meaning

    return [lesson for lesson in lessons if subject(lesson) == subject(new)]


def pages_helped_by(place: Place, state: State) -> Iterator[tuple[str, int]]:
    """Waiting tickets of that supplier on which the field is doubtful or absent."""
    for checked in state.assessment.documents.values():
        document, paper = checked.document, checked.document.paper
        if checked.status is Status.REVIEW and document.sha256 and isinstance(paper, Wiegeschein):
            wanting = place.field in document.unsure or getattr(paper, place.field, None) is None
            if wanting and name_key(paper.supplier or "") == name_key(place.supplier):
                yield document.sha256, document.page


def with_earlier(new: Reading, earlier: Sequence[Reading]) -> Reading:
    """A page that is read again does not come to doubt a value that it reads as before, and was sure of."""
    old = next((one for one in earlier if one.paper.kind == new.paper.kind), None)
    if old is None or len(earlier) > 1:
        return new
    same = {name for name in _STILL_SURE if getattr(old.paper, name, None) == getattr(new.paper, name, None)}
    return replace(new, unsure=tuple(n for n in new.unsure if n in old.unsure or n in new.lasting or n not in same))
