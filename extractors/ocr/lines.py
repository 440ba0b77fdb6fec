"""Regions → lines of text in which every character has its place."""

import math
import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise

import cv2
import numpy as np

from ..image.geometry import Rect
from ..image.ink import DARK, Ink, white_columns
from ..image.prepare import darker_counts
from .known import known_print
from .pp_ocr import HEIGHT, Region, cut, recognise
from .text import Glyph, Line, glyphs_to_line, mean_confidence, text_of

MARGIN = 0.22  # of a line's height
_DIGIT_PITCH = 15  # just under two of the recogniser's steps
# What may decide something, unlike the digits of an address or a telephone.
_FIGURE = re.compile(r"(?i:nr\b)|[A-Z] ?= ?[^\W\d]|^.{0,45}\d[.,:+]\d\d|\d ?(kg|t)\b")
_PROSE = 480  # pixels at the recogniser, or about 35 letters
_CELL_GAP = 1.7  # heights of white that part two cells
_WIDE_PRINT = 1.15  # heights from letter to letter in a needle printer's double width
_CLOGGED = 0.55  # of the ink is full black where raising a pale page's contrast has filled the letters
_CLEAR = 0.8  # confidence in a digit
_SMALL_PRINT = 20  # pixels; larger letters stay open


def regions_to_lines(
    regions: Sequence[Region], ink: Ink, colour: np.ndarray | None = None, doubted: Sequence[Rect] = ()
) -> list[Line]:
    """`colour`: the page as it was scanned, for a second look at small print. Where it is `doubted`, no form helps."""
    regions = [one for one in regions if 6 <= one.rect.height <= 3 * one.rect.width + 40 and one.rect.width >= 2]
    crops = [crop_of(ink.gray, region.rect, region.slant) for region in regions]

    def read(at: int, seen: str = "") -> list[Glyph]:
        return _read(regions[at], crops[at], seen, ink, colour)

    known = known_print.get()
    anew = {at for at, region in enumerate(regions) if any(map(region.rect.touches, doubted))}
    found = known.glyphs_in(crops, read, _glyphs_in, anew) if known else map(read, range(len(crops)))
    cells = (line for parts in zip(regions, crops, found, strict=True) for line in _placed(*parts, ink))
    lines: list[Line] = []
    for line in sorted(cells, key=lambda line: line.rect.left):
        start = next((other for other in lines if _runs_on(other, line)), None)
        if start:
            lines.remove(start)
            space = Glyph(" ", start.rect.right, line.rect.left, 1)
            line = glyphs_to_line((*start.glyphs, space, *line.glyphs), start.rect.top, start.rect.bottom)
        lines.append(line)
    return lines


def _runs_on(start: Line, rest: Line) -> bool:
    """In typewriter print the space after a comma, and in double width any space, is as wide as a gap between cells."""
    gap, height = -start.rect.across(rest.rect), start.rect.height
    if start.slant or gap <= 0 or not start.rect.in_row(rest.rect):
        return False
    pitch = start.rect.width / len(start.text)
    if len(start.text) > 3 and pitch > _WIDE_PRINT * height and abs(rest.rect.height - height) < height / 4:
        return gap < 1.6 * pitch and rest.text.isalpha()
    return gap < 2.2 * height and bool(re.search(r"[^\W\d],$", start.text))


def crop_of(gray: np.ndarray, rect: Rect, slant: float = 0, margin: float = MARGIN) -> np.ndarray:
    """With white at both ends, and light print on a dark bar made dark on light."""
    crop = cut(gray, Region(rect.grown(0.15 * rect.height, margin * rect.height), slant))
    counts = darker_counts(crop)
    if counts[89] > crop.size / 2:
        crop = 255 - crop
        counts = darker_counts(crop)
    darkest = int(counts.searchsorted(0.03 * (crop.size - 1) + 0.5))
    if 25 < darkest < 215:  # a faded spot
        crop = cv2.convertScaleAbs(cv2.subtract(crop, np.full_like(crop, darkest)), alpha=255 / (255 - darkest))
    pad = round(0.15 * rect.height)
    return cv2.copyMakeBorder(crop, 0, 0, pad, pad, cv2.BORDER_CONSTANT, value=(255,))


