"""What reviewers teach, and how it reaches the reader."""

from collections.abc import Iterator, Sequence

from ..checks.names.keys import name_key
from ..model.contract import Contract
from ..model.decision import Lesson, Topic
from ..model.document import Status
from ..model.errors import InputError
from ..model.oz import OZ
from ..model.papers import Wiegeschein
from ..model.reading import Hints, Place
from .state import State


def reading_hints(contract: Contract, lessons: Sequence[Lesson]) -> Hints:
    return Hints(
        ozs=tuple(position.oz for position in contract.positions),
        goods=tuple(good for position in contract.positions for good in position.waegegut),
        sites=(contract.bezeichnung, *contract.baustelle),
        parties=tuple(filter(None, (contract.auftraggeber, contract.auftragnehmer))),
        labels=contract.labels,
        places=tuple(lesson.place for lesson in lessons if lesson.place),
    )


def check_lesson(contract: Contract, lesson: Lesson) -> None:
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
        return lesson.topic, name_key(lesson.text), lesson.place and lesson.place.field

    return [lesson for lesson in lessons if subject(lesson) == subject(new)]


def pages_helped_by(place: Place, state: State) -> Iterator[tuple[str, int]]:
    """Waiting tickets of that supplier on which the field is doubtful or absent."""
    for checked in state.assessment.documents.values():
        document, paper = checked.document, checked.document.paper
        if checked.status is Status.REVIEW and document.sha256 and isinstance(paper, Wiegeschein):
            wanting = place.field in document.unsure or getattr(paper, place.field, None) is None
            if wanting and name_key(paper.supplier or "") == name_key(place.supplier):
                yield document.sha256, document.page
