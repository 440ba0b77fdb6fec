"""The Mengenbilanz, arranged for the page and the report: by position, then by month."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby

from ..model.contract import Contract, Position
from ..model.month import Month
from ..model.source import BalanceRow


@dataclass(frozen=True, slots=True)
class MonthBalance:
    month: Month
    rows: Sequence[BalanceRow]

    @property
    def counted(self) -> Decimal:
        return sum((row.counted for row in self.rows), Decimal(0))


@dataclass(frozen=True, slots=True)
class PositionBalance:
    position: Position
    months: Sequence[MonthBalance]

    @property
    def counted(self) -> Decimal:
        return sum((month.counted for month in self.months), Decimal(0))


def by_position(rows: Iterable[BalanceRow], contract: Contract) -> list[PositionBalance]:
    """`rows` come in the order of OZ and month."""
    return [
        PositionBalance(
            contract.by_oz[oz],
            [MonthBalance(month, list(each)) for month, each in groupby(own, key=lambda row: row.month)],
        )
        for oz, own in groupby(rows, key=lambda row: row.oz)
    ]
