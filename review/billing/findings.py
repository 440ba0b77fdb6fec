"""The findings that block nothing."""

from collections import Counter

from fastapi import APIRouter, Response

from ...model.finding import Code
from ..cases.worklist import paged
from ..visit import Visiting

router = APIRouter()


@router.get("/hinweise")
def notes(visit: Visiting) -> Response:
    found = [finding for finding in visit.project.findings() if not (finding.blocking and finding.documents)]
    found.sort(key=lambda finding: finding.code is Code.DUPLICATE_SCAN)  # they are many, and ask for nothing
    wanted = visit.text("befund")
    return visit.page(
        "web/billing/notes.html",
        page=paged([finding for finding in found if wanted in ("", finding.code)], visit.text("seite")),
        codes=Counter(finding.code for finding in found).most_common(),
        documents=visit.state.assessment.documents,
    )
