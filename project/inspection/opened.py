"""A package under inspection: the client's marks on it, and what they make of the amount."""

import threading
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property, lru_cache
from pathlib import Path

from ...formats.client_answer import MAX_REASON
from ...formats.storage import write_atomically
from ...model.codec import from_json, to_json
from ...model.cuts import ClientAnswer, Cut, Mark, Subject
from ...model.errors import Fault, InputError
from ...model.german import format_decimal
from ...model.index import IndexValue
from ...model.settlement import Line
from ...model.text import plain_line
from ...report.dossier import Dossier
from ...report.vermerk.package import Inspected
from ...settlement.cuts import Item
from ...settlement.own_indices import IndexCheck, check_indices, with_own_values
from ..packages.files import SCANS
from ..packages.manifest import NAME, json_to_dossier
from ..store.ledger import now
from ..verify.amounts import recompute
from .rereading import Rereading

COPY, _WORK, _READINGS = "paket", "pruefung.json", "lesung"
_NO_QUANTITY = "Ein Abzug lässt sich nicht kürzen; das würde die Menge erhöhen."


@dataclass(frozen=True, slots=True, kw_only=True)
class Work:
    marks: tuple[Mark, ...] = ()
    indices: tuple[IndexValue, ...] = ()  # the client's own, of the contract's series


