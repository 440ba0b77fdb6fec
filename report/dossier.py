"""Everything that a package says. `abrechnung.json` stores it, so fields are only ever added."""

import datetime as dt
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from enum import StrEnum, auto
from functools import cached_property

from ..model.contract import Contract, Stoff
from ..model.cuts import Cut, Subject
from ..model.decision import Decision, Lesson
from ..model.document import Document, Status
from ..model.entry import Entry
from ..model.finding import Code, Finding
from ..model.gap import Explanation
from ..model.index import IndexValue
from ..model.month import Month
from ..model.oz import OZ
from ..model.question import Question
from ..model.reading import Box
from ..model.rounding import to_cents
from ..model.settlement import Basis, Line, Settlement, UsedIndex, Waiting
from ..model.source import BalanceRow
from ..model.spot_check import Unseen
from ..settlement.cuts import Item, deductions, entries_to_items

FORMAT = 2
FINAL_TITLE = "Schluss"
AFTER_FINAL_TITLE = "Nachberechnung"  # a draft that can never be issued
ELSEWHERE_TITLE = "Frühere Rechnung"
STANDARD_VAT = Decimal(19)  # § 12 Abs. 1 UStG


@dataclass(frozen=True, slots=True, kw_only=True)
class Listed:
    """A paper under the reference that the lists and Belege.pdf cite."""

    ref: str  # "W17"
    document: Document
    status: Status
    entries: tuple[Entry, ...] = ()  # empty unless it is accepted
    copy_of: str | None = None
    original: str | None = None  # its path in the package
    scans: tuple[int, ...] = ()  # the pages of the original that Belege.pdf shows
    page: int | None = None  # where they start in Belege.pdf


class Ground(StrEnum):
    """Why a paper stays out of a package."""

    OTHER_SITE = auto()
    NO_SITE = auto()
    NO_PROOF = auto()


GROUND_NAMES = {
    Ground.OTHER_SITE: ("Beleg, der eine andere Baustelle nennt", "Belege, die eine andere Baustelle nennen"),
    Ground.NO_SITE: ("abgelehnter Beleg, der keine Baustelle nennt", "abgelehnte Belege, die keine Baustelle nennen"),
    Ground.NO_PROOF: ("Papier, das nicht als Beleg erkannt ist", "Papiere, die nicht als Beleg erkannt sind"),
}


@dataclass(frozen=True, slots=True, kw_only=True)
class Stub:
    """All that is told of a withheld paper, and only where it explains a gap in the numbers."""

    kind: str
    number: str
    date: dt.date | None


