"""Many faults in one error that a person can still read."""

from collections.abc import Callable, Iterable, Sequence
from difflib import get_close_matches
from typing import TypeVar

from ..model.errors import Fault, InputError
from ..model.text import printable

T = TypeVar("T")
R = TypeVar("R")

MAX_FAULTS = 50
_MAX_MESSAGE = 700


def raise_faults(faults: Sequence[Fault]) -> None:
    if not faults:
        return
    shown = [Fault(_tidy(f.message), f.file, f.place and _tidy(f.place)) for f in faults[:MAX_FAULTS]]
    if len(faults) > MAX_FAULTS:
        more = "Es gibt weitere Fehler. Beheben Sie zuerst die genannten."
        shown.append(Fault(more, faults[MAX_FAULTS].file))
    raise InputError(shown)


def read_lines(
    lines: Iterable[tuple[int, T]], read: Callable[[T], Iterable[R]], fault: Callable[[str, int], Fault]
) -> list[R]:
    """The records of all numbered lines. Each ValueError is its line's fault, and all are raised together."""
    records, faults = [], []
    for number, line in lines:
        try:
            records += read(line)
        except ValueError as error:
            faults.append(fault(str(error), number))
        if len(faults) > MAX_FAULTS:
            break
    raise_faults(faults)
    return records


def _tidy(message: str) -> str:
    """Messages quote the user's text, which may be huge or hold a terminal's control codes."""
    if len(message) > _MAX_MESSAGE:
        message = f"{message[:200]} … {message[-200:]}"
    return printable(message)


def nearest(word: str, known: Iterable[str], cutoff: float = 0.5) -> str | None:
    by_lower = {name.lower(): name for name in known}
    matches = get_close_matches(word.lower()[:100], by_lower, n=1, cutoff=cutoff)
    return by_lower[matches[0]] if matches else None