class Inspection:
    """`folder` is ours, and holds a copy of the package."""

    def __init__(self, folder: Path, sha256: str, differences: Sequence[str]) -> None:
        self.folder, self.sha256, self.differences = folder, sha256, differences
        self.claimed = json_to_dossier((folder / COPY / NAME).read_bytes()).dossier
        self.dossier = recompute(self.claimed)  # what its papers prove; the same unless it has differences
        self.rereading = Rereading(self.dossier, folder / COPY / SCANS, folder / _READINGS)
        self._writing = threading.Lock()
        self._settled = lru_cache(maxsize=1)(self._settle)

    def work(self) -> Work:
        path = self.folder / _WORK
        try:
            return from_json(Work, path.read_bytes()) if path.exists() else Work()
        except ValueError:
            message = "Der Stand dieser Prüfung ist beschädigt. Löschen Sie die Datei, um neu zu beginnen."
            raise InputError(Fault(message, str(path))) from None

    def marks(self) -> dict[Subject, Mark]:
        return {mark.subject: mark for mark in self.work().marks}

    def items_of(self, line: Line) -> list[Item]:
        subjects = (Subject.of(entry, self.dossier.by_id) for entry in self.dossier.behind(line))
        return [self.dossier.items[subject] for subject in dict.fromkeys(subjects)]

    @cached_property
    def items(self) -> Mapping[Subject, Item]:
        """Those that enter a line."""
        return {item.subject: item for line in self.dossier.settlement.lines for item in self.items_of(line)}

    def mark(self, accepted: Mapping[Subject, Decimal], *, by: str, reason: str = "") -> None:
        """Accepts so much of each: all is a tick, nothing a strike."""
        by, reason = plain_line(by), plain_line(reason)
        if len(reason) > MAX_REASON:
            raise InputError(f"Der Grund ist länger als {MAX_REASON} Zeichen. Kürzen Sie ihn.")
        before, marks = self.marks(), []
        for subject, amount in accepted.items():
            claimed = self.items[subject].amount
            if amount != claimed and not 0 <= amount < claimed:
                limit = f"zwischen 0 und den abgerechneten {format_decimal(claimed)}"
                raise InputError(f"Die anerkannte Menge muss {limit} liegen." if claimed > 0 else _NO_QUANTITY)
            if amount != claimed and not reason:
                raise InputError("Kürzen und Streichen brauchen einen Grund.")
            # The reason of a cut that is taken back still stands in the form.
            withdrawn = amount == claimed and (old := before.get(subject)) and old.is_cut and old.reason == reason
            why = "" if withdrawn else reason
            marks.append(Mark(subject=subject, claimed=claimed, accepted=amount, reason=why, by=by, at=now()))
        self._store(marks, accepted)

    def unmark(self, subjects: Iterable[Subject]) -> None:
        self._store((), subjects)

    def lowered_to(self, line: Line, total: Decimal) -> dict[Subject, Decimal]:
        """What `mark` needs to bring a line down to `total`: the last papers give way first."""
        marks, items = self.marks(), self.items_of(line)
        standing = {i.subject: marks[i.subject].accepted if i.subject in marks else i.amount for i in items}
        excess = (before := sum(standing.values(), Decimal(0))) - total
        if not 0 <= total < before:
            raise InputError(f"Die Menge der Zeile muss zwischen 0 und den bisher {format_decimal(before)} liegen.")
        lowered = {}
        for subject, amount in reversed(standing.items()):
            if (part := min(amount, excess)) > 0:
                lowered[subject], excess = amount - part, excess - part
        return lowered

    def carry_over(self, earlier: "Inspection") -> None:
        """Every package is cumulative. A cut must not be lost in the next, and a tick need not be made again."""
        self._store(list(self._carried(earlier)), ())

    def _carried(self, earlier: "Inspection") -> Iterator[Mark]:
        for subject, mark in earlier.marks().items():
            before, item = earlier.items[subject], self.items.get(self.dossier.counting(subject))
            if not item:
                continue
            if mark.is_cut and item.amount > mark.accepted:
                yield replace(mark, subject=item.subject, claimed=item.amount)
            elif item.amount == mark.accepted and _days(item) == _days(before):
                yield replace(
                    mark, subject=item.subject, claimed=item.amount, reason="" if mark.is_cut else mark.reason
                )

    def use_indices(self, values: Sequence[IndexValue], name: str = "") -> None:
        """The client's own. Where they differ from the package's, the amount follows them."""
        series = {value.gp for value in self.dossier.used_indices}
        own = tuple(value for value in values if value.gp in series)
        if values and not any(check.own for check in check_indices(self.dossier.used_indices, own)):
            wanted = ", ".join(dict.fromkeys(_series_name(value) for value in self.dossier.used_indices))
            raise InputError(Fault(f"Die Datei enthält keinen der verwendeten Werte. Gebraucht wird: {wanted}.", name))
        with self._writing:
            self._write(replace(self.work(), indices=own))

    def result(self) -> Inspected:
        work = self.work()
        checks = tuple(check_indices(self.dossier.used_indices, work.indices)) if work.indices else ()
        order = {subject: place for place, subject in enumerate(self.items)}
        marks = tuple(sorted(work.marks, key=lambda mark: order[mark.subject]))
        return Inspected(
            claimed=self.claimed,
            checked=self._settled(tuple(mark for mark in marks if mark.is_cut), checks),
            sha256=self.sha256,
            differences=self.differences,
            marks=marks,
            items=len(self.items),
            indices=checks,
            reread=self.rereading.found(),
            scanned=len(self.rereading.papers),
        )

    def answer(self, by: str) -> ClientAnswer:
        if self.claimed.draft:
            raise InputError("Ein Entwurf ist keine Rechnung und lässt sich nicht beantworten.")
        result = self.result()
        return ClientAnswer(
            package=self.sha256,
            title=self.claimed.title,
            invoice_number=self.claimed.invoice_number,
            by=plain_line(by),
            at=now(),
            claimed=self.claimed.settlement.due,
            accepted=result.checked.settlement.due,
            cuts=result.cuts,
            indices=tuple(check.own for check in result.indices if check.own and check.differs),
        )

    def _settle(self, marks: tuple[Mark, ...], checks: tuple[IndexCheck, ...]) -> Dossier:
        dossier = self.dossier
        cuts = (Cut(title=dossier.title, mark=mark, subject=mark.subject, taken=True) for mark in marks)
        return recompute(
            replace(dossier, cuts=(*dossier.cuts, *cuts), indices=with_own_values(dossier.indices, checks))
        )

    def _store(self, marks: Iterable[Mark], instead_of: Iterable[Subject]) -> None:
        gone = set(instead_of)
        with self._writing:
            work = self.work()
            self._write(replace(work, marks=(*(old for old in work.marks if old.subject not in gone), *marks)))

    def _write(self, work: Work) -> None:
        write_atomically(self.folder / _WORK, to_json(Work, work).encode())


def _days(item: Item) -> set[object]:
    return {(entry.date, entry.installed_on) for entry in item.entries}


def _series_name(value: IndexValue) -> str:
    return f"GP {value.gp}" + (f" (Basis {value.base_year})" if value.base_year else "")
