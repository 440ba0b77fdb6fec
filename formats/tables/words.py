"""The words of words.toml, and how a typed word is compared with them."""

import re
import tomllib
import unicodedata
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """`Wäge-Gut ` and `WAEGEGUT` both give `waegegut`."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).casefold().translate(_UMLAUTS))


@cache
def _words() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("words.toml").read_text(encoding="utf-8"))


@cache
def _months() -> dict[str, int]:
    return {folded(name): number for number, names in enumerate(_words()["months"], 1) for name in names.split()}


@cache
def _sums() -> frozenset[str]:
    return frozenset(map(folded, _words()["sums"]))


def month_number(word: str) -> int | None:
    """A program with the wrong code page may have spoilt the umlaut of März."""
    return 3 if re.fullmatch(r"M[^A-Za-z0-9]{1,3}rz", word) else _months().get(folded(word))


def names_a_sum(text: str) -> bool:
    return text.startswith(("Σ", "∑")) or any(folded(word) in _sums() for word in re.findall(r"\w+", text[:80]))


def synonyms(folder: str, column: str) -> tuple[str, ...]:
    return tuple(_words()[folder][column])
