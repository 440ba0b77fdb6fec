"""Which Stoff a row of a claim means, and how much of it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import groupby

from ...model.claim import ClaimRow, likeness, stoffe_named
from ...model.contract import Contract, Stoff
from ...model.errors import InputError
from ...model.german import format_decimal
from ...model.month import Month
from ...model.oz import OZ
from ...model.quantity import conversion, is_known_unit, printed_unit
from ...model.rounding import rounded
from ...model.settlement import Line, Settlement
from ..amounts import product_in_cents

Key = tuple[str, OZ, Month]  # Stoff, position and month
NO_STOFF = "ohne Stoff"


class Assignment:
    """Gives rows under the contract's name of their Stoff and in its unit. `notes` says what it had to assume."""

    def __init__(self, contract: Contract, settlement: Settlement, prices: Mapping[Key, Line]) -> None:
        self._contract, self._prices = contract, prices
        self._proven = {
            (one.material, one.oz, one.month): one.quantity for one in (*settlement.lines, *settlement.waiting)
        }
        self.notes: list[str] = []

    def assigned(self, rows: Sequence[ClaimRow]) -> Iterator[ClaimRow]:
        for oz, grouped in groupby(sorted(rows, key=lambda row: row.oz), key=lambda row: row.oz):
            own, listed = list(grouped), [stoff for stoff in self._contract.stoffe if oz in stoff.faktoren]
            names = {row.material for row in own if row.material}
            meant = {name: self._by_name(name, oz, listed, names) for name in names}
            groups: dict[tuple[object, ...], tuple[list[Stoff], list[ClaimRow]]] = {}
            narrowed = [self._narrowed(row, meant[row.material] if row.material else listed) for row in own]
            single = {(row.month, one[0].name) for row, one in zip(own, narrowed, strict=True) if len(one) == 1}
            for row, possible in zip(own, narrowed, strict=True):
                # A row for all is not for a Stoff that has a row of its own.
                stoffe = [stoff for stoff in possible if (row.month, stoff.name) not in single] or possible
                groups.setdefault((row.unit, *(stoff.name for stoff in stoffe)), (stoffe, []))[1].append(row)
            for stoffe, alike in groups.values():
                yield from self._converted(alike, stoffe)

    def _by_name(self, name: str, oz: OZ, listed: list[Stoff], names: set[str]) -> list[Stoff]:
        """An unknown name means the position's Stoff, unless other rows name that one."""
        if fitting := stoffe_named(name, listed):
            return fitting
        free = [stoff for stoff in listed if not any(likeness(other, stoff) for other in names)]
        if stoffe_named(name, self._contract.stoffe) or not free:
            return []
        self.notes.append(f"„{name}“ bei OZ {oz} ist als {' oder '.join(stoff.name for stoff in free)} gelesen.")
        return free

    def _narrowed(self, row: ClaimRow, stoffe: list[Stoff]) -> list[Stoff]:
        """Of several Stoffe a price, an index, the unit or the very quantity tells one. Else all are meant."""
        if len(stoffe) < 2:
            return stoffe
        priced = [(stoff, line) for stoff in stoffe if (line := self._prices.get((stoff.name, row.oz, row.month)))]
        if priced and (stated := row.basiswert_2 or row.basiswert_3):
            return [min(priced, key=lambda pair: _distance(stated, pair[1].basiswert_2))[0]]
        if priced and (index := row.index):
            return [min(priced, key=lambda pair: _distance(index, pair[1].index.value))[0]]
        if row.unit and not conversion(row.unit, self._contract.by_oz[row.oz].einheit):
            stoffe = [stoff for stoff in stoffe if conversion(row.unit, stoff.einheit)] or stoffe
        exact = [stoff for stoff in stoffe if self._proven.get((stoff.name, row.oz, row.month)) == row.quantity]
        return [stoff for stoff in exact if stoff.faktoren[row.oz] != 1][:1] or stoffe

    def _converted(self, rows: list[ClaimRow], stoffe: list[Stoff]) -> Iterator[ClaimRow]:
        if not stoffe:
            yield from (replace(row, material=row.material or NO_STOFF) for row in rows)
        elif len(stoffe) == 1:
            factor = self._factor(rows, stoffe[0])
            yield from (_as(row, stoffe[0], factor) for row in rows)
        else:
            self.notes.append(f"Die Mengen der OZ {rows[0].oz} nennen keinen Stoff und gelten für alle ihre Stoffe.")
            for row in rows:
                yield from self._for_each(row, stoffe)

    def _for_each(self, row: ClaimRow, stoffe: list[Stoff]) -> list[ClaimRow]:
        """The position's quantity. Of one amount for all, the first Stoff gets what the others do not explain."""
        size = conversion(row.unit or "", self._contract.by_oz[row.oz].einheit) or Decimal(1)
        first, *others = (_as(row, stoff, size * stoff.faktoren[row.oz]) for stoff in stoffe)
        if row.amount is None:
            return [first, *others]
        shares = [replace(other, amount=self._worth(other)) for other in others]
        return [replace(first, amount=row.amount - sum(share.amount or 0 for share in shares)), *shares]

    def _worth(self, row: ClaimRow) -> Decimal:
        line = self._prices.get((row.material or "", row.oz, row.month))
        return product_in_cents(line.basiswert_3 - line.basiswert_2, rounded(row.quantity, 3)) if line else Decimal(0)

    def _factor(self, rows: list[ClaimRow], stoff: Stoff) -> Decimal:
        """The quantity may be the Stoff's or the position's. Where the unit does not tell, the nearer reading holds."""
        oz, unit = rows[0].oz, rows[0].unit if rows[0].unit and is_known_unit(rows[0].unit) else None
        position, faktor = self._contract.by_oz[oz], stoff.faktoren[oz]
        of_stoff, of_position = (
            conversion(unit, own) if unit else Decimal(1) for own in (stoff.einheit, position.einheit)
        )
        readings = list(dict.fromkeys(filter(None, (of_stoff, of_position and of_position * faktor))))
        if not readings:
            raise InputError(
                f"Die Forderung nennt zur OZ {oz} die Einheit {printed_unit(unit or '')}; der Vertrag rechnet dort in "
                f"{printed_unit(stoff.einheit)}. Berichtigen Sie in einer Kopie Einheit oder OZ."
            )
        claimed = abs(sum(row.quantity for row in rows))
        proven = abs(sum(self._proven.get((stoff.name, oz, month), 0) for month in {row.month for row in rows}))
        factor = min(readings, key=lambda one: _distance(claimed * one, Decimal(proven)))
        if factor != of_stoff:
            self.notes.append(
                f"Die Mengen der OZ {oz} sind als die der Position gelesen und mit dem Faktor "
                f"{format_decimal(faktor)} auf {stoff.name} umgerechnet."
            )
        return factor


def _as(row: ClaimRow, stoff: Stoff, factor: Decimal) -> ClaimRow:
    return replace(row, material=stoff.name, unit=stoff.einheit, quantity=row.quantity * factor)


def _distance(one: Decimal, other: Decimal) -> Decimal:
    """As a ratio, so that twice as much is as far as half as much."""
    return max(one / other, other / one) if one > 0 and other > 0 else Decimal("Infinity")
