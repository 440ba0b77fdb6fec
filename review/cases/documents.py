"""All documents, with a search."""

import datetime as dt
import re

from fastapi import APIRouter, Response

from ...model.document import Checked
from ...model.german import format_date, format_decimal, parse_date
from ...model.papers import Wiegeschein, title
from ...project.packages.references import papers_called
from ...project.state import State
from ..visit import Visiting
from .worklist import Choices, Filter, day_of, paged

router = APIRouter()

_DAY_AND_MONTH = re.compile(r"[0-9]{1,2}\.[0-9]{1,2}\.")
_LEAP_YEAR = "2024"


@router.get("/belege")
def search(visit: Visiting) -> Response:
    state, site, chosen = visit.state, visit.site, Filter.of(visit.request.query_params)
    found = documents = site.derived("by date", (state,), lambda: _newest_first(state))
    called = papers_called(visit.project, state, "".join(visit.text("q").split()))
    if terms := [_spellings(term) for term in visit.text("q").split()]:
        texts = site.derived("search", (documents,), lambda: [_searchable(one) for one in documents])
        found = [state.assessment.documents[id] for id in called if id in state.assessment.documents] + [
            one
            for one, text in zip(documents, texts, strict=True)
            if all(typed in text or day in text for typed, day in terms) and one.document.id not in called
        ]
    return visit.page(
        "web/cases/documents.html",
        page=paged([one for one in found if chosen.passes(one)], visit.text("seite")),
        called=called,
        total=len(documents),
        chosen=chosen,
        choices=site.derived("choices", (documents,), lambda: Choices.among(documents)),
    )


def _spellings(term: str) -> tuple[str, str]:
    """As typed, and as a paper's date is written: `1.7.25`, `1.7.` or `2025-07-01`. An OZ may look like a date."""
    typed, whole = _squeezed(term), not _DAY_AND_MONTH.fullmatch(term)
    try:
        day = format_date(parse_date(term if whole else f"{term}{_LEAP_YEAR}"))
    except ValueError:
        return typed, typed
    # A short day counts at the start of a field only, or 1.11. would also find the 21.11.
    return typed if term[1].isdigit() else f"|{typed}", f"|{day if whole else day.removesuffix(_LEAP_YEAR)}"


def _newest_first(state: State) -> list[Checked]:
    def moment(checked: Checked) -> tuple[dt.date, dt.time, str]:
        time = getattr(checked.document.paper, "time", None)
        return day_of(checked) or dt.date.max, time or dt.time.min, checked.document.id

    return sorted(state.assessment.documents.values(), key=moment, reverse=True)


def _searchable(checked: Checked) -> str:
    document, day = checked.document, day_of(checked)
    paper = document.paper
    texts = [getattr(paper, name, None) for name in ("supplier", "site", "material", "plate", "work")]
    texts += [document.id, document.file, title(paper), day and format_date(day), *(e.oz for e in checked.entries)]
    if isinstance(paper, Wiegeschein) and paper.net_kg:
        texts += [paper.net_kg, format_decimal(paper.net_kg), format_decimal(paper.net_kg).replace(".", ",")]
    return _squeezed("".join(f"|{text}" for text in texts if text))


def _squeezed(text: str) -> str:
    """`OL-M 1` is found as `olm1`."""
    return text.casefold().replace(" ", "").replace("-", "")
