"""Three masses with a − b = c, which name and prove each other."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import permutations, product

from ..layout.values import times_in
from ..layout.vocabulary import says
from .candidates import Mass
from .context import WEIGHTS

LORRY_ROLES = ("gross_kg", "tare_kg", "weighing")
FOREIGN = ("other_mass", "no_mass", "deduction")
HEAVIEST = 80_000  # kg: a dumper on a site; lorries on a road have half
_LIGHTEST_TARE = 500  # kg: a car's trailer
_MOST_MASSES = 40


@dataclass(frozen=True, slots=True)
class Weighing:
    gross: Mass | None = None
    tare: Mass | None = None
    net: Mass | None = None

    @property
    def named(self) -> list[tuple[str, Mass | None]]:
        return list(zip(WEIGHTS, (self.gross, self.tare, self.net), strict=True))

    @property
    def kgs(self) -> tuple[int | None, ...]:
        return tuple(mass and mass.kg for _, mass in self.named)


def sums_in(masses: Sequence[Mass]) -> list[Weighing]:
    """Each way in which three of the masses add up, the best supported first."""
    usable = [mass for mass in masses if mass.role not in FOREIGN][:_MOST_MASSES]
    payloads = [mass for mass in masses if says(mass.context_text, "payload")]  # what it may carry, or what it does
    sums = [
        Weighing(gross, tare, net)
        for gross, tare in permutations(usable, 2)
        if HEAVIEST >= gross.kg > tare.kg >= _LIGHTEST_TARE
        for net in (*usable, *payloads)
        if net.kg == gross.kg - tare.kg
        and net is not tare
        and (net in usable or gross.role in ("gross_kg", "weighing"))
    ]
    return sorted(
        (s for s in sums or _completed(masses) if support(s) >= 2 and not _is_bookkeeping(s)), key=lambda s: -support(s)
    )


def _is_bookkeeping(weighing: Weighing) -> bool:
    """Rows and their total add up too, and so do an order, this load and the rest. Their net does not come last."""
    gross, tare, net = weighing.gross, weighing.tare, weighing.net
    assert gross and tare and net
    if any(mass.role in LORRY_ROLES or _is_timed(mass) for mass in (gross, tare)):
        return False
    load_in_the_middle = tare.role == "amount" and net.role is None
    return load_in_the_middle or not (precedes(gross, net) and precedes(tare, net))


def _is_timed(mass: Mass) -> bool:
    return any(next(times_in(part), None) for part in mass.context)


def _completed(masses: Sequence[Mass]) -> list[Weighing]:
    """Two labelled weights name the third by their sum, though a neighbour's label seemed to be its own."""
    roles = ((name,) if name == "net_kg" else (name, "weighing") for name in WEIGHTS)
    named = [[mass for mass in masses if mass.role in own] for own in roles]
    strays = [mass for mass in masses if mass.role in ("other_mass", "no_mass")]
    if sum(map(bool, named)) != 2:
        return []
    triples = product(*(own or strays for own in named))
    return [Weighing(gross, tare, net) for gross, tare, net in triples if gross.kg - tare.kg == net.kg > 0]


def support(weighing: Weighing) -> float:
    score = 0.0
    for name, mass in weighing.named:
        assert mass
        score += 0.7 if mass.unit or re.search("[.,]", mass.span.text) else 0.2 * (mass.kg % 10 == 0)
        if mass.role in WEIGHTS:
            score += 4 if mass.role == name else -4
        elif mass.role == "weighing":
            score += -4 if name == "net_kg" else 3
        elif mass.role:
            score += 1 if name == "net_kg" else 0
        if name != "net_kg" and _is_timed(mass):
            score += 1
    assert weighing.gross and weighing.tare and weighing.net
    last = all(precedes(mass, weighing.net) for mass in (weighing.gross, weighing.tare))
    return score + last + (weighing.net.kg > weighing.tare.kg and last)


def precedes(first: Mass, second: Mass) -> bool:
    a, b = first.span.rect, second.span.rect
    return a.x < b.x if a.in_row(b) else a.y < b.y
