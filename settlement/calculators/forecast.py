"""What the rest of a running contract would bring, and at which index the Bagatelle is passed."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from ...model.contract import Contract
from ...model.entry import Entry
from ...model.index import IndexValue
from ...model.settlement import Settlement
from ..settle import settle
from .outlook import Outlook, Remaining, Today
from .thresholds import require

SWING = Decimal(10)
# The search runs in hundredths of a percent, which reaches every tenth of an index point below 1,000.
LOWEST, HIGHEST = -99, 900
_STEPS = range(LOWEST * 100, HIGHEST * 100 + 1)


@dataclass(frozen=True, slots=True)
class Scenario:
    change: Decimal  # of today's indices, in percent
    indices: dict[str, Decimal]  # by Stoff
    settlement: Settlement
    brings: Decimal  # beyond today's Erstattung

    def as_json(self) -> dict[str, object]:
        totals = ("mehr", "minder", "bagatelle", "selbstbeteiligung", "erstattung", "due")
        return {
            "change_percent": f"{self.change:f}",
            "indices": {name: f"{value:f}" for name, value in self.indices.items()},
            **{name: f"{getattr(self.settlement, name):f}" for name in totals},
            "remaining_brings": f"{self.brings:f}",
        }


@dataclass(frozen=True, slots=True)
class Crossing:
    """The index nearest to the Bagatelle that passes it. None if it is passed `always`, or else never."""

    scenario: Scenario | None
    always: bool = False

    def as_json(self) -> dict[str, object]:
        passed = "from_index" if self.scenario else "always" if self.always else "never"
        return {"passed": passed, "at": self.scenario and self.scenario.as_json()}


@dataclass(frozen=True, slots=True, kw_only=True)
class Forecast:
    now: Settlement
    omissions: tuple[str, ...]  # what the project says is left out of `now`
    today: tuple[Today, ...]
    remaining: tuple[Remaining, ...]
    scenarios: tuple[Scenario, Scenario, Scenario]  # lower, today's index, higher
    rise: Crossing  # from there upwards the client pays
    fall: Crossing  # from there downwards the contractor does

    def as_json(self) -> dict[str, object]:
        return {
            "erstattung": f"{self.now.erstattung:f}",
            "today": [
                {"material": t.material, "month": str(t.index.month), "index": f"{t.index.value:f}"} for t in self.today
            ],
            "remaining": [
                {
                    "oz": str(r.position.oz),
                    "built": f"{r.built:f}",
                    "quantity": f"{r.quantity:f}",
                    "unit": r.position.einheit,
                }
                for r in self.remaining
            ],
            "scenarios": [scenario.as_json() for scenario in self.scenarios],
            "bagatelle_rise": self.rise.as_json(),
            "bagatelle_fall": self.fall.as_json(),
        }


def forecast(
    contract: Contract,
    entries: Sequence[Entry],
    indices: Sequence[IndexValue],
    now: Settlement,
    swing: Decimal | None = None,
) -> Forecast:
    """`now` is the interim settlement of the same entries. All indices move by the same percentage."""
    swing = SWING if swing is None else swing
    require("Die Änderung des Index in Prozent", swing, most=-LOWEST)
    outlook = Outlook(contract, entries, indices)
    of_the_clause = settle(contract, entries, indices).notes

    def scenario(change: Decimal) -> Scenario:
        end = outlook.at(change, now.previously_paid)
        values = {today.material: today.changed_by(change) for today in outlook.today}
        return Scenario(change, values, end, end.erstattung - now.erstattung)

    def crossing(sign: int) -> Crossing:
        """The balance never falls as the index rises, so halving finds the place, whatever caps bend it."""

        def passed(step: int) -> bool:
            end = outlook.at(Decimal(step) / 100)
            return sign * (end.mehr - end.minder) > end.bagatelle

        steps = _STEPS[::sign]
        if (always := passed(steps[0])) or not passed(steps[-1]):
            return Crossing(None, always)
        return Crossing(scenario(Decimal(steps[bisect_left(steps, True, key=passed)]) / 100))

    return Forecast(
        now=now,
        omissions=tuple(note for note in now.notes if note not in of_the_clause),
        today=outlook.today,
        remaining=outlook.remaining,
        scenarios=(scenario(-swing), scenario(Decimal(0)), scenario(swing)),
        rise=crossing(1),
        fall=crossing(-1),
    )
