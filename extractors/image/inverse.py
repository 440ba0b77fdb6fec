"""Light print on a dark bar, as in a table's head, turned into dark print on paper."""

from collections.abc import Iterator

import cv2
import numpy as np

from .pieces import pieces_of

_LOWEST, _TALLEST = 18, 450  # pixels of a bar, from a table's head to a letterhead
# At half size. The larger shapes part a letterhead from the scanner's black rim that it touches.
_BAR_SHAPES = (9, 9), (41, 121), (121, 41)
_LETTERHEAD = 120  # pixels: no line of bold letters is as tall
_FULL = 0.85  # of its outline
_RIMMED = 0.93  # of its rim is dark
_PRINT = 0.01, 0.4  # of it is light
_LETTER_SIDE, _LETTER_AREA = 42, 1500  # at half size: a hole in a bar that is smaller is print


def with_bars_inverted(gray: np.ndarray) -> np.ndarray:
    sample = gray[::8, ::8]
    ink, paper = np.percentile(sample, (0.3, 60))
    if paper - ink < 40 or min(gray.shape) < 4 * _LOWEST:
        return gray
    limit = (ink + 1.5 * paper) / 2.5
    result = gray.copy()
    for corners, tall in _solid_bars(gray[::2, ::2] < limit):
        left, top, width, height = cv2.boundingRect(corners)
        area = slice(max(0, top - 4), top + height + 4), slice(max(0, left - 4), left + width + 4)
        window = gray[area]
        box = cv2.fillConvexPoly(np.zeros_like(window), corners - (area[1].start, area[0].start), (1,))
        outer, edge, inner = (_resized(box, by) for by in (3, -2, -4))
        ground = float(np.median(window[inner]))
        light = window[inner] > (ground + paper) / 2
        # A line of bold letters may be as dark, but it is not dark all round.
        rimmed = tall or (window[edge & ~inner] < limit).mean() > _RIMMED
        if rimmed and _PRINT[0] < light.mean() < _PRINT[1]:
            result[area][outer] = paper
            result[area][inner] = np.clip(paper + ground - window[inner], 0, paper)
    return result


def _solid_bars(half: np.ndarray) -> Iterator[tuple[np.ndarray, bool]]:
    """The corners, at full size, of dark bars whose only holes are as small as letters, and whether each is tall."""
    light = pieces_of((~half).view(np.uint8), connectivity=4)
    dark = half.view(np.uint8) | light.only(
        (light.stats[:, 2:4].min(axis=1) < _LETTER_SIDE) & (light.stats[:, 4] < _LETTER_AREA)
    )
    longest = 0
    for shape in _BAR_SHAPES:
        if shape != _BAR_SHAPES[0] and longest <= max(shape) // 2:  # at the image's edge, half of it is enough
            return
        solid = cv2.morphologyEx(dark, cv2.MORPH_OPEN, np.ones(shape, np.uint8))
        for outline in cv2.findContours(solid, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]:
            box, sides = cv2.minAreaRect(outline * 2), cv2.boundingRect(outline)[2:]
            short, long = sorted(box[1])
            longest = max(longest, *sides) if min(sides) > min(_BAR_SHAPES[1]) // 2 else longest
            # The image's edge cuts a letterhead that lies askew. A table's head with its cells is no letterhead.
            tall = short > _LETTERHEAD and cv2.mean(half.view(np.uint8), _filled(outline, half))[0] > _FULL
            corners = cv2.convexHull(outline * 2)[:, 0] if tall else cv2.boxPoints(box).round().astype(np.int32)
            full = 4 * cv2.contourArea(outline) > _FULL * cv2.contourArea(corners)
            if _LOWEST <= short <= _TALLEST and long > 2 * short and full:
                cv2.drawContours(dark, [outline], 0, (0,), cv2.FILLED)
                yield corners, tall


def _filled(outline: np.ndarray, image: np.ndarray) -> np.ndarray:
    return cv2.drawContours(np.zeros(image.shape, np.uint8), [outline], 0, (1,), cv2.FILLED)


def _resized(mask: np.ndarray, by: int) -> np.ndarray:
    return (cv2.dilate if by > 0 else cv2.erode)(mask, np.ones((2 * abs(by) + 1,) * 2, np.uint8)) > 0
