"""What one file says, before it is joined to others."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import islice
from typing import TypeVar

from ...model.errors import Fault
from ...model.lv import LVItem
from ..faults import MAX_FAULTS, raise_faults
from .source import EXPORT_AGAIN, refusal
from .totals import Sum

T = TypeVar("T")

MAX_POSITIONS = 100_000


@dataclass(frozen=True, slots=True, eq=False)
class Listing:
    name: str
    phase: int | None
    items: tuple[LVItem, ...]
    groups: Sequence[Sum]  # for each item, the innermost sum that it belongs to
    markups: Sequence[tuple[Sum, Decimal]] = ()  # Zuschlagspositionen, which are in the sums but are no positions
    head: Mapping[str, str | None] = field(default_factory=dict)  # names of works and parties, by the key of [vertrag]


def checked_phase(text: str | None, name: str) -> int | None:
    """The Datenaustauschphase. A Zeitvertrag adds a letter: `83Z`."""
    if not (text := (text or "").strip().lstrip("DPXdpx")):
        return None
    if text[:2] == "31":
        message = "Das ist eine Mengenermittlung (X31), kein Leistungsverzeichnis. Sie gehört nach mengen/."
        raise refusal(message, name)
    if text[:2] not in {str(phase) for phase in range(80, 88)}:
        message = f"Die Datenaustauschphase „{text[:10]}“ ist kein Leistungsverzeichnis. Nehmen Sie 81 bis 86."
        raise refusal(message, name)
    return int(text[:2])


def collect_items(
    name: str, sources: Iterable[tuple[int | None, T]], to_item: Callable[[T], LVItem]
) -> tuple[LVItem, ...]:
    """`sources` are the file's positions, each with its line. All their faults are raised together."""
    sources = list(islice(sources, MAX_POSITIONS + 1))
    if len(sources) > MAX_POSITIONS:
        raise refusal("Die Datei hat mehr als 100.000 Positionen. Exportieren Sie nur das Los.", name)
    items, faults = {}, []
    for count, (line, source) in enumerate(sources, 1):
        try:
            item = to_item(source)
            if items.setdefault(item.oz, item) is not item:
                raise ValueError(f"Die OZ {item.oz} kommt zweimal vor.")
        except ValueError as error:
            faults.append(Fault(f"{error} {EXPORT_AGAIN}", name, f"Zeile {line}, {count}. Position"))
        if len(faults) > MAX_FAULTS:
            break
    raise_faults(faults)
    if not items:
        raise refusal("Die Datei enthält keine Position. Exportieren Sie das ganze Leistungsverzeichnis.", name)
    return tuple(items.values())


def priced(item: LVItem, total: Decimal | None, discount: Decimal | None) -> LVItem:
    """With its own discount in percent taken off. Some programs give a Pauschale only its Gesamtbetrag."""
    if item.unit_price is None:
        return replace(item, unit_price=total) if item.quantity == 1 and total else item
    if not discount or (total and total == item.total):  # then the price is stated after the discount
        return item
    return replace(item, unit_price=item.unit_price * (100 - discount) / 100)


@contextmanager
def reading_sums(name: str) -> Iterator[None]:
    """A Nachlass that cannot be read must not pass for none."""
    try:
        yield
    except ValueError as error:
        raise refusal(f"{error} {EXPORT_AGAIN}", name, "Summen") from None


def is_alternative(serial: str | None) -> bool:
    """Within a group of choices the Grundausführung has the number 0."""
    return bool((serial or "").strip("0 \n\t"))
