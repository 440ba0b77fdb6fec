"""A Stichprobe: papers that counted unseen, drawn at random and then looked at."""

import datetime as dt
import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import ROUND_CEILING, Decimal
from enum import StrEnum, auto
from functools import cached_property


@dataclass(frozen=True, kw_only=True)
class Draw:
    """Fixes the stack. What was found follows from the decisions made after it."""

    number: int
    by: str
    at: dt.datetime
    after_decision: int  # the number of the last one before it
    forms: tuple[Mapping[str, str], ...]  # for each form its papers' ids, with a digest of what was read

    @cached_property
    def readings(self) -> Mapping[str, str]:
        return {id: digest for form in self.forms for id, digest in form.items()}

    @cached_property
    def order(self) -> list[str]:
        return drawn_order(self.readings)


def drawn_order(ids: Iterable[str]) -> list[str]:
    """The seed follows from the stack, so nobody chooses it. `verify` repeats this, so it must never change."""
    stack = sorted(ids)
    seed = hashlib.sha256(" ".join(stack).encode(errors="replace")).hexdigest()
    return sorted(stack, key=lambda id: hashlib.sha256(f"{seed} {id}".encode(errors="replace")).digest())


class Outcome(StrEnum):
    OPEN = auto()
    RIGHT = auto()
    HARMLESS = auto()  # corrected where neither quantity, month, position nor validity depends on it
    FAULTY = auto()


OUTCOME_NAMES = {
    Outcome.OPEN: "noch nicht angesehen",
    Outcome.RIGHT: "richtig",
    Outcome.HARMLESS: "Nebenangabe berichtigt",
    Outcome.FAULTY: "fehlerhaft",
}


@dataclass(frozen=True, slots=True, kw_only=True)
class Pick:
    document: str
    outcome: Outcome
    forced: bool = False  # taken only because chance had left its form out
    fields: tuple[str, ...] = ()  # those that were wrong
    rejected: bool = False  # or moved to another project


@dataclass(frozen=True, kw_only=True)
class SpotCheck:
    """How one draw stands."""

    number: int
    by: str
    at: dt.datetime
    papers: tuple[str, ...]  # the whole stack
    forms: int
    picks: tuple[Pick, ...]  # the random ones in their order, then the forced ones
    most_faulty: int  # of the stack as it was drawn, the found ones included; see checks/error_bound.py

    @property
    def size(self) -> int:
        return len(self.papers)

    def having(self, *outcomes: str) -> list[Pick]:
        return [pick for pick in self.picks if pick.outcome in outcomes]

    @property
    def looked_at(self) -> int:
        return len(self.picks) - len(self.having(Outcome.OPEN))

    @cached_property
    def random_run(self) -> list[Pick]:
        """Up to the first that was skipped, since whoever skips may have seen something."""
        ends = (at for at, pick in enumerate(self.picks) if pick.forced or pick.outcome is Outcome.OPEN)
        return list(self.picks[: next(ends, None)])

    @property
    def percent(self) -> Decimal:
        """The bound as a share of the stack, rounded up."""
        return (Decimal(100 * self.most_faulty) / max(self.size, 1)).quantize(Decimal("0.1"), ROUND_CEILING)


@dataclass(frozen=True, slots=True, kw_only=True)
class Unseen:
    """The scans that count although nobody has looked at them, and what spot checks say of them."""

    counting: int  # all accepted scans of tickets and sheets
    papers: int
    uncovered: int  # of `papers`: in no draw, or read differently since
    spot_checks: tuple[SpotCheck, ...] = ()


def still_open(checks: Iterable[SpotCheck]) -> list[str]:
    """The ids of the papers that are drawn and not yet looked at."""
    return list(dict.fromkeys(pick.document for check in checks for pick in check.having(Outcome.OPEN)))
