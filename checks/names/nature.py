"""Words that show a text to name something other than goods delivered or work done."""

import re
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from .keys import WORDS, joined, name_key, tokens

_MAX_TOKENS = 40
_WASTE_CODE = re.compile(r"\b17 0\d \d\d\b")  # chapter 17 of the AVV: building waste


class Nature(Enum):
    """In the order in which they decide: "Gutschrift Fracht" is freight, "Rücknahme Fräsgut" is carried away."""

    CHARGE = auto()
    REMOVED = auto()
    RETURNED = auto()


class Named(NamedTuple):
    nature: Nature
    plain: bool  # the word stands before any figure: "Fracht AC 32 T S", but not "AC 32 T S Nachtzuschlag"


def _pattern(words: list[str]) -> re.Pattern[str]:
    return re.compile("|".join(".*".join(map(name_key, word.split("*"))) for word in words))


_WORDS = {name: _pattern(words) for name, words in WORDS["nature"].items()}


def _keys(text: str) -> list[str]:
    return [joined([token]) for token in tokens(text)[:_MAX_TOKENS]]


def _first(keys: list[str], group: str) -> int | None:
    return next((at for at, key in enumerate(keys) if _WORDS[group].fullmatch(key)), None)


@lru_cache(maxsize=4096)
def nature_of(material: str) -> Named | None:
    """What follows "mit" or "inkl." describes the goods, and so does a share: "AC 32 T S, 30 % Granulat"."""
    keys = [key for key in _keys(material) if not _WORDS["harmless"].fullmatch(key)]
    keys = keys[: _first(keys, "including")]
    for nature in Nature:
        at = _first(keys, nature.name.lower())
        plain = at is not None and not any(key.isdigit() for key in keys[:at])
        if at is not None and (plain or nature is not Nature.REMOVED or "%" not in material):
            return Named(nature, plain)
    return Named(Nature.REMOVED, False) if _WASTE_CODE.search(material) else None


def says(text: str, group: str) -> bool:
    """Whether a word of that list in words.toml stands in the text."""
    return _first(_keys(text), group) is not None
