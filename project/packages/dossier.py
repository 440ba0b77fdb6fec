"""A project's state at one moment, gathered into what a package says."""

import re
from collections.abc import Container, Iterable, Sequence
from dataclasses import replace
from importlib.metadata import version

from ...model.contract import Contract
from ...model.decision import Lesson, Topic, without_marks
from ...model.document import Checked, Document
from ...model.errors import Conflict, InputError
from ...model.finding import Finding
from ...model.gap import Explanation, Gap
from ...model.month import Month
from ...model.settlement import Issued, Settlement
from ...report.advice import without_advice
from ...report.changes import compare
from ...report.dossier import AFTER_FINAL_TITLE, FINAL_TITLE, STANDARD_VAT, Billed, Dossier, vat_on
from ...report.listing import day_of, list_papers
from ..gaps import gaps_of
from ..omissions import other_sites_notices, unproven_notices
from ..spot_checks import unseen
from ..state import State
from ..store.inbox import inbox_files
from ..store.ledger import now
from .balance import balance_until, without_other_sites
from .books import Books
from .manifest import json_to_dossier
from .withhold import extracts, for_the_client, grounds_to_withhold, unplaced_warnings, withheld_summary

DRAFT_NUMBER = "ENTWURF"


def standing(issued: Iterable[Issued]) -> list[Issued]:
    return [issue for issue in issued if not issue.cancelled_at]


def stored_dossier(project: Books, issue: Issued) -> Dossier | None:
    """From the ledger, so that it does not matter where the folder has been taken since."""
    try:
        return json_to_dossier(project.ledger.issue_snapshot(issue.serial)).dossier
    except InputError:
        return None


def billed_by(issue: Issued, stored: Dossier | None) -> Billed:
    return Billed(
        title=issue.title,
        invoice_number=stored.invoice_number if stored else str(issue.serial),
        at=issue.at,
        until=issue.settlement.until,
        due=issue.settlement.due,
        vat=stored.vat if stored else vat_on(issue.settlement.due, STANDARD_VAT),
        cancelled_at=issue.cancelled_at,
        cancel_reason=issue.cancel_reason,
        paid=issue.paid,
        vat_percent=stored.vat_percent if stored else None,
    )


def invoice_number(contract: Contract, serial: int) -> str:
    start = (contract.rechnung and contract.rechnung.nummernkreis) or f"{contract.nummer}-SPG".lstrip("-")
    return f"{start}{'-' if re.search(r'[^-/_. ]$', start) else ''}{serial:02}"


def gather(project: Books, state: State, until: Month | None, final: bool) -> Dossier:
    """The draft. Issuing only gives it a number."""
    before = standing(state.issued)
    indices = project.indices()
    settlement = next_settlement(project, state, until, final)
    if project.indices() != indices:
        raise Conflict("Der Ordner indizes hat sich soeben geändert. Versuchen Sie es noch einmal.")
    documents = state.assessment.documents
    grounds = grounds_to_withhold(state)
    ours = {name: checked for name, checked in documents.items() if name not in grounds}
    shown = {name: checked for name, checked in ours.items() if _is_within(checked, settlement.until)}
    cut_out = extracts(project.ledger, project.archive, state, shown, grounds)
    suppliers = {getattr(checked.document.paper, "supplier", None) for checked in shown.values()}

    def told(findings: Iterable[Finding]) -> tuple[Finding, ...]:
        return _about(shown, for_the_client(findings, documents, grounds))

    typed = [entry for entry in state.assessment.entries if entry.document not in documents]
    rows = [entry for entry in typed if not settlement.until or Month.of(entry.date) <= settlement.until]
    dossier = Dossier(
        title=_title(before, settlement.final),
        draft=True,
        invoice_number=DRAFT_NUMBER,
        at=now(),
        program=f"Gleitwerk {version('gleitwerk')}",
        contract=state.contract,
        settlement=replace(settlement, notes=_notes(state, settlement), findings=told(settlement.findings)),
        indices=tuple(value for value in indices if value.gp in state.contract.gp_numbers),
        papers=list_papers(
            map(_without_boxes, shown.values()),
            lambda *scan: _has_scan(project, *scan),
            {extract.sha256 for extract in cut_out},
        ),
        typed=tuple(rows),
        later=tuple(sorted({*ours, *(e.document for e in typed)} - {*shown, *(e.document for e in rows)})),
        unread=bool(inbox_files(project.folder.inbox) or project.ledger.unread_count()),
        findings=told((*state.assessment.findings, *settlement.findings)),
        overridden=told(finding for checked in shown.values() for finding in checked.overridden),
        decisions=tuple(decision for decision in without_marks(state.decisions) if decision.document in shown),
        lessons=tuple(lesson for lesson in state.lessons if _concerns(lesson, suppliers)),
        warnings=(*_after_final(state, settlement), *map(without_advice, unproven_notices(state.assessment.unproven))),
        withheld=withheld_summary(documents, shown, grounds),
        extracts=cut_out,
        cuts=tuple(state.cuts),
        balance=balance_until(state, settlement.until),
        questions=without_other_sites(project.questions(final, state=state)),
        unseen=unseen(state, shown),
        explanations=_explanations(state, shown),
    )
    dossier = replace(dossier, warnings=(*dossier.warnings, *unplaced_warnings(dossier)))
    return _with_history(project, state.issued, dossier)


