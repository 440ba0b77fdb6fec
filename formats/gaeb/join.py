"""Several files of one contract as one Leistungsverzeichnis."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from ...model.errors import Fault
from ...model.german import format_decimal
from ...model.lv import LV, LVItem, LVTotal
from ...model.oz import OZ
from ..faults import raise_faults
from .listing import Listing
from .totals import Sum, nachlass_percent, own_sums
from .values import one_line

_ESTIMATE, _TENDER, _BID, _AWARD = range(4)
_STAGES = {82: _ESTIMATE, 84: _BID, 85: _BID, 86: _AWARD, 87: _AWARD}
_FIGURES = {"quantity": "Menge", "unit_price": "Einheitspreis"}

# Programs round a position's discount and a group's at different steps, which moves a cent here and there.
_SAME_SUM_WITHIN = Decimal("0.10")  # euros

_Statement = tuple[Listing, LVItem]


def join_listings(listings: Sequence[Listing]) -> LV:
    """A position takes its Nachlass from the one file that gives its price, so it is never taken twice."""
    items, priced_by = _joined_items(listings)
    totals = []
    for listing in listings:
        own = [(items[item.oz], group) for item, group in zip(listing.items, listing.groups, strict=True)]
        whole = listing.groups[0].chain()[-1]
        free = not _agrees(whole, _sums(listing, own, False)) and _agrees(whole, _sums(listing, own, True))
        sums = _sums(listing, own, free)
        rates = {group: nachlass_percent(group, sums) for group in set(listing.groups)}
        for item, group in own:
            if priced_by[item.oz] is listing:
                items[item.oz] = replace(
                    item, nachlass_prozent=rates[group], free_quantity=item.free_quantity and not free
                )
        if whole.stated and all(priced_by[item.oz] is listing for item in listing.items if item.unit_price):
            unknown = any(item.quantity is None and item.unit_price and item.in_total for item, _ in own)
            ours = None if unknown or not any(item.unit_price for item, _ in own) else sums.get(whole, Decimal(0))
            totals.append(LVTotal(file=listing.name, stated=whole.stated, ours=ours, agrees=_agrees(whole, sums)))
    by_stage = sorted(listings, key=lambda listing: (_stage(listing), listing.name))
    head = {key: (text, one.name) for one in by_stage for key, said in one.head.items() if (text := one_line(said))}
    return LV([replace(item, in_total=_counts(item, False)) for item in items.values()], totals, head)


def _counts(item: LVItem, free_quantities: bool) -> bool:
    return item.in_total and (free_quantities or not item.free_quantity)


def _sums(listing: Listing, own: Sequence[tuple[LVItem, Sum]], free_quantities: bool) -> Mapping[Sum, Decimal]:
    amounts = ((group, item.total or Decimal(0)) for item, group in own if _counts(item, free_quantities))
    return own_sums([*amounts, *listing.markups])


def _agrees(whole: Sum, sums: Mapping[Sum, Decimal]) -> bool:
    """Some programs state the sum after the Nachlass."""
    ours, stated = sums.get(whole, Decimal(0)), whole.stated
    readings = (ours, whole.after_discount(ours)) if whole.percent or whole.amount else (ours,)
    return stated is not None and any(abs(reading - stated) <= _SAME_SUM_WITHIN for reading in readings)


def _joined_items(listings: Sequence[Listing]) -> tuple[dict[OZ, LVItem], dict[OZ, Listing]]:
    """The later stage of the award wins. Within one stage the files must agree, so their order is free."""
    if len(listings) == 1:
        items = {item.oz: item for item in listings[0].items}
        return items, dict.fromkeys(items, listings[0])
    stated: dict[OZ, list[_Statement]] = defaultdict(list)
    for listing in sorted(listings, key=lambda listing: (-_stage(listing), listing.name)):
        for item in listing.items:
            # What the client reckoned with before the tender is nobody's price.
            stated[item.oz].append((listing, replace(item, unit_price=None) if listing.phase == 82 else item))
    described = any(item.unit for listing in listings for item in listing.items)
    raise_faults([fault for oz in sorted(stated) for fault in _faults(stated[oz], described)])
    summed = [listing for listing in listings if any(group.is_stated for group in set(listing.groups))]
    priced_by = {oz: _priced_by(statements, summed) for oz, statements in stated.items()}
    return {oz: _joined([item for _, item in stated[oz]]) for oz in sorted(stated)}, priced_by


def _priced_by(statements: list[_Statement], summed: Sequence[Listing]) -> Listing:
    """An Auftrag that repeats the Angebot's price and states no sums leaves the Angebot's Nachlass standing."""
    price = next((item.unit_price for _, item in statements if item.unit_price is not None), None)
    files = [listing for listing, item in statements if item.unit_price == price]
    return next((listing for listing in files if listing in summed), files[0])


def _stage(listing: Listing) -> int:
    return _STAGES.get(listing.phase or 0, _TENDER)


def _faults(statements: list[_Statement], others_described: bool) -> Iterator[Fault]:
    listing, item = statements[0]
    priced_only = item.unit_price is not None and not any(other.unit or other.text for _, other in statements)
    if others_described and priced_only and len(statements) == 1:
        message = (
            "Diese OZ hat einen Preis, fehlt aber im Leistungsverzeichnis. "
            "Prüfen Sie, ob die Dateien zur selben Fassung derselben Ausschreibung gehören."
        )
        yield Fault(message, listing.name, f"OZ {item.oz}")
    for key, label in _FIGURES.items():
        figures = [(file, value) for file, other in statements if (value := getattr(other, key)) is not None]
        for file, value in figures[1:]:
            first_file, first = figures[0]
            if _stage(file) == _stage(first_file) and value != first:
                message = (
                    f"{label} ist hier {format_decimal(value)}, in {first_file.name} aber "
                    f"{format_decimal(first)}. Geben Sie nur die Datei an, die beauftragt wurde."
                )
                yield Fault(message, file.name, f"OZ {item.oz}")


def _joined(items: list[LVItem]) -> LVItem:
    def latest(key: str) -> Any:
        return next((value for item in items if (value := getattr(item, key)) is not None), None)

    # An Angebot does not repeat what kind a position is.
    describing = next((item for item in items if item.unit and item.text), items[-1])
    if items[0].rejected:
        describing = replace(describing, in_total=False, rejected=True)
    return replace(describing, **{key: latest(key) for key in ("text", "unit", *_FIGURES)})
