"""Which positions a Wägegut belongs to."""

from collections.abc import Iterable
from typing import NamedTuple

from ...model.contract import Nachweis, Position
from .keys import WORDS, joined, keys_of, name_key, tokens

_QUALIFIERS = keys_of(WORDS["qualifiers"])
_MAX_TOKENS = 24


class Match(NamedTuple):
    best: tuple[Position, ...]  # those that name the good most exactly
    possible: tuple[Position, ...]  # all that a written OZ may name without contradiction


class Goods:
    def __init__(self, positions: Iterable[Position], taught: Iterable[tuple[str, Position]]) -> None:
        self._listed: dict[str, list[Position]] = {}
        for position in positions:
            for key in sorted(keys_of(position.waegegut)):
                self._listed.setdefault(key, []).append(position)
        self._taught: dict[str, list[Position]] = {}
        for text, position in taught:
            self._taught.setdefault(name_key(text), []).append(position)

    def match(self, material: str) -> Match:
        """A listed name must stand in the text whole: `AC 32 T S` in `AC32TS 50/70`, not `0/4` in `0/45`."""
        keys = [key for key in _phrases(tokens(material)[:_MAX_TOKENS]) if key in self._listed]
        # A name within a longer one that also fits says less; two unrelated names leave it open.
        exact = [key for key in keys if not any(key != other and key in other for other in keys)]
        taught = self._taught.get(name_key(material), [])
        listed = [position for key in exact for position in self._listed[key]]
        return Match(_once(taught[-1:] or listed), _once([*taught, *listed]))


def named_in_text(material: str, positions: Iterable[Position]) -> list[Position]:
    """The weighed positions whose Kurztext holds the good's name. Enough for a hint, never to assign it."""
    weighed = (position for position in positions if position.nachweis is Nachweis.WIEGESCHEIN)
    return [one for one in weighed if stands_in(material, one.text)]


def stands_in(name: str, text: str) -> bool:
    """As a Wägegut of the contract must stand in a ticket's."""
    return (key := name_key(name)) in name_key(text) and key in _phrases(tokens(text)[:_MAX_TOKENS])


def _phrases(parts: list[str]) -> list[str]:
    """Every run of whole words that leaves out no qualifier."""
    qualifiers = [at for at, part in enumerate(parts) if joined([part]) in _QUALIFIERS]
    starts = range(min(qualifiers, default=len(parts) - 1) + 1)
    shortest = max(qualifiers, default=0) + 1
    return [joined(parts[start:end]) for start in starts for end in range(max(start + 1, shortest), len(parts) + 1)]


def _once(positions: list[Position]) -> tuple[Position, ...]:
    return tuple({position.oz: position for position in positions}.values())
