"""A project at one moment: its facts, and what the checks derive from them."""

import datetime as dt
import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from pathlib import Path

from ..checks.assess import Assessment, Assessor
from ..checks.spot_check import sampled
from ..formats.storage import sha256_of
from ..model.bulk import collector_paused
from ..model.contract import Contract
from ..model.cuts import ClientAnswer, Cut, Reply
from ..model.decision import Decision, Lesson, Verb, in_force
from ..model.document import Status
from ..model.entry import Entry
from ..model.gap import Explanation
from ..model.month import Month
from ..model.question import Answer, Ask, Asker, Question
from ..model.settlement import Issued
from ..model.sharing import Rival
from ..model.source import Source
from ..model.spot_check import Draw, SpotCheck
from ..settlement.cuts import deductions
from .counting import Counting
from .cuts import cases, cut_notices
from .omissions import left_out_notices, other_sites_notices, unproven_notices
from .store.inputs import Inputs
from .store.ledger import Ledger
from .store.scans import Scans
from .store.sharing import Sharing
from .store.tables import TableFile, Tables

_OF_INTAKE = {"files", "pages"}


@dataclass(frozen=True, kw_only=True, eq=False)
class State:
    """The same object comes back as long as nothing changed, so it can key a cache."""

    contract: Contract
    assessment: Assessment
    decisions: Sequence[Decision]
    lessons: Sequence[Lesson]
    issued: Sequence[Issued]
    notices: Sequence[str]  # German; see omissions.py
    answers: Sequence[Answer]
    questions: Sequence[Question]  # those about quantities, open or answered, without their euros
    sources: Sequence[Source]  # the sheets of mengen/ and lieferlisten/
    counting: Counting
    draws: Sequence[Draw]
    spot_checks: tuple[SpotCheck, ...]
    explanations: Sequence[Explanation]  # of gaps, with those that take one back

    def entries_under(self, ask: Ask) -> Sequence[Entry]:
        """What would count under other answers."""
        return self.counting.count(ask)[0].entries

    def with_table(self, name: str, path: Path, without: Sequence[str]) -> "State":
        """As it would be if the file at `path` lay in the project under `name`, and some others did not."""
        files = {own: file for own, file in self.counting.files.items() if own not in without}
        files[name] = TableFile(path, sha256_of(path))
        counting = replace(self.counting, files=files)
        assessment, sources = counting.count(ask := Asker(self.answers))
        return replace(self, counting=counting, assessment=assessment, sources=sources, questions=ask.asked)

    client_answers: Mapping[int, ClientAnswer]  # by the serial of their package
    cuts: Sequence[Cut]

    def after_cuts(self, entries: Sequence[Entry]) -> Sequence[Entry]:
        """With a negative entry for each of the client's cuts that is taken over."""
        return (*entries, *deductions(entries, self.assessment.documents, self.cuts)) if self.cuts else entries

    @cached_property
    def marks(self) -> Mapping[str, Decision]:
        """The papers that are "In Klärung". A verdict ends that, and so does leaving the queue."""
        verbs, documents = (Verb.CLARIFY, Verb.ACCEPT, Verb.REJECT), self.assessment.documents
        last = {decision.document: decision for decision in in_force(self.decisions) if decision.verb in verbs}
        return {
            id: decision
            for id, decision in last.items()
            if decision.verb is Verb.CLARIFY and id in documents and documents[id].status is Status.REVIEW
        }

    @property
    def last_issued(self) -> Issued | None:
        """The newest package that is not cancelled."""
        return next((issue for issue in reversed(self.issued) if not issue.cancelled_at), None)

    @property
    def closed(self) -> bool:
        """The final package stands."""
        return bool(self.last_issued and self.last_issued.settlement.final)

    @property
    def billed_until(self) -> Month | None:
        own = self.last_issued and self.last_issued.settlement.until
        return max(filter(None, (own, *(invoice.bis for invoice in self.contract.abgerechnet))), default=None)

    @property
    def billed(self) -> Decimal:
        own = sum((issue.settlement.due for issue in self.issued if not issue.cancelled_at), Decimal("0.00"))
        return own + sum(invoice.betrag for invoice in self.contract.abgerechnet)

    @property
    def paid(self) -> Decimal:
        """Each earlier invoice as paid, where that is recorded, else as billed."""
        own = sum((issue.deducted for issue in self.issued if not issue.cancelled_at), Decimal("0.00"))
        return own + sum(invoice.deducted for invoice in self.contract.abgerechnet)


