"""Text on a paper that states none of its values: the supplier's terms, and what an office stamped on afterwards."""

import re
from functools import lru_cache

from ..ocr.text import Line, Span
from .labels import is_sentence
from .layout import Layout
from .vocabulary import says

_PROSE = 90  # letters; a remark on one ticket stands in a shorter line
_WRAPPED = 30  # letters of a line in a narrow paragraph, as on a till roll
_LOWER_CASE = 0.6  # share of a line's signs; fields are full of digits and capitals
_LEADING = 2  # heights of the print from one line of a paragraph to the next
_CUT = 4  # heights of the print between two pieces of one line
_SAME_SIZE = 1.3
_STAMP = (0.5, 2.6)  # heights of a stamp's heading, across and down to its other lines


def in_terms(line: Line, layout: Layout) -> bool:
    """By its shape and not by its words, which a copier garbles: a very long line, or part of a paragraph."""
    if line.slant:
        return False
    if len(line.text) > _PROSE:
        return True
    if any(_continues(line, one) for one in _prose(layout) if one is not line):
        return True
    above, below = ([one for one in _prose(layout) if _adjoins(*(one, line)[::way])] for way in (1, -1))
    if any(map(_runs_on, above)):
        return True
    return line in _prose(layout) and bool((above and below) or ((above or below) and _runs_on(line)))


def _runs_on(line: Line) -> bool:
    return not line.text.endswith((".", "!"))


@lru_cache(maxsize=4)
def _prose(layout: Layout) -> list[Line]:
    long = (line for line in layout.level if len(line.text) >= _WRAPPED)
    flowing = (line for line in long if len(re.findall("[a-zäöüß]", line.text)) > _LOWER_CASE * len(line.text))
    return [line for line in flowing if len(line.text) > 2 * _WRAPPED or is_sentence(line)]


def _continues(piece: Line, prose: Line) -> bool:
    """A streak or a blur has cut one line into pieces."""
    height = prose.rect.height
    near = piece.rect.in_row(prose.rect) and -piece.rect.across(prose.rect) < _CUT * height
    return near and piece.rect.height < _SAME_SIZE * height


def _adjoins(upper: Line, lower: Line) -> bool:
    small, large = sorted((upper.rect.height, lower.rect.height))
    close = upper.rect.bottom < lower.rect.y and lower.rect.y - upper.rect.y < _LEADING * large
    return close and large < 2 * small and upper.rect.across(lower.rect) > 0


def stamped(span: Span, layout: Layout) -> bool:
    return bool(span.line.slant) or any(
        line.rect.grown(*(reach * line.rect.height for reach in _STAMP)).holds(span.rect)
        for line in layout.lines
        if says(line.text, "stamp") and not is_sentence(line)
    )
