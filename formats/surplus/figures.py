"""Further columns of figures. Most cannot be the quantity, or agree with it; any other is a second reading."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import combinations, pairwise
from math import prod
from typing import NamedTuple

from ...model.quantity import is_known_unit
from ...model.question import Choice
from ..tables.cells import as_text
from ..tables.number_cells import Measure
from .survey import Field, Survey

Values = Mapping[int, Decimal]
Figures = Mapping[Field, Mapping[int, Measure]]

RUNNING_TOTAL = "laufende Summe der Menge"

_ROUNDING = Decimal("0.0051")  # a column may show two places of what another has exactly
_PRODUCT_SLACK = Decimal("0.005")  # share by which a product of rounded factors may be off
_NEAR = 2  # times; a cut or a second count of the same work lies within, a price or another unit mostly beyond
_LOAD_TONNES = (5, 32)  # what one lorry carries
_MOST_FACTORS = 6  # columns that are tried as the factors of the quantity
_MARKS = ("cancelled", "reversal", "status", "sign", "scale", "reference")


@dataclass(frozen=True, slots=True)
class Amounts:
    """The quantities that could move an amount."""

    main: Field
    values: Values
    runs: Sequence[Sequence[int]]  # the rows of each position, by date
    convert: Callable[[int, Measure], Decimal | None]  # to the unit of a row's value; None if it is of another kind
    tonnes: Callable[[int], Decimal | None]


class _Reading(NamedTuple):
    field: Field
    key: str
    text: str
    values: Values


def chosen_amounts(survey: Survey, amounts: Amounts) -> dict[int, Decimal | None]:
    """The rows whose quantity is another than that in the main column; None while it is in doubt."""
    fields = [
        one
        for one in survey.extras
        if not one.role and (one.says("menge") or not any(map(one.says, _MARKS))) and one.measures
    ]
    figures = {one: {at: m for at in amounts.values if (m := one.measures.get(one.cells[at]))} for one in fields}
    readings: list[_Reading] = []
    for field in fields:
        for reading in _readings(field, figures, amounts):
            changed = {at: value for at, value in reading.values.items() if not _equal(value, amounts.values[at])}
            if changed and all(changed != other.values for other in readings):
                readings.append(reading._replace(key=f"{reading.key}-{field.letter}", values=changed))
                field.role = "zweite Lesart der Menge"
    if not readings:
        return {}
    disputed, main = sorted({at for reading in readings for at in reading.values}), amounts.main
    first, rivals = disputed[0], list(dict.fromkeys(reading.field for reading in readings))
    example = ", ".join(f"{one.label} {as_text(one.cells[first]) or 'leer'}" for one in (main, *rivals))
    text = f"Mehr als eine Spalte kann die Menge bestimmen. In Zeile {survey.rows[first].line} etwa steht: {example}."
    choices = [Choice(key=f"column-{main.letter}", text=f"Es zählt die Spalte {main.label}, wie sie dasteht")]
    choices += [Choice(key=reading.key, text=reading.text) for reading in readings]
    key = survey.ask("quantity_column", " ".join(choice.key for choice in choices), disputed, text, *choices)
    if key is None:
        return dict.fromkeys(disputed)
    for reading in readings:
        reading.field.role = "zählt laut Antwort nicht"
    for reading in readings:
        if reading.key == key:
            reading.field.role = reading.text
            return dict(reading.values)
    return {}


def _equal(one: Decimal, other: Decimal | int) -> bool:
    return abs(one - other) <= _ROUNDING


def _readings(field: Field, figures: Figures, amounts: Amounts) -> Iterator[_Reading]:
    own, counts = amounts.values, f"Es zählt {amounts.main.label}"
    if is_money(field) or field.says("not_built") or not figures[field]:
        return
    if field.says("multiplier") and not field.says("menge"):
        if factors := _factors(field, figures, amounts):
            yield _Reading(
                field, "times", f"{counts} mal {field.label}", {at: own[at] * by for at, by in factors.items()}
            )
        return
    values = _converted(figures[field], amounts)
    if not values or (field.says("harmless") and not (field.says("menge") or field.says("deduction"))):
        return
    others = [found for one in figures if one is not field and (found := _converted(figures[one], amounts))]
    instead = _Reading(field, "column", f"Es zählt die Spalte {field.label}, wo sie gefüllt ist", values)
    plus = _Reading(field, "plus", f"{counts} zuzüglich {field.label}", {at: own[at] + v for at, v in values.items()})
    minus = _Reading(
        field, "minus", f"{counts} abzüglich {field.label}", {at: own[at] - abs(v) for at, v in values.items()}
    )
    totalling = field.says("total") or field.says("so_far")
    if field.says("deduction"):
        if not any(_holds(gross, lambda at: own[at] + abs(values.get(at, 0))) for gross in others):
            yield minus
    elif _is_running_total(values, amounts) and (totalling or len(values) > len(amounts.runs)):
        field.role = RUNNING_TOTAL
    elif field.says("so_far"):
        billed = all(value in (0, own[at]) for at, value in values.items())
        if not billed and not any(_holds(total, lambda at: values.get(at, 0) + own[at]) for total in others):
            yield minus
    elif field.says("part"):  # perhaps somebody else's
        yield from (minus,) if not _holds(values, own.__getitem__) else ()
    elif field.says("addition"):
        if not any(_holds(before, lambda at: own[at] - values.get(at, 0)) for before in others):
            yield from (plus, instead)
    elif _could_be_the_quantity(field, values, others, amounts) and not _holds(values, own.__getitem__):
        yield from (instead,) if totalling or field.says("revised") else (instead, plus)


def is_money(field: Field) -> bool:
    return field.says("money") or any(one.unit in ("€", "eur", "euro") for one in field.measures.values())


def _converted(measures: Mapping[int, Measure], amounts: Amounts) -> Values:
    return {at: value for at, one in measures.items() if (value := amounts.convert(at, one)) is not None}


def _holds(values: Values, expected: Callable[[int], Decimal | int]) -> bool:
    return all(_equal(value, expected(at)) for at, value in values.items())


def _is_near(values: Values, own: Values) -> bool:
    near = sum(
        abs(own[at]) <= abs(value) * _NEAR and abs(value) <= abs(own[at]) * _NEAR for at, value in values.items()
    )
    return 2 * near > len(values)


def _is_running_total(values: Values, amounts: Amounts) -> bool:
    """With each row's own quantity, or up to the row before."""
    own, runs = amounts.values, [[at for at in run if at in values] for run in amounts.runs]
    steps = [(values[after] - values[before], before, after) for run in runs for before, after in pairwise(run)]
    including = all(_equal(step, own[after]) for step, _, after in steps)
    excluding = all(_equal(step, own[before]) for step, before, _ in steps)
    if not steps:
        return False
    return (including and all(values[run[0]] >= own[run[0]] for run in runs if run)) or excluding


