"""The words of words.toml: what a figure is called on an Aufmaßblatt."""

import re
import tomllib
from functools import lru_cache
from importlib.resources import files
from typing import Literal

from ..layout.vocabulary import fold

Role = Literal["new", "prior", "total", "deduction", "length", "factor"]

_WORDS = tomllib.loads(files(str(__package__)).joinpath("words.toml").read_text(encoding="utf-8"))
_FILLERS = frozenset(map(fold, _WORDS["fillers"]["words"]))
# "Stand alt" is prior and "neuer Stand" a total, so those are asked first.
_ORDER: tuple[Role, ...] = ("prior", "total", "new", "deduction", "length", "factor")
_CAPTIONS = {
    role: re.compile("|".join(".*".join(map(fold, word.split("*"))) for word in words))
    for role, words in _WORDS["captions"].items()
}
_LONGEST_CAPTION = 4  # words; more are a description


@lru_cache(maxsize=4096)
def role_of(caption: str) -> Role | None:
    words = [word for word in map(fold, re.findall(r"[^\W_]+", caption)) if word not in _FILLERS]
    if not 0 < len(words) <= _LONGEST_CAPTION:
        return None
    bare = re.sub("^menge|menge$", "", "".join(words))  # OCR drops spaces
    return next((role for role in _ORDER if _CAPTIONS[role].fullmatch(bare)), None)


def mentions(text: str, group: str) -> bool:
    return any(fold(word) in fold(text) for word in _WORDS["mentions"][group])
