"""What each supplier still owes: the page of gaps, explaining a gap, and the letter that asks for the rest."""

from collections import defaultdict
from dataclasses import dataclass, field

from fastapi import APIRouter, HTTPException, Response

from ...checks.names.keys import name_key
from ...model.document import Checked, Status
from ...model.errors import InputError
from ...model.finding import Code
from ...model.gap import NAMELESS, SHEETS, Explanation, Gap
from ...model.german import counted
from ...project.gaps import gaps_of
from ...project.state import State
from ...project.store.ledger import now
from ...report.pdf.render import html_to_pdf, render
from ..cases.worklist import blocking_codes, stakes_of, supplier_of
from ..inputs.files import table_names
from ..visit import Visit, Visiting, download

router = APIRouter()


@dataclass(slots=True)
class Missing:
    """Of one supplier."""

    gaps: list[Gap] = field(default_factory=list)
    explained: dict[int, tuple[Explanation, list[Gap]]] = field(default_factory=dict)
    listed: list[Checked] = field(default_factory=list)  # rows of a Lieferliste that have no scan
    unsigned: list[Checked] = field(default_factory=list)
    stored_tare: list[Checked] = field(default_factory=list)

    @property
    def wanted(self) -> list[Checked]:
        """Where electronic tickets are agreed, no scan is owed."""
        return [row for row in self.listed if Code.MISSING_SCAN in blocking_codes(row)]

    @property
    def is_owed(self) -> bool:
        return bool(self.gaps or self.wanted or self.unsigned or self.stored_tare)


def _by_supplier(state: State) -> dict[str, Missing]:
    found: defaultdict[str, Missing] = defaultdict(Missing)
    for gap, explanation in gaps_of(state):
        own = found[gap.owner]
        (own.explained.setdefault(explanation.number, (explanation, []))[1] if explanation else own.gaps).append(gap)
    for one in state.assessment.documents.values():
        if not one.findings or one.status not in (Status.REVIEW, Status.ACCEPTED):
            continue
        supplier, unsure = supplier_of(one) or NAMELESS, one.document.unsure
        if any(finding.code is Code.MISSING_SCAN for finding in one.findings):
            found[supplier].listed.append(one)
        codes = set(blocking_codes(one))
        if one.document.paper.kind != "wiegeschein" or codes & {Code.WRONG_SITE, Code.CANCELLED}:
            continue
        # What may only be misread is the reviewer's business, not the supplier's.
        if Code.UNSIGNED in codes and "signed" not in unsure:
            found[supplier].unsigned.append(one)
        if codes & {Code.STORED_TARE, Code.REPEATED_TARE} and "stored_tare" not in unsure:
            found[supplier].stored_tare.append(one)
    return dict(sorted(found.items()))


@router.get("/luecken")
def show(visit: Visiting) -> Response:
    return _page(visit)


@router.post("/luecken")
def explain(visit: Visiting) -> Response:
    try:
        if number := visit.text("withdraw"):
            known = int(number) if number.isdecimal() and len(number) < 10 else 0
            visit.project.withdraw_explanation(known, by=visit.signer())
            return visit.redirect("/luecken", "Die Erklärung ist zurückgenommen.")
        told = visit.project.explain_gaps(visit.texts("gap"), by=visit.signer(), reason=visit.text("reason"))
    except InputError as error:
        return _page(visit, error)
    return visit.redirect("/luecken", f"{counted(len(told.gaps), 'Lücke', 'Lücken')} als erklärt vermerkt.")


@router.get("/luecken/anschreiben")
def letter(visit: Visiting) -> Response:
    supplier = visit.request.query_params.get("lieferwerk", "")
    missing = _by_supplier(visit.state).get(supplier)
    if not missing or not missing.is_owed or supplier in (NAMELESS, SHEETS):
        raise HTTPException(404)
    values = {"contract": visit.state.contract, "supplier": supplier, "missing": missing, "by": visit.known_name}
    pdf = html_to_pdf(render("report/anschreiben.html", at=now(), **values))
    return download(pdf, f"Anschreiben_{name_key(supplier)[:40]}.pdf", "application/pdf")


def _page(visit: Visit, error: InputError | None = None) -> Response:
    state = visit.state
    return visit.page(
        "web/billing/missing.html",
        error=error,
        files=table_names(visit.site.folder, "lieferlisten"),
        other_sites=state.assessment.other_sites,
        suppliers=_by_supplier(state),
        no_address=(NAMELESS, SHEETS),
        stakes=stakes_of(visit.site, state),
    )
