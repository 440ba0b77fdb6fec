"""Steps in an index series that no market makes: a lost comma, swapped digits, two base years in one series.

The limits come from Destatis's energy prices since 2010, the wildest series that it publishes. Diesel rose by 31 %
in a month, heating oil by 56 %; gas at the exchange fell by 45 %, and no producer price stood more than 52 %
beside both its neighbours.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise
from statistics import median

from ...model.contract import Stoff
from ...model.entry import Entry
from ...model.german import format_decimal
from ...model.index import IndexValue
from ...model.month import Month
from ...model.oz import OZ
from ...model.question import Figures
from ...model.settlement import UsedIndex
from ..basiswerte import index_months, stoff_indices
from ..quantities import settlement_day
from .doubt import Doubt, Mend, Slip, nearest_power_of_ten, plain

# Each is a ratio between neighbouring months, up or down.
_GROSS_STEP, _GROSS_SPIKE = Decimal("1.85"), Decimal("1.6")
_ODD_STEP, _ODD_SPIKE = Decimal("1.25"), Decimal("1.12")
_REBASED_FALL = Decimal("1.15")  # a new base starts again at 100, so rising prices show as a fall
_NEVER = Decimal(5)  # also over years, and in a download, which only an edit can spoil
_LEVELS = (30, 400)  # index points between which real series lie
_REBASED_WITH = Month(2024, 1)  # Destatis's first month on the base 2021


@dataclass(frozen=True, slots=True)
class _Curve:
    stoff: Stoff
    points: Sequence[UsedIndex]  # by month
    anchors: Sequence[Month]
    used: frozenset[Month]


def _curves(figures: Figures) -> Iterator[_Curve]:
    contract = figures.contract
    alike: dict[OZ, dict[object, Entry]] = {}
    for entry in figures.entries:
        alike.setdefault(entry.oz, {})[entry.date, entry.installed_on] = entry
    for stoff in contract.stoffe:
        known = stoff_indices(stoff, contract.klausel, figures.indices)
        if series := known.series:
            used = set(known.anchors)
            for oz in stoff.faktoren:
                for entry in alike.get(oz, {}).values():
                    used.update(index_months(contract.by_oz[oz], Month.of(settlement_day(entry, stoff.zeitpunkt))))
            points = [point for month in sorted({*series.own, *(series.newer or ())}) if (point := series.at(month))]
            yield _Curve(stoff, points, known.anchors, frozenset(used))


def _month(point: UsedIndex) -> Month:
    return point.published.month


def _is_typed(point: UsedIndex) -> bool:
    return not point.published.code.upper().startswith("GP")


def _months_between(one: UsedIndex, other: UsedIndex) -> int:
    first, second = _month(one), _month(other)
    return abs(12 * (first.year - second.year) + first.month - second.month)


def _exceeds(one: UsedIndex, other: UsedIndex, limit: Decimal) -> bool:
    """Prices wander, so over several months the limit grows with the root of their number."""
    ratio = max(one.value, other.value) / min(one.value, other.value)
    if ratio <= limit or ratio > _NEVER:
        return ratio > _NEVER
    return (_is_typed(one) or _is_typed(other)) and ratio > limit ** Decimal(_months_between(one, other)).sqrt()


def _spikes(points: Sequence[UsedIndex], limit: Decimal) -> Iterator[tuple[UsedIndex, UsedIndex, UsedIndex]]:
    for before, point, after in zip(points, points[1:], points[2:], strict=False):
        turns = (point.value > before.value) == (point.value > after.value)
        if turns and _exceeds(point, before, limit) and _exceeds(point, after, limit):
            yield before, point, after


def _levels(points: Sequence[UsedIndex]) -> list[list[UsedIndex]]:
    """The values in groups within which no step is gross; the likeliest to be the true series first."""
    spikes = [point for before, point, after in _spikes(points, _GROSS_SPIKE) if not _exceeds(before, after, _ODD_STEP)]
    levels: list[list[UsedIndex]] = []
    for point in (point for point in points if point not in spikes):
        level = next((one for one in levels if any(not _exceeds(point, last, _GROSS_STEP) for last in one[-2:])), [])
        levels = [[*level, point], *(one for one in levels if one is not level)]

    def unlikelihood(level: list[UsedIndex]) -> tuple[bool, int, Decimal]:
        middle = median(point.value for point in level)
        return not _LEVELS[0] <= middle <= _LEVELS[1], -len(level), abs(middle - 100)

    return sorted([*levels, *([spike] for spike in spikes)], key=unlikelihood)


def index_doubts(figures: Figures) -> Iterator[Doubt]:
    for curve in _curves(figures):
        sound, *others = levels = _levels(curve.points)
        if sum(any(_month(point) in curve.used for point in level) for level in levels) > 1:
            for level in others:
                if used := [point for point in level if _month(point) in curve.used]:
                    yield _out_of_step(curve, level, used, sound)
        for before, after in pairwise(sound):
            if min(curve.used) <= _month(before) < max(curve.used) and _looks_rebased(before, after, figures.indices):
                yield _rebased(curve, before, after)


def _scaled(points: Sequence[UsedIndex], factor: Decimal) -> Mend:
    wrong = {(point.published.gp, _month(point), point.published.value) for point in points}

    def mend(figures: Figures) -> Figures:
        values = [
            replace(v, value=v.value * factor) if (v.gp, v.month, v.value) in wrong else v for v in figures.indices
        ]
        return replace(figures, indices=values)

    return mend


def _shown(point: UsedIndex) -> str:
    return f"{format_decimal(point.published.value)} für {_month(point).german}"


def _out_of_step(
    curve: _Curve, level: Sequence[UsedIndex], used: Sequence[UsedIndex], sound: Sequence[UsedIndex]
) -> Doubt:
    point, stoff, months = used[0], curve.stoff, {_month(one) for one in level}
    near = min(sound, key=lambda other: _months_between(point, other))
    factor = nearest_power_of_ten(near.value / point.value)
    if not 1 / _GROSS_SPIKE < point.value * factor / near.value < _GROSS_SPIKE:
        factor = near.value / point.value
    more = f" Ebenso liegen {', '.join(_month(one).german for one in used[1:])}." if used[1:] else ""
    everything = not months.isdisjoint(curve.anchors)
    return Doubt(
        topic="index_step",
        subject=f"{point.published.gp} {[(str(_month(one)), plain(one.published.value)) for one in level[:1]]}",
        file=point.published.source,
        place=f"GP {point.published.gp}, {_month(point).german}",
        text=f"Der Index steht mit {_shown(point)} neben {_shown(near)}. So springt kein Markt.{more}",
        slips=(
            Slip(
                "slip",
                f"Der Wert ist vertippt und liegt bei {format_decimal(point.published.value * factor, 1)}",
                _scaled(level, factor),
                "Berichtigen Sie den Wert in der Datei.",
            ),
        ),
        right=f"{format_decimal(point.published.value)} ist der veröffentlichte Wert",
        holds=lambda e: (
            e.oz in stoff.faktoren and (everything or Month.of(settlement_day(e, stoff.zeitpunkt)) in months)
        ),
    )


def _looks_rebased(before: UsedIndex, after: UsedIndex, indices: Sequence[IndexValue]) -> bool:
    """A fall where one file without a base year ends and the next begins, or where Destatis changed its base."""
    old, new = before.published, after.published
    if (
        old.base_year
        or new.base_year
        or after.link_own
        or new.value > old.value
        or not _exceeds(before, after, _REBASED_FALL)
    ):
        return False
    months = [{v.month for v in indices if (v.gp, v.source) == (one.gp, one.source)} for one in (old, new)]
    return months[0].isdisjoint(months[1]) or old.month < _REBASED_WITH <= new.month


def _rebased(curve: _Curve, before: UsedIndex, after: UsedIndex) -> Doubt:
    stoff, seam = curve.stoff, _month(after)
    sides = {anchor >= seam for anchor in curve.anchors}
    return Doubt(
        topic="index_base",
        subject=f"{stoff.gp} {_shown(before)} {_shown(after)}",
        file=after.published.source,
        place=f"GP {stoff.gp}, {seam.german}",
        text=(
            f"Der Index fällt von {_shown(before)} ({before.published.source}) auf {_shown(after)}, "
            "und bei beiden Werten fehlt das Basisjahr."
        ),
        slips=(
            Slip(
                "slip",
                "Die Werte haben verschiedene Basisjahre; gerechnet, als schlössen sie aneinander an",
                _scaled([point for point in curve.points if _month(point) >= seam], before.value / after.value),
                "Tragen Sie in den Tabellen das Basisjahr in einer Spalte „Basis“ ein.",
            ),
        ),
        right="Das Basisjahr ist dasselbe, und der Index ist so gefallen",
        holds=lambda e: e.oz in stoff.faktoren and sides != {Month.of(settlement_day(e, stoff.zeitpunkt)) >= seam},
    )


def index_notes(figures: Figures) -> Iterator[str]:
    """Typed values that a market could have made, but a slip of the finger too."""
    for curve in _curves(figures):
        sound = _levels(curve.points)[0]
        spikes = list(_spikes(sound, _ODD_SPIKE))
        odd = [point for _, point, _ in spikes]
        steps = [pair for pair in pairwise(sound) if _exceeds(*pair, _ODD_STEP) and not set(odd) & set(pair)]
        for points in (*spikes, *steps):
            spans = len(points) == 2 and min(curve.used) <= _month(points[0]) < max(curve.used)
            if spans or _month(points[1]) in curve.used:
                value = points[1].published
                yield (
                    f"Der getippte Index GP {value.gp} in {value.source} springt: {', '.join(map(_shown, points))}. "
                    "Vergleichen Sie die Werte und ihr Basisjahr mit der Veröffentlichung."
                )
