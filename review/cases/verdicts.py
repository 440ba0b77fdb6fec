"""What the buttons of a case do. Each returns the line that the next page shows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...checks.decisions import acceptance_obstacle
from ...checks.spot_check import is_look
from ...model.decision import VERB_NAMES, Verb, in_force
from ...model.document import Checked, Origin, Status
from ...model.errors import Fault, InputError
from ...model.fields import ANNOTATIONS, with_fields
from ...model.finding import Code
from ...model.german import counted
from ...model.papers import Paper, title
from ...model.spot_check import still_open
from ...project.proportions import outsized
from ..notices import Notice
from ..visit import Visit
from .stamps import Stamp, Stamper
from .teaching import lesson_text, teach
from .worklist import blocking_codes, waiting_cases


@dataclass(frozen=True, slots=True)
class Submission:
    """A posted case form. `paper` is what its fields started from, perhaps of another kind than was read."""

    checked: Checked
    stamp: Stamp
    paper: Paper
    changes: Mapping[str, object]
    posted: Mapping[str, str]

    @property
    def fields(self) -> dict[str, object]:
        other_kind = self.paper.kind != self.checked.document.paper.kind
        return {"kind": self.paper.kind, **self.changes} if other_kind else dict(self.changes)


def confirm(visit: Visit, given: Submission, *, only_notes: bool = False) -> Notice:
    project, by, document = visit.project, visit.signer(), given.checked.document
    if not (verb := _verb(visit, given, only_notes)):
        looked_at = not only_notes and given.checked.status is Status.ACCEPTED and document.sha256
        return Notice("Der Beleg ist schon bestätigt." if looked_at else "Sie haben nichts geändert.")
    waiting = waiting_cases(visit.site, visit.state)
    project.decide(document.id, verb, by=by, fields=given.fields, seen=given.stamp.seen)
    lessons = list(teach(project, document, with_fields(given.paper, given.changes), given.posted, by))
    state = project.state()
    now = state.assessment.documents[document.id]
    held = now.status is Status.REVIEW
    done = f"{title(now.document.paper)} {VERB_NAMES[verb] if given.fields else 'bestätigt'}"
    sentences = [f"{done}, aber noch zu prüfen." if held else f"{done}."]
    sentences += [f"Gemerkt: {lesson_text(lesson, state)}" for lesson in lessons]
    others = (state.assessment.documents.get(case.id) for case in waiting if case.id != document.id)
    if freed := sum(not one or one.status is not Status.REVIEW for one in others):
        sentences.append(f"Damit {counted(freed, 'weiterer Fall', 'weitere Fälle')} erledigt.")
    doubts = list(outsized(state.contract, now.entries))
    if "oz" in given.fields:
        doubts += _counts_nowhere(now)
    undo, forget = (str(Stamper(state)(now)),), tuple(lesson.number for lesson in lessons)
    return Notice(" ".join(sentences + doubts), held or bool(doubts), undo, forget)


def _counts_nowhere(checked: Checked) -> list[str]:
    """The next line of the list of OZ may be one that is measured, and a lesson repeats the slip on every ticket."""
    if checked.entries or not any(finding.code is Code.OTHER_EVIDENCE for finding in checked.findings):
        return []
    return ["Achtung: Diese OZ wird nach Aufmaß abgerechnet; Wiegescheine zählen dort nicht."]


def is_picked(visit: Visit, checked: Checked) -> bool:
    """It was opened as the next paper of a spot check."""
    return "stichprobe" in visit.request.query_params and checked.document.id in still_open(visit.state.spot_checks)


def counts_unseen(visit: Visit, checked: Checked) -> bool:
    document = checked.document
    return (
        checked.status is Status.ACCEPTED
        and document.origin is Origin.SCAN
        and not any(map(is_look, in_force(one for one in visit.state.decisions if one.document == document.id)))
    )


def _verb(visit: Visit, given: Submission, only_notes: bool) -> Verb | None:
    """A note, such as the day of Einbau, must not vouch for a reading that nobody has looked at."""
    checked = given.checked
    asked = checked.status is Status.REVIEW or checked.document.paper.kind == "stundenlohnzettel"
    open_to_confirm = asked or is_picked(visit, checked) or (not given.fields and counts_unseen(visit, checked))
    if given.fields.keys() - ANNOTATIONS or (open_to_confirm and not only_notes):
        return Verb.CORRECT
    return Verb.ANNOTATE if given.fields else None


def accept(visit: Visit, given: Submission, others: Sequence[Stamp]) -> Notice:
    """Changed fields are saved first. If they raise a finding that the reviewer has not seen, nothing is accepted."""
    reason = _reason(visit, Verb.ACCEPT)
    if not given.fields:
        return decide_together(visit, Verb.ACCEPT, [given.stamp, *others], reason)
    _checked_together(visit, Verb.ACCEPT, others)
    saved = confirm(visit, given)
    now = visit.project.document(given.stamp.document)
    if not _open_keys(now) <= _open_keys(given.checked) or acceptance_obstacle(now):
        return Notice(f"{saved.text} Anerkannt ist noch nichts: Sehen Sie sich die Befunde an.", True, saved.undo)
    stamper = Stamper(visit.project.state())
    documents = [now.document.id] * (now.status is not Status.ACCEPTED) + [stamp.document for stamp in others]
    stamps = [stamper(visit.project.document(id)) for id in documents]
    return decide_together(visit, Verb.ACCEPT, stamps, reason) if stamps else saved


def clarify(visit: Visit, given: Submission, others: Sequence[Stamp]) -> Notice:
    """Changed fields are saved first."""
    reason, stamp = _reason(visit, Verb.CLARIFY), given.stamp
    if given.fields:
        _checked_together(visit, Verb.CLARIFY, others)
        saved = confirm(visit, given, only_notes=True)
        now = visit.project.document(stamp.document)
        if now.status not in (Status.REVIEW, Status.ACCEPTED):
            return saved
        stamper = Stamper(visit.project.state())
        stamp, *others = (stamper(visit.project.document(one.document)) for one in (stamp, *others))
    return decide_together(visit, Verb.CLARIFY, [stamp, *others], reason)


def decide_with_reason(visit: Visit, verb: Verb, stamps: Sequence[Stamp]) -> Notice:
    return decide_together(visit, verb, stamps, _reason(visit, verb))


def add(visit: Visit, given: Submission) -> tuple[str, Notice]:
    """Also gives the id of the new document."""
    if not given.changes:
        raise InputError("Das Formular ist leer. Tragen Sie ein, was auf dem Papier steht.")
    fields = {"kind": given.paper.kind, **given.changes}
    added = visit.project.decide(given.stamp.document, Verb.ADD, by=visit.signer(), fields=fields).document
    return added, Notice(f"{title(visit.project.document(added).document.paper)} von Hand erfasst.")


def decide_together(visit: Visit, verb: Verb, stamps: Sequence[Stamp], reason: str | None) -> Notice:
    """Each document gets a decision of its own. If one of them has changed meanwhile, none is decided."""
    project, by = visit.project, visit.signer()
    documents = _checked_together(visit, verb, stamps)
    if not documents:
        raise InputError("Es ist kein Beleg angekreuzt.")
    seen = {stamp.document: stamp.seen for stamp in stamps}
    project.decide_all(list(seen), verb, by=by, reason=reason, seen=seen)
    what = title(documents[0].document.paper) if len(documents) == 1 else counted(len(documents), "Beleg", "Belege")
    if verb is Verb.UNDO:
        return Notice(f"{what}: letzte Entscheidung zurückgenommen.")
    state = project.state()
    stamper = Stamper(state)
    undo = tuple(str(stamper(state.assessment.documents[stamp.document])) for stamp in stamps)
    return Notice(f"{what} {VERB_NAMES[verb]}.", undo=undo)


def _checked_together(visit: Visit, verb: Verb, stamps: Sequence[Stamp]) -> list[Checked]:
    stamper = Stamper(visit.project.state())
    documents = [stamper.unchanged(stamp) for stamp in stamps]
    faults = []
    for checked in documents if verb is Verb.ACCEPT else ():
        if obstacle := acceptance_obstacle(checked):
            faults.append(Fault(obstacle, title(checked.document.paper)))
        elif len(documents) > 1 and Code.UNSURE_READING in blocking_codes(checked):
            advice = "Unsicher Gelesenes lässt sich nicht gesammelt anerkennen. Öffnen Sie den Beleg."
            faults.append(Fault(advice, title(checked.document.paper)))
    if faults:
        raise InputError(faults)
    return documents


def _open_keys(checked: Checked) -> set[str]:
    return {finding.key for finding in checked.findings if finding.blocking}


def _reason(visit: Visit, verb: Verb) -> str:
    if not (reason := visit.text(f"reason_{verb}")):
        if verb is Verb.CLARIFY:
            raise InputError("Die Notiz fehlt. Schreiben Sie, was mit wem geklärt wird.")
        raise InputError("Die Begründung fehlt. Anerkennen und Ablehnen werden mit Grund festgehalten.")
    return reason
