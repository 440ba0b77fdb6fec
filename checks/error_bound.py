"""How many faulty papers a stack can hold, given a run of random picks from it. Exact, in whole numbers.

The usual bound assumes a sample whose size was fixed beforehand. Ours grows with each fault, and its reviewer may
stop at any time. So the risk of 5 % is shared out among the numbers of faults that may be found. For k faults the
bound is too low only if a run of one certain length held no more than k, which has at most that share of the risk
whatever made the reviewer go on or stop. The shares add up to 5 %.
"""

from bisect import bisect_left
from fractions import Fraction
from math import comb


def risk(faults: int) -> Fraction:
    """4 % for the usual case of none; then 1/2, 1/6, 1/12 … of the remaining 1 %."""
    return Fraction(1, 100 * faults * (faults + 1)) if faults else Fraction(4, 100)


def most_faulty(stack: int, looked_at: int, faults: int) -> int:
    """With at least 95 % confidence, the found ones included. Hypergeometric: no paper is drawn twice."""
    limit = risk(faults) * comb(stack, looked_at)

    def is_refuted(faulty: int) -> bool:
        return sum(comb(faulty, k) * comb(stack - faulty, looked_at - k) for k in range(faults + 1)) <= limit

    return bisect_left(range(stack + 1), True, key=is_refuted) - 1
