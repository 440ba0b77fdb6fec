"""Other people's text, made harmless or short."""

import hashlib
from collections.abc import Iterable


def printable(text: str, keep: str = "") -> str:
    """A space for each control code, which could steer a terminal or break a file's layout."""
    return "".join(letter if letter.isprintable() or letter in keep else " " for letter in text)


def plain_line(text: str) -> str:
    """Printable, with single spaces and none at the ends."""
    return " ".join(printable(text).split())


def digest(values: Iterable[object]) -> str:
    """Short evidence for many values, whatever their order. Decisions and answers store it, so it must never change."""
    return hashlib.sha256("\n".join(sorted(map(str, values))).encode(errors="replace")).hexdigest()[:16]
