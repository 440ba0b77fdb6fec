"""The fewest numbers without which a series never falls: all but its longest rising subsequence."""

from bisect import bisect_right
from typing import NamedTuple


class Strays(NamedTuple):
    out: set[int]  # places in the series
    contested: set[int]  # places that were kept although another might have stood there


def strays(serials: list[int]) -> Strays:
    """Of equally good numbers, the one that lies closest to its neighbours is kept."""
    found = Strays(set(), set())
    if serials == sorted(serials):
        return found
    firsts, rivals, below = _levels(serials)
    chosen: dict[int, int] = {}
    for level in sorted(rivals, reverse=True):
        places = [firsts[level], *rivals[level]]
        kept = places[-1]
        if level + 1 < len(firsts):
            after = chosen.get(level + 1, firsts[level + 1])
            kept = min(
                (at for at in places if at < after and serials[at] <= serials[after]),
                key=lambda at: (serials[after] - serials[at] + 1) * (serials[at] - below[at] + 1),
            )
        chosen[level] = kept
        found.contested.add(kept)
        found.out.update(at for at in places if at != kept)
    return found


def _levels(serials: list[int]) -> tuple[list[int], dict[int, list[int]], list[int]]:
    """Patience sorting. Level n holds the places that can end a rising run of n + 1: its first, and its rivals.

    Also gives for each place the number before it in such a run, or its own.
    """
    tails, firsts, below = [serials[0]], [0], [serials[0]]
    rivals: dict[int, list[int]] = {}
    for at, serial in enumerate(serials[1:], 1):
        if serial >= tails[-1]:
            below.append(tails[-1])
            tails.append(serial)
            firsts.append(at)
        else:
            level = bisect_right(tails, serial)
            below.append(tails[level - 1] if level else serial)
            tails[level] = serial
            rivals.setdefault(level, []).append(at)
    return firsts, rivals, below
