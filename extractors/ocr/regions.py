"""Where the text stands: the detector's rough regions, fitted to the ink, and the letters that it passed over."""

from collections.abc import Sequence

import cv2
import numpy as np

from ..image.geometry import Rect, around
from ..image.ink import Ink, long_runs
from ..image.pieces import pieces_of
from .pp_ocr import Region, detect

SLANTED = 2.5  # degrees
_LETTER_PIXELS = 6.5  # the height of a usual letter for the detector
_MOST_PIXELS = 1_000_000
_MOST_STRAYS = 25
_SMALLEST_PRINT = 10  # pixels
_SOLID = 0.72  # of its rectangle; a disc fills 0.79


def detect_regions(gray: np.ndarray) -> list[Region]:
    """Looks at a small copy with its white stretches taken out. The smaller the print, the less it may shrink."""
    letters = letter_boxes(gray)
    if len(letters) < 2:
        return []
    size = float(np.median(letters[:, 3] - letters[:, 1]))
    rows, columns = (_inked(letters[:, axis], letters[:, axis + 2], size, gray.shape[1 - axis]) for axis in (1, 0))
    packed = gray[rows].take(columns, axis=1)

    def unpacked(region: Region) -> Region:
        left, top, right, bottom = region.rect
        xs, ys = (
            np.interp(edges, np.arange(len(kept)), kept)
            for edges, kept in (((left, right), columns), ((top, bottom), rows))
        )
        y = float(np.interp(region.rect.y, np.arange(len(rows)), rows))
        half = min(ys[1] - ys[0], region.rect.height) / 2
        return Region(Rect(float(xs[0]), y - half, float(xs[1]), y + half), region.slant)

    return [unpacked(region) for region in detect(packed, detector_factor(size, packed.size))]


def detector_factor(size: float, pixels: int) -> float:
    """By which an image shrinks whose usual letter is `size` tall."""
    return min(max(_LETTER_PIXELS / size, 0.25), 0.7, (_MOST_PIXELS / pixels) ** 0.5)


def margin_for(size: float) -> int:
    """The white that stays around such letters."""
    return round(1.3 * size) + 4


def letter_boxes(gray: np.ndarray) -> np.ndarray:
    """Left, top, right and bottom of each piece of ink that could be a letter or a written word."""
    half = cv2.resize(gray, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA) if min(gray.shape) > 3 else gray
    ink = (half < 215).astype(np.uint8)
    bold = cv2.blur(half, (9, 9)) < 90
    for run in ((1, 41), (41, 1)):  # letters that touch a ruled line count too
        ink &= ~long_runs(ink, run) | bold
    stats = pieces_of(ink).stats[1:]
    width, height, area = stats[:, 2:].T
    boxes = stats[(height >= 4) & (area >= 9) & (np.minimum(width, height) < 150), :4] * 2
    boxes[:, 2:] += boxes[:, :2]
    return boxes


def _inked(starts: np.ndarray, ends: np.ndarray, size: float, length: int) -> np.ndarray:
    """The rows or columns to keep. Of a wide gap enough stays to part two lines or cells."""
    kept = np.zeros(length, bool)
    margin = margin_for(size)
    for start, end in zip(starts.tolist(), ends.tolist(), strict=True):
        kept[max(0, start - margin) : end + margin] = True
    return np.flatnonzero(kept)


def fit_regions(regions: Sequence[Region], ink: Ink, codes: Sequence[Rect] = ()) -> list[Region]:
    """Each level region becomes the tight rectangle around its letters. `codes` hold no letters."""
    level = level_rects([region.rect for region in regions if abs(region.slant) < SLANTED], ink)
    slanted = [
        Region(region.rect.grown(-0.1 * region.rect.height, -0.16 * region.rect.height), region.slant)
        for region in regions
        if abs(region.slant) >= SLANTED
    ]
    strays = stray_letters(level, [*codes, *(region.rect.grown(0, region.rect.height) for region in slanted)], ink)
    parts = [part for rect in _merged(level + strays, ink) for part in _apart_from_strokes(rect, ink)]
    return [*map(Region, parts), *slanted]


def level_rects(rough: Sequence[Rect], ink: Ink) -> list[Rect]:
    return _merged([_tight(rect, ink) for rect in rough], ink)


