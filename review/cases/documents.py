"""All documents, with a search."""

import datetime as dt

from fastapi import APIRouter, Response

from ...model.document import Checked
from ...model.german import format_date, format_decimal
from ...model.papers import Wiegeschein, title
from ...project.state import State
from ..visit import Visiting
from .worklist import Choices, Filter, day_of, paged

router = APIRouter()


@router.get("/belege")
def search(visit: Visiting) -> Response:
    state, site, chosen = visit.state, visit.site, Filter.of(visit.request.query_params)
    found = documents = site.derived("by date", (state,), lambda: _newest_first(state))
    if terms := [_squeezed(term) for term in visit.text("q").split()]:
        texts = site.derived("search", (documents,), lambda: [_searchable(one) for one in documents])
        found = [one for one, text in zip(documents, texts, strict=True) if all(term in text for term in terms)]
    return visit.page(
        "web/cases/documents.html",
        page=paged([one for one in found if chosen.passes(one)], visit.text("seite")),
        total=len(documents),
        chosen=chosen,
        choices=site.derived("choices", (documents,), lambda: Choices.among(documents)),
    )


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
    return _squeezed("|".join(str(text) for text in texts if text))


def _squeezed(text: str) -> str:
    """`OL-M 1` is found as `olm1`."""
    return text.casefold().replace(" ", "").replace("-", "")
