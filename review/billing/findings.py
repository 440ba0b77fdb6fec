"""The findings that block nothing."""

from collections import Counter

from fastapi import APIRouter, Response

from ..cases.worklist import paged
from ..visit import Visiting

router = APIRouter()


@router.get("/hinweise")
def notes(visit: Visiting) -> Response:
    found = [finding for finding in visit.project.findings() if not (finding.blocking and finding.documents)]
    wanted = visit.text("befund")
    return visit.page(
        "web/billing/notes.html",
        page=paged([finding for finding in found if wanted in ("", finding.code)], visit.text("seite")),
        codes=Counter(finding.code for finding in found).most_common(),
        documents=visit.state.assessment.documents,
    )
