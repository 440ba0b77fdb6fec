"""Rectangles on the page, in pixels of the upright image."""

from collections.abc import Iterable
from typing import NamedTuple


class Rect(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        return (self.top + self.bottom) / 2

    def grown(self, x: float, y: float) -> "Rect":
        return Rect(self.left - x, self.top - y, self.right + x, self.bottom + y)

    def holds(self, other: "Rect") -> bool:
        """Whether the other's centre lies inside."""
        left, top, right, bottom = other
        return self.left <= (left + right) / 2 <= self.right and self.top <= (top + bottom) / 2 <= self.bottom

    def holds_all(self, other: "Rect") -> bool:
        return around((self, other)) == self

    def across(self, other: "Rect") -> float:
        """The width that both share; negative for a gap."""
        left, _, right, _ = self  # spelt out, as it is asked 100,000 times a page
        start, _, end, _ = other
        return (right if right < end else end) - (left if left > start else start)

    def down(self, other: "Rect") -> float:
        """The height that both share; negative for a gap."""
        _, top, _, bottom = self
        _, start, _, end = other
        return (bottom if bottom < end else end) - (top if top > start else start)

    def in_row(self, other: "Rect") -> bool:
        if self.bottom <= other.top or other.bottom <= self.top:
            return False
        shared = self.down(other)
        return shared > 0 and shared > 0.4 * min(self.height, other.height)

    def touches(self, other: "Rect") -> bool:
        return self.across(other) > 0 and self.down(other) > 0

    @property
    def area(self) -> tuple[slice, slice]:
        """As an index into an image."""
        left, top, right, bottom = map(round, self)
        return slice(max(0, top), max(0, bottom)), slice(max(0, left), max(0, right))


def around(rects: Iterable[Rect]) -> Rect:
    lefts, tops, rights, bottoms = zip(*rects, strict=True)
    return Rect(min(lefts), min(tops), max(rights), max(bottoms))
