"""The lessons that a reviewer ticked beside a correction."""

import datetime as dt
from collections.abc import Iterator, Mapping

from ...checks.names.keys import name_key
from ...checks.terms import Terms
from ...model.decision import Lesson, Topic
from ...model.document import Document
from ...model.fields import FIELD_NAMES
from ...model.papers import Paper, Wiegeschein, title
from ...project.project import Project
from ...project.state import State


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


def is_new_good(state: State, paper: Paper) -> bool:
    """Only then is the lesson ticked beforehand. A good of several positions has no one OZ, and one
    that is nearly the contract's may be a wrong delivery, which the next ticket must show again."""
    if not isinstance(paper, Wiegeschein) or paper.oz or not paper.material:
        return False
    terms = Terms(state.contract, state.lessons, dt.date.today())
    return not terms.positions_for(paper.material).best and not terms.look_alike(paper.material)


def lesson_text(lesson: Lesson, state: State) -> str:
    if lesson.topic is Topic.FORM:
        checked = state.assessment.documents.get(lesson.text)
        form = f"Der Vordruck von {title(checked.document.paper)}" if checked else "Ein Vordruck"
        name = FIELD_NAMES.get(lesson.meaning or "")
        return f"{form} hat „{name}“ an der gewählten Stelle." if name else f"{form} ist vergessen."
    if lesson.place:
        beside = f"bei „{lesson.place.label}“" if lesson.place.label else "an der gezeigten Stelle"
        return f"{lesson.text} druckt „{FIELD_NAMES.get(lesson.place.field)}“ {beside}."
    meanings = {
        Topic.GOOD: f"gehört zur OZ {lesson.meaning}",
        Topic.SITE: "ist diese Baustelle",
        Topic.SUPPLIER: f"ist das Lieferwerk „{lesson.meaning}“",
    }
    return f"„{lesson.text}“ {meanings[lesson.topic]}."
