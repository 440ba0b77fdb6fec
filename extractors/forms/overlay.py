"""Lays one paper on another by the text that both print."""

from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np

from ..image.geometry import Rect
from .specimen import Specimen

_FEWEST_PAIRS = 30  # about three short labels and a name
_MOST_PAIRINGS = 4  # of one anchor: twice on both papers, as on a page with Original and Kopie
_EXACT = 0.8  # line heights within which the fit as a whole explains a pair
_SLACK = np.array((2.0, 3.5))  # line heights across and down: a needle printer's shift, two extra lines
_WORD = 3  # anchors in a row, which six letters make
_NEIGHBOURS = 9  # pairs that say how far the print has moved at one spot
_ROW_BIAS = 1 / 6  # what stands in the same row has moved alike, even far away
_MOST_STRETCH = 1.8  # between two papers' units, each estimated from its own print


@dataclass(frozen=True)
class Mapping:
    """From one paper's places to another's: one affine map, and what is left over near each anchor."""

    matrix: np.ndarray
    points: np.ndarray
    rests: np.ndarray

    @cached_property
    def _biased(self) -> tuple[np.ndarray, np.ndarray]:
        return self.points[:, 0] * _ROW_BIAS, self.points[:, 1].copy()

    def __call__(self, rect: Rect) -> Rect:
        centre = np.array((rect.x, rect.y))
        across, down = self._biased
        far = np.square(across - rect.x * _ROW_BIAS) + np.square(down - rect.y)
        rests = np.sort(self.rests[np.argpartition(far, _NEIGHBOURS)[:_NEIGHBOURS]], axis=0)
        x, y = (self.matrix[:, :2] @ centre + self.matrix[:, 2] + rests[_NEIGHBOURS // 2]).tolist()
        across, down = np.abs(self.matrix.diagonal()).tolist()
        return Rect(x, y, x, y).grown(across * rect.width / 2, down * rect.height / 2)


@dataclass(frozen=True, slots=True)
class Overlay:
    to_form: Mapping
    to_paper: Mapping
    share: float  # of the two papers' lines, those that meet


def lay_on(paper: Specimen, form: Specimen) -> Overlay | None:
    ours, theirs = paper.anchors, form.anchors
    pairs = [
        here + there
        for gram in sorted(ours.keys() & theirs.keys())
        if len(ours[gram]) * len(theirs[gram]) <= _MOST_PAIRINGS
        for here in ours[gram]
        for there in theirs[gram]
    ]
    if len(pairs) < _FEWEST_PAIRS:
        return None
    here, there = np.hsplit(np.array(pairs), 2)
    matrix = cv2.estimateAffine2D(here.copy(), there.copy(), ransacReprojThreshold=_EXACT, maxIters=300)[0]
    if matrix is None or not _is_upright(matrix):
        return None
    rests = there - here @ matrix[:, :2].T - matrix[:, 2]
    order = np.argsort(np.abs(rests).sum(axis=1), kind="stable")
    kept = order[np.unique(here[order] @ (1, 1j), return_index=True)[1]]  # of an anchor's partners, the nearest
    meeting = kept[(np.abs(rests[kept]) < _SLACK).all(axis=1)]
    if len(meeting) < _FEWEST_PAIRS:
        return None
    share = np.sqrt(_rows_met(here[meeting], paper) * _rows_met(there[meeting], form))
    kept = kept[(np.abs(rests[kept]) < _SLACK).all(axis=1) | _moved_down(here[kept], rests[kept])]
    here, there, back = here[kept], there[kept], cv2.invertAffineTransform(matrix)
    return Overlay(
        Mapping(matrix, here, rests[kept]),
        Mapping(back, there, here - there @ back[:, :2].T - back[:, 2]),
        float(share),
    )


def _moved_down(points: np.ndarray, rests: np.ndarray) -> np.ndarray:
    """A whole word that is in its column but any number of rows away, as the total under a longer table is."""
    moved = np.flatnonzero((np.abs(rests[:, 0]) < _EXACT) & (np.abs(rests[:, 1]) >= _SLACK[1]))
    rows = np.c_[points[moved, 1], rests[moved, 1]]
    found = np.zeros(len(points), bool)
    found[moved] = (np.abs(rows[:, None] - rows) < _EXACT / 2).all(axis=2).sum(axis=1) >= _WORD
    return found


def _is_upright(matrix: np.ndarray) -> bool:
    scales, shears = matrix.diagonal(), np.abs((matrix[0, 1], matrix[1, 0]))
    return bool((scales > 1 / _MOST_STRETCH).all() and (scales < _MOST_STRETCH).all() and (shears < 0.3).all())


def _rows_met(points: np.ndarray, paper: Specimen) -> float:
    """By lines and not by anchors, or one long sentence that all scales print would make two forms one."""
    return len(set(points[:, 1].tolist())) / paper.anchored_rows
