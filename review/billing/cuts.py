"""The client's answers: taking one in, and each cut as a case."""

import hashlib
from decimal import Decimal

from fastapi import APIRouter, Response

from ...formats.client_answer import MAX_ANSWER_BYTES
from ...model.cuts import Cut
from ...model.errors import Conflict, InputError
from ...model.german import counted, format_euro
from ...model.typed import typed_figure
from ...project.packages.answers import reply_to, take_answer
from ...project.packages.payments import COUNTS_AS_PAID
from ...settlement.cuts import entries_to_items
from ...settlement.own_indices import check_indices
from ..inputs.files import safe_name
from ..visit import Visit, Visiting

router = APIRouter()

_VERBS = {
    "take": (True, "übernommen"),
    "dispute": (False, "mit Widerspruch beantwortet"),
    "reopen": (None, "wieder offen"),
}


@router.get("/kuerzungen")
def show(visit: Visiting) -> Response:
    return _page(visit)


@router.post("/kuerzungen/antwort")
def upload(visit: Visiting) -> Response:
    try:
        if not (files := visit.files("file")):
            raise InputError("Es ist keine Datei gewählt.")
        content, name = files[0].file.read(MAX_ANSWER_BYTES + 1), safe_name(files[0].filename or "")
        issue, answer = take_answer(visit.project.ledger, content, name)
    except InputError as error:
        return _page(visit, error)
    cuts = counted(len(answer.cuts), "Kürzung", "Kürzungen")
    return visit.redirect("/kuerzungen", f"Antwort zu {issue.title}: {format_euro(answer.accepted)} anerkannt, {cuts}.")


@router.post("/kuerzungen")
def reply(visit: Visiting) -> Response:
    chosen, cases = visit.texts("case"), {_stamp(cut): cut for cut in visit.state.cuts}
    try:
        if not chosen or visit.text("action") not in _VERBS:
            raise InputError("Kreuzen Sie mindestens eine Kürzung an.")
        if not cases.keys() >= set(chosen):
            raise Conflict("Eine dieser Kürzungen hat sich inzwischen geändert. Es wurde nichts gespeichert.")
        taken, done = _VERBS[visit.text("action")]
        cuts = [cases[stamp] for stamp in dict.fromkeys(chosen)]
        reply_to(visit.project.ledger, cuts, taken, by=visit.signer(), reason=visit.text("reason"))
    except InputError as error:
        return _page(visit, error)
    return visit.redirect("/kuerzungen", f"{counted(len(cuts), 'Kürzung ist', 'Kürzungen sind')} {done}.")


@router.post("/kuerzungen/zahlung")
def pay(visit: Visiting) -> Response:
    """An answer is no payment, so the accepted amount is only offered."""
    try:
        amount = typed_figure(visit.text("amount"))
        accepted = {str(serial): answer.accepted for serial, answer in visit.state.client_answers.items()}
        reason = "Wie vom Auftraggeber anerkannt" if accepted.get(visit.text("serial")) == amount else None
        visit.project.record_payment(visit.text("serial"), amount, by=visit.signer(), reason=reason)
    except (InputError, ValueError) as error:
        return _page(visit, error if isinstance(error, InputError) else InputError(str(error)))
    return visit.redirect("/kuerzungen", "Die Zahlung ist eingetragen.")


def _stamp(cut: Cut) -> str:
    """Names a case as it stood on the page."""
    return hashlib.sha256(repr((cut.serial, cut.mark, cut.reply)).encode()).hexdigest()[:16]


def _page(visit: Visit, error: InputError | None = None) -> Response:
    state, documents = visit.state, visit.state.assessment.documents
    items = entries_to_items(state.assessment.entries, documents) if state.cuts else {}
    lines = visit.project.settle(state=state).lines if state.cuts else ()

    def worth(cut: Cut) -> Decimal:
        """Before the Selbstbeteiligung, and whatever a limit would take."""
        names = set(items[cut.subject].documents) if cut.subject in items else set()
        own = (line for line in lines if line.oz == cut.subject.oz and not names.isdisjoint(line.documents))
        per_unit = sum(((line.basiswert_3 - line.basiswert_2) * line.faktor for line in own), Decimal(0))
        return per_unit * (cut.mark.claimed - cut.mark.accepted)

    answered = [
        (issue, state.client_answers[issue.serial]) for issue in state.issued if issue.serial in state.client_answers
    ]
    return visit.page(
        "web/billing/cuts.html",
        error=error,
        answered=answered[::-1],
        cuts=state.cuts,
        items=items,
        documents=documents,
        contract=state.contract,
        counts_as_paid=COUNTS_AS_PAID,
        stamp=_stamp,
        worth=worth,
        index_checks=lambda answer: check_indices(answer.indices, visit.project.indices()),
    )
