"""A page's lines → those that a sheet is read from: without dirt, and with what the page's OCR merged or missed."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...model.quantity import is_known_unit
from ..image.geometry import Rect, around
from ..layout.draft import Source
from ..layout.layout import Layout
from ..ocr.lines import regions_to_lines
from ..ocr.pp_ocr import Region
from ..ocr.second import other_readings
from ..ocr.text import Line, digits, glyphs_to_line, mean_confidence

_SHORT = 3  # characters; the reader makes no more of a blot
_LEGIBLE = 0.6  # confidence under which a short text is a blot, unasked
_CLEAR = 0.97  # and over which it is none
_SMALLEST_DIGIT = 0.7  # text heights
_BAR_SLACK = 4  # pixels
_WELL_READ = 0.9  # mean confidence at which a line is not read again
_GUESSED = 0.5  # the confidence of a digit that was read as a letter: too low for a second reading to confirm
_TALLEST_CELL = 8  # text heights; a taller box is a free field
_LETTER = (0.55, 3.2)  # text heights that a piece of writing is tall
_MOST_CELLS = 40  # read again on one page
AS_DIGIT = str.maketrans("OoSsBZzlI|", "0055822111")
_FIGURE = re.compile(r"(?<![^\s(])(?=\S*\d\S*\d)(?=\S*[.,+])[\dOoSsBZzlI|.,+]{4,}(?<![.,+lI|])(?=$|\s|m[23²³]?$)")
_POINT_BEFORE_UNIT = re.compile(r"(?<=\d)[.,](?=(?:t|m[23²³]?)$)")


def with_lines(source: Source, lines: Sequence[Line]) -> Source:
    return replace(source, layout=Layout(lines, source.layout.vocabulary, source.layout.grid))


def legible(source: Source) -> Source:
    lines = [line for line in source.layout.lines if not _is_dirt(line, source)]
    for cell in _unread_cells(lines, source)[:_MOST_CELLS]:
        new = [line for line in _read_cell(cell, source) if not _is_dirt(line, source)]
        old = [line for line in lines if cell.holds(line.rect) or any(line.rect.holds(one.rect) for one in new)]
        if _merit(new) > _merit(old):
            lines = [line for line in lines if line not in old] + new
    return with_lines(source, [_as_figures(line) for line in lines])


def _is_dirt(line: Line, source: Source) -> bool:
    """A blot reads as another sign each time."""
    text = line.text.strip()
    if line.exact or len(text) > _SHORT or text in ("-", "–", "./."):
        return False
    confidence, figure = line.whole.confidence, len(text) > 1 and text.isdigit()
    if (confidence < _LEGIBLE and not figure) or (not text.isascii() and not is_known_unit(text)):
        return True
    if text.isdigit() and line.rect.height < _SMALLEST_DIGIT * source.layout.height:
        return True
    if text in "1Il" and any(bar.grown(_BAR_SLACK, line.rect.height).holds(line.rect) for bar in source.page.ink.bars):
        return True  # what is left of an upright rule
    if confidence >= _CLEAR:
        return False
    others = other_readings(line.whole, source.page)
    if figure:  # a hand's digits may read as others, but as many
        return not all(len(other) == len(text) and other.translate(AS_DIGIT).isdigit() for other in others)
    agree = [other.lower() == text.lower() for other in others]
    return not (any(agree) if is_known_unit(text) else all(agree))


def _letters(source: Source) -> np.ndarray:
    pieces, height = source.page.ink.pieces, source.layout.height
    tall = pieces[:, 3] - pieces[:, 1]
    return pieces[(tall > _LETTER[0] * height) & (tall < _LETTER[1] * height) & (pieces[:, 4] > 2 * height)]


def _unread_cells(lines: Sequence[Line], source: Source) -> list[Rect]:
    """Ruled cells with writing that no legible line covers, those with the most first."""
    covered = [line.rect.grown(3, 3) for line in lines if line.exact or mean_confidence(line.glyphs) > _WELL_READ]
    ink: dict[Rect, int] = {}
    for *edges, area in _letters(source).tolist():
        piece = Rect(*edges)
        if source.area.holds(piece) and not any(rect.holds(piece) for rect in covered):
            cell = source.layout.grid.box_around(piece)
            if cell and cell.height < _TALLEST_CELL * source.layout.height:
                ink[cell] = ink.get(cell, 0) + area
    return sorted(ink, key=lambda cell: -ink[cell])


def _read_cell(cell: Rect, source: Source) -> list[Line]:
    pieces = [rect for piece in _letters(source).tolist() if cell.holds(rect := Rect(*piece[:4]))]
    return regions_to_lines([Region(rect) for rect in _rows_of(pieces, source.layout.height)], source.page.ink)


def _rows_of(pieces: Sequence[Rect], height: float) -> Iterator[Rect]:
    """Runs of pieces side by side. A correction above a struck figure is a run of its own, however close."""
    runs: list[list[Rect]] = []
    for piece in sorted(pieces):
        level = (run for run in runs if abs(run[-1].y - piece.y) < 0.45 * max(run[-1].height, piece.height))
        run = next((run for run in level if piece.left - run[-1].right < 2 * height), None)
        run.append(piece) if run else runs.append([piece])
    for run in runs:
        yield around(run).grown(0, 0.05 * height)


def _merit(lines: Sequence[Line]) -> float:
    """Each well read sign counts, and a poorly read one counts against."""
    return sum(glyph.confidence - 0.8 for line in lines for glyph in line.glyphs if glyph.char.isalnum())


def _as_figures(line: Line) -> Line:
    """ "OS.03.0200" is an OZ, and "30,579.t" a quantity; a person must still confirm the guess."""
    glyphs = list(line.glyphs)
    for match in () if line.exact else _FIGURE.finditer(line.text):
        if len(digits(match[0])) * 2 > len(match[0]) and re.search("[SsBZz]|[oO].*,|,.*[oO]", match[0]):
            for at in (at for at in range(*match.span()) if ord(glyphs[at].char) in AS_DIGIT):
                glyphs[at] = glyphs[at]._replace(char=glyphs[at].char.translate(AS_DIGIT), confidence=_GUESSED)
    if speck := _POINT_BEFORE_UNIT.search(line.text):
        glyphs[speck.start()] = glyphs[speck.start()]._replace(char=" ")
    if tuple(glyphs) == line.glyphs:
        return line
    return glyphs_to_line(glyphs, line.rect.top, line.rect.bottom, line.exact, line.slant)
