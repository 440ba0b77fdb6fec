"""The papers that wait for a reviewer, the dearest first, and the filters over any list of papers."""

import datetime as dt
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, fields
from decimal import Decimal
from operator import itemgetter
from typing import Generic, Self, TypeVar

from ...model.decision import Decision
from ...model.document import Checked, Status
from ...model.finding import Code
from ...model.month import Month
from ...project.state import State
from ..sites import Site
from .stakes import Stakes

T = TypeVar("T")

PAGE_SIZE = 50

_Rank = tuple[bool, bool, Decimal, dt.date, str]


@dataclass(frozen=True, slots=True)
class Case:
    checked: Checked
    stake: Decimal | None
    codes: tuple[Code, ...]  # of its blocking findings
    mark: Decision | None = None  # "In Klärung"

    @property
    def id(self) -> str:
        return self.checked.document.id


def blocking_codes(checked: Checked) -> tuple[Code, ...]:
    return tuple(dict.fromkeys(finding.code for finding in checked.findings if finding.blocking))


def stakes_of(site: Site, state: State) -> Stakes:
    indices = site.project.indices()
    return site.derived("stakes", (state.contract, indices), lambda: Stakes(state.contract, indices))


def waiting_cases(site: Site, state: State) -> list[Case]:
    stakes = stakes_of(site, state)
    # A decision changes few cases, so the others keep their worth and their key.
    known: dict[str, tuple[_Rank, Case]] = site.derived("cases", (stakes,), dict)

    def keyed(checked: Checked) -> tuple[_Rank, Case]:
        found = known.get(checked.document.id)
        if not found or found[1].checked is not checked:
            case = Case(checked, stakes.of(checked), blocking_codes(checked), state.marks.get(checked.document.id))
            found = known[case.id] = (_rank(case), case)
        return found

    def ordered() -> list[Case]:
        waiting = [keyed(one) for one in state.assessment.documents.values() if one.status is Status.REVIEW]
        return [case for _, case in sorted(waiting, key=itemgetter(0))]

    return site.derived("queue", (state, stakes), ordered)


def _rank(case: Case) -> _Rank:
    day = day_of(case.checked) or dt.date.max
    return bool(case.mark), case.stake is None, -(case.stake or Decimal(0)), day, case.id


def worth(cases: Sequence[Case]) -> Decimal:
    return sum((case.stake for case in cases if case.stake), Decimal(0))


def weight_kg(papers: Iterable[Checked]) -> int:
    """The tickets' Netto, less returns."""
    return sum(getattr(one.document.paper, "booked_kg", None) or 0 for one in papers)


def day_of(checked: Checked) -> dt.date | None:
    return getattr(checked.document.paper, "date", None)


def supplier_of(checked: Checked) -> str:
    return getattr(checked.document.paper, "supplier", None) or ""


@dataclass(frozen=True, slots=True)
class Filter:
    """The names are those in the address. An empty one lets everything pass."""

    befund: str = ""
    lieferwerk: str = ""
    oz: str = ""
    monat: str = ""
    art: str = ""
    status: str = ""
    klaerung: str = ""  # "ja" or "nein"
    stichprobe: str = ""  # the next case is the next pick

    @classmethod
    def of(cls, query: Mapping[str, str]) -> Self:
        return cls(**{field.name: query.get(field.name, "") for field in fields(cls)})

    @property
    def query(self) -> dict[str, str]:
        return {name: value for name, value in asdict(self).items() if value}

    def passes(self, checked: Checked) -> bool:
        return (
            (not self.status or checked.status == self.status)
            and (not self.art or checked.document.paper.kind == self.art)
            and (not self.lieferwerk or supplier_of(checked) == self.lieferwerk)
            and (not self.befund or any(finding.code == self.befund for finding in checked.findings))
            and (not self.oz or any(entry.oz.text == self.oz for entry in checked.entries))
            and (not self.monat or f"{day_of(checked)}".startswith(self.monat))
        )

    def cases(self, cases: list[Case]) -> list[Case]:
        marked = [case for case in cases if bool(case.mark) == (self.klaerung == "ja")] if self.klaerung else cases
        return [case for case in marked if self.passes(case.checked)] if self.query else cases

    @property
    def wants_marked(self) -> bool:
        return self.klaerung == "ja" or self.befund == Code.IN_CLARIFICATION


@dataclass(frozen=True, slots=True)
class Choices:
    """What the filters can be set to, as pairs of value and text."""

    suppliers: list[tuple[str, str]]
    months: list[tuple[str, str]]
    ozs: list[tuple[str, str]]

    @classmethod
    def among(cls, documents: Sequence[Checked]) -> Self:
        months = {Month.of(day) for day in set(map(day_of, documents)) if day}
        return cls(
            [(name, name) for name in sorted(set(map(supplier_of, documents)), key=str.casefold) if name],
            [(str(month), month.name) for month in sorted(months)],
            [(oz.text, oz.text) for oz in sorted({entry.oz for one in documents for entry in one.entries})],
        )


@dataclass(frozen=True, slots=True)
class Page(Generic[T]):
    rows: Sequence[T]
    number: int
    last: int
    total: int


def paged(rows: Sequence[T], wanted: str) -> Page[T]:
    last = max(1, -(-len(rows) // PAGE_SIZE))
    number = min(max(int(wanted), 1), last) if wanted.isdecimal() and len(wanted) < 9 else 1
    return Page(rows[(number - 1) * PAGE_SIZE : number * PAGE_SIZE], number, last, len(rows))
