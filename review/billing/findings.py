"""The findings that stand outside the queue: what is missing, by supplier, and the notes."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from fastapi import APIRouter, Response

from ...model.document import Checked, Status
from ...model.finding import Code, Finding
from ..cases.worklist import paged, stakes_of, supplier_of
from ..inputs.files import table_names
from ..visit import Visiting
from .cautions import GAPS

router = APIRouter()


@dataclass(slots=True)
class Missing:
    """Of one supplier."""

    gaps: list[Finding] = field(default_factory=list)
    listed: list[Checked] = field(default_factory=list)  # rows of a Lieferliste that have no scan


@router.get("/luecken")
def missing(visit: Visiting) -> Response:
    state = visit.state
    documents = state.assessment.documents
    by_supplier: defaultdict[str, Missing] = defaultdict(Missing)
    for finding in state.assessment.findings:
        named = [documents[id] for id in (*finding.documents, *finding.related) if id in documents]
        supplier = next(filter(None, map(supplier_of, named)), "Ohne Lieferwerk")
        if finding.code in GAPS:
            by_supplier["Aufmaßblätter" if finding.code is Code.SHEET_GAP else supplier].gaps.append(finding)
        elif finding.code is Code.MISSING_SCAN:
            rows = [documents[id] for id in finding.documents]
            by_supplier[supplier].listed += [row for row in rows if row.status is Status.REVIEW or not finding.blocking]
    return visit.page(
        "web/billing/missing.html",
        files=table_names(visit.site.folder, "lieferlisten"),
        other_sites=state.assessment.other_sites,
        suppliers=sorted(by_supplier.items()),
        stakes=stakes_of(visit.site, state),
    )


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
