"""The page "Stichprobe". Its papers are looked at on their own pages, one after another."""

from dataclasses import replace

from fastapi import APIRouter, Response

from ...checks.spot_check import sample_size
from ...model.errors import InputError
from ...model.german import counted
from ...model.papers import Aufmassblatt, Paper
from ...model.spot_check import OUTCOME_NAMES, Outcome, Unseen, still_open
from ...project.spot_checks import unseen
from ...project.state import State
from ..notices import Notice
from ..visit import Visit, Visiting

router = APIRouter()


@router.get("/stichprobe")
def show(visit: Visiting) -> Response:
    return _page(visit)


@router.post("/stichprobe")
def draw(visit: Visiting) -> Response:
    try:
        check = visit.project.draw_spot_check(by=visit.signer())
    except InputError as error:
        return _page(visit, error)
    return visit.redirect(f"/belege/{check.picks[0].document}", stichprobe=1)


def unseen_of(visit: Visit) -> Unseen:
    return visit.site.derived("unseen", (visit.state,), lambda: unseen(visit.state))


def picks_after(state: State, id: str) -> list[str]:
    """The open ones from the next on, and round to those that were skipped."""
    picks = list(dict.fromkeys(pick.document for check in state.spot_checks for pick in check.picks))
    at, waiting = picks.index(id) if id in picks else -1, set(still_open(state.spot_checks)) - {id}
    return [one for one in picks[at + 1 :] + picks[: at + 1] if one in waiting]


def to_compare(paper: Paper) -> tuple[str, ...]:
    """The fields that get a crop, so that one glance settles most papers."""
    if isinstance(paper, Aufmassblatt):
        return ("number", "date", "lines", "signed")
    return ("number", "date", "net_kg" if getattr(paper, "quantity", None) is None else "quantity", "signed")


def with_consequences(notice: Notice, before: State, after: State) -> Notice:
    def faults(state: State) -> int:
        return sum(len(check.having(Outcome.FAULTY)) for check in state.spot_checks)

    def picks(state: State) -> int:
        return sum(len(check.picks) for check in state.spot_checks)

    if faults(after) <= faults(before):
        return notice
    said = [notice.text, "Das ist ein Fehler in der Stichprobe."]
    if (added := picks(after) - picks(before)) > 0:
        said.append(f"Sie wächst um {counted(added, 'Beleg', 'Belege')}.")
    if (back := after.assessment.in_review - before.assessment.in_review) > 0:
        said.append(f"{counted(back, 'Beleg geht', 'Belege gehen')} zurück in die Prüfung.")
    return replace(notice, text=" ".join(said), warning=True)


def _page(visit: Visit, error: InputError | None = None) -> Response:
    found = unseen_of(visit)
    return visit.page(
        "web/cases/spot_check.html",
        error=error,
        unseen=found,
        waiting=still_open(found.spot_checks),
        size=sample_size(found.uncovered),
        outcomes=OUTCOME_NAMES,
        documents=visit.state.assessment.documents,
    )
