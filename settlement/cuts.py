"""What a client's cuts take off the quantities."""

from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from ..model.cuts import Cut, Subject
from ..model.entry import Entry


@dataclass(frozen=True, slots=True)
class Item:
    """What can be ticked or cut: the entries of one subject."""

    subject: Subject
    entries: tuple[Entry, ...]

    @property
    def amount(self) -> Decimal:
        return sum((entry.amount for entry in self.entries), Decimal(0))

    @property
    def documents(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(entry.document for entry in self.entries))


def entries_to_items(entries: Iterable[Entry], papers: Container[str]) -> dict[Subject, Item]:
    grouped: dict[Subject, list[Entry]] = {}
    for entry in entries:
        grouped.setdefault(Subject.of(entry, papers), []).append(entry)
    return {subject: Item(subject, tuple(own)) for subject, own in grouped.items()}


def deductions(entries: Iterable[Entry], papers: Container[str], cuts: Sequence[Cut]) -> tuple[Entry, ...]:
    """A negative entry for each cut that is taken over.

    It goes no lower than what the client accepted, so a paper that has also been corrected or rejected is not
    deducted twice.
    """
    taken = [cut for cut in cuts if cut.taken]
    items = entries_to_items(entries, papers) if taken else {}
    left: dict[Subject, Decimal] = {}
    found = []
    for cut in taken:
        if item := items.get(cut.subject):
            counts = left.get(cut.subject, item.amount)
            if (amount := min(cut.mark.claimed, counts) - cut.mark.accepted) > 0:
                left[cut.subject] = counts - amount
                found.append(replace(item.entries[0], amount=-amount))
    return tuple(found)
