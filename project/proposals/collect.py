"""All proposals of a project; here those for the Nachweis and for the places of rounding."""

import datetime as dt
from collections import Counter
from collections.abc import Iterator, Sequence

from ...checks.names.nature import says
from ...checks.terms import Terms
from ...model.contract import Nachweis
from ...model.document import Checked, Status
from ...model.german import counted, format_decimal
from ...model.papers import Aufmassblatt, Wiegeschein
from ...model.quantity import printed_unit
from ...settlement.basiswerte import enough_places
from ..state import State
from .goods import goods_proposals
from .proposal import Proposal, Withheld
from .sites import site_proposals


def proposals_of(state: State) -> tuple[list[Proposal], list[Withheld]]:
    terms = Terms(state.contract, state.lessons, dt.date.today())
    documents = [one for one in state.assessment.documents.values() if one.status in (Status.ACCEPTED, Status.REVIEW)]
    found = [*site_proposals(terms, documents), *goods_proposals(terms, documents)]
    proposals = [*(one for one in found if isinstance(one, Proposal)), *_nachweise(state, documents), *_places(state)]
    return proposals, [one for one in found if isinstance(one, Withheld)]


def _nachweise(state: State, documents: Sequence[Checked]) -> Iterator[Proposal]:
    """Steel is billed by its lists, although in t. Where a Wägegut is named, the tickets are only late."""
    papers = [one.document.paper for one in documents]
    sheets = Counter(oz for one in papers if isinstance(one, Aufmassblatt) for oz in {line.oz for line in one.lines})
    weighed = {entry.oz for one in documents if isinstance(one.document.paper, Wiegeschein) for entry in one.entries}
    for position in state.contract.listed:
        if position.nachweis is Nachweis.AUFMASS or position.waegegut or position.oz in weighed:
            continue
        steel = says(position.text, "steel")
        reasons = ["Der Kurztext nennt Stahl; er wird meist nach Aufmaß oder Stahllisten abgerechnet."] * steel
        if measured := sheets[position.oz] if position in state.assessment.unproven else 0:
            count = counted(measured, "Aufmaßblatt", "Aufmaßblätter")
            reasons.append(f"Für diese OZ gibt es {count} und keinen Wiegeschein; bisher zählt dort nichts.")
        if source := " ".join(reasons):
            yield Proposal(
                key="nachweis", value="aufmass", position=position, source=source, ticked=steel, papers=measured
            )


def _places(state: State) -> Iterator[Proposal]:
    """What has been billed keeps its rounding."""
    for at, stoff in enumerate(() if state.last_issued else state.contract.stoffe):
        if (places := enough_places(stoff.basiswert, stoff.nachkommastellen)) > stoff.nachkommastellen:
            source = (
                f"Der Basiswert {format_decimal(stoff.basiswert)} €/{printed_unit(stoff.einheit)} würde sonst wie "
                f"{format_decimal(stoff.basiswert, stoff.nachkommastellen)} fortgeschrieben. "
                "Stimmen Sie die Rundung mit dem Auftraggeber ab."
            )
            yield Proposal(key="nachkommastellen", value=places, stoff=at, source=source, ticked=True)
