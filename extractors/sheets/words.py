"""The words of words.toml: what a figure is called on an Aufmaßblatt."""

import re
import tomllib
from functools import lru_cache
from importlib.resources import files
from typing import Literal

from ..layout.vocabulary import fold

Role = Literal["new", "prior", "total", "deduction", "length", "result", "factor"]

_WORDS = tomllib.loads(files(str(__package__)).joinpath("words.toml").read_text(encoding="utf-8"))
_FILLERS = frozenset(map(fold, _WORDS["fillers"]["words"]))
# "Stand alt" is prior and "neuer Stand" a total, so those are asked first.
_ORDER: tuple[Role, ...] = ("prior", "total", "new", "deduction", "length", "result", "factor")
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
    bare = re.sub("^(?:menge|flache)(?=.)|(?<=.)(?:menge|flache)$", "", "".join(words))  # OCR drops spaces
    return next((role for role in _ORDER if _CAPTIONS[role].fullmatch(bare)), None)


@lru_cache(maxsize=4096)
def mentions(text: str, group: str) -> bool:
    """Whether a word of the text begins with one of the group's: "Bauentwurf" is no "Entwurf"."""
    words = tuple(map(fold, _WORDS["mentions"][group]))
    return any(fold(text[start.start() :]).startswith(words) for start in re.finditer(r"\b\w|(?<=[a-z])[A-Z]", text))
