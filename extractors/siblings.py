"""Papers that were read alone → the same papers, judged by their forms."""

import logging
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import cv2

from ..model.form import Form, Teaching
from ..model.reading import Hints, Reading, Word
from .forms.learn import learn_form
from .forms.look import Looks
from .forms.sorting import sort_papers, witnesses_first
from .forms.specimen import Specimen
from .image.geometry import Rect
from .image.prepare import Picture
from .ocr.page import level_picture_to_page
from .read import page_to_readings

_ODD_PAPER = (ArithmeticError, LookupError, ValueError, cv2.error)  # one such paper must not stop every later run
_KEPT_PAPERS = 200  # the first of every form, and one form's witnesses


@dataclass(frozen=True, slots=True)
class Sibling:
    """A paper as read alone. Its words and picture are fetched only when they are needed."""

    reading: Reading
    words: Callable[[], Sequence[Word]]
    looks: Callable[[], Looks]


def can_join_a_form(reading: Reading) -> bool:
    """Not a page that failed, no part of a sheet that runs on, and none that a person must see in any case."""
    if reading.turned or reading.remarks:
        return False
    return not (getattr(reading.paper, "reason", None) or reading.continues or reading.continued)


def _say_so(error: Exception) -> None:
    text = "Ein Vordruck ließ sich nicht anwenden (%s). Die Belege bleiben, wie sie einzeln gelesen wurden."
    logging.getLogger(__name__).warning(text, type(error).__name__)


class Siblings:
    def __init__(self, papers: Mapping[str, Sibling], hints: Hints) -> None:
        self._papers, self._hints = papers, hints
        self._specimen = lru_cache(_KEPT_PAPERS)(lambda id: Specimen(id, papers[id].reading, papers[id].words()))

    def sorted(self, earlier: Mapping[str, str]) -> list[list[str]]:
        ranked = sorted(self._papers, key=lambda id: (-self._papers[id].reading.quality, id))
        forms = sort_papers(ranked, self._specimen, earlier).values()
        return [witnesses_first(members, lambda id: self._papers[id].reading) for members in forms]

    def learn(self, members: Sequence[str], teachings: Sequence[Teaching]) -> tuple[Form, Callable[[str], Reading]]:
        """The form, and what gives each member's reading by it."""
        try:
            learnt = learn_form(members, self._specimen, self._as_ticket, self._looks, teachings, self._hints)
        except _ODD_PAPER as error:
            _say_so(error)
            return Form(members=tuple(members)), lambda id: self._papers[id].reading

        def judge(id: str) -> Reading:
            try:
                return learnt.judge(id)
            except _ODD_PAPER as error:
                _say_so(error)
                return self._papers[id].reading

        return learnt.form, judge

    def judged(self) -> Iterator[tuple[str, Reading]]:
        """Where nobody teaches and nothing is kept."""
        for members in self.sorted({}):
            judge = self.learn(members, ())[1]
            yield from ((id, judge(id)) for id in members)

    def _looks(self, id: str) -> Looks:
        return self._papers[id].looks()

    def _as_ticket(self, id: str) -> Specimen:
        """A paper that was taken for something else is read anew: its marks and notes were never looked for."""
        paper = self._specimen(id)
        if paper.reading.paper.kind == "wiegeschein":
            return paper
        found = self._looks(id).once("as ticket", tuple[Reading, ...], self._tickets_on) or ()
        area = paper.reading.area
        own = (one for one in found if not (area and one.area) or Rect(*area).holds(Rect(*one.area)))
        ticket = next(own, None)
        if ticket is None or (len(found) > 1 and not area):
            return paper
        return replace(paper, reading=replace(ticket, page=paper.reading.page, quality=paper.reading.quality))

    def _tickets_on(self, picture: Picture) -> tuple[Reading, ...]:
        return page_to_readings(level_picture_to_page(picture), 1, replace(self._hints, is_ticket=True))