def next_settlement(project: Books, state: State, until: Month | None, final: bool) -> Settlement:
    """What the next package would say. It never ends before the last one."""
    last, billed_until = state.last_issued, state.billed_until
    if billed_until and until and until < billed_until:
        own = last if last and last.settlement.until == billed_until else None
        raise InputError(
            f"{own.title if own else 'Eine frühere Rechnung'} reicht schon bis {billed_until.german}; ein Paket bis "
            f"{until.german} nähme Abgerechnetes zurück. Wählen Sie {billed_until.german} oder später"
            + (", oder stornieren Sie mit „gleitwerk cancel“." if own else ".")
        )
    settlement = project.settle(until, final, state=state)
    if billed_until and (settlement.until is None or settlement.until < billed_until):
        return project.settle(billed_until, final, state=state)
    return settlement


def _notes(state: State, settlement: Settlement) -> tuple[str, ...]:
    """Which other sites a supplier's list names is the contractor's business."""
    private = set(other_sites_notices(state.assessment.other_sites))
    return tuple(filter(None, (without_advice(note) for note in settlement.notes if note not in private)))


def _explanations(state: State, shown: Container[str]) -> tuple[Explanation, ...]:
    gaps: dict[int, list[Gap]] = {}
    for gap, explanation in gaps_of(state):
        if explanation and gap.following in shown:
            gaps.setdefault(explanation.number, []).append(gap)
    return tuple(replace(one, gaps=tuple(gaps[one.number])) for one in state.explanations if one.number in gaps)


def _concerns(lesson: Lesson, suppliers: Container[str | None]) -> bool:
    return lesson.topic in (Topic.GOOD, Topic.SITE) or (lesson.topic is Topic.SUPPLIER and lesson.meaning in suppliers)


def _after_final(state: State, settlement: Settlement) -> list[str]:
    warning = "Die Schlussabrechnung ist gestellt. Dieser Entwurf zeigt nur, was sich seither geändert hat."
    if settlement.in_review or settlement.waiting:
        warning += " Weil noch etwas offen ist, ist sein Betrag vorläufig."
    return [warning] if state.closed else []


def _title(before: Sequence[Issued], final: bool) -> str:
    if before and before[-1].settlement.final:
        return AFTER_FINAL_TITLE
    return FINAL_TITLE if final else f"Abschlag {len(before) + 1}"


def _is_within(checked: Checked, until: Month | None) -> bool:
    day = day_of(checked.document)
    days = [own for entry in checked.entries for own in (entry.date, entry.installed_on) if own]
    return until is None or day is None or Month.of(min([day, *days])) <= until


def _without_boxes(checked: Checked) -> Checked:
    return replace(checked, document=replace(checked.document, boxes={}))


def _has_scan(project: Books, document: Document, page: int) -> bool:
    return bool(document.sha256) and project.archive.page_image(document.sha256 or "", page).is_file()


def _about(shown: Iterable[str], findings: Iterable[Finding]) -> tuple[Finding, ...]:
    ids = set(shown)
    return tuple(f for f in dict.fromkeys(findings) if not f.documents or not ids.isdisjoint(f.documents))


def _with_history(project: Books, issued: Sequence[Issued], dossier: Dossier) -> Dossier:
    """The last standing package lists those before it, so most stored dossiers need not be read."""
    last = next(reversed(standing(issued)), None)
    then = last and stored_dossier(project, last)
    known = dict(enumerate(then.earlier, 1)) if then else {}
    earlier = []
    for issue in issued:
        if issue.serial in known and known[issue.serial].vat_percent is not None:
            since = {"cancelled_at": issue.cancelled_at, "cancel_reason": issue.cancel_reason, "paid": issue.paid}
            earlier.append(replace(known[issue.serial], **since))
        else:
            earlier.append(billed_by(issue, then if issue is last else stored_dossier(project, issue)))
    own = sum(issue.settlement.due for issue in standing(issued))
    comparison = last and replace(compare(last, then, dossier), offset=last.settlement.erstattung - own)
    return replace(dossier, earlier=tuple(earlier), comparison=comparison)
