"""A load of Betonstahl, split by diameter."""

from dataclasses import dataclass
from itertools import pairwise

from .trips import Trip

_KG_PER_METRE = {8: 0.395, 10: 0.617, 12: 0.888, 14: 1.21, 16: 1.58, 20: 2.47, 25: 3.85}  # DIN 488-2


@dataclass(frozen=True, slots=True)
class Bars:
    diameter: int
    pieces: int
    metres: str
    per_metre: str
    heat: str
    kg: int


def bars(trip: Trip) -> list[Bars]:
    dice = trip.dice()
    diameters = sorted(dice.sample(list(_KG_PER_METRE), dice.randint(2, 6)))
    cuts = [0, *sorted(dice.sample(range(150, trip.net - 150, 113), len(diameters) - 1)), trip.net]
    rows = []
    for diameter, (before, after) in zip(diameters, pairwise(cuts), strict=True):
        kg, weight = after - before, _KG_PER_METRE[diameter]
        metres, per_metre = (text.replace(".", ",") for text in (f"{kg / weight:.1f}", f"{weight:.3f}"))
        rows.append(Bars(diameter, int(kg / weight / dice.uniform(3, 9)) + 1, metres, per_metre, dice.digits(6), kg))
    return rows
