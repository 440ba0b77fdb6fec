"""A reviewer's wish, checked against the project's state and turned into a Decision."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ..checks.decisions import acceptance_obstacle
from ..model.decision import Decision, Verb, in_force
from ..model.document import STATUS_NAMES, Checked, Origin, Status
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


def refuse_if_overtaken(state: State, seen: Mapping[str, int | None]) -> None:
    lengths = Counter(decision.document for decision in state.decisions)
    for document, count in seen.items():
        if count is not None and lengths[document] not in (0, count):
            raise Conflict(
                f"{history(state, document)[-1].by} hat diesen Beleg inzwischen bearbeitet. "
                "Ihre Eingabe wurde nicht gespeichert; sehen Sie sich den neuen Stand an."
            )


def signed(by: str) -> str:
    if not (name := " ".join(by.split())):
        raise InputError("Der Name fehlt. Jede Entscheidung wird mit Namen festgehalten.")
    return name


def as_one_step(state: State, drafts: Sequence[Decision]) -> Sequence[Decision]:
    return [replace(draft, batch=len(state.decisions) + 1) for draft in drafts] if len(drafts) > 1 else drafts


def draft_batch_undo(state: State, batch: int, by: str) -> list[Decision]:
    """What was decided on its papers since stays in force."""
    standing = [decision for decision in in_force(state.decisions) if decision.batch == batch]
    if not standing:
        raise InputError(f"Eine Sammelentscheidung Nr. {batch} gibt es nicht, oder sie ist schon zurückgenommen.")
    draft = Decision(number=0, document="", verb=Verb.UNDO, by=signed(by), at=now())
    return [_undoing(draft, decision) for decision in standing]


def _undoing(draft: Decision, undone: Decision) -> Decision:
    return replace(draft, document=undone.document, undoes=undone.number, before=undone.after, after=undone.before)


def draft_decision(
    state: State, document: str, verb: Verb, by: str, reason: str | None, fields: Mapping[str, object]
) -> Decision:
    checked = find_document(state, document)
    by, reason = signed(by), " ".join((reason or "").split()) or None
    if verb in (Verb.ACCEPT, Verb.REJECT) and not reason:
        raise _refusal(checked, "Die Begründung fehlt. Anerkennen und Ablehnen werden mit Grund festgehalten.")
    if fields and verb in (Verb.ACCEPT, Verb.REJECT, Verb.UNDO, Verb.CLARIFY):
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
        case Verb.CLARIFY:
            if not reason:
                raise _refusal(checked, "Die Notiz fehlt. Schreiben Sie, was mit wem geklärt wird.")
            if checked.status not in (Status.REVIEW, Status.ACCEPTED):
                raise _refusal(checked, f"Der Beleg zählt ohnehin nicht (Stand: {STATUS_NAMES[checked.status]}).")
            return draft
        case Verb.UNDO:
            standing = in_force(history(state, document))
            if not standing:
                raise _refusal(checked, "Es gibt keine Entscheidung, die sich zurücknehmen ließe.")
            return _undoing(draft, standing[-1])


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