def plain_crop(
    colour: np.ndarray, rect: Rect, slant: float = 0, margin: float = MARGIN, lightest: bool = False
) -> np.ndarray:
    """From the pixels as they were scanned. In the `lightest` of their three colours, coloured ink fades."""
    window = rect.grown(3 * rect.height, 3 * rect.height + abs(slant) * rect.width / 100)
    plain = colour[window.area].max(axis=2) if lightest else cv2.cvtColor(colour[window.area], cv2.COLOR_RGB2GRAY)
    plain = cv2.convertScaleAbs(plain, alpha=255 / max(1.0, float(np.percentile(plain, 70))))
    x, y = max(0, round(window.left)), max(0, round(window.top))
    return crop_of(plain, Rect(rect.left - x, rect.top - y, rect.right - x, rect.bottom - y), slant, margin)


def _read(region: Region, crop: np.ndarray, seen: str, ink: Ink, colour: np.ndarray | None) -> list[Glyph]:
    """A reading that agrees with what another reader has `seen` needs no further one."""
    glyphs, rect = _glyphs_in(crop, seen), region.rect
    if _agrees(glyphs, seen) or not _deserves_another_look(glyphs):
        return glyphs
    clogged = rect.height < _SMALL_PRINT and (crop == 0).sum() > _CLOGGED * (crop < DARK).sum()
    plain = plain_crop(colour, rect, region.slant) if clogged and colour is not None else None
    other = crop_of(ink.bare, rect, region.slant) if plain is None else plain
    return max(glyphs, recognise(other, 1.1, "stock"), key=_merit)


def _placed(region: Region, crop: np.ndarray, glyphs: Sequence[Glyph], ink: Ink) -> Iterator[Line]:
    rect = region.rect
    shift = rect.x - crop.shape[1] / 2
    edge = round(crop.shape[0] * 0.2)
    bare = crop if region.slant else crop_of(ink.bare, rect)
    white = white_columns(bare[edge:-edge] < DARK)
    spread = _spread(glyphs, white, rect.height, crop.shape[1])
    placed = [Glyph(char, left + shift, right + shift, confidence) for char, left, right, confidence in spread]
    for cell in _cells(placed, rect, ink):
        rise = ((cell[0].left + cell[-1].right) / 2 - rect.x) * math.tan(math.radians(region.slant))
        yield glyphs_to_line(cell, rect.top + rise, rect.bottom + rise, slant=region.slant)


def _agrees(glyphs: Sequence[Glyph], seen: str) -> bool:
    same = bool(seen) and text_of(glyphs).replace(" ", "") == seen.replace(" ", "")
    return same and all(glyph.confidence > _CLEAR for glyph in glyphs if glyph.char.isdigit())


def _glyphs_in(crop: np.ndarray, seen: str = "") -> list[Glyph]:
    squeeze = _squeeze(crop)
    prose = crop.shape[1] * HEIGHT / crop.shape[0] * squeeze > _PROSE
    glyphs = recognise(crop, squeeze, "skim" if prose else "quick")
    if _agrees(glyphs, seen):
        return glyphs
    wider = _room_for_digits(glyphs, crop, squeeze)
    weak = not seen and mean_confidence(glyphs) < 0.93  # on a known form, such prose is what a stain has left
    if wider or _lost_letters(glyphs, crop, squeeze) or (prose and (weak or _FIGURE.search(text_of(glyphs)))):
        squeeze = wider or 1.35 * squeeze
        glyphs = recognise(crop, squeeze)
    return glyphs


