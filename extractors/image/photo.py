"""Finds the paper in a photo and undoes the perspective."""

import cv2
import numpy as np

from .prepare import shrunk

_SIDE = 500
_SQUARE = np.array([(0, 0), (1, 0), (1, 1), (0, 1)], np.float32)
_TALLEST_BAND = 100  # pixels beside a paper of _PAPER pixels square
_PAPER = 330
_WHOLE = 0.97  # of the image: a scan
_LIGHT_PRINT = 40  # grey levels above its ground
_LETTERS = 150  # pixels of light print that make a letterhead


def cut_out_paper(colour: np.ndarray) -> np.ndarray:
    """A scan, or a photo in which no single paper stands out from its ground, comes back as it is."""
    small = shrunk(colour, _SIDE)
    if min(small.shape[:2]) < 40:
        return colour
    corners = _paper_corners(small)
    if corners is None:
        return colour
    corners = _with_dark_bands(corners, small).astype(np.float32)
    if cv2.contourArea(corners) > _WHOLE * small.shape[0] * small.shape[1]:
        return colour
    corners = (corners + 0.5) * np.array((colour.shape[1] / small.shape[1], colour.shape[0] / small.shape[0]), "f4")
    top, right, bottom, left = np.linalg.norm(corners - np.roll(corners, -1, axis=0), axis=1)
    width, height = (top + bottom) / 2, (left + right) / 2
    zoom = min(max(1, (1_500_000 / (width * height)) ** 0.5), (4_500_000 / (width * height)) ** 0.5)
    size = round(width * zoom), round(height * zoom)
    target = np.array([(0, 0), (size[0], 0), size, (0, size[1])], np.float32)
    matrix = cv2.getPerspectiveTransform(corners, target)
    return cv2.warpPerspective(colour, matrix, size, flags=cv2.INTER_CUBIC, borderMode=cv2.BORDER_REPLICATE)


def _with_dark_bands(corners: np.ndarray, small: np.ndarray) -> np.ndarray:
    """A dark letterhead on a dark table looks like the ground. Its light print shows that it is paper."""
    square = _SQUARE * _PAPER + _TALLEST_BAND
    matrix = cv2.getPerspectiveTransform(corners.astype(np.float32), square)
    size = (_PAPER + 2 * _TALLEST_BAND,) * 2
    gray = cv2.warpPerspective(cv2.cvtColor(small, cv2.COLOR_RGB2GRAY), matrix, size, borderMode=cv2.BORDER_REPLICATE)
    light = cv2.morphologyEx(gray, cv2.MORPH_TOPHAT, np.ones((7, 7), np.uint8)) > _LIGHT_PRINT
    # Beyond the top, right, bottom and left: the light pixels in each row, from the outside in.
    bands = [np.rot90(light, side)[: _TALLEST_BAND - 4, _TALLEST_BAND:-_TALLEST_BAND].sum(axis=1) for side in range(4)]
    counts = [int(band.sum()) for band in bands]
    side = int(np.argmax(counts))
    if counts[side] < max(_LETTERS, 4 * sorted(counts)[-2]):  # gravel and wood glitter on all sides
        return corners
    reach = _TALLEST_BAND - int(np.argmax(bands[side] > 2)) + 8
    square[[side, (side + 1) % 4]] += np.array(((0, -1), (1, 0), (0, 1), (-1, 0))[side]) * reach
    return cv2.perspectiveTransform(square[None], np.linalg.inv(matrix))[0]


def _paper_corners(small: np.ndarray) -> np.ndarray | None:
    """The ground is what can be reached from the rim without crossing an edge. A shadow has no edge."""
    plain = cv2.medianBlur(cv2.morphologyEx(small, cv2.MORPH_CLOSE, np.ones((5, 5), np.uint8)), 5)
    gray = cv2.cvtColor(plain, cv2.COLOR_RGB2GRAY)
    edges = cv2.dilate(cv2.Canny(plain, 25, 70), np.ones((3, 3), np.uint8))
    bright = cv2.threshold(gray, 0, 255, cv2.THRESH_BINARY | cv2.THRESH_OTSU)[1]
    for mask in (edges, bright):
        outlines = cv2.findContours(mask, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]
        for outline in sorted(outlines, key=cv2.contourArea)[-1:]:
            corners = _four_corners(outline, gray.size)
            if corners is not None and _stands_alone(corners, gray, cv2.cvtColor(small, cv2.COLOR_RGB2GRAY)):
                return corners
    return None


def _four_corners(outline: np.ndarray, page: int) -> np.ndarray | None:
    hull = cv2.convexHull(outline)
    if len(hull) < 4 or not 0.12 * page < cv2.contourArea(outline) < _WHOLE * page:
        return None
    corners = cv2.approxPolyN(hull.astype(np.float32), 4).reshape(-1, 2)  # encloses the hull: nothing is cut off
    if len(corners) != 4 or cv2.contourArea(outline) < 0.88 * cv2.contourArea(corners):
        return None
    offsets = corners - corners.mean(axis=0)
    corners = corners[np.argsort(np.arctan2(offsets[:, 1], offsets[:, 0]))]
    return np.roll(corners, -int(np.argmin(corners.sum(axis=1))), axis=0)


def _stands_alone(corners: np.ndarray, plain: np.ndarray, gray: np.ndarray) -> bool:
    """The ground must be darker than the paper, and hold no second paper."""
    inside = cv2.fillConvexPoly(np.zeros_like(plain), corners.round().astype(np.int32), (1,))
    outside = cv2.dilate(inside, np.ones((7, 7), np.uint8)) == 0
    if outside.mean() < 0.02:
        return False
    paper = float(np.percentile(plain[inside > 0], 75))
    printed = (plain.astype(np.int16) - gray > 0.15 * paper) & (plain > 0.8 * paper)
    bright = float((plain[outside] > 0.93 * paper).sum())
    return bool(
        np.median(plain[outside]) < 0.88 * paper and bright < 0.04 * plain.size and printed[outside].sum() < 150
    )
