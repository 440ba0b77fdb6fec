"""Holds a PDF's own text against its pixels. What the page shows is what counts."""

import re
from collections.abc import Iterator, Sequence

import numpy as np
from rapidfuzz import fuzz

from ..image.ink import Ink
from .lines import crop_of
from .pp_ocr import recognise
from .text import Glyph, Line, mean_confidence

_PROSE = 60  # characters; a longer line matters only if it holds a decimal figure or a date
_REACH = 0.7  # heights at both ends, in which a digit may have been added; the next cell is further off
_CLEAR = 0.9  # mean confidence of a reading that may contradict the text
_UNLIKE = 60  # of 100: no slip of reading takes two texts so far apart
_FIGURES = re.compile(r"\d+|(?<=\d)\.(?=\d)|(?<=\d) ?(?:kg|t|m)\b")
_ALIKE = str.maketrans("²³,·•", "23...")
_LIKE_DIGITS = str.maketrans("OoIl|", "00111")


def contradicted(lines: Sequence[Line], gray: np.ndarray, ink: Ink) -> list[Line]:
    """The lines with figures that are covered, retyped or coded as other characters than they look like."""
    figures = (line for line in lines if re.search(r"\d" if len(line.text) <= _PROSE else r"\d[.,]\d", line.text))
    return [line for line in figures if _is_contradicted(line, gray, ink)]


def _is_contradicted(line: Line, gray: np.ndarray, ink: Ink) -> bool:
    """A stamp or a signature across a line makes readings hesitate, and that is no contradiction."""
    objections = []
    for glyphs in _readings(line, gray, ink):
        seen = "".join(glyph.char for glyph in glyphs)
        if any(_figures(seen.translate(table)) == _figures(line.text.translate(table)) for table in ({}, _LIKE_DIGITS)):
            return False
        objections.append(mean_confidence(glyphs) >= _CLEAR or fuzz.ratio(seen, line.text) < _UNLIKE)
    return any(objections)


def _readings(line: Line, gray: np.ndarray, ink: Ink) -> Iterator[list[Glyph]]:
    rect = line.rect.grown(_REACH * line.rect.height, 0)
    yield recognise(crop_of(ink.bare, rect), 0.9)
    yield recognise(crop_of(ink.bare, rect), 1.25, "stock")
    yield recognise(crop_of(gray, rect), 1.1, "stock")  # the stems of large print pass for ruled lines


def _figures(text: str) -> str:
    """Comma and point look too much alike to be told apart here."""
    plain = re.sub(r"(?<=[\d.]) (?=[\d.])", "", text.translate(_ALIKE))
    return "".join(_FIGURES.findall(plain)).replace(" ", "")
