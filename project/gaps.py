"""Marking gaps in the numbers as explained, and taking that back."""

from collections.abc import Sequence

from ..checks.gaps import KnownGap, known_gaps
from ..model.errors import Conflict, InputError
from ..model.gap import Explanation
from .deciding import signed
from .state import State
from .store.ledger import now


def gaps_of(state: State) -> list[KnownGap]:
    return known_gaps(state.assessment.findings, state.assessment.documents, state.explanations)


def draft_explanation(state: State, ids: Sequence[str], by: str, reason: str) -> Explanation:
    still_open = {gap.id: gap for gap, explanation in gaps_of(state) if not explanation}
    if not ids:
        raise InputError("Es ist keine Lücke angekreuzt.")
    if not (reason := " ".join(reason.split())):
        raise InputError("Die Erklärung fehlt. Schreiben Sie, woher Sie wissen, dass kein Beleg fehlt.")
    if not still_open.keys() >= set(ids):
        raise Conflict("Eine dieser Lücken ist inzwischen erklärt oder verändert. Es wurde nichts gespeichert.")
    gaps = tuple(still_open[id] for id in dict.fromkeys(ids))
    return Explanation(number=len(state.explanations) + 1, gaps=gaps, reason=reason, by=signed(by), at=now())


def draft_withdrawal(state: State, number: int, by: str) -> Explanation:
    told = state.explanations
    if not any(one.number == number and one.gaps for one in told) or any(one.undoes == number for one in told):
        raise InputError(f"Eine Erklärung Nr. {number} gibt es nicht oder nicht mehr.")
    return Explanation(number=len(told) + 1, undoes=number, by=signed(by), at=now())