@dataclass(frozen=True, slots=True, kw_only=True)
class Withheld:
    counts: Mapping[Ground, int] = field(default_factory=dict)
    in_gaps: tuple[Stub, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class Extract:
    """Goes out in place of an original that also holds other pages."""

    name: str  # its path in the package
    sha256: str  # of the original
    pages: tuple[int, ...]
    of_pages: int
    windows: Mapping[int, tuple[Box, ...]] = field(default_factory=dict)  # all that a shared page shows


@dataclass(frozen=True, slots=True, kw_only=True)
class Billed:
    """An earlier package, or an invoice made elsewhere."""

    title: str
    invoice_number: str
    at: dt.datetime
    until: Month | None
    due: Decimal
    vat: Decimal
    cancelled_at: dt.datetime | None = None
    cancel_reason: str | None = None
    paid: Decimal | None = None  # net, where it is recorded
    vat_percent: Decimal | None = None  # None: the rate of the package that lists it

    @property
    def deducted(self) -> Decimal:
        return self.due if self.paid is None else self.paid


@dataclass(frozen=True, slots=True, kw_only=True)
class Change:
    """A line of a month already billed that now stands differently."""

    material: str
    oz: OZ
    month: Month
    before: Decimal
    causes: tuple[str, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Comparison:
    """This package against the last one that stands."""

    title: str
    saldo: Decimal  # its mehr − minder
    erstattung: Decimal
    lines_total: Decimal  # the sum of its lines, before any subcontractor's cap
    changes: tuple[Change, ...] = ()
    contract_changes: tuple[str, ...] = ()
    offset: Decimal = Decimal(0)  # `erstattung` less our own invoices: billed elsewhere, or billed again as unpaid


@dataclass(frozen=True, kw_only=True)
class Dossier:
    format: int = FORMAT  # of the package; `verify` asks nothing of it that only a later format has
    title: str  # "Abschlag 2", "Schluss"
    draft: bool
    invoice_number: str
    at: dt.datetime
    by: str = ""
    program: str = ""
    contract: Contract
    settlement: Settlement
    indices: tuple[IndexValue, ...] = ()  # every value at hand of the contract's series
    papers: tuple[Listed, ...] = ()  # in the order of the lists
    typed: tuple[Entry, ...] = ()  # rows of mengen/
    later: tuple[str, ...] = ()  # ids of the papers and rows that are dated after the period
    unread: bool = False  # scans have arrived that intake has not read yet
    findings: tuple[Finding, ...] = ()
    overridden: tuple[Finding, ...] = ()
    decisions: tuple[Decision, ...] = ()
    lessons: tuple[Lesson, ...] = ()  # those that assign a Wägegut, a site or a supplier
    earlier: tuple[Billed, ...] = ()
    comparison: Comparison | None = None
    warnings: tuple[str, ...] = ()  # for page one
    withheld: Withheld = field(default_factory=Withheld)
    extracts: tuple[Extract, ...] = ()
    cuts: tuple[Cut, ...] = ()  # the client's, of earlier packages
    balance: tuple[BalanceRow, ...] = ()
    questions: tuple[Question, ...] = ()
    unseen: Unseen | None = None  # None in format 1
    explanations: tuple[Explanation, ...] = ()  # each with the gaps that it explains now

    @property
    def heading(self) -> str:
        return "Schlussabrechnung" if self.title == FINAL_TITLE else self.title

    @property
    def vat_percent(self) -> Decimal:
        return self.contract.rechnung.umsatzsteuer_prozent if self.contract.rechnung else STANDARD_VAT

    @property
    def vat(self) -> Decimal:
        retaxed = self.retaxed
        earlier = sum((vat_on(net, rate) for rate, net in retaxed.items()), Decimal(0))
        return vat_on(self.settlement.due + sum(retaxed.values()), self.vat_percent) - earlier

    @cached_property
    def invoices(self) -> tuple[Billed, ...]:
        """All before this one, cancelled ones too: those made elsewhere, then our own."""
        elsewhere = (
            Billed(
                title=ELSEWHERE_TITLE,
                invoice_number=one.nummer,
                at=dt.datetime.combine(one.datum, dt.time(12), dt.UTC),
                until=one.bis,
                due=one.betrag,
                vat=vat_on(
                    one.betrag, self.vat_percent if one.umsatzsteuer_prozent is None else one.umsatzsteuer_prozent
                ),
                paid=one.bezahlt,
                vat_percent=one.umsatzsteuer_prozent,
            )
            for one in self.contract.abgerechnet
        )
        return (*elsewhere, *self.earlier)

    @property
    def standing(self) -> list[Billed]:
        return [billed for billed in self.invoices if not billed.cancelled_at]

    def rate_of(self, billed: Billed) -> Decimal:
        """At which it is deducted. The rate at completion holds for the whole work (§ 27 Abs. 1 UStG), so the
        Schluss takes an Abschlag back at the rate that it bore. Until then only the increase is taxed."""
        return billed.vat_percent if self.title == FINAL_TITLE and billed.vat_percent is not None else self.vat_percent

    @property
    def retaxed(self) -> dict[Decimal, Decimal]:
        """The net amounts that are deducted at another rate, by that rate."""
        nets: dict[Decimal, Decimal] = {}
        for billed in self.standing:
            if (rate := self.rate_of(billed)) != self.vat_percent:
                nets[rate] = nets.get(rate, Decimal(0)) + billed.deducted
        return nets

    @property
    def gross(self) -> Decimal:
        return self.settlement.due + self.vat

    @property
    def days_to_pay(self) -> int:
        """As agreed, or else § 16 Abs. 1 Nr. 3 and Abs. 3 Nr. 1 VOB/B."""
        agreed = self.contract.rechnung.zahlungsziel_tage if self.contract.rechnung else None
        return (30 if self.settlement.final else 21) if agreed is None else agreed

    @property
    def since(self) -> Month | None:
        rows = (*self.settlement.lines, *self.settlement.waiting)
        return min((row.month for row in rows), default=self.settlement.until)

    @cached_property
    def by_id(self) -> Mapping[str, Listed]:
        return {listed.document.id: listed for listed in self.papers}

    @cached_property
    def refs(self) -> Mapping[str, str]:
        """By the id of a document or the place of a typed row."""
        rows = {entry.document: f"M{number}" for number, entry in enumerate(self.typed, 1)}
        return rows | {listed.document.id: listed.ref for listed in self.papers}

    @cached_property
    def stoffe(self) -> Mapping[str, Stoff]:
        return {stoff.name: stoff for stoff in self.contract.stoffe}

    @cached_property
    def bases(self) -> Mapping[str, Basis]:
        return {basis.material: basis for basis in self.settlement.bases}

    @cached_property
    def entries(self) -> tuple[Entry, ...]:
        proven = (*(entry for listed in self.papers for entry in listed.entries), *self.typed)
        return (*proven, *deductions(proven, self.by_id, self.cuts))

    @cached_property
    def items(self) -> Mapping[Subject, Item]:
        return entries_to_items(self.entries, self.by_id)

    def counting(self, subject: Subject) -> Subject:
        """A paper may have given way to a better copy since."""
        listed = self.by_id.get(subject.document or "")
        return replace(subject, document=listed.copy_of) if listed and listed.copy_of else subject

    def refs_of(self, subject: Subject) -> str:
        names = self.items[subject].documents if subject in self.items else (subject.document or "",)
        return ", ".join(self.refs[name] for name in names if name in self.refs)

    @cached_property
    def extracted(self) -> Mapping[str, Extract]:
        """By the hash of the original."""
        return {extract.sha256: extract for extract in self.extracts}

    @cached_property
    def _entries_by_oz(self) -> Mapping[OZ, list[Entry]]:
        found: dict[OZ, list[Entry]] = {}
        for entry in self.entries:
            found.setdefault(entry.oz, []).append(entry)
        return found

    @cached_property
    def lines_by_oz(self) -> Mapping[OZ, list[Line]]:
        found: dict[OZ, list[Line]] = {}
        for line in sorted(self.settlement.lines, key=lambda line: line.oz):
            found.setdefault(line.oz, []).append(line)
        return found

    def behind(self, line: Line | Waiting) -> list[Entry]:
        """The entries that add up to a line's proven quantity, in the order of the lists."""
        cited = set(line.documents)
        return [entry for entry in self._entries_by_oz.get(line.oz, ()) if entry.document in cited]

    @cached_property
    def used_indices(self) -> tuple[IndexValue, ...]:
        """Each published value that enters a formula, once."""
        values = {value for used in self._used() for value in (used.published, used.link_own, used.link_other)}
        return tuple(sorted((v for v in values if v), key=lambda v: (str(v.gp), v.base_year or 0, v.month)))

    def _used(self) -> Iterator[UsedIndex]:
        for basis in self.settlement.bases:
            yield from (basis.price_index, basis.reference_index)
        yield from (line.index for line in self.settlement.lines)

    @cached_property
    def overloaded(self) -> tuple[Listed, ...]:
        findings = (*self.findings, *self.overridden)
        ids = {name for finding in findings if finding.code is Code.OVERLOAD for name in finding.documents}
        return tuple(listed for listed in self.papers if listed.document.id in ids)


def vat_on(net: Decimal, percent: Decimal) -> Decimal:
    return to_cents(net * percent / 100)
