"""Loose keys for names, which OCR returns without spaces or umlauts and with a letter confused."""

import re
import tomllib
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path

from rapidfuzz.distance import Levenshtein

WORDS = tomllib.loads(Path(__file__).with_name("words.toml").read_text(encoding="utf-8"))

_O_AS_ZERO = re.compile(r"(?<![a-z])o(?=[/-]?[0-9])|(?<=[0-9])o(?![a-z])")
_ZERO_AS_O = re.compile(r"(?<=[a-z]{2})0(?=[a-z])|(?<![a-z0-9/])0(?=[a-z])")
_TOKEN = re.compile(r"[0-9]+|[^\W0-9_]+")
_SPELLED_UMLAUT = re.compile(r"(?<=[aou])e+")
_LOOKALIKES = str.maketrans("01258", "oizsb", "/")


def tokens(text: str) -> list[str]:
    """Runs of letters and runs of digits, in lower case and without accents."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    return _TOKEN.findall(_ZERO_AS_O.sub("o", _O_AS_ZERO.sub("0", plain)))


def joined(parts: Iterable[str]) -> str:
    """Neighbouring numbers stay apart: `2/5` is not `25`."""
    key = ""
    for part in parts:
        key += f"/{part}" if part[0].isdigit() and key[-1:].isdigit() else part
    return _SPELLED_UMLAUT.sub("", key).replace("l", "i")


@lru_cache(maxsize=65536)
def name_key(text: str) -> str:
    """The key under which two spellings are one name. Different numbers never share a key."""
    return joined(tokens(text))


def keys_of(words: Iterable[str]) -> frozenset[str]:
    return frozenset(map(name_key, words))


def shape_key(text: str) -> str:
    """Looser still: a digit equals the letter that it looks like, but never another digit."""
    return name_key(text).translate(_LOOKALIKES)


_DISTINGUISHING = keys_of(WORDS["distinguishing"])
_LEGAL_FORMS = tuple(map(shape_key, WORDS["legal_forms"]))
_LEGAL_FORM = re.compile(f"(?<=.{{3}})(?:{'|'.join(_LEGAL_FORMS)})+$")
_PLANTS = tuple(keys_of(WORDS["plants"]))
_MAX_WORDS = 12
_TRAILER = re.compile(r"(?<=[0-9]) ?[/+,] ?(?=[^\W\d])")


@lru_cache(maxsize=65536)
def supplier_key(text: str) -> str:
    return _LEGAL_FORM.sub("", shape_key(text)[:200]) or text


@lru_cache(maxsize=65536)
def vehicle_key(plate: str) -> str:
    """Of the tractor alone, where its trailer is named too."""
    return shape_key(_TRAILER.split(plate)[0]) or plate


@lru_cache(maxsize=65536)
def _marks(text: str) -> tuple[str, ...]:
    """What tells `Werk 1` from `Werk 2`, `Werk A` from `Werk B` and `Ost` from `West`."""
    words = re.findall(r"[^\W_]+", text)
    return tuple(
        name_key(word) for word in words if len(word) == 1 or word.isdigit() or name_key(word) in _DISTINGUISHING
    )


def distance(one: str, other: str) -> int:
    """Edits from one key to the other, counted up to three."""
    return Levenshtein.distance(one, other, score_cutoff=2)


def misread(one: str, other: str) -> bool:
    """Whether one name could be the other with a letter misread, or two in a long name."""
    first, second = supplier_key(one), supplier_key(other)
    allowed = min(len(first), len(second), 16) // 8
    return distance(first, second) <= allowed and _marks(one) == _marks(other)


@lru_cache(maxsize=65536)
def _firm_before_address(text: str) -> str | None:
    """Only a legal form shows where a name ends."""
    parts = tokens(text)[:_MAX_WORDS]
    for at in range(1, len(parts)):
        name = joined(parts[:at]).translate(_LOOKALIKES)
        if joined([parts[at - 1]]).translate(_LOOKALIKES) in _LEGAL_FORMS:
            rest = [joined([part]) for part in parts[at:]]
            is_plant = any(word in _DISTINGUISHING or word.endswith(_PLANTS) for word in rest)
            return None if is_plant else _LEGAL_FORM.sub("", name)
    return None


def with_address(one: str, other: str) -> bool:
    """Whether one is the other with more of the letterhead: `Muster Kies GmbH, Am Hafen 3`, but not `…, Werk 2`."""
    return _firm_before_address(one) == supplier_key(other) or _firm_before_address(other) == supplier_key(one)
