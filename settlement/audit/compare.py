"""Claimed against proven, joined by Stoff, OZ and month."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from typing import Any

import pandas as pd

from ...model.claim import Audit, AuditLine, Claim, ClaimRow, Difference
from ...model.contract import Contract
from ...model.entry import Entry
from ...model.index import IndexValue
from ...model.rounding import rounded, to_cents
from ...model.settlement import Basis, Line, Settlement
from ..amounts import ZERO
from ..series import exact
from ..settle import settle
from .assign import Assignment, Key
from .causes import Causes

_KEY = ["material", "oz", "month"]
# A line's amount goes from proven to claimed in this order, one of the claim's values at a time.
_STEPS: tuple[str, ...] = ("quantity", "basiswert_2", "index", "basiswert_3", "amount")
_STATED = _STEPS[1:]
_NO_QUANTITY = Decimal("0.000")


def audit(
    claim: Claim, contract: Contract, settlement: Settlement, indices: Sequence[IndexValue], in_review: Iterable[Entry]
) -> Audit:
    """`settlement` is made from the papers alone: no quantity of the claim enters it."""
    empty = _settled_empty(claim, contract, indices)
    prices = {(line.material, line.oz, line.month): line for line in (*empty.lines, *settlement.lines)}
    assignment = Assignment(contract, settlement, prices)
    claimed = _claimed_frame(assignment.assigned(claim.rows), prices, empty.bases, contract)
    joined = claimed.merge(_proven_frame(settlement), on=_KEY, how="outer", indicator="side", validate="one_to_one")
    for column, nothing in {"quantity": _NO_QUANTITY, "proven_quantity": _NO_QUANTITY, "proven": ZERO}.items():
        joined[column] = joined[column].where(joined[column].notna(), nothing)
    excess: Any = joined.assign(excess=joined["quantity"] - joined["proven_quantity"]).groupby(_KEY[:2])["excess"].sum()
    causes = Causes(contract, indices, list(in_review), excess.to_dict())
    states_amounts = any(row.amount is not None for row in claim.rows)
    lines = [_line(row, prices, causes, states_amounts) for row in joined.to_dict("records")]
    notes = (*claim.notes, *dict.fromkeys(assignment.notes))
    return Audit(file=claim.file, lines=tuple(lines), settlement=settlement, notes=notes)


def _settled_empty(claim: Claim, contract: Contract, indices: Sequence[IndexValue]) -> Settlement:
    """The Basiswerte of every claimed month, also where nothing is proven: lines for a quantity of 0."""
    places = {(row.oz, row.month) for row in claim.rows if row.oz in contract.by_oz}
    nothing = [Entry(oz=oz, date=month.last_day, amount=Decimal(0), document="") for oz, month in places]
    return settle(contract, nothing, indices)


def _claimed_frame(
    rows: Iterable[ClaimRow], prices: Mapping[Key, Line], bases: Iterable[Basis], contract: Contract
) -> pd.DataFrame:
    """A row for each line, however many the claim has for it. Columns hold Decimals, never floats."""
    places = {stoff.name: stoff.nachkommastellen for stoff in contract.stoffe}
    by_name, records = {basis.material: basis for basis in bases}, []
    for row in rows:
        line = prices.get((row.material or "", row.oz, row.month))
        stated = {name: () if (value := getattr(row, name)) is None else (value,) for name in _STATED}
        margins = _margins(row, line, by_name.get(row.material or ""), places.get(row.material or "", 2))
        key = {"material": row.material, "oz": row.oz, "month": row.month, "unit": row.unit or ""}
        steps = {f"after_{name}": row.quantity * margin for name, margin in zip(_STEPS, margins, strict=False)}
        last = steps["after_basiswert_3"] if row.amount is None else row.amount
        records.append(key | {"quantity": row.quantity} | stated | steps | {"after_amount": last})
    frame = pd.DataFrame(records, dtype=object)
    sums = dict.fromkeys(frame.columns.drop([*_KEY, "unit"]), "sum")
    return pd.DataFrame(frame.groupby(_KEY, as_index=False).agg({"unit": "first", **sums}))


def _margins(row: ClaimRow, line: Line | None, basis: Basis | None, places: int) -> tuple[Decimal, ...]:
    """Basiswert 3 − Basiswert 2: as proven, then with the claim's Basiswert 2, its index, and its Basiswert 3."""
    if not line or not basis:
        return (row.basiswert_3 - row.basiswert_2 if row.basiswert_3 and row.basiswert_2 else ZERO,) * 4
    second = row.basiswert_2 or line.basiswert_2
    index = Fraction(row.index) if row.index and row.index != line.index.value else exact(line.index)
    thirds = [
        rounded(Fraction(second) * one / exact(basis.reference_index), places) for one in (exact(line.index), index)
    ]
    if row.basiswert_3 == line.basiswert_3:  # then nothing was carried forward from a wrong value
        thirds = [line.basiswert_3] * 2
    return (line.basiswert_3 - line.basiswert_2, *(one - second for one in (*thirds, row.basiswert_3 or thirds[1])))


