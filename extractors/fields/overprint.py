"""Reads what lies across a paper and the page's OCR left unexplained: stamps, watermarks and large writing.

Lengths are in heights of a printed line.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import cv2
import numpy as np

from ..image.geometry import Rect
from ..image.ink import gaps, morph
from ..image.pen_net import LIKELY, halved
from ..image.pieces import pieces_of
from ..image.prepare import Picture, shrunk
from ..layout.draft import Source
from ..ocr.pp_ocr import recognise
from ..ocr.text import mean_confidence

_SMALLEST = (5, 1.2)  # length and height of a word that is meant to be seen
_SPECK = 0.5
_MOST = 4  # patches of each layer, the largest first
_CLEAR = 0.93  # the recogniser's mean confidence in a line that needs no other look
_EXPLAINED = 0.7  # of a patch's ink, within such lines
_SHRINK = 4  # a watermark is looked for on a copy smaller by this
_PALE = (0.035, 0.09)  # of the paper's brightness; a scanner's shading stays under the first, tinted boxes the second
_DARK = 0.25
_PRINT = 110  # on the prepared gray image, print is darker than this and a watermark is not
_FAR_PAPER, _NO_PAPER = 4e-4, 9e-4  # weights, against 1 for a neighbouring pixel of paper; they count where none is
_SOLID = 0.7  # of its box; a letter fills less, a hole or a code more
_MOST_LETTERS = 100
_LETTER = (1.8, 25)  # a watermark's letter is between these in size
_FEWEST_LETTERS = 4
_STEEP = 60  # degrees; steeper text may run either way
_FRAME = 0.75  # of a patch's width or height; a straight run so long is a frame
_ROW = 0.18  # of the fullest row's ink; a row with less parts two lines of text


class Overprint(NamedTuple):
    text: str
    confidence: float
    rect: Rect


def overprints(source: Source, signed: Sequence[Rect], height: float) -> Iterator[Overprint]:
    """One patch may give several readings. What a pen wrote in the fields `signed` is left out."""
    picture = source.page.picture
    clear = np.zeros(picture.gray.shape, np.uint8)
    for line in source.layout.level:  # of a slanted word, the OCR may have read only a part
        if line.exact or (mean_confidence(line.glyphs) > _CLEAR and len(line.text) > 3):
            clear[line.rect.grown(height / 4, height / 4).area] = 1
    seen: list[Rect] = []

    def is_new(points: np.ndarray) -> bool:
        xs, ys = np.minimum(points, np.array(clear.shape[::-1]) - 1).T
        rect = _bounds(points)
        if not source.area.holds(rect) or any(other.grown(height, height).holds_all(rect) for other in seen):
            return False
        seen.append(rect)
        return bool(clear[ys, xs].mean() < _EXPLAINED)

    chances = picture.chances
    added = cv2.add(chances.stamp, chances.pen)  # large letters pass for either
    for points in islice(filter(is_new, _patches(halved(chances.stamp > LIKELY), height / 2)), _MOST):
        yield from _read(points, picture.gray, added, height)
    written = [
        points
        for points in _patches(halved(added > LIKELY), height / 2)
        if min(np.median(chance[*points.T[::-1]]) for chance in (chances.figures, chances.pen)) < LIKELY
        and not any(field.grown(2 * height, height).holds_all(_bounds(points)) for field in signed)
    ]
    for points in islice(filter(is_new, written), _MOST):
        yield from _read(points, picture.gray, added, height)
    for layer, level in _broad_strokes(picture, height):
        seen.clear()
        points = _row_of_letters(layer > level, height / _SHRINK)
        if len(points) and is_new(_SHRINK * points):
            view = 255 - 255 * np.clip(layer / np.median(layer[*points.T[::-1]]), 0, 1)
            for one in _read(points, view.astype(np.uint8), None, height / _SHRINK):
                yield one._replace(rect=_bounds(_SHRINK * points))
                if one.confidence > _CLEAR and len(one.text) > 5:
                    return


def _square(side: float) -> tuple[int, int]:
    return round(side) | 1, round(side) | 1


def _bounds(points: np.ndarray) -> Rect:
    return Rect(*points.min(axis=0).tolist(), *points.max(axis=0).tolist())


def _patches(mask: np.ndarray, unit: float) -> list[np.ndarray]:
    """The x and y on the page of each group of ink that is large enough, from a mask of half its size."""
    pieces = pieces_of(mask)
    mask = pieces.only(pieces.stats[:, 2:4].min(axis=1) > _SPECK * unit)
    labels, stats, _ = pieces_of(morph(mask, cv2.MORPH_DILATE, _square(2 * unit)))
    patches = []
    for label, (left, top, across, down, _) in enumerate(stats.tolist()):
        if label and math.hypot(across, down) > (_SMALLEST[0] + 2) * unit:
            window = np.s_[top : top + down, left : left + across]
            points = np.argwhere((labels[window] == label) & mask[window])[:, ::-1] + np.array((left, top))
            if len(points) > unit**2 and min(cv2.minAreaRect(points)[1]) > _SMALLEST[1] * unit:
                patches.append(2 * points)
    return sorted(patches, key=len, reverse=True)


def _broad_strokes(picture: Picture, height: float) -> Iterator[tuple[np.ndarray, float]]:
    """How much darker than the paper a small copy is, with a level to cut it at. `gray` has lost what is very pale."""
    size = picture.gray.shape[1] // _SHRINK, picture.gray.shape[0] // _SHRINK
    half = cv2.cvtColor(shrunk(picture.colour, max(picture.gray.shape) / 2), cv2.COLOR_RGB2GRAY)

    def darkness(light: np.ndarray) -> np.ndarray:
        small = cv2.resize(light, size, interpolation=cv2.INTER_AREA)
        return 1 - small / np.maximum(morph(small, cv2.MORPH_CLOSE, _square(4 * height / _SHRINK)), 1.0)

    # The print is filled in from the paper around it, through which a watermark shows.
    printed = morph(halved(picture.gray < _PRINT), cv2.MORPH_DILATE, (3, 3))
    bare = 1 - cv2.resize(printed, half.shape[::-1], interpolation=cv2.INTER_NEAREST)
    light, weight = (
        cv2.scaleAdd(_sums(image, 15), _FAR_PAPER, _sums(image, 3)) + _NO_PAPER * rest
        for image, rest in ((half * bare, half.astype(np.float32)), (bare, 1))
    )
    pale = darkness(light / weight)
    yield from ((pale, level) for level in _PALE)
    yield darkness(morph(half, cv2.MORPH_CLOSE, _square(height / 6))), _DARK


def _sums(image: np.ndarray, side: int) -> np.ndarray:
    return cv2.boxFilter(image, cv2.CV_32F, (side, side), normalize=False)


def _row_of_letters(mask: np.ndarray, unit: float) -> np.ndarray:
    """The x and y of the large pieces that stand side by side, if any do."""
    pieces = pieces_of(morph(mask.view(np.uint8), cv2.MORPH_OPEN, (2, 2)))
    stats = pieces.stats
    sizes = stats[:, 2:4].max(axis=1)
    letters = (stats[:, 2:4].min(axis=1) > _LETTER[0] * unit) & (sizes < _LETTER[1] * unit)
    letters = np.flatnonzero(letters & (stats[:, 4] < _SOLID * stats[:, 2] * stats[:, 3]))[:_MOST_LETTERS]
    row = (
        letters[_longest_row(pieces.centres()[letters], sizes[letters])] if letters[_FEWEST_LETTERS - 1 :].size else []
    )
    if len(row) < _FEWEST_LETTERS:
        return np.empty((0, 2), int)
    return np.argwhere(pieces.only(np.isin(np.arange(len(stats)), row)))[:, ::-1]


def _longest_row(centres: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """The indices of the most pieces of about one size on one straight line."""
    best = np.empty(0, int)
    for first, (centre, size) in enumerate(zip(centres, sizes, strict=True)):
        offsets = centres - centre
        distances = np.hypot(*offsets.T)
        alike = (sizes > size / 1.6) & (sizes < 2.5 * size) & (distances < 9 * size)
        for second in np.flatnonzero(
            alike & (distances > size / 2) & (distances < 3 * size) & (np.arange(len(sizes)) > first)
        ):
            way = offsets[second] / distances[second]
            row = np.flatnonzero(alike & (np.abs(offsets @ (way[1], -way[0])) < size / 3))
            best = max(best, row, key=lambda row: sizes[row].sum())
    return best


def _read(points: np.ndarray, gray: np.ndarray, chance: np.ndarray | None, height: float) -> Iterator[Overprint]:
    """Each row of the levelled patch: with all that lies under it, and with only what `chance` lets through."""
    degrees = _direction(points)
    matrix = cv2.getRotationMatrix2D((0, 0), degrees, 1)
    level = _bounds(points @ matrix[:, :2].T)
    level = level.grown(level.height if chance is None else 2 * height, height / 4)
    matrix[:, 2] = -level.left, -level.top
    size = round(level.width), round(level.height)
    views = [cv2.warpAffine(gray, matrix, size, borderValue=(255,))]
    if chance is not None:
        views.append(255 - cv2.multiply(255 - views[0], cv2.warpAffine(chance, matrix, size), scale=1 / 200))
    for rows in _rows(views[-1], height) if chance is not None else [slice(None)]:
        crops = [cv2.normalize(view[rows], view[rows].copy(), 0, 255, cv2.NORM_MINMAX) for view in views]
        crops = [np.pad(crop, len(crop) // 8, constant_values=255) for crop in crops]
        for crop in crops if abs(degrees) < _STEEP else (crops[-1], crops[-1][::-1, ::-1].copy()):
            glyphs = recognise(crop)
            text, confidence = "".join(glyph.char for glyph in glyphs).strip(), mean_confidence(glyphs)
            yield Overprint(text, confidence, _bounds(points))
            if confidence > _CLEAR and len(text) > 5:
                break


def _direction(points: np.ndarray) -> float:
    """The degrees at which the ink gathers in the fewest rows."""
    xs, ys = (points[:: len(points) // 1500 + 1] + np.random.default_rng(0).random(2)).T

    def sharpness(degrees: float) -> float:
        rows = ys * math.cos(math.radians(degrees)) - xs * math.sin(math.radians(degrees))
        return float(np.square(np.bincount(((rows - rows.min()) / 4).astype(int))).sum())

    return float(max(range(-90, 90, 2), key=sharpness))


def _rows(view: np.ndarray, height: float) -> list[slice]:
    """The tallest line of text, or two that are about as tall, without a stamp's frame."""
    dark = view < 200
    crossings = np.count_nonzero(np.diff(dark, axis=1), axis=1) * (dark.mean(axis=1) < _FRAME)
    crossings = np.convolve(crossings, np.ones(3) / 3, "same")
    runs = gaps(crossings <= max(_ROW * crossings.max(), 4.5))
    runs = sorted((run for run in runs if run[1] - run[0] > 0.8 * height), key=lambda run: run[0] - run[1])
    tallest = [run for run in runs[:2] if run[1] - run[0] > 0.8 * (runs[0][1] - runs[0][0])]
    return [slice(max(0, top - (end - top) // 6), end + (end - top) // 6) for top, end in tallest]
