"""The text of a PDF that was born digital, as far as it can be seen on the page."""

import io
import logging
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ..image.geometry import Rect
from ..image.ink import DARK
from .text import Glyph, Line, glyphs_to_line

logging.getLogger("pdfminer").setLevel(logging.CRITICAL)

_MOST_CHARS = 20_000
Char = tuple[str, Rect]


def pdf_to_lines(source: Path | bytes, number: int, gray: np.ndarray) -> tuple[int, list[Line], list[Line]]:
    """The clockwise quarter turns that put the page upright, its lines after them, and those that are partly covered.

    No lines: use OCR.
    """
    import pdfplumber

    try:
        with pdfplumber.open(io.BytesIO(source) if isinstance(source, bytes) else source, pages=[number]) as pdf:
            page = pdf.pages[0]
            chars, frame = page.chars, Rect(*map(float, page.bbox))
            if tuple(page.cropbox) != tuple(page.mediabox):
                return 0, [], []
    except Exception:  # pdfium has drawn the page, so OCR can still read it
        return 0, [], []
    if not 20 <= len(chars) <= _MOST_CHARS or any("(cid:" in char["text"] for char in chars):
        return 0, [], []
    turns = [_quarters(char) for char in chars]
    # A font whose letters are turned one by one imitates a hand, and its letters form no rows.
    askew = Counter(char["fontname"] for char, turn in zip(chars, turns, strict=True) if turn is None)
    fonts = Counter(char["fontname"] for char in chars)
    turns = [
        None if askew[c["fontname"]] > fonts[c["fontname"]] / 3 else turn for c, turn in zip(chars, turns, strict=True)
    ]
    quarters = max(range(4), key=turns.count)
    upright = np.rot90(gray, -quarters)
    placed = [
        (unicodedata.normalize("NFKC", char["text"]), _placed(char, frame, quarters, upright.shape))
        for char, turn in zip(chars, turns, strict=True)
        if turn == quarters
    ]
    lines = [pair for row in _rows(placed) for pair in _row_to_lines(row, upright)]
    return quarters, [line for line, whole in lines if whole], [line for line, whole in lines if not whole]


def _quarters(char: dict[str, Any]) -> int | None:
    a, b = char["matrix"][:2]
    if min(abs(a), abs(b)) > 0.004 * max(abs(a), abs(b)):
        return None
    return (0 if a > 0 else 2) if abs(a) > abs(b) else (1 if b > 0 else 3)


def _placed(char: dict[str, Any], frame: Rect, quarters: int, shape: tuple[int, ...]) -> Rect:
    left, right = ((char[edge] - frame.left) / frame.width for edge in ("x0", "x1"))
    top, bottom = ((char[edge] - frame.top) / frame.height for edge in ("top", "bottom"))
    for _ in range(quarters):
        left, top, right, bottom = 1 - bottom, left, 1 - top, right
    return Rect(left * shape[1], top * shape[0], right * shape[1], bottom * shape[0])


def _rows(chars: Sequence[Char]) -> list[list[Char]]:
    rows: list[list[Char]] = []
    for char in sorted((char for char in chars if char[0].strip()), key=lambda char: char[1].y):
        if rows and char[1].y - rows[-1][0][1].y < 0.35 * min(char[1].height, rows[-1][0][1].height):
            rows[-1].append(char)
        else:
            rows.append([char])
    return [sorted(row, key=lambda char: char[1].left) for row in rows]


def _row_to_lines(row: Sequence[Char], gray: np.ndarray) -> Iterator[tuple[Line, bool]]:
    """Each with whether all of it is on the paper, which white or covered text is not."""
    cells: list[list[Char]] = []
    for text, rect in row:
        last = cells[-1][-1] if cells else None
        if last and text == last[0] and rect.left - last[1].left < 0.25 * rect.width:
            continue  # printed twice to look bold
        if last is None or rect.left - last[1].right > 0.9 * rect.height:
            cells.append([])
        elif rect.left - last[1].right > 0.15 * rect.height:
            cells[-1].append((" ", rect._replace(left=last[1].right, right=rect.left)))
        cells[-1].append((text, rect))
    for cell in cells:
        rect = cell[0][1]._replace(right=cell[-1][1].right)
        inked = np.flatnonzero((gray[rect.area] < DARK).any(axis=1))
        shown = [(gray[place.area] < 230).any() for text, place in cell if text.isalnum()]
        if len(inked):
            glyphs = [Glyph(letter, place.left, place.right, 1) for text, place in cell for letter in text]
            top, bottom = rect.top + inked[0], rect.top + inked[-1] + 1
            yield (
                glyphs_to_line(glyphs, float(min(top, rect.y - 4)), float(max(bottom, rect.y + 4)), exact=True),
                all(shown),
            )
