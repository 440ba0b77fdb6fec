"""Finds places of one picture again in another that was turned, straightened or cut from it."""

from collections.abc import Sequence

import cv2
import numpy as np

from .geometry import Rect
from .prepare import shrunk

_SIDE = 1000  # pixels at which letters still have corners
_CORNERS = 2000
_FEWEST_MATCHES = 25  # chance brings about a dozen into line
_SLACK = 4  # pixels by which a match may miss


def carried_over(rects: Sequence[Rect], source: np.ndarray, target: np.ndarray) -> list[Rect]:
    """The rectangles of the gray image `source`, on `target`. None at all if the two cannot be laid on each other."""
    if not rects:
        return []
    (ours, our_looks), (theirs, their_looks) = _corners(source), _corners(target)
    if min(len(ours), len(theirs)) < _FEWEST_MATCHES:
        return []
    matches = cv2.BFMatcher(cv2.NORM_HAMMING, crossCheck=True).match(our_looks, their_looks)
    pairs = ours[[one.queryIdx for one in matches]], theirs[[one.trainIdx for one in matches]]
    matrix, fitting = cv2.estimateAffinePartial2D(*pairs, ransacReprojThreshold=_SLACK)
    if matrix is None or fitting.sum() < _FEWEST_MATCHES:
        return []
    corners = np.array([[(x, y) for x in (r.left, r.right) for y in (r.top, r.bottom)] for r in rects], np.float32)
    return [Rect(*one.min(axis=0).tolist(), *one.max(axis=0).tolist()) for one in cv2.transform(corners, matrix)]


def _corners(gray: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    small = shrunk(gray, _SIDE)
    points, looks = cv2.ORB.create(_CORNERS).detectAndCompute(small, None)
    return np.array([point.pt for point in points], np.float32) * np.float32(len(gray) / len(small)), looks
