"""Text with its place on the page, in pixels of the upright image."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from re import Pattern, finditer, sub
from typing import NamedTuple

from ..image.geometry import Rect


class Glyph(NamedTuple):
    char: str
    left: float
    right: float
    confidence: float


def text_of(glyphs: Iterable[Glyph]) -> str:
    return "".join([glyph.char for glyph in glyphs])


def mean_confidence(glyphs: Sequence[Glyph]) -> float:
    chances = [glyph.confidence for glyph in glyphs if glyph.char.isalnum()]
    return sum(chances) / len(chances) if chances else 0


@dataclass(frozen=True, eq=False)
class Line:
    """A run of text with no wide gap in it: a label, a cell or a sentence."""

    text: str
    glyphs: tuple[Glyph, ...]  # one for each character
    rect: Rect
    exact: bool = False  # from the text of a PDF that was born digital
    slant: float = 0  # degrees against the page; stamps have one

    @cached_property
    def whole(self) -> "Span":
        return Span(self, 0, len(self.text))

    def words(self) -> list["Span"]:
        return list(self._words)

    @cached_property
    def _words(self) -> list["Span"]:
        return [Span(self, *match.span()) for match in finditer(r"\S+", self.text)]


def glyphs_to_line(glyphs: Iterable[Glyph], top: float, bottom: float, exact: bool = False, slant: float = 0) -> Line:
    kept = tuple(glyphs)
    rect = Rect(kept[0].left, top, kept[-1].right, bottom)
    return Line(text_of(kept), kept, rect, exact, slant)


@dataclass(frozen=True)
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

    @cached_property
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


def digits(text: str) -> str:
    return sub(r"\D", "", text)
