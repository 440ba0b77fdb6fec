"""A package's spot checks, drawn and bounded again."""

from collections.abc import Iterator

from ...checks.spot_check import bound_of, is_look, sample_size
from ...model.decision import in_force
from ...model.spot_check import Outcome, drawn_order
from ...report.dossier import Dossier
from ..packages.manifest import NAME


def spot_check_differences(dossier: Dossier) -> Iterator[str]:
    if not dossier.unseen:
        return
    seen = {decision.document for decision in in_force(dossier.decisions) if is_look(decision)}
    for check in dossier.unseen.spot_checks:
        place = f"{NAME}, Stichprobe Nr. {check.number}"
        order = drawn_order(check.papers)
        drawn = order[: sample_size(len(order), len(check.having(Outcome.FAULTY)))]
        if [pick.document for pick in check.picks if not pick.forced] != drawn:
            yield f"{place}: Das sind nicht die Belege, die die Ziehung ergibt."
        elif (bound := bound_of(check)) != check.most_faulty:
            yield f"{place}: Die Schranke ist {bound}, nicht {check.most_faulty}."
        for pick in check.picks:
            if pick.outcome is not Outcome.OPEN and pick.document in dossier.by_id and pick.document not in seen:
                yield f"{place}: Keine Entscheidung belegt, dass {dossier.refs[pick.document]} angesehen wurde."
