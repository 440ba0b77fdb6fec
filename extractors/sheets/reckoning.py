"""Rows whose figures make a sum or a product: bisher + neu = gesamt, Länge × Breite.

Arithmetic only chooses among figures and readings. It never changes a digit.
"""

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from itertools import permutations

from ..layout.draft import Draft
from ..layout.values import FIGURE, figure_to_decimal
from .columns import Figure

_TOLERANCE = Decimal("0.01")  # of a product; its dimensions are rounded, or are means
_LAST_PLACE = Decimal("0.001")
_LENGTHS_IN = {"m2": 2, "m3": 3}
_PRODUCT = re.compile(r"(?<![\d,.+])\d[\d.]*,\d+ ?m?(?: ?[x×*·] ?\d[\d.]*(?:,\d+)? ?m?)+$")


def newly_measured(figures: Sequence[Figure], draft: Draft) -> Figure | None:
    """What this sheet adds, where the row also states what was measured before. None in any other row."""
    new, prior, total = ([one for one in figures if one.role == role] for role in ("new", "prior", "total"))
    if not prior and not (new and total):
        parts = [one.value for one in figures if one.head and not one.role and one.value]
        if total and total[0].head and any(a + b == total[0].value for a, b in permutations(parts, 2)):
            draft.doubt("lines", "a sum of columns, one of which may be billed already", lasting=True)
        return None
    if difference_of(figures) == 0:
        return total[0]
    unnamed = [
        one
        for one in figures
        if one.role == "result" or (not one.role and (not one.head or "amount" in one.head.fields))
    ]
    for added, whole in permutations((*new, *total, *unnamed), 2):
        if added not in total and whole not in new and any(old.value + added.value == whole.value for old in prior):
            return added
    # In a position's first sheet nothing stands under "bisher".
    adds_up = not total or (not prior and [one.value for one in new] == [one.value for one in total])
    if len(new) != 1 or not (
        adds_up or (not prior and new[0].head and new[0].head.role and new[0].value < total[0].value)
    ):
        draft.doubt("lines", "bisher, neu and gesamt do not add up", lasting=True)
    return next(iter((*new, *unnamed, *total)), None)


def difference_of(figures: Sequence[Figure]) -> Decimal | None:
    """Gesamt less bisher, where the row states no other quantity."""
    quantities = [one for one in figures if one.role not in ("length", "factor")]
    values = {one.role: one.value for one in quantities}
    return values["total"] - values["prior"] if len(quantities) == 2 and values.keys() == {"prior", "total"} else None


def after_deduction(figures: Sequence[Figure], draft: Draft) -> Figure | None:
    """Under a head "Abzug": what is left, if the row states it. A lone deduction is left to its sign."""
    deducted = [one for one in figures if one.role == "deduction" and one.head and one.value]
    rest = [one for one in figures if one.role in (None, "total", "new", "result")]
    for gross, net in permutations(rest, 2):
        if deducted and gross.value - abs(deducted[0].value) == net.value:
            return net
    quantities = [one for one in rest if one.head and one.head.fields & {"amount", "total"}]
    if deducted and quantities and not _is_net(quantities[-1].value, deducted[0].value, figures):
        draft.doubt("lines", "a deduction that may be taken off already", lasting=True)
    return deducted[0] if deducted and not quantities else None


def _is_net(quantity: Decimal, deducted: Decimal, figures: Sequence[Figure]) -> bool:
    return product_of(figures) is not None and product_of(figures) == quantity + abs(deducted)


def dimensions_of(figures: Sequence[Figure]) -> list[Figure]:
    found = [one for one in figures if one.role in ("length", "factor")]
    return found if sum(one.role == "length" for one in found) > 1 else []


def bare_product(text: str) -> str | None:
    """ "500,00 x 8,00" with no result after it."""
    match = _PRODUCT.search(text)
    return match[0] if match else None


def worked_out(figure: str, calculation: str | None) -> Decimal | None:
    """ "221.375" beside "38,50 × 5,75" has lost the tail of its comma, and nothing else."""
    if not (calculation and re.fullmatch(r"\d{1,3}\.\d{3}", figure) and _PRODUCT.fullmatch(calculation)):
        return None
    factors = (figure_to_decimal(factor)[0] or Decimal(0) for factor in re.findall(FIGURE, calculation))
    value = Decimal(figure)
    return value if abs(math.prod(factors, start=Decimal(1)) - value) <= _LAST_PLACE else None


def product_of(figures: Sequence[Figure], unit: str | None = None) -> Decimal | None:
    """Of the row's dimensions, if they are all in metres and as many as `unit` needs."""
    dimensions = dimensions_of(figures)
    lengths = [one for one in dimensions if one.role == "length"]
    texts = [line.text for one in lengths for line in (one.amount.span.line, *(one.head.lines if one.head else ()))]
    in_rows = all(one.amount.span.rect.in_row(dimensions[0].amount.span.rect) for one in dimensions)
    if not dimensions or not in_rows or any(re.search("cm|mm", text) for text in texts):
        return None
    if unit and _LENGTHS_IN.get(unit) != len(lengths):
        return None
    return math.prod((one.value for one in dimensions), start=Decimal(1))


def fits(quantity: Decimal, product: Decimal) -> bool:
    return abs(abs(quantity) - abs(product)) <= _TOLERANCE * abs(product)
