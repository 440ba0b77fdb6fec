"""The regions of a known form's page. Its own lines are found by their letters, and only the rest by the detector."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import cv2
import numpy as np

from ..image.geometry import Rect
from ..image.ink import Ink
from ..image.pieces import pieces_of
from ..image.prepare import Picture
from .known import KnownPrint
from .lines import crop_of
from .pp_ocr import Region, detect
from .regions import SLANTED, detector_factor, letter_boxes, level_rects, margin_for

_COARSE = 2  # pixels of the page to one of the canvas on which boxes are joined
_CORE = 0.18  # of a letter's height, above and below its middle: lines of small print do not touch there
_REACH = 0.6  # of a letter's height, to each side
_MOST_RUNS = 1500  # a page with more is grain or a plan, on which joining them would take long
_TALLEST = 5  # usual letters
_CLEAR, _SPECK = 1.7, 8  # heights of white beside a line, and the pixels of ink from which it is not white
_PALE = 200  # on the prepared gray image
_MARGIN = 0.28  # of a line's height, as the detector leaves it


class _Patch(NamedTuple):
    pixels: np.ndarray
    x: int  # on the page
    y: int


class Rows(NamedTuple):
    rects: list[Rect]
    letters: np.ndarray  # the boxes that they were joined from
    size: float  # of a usual one


def rows_on(picture: Picture) -> Rows:
    """Where lines of print may stand. It takes a known form to say which of them are."""
    letters = _outside(letter_boxes(picture.ink.bare), picture.codes)
    if len(letters) < 2:
        return Rows([], letters, 0)
    size = float(np.median(letters[:, 3] - letters[:, 1]))
    runs = _runs(letters[letters[:, 3] - letters[:, 1] < _TALLEST * size], picture.gray.shape)
    return Rows(level_rects(runs, picture.ink) if len(runs) <= _MOST_RUNS else [], letters, size)


def known_regions(picture: Picture, rows: Rows, known: KnownPrint) -> list[Region] | None:
    """None unless the page shows a known form."""
    gray, ink, (rects, letters, size) = picture.gray, picture.ink, rows
    lines = [rects[at] for at in known.explains([crop_of(ink.gray, rect) for rect in rects])]
    lines = [rect for rect in lines if _stands_alone(rect, ink)]
    if not lines:
        return None
    rest = gray.copy()
    for rect in lines:
        rest[rect.grown(2, 2).area] = 255
    other_ink = replace(ink, pieces=_outside(ink.pieces, lines))
    others = (_clear_of(lines, region, other_ink) for region in _detected(rest, _outside(letters, lines), size))
    return [*(Region(_with_margin(rect)) for rect in lines), *others]


def _clear_of(lines: Sequence[Rect], region: Region, other_ink: Ink) -> Region:
    """The detector has not seen the known lines, and may have drawn its margin over them."""
    if abs(region.slant) >= SLANTED or not any(map(region.rect.touches, lines)):
        return region
    return Region(_with_margin(level_rects([region.rect], other_ink)[0]))


def _stands_alone(line: Rect, ink: Ink) -> bool:
    """A minus, a point or a star is too small for a letter, and may belong to it. The detector is to say."""
    reach = line.grown(_CLEAR * line.height, 0)
    walls = [bar.x for bar in ink.bars if bar.down(line) > 0]
    left = max([reach.left, *(x for x in walls if x < line.left)])
    right = min([reach.right, *(x for x in walls if x > line.right)])
    sides = line._replace(left=left, right=line.left - 1), line._replace(left=line.right + 1, right=right)
    return all(np.count_nonzero(ink.bare[side.area] < _PALE) < _SPECK for side in sides)


def _with_margin(rect: Rect) -> Rect:
    return rect.grown(_MARGIN * rect.height, _MARGIN * rect.height)


def _outside(letters: np.ndarray, rects: Sequence[Rect]) -> np.ndarray:
    """Not those that merely reach into one, as a signature does."""
    left, top, right, bottom = np.array([rect.grown(4, 4) for rect in rects]).reshape(-1, 4).T
    boxes = letters.T[:, :, None]
    return letters[~((left <= boxes[0]) & (top <= boxes[1]) & (boxes[2] <= right) & (boxes[3] <= bottom)).any(axis=1)]


def _painted(boxes: np.ndarray, shape: tuple[int, ...], step: int) -> np.ndarray:
    canvas = np.zeros((shape[0] // step + 1, shape[1] // step + 1), np.uint8)
    for left, top, right, bottom in np.maximum(boxes // step, 0).astype(int).tolist():
        canvas[top : bottom + 1, left : right + 1] = 1
    return canvas


def _runs(letters: np.ndarray, shape: tuple[int, ...]) -> list[Rect]:
    """Letters that stand side by side, each run with a margin around it."""
    left, top, right, bottom = letters.T
    y, height = (top + bottom) // 2, bottom - top
    cores = np.transpose((left - _REACH * height, y - _CORE * height, right + _REACH * height, y + _CORE * height))
    runs = pieces_of(_painted(cores, shape, _COARSE)).labels[y // _COARSE, left // _COARSE]
    order = np.argsort(runs, kind="stable")
    starts = np.flatnonzero(np.diff(runs[order], prepend=0))
    edges = np.minimum.reduceat(letters[order, :2], starts), np.maximum.reduceat(letters[order, 2:], starts)
    return [_with_margin(Rect(*rect)) for rect in np.hstack(edges).astype(float).tolist()]


def _detected(rest: np.ndarray, letters: np.ndarray, size: float) -> Iterator[Region]:
    """The detector costs by area, so it sees the patches of ink set close together."""
    margin, step = margin_for(size), 4 * _COARSE
    labels, stats, _ = pieces_of(_painted(letters + np.array((-1, -0.5, 1, 0.5)) * margin, rest.shape, step))
    patches = []
    for label, (left, top, across, down, _) in enumerate(stats[1:].tolist(), 1):
        own = labels[top : top + down, left : left + across] != label
        pixels = rest[top * step : (top + down) * step, left * step : (left + across) * step]
        foreign = cv2.resize(own * np.uint8(255), None, fx=step, fy=step, interpolation=cv2.INTER_NEAREST)
        patches.append(_Patch(pixels | foreign[: len(pixels), : pixels.shape[1]], left * step, top * step))
    if not patches:
        return
    mosaic, places = _mosaic(patches, margin // 2)
    for region in detect(mosaic, detector_factor(size, mosaic.size)):
        rect, rim = region.rect, min(region.rect.width, region.rect.height) / 4
        for patch, place in zip(patches, places, strict=True):
            if place.touches(rect.grown(-rim, -rim)):  # it may have joined two patches
                x, y = patch.x - place.left, patch.y - place.top
                left, right = max(rect.left, place.left), min(rect.right, place.right)
                yield Region(Rect(left + x, rect.top + y, right + x, rect.bottom + y), region.slant)


def _mosaic(patches: Sequence[_Patch], gap: int) -> tuple[np.ndarray, list[Rect]]:
    """Each patch, the tallest first, goes to the highest free place. With where each has gone."""
    area = sum((len(patch.pixels) + gap) * (patch.pixels.shape[1] + gap) for patch in patches)
    skyline = np.zeros(max(round(area**0.5), *(patch.pixels.shape[1] + gap for patch in patches)) // gap + 1, int)
    places: dict[int, Rect] = {}
    for at in sorted(range(len(patches)), key=lambda at: -len(patches[at].pixels)):
        height, width = patches[at].pixels.shape
        columns = -(-width // gap) + 1
        tops = np.lib.stride_tricks.sliding_window_view(skyline, min(columns, len(skyline))).max(axis=1)
        column, top = int(tops.argmin()), int(tops.min())
        skyline[column : column + columns] = top + height + gap
        places[at] = Rect(column * gap, top, column * gap + width, top + height)
    mosaic = np.full((skyline.max(), len(skyline) * gap), 255, np.uint8)
    for at, place in places.items():
        mosaic[place.area] = patches[at].pixels
    return mosaic, [places[at] for at in range(len(patches))]
