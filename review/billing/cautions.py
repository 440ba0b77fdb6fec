"""What to look at before a package is issued, each with the page that mends it."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...model.contract import Contract
from ...model.finding import Code
from ...model.german import counted, format_decimal, format_euro
from ...model.quantity import printed_unit
from ...model.settlement import Settlement
from ...project.cuts import cut_notices
from ...project.omissions import other_sites_notices, unproven_notices, unread_notice
from ...project.project import Project
from ...project.proportions import overrun, shortfall
from ...project.state import State
from ...project.store.inbox import inbox_files

GAPS = (Code.NUMBER_GAP, Code.SHEET_GAP)
# A bid may lie below the cost of its material, but hardly by half. A slipped comma or unit lies far beyond.
_MOST_TIMES_THE_PRICE = 2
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
    by_contract = {*unproven_notices(state.assessment.unproven), *other_sites_notices(state.assessment.other_sites)}
    pages = dict.fromkeys(by_contract, _TO_CONTRACT)
    pages |= dict.fromkeys(cut_notices(state.cuts, state.client_answers, state.issued), _TO_CUTS)
    for notice in state.notices:
        yield Caution(notice, *pages.get(notice, ("/mengen", "Zu den Mengen")))


def open_questions(settlement: Settlement) -> Iterator[Caution]:
    if settlement.open_questions:
        waiting = counted(settlement.open_questions, "Frage ist", "Fragen sind")
        text = f"{waiting} offen. Das Fragliche zählt noch nicht, und es lässt sich keine Rechnung stellen."
        yield Caution(text, "/fragen", "Zu den Fragen")


def implausible_figures(state: State) -> Iterator[Caution]:
    contract = state.contract
    yield from _implausible_prices(contract)
    if text := overrun(contract, state.assessment.entries):
        yield Caution(text, *_TO_DOCUMENTS)


def _implausible_prices(contract: Contract) -> Iterator[Caution]:
    """85 for 0,085 t je m², or a Basiswert per t given per kg, multiplies the amount by a thousand."""
    for stoff in contract.stoffe:
        for oz, faktor in stoff.faktoren.items():
            position, cost = contract.by_oz[oz], stoff.basiswert * faktor
            if 0 < _MOST_TIMES_THE_PRICE * position.einheitspreis < cost:
                own, per = printed_unit(stoff.einheit), printed_unit(position.einheit)
                text = (
                    f"{stoff.name} kostet bei OZ {oz} {format_euro(cost)} je {per} ({format_decimal(faktor)} {own} zu "
                    f"{format_euro(stoff.basiswert)}), die ganze Leistung aber nur "
                    f"{format_euro(position.einheitspreis)}. Prüfen Sie Faktor, Basiswert und Einheit."
                )
                yield Caution(text, *_TO_CONTRACT)


def index_cautions(state: State, settlement: Settlement, *, any_index: bool) -> Iterator[Caution]:
    """A revision is news only until a package has reported it."""
    reported = state.last_issued.settlement.findings if state.last_issued else ()
    old = {finding.key for finding in reported if finding.code is Code.INDEX_REVISED}
    texts = [finding.message for finding in settlement.findings if finding.key not in old]
    if texts and not any_index:
        texts = ["Es sind noch keine Preisindizes geladen. Bis dahin warten alle Mengen."]
    yield from (Caution(text, "/indizes", "Zu den Indizes") for text in texts)


def before_issuing(project: Project, state: State, settlement: Settlement) -> Iterator[Caution]:
    contract = state.contract
    yield from open_questions(settlement)
    yield from implausible_figures(state)
    if settlement.final and (text := shortfall(contract, state.assessment.entries)):
        yield Caution(text, *_TO_DOCUMENTS)
    yield from omissions(project, state)
    if settlement.in_review:
        waiting = counted(settlement.in_review, "Beleg ist", "Belege sind")
        yield Caution(f"{waiting} noch zu prüfen und nicht enthalten.", "/pruefen", "Prüfen")
    if months := ", ".join(month.german for month in settlement.waiting_months):
        yield Caution(f"Für {months} fehlt der Index; diese Mengen folgen später.", "/indizes", "Zu den Indizes")
    if any(finding.code in GAPS for finding in state.assessment.findings):
        yield Caution("Die Nummern haben Lücken; vielleicht fehlt ein Beleg.", "/luecken", "Lücken ansehen")
    if not (contract.auftraggeber and contract.auftragnehmer):
        yield Caution("Auftraggeber oder Auftragnehmer fehlt und bliebe auf Seite 1 leer.", *_TO_CONTRACT)