def _could_be_the_quantity(field: Field, values: Values, others: Sequence[Values], amounts: Amounts) -> bool:
    own = amounts.values
    if field.says("total"):
        added = any(_holds(values, lambda at, before=before: before.get(at, 0) + own[at]) for before in others)
        priced = any(_holds(values, lambda at, price=price: price.get(at, 0) * own[at]) for price in others)
        alone = all(len(run) == 1 for run in amounts.runs) and all(value >= own[at] for at, value in values.items())
        return not (added or priced or alone) and (field.says("quantity") or _is_near(values, own))
    if field.says("quantity") or is_known_unit(field.heading):
        return True
    steps = [(own[after] - own[before], after) for run in amounts.runs for before, after in pairwise(run)]
    grows_by = bool(steps) and all(step and _equal(step, values.get(at, Decimal(0))) for step, at in steps)
    return grows_by or _is_near(values, own)


def _factors(field: Field, figures: Figures, amounts: Amounts) -> Values | None:
    """None where the quantity is the product already, or the count is of something else."""
    share = "%" in field.heading or "prozent" in field.heading.lower()
    factors = {at: one.amount / (100 if share else 1) for at, one in figures[field].items()}
    if field.says("harmless") and not share:
        return None
    tonnes = [(amounts.tonnes(at) or 0, factor) for at, factor in factors.items() if factor > 1]
    lightest, heaviest = _LOAD_TONNES
    loads = all(max(lightest * count, heaviest) < mass <= heaviest * count for mass, count in tonnes)
    if tonnes and loads and field.says("lorries"):
        return None  # the lorries that brought it
    others = [{at: m.amount for at, m in measures.items()} for one, measures in figures.items() if one is not field]
    own = {at: stated.amount for at in factors if (stated := amounts.main.measures.get(amounts.main.cells[at]))}
    for size in range(1, len(others[:_MOST_FACTORS]) + 1):
        for chosen in combinations(others[:_MOST_FACTORS], size):
            products = ((factors[at] * prod(one.get(at, 1) for one in chosen), value) for at, value in own.items())
            if all(abs(product - value) <= abs(value) * _PRODUCT_SLACK for product, value in products):
                return None
    converts = any(
        not _converted(measures, amounts)
        and all(at in measures and _equal(measures[at].amount, value * factors[at]) for at, value in own.items())
        for measures in figures.values()
    )
    return None if converts else factors