class StateKeeper:
    """Notices what others wrote, in this process or another, and derives again only then."""

    def __init__(self, inputs: Inputs, ledger: Ledger) -> None:
        self._inputs, self._ledger = inputs, ledger
        self._scans = Scans(ledger)
        self._tables = Tables(inputs.folder, inputs.content)
        self._progress: dict[str, int] = {}
        self._decisions: list[Decision] = []
        self._lessons: list[Lesson] = []
        self._rivals: dict[str, Rival] = {}
        self._issued: list[Issued] = []
        self._answers: list[Answer] = []
        self._client_answers: dict[int, ClientAnswer] = {}
        self._replies: list[Reply] = []
        self._draws: list[Draw] = []
        self._explanations: list[Explanation] = []
        self._assessor: tuple[object, Assessor] | None = None
        self._state: tuple[object, State] | None = None
        self.lock = threading.RLock()

    def current(self, only_for: str | None = None) -> State:
        """With `only_for`, a document's id, new pages of other files may be left for the next call.

        That is enough to correct its reading, and saves one of two runs of the checks during intake.
        """
        with self.lock, collector_paused():
            contract = self._inputs.contract()
            files = self._tables.files()
            self._catch_up(only_for)
            setting = (contract, self._lessons, dt.date.today(), self._rivals)
            if not self._assessor or self._assessor[0] != setting:
                self._assessor = (setting, Assessor(*setting))
            facts = (setting, files, self._progress)
            if not self._state or self._state[0] != facts:
                sampling = sampled(self._draws, scans := tuple(self._scans.documents), self._decisions)
                counting = Counting(
                    contract=contract, lessons=self._lessons, scans=scans, recalls=sampling.recalls,
                    decisions=self._decisions, issued=self._issued, files=files, tables=self._tables,
                    assessor=self._assessor[1], database=self._ledger.database,
                )  # fmt: skip
                assessment, sources = counting.count(ask := Asker(self._answers))
                cuts = cases(self._client_answers, self._replies, assessment.documents)
                state = State(
                    contract=contract,
                    assessment=assessment,
                    decisions=self._decisions,
                    lessons=self._lessons,
                    issued=self._issued,
                    answers=self._answers,
                    questions=ask.asked,
                    sources=sources,
                    counting=counting,
                    draws=self._draws,
                    spot_checks=sampling.checks,
                    explanations=self._explanations,
                    client_answers=self._client_answers,
                    cuts=cuts,
                    notices=(
                        *cut_notices(cuts, self._client_answers, self._issued),
                        *unproven_notices(assessment.unproven),
                        *other_sites_notices(assessment.other_sites),
                        *left_out_notices(sources, assessment.fates),
                    ),
                )
                self._state = (facts, state)
            return self._state[1]

    def _catch_up(self, only_for: str | None) -> None:
        progress = self._ledger.progress()
        grown = {table for table, count in progress.items() if count != self._progress.get(table, 0)}
        if grown and grown <= _OF_INTAKE and self._is_untouched(only_for):
            return
        if grown & _OF_INTAKE or "judgments" in grown:
            self._scans.catch_up()
        if "decisions" in grown:
            self._decisions = self._decisions + self._ledger.decisions(len(self._decisions))
        if "shared" in grown:
            self._rivals = Sharing(self._ledger.database).rivals()
        if "lessons" in grown:
            self._lessons = self._ledger.lessons()
        if "answers" in grown:
            self._answers = self._ledger.answers()
        if "cuts" in grown:
            self._client_answers, self._replies = self._ledger.client_answers(), self._ledger.replies()
        if "draws" in grown:
            self._draws = self._ledger.draws()
        if "explanations" in grown:
            self._explanations = self._ledger.explanations()
        if "issues" in grown:
            self._issued = self._ledger.issued()
        self._progress = progress

    def _is_untouched(self, id: str | None) -> bool:
        checked = self._state[1].assessment.documents.get(id) if self._state and id else None
        return bool(checked and checked.document.sha256 and not self._scans.has_news(checked.document.sha256))