def _squeeze(crop: np.ndarray) -> float:
    """Reading costs by width, and the model needs room for each letter and stroke, not for the white between."""
    dark = _core(crop) < 120
    strokes = np.count_nonzero(np.diff(dark[len(dark) // 3 : -len(dark) // 4 : 2], axis=1), axis=1).max(initial=0) / 2
    letters = max(len(white_columns(dark)) - 1, strokes / 2.1)
    room = np.interp(letters, (12, 20, 50), (18.5, 15.5, 13))  # a sentence is understood with a letter missing
    return float(np.clip((letters + 1.2) * room / (crop.shape[1] * HEIGHT / crop.shape[0]), 0.5, 1.15))


def _room_for_digits(glyphs: Sequence[Glyph], crop: np.ndarray, squeeze: float) -> float | None:
    """Crowded digits get dropped without a trace in the confidence. Gives the squeeze that has room for them."""
    pairs = [(a, b) for a, b in pairwise(glyphs) if a.char.isdigit() and b.char.isdigit()]
    if not pairs or not (len(glyphs) < 36 or _FIGURE.search(text_of(glyphs))):
        return None
    pitch = float(np.mean([b.left + b.right - a.left - a.right for a, b in pairs])) / 2 * HEIGHT / crop.shape[0]
    return min(1.6, 1.25 * _DIGIT_PITCH / pitch) if pitch * squeeze < _DIGIT_PITCH else None


def _lost_letters(glyphs: Sequence[Glyph], crop: np.ndarray, squeeze: float) -> bool:
    """Fewer characters than pieces of ink: "999" read as "99"."""
    text = text_of(glyphs).replace(" ", "")
    if squeeze >= 1 or not re.search(r"\d\d", text):
        return False
    return len(text) < min(len(white_columns(_core(crop) < DARK)) - 1, 40)


def _core(crop: np.ndarray) -> np.ndarray:
    return crop[round(crop.shape[0] * 0.15) : round(crop.shape[0] * 0.85)]


def _deserves_another_look(glyphs: Sequence[Glyph]) -> bool:
    """Figures and labels do; a sentence is understood with a wrong letter, and a signature never."""
    if any(glyph.char.isdigit() and glyph.confidence < _CLEAR for glyph in glyphs):
        return len(glyphs) < 45
    return 3 < len(glyphs) < 30 and glyphs[0].char.isupper() and 0.7 < mean_confidence(glyphs) < 0.94


def _merit(glyphs: Sequence[Glyph]) -> float:
    return sum(glyph.confidence - 0.6 for glyph in glyphs if glyph.char.isalnum())


def _spread(glyphs: Sequence[Glyph], white: Sequence[tuple[int, int]], height: float, width: int) -> list[Glyph]:
    """Widens each character to its neighbours or to the white between words, and restores lost spaces."""
    letters = [(i, glyph) for i, glyph in enumerate(glyphs) if glyph.char.strip()]
    if not letters:
        return []
    start = white[0][1] if white and white[0][0] == 0 and white[0][1] < width else 0
    end = white[-1][0] if white and white[-1][1] == width and white[-1][0] > 0 else width
    pitch = (end - start) / len(letters)
    placed = [letters[0][1]._replace(left=min(start, letters[0][1].left))]
    middles = [(left + right) / 2 for left, right in white]
    for (i, first), (j, second) in pairwise(letters):
        a, b = (first.left + first.right) / 2, (second.left + second.right) / 2
        between = white[bisect_right(middles, a) : bisect_left(middles, b)]
        left, right = max(between, key=lambda gap: gap[1] - gap[0], default=((a + b) / 2, (a + b) / 2))
        wide = right - left > (0.6 if first.char.isalpha() and second.char.isalnum() else 0.95) * height
        wide |= (first.char + second.char).isalnum() and len(letters) > 5 and right - left > pitch  # a typewriter's
        spaced = wide or (j > i + 1 and (right - left > 0.2 * height or glyphs[i + 1].confidence > 0.5))
        placed[-1] = Glyph(first.char, placed[-1].left, left, first.confidence)
        placed += [Glyph(" ", left, right, 1)] * bool(spaced) + [Glyph(second.char, right, *second[2:])]
    placed[-1] = placed[-1]._replace(right=max(end, placed[-1].left + 1))
    return placed


def _cells(glyphs: Sequence[Glyph], rect: Rect, ink: Ink) -> Iterator[list[Glyph]]:
    bars = [bar.x for bar in ink.bars if bar.down(rect) > 0.8 * rect.height]
    cell: list[Glyph] = []
    for glyph in glyphs:
        wide = glyph.right - glyph.left > _CELL_GAP * rect.height
        if glyph.char == " " and (wide or any(glyph.left <= x <= glyph.right for x in bars)):
            yield cell
            cell = []
        else:
            cell.append(glyph)
    if cell:
        yield cell
