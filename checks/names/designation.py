"""The part of a Kurztext or a Wägegut that says which goods are meant: a mix, or a name with its grain size."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from .goods import stands_in
from .keys import distance, name_key
from .nature import says

_MIX = re.compile(r"\b(AC|SMA|MA|PA) ?(\d{1,2})(?!\d)((?: ?(?:SG|SP|LA|TD|[TBDSNL]))*)(?![^\W\d]|[/-][^\W\d])")
_CLASS = re.compile(r"SG|SP|LA|TD|[TBDSNL]")
_BINDER = re.compile(r"(?<![\d/])[1-9]\d{1,2}/\d{2,3}(?:-\d\d)?(?![\d/])")
_GRADED = re.compile(r"(?<![\w-])([^\W\d][^\W\d]*(?:-[^\W\d]+)*) ?(\d{1,2}(?:,\d)?/\d{1,3}(?:,\d)?)(?![\d/])")
_RATIO = re.compile(r"\d/\d")
_LONGEST = 200  # characters looked at; a Kurztext has 70


class Designation(NamedTuple):
    core: str  # "AC 32 T S", "Schotter 0/45"
    binder: str = ""  # "50/70"

    def __str__(self) -> str:
        return f"{self.core} {self.binder}".strip()

    def agrees(self, other: "Designation") -> bool:
        binders = {self.binder, other.binder} - {""}
        return name_key(self.core) == name_key(other.core) and len(binders) < 2

    def resembles(self, other: "Designation") -> bool:
        """Other goods by one letter, one digit or the binder."""
        return not self.agrees(other) and distance(name_key(self.core), name_key(other.core)) < 2


@lru_cache(maxsize=65536)
def designations(text: str) -> tuple[Designation, ...]:
    """None that is cut short: as a Wägegut, `AC 32 T` would take in `AC 32 T N` with `AC 32 T S`."""
    text = text[:_LONGEST]
    binders = _BINDER.findall(text)
    found = [
        Designation(" ".join([kind, size, *classes]), binder)
        for kind, size, letters in _MIX.findall(text)
        if (classes := _CLASS.findall(letters))[-1:] not in ([], ["T"], ["B"], ["D"]) or kind == "PA"
        for binder in binders or [""]
    ]
    found += [Designation(f"{word} {size}") for word, size in _GRADED.findall(text) if says(word, "bulk")]
    return tuple(one for one in dict.fromkeys(found) if stands_in(one.core, text))


def look_alike(material: str, goods: Iterable[str]) -> str | None:
    """The Wägegut that this one is nearly, but not quite."""
    own = of_ticket(material)
    return next((good for good in goods if own and (other := of_ticket(good)) and own.resembles(other)), None)


def of_ticket(material: str) -> Designation | None:
    """Goods of an unknown name go by their whole text, if a size in it tells them from their like."""
    if len(found := designations(material)) == 1:
        return found[0]
    return Designation(material) if not found and _RATIO.search(material) and not _MIX.search(material) else None
