"""Text with its place on the page, in pixels of the upright image."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from re import Pattern, finditer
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
        return self.left <= other.x <= self.right and self.top <= other.y <= self.bottom

    def holds_all(self, other: "Rect") -> bool:
        return around((self, other)) == self

    def across(self, other: "Rect") -> float:
        """The width that both share; negative for a gap."""
        return min(self.right, other.right) - max(self.left, other.left)

    def down(self, other: "Rect") -> float:
        """The height that both share; negative for a gap."""
        return min(self.bottom, other.bottom) - max(self.top, other.top)

    def in_row(self, other: "Rect") -> bool:
        return self.down(other) > 0.4 * min(self.height, other.height)

    def touches(self, other: "Rect") -> bool:
        return self.across(other) > 0 and self.down(other) > 0

    @property
    def area(self) -> tuple[slice, slice]:
        """As an index into an image."""
        left, top, right, bottom = (max(0, round(edge)) for edge in self)
        return slice(top, bottom), slice(left, right)


def around(rects: Iterable[Rect]) -> Rect:
    lefts, tops, rights, bottoms = zip(*rects, strict=True)
    return Rect(min(lefts), min(tops), max(rights), max(bottoms))


class Glyph(NamedTuple):
    char: str
    left: float
    right: float
    confidence: float


@dataclass(frozen=True, slots=True, eq=False)
class Line:
    """A run of text with no wide gap in it: a label, a cell or a sentence."""

    text: str
    glyphs: tuple[Glyph, ...]  # one for each character
    rect: Rect
    exact: bool = False  # from the text of a PDF that was born digital
    slant: float = 0  # degrees against the page; stamps have one

    @property
    def whole(self) -> "Span":
        return Span(self, 0, len(self.text))

    def words(self) -> list["Span"]:
        return [Span(self, *match.span()) for match in finditer(r"\S+", self.text)]


def glyphs_to_line(glyphs: Iterable[Glyph], top: float, bottom: float, exact: bool = False, slant: float = 0) -> Line:
    kept = tuple(glyphs)
    rect = Rect(kept[0].left, top, kept[-1].right, bottom)
    return Line("".join(glyph.char for glyph in kept), kept, rect, exact, slant)


@dataclass(frozen=True, slots=True)
class Span:
    """Some characters of a line."""

    line: Line
    start: int
    end: int

    @property
    def text(self) -> str:
        return self.line.text[self.start : self.end]

    @property
    def before(self) -> str:
        return self.line.text[: self.start]

    @property
    def after(self) -> str:
        return self.line.text[self.end :]

    @property
    def rect(self) -> Rect:
        glyphs, rect = self.line.glyphs, self.line.rect
        return Rect(glyphs[self.start].left, rect.top, glyphs[self.end - 1].right, rect.bottom)

    @property
    def confidence(self) -> float:
        """That of the weakest letter or digit."""
        glyphs = self.line.glyphs[self.start : self.end]
        return min((glyph.confidence for glyph in glyphs if glyph.char.isalnum()), default=0)

    def overlaps(self, other: "Span") -> bool:
        return self.line is other.line and self.start < other.end and other.start < self.end

    def find(self, pattern: Pattern[str], group: int | str = 0) -> Iterator["Span"]:
        for match in pattern.finditer(self.line.text, self.start, self.end):
            if match[group]:
                yield Span(self.line, *match.span(group))

    def trimmed(self, junk: str = " :.,;=|_-/") -> "Span | None":
        start = self.end - len(self.text.lstrip(junk))
        end = self.start + len(self.text.rstrip(junk))
        return Span(self.line, start, end) if start < end else None
