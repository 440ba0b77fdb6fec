"""The settlement on screen, its draft, issuing and cancelling."""

from decimal import Decimal

from fastapi import APIRouter, Response

from ...model.errors import InputError
from ...model.german import format_euro, number_with
from ...model.month import Month
from ...model.settlement import Issued
from ...project.packages.dossier import next_settlement
from ...project.packages.draft import DRAFT
from ...project.packages.strays import strays_notice
from ...project.packages.write import cancel_last, cancellation_folder, write_package
from ...project.upkeep.adopt import adopt
from ..failures import as_input_error
from ..visit import Visit, Visiting
from .cautions import before_issuing, other_notes
from .downloads import offered_files

router = APIRouter()


@router.get("/pakete")
def show(visit: Visiting) -> Response:
    return _page(visit)


@router.post("/pakete")
def write(visit: Visiting) -> Response:
    issue, final = visit.text("action") == "issue", visit.text("art") == "schluss"
    try:
        by, due = (visit.signer(), _shown_due(visit)) if issue else ("", None)
        folder = write_package(visit.project, until=_until(visit), final=final, issue=issue, by=by, expect_due=due)
    except (InputError, OSError) as error:
        return _page(visit, as_input_error(error))
    if issue:
        issued = next(one for one in visit.project.issued() if one.folder == folder.name)
        said = f"{_called(issued)} ist gestellt und ändert sich nicht mehr. Geben Sie das ZIP dem Auftraggeber."
        return visit.redirect("/pakete", said)
    return visit.redirect("/pakete", bis=visit.text("bis"), art=visit.text("art"), entwurf=1)


@router.post("/pakete/stornieren")
def cancel(visit: Visiting) -> Response:
    serial = int(text) if (text := visit.text("serial")).isdecimal() and len(text) < 9 else 0
    try:
        issue = cancel_last(visit.project, by=visit.signer(), reason=visit.text("reason"), expect_serial=serial)
    except (InputError, OSError) as error:
        return _page(visit, as_input_error(error))
    return visit.redirect("/pakete", f"{_called(issue)} ist storniert. Der Betrag zählt nicht mehr als abgerechnet.")


@router.post("/pakete/bezahlt")
def paid(visit: Visiting) -> Response:
    try:
        payment = visit.project.record_payment(
            visit.text("serial"), visit.text("amount"), by=visit.signer(), reason=visit.text("reason")
        )
    except (InputError, OSError) as error:
        return _page(visit, as_input_error(error))
    return visit.redirect(
        "/pakete", f"Festgehalten: {format_euro(payment.amount)} netto. Spätere Pakete ziehen das ab."
    )


@router.post("/pakete/uebernehmen")
def take_over(visit: Visiting) -> Response:
    try:
        adopted = adopt(visit.project, by=visit.signer())
    except (InputError, OSError) as error:
        return _page(visit, as_input_error(error))
    visit.request_intake()
    return visit.redirect("/pakete", adopted.message)


def _called(issue: Issued) -> str:
    return "Schlussrechnung" if issue.settlement.final else issue.title


def _shown_due(visit: Visit) -> Decimal:
    if (due := number_with(visit.text("due"), ".")) is None:
        raise InputError("Das Formular nennt keinen Betrag. Laden Sie die Seite neu.")
    return due


def _until(visit: Visit) -> Month | None:
    try:
        return Month.parse(visit.text("bis")) if visit.text("bis") else None
    except ValueError as error:
        raise InputError(str(error)) from None


def _page(visit: Visit, error: InputError | None = None) -> Response:
    project, state = visit.project, visit.state
    settlement, obstacle = None, None
    try:
        settlement = next_settlement(project, state, _until(visit), visit.text("art") == "schluss")
    except InputError as refusal:
        obstacle = refusal
    cautions = list(before_issuing(project, state, settlement)) if settlement else []
    days = {day for entry in state.assessment.entries for day in (entry.date, entry.installed_on)}
    months = {Month.of(day) for day in days if day} | ({state.billed_until} if state.billed_until else set())
    return visit.page(
        "web/billing/packages.html",
        error=error or obstacle,
        settlement=settlement,
        cautions=cautions,
        notes=other_notes(settlement, cautions) if settlement else [],
        months=sorted((one for one in months if one >= (state.billed_until or one)), reverse=True),
        issued=list(reversed(state.issued)),
        last=state.last_issued,
        elsewhere=state.contract.abgerechnet,
        strays=strays_notice(project.folder.packages, state.issued),
        closed=state.closed,
        called=_called,
        draft=DRAFT if visit.text("entwurf") else None,
        storno=lambda issue: cancellation_folder(project, issue).name,
        offered=lambda name: offered_files(visit, name),
    )
