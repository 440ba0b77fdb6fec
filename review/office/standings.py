"""What each project has due and waiting. Worked out beside the page, which so never waits long for fifteen."""

from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass, replace
from decimal import Decimal

from ...model.errors import InputError
from ...model.month import Month
from ...project.intake.activity import Activity, read_activity
from ...project.office.firm import Firm
from ...project.store.inbox import inbox_files
from ..failures import as_input_error
from ..sites import NoContract, Site

PATIENCE_SECONDS = 0.2  # with the page's own time, still short enough to feel immediate


@dataclass(frozen=True, slots=True, kw_only=True)
class Standing:
    title: str
    due: Decimal | None = None
    in_review: int = 0
    questions: int = 0
    without_index: tuple[Month, ...] = ()
    unread: int = 0  # files
    activity: Activity = Activity()  # noqa: RUF009
    fault: str | None = None
    lacks_contract: bool = False
    is_away: bool = False
    is_old: bool = False  # a newer one is being worked out


class Standings:
    def __init__(self, firm: Firm) -> None:
        self._firm, self._comparing = firm, None
        self._worker = ThreadPoolExecutor(1, "standings")  # more would only take turns with the reviewers' requests
        self._last: dict[Site, Standing] = {}
        self._coming: dict[Site, Future[None]] = {}

    def of(self, sites: Sequence[Site], seconds: float = PATIENCE_SECONDS) -> list[Standing]:
        for site in sites:
            if site not in self._coming or self._coming[site].done():
                self._coming[site] = self._worker.submit(self._renew, site)
        if not self._comparing or self._comparing.done():
            self._comparing = self._worker.submit(self._firm.hold_back_doubles)
        coming = [self._coming[site] for site in sites]
        ready = wait(coming, seconds).done
        for future in ready:
            future.result()  # an unexpected error must not leave an old amount standing as new
        last = (self._last.get(site) or Standing(title=site.folder.root.name) for site in sites)
        return [replace(one, is_old=future not in ready) for one, future in zip(last, coming, strict=True)]

    def _renew(self, site: Site) -> None:
        folder = site.folder
        try:
            standing = _figures(site)
        except NoContract:
            standing = Standing(title=site.title, lacks_contract=True, is_away=not folder.root.is_dir())
        except (InputError, OSError) as error:
            standing = Standing(title=site.title, fault=str(as_input_error(error).faults[0]))
        self._last[site] = replace(standing, unread=len(inbox_files(folder.inbox)), activity=read_activity(folder))


def _figures(site: Site) -> Standing:
    project = site.project
    state = project.state()

    def settled() -> Standing:
        settlement = project.settle(state=state)
        return Standing(
            title=state.contract.bezeichnung,
            due=settlement.due,
            in_review=state.assessment.in_review,
            questions=settlement.open_questions,
            without_index=tuple(settlement.waiting_months),
        )

    return site.derived("standing", (state, project.indices()), settled)
