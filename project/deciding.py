"""A reviewer's wish, checked against the project's state and turned into a Decision."""

from collections.abc import Mapping
from dataclasses import replace

from ..checks.decisions import acceptance_obstacle
from ..model.decision import Decision, Verb, in_force
from ..model.document import Checked, Origin, Status
from ..model.errors import Conflict, Fault, InputError
from ..model.fields import ANNOTATIONS, FIELD_NAMES, paper_to_fields, with_fields
from ..model.papers import Paper, Unknown, title
from .state import State
from .store.ledger import now


def find_document(state: State, document: str) -> Checked:
    if document not in state.assessment.documents:
        raise InputError(f"Einen Beleg „{document}“ gibt es nicht. Die Kennungen zeigt „gleitwerk documents“.")
    return state.assessment.documents[document]


def history(state: State, document: str) -> list[Decision]:
    return [decision for decision in state.decisions if decision.document == document]


def refuse_if_overtaken(state: State, document: str, seen: int | None) -> None:
    earlier = history(state, document)
    if seen is not None and earlier and len(earlier) != seen:
        raise Conflict(
            f"{earlier[-1].by} hat diesen Beleg inzwischen bearbeitet. Ihre Eingabe wurde nicht gespeichert; "
            "sehen Sie sich den neuen Stand an."
        )


def draft_decision(
    state: State, document: str, verb: Verb, by: str, reason: str | None, fields: Mapping[str, object]
) -> Decision:
    checked = find_document(state, document)
    by, reason = " ".join(by.split()), " ".join((reason or "").split()) or None
    if not by:
        raise InputError("Der Name fehlt. Jede Entscheidung wird mit Namen festgehalten.")
    if verb in (Verb.ACCEPT, Verb.REJECT) and not reason:
        raise _refusal(checked, "Die Begründung fehlt. Anerkennen und Ablehnen werden mit Grund festgehalten.")
    if fields and verb in (Verb.ACCEPT, Verb.REJECT, Verb.UNDO):
        raise _refusal(checked, "Felder lassen sich nur mit correct, annotate oder add setzen.")
    draft = Decision(number=0, document=document, verb=verb, by=by, at=now(), reason=reason)
    match verb:
        case Verb.CORRECT | Verb.ANNOTATE:
            return _with_changes(draft, checked, fields)
        case Verb.ACCEPT:
            return _acceptance(draft, checked)
        case Verb.REJECT:
            before, after = {"status": str(checked.status)}, {"status": str(Status.REJECTED)}
            return replace(draft, before=before, after=after, beside=checked.copy_of)
        case Verb.ADD:
            return _addition(draft, state, checked, fields)
        case Verb.UNDO:
            standing = in_force(history(state, document))
            if not standing:
                raise _refusal(checked, "Es gibt keine Entscheidung, die sich zurücknehmen ließe.")
            return replace(draft, undoes=standing[-1].number, before=standing[-1].after, after=standing[-1].before)


def _with_changes(draft: Decision, checked: Checked, fields: Mapping[str, object]) -> Decision:
    if draft.verb is Verb.ANNOTATE and not (fields and set(fields) <= ANNOTATIONS):
        allowed = ", ".join(f"{name} ({FIELD_NAMES[name]})" for name in sorted(ANNOTATIONS))
        raise _refusal(checked, f"Ergänzen lassen sich nur: {allowed}.")
    paper = checked.document.paper
    before, after = paper_to_fields(paper), paper_to_fields(_changed(checked, paper, fields))
    # What was confirmed is recorded too, so that the decision holds whatever a later reading says.
    names = [name for name in after if name in fields or name in checked.document.unsure]
    if "kind" in names and after["kind"] == "refused":
        names.remove("kind")
    return replace(
        draft, before={name: before.get(name) for name in names}, after={name: after[name] for name in names}
    )


def _acceptance(draft: Decision, checked: Checked) -> Decision:
    if obstacle := acceptance_obstacle(checked):
        raise _refusal(checked, obstacle)
    keys = {finding.key for finding in (*checked.findings, *checked.overridden) if finding.blocking}
    return replace(
        draft,
        overrides=tuple(sorted(keys)),
        before={"status": str(checked.status)},
        after={"status": str(Status.ACCEPTED)},
    )


def _addition(draft: Decision, state: State, checked: Checked, fields: Mapping[str, object]) -> Decision:
    if checked.document.origin is not Origin.SCAN:
        raise _refusal(checked, "Ein weiterer Beleg lässt sich nur zu einer gescannten Seite erfassen.")
    paper = _changed(checked, Unknown(), fields)
    if isinstance(paper, Unknown):
        raise _refusal(checked, "Geben Sie die Art des Belegs an (kind), etwa „wiegeschein“.")
    earlier = sum(decision.verb is Verb.ADD and decision.beside == draft.document for decision in state.decisions)
    return replace(
        draft,
        document=f"{draft.document}-h{earlier + 1}",
        beside=draft.document,
        after=paper_to_fields(paper),
    )


def _changed(checked: Checked, paper: Paper, fields: Mapping[str, object]) -> Paper:
    try:
        return with_fields(paper, fields)
    except InputError as error:
        raise InputError(replace(fault, file=title(checked.document.paper)) for fault in error.faults) from None


def _refusal(checked: Checked, message: str) -> InputError:
    return InputError(Fault(message, title(checked.document.paper)))
