"""Splitting a supplier's tickets into lanes: stretches in which one counter only counts up."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from operator import lt

from ..case import MINUTES_A_DAY, Ticket

# Moment in minutes, serial, the ticket's order and the ticket. A plain tuple, as there may be 100,000.
Stamp = tuple[int, int, str, Ticket]

BUSIEST_DAY = 500  # weighings on one scale
OTHER_SCALE_NEAR = 100  # numbers this far apart may be two scales, if two pairs of tickets say so
OTHER_SCALE_FAR = 1000  # or at this distance one pair, if both scales weighed on the same days
_NEIGHBOURS = 20


def stamps(tickets: Sequence[Ticket]) -> list[Stamp]:
    """In the order of weighing. A ticket without a time stands where its number puts it in its day."""
    timed: list[Stamp] = []
    untimed: list[Stamp] = []
    for case in tickets:
        if case.day and case.number:
            stamp = (case.day * MINUTES_A_DAY + (case.minute or 0), case.number.serial, case.order, case)
            (untimed if case.minute is None else timed).append(stamp)
    if not untimed:
        return timed
    by_number = sorted((moment // MINUTES_A_DAY, serial, moment) for moment, serial, _, _ in timed)
    for start, serial, order, case in untimed:
        at = bisect_left(by_number, (start // MINUTES_A_DAY, serial))
        near = [other for other in by_number[max(at - 1, 0) : at + 1] if other[0] == case.day]
        moment = min(near, key=lambda other: abs(other[1] - serial))[2] if near else start
        timed.append((moment, serial, order, case))
    return sorted(timed)


def rises(line: Sequence[Stamp]) -> bool:
    serials = [stamp[1] for stamp in line]
    return all(map(lt, serials, serials[1:]))


def lanes(line: list[Stamp]) -> list[list[Stamp]]:
    if rises(line):
        return [line]
    declared = max(stamp[3].numbering for stamp in line)  # a ticket may not name its supplier
    periods = [list(same) for _, same in groupby(line, lambda stamp: declared.period(stamp[3].paper.date))]
    laps = [lap for period in periods for scale in _by_scale_id(period) for lap in _laps(scale)]
    return [lane for lap in laps for lane in (_bands(lap) if declared.scales == 1 else _dealt(lap, declared.scales))]


def _dealt(lap: list[Stamp], scales: int) -> list[list[Stamp]]:
    """Each ticket follows the highest number below its own, which finds rising lanes wherever there are such."""
    dealt: list[list[Stamp]] = []
    for stamp in lap:
        below = [lane for lane in dealt if lane[-1][1] < stamp[1]]
        if not below and len(dealt) < scales:
            dealt.append([stamp])
        else:
            min(below or dealt, key=lambda lane: abs(stamp[1] - lane[-1][1])).append(stamp)
    return dealt


def _by_scale_id(line: list[Stamp]) -> list[list[Stamp]]:
    """A ticket that names no scale goes with the nearest number among the tickets around it that do."""
    named = [stamp for stamp in line if stamp[3].paper.scale_id]
    if len({stamp[3].paper.scale_id for stamp in named}) < 2:
        return [line]
    scales: dict[str, list[Stamp]] = {}
    for stamp in line:
        like = stamp
        if not stamp[3].paper.scale_id:
            at = bisect_left(named, stamp)
            like = min(named[max(at - _NEIGHBOURS, 0) : at + _NEIGHBOURS], key=lambda s: abs(s[1] - stamp[1]))
        scales.setdefault(str(like[3].paper.scale_id).casefold().lstrip("0"), []).append(stamp)
    return list(scales.values())


def _laps(line: list[Stamp]) -> Iterator[list[Stamp]]:
    if any(a[0] == b[0] and b[1] - a[1] > 9 * OTHER_SCALE_FAR for a, b in pairwise(line)):
        line = [stamp for _, same in groupby(line, lambda s: s[0]) for stamp in _top_first(list(same))]
    drops = [at for at, (a, b) in enumerate(pairwise(line), 1) if b[1] <= a[1]]
    cuts = [at for at in drops if _new_year(line[at - 1], line[at]) or _rolled_over(line, at)]
    for start, end in pairwise([0, *cuts, len(line)]):
        yield line[start:end]


def _top_first(same_minute: list[Stamp]) -> list[Stamp]:
    """Within one minute, 9999 comes before 1."""
    top = same_minute[-1][1]
    if top - same_minute[0][1] <= 9 * OTHER_SCALE_FAR:
        return same_minute
    return sorted(same_minute, key=lambda stamp: stamp[1] * 2 < top)


def _new_year(last: Stamp, first: Stamp) -> bool:
    """A counter that stands within a tenth of where it stood a few weeks ago was not reset."""
    old, new = last[3].paper.date, first[3].paper.date
    if not old or not new or old.year == new.year:
        return False
    return last[1] < 100 or first[1] * 10 < last[1] * 9 or (new - old).days > 180


def _rolled_over(line: list[Stamp], at: int) -> bool:
    """From 9999 to 1, or 999 or 99999, if a scale can have got that far in the time and it is no lone stray."""
    (then, high, _, _), (now, low, _, _) = line[at - 1], line[at]
    top = 10 ** len(str(high))
    days = now // MINUTES_A_DAY - then // MINUTES_A_DAY + 1
    if high < 900 or top - high + low > BUSIEST_DAY * days:
        return False
    witnesses = [s[1] > low for s in line[max(at - 2, 0) : at - 1]] + [s[1] < high for s in line[at + 1 : at + 2]]
    return all(witnesses) and high - low > top // (10 if len(witnesses) == 2 else 2)


def _bands(lap: list[Stamp]) -> list[list[Stamp]]:
    """Two scales that print no name show as two bands of numbers, far apart and in use at the same time."""
    if rises(lap):
        return [lap]
    ranked = sorted(lap, key=lambda stamp: stamp[1])
    wide = [at for at in range(2, len(ranked) - 1) if ranked[at][1] - ranked[at - 1][1] > OTHER_SCALE_NEAR]
    floors = [ranked[at][1] for at in wide if _two_scales(*ranked[at - 2 : at + 2])]
    if not floors:
        return [lap]
    bands: list[list[Stamp]] = [[] for _ in range(len(floors) + 1)]
    for stamp in lap:
        bands[bisect_right(floors, stamp[1])].append(stamp)
    return bands


def _two_scales(before: Stamp, last: Stamp, first: Stamp, after: Stamp) -> bool:
    apart = first[1] - last[1]
    if apart <= 3 * max(last[1] - before[1], after[1] - first[1]):
        return False
    if first[0] < before[0] and after[0] < last[0]:
        return True
    # After a pause the numbers are far apart too, and a single ticket with a wrong date must not pass for a scale.
    same_days = after[0] // MINUTES_A_DAY <= before[0] // MINUTES_A_DAY
    return apart > OTHER_SCALE_FAR and first[0] < last[0] and same_days
