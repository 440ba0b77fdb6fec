"""Aufmaßblätter: what they say, and filling in a form by machine or by hand."""

import datetime as dt
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from ..page import Dice
from ..spelling import figure, printed
from .hand import Hand
from .sheet import Sheet

# The contract's positions that are measured: OZ, text, unit.
MEASURED = [
    ("01.01.0020", "Oberboden abtragen", "m3"), ("01.03.0040", "Planum verdichten", "m2"),
    ("04.02.0110", "Decke fräsen", "m2"), ("04.05.0070", "Rinne setzen", "m"), ("05.01.0150", "Bankett anlegen", "m2"),
    ("06.04.0030", "Sickerrohr DN 150", "m"), ("06.07.0260", "Graben ausheben", "m3"),
]  # fmt: skip


@dataclass(frozen=True, slots=True)
class Line:
    oz: str
    text: str
    unit: str
    start: str
    end: str
    length: str
    width: str  # empty unless it is an area
    quantity: str


def _station(metres: Decimal) -> str:
    return f"{metres // 1000}+{metres % 1000:05.1f}".removesuffix(".0").replace(".", ",")


class Aufmass:
    def __init__(self, number: int, site: str, seed: str, *, by_hand: bool) -> None:
        self.dice = dice = Dice(f"{seed} {number}")
        self.number, self.site, self.seed = str(number), site, seed
        self.date = dt.date(2025, 5, 5) + dt.timedelta(7 * (number % 20) + dice.randrange(5))
        self.hand = (
            Hand(dice.choice(["Seidel", "Rausch", "Kranz", "Dietz", "Bode", "Hahn"]), self.seed, dice)
            if by_hand
            else None
        )
        self.lines = [self._line(number, *position) for position in sorted(dice.sample(MEASURED, dice.randint(1, 4)))]

    def _line(self, number: int, oz: str, text: str, unit: str) -> Line:
        start, length = Decimal(number % 20 * 300 + self.dice.randrange(60)), Decimal(self.dice.randint(50, 460)) / 2
        width = Decimal(self.dice.randint(5, 30)) / 4 if unit == "m2" else None
        quantity = Decimal(self.dice.randint(2000, 190000)) / 100 if unit == "m3" else length * (width or 1)
        sizes = (None if unit == "m3" else length, width, quantity)
        spelt = [
            figure(size and round(size, 2 if size == round(size, 2) else 3), "" if self.hand else ".") for size in sizes
        ]
        return Line(oz, text, printed(unit), _station(start), _station(start + length), *spelt)

    def put(self, sheet: Sheet, x: float, y: float, text: str, width: float, *, right: bool = False) -> None:
        """Into the place from x to x + width; only a machine aligns right."""
        if self.hand and text:
            x, y = x + self.dice.uniform(0, 1.2), y + self.dice.uniform(-0.6, 0.5)
            sheet.pen += self.hand.write(x, y, text, self.dice.uniform(3.3, 4), width - 1.5)
        else:
            sheet.out.text(x + width * right, y, text, align="r" if right else "l", fit=width)

    def drawn(self, form: Callable[["Aufmass"], Sheet]) -> Sheet:
        sheet = form(self)
        for role, box in sheet.fields:
            sheet.pen += Hand(
                self.dice.choice(["Ebert", "Jung"] if role == "client" else ["Roth", "Kuhn"]), self.seed, self.dice
            ).sign(box)
        return sheet

    def truth(self) -> dict[str, Any]:
        lines = [
            {
                "oz": line.oz,
                "quantity": line.quantity.replace(".", "").replace(",", "."),
                "unit": line.unit.translate({178: "2", 179: "3"}),
            }
            for line in self.lines
        ]
        return {"kind": "aufmassblatt", "number": self.number, "date": str(self.date), "signed": True, "lines": lines}
