"""Tickets as crowded as real ones, in sets of six suppliers. See docs/test-papers.md."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, get_args

from PIL import Image

from ..page import Dice
from .catalogue import SETS, SUPPLIERS
from .hand import Box
from .handling import handled
from .inking import SCALE, flatten, layers
from .scanning import any_wear, scan
from .trips import Cancellation, Unsigned, trips

__all__ = ["SETS", "SUPPLIERS", "Drawn", "tickets"]


@dataclass(frozen=True, slots=True)
class Drawn:
    image: Image.Image
    truth: dict[str, Any]  # with the keys of `gleitwerk read --json`
    wear: str
    layers: dict[str, Image.Image]  # print, pen and stamp, before wear
    signature_fields: list[tuple[str, Box]]  # whose each is, and its box in the layers' pixels


def tickets(supplier: str, count: int, *, seed: int = 0, wear: str | None = None, faults: float = 0) -> Iterator[Drawn]:
    """One series of a supplier. `wear` is mixed unless given; the share `faults` is unsigned, cancelled or PT."""
    dice = Dice(f"{supplier} {seed}")
    for trip in trips(SUPPLIERS[supplier], count, "B 999 OU Musterdorf", f"tickets {seed}"):
        fault = dice.choice(["unsigned", "cancelled", "stored"]) if dice.random() < faults else None
        if fault == "unsigned":
            trip.unsigned = dice.choice(get_args(Unsigned))
        elif fault == "cancelled":
            trip.cancelled = dice.choice(get_args(Cancellation))
        elif fault == "stored":
            trip.stored = trip.by.scale == "lorry"
        sheet = handled(trip)
        parts, worn = layers(sheet), wear or any_wear(Dice(f"wear {trip.seed} {trip.serial}"))
        fields = [(role, (x0 * SCALE, y0 * SCALE, x1 * SCALE, y1 * SCALE)) for role, (x0, y0, x1, y1) in sheet.fields]
        yield Drawn(scan(flatten(parts, sheet.paper), worn, sheet.dice), trip.truth(), worn, parts, fields)
