"""What counts although nobody has looked at it, and drawing a Stichprobe from that."""

from collections.abc import Container, Sequence

from ..checks.spot_check import is_look, reading_digest
from ..model.decision import in_force
from ..model.document import Origin, Status
from ..model.errors import InputError
from ..model.form import Form
from ..model.german import counted
from ..model.spot_check import Draw, Unseen, still_open
from .deciding import signed
from .state import State
from .store.ledger import now

_WITH_QUANTITY = ("wiegeschein", "aufmassblatt")


def counting_scans(state: State) -> list[str]:
    return [
        id
        for id, one in state.assessment.documents.items()
        if one.status is Status.ACCEPTED
        and one.document.origin is Origin.SCAN
        and one.document.paper.kind in _WITH_QUANTITY
    ]


def not_looked_at(state: State, ids: Sequence[str]) -> list[str]:
    seen = {decision.document for decision in in_force(state.decisions) if is_look(decision)}
    return [id for id in ids if id not in seen]


def unseen(state: State, among: Container[str] | None = None) -> Unseen:
    counting = [id for id in counting_scans(state) if among is None or id in among]
    ids = not_looked_at(state, counting)
    uncovered = len(_uncovered(state, ids))
    return Unseen(counting=len(counting), papers=len(ids), uncovered=uncovered, spot_checks=state.spot_checks)


def _uncovered(state: State, ids: Sequence[str]) -> list[str]:
    """A draw says nothing of a paper that has been read differently since."""
    drawn = {id: digest for draw in state.draws for id, digest in draw.readings.items()}
    read = {scan.id: scan.paper for scan in state.counting.scans} if drawn else {}
    return [id for id in ids if id not in drawn or id not in read or drawn[id] != reading_digest(read[id])]


def draft_draw(state: State, forms: Sequence[Form], by: str) -> Draw:
    """Papers of no known form are alike by kind and supplier."""
    read = {scan.id: scan.paper for scan in state.counting.scans}
    form_of = {id: form.id for form in forms for id in form.members}
    alike: dict[object, dict[str, str]] = {}
    for id in _uncovered(state, not_looked_at(state, [id for id in counting_scans(state) if id in read])):
        paper = state.assessment.documents[id].document.paper
        key = form_of.get(id) or (paper.kind, getattr(paper, "supplier", None))
        alike.setdefault(key, {})[id] = reading_digest(read[id])
    if not alike:
        raise InputError("Es gibt nichts zu ziehen: Was zählt, ist angesehen oder gehört schon zu einer Stichprobe.")
    return Draw(
        number=len(state.draws) + 1, by=signed(by), at=now(), after_decision=len(state.decisions),
        forms=tuple(alike.values()),
    )  # fmt: skip


def urging(found: Unseen) -> str | None:
    """It blocks nothing."""
    if waiting := len(still_open(found.spot_checks)):
        return f"Die Stichprobe ist nicht fertig: {counted(waiting, 'Beleg ist', 'Belege sind')} noch anzusehen."
    if found.uncovered:
        return (
            f"{counted(found.uncovered, 'Beleg zählt', 'Belege zählen')} ungesehen und ohne Stichprobe. "
            "Eine Stichprobe zeigt, wie gut Ihre Belege gelesen sind."
        )
    return None
