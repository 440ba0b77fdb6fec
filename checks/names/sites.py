"""Whether the site that a paper names is this contract's."""

import re
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from .keys import WORDS, joined, keys_of, misread, name_key, shape_key, tokens

_FILLERS, _COMMON, _ROADS, _SECTIONS = (
    keys_of(WORDS["site"][name]) for name in ("fillers", "common", "roads", "sections")
)
_SHORT = {name_key(word): name_key(short) for word, short in WORDS["site"]["abbreviations"].items()}
# Where OCR dropped a space, "BrückeBW" or "OUBerne"; and "Hauptstraße", which is "Haupt Str".
_GLUED = re.compile(r"(?<=[a-zäöüß])(?=[A-ZÄÖÜ])|(?<=[A-Z])(?=[A-ZÄÖÜ][a-zäöü]{2})")
_STREET = re.compile(r"(?<=.{3})str(?:asse)?$")
_MAX_TOKENS = 60


class _Name(NamedTuple):
    text: str
    words: frozenset[str]  # with numbers; a road or section is one word, "b212"
    labelled: frozenset[tuple[str, str]]  # ("road", "b212"), ("ba", "ba2")


def _parsed(text: str) -> _Name:
    keys = [joined([token]).lstrip("0") or "0" for token in tokens(_GLUED.sub(" ", text))[:_MAX_TOKENS]]
    parts = [part for key in keys if key not in _FILLERS for part in _STREET.sub(" str", _SHORT.get(key, key)).split()]
    labelled, used = set(), set()
    for forwards in (True, False):  # "BA 2" before "2. BA"
        for at, pair in enumerate(pairwise(parts)):
            label, number = pair if forwards else pair[::-1]
            known = label in _SECTIONS or (forwards and label in _ROADS)
            if known and number.isdigit() and not used & {at, at + 1}:
                labelled.add((label if label in _SECTIONS else "road", label + number))
                used |= {at, at + 1}
    rest = {part for at, part in enumerate(parts) if at not in used}
    return _Name(text, frozenset(rest | {word for _, word in labelled}), frozenset(labelled))


def _tells_a_site(name: _Name) -> bool:
    sections = {word for label, word in name.labelled if label != "road"}
    return any(len(word) > 2 or (word[0].isalpha() and word[-1].isdigit()) for word in name.words - _COMMON - sections)


class Sites:
    def __init__(self, names: Iterable[str]) -> None:
        self._names = [_parsed(name) for name in names if name_key(name)]
        self._shapes = {shape_key(name.text) for name in self._names}
        self._labelled = {pair for name in self._names for pair in name.labelled}

    def is_ours(self, text: str, *, every_digit: bool = False) -> bool:
        """A shorter or longer form of a known name is ours, unless it has another road, Los or Bauabschnitt."""
        if not name_key(text) or shape_key(text) in self._shapes:
            return True
        named = _parsed(text)
        if not every_digit and any(_lost_road_digits(named, name) for name in self._names):
            return True
        return not self.contradicts(text) and any(_same_site(named, name) for name in self._names)

    def contradicts(self, text: str) -> bool:
        """It names a road, Los or Bauabschnitt where the known names have only others."""
        labels = {label for label, _ in self._labelled}
        return any(pair[0] in labels and pair not in self._labelled for pair in _parsed(text).labelled)


def _lost_road_digits(named: _Name, ours: _Name) -> bool:
    """Handwritten, `B 212 OU Berne` is read as `B 22 OU Berne`. All the rest must agree, and name a place."""
    short, full = named.words - ours.words, ours.words - named.words
    if len(short) != 1 or len(full) != 1:
        return False
    (read,), (meant,) = short, full
    if ("road", read) not in named.labelled or ("road", meant) not in ours.labelled:
        return False
    letters = iter(meant)
    return all(c in letters for c in read) and _tells_a_site(named._replace(words=named.words - short))


def _same_site(named: _Name, ours: _Name) -> bool:
    shorter, longer = sorted((named, ours), key=lambda name: len(name.words))
    if shorter.words <= longer.words and _tells_a_site(shorter):
        return True
    # Without a number beside it, Werne is not taken for a misread Berne.
    numbers = [[token for token in tokens(name.text) if token.isdigit()] for name in (named, ours)]
    spaced = [" ".join(tokens(name.text)) for name in (named, ours)]
    return bool(numbers[0]) and numbers[0] == numbers[1] and misread(*spaced)