def _apart_from_strokes(rect: Rect, ink: Ink) -> list[Rect]:
    """A caption and the signature right after it, which the detector takes for one line."""
    x, y, height = ink.centres
    pieces = ink.pieces[(abs(x - rect.x) < rect.width / 2) & (abs(y - rect.y) < rect.height / 2) & (height > 7)]
    for left, top, right, bottom, area in sorted(pieces.tolist()):
        if right - left < 2 * (bottom - top) or area > 0.36 * (right - left) * (bottom - top):
            continue
        letters = pieces[pieces[:, 2] <= left + 2]
        if len(letters) < 4:
            continue
        size = np.percentile(letters[:, 3] - letters[:, 1], 70)
        printed = letters[letters[:, 3] - letters[:, 1] < 1.4 * size]
        if bottom - top > 1.2 * size and (pieces[:, 0] > right).sum() < 4:
            caption = _bounds(printed)
            return [caption, rect._replace(left=max(caption.right + 2, left))]
    return [rect]


def _bounds(pieces: np.ndarray) -> Rect:
    return Rect(*map(float, (*pieces[:, :2].min(axis=0), *pieces[:, 2:4].max(axis=0))))


def _tight(rect: Rect, ink: Ink) -> Rect:
    x, y, height = ink.centres
    inside = (abs(y - rect.y) < 0.33 * rect.height) & (abs(x - rect.x) < rect.width / 2) & (height < 1.15 * rect.height)
    rough = rect.grown(-0.1 * rect.height, -0.16 * rect.height)
    letters = inside & (ink.pieces[:, 4] >= 6)
    if not letters.any():
        return rough
    tight = _bounds(ink.pieces[letters])
    # Beside large print the detector draws a wide margin round small print. That is whole if it fills the length.
    small_print = tight.height >= _SMALLEST_PRINT and tight.width > rect.width - 1.5 * rect.height
    if tight.height < (0.22 if small_print else 0.35) * rect.height:
        return rough
    # Letters that hang on a signature or a stamp are no pieces of their own.
    left = rough.left if ink.marks[tight._replace(left=rough.left, right=tight.left).area].sum() > 25 else tight.left
    right = (
        rough.right if ink.marks[tight._replace(left=tight.right, right=rough.right).area].sum() > 25 else tight.right
    )
    return tight._replace(left=left, right=right)


def _merged(rects: Sequence[Rect], ink: Ink) -> list[Rect]:
    """Joins neighbours that are only a space apart."""
    merged: list[Rect] = []
    for rect in sorted(rects):
        for index, other in enumerate(merged):
            if other.bottom <= rect.top or rect.bottom <= other.top:
                continue
            low, high = sorted((rect.height, other.height))
            if -rect.across(other) < 1.35 * low and rect.down(other) > 0.7 * low and high < 1.6 * low:
                between = Rect(other.right, rect.top, rect.left, rect.bottom)
                if rect.across(other) > 0 or not any(between.grown(2, 0).touches(bar) for bar in ink.bars):
                    merged[index] = around((rect, other))
                    break
        else:
            merged.append(rect)
    return merged


def stray_letters(lines: Sequence[Rect], taken: Sequence[Rect], ink: Ink) -> list[Rect]:
    """A lone "H" or "7" is easily missed by the detector, and may decide everything."""
    if not lines:
        return []
    x, y, height = ink.centres
    usual = float(np.median([line.height for line in lines]))
    width = ink.pieces[:, 2] - ink.pieces[:, 0]
    free = (height > 0.45 * usual) & (height < 2 * usual) & (width < 4 * usual) & (ink.pieces[:, 4] > 1.2 * usual)
    free &= (ink.pieces[:, 4] < _SOLID * width * height) | (width < 0.8 * height)  # no punched hole or bullet
    free &= (height > 0.65 * usual) | (width > 0.4 * height)  # no dash of a perforation
    beside = np.zeros_like(free)
    for rect in (*lines, *taken):
        free &= (abs(x - rect.x) > rect.width / 2 + 1) | (abs(y - rect.y) > rect.height / 2 + 1)
        beside |= abs(y - rect.y) < 0.6 * rect.height
    inner = np.minimum(x, ink.marks.shape[1] - x) > usual
    strays = _merged([_bounds(piece[None]) for piece in ink.pieces[free & beside & inner][:400]], ink)
    return sorted(strays, key=lambda rect: -rect.width)[:_MOST_STRAYS]
