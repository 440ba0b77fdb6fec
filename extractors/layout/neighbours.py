"""Which lines of a paper stand beside, above and below each other."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import lru_cache
from statistics import median

from ..image.geometry import Rect
from ..ocr.text import Line

_CLEAR = 0.95  # confidence


class Neighbours:
    def __init__(self, lines: Sequence[Line]) -> None:
        self.lines = sorted(lines, key=lambda line: (line.rect.y, line.rect.left))
        self.level = [line for line in self.lines if not line.slant]
        self.height = median([line.rect.height for line in self.level if len(line.text) > 3] or [20])
        self.level = [line for line in self.level if not _is_speck(line, self.height)]
        self._rows: dict[Line, list[Line]] = {}
        self._columns: dict[Rect, list[Line]] = {}

    def row(self, line: Line) -> list[Line]:
        if line not in self._rows:
            self._rows[line] = sorted((o for o in self.level if o.rect.in_row(line.rect)), key=lambda o: o.rect.left)
        return self._rows[line]

    def left_of(self, line: Line) -> list[Line]:
        """Nearest first, as in the next three."""
        return [other for other in reversed(self.row(line)) if other.rect.x < line.rect.left and speaks(other)]

    def right_of(self, line: Line) -> list[Line]:
        return [other for other in self.row(line) if other.rect.x > line.rect.right and speaks(other)]

    def above(self, rect: Rect) -> list[Line]:
        column = self._column(rect)
        return column[: bisect_left(column, rect.top, key=_middle)][::-1]

    def below(self, rect: Rect) -> list[Line]:
        column = self._column(rect)
        return column[bisect_right(column, rect.bottom, key=_middle) :]

    def _column(self, rect: Rect) -> list[Line]:
        if rect not in self._columns:
            left, right = rect.left - 0.3 * self.height, rect.right + 0.3 * self.height
            near = (line for line in self.level if line.rect.right > left and line.rect.left < right)
            self._columns[rect] = [line for line in near if is_legible_cell(line)]
        return self._columns[rect]


def _middle(line: Line) -> float:
    return line.rect.y


@lru_cache(maxsize=4096)
def speaks(line: Line) -> bool:
    return any(char.isalnum() for char in line.text)


@lru_cache(maxsize=4096)
def is_legible_cell(line: Line) -> bool:
    """One weak letter does not part a label from the value under it."""
    return speaks(line) and (len(line.text) > 1 or line.text.isdigit() or line.whole.confidence > _CLEAR)


def _is_speck(line: Line, height: float) -> bool:
    """Dirt or a dot of a leader, read as a weak letter."""
    small = max(line.rect.height, line.rect.width) < 0.5 * height
    colon = line.rect.width < 0.3 * height and line.rect.height < 0.8 * height
    return line.text.isalnum() and line.whole.confidence < (0.8 if colon else 0.7 * small)
