"""One paper's stored words, as lines that can be searched and laid on another paper's."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from statistics import median
from typing import Any, Literal

from ...model.reading import Box, Reading, Word
from ..image.geometry import Rect
from ..layout.values import dates_in, figures_in, times_in, without_moments
from ..layout.vocabulary import fold
from ..ocr.text import Glyph, Line, Span, glyphs_to_line

Sort = Literal["date", "time", "figure", "serial"]
SORTS: tuple[Sort, ...] = ("date", "time", "figure", "serial")

_LETTERS_A_HEIGHT = 1.6  # ordinary print: so many letters are as wide as their line is high
_GRAM = 4  # characters; "Tara" is one anchor, and a misread letter costs only four
_SERIAL = re.compile(r"(?<!\d)(?<!\d[.,])\d+(?![.,]?\d)")
_SAME_SHAPE = str.maketrans("ÄÖÜäöüß0l1I", "aouaousoiii")


@dataclass(frozen=True, slots=True, eq=False)
class Token:
    """Something that may be a field's value. A figure's `value` is its unit, where "kg" or "t" follows it."""

    sort: Sort
    span: Span
    value: Any


@dataclass(frozen=True, eq=False)
class Specimen:
    """All places are in heights of the paper's usual line, so that size and resolution do not matter."""

    id: str
    reading: Reading  # as the paper was read alone
    words: Sequence[Word]  # of its whole page

    @cached_property
    def _own(self) -> list[Word]:
        area = self.reading.area
        return [word for word in self.words if word.text and (not area or Rect(*area).holds(Rect(*word.box)))]

    @cached_property
    def unit(self) -> tuple[float, float]:
        """A line's height, as a share of the page's width and of its height."""
        boxes = [(word.box, len(word.text)) for word in self._own if len(word.text) > 2]
        across = median([(box.right - box.left) / letters for box, letters in boxes] or [0]) * _LETTERS_A_HEIGHT
        down = median([box.bottom - box.top for box, _ in boxes] or [0])
        return across or 1, down or 1

    def to_rect(self, box: Box) -> Rect:
        across, down = self.unit
        return Rect(box[0] / across, box[1] / down, box[2] / across, box[3] / down)

    def to_box(self, rect: Rect) -> Box:
        edges = (float(edge) * unit for edge, unit in zip(rect, self.unit * 2, strict=True))
        return Box(*(round(min(1.0, max(0.0, edge)), 4) for edge in edges))

    def covers(self, rect: Rect) -> bool:
        return not self.reading.area or self.to_rect(self.reading.area).holds(rect)

    @cached_property
    def lines(self) -> list[Line]:
        """The words of one line were stored in a row, with the same top and bottom."""
        rows = groupby(self._own, key=lambda word: (word.box.top, word.box.bottom))
        return [line for _, row in rows for line in self._cells([(w.text, self.to_rect(w.box)) for w in row])]

    @staticmethod
    def _cells(row: list[tuple[str, Rect]]) -> Iterator[Line]:
        top, bottom, glyphs = row[0][1].top, row[0][1].bottom, list[Glyph]()
        for text, rect in row:
            if glyphs and abs(rect.left - glyphs[-1].right) > 1.5 * max(1, rect.height):
                yield glyphs_to_line(glyphs, top, bottom)
                glyphs = []
            glyphs += [Glyph(" ", glyphs[-1].right, rect.left, 1)] if glyphs else []
            glyphs += spread(text, rect)
        yield glyphs_to_line(glyphs, top, bottom)

    @cached_property
    def anchors(self) -> dict[str, list[tuple[float, float]]]:
        """Where each run of four characters stands. Runs ignore spaces, which OCR drops at will."""
        found = defaultdict(list)
        for line in self.lines:
            glyphs, y = [glyph for glyph in line.glyphs if glyph.char.isalnum()], line.rect.y
            text = "".join([glyph.char for glyph in glyphs]).translate(_SAME_SHAPE).lower()
            for at, (first, last) in enumerate(zip(glyphs, glyphs[_GRAM - 1 :], strict=False)):
                found[text[at : at + _GRAM]].append(((first.left + last.right) / 2, y))
        return dict(found)

    @cached_property
    def anchored_rows(self) -> int:
        return len({y for places in self.anchors.values() for _, y in places})

    @cached_property
    def text(self) -> str:
        return fold(" ".join(line.text for line in self.lines))

    @cached_property
    def tokens(self) -> dict[Sort, list[Token]]:
        found = [token for line in self.lines for token in tokens_in(line)]
        return {sort: [token for token in found if token.sort == sort] for sort in SORTS}

    def value(self, field: str) -> Any:
        """As read alone."""
        return getattr(self.reading.paper, field, None)

    def is_sure(self, field: str) -> bool:
        return hasattr(self.reading.paper, field) and field not in self.reading.unsure

    def rect(self, field: str) -> Rect | None:
        box = self.reading.boxes.get(field)
        return box and self.to_rect(box)


def spread(text: str, rect: Rect) -> list[Glyph]:
    left, step = rect.left, rect.width / len(text)
    return [Glyph(char, left + at * step, left + (at + 1) * step, 1) for at, char in enumerate(text)]


def tokens_in(line: Line) -> Iterator[Token]:
    if not any(map(str.isdigit, line.text)):
        return
    yield from (Token("date", span, day) for span, day in dates_in(line.whole))
    yield from (Token("time", span, time) for span, time in times_in(line.whole))
    figures = list(figures_in(line.whole))
    yield from (Token("figure", span, unit) for span, unit in figures)
    for match in _SERIAL.finditer(without_moments(line.whole)):
        span = Span(line, *match.span())
        if not any(unit and span.overlaps(figure) for figure, unit in figures):
            yield Token("serial", span, match[0])
