"""What reviewers' decisions make of a document."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, replace

from ..model.decision import Decision, Verb, in_force
from ..model.document import Checked, Document, Origin, Status
from ..model.errors import InputError
from ..model.fields import with_fields
from ..model.finding import Code, Finding
from ..model.papers import Paper, Unknown, Wiegeschein

# The evidence of a finding that no `accept` overrides, because there would be nothing to count.
LACK = "lack"


@dataclass(slots=True, eq=False)
class Decided:
    source: Document  # as read
    decisions: tuple[Decision, ...]
    document: Document  # with corrections
    confirmed: bool = False  # a person has vouched for the reading
    verdict: Decision | None = None  # the latest accept or reject
    overrides: frozenset[str] = frozenset()
    mark: Decision | None = None  # "In Klärung", if nobody has confirmed, accepted or rejected the paper since


def by_document(decisions: Sequence[Decision]) -> dict[str, tuple[Decision, ...]]:
    """The decisions in force, oldest first."""
    grouped: dict[str, tuple[Decision, ...]] = {}
    for decision in in_force(decisions):
        grouped[decision.document] = (*grouped.get(decision.document, ()), decision)
    return grouped


def typed_in(documents: Mapping[str, Document], decisions: Mapping[str, tuple[Decision, ...]]) -> Iterator[Document]:
    """A blank paper for each `add`, which `decide` then fills. It may stand beside another that was typed in."""
    added: dict[str, Document] = {}
    for decision in (d for own in decisions.values() for d in own if d.verb is Verb.ADD):
        page = documents.get(decision.beside or "") or added.get(decision.beside or "")
        if page and decision.document not in documents and decision.document not in added:
            added[decision.document] = Document(
                id=decision.document, file=page.file, page=page.page, paper=Wiegeschein(),
                origin=Origin.TYPED, sha256=page.sha256, arrived=page.arrived,
            )  # fmt: skip
    return iter(added.values())


def decide(source: Document, decisions: tuple[Decision, ...]) -> Decided:
    if not decisions:
        return Decided(source, decisions, source)
    paper, confirmed, verdict, overrides = source.paper, False, None, frozenset[str]()
    mark = None
    for decision in decisions:
        if decision.verb is not Verb.ANNOTATE:
            mark = None
        if decision.verb is Verb.CLARIFY:
            mark = decision
        elif decision.verb in (Verb.ACCEPT, Verb.REJECT):
            verdict = decision
            overrides |= set(decision.overrides if decision.verb is Verb.ACCEPT else ())
        else:
            paper, whole = _amended(paper, decision.after)
            confirmed |= whole and decision.verb is not Verb.ANNOTATE
    # Values that are accepted as read will be paid, so they must face the checks between papers too.
    confirmed |= f"{Code.UNSURE_READING}:{unsure_evidence(source)}" in overrides
    document = replace(source, paper=paper, unsure=() if confirmed else source.unsure)
    return Decided(source, decisions, document, confirmed, verdict, overrides, mark)


def unsure_evidence(document: Document) -> str:
    return ",".join(sorted(document.unsure))


def _amended(paper: Paper, given: Mapping[str, object]) -> tuple[Paper, bool]:
    """Also says whether all of it applied: the paper may have changed its kind since, by an undo."""
    try:
        paper = with_fields(paper, {"kind": given.get("kind", paper.kind)})
        known = {field.name for field in fields(paper)}
        return with_fields(paper, {name: given[name] for name in given if name in known}), known >= set(given)
    except InputError as error:
        return Unknown(reason=f"Eine gespeicherte Berichtigung ist ungültig. {error}"), False


def is_lack(finding: Finding) -> bool:
    return finding.evidence == LACK


def acceptance_obstacle(checked: Checked) -> str | None:
    """Why `accept` cannot make this document count; None if it can."""
    if checked.status is Status.SUPERSEDED:
        return (
            "Ein ersetztes oder ungültiges Aufmaßblatt zählt nie. Gilt es doch, berichtigen Sie den Vermerk "
            "„Ersetzt durch“ oder „ungültig“."
        )
    lacks = [finding.message for finding in checked.findings if finding.blocking and is_lack(finding)]
    return f"So lässt sich der Beleg nicht anerkennen. {' '.join(lacks)}" if lacks else None
