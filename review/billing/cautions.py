"""What to look at before a package is issued, each with the page that mends it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ...model.finding import Code
from ...model.german import counted
from ...model.settlement import Settlement
from ...project.cuts import cut_notices
from ...project.gaps import gaps_of
from ...project.omissions import other_sites_notices, unproven_notices, unread_notice
from ...project.packages.strays import strays_notice
from ...project.project import Project
from ...project.proportions import overrun
from ...project.spot_checks import unseen, urging
from ...project.state import State
from ...project.store.inbox import inbox_files

_TO_INDICES = ("/indizes", "Zu den Indizes")
_TO_CONTRACT = ("/vertrag", "Zum Vertrag")
_TO_CUTS = ("/kuerzungen", "Zu den Kürzungen")
_TO_DOCUMENTS = ("/belege", "Zu den Belegen")


@dataclass(frozen=True, slots=True)
class Caution:
    text: str
    path: str
    link: str


def omissions(project: Project, state: State) -> Iterator[Caution]:
    """Those of a settlement's notes that say that its amount may be incomplete."""
    if unread := unread_notice(len(inbox_files(project.folder.inbox)), project.ledger.unread_count()):
        yield Caution(unread, "/hochladen", "Zum Eingang")
    if strays := strays_notice(project.folder.packages, state.issued):
        yield Caution(strays, "/pakete", "Zur Abrechnung")
    by_contract = {*unproven_notices(state.assessment.unproven), *other_sites_notices(state.assessment.other_sites)}
    pages = dict.fromkeys(by_contract, _TO_CONTRACT)
    pages |= dict.fromkeys(cut_notices(state.cuts, state.client_answers, state.issued), _TO_CUTS)
    for notice in state.notices:
        yield Caution(notice, *pages.get(notice, ("/bilanz", "Zur Mengenbilanz")))


def other_notes(settlement: Settlement, cautions: Iterable[Caution]) -> list[str]:
    """Those that no caution says already."""
    told = [one.text for one in cautions]
    notes = settlement.notes[1:] if settlement.open_questions else settlement.notes
    return [note for note in notes if not any(text.endswith(note) for text in told)]


def open_questions(settlement: Settlement) -> Iterator[Caution]:
    if settlement.open_questions:
        waiting = counted(settlement.open_questions, "Frage ist", "Fragen sind")
        text = f"{waiting} offen. Das Fragliche zählt noch nicht, und es lässt sich keine Rechnung stellen."
        first = settlement.notes[1]  # the notes begin with the number of open questions, then name them
        yield Caution(f"{text} Es geht um {first}", "/fragen", "Zu den Fragen")


def implausible_figures(state: State, settlement: Settlement) -> Iterator[Caution]:
    for finding in settlement.oddities:
        yield Caution(finding.message, *(_TO_INDICES if finding.code is Code.ODD_INDEX else _TO_CONTRACT))
    if text := overrun(state.contract, state.assessment.entries):
        yield Caution(text, *_TO_DOCUMENTS)


def index_cautions(state: State, settlement: Settlement, *, any_index: bool) -> Iterator[Caution]:
    """A revision is news only until a package has reported it."""
    reported = state.last_issued.settlement.findings if state.last_issued else ()
    old = {finding.key for finding in reported if finding.code is Code.INDEX_REVISED}
    texts = [
        finding.message
        for finding in settlement.findings
        if finding.key not in old and finding not in settlement.oddities
    ]
    if texts and not any_index:
        texts = ["Es sind noch keine Preisindizes geladen. Bis dahin warten alle Mengen."]
    yield from (Caution(text, *_TO_INDICES) for text in texts)


def before_issuing(project: Project, state: State, settlement: Settlement) -> Iterator[Caution]:
    contract = state.contract
    yield from open_questions(settlement)
    yield from implausible_figures(state, settlement)
    yield from omissions(project, state)
    if settlement.in_review:
        waiting = counted(settlement.in_review, "Beleg ist", "Belege sind")
        yield Caution(f"{waiting} noch zu prüfen und nicht enthalten.", "/pruefen", "Prüfen")
    if months := ", ".join(month.german for month in settlement.waiting_months):
        yield Caution(f"Für {months} fehlt der Index; diese Mengen folgen später.", *_TO_INDICES)
    if urged := urging(unseen(state)):
        yield Caution(urged, "/stichprobe", "Zur Stichprobe")
    if not all(known.explanation for known in gaps_of(state)):
        yield Caution("Die Nummern haben Lücken; vielleicht fehlt ein Beleg.", "/luecken", "Lücken ansehen")
    if not (contract.auftraggeber and contract.auftragnehmer):
        yield Caution("Auftraggeber oder Auftragnehmer fehlt und bliebe auf Seite 1 leer.", *_TO_CONTRACT)
