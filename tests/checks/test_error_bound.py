from fractions import Fraction

import pytest

from gleitwerk.checks.error_bound import most_faulty
from gleitwerk.checks.spot_check import sample_size


def chance_of_ever_understating(stack, faulty):
    """Over every order of the stack, for a reviewer who stops at the very moment that the bound is too low."""
    alive, understated = {0: Fraction(1)}, Fraction(0)
    for looked_at in range(1, stack + 1):
        following = {}
        for found, chance in alive.items():
            hit = Fraction(faulty - found, stack - looked_at + 1)
            for now, share in ((found + 1, hit), (found, 1 - hit)):
                if share:
                    following[now] = following.get(now, 0) + chance * share
        alive = {found: p for found, p in following.items() if most_faulty(stack, looked_at, found) >= faulty}
        understated += sum(following.values()) - sum(alive.values())
    return understated


@pytest.mark.parametrize("stack", [7, 30])
def test_the_bound_holds_in_95_of_100_draws_however_the_sample_grows_or_ends(stack):
    chances = [chance_of_ever_understating(stack, faulty) for faulty in range(stack + 1)]
    assert Fraction(2, 100) < max(chances) <= Fraction(5, 100)


def test_the_bound_at_its_ends():
    assert most_faulty(50, 0, 0) == 50
    assert [most_faulty(50, 50, found) for found in (0, 3, 50)] == [0, 3, 50]
    # One faulty paper among 25 escapes 24 picks with a chance of exactly 4 %.
    assert (most_faulty(25, 23, 0), most_faulty(25, 24, 0)) == (1, 0)


@pytest.mark.parametrize(
    ("stack", "size", "bound"), [(1, 1, 0), (3, 3, 0), (100, 20, 13), (2000, 90, 68), (20000, 200, 317)]
)
def test_the_sample_is_sized_to_the_stack(stack, size, bound):
    assert (sample_size(stack), most_faulty(stack, size, 0)) == (size, bound)


def test_each_fault_adds_half_until_the_sample_is_tripled():
    assert [sample_size(100, faults) for faults in range(6)] == [20, 30, 40, 50, 60, 60]
