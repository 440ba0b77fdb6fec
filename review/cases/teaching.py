"""The lessons that a reviewer ticked beside a correction."""

import datetime as dt
from collections.abc import Iterator, Mapping

from ...checks.names.keys import name_key
from ...checks.terms import Terms
from ...extractors.forms.places import learn_place
from ...model.decision import Lesson, Topic
from ...model.document import Document
from ...model.fields import FIELD_NAMES
from ...model.papers import Paper, Wiegeschein
from ...model.reading import Box
from ...project.project import Project
from ...project.state import State

PLACED_FIELDS = ("number", "date", "time", "site", "material", "plate", "gross_kg", "tare_kg", "net_kg", "oz")


def teach(
    project: Project, document: Document, corrected: Paper, posted: Mapping[str, str], by: str
) -> Iterator[Lesson]:
    """`document` is as it was shown, `corrected` its paper after the correction."""
    if "learn_site" in posted and (site := getattr(corrected, "site", None)) and name_key(site):
        yield project.teach(Topic.SITE, site, by=by)
    if not isinstance(corrected, Wiegeschein):
        return
    if "learn_good" in posted and corrected.material and corrected.oz in project.contract().by_oz:
        yield project.teach(Topic.GOOD, corrected.material, str(corrected.oz), by=by)
    spelt = getattr(document.paper, "supplier", None) or ""
    if "learn_supplier" in posted and corrected.supplier and name_key(spelt) not in ("", name_key(corrected.supplier)):
        yield project.teach(Topic.SUPPLIER, spelt, corrected.supplier, by=by)
    if "learn_place" in posted and corrected.supplier and name_key(corrected.supplier) and document.sha256:
        words = project.ledger.words(document.sha256, document.page)
        for field in PLACED_FIELDS:
            if box := _box(posted.get(f"box.{field}", "")):
                place = learn_place(words, box, corrected.supplier, field)
                yield project.teach(Topic.PLACE, corrected.supplier, by=by, place=place)


def is_new_good(state: State, paper: Paper) -> bool:
    """Only then is the lesson ticked beforehand. A good that fits several positions has no one OZ."""
    if not isinstance(paper, Wiegeschein) or paper.oz or not paper.material:
        return False
    return not Terms(state.contract, state.lessons, dt.date.today()).positions_for(paper.material).best


def _box(text: str) -> Box | None:
    try:
        box = Box(*map(float, text.split(",")))
    except (TypeError, ValueError):
        return None
    return box if 0 <= box.left < box.right <= 1 and 0 <= box.top < box.bottom <= 1 else None


def lesson_text(lesson: Lesson) -> str:
    if lesson.place:
        beside = f"bei „{lesson.place.label}“" if lesson.place.label else "an der gezeigten Stelle"
        return f"{lesson.text} druckt „{FIELD_NAMES.get(lesson.place.field)}“ {beside}."
    meanings = {
        Topic.GOOD: f"gehört zur OZ {lesson.meaning}",
        Topic.SITE: "ist diese Baustelle",
        Topic.SUPPLIER: f"ist das Lieferwerk „{lesson.meaning}“",
    }
    return f"„{lesson.text}“ {meanings[lesson.topic]}."
