"""Documents, contract and decisions in; findings, statuses and accepted quantities out."""

import datetime as dt
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache, partial
from threading import Lock
from typing import Any

from ..model.bulk import collector_paused
from ..model.contract import Contract, Position
from ..model.decision import Decision, Lesson
from ..model.document import Checked, Document, Status
from ..model.entry import Entry
from ..model.finding import Code, Finding, Weight
from ..model.question import Ask
from ..model.sharing import Rival
from ..model.source import BalanceRow, Source
from .balance.calculations import calculated_sheets
from .balance.reconcile import reconcile
from .balance.same_loads import repeated_loads
from .balance.table import balance_rows
from .balance.tally import Fate
from .case import Case
from .decisions import by_document, typed_in
from .findings import weighed
from .memo import Memo
from .rules.totals import counted_by_oz, other_evidence, quantity_overrun
from .rules.typed_rows import typed_dates
from .summary import open_findings
from .terms import Terms
from .verdict import finding_order


@dataclass(frozen=True, slots=True, kw_only=True)
class Assessment:
    documents: Mapping[str, Checked]  # by id, in the order of date, time and number
    findings: tuple[Finding, ...]  # the open ones, blocking first
    entries: tuple[Entry, ...]
    in_review: int
    other_sites: Mapping[str, int] = field(default_factory=dict)  # list rows that were left out, by their site
    unproven: tuple[Position, ...] = ()  # listed, with accepted papers, but none of the kind that counts there
    fates: tuple[Fate, ...] = ()  # of the rows of mengen/
    balance: Callable[[], tuple[BalanceRow, ...]] = field(default=tuple, compare=False)  # worked out on first use


class Assessor:
    """Gives what a fresh one would, but checks again only what has changed since its last call."""

    def __init__(
        self, contract: Contract, lessons: Sequence[Lesson], today: dt.date, rivals: Mapping[str, Rival] | None = None
    ) -> None:
        self._terms = Terms(contract, lessons, today, rivals)
        self._memo: Memo | None = None
        self._lock = Lock()

    def assess(
        self,
        documents: Sequence[Document],
        decisions: Sequence[Decision],
        sources: Sequence[Source] = (),
        ask: Ask = lambda _question: None,
        recalls: Mapping[str, Finding] | None = None,
    ) -> Assessment:
        """`documents` are scans and list rows as read; `sources` hold the rows of mengen/."""
        decided = by_document(decisions)
        by_id = {document.id: document for document in documents}
        by_id |= {document.id: document for document in typed_in(by_id, decided)}
        with self._lock, collector_paused():
            # A memo that an interrupt left half updated is not kept.
            memo, self._memo = self._memo or Memo(self._terms), None
            memo.update(by_id, decided, recalls or {})
            self._memo = memo
            return self._assessment(memo, sources, ask)

    def _assessment(self, memo: Memo, sources: Sequence[Source], ask: Ask) -> Assessment:
        contract = self._terms.contract
        checked = {case.id: one for case in memo.ordered if (one := memo.checked.get(case))}
        checked |= {one.document.id: one for one in calculated_sheets(sources, checked)}
        checked |= {one.document.id: one for one in repeated_loads(memo.ordered, checked, ask)}
        fates = reconcile(sources, checked, contract, ask)
        typed = [entry for fate in fates for entry in fate.entries]
        entries = _entries(checked, typed)
        counted = counted_by_oz(entries)
        general = memo.unattached()
        for overrun in self._overruns(counted, entries):
            held = [id for id in overrun.documents if id in checked]
            checked |= {id: memo.judged(memo.cases[id], overrun) for id in held}
            if held:
                entries = _entries(checked, typed)
            else:
                general.append(overrun)
        uncounted = self._uncounted(memo.of_other_kind, checked)
        for position, papers in uncounted:
            general += other_evidence(
                position, counted.get(position.oz.parts, Decimal(0)), papers, self._terms.contract
            )
        general += typed_dates(typed, self._terms)
        findings = open_findings(checked) + sorted(general, key=finding_order)
        left_out = (case for case in memo.ordered if case.id not in checked) if len(checked) < len(memo.cases) else ()
        return Assessment(
            documents=checked,
            findings=(*[f for f in findings if f.blocking], *[f for f in findings if not f.blocking]),
            entries=tuple(entries),
            in_review=[one.status for one in checked.values()].count(Status.REVIEW),
            other_sites=Counter(case.paper.site for case in left_out),
            unproven=tuple(p for p, _ in uncounted if p.oz.parts not in counted and p in self._terms.contract.listed),
            fates=fates,
            balance=cache(partial(balance_rows, tuple(memo.ordered), checked, sources, fates, contract)),
        )

    def _overruns(self, counted: Mapping[tuple[str, ...], Decimal], entries: Sequence[Entry]) -> list[Finding]:
        holds = self._terms.weights[Code.QUANTITY_OVERRUN] is Weight.BLOCKS
        return [
            kept
            for position in self._terms.contract.positions
            if (total := counted.get(position.oz.parts))
            for finding in quantity_overrun(position, total, entries if holds else ())
            if (kept := weighed(finding, self._terms))
        ]

    def _uncounted(
        self, cases: Sequence[Case[Any]], checked: Mapping[str, Checked]
    ) -> list[tuple[Position, list[Case[Any]]]]:
        """Each position with its accepted papers of the other kind. They are compared in a note only:
        where the contract makes this code block, the single papers do."""
        if self._terms.weights[Code.OTHER_EVIDENCE] is Weight.OFF:
            return []
        papers: dict[tuple[str, ...], list[Case[Any]]] = {}
        for case in cases:
            if case.id in checked and checked[case.id].status is Status.ACCEPTED:
                for oz in {part.position.oz.parts for part in case.parts if part.position and not part.counts}:
                    papers.setdefault(oz, []).append(case)
        positions = self._terms.contract.positions if papers else ()
        return [(position, own) for position in positions if (own := papers.get(position.oz.parts))]


def _entries(checked: Mapping[str, Checked], typed: Sequence[Entry]) -> list[Entry]:
    accepted = Status.ACCEPTED
    return [*[entry for one in checked.values() if one.status is accepted for entry in one.entries], *typed]