def _proven_frame(settlement: Settlement) -> pd.DataFrame:
    """A quantity that waits for its index is proven, and worth nothing yet."""
    rows = [
        (one.material, one.oz, one.month, one.unit, one.quantity, one.amount if isinstance(one, Line) else ZERO)
        for one in (*settlement.lines, *settlement.waiting)
    ]
    return pd.DataFrame(rows, columns=pd.Index([*_KEY, "proven_unit", "proven_quantity", "proven"]), dtype=object)


def _line(row: Mapping[Any, Any], prices: Mapping[Key, Line], causes: Causes, states_amounts: bool) -> AuditLine:
    is_claimed = row["side"] != "right_only"
    quantity = rounded(row["quantity"], 3)
    # The clause rounds a quantity to three places before it is used; so an equal quantity has an equal amount.
    scale = Fraction(quantity) / Fraction(row["quantity"]) if row["quantity"] else Fraction(1)
    amounts = [to_cents(Fraction(row[f"after_{name}"]) * scale) if is_claimed else ZERO for name in _STEPS]
    amounts[-1] = to_cents(row["after_amount"]) if is_claimed and row["amount"] else amounts[-2]
    line = AuditLine(
        material=row["material"],
        oz=row["oz"],
        month=row["month"],
        unit=row["unit"] if is_claimed else row["proven_unit"],
        claimed_quantity=quantity,
        proven_quantity=row["proven_quantity"],
        claimed=amounts[-1],
        proven=row["proven"],
        differences=(),
    )
    stated = {name: row[name] if is_claimed else () for name in _STATED}
    price = prices.get((line.material, line.oz, line.month))
    found = list(_differing(line, price, stated, states_amounts))
    euros = dict(zip(_STEPS, (after - before for before, after in pairwise([line.proven, *amounts])), strict=True))
    if not price and found:  # without Basiswerte of ours, the first difference stands for the whole line
        euros = dict.fromkeys(_STEPS, ZERO) | {found[0][0]: line.claimed - line.proven}
    elif found:  # equal values leave no share, or only cents from rounding
        euros[found[-1][0]] += line.claimed - line.proven - sum(euros[name] for name, _, _ in found)
    differences = (
        Difference(field=name, claimed=one, proven=other, euros=euros[name], cause="") for name, one, other in found
    )
    return replace(line, differences=tuple(causes.explained(line, price, list(differences))))


def _differing(
    line: AuditLine, price: Line | None, stated: Mapping[str, Sequence[Decimal]], states_amounts: bool
) -> Iterator[tuple[str, Decimal, Decimal]]:
    """Only what the claim states can differ. Of several rows for one line, the first that does is named."""
    if line.claimed_quantity != line.proven_quantity:
        yield "quantity", line.claimed_quantity, line.proven_quantity
    right = (
        {"basiswert_2": price.basiswert_2, "index": price.index.value, "basiswert_3": price.basiswert_3}
        if price
        else {}
    )
    for name, proven in right.items():
        wrong = [value for value in stated[name] if (rounded(value, 4) if name == "index" else value) != proven]
        yield from ((name, value, proven) for value in wrong[:1])
    unexplained = not price and line.claimed_quantity == line.proven_quantity
    if line.claimed != line.proven and (states_amounts or unexplained):
        yield "amount", line.claimed, line.proven
