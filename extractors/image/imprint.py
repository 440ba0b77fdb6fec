"""Whether two crops show the same line of print, letter by letter.

Two scans of one line differ in size, weight, sharpness and slant, and each of these changes slowly along the line.
They are fitted for every few letters. Another letter is no such change, and stays as a spot that nothing explains.
"""

from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .ink import DARK

BLOCK = 24  # columns of an imprint that are fitted together: about three letters
GLANCE = 40, 2  # columns and rows of the thumbnail by which likely imprints are found
_ROWS = 24  # a line with its margins; its letters are as large as small print at 200 dpi
_LEAD = 6  # white columns before the first letter and after the last
_SLIP = 3  # pixels by which a block may lie beside its place
_BLUR = 0.62  # pixels; hides the grain, and leaves the gap that tells a 3 from an 8
_PALEST = 0.45  # of full black; a block's differences are measured against its darkest ink, or this
_INKED, _FADED = 1, 0.35  # a block with that many black pixels' worth of ink must keep this share of it
_RIM = 3, 2  # rows at the top and foot into which neighbouring lines reach
_UP_AND_DOWN = np.linspace(-1, 1, _ROWS, dtype=np.float32)[:, None]


@dataclass(frozen=True)
class Print:
    """A crop's darkness, and the columns between which it has ink."""

    dark: np.ndarray
    start: int
    end: int

    @property
    def length(self) -> int:
        """In columns of its own imprint."""
        return max(1, round((self.end - self.start) * _ROWS / len(self.dark)))

    @cached_property
    def glance(self) -> np.ndarray:
        """Of length one, so that a product of two is their correlation."""
        reach = len(self.dark) / 3
        core = self._soft[max(0, round(self._middle - reach)) : round(self._middle + reach) + 1, self.start : self.end]
        small = cv2.resize(core, GLANCE, interpolation=cv2.INTER_AREA)
        flat = (small - small.mean(axis=1, keepdims=True, dtype=np.float32)).ravel()
        return flat / max(1.0, float(np.linalg.norm(flat)))

    def imprint(self, length: int, rim: int = 0) -> np.ndarray:
        """Scaled so that the ink is `length` columns long, and filled up to whole blocks."""
        scale = (self.end - self.start) / length
        matrix = np.array([[scale, 0, self.column(-rim, length)], [0, scale, self._middle - scale * (_ROWS / 2 + rim)]])
        size = -(-(length + 2 * _LEAD) // BLOCK) * BLOCK + 2 * rim, _ROWS + 2 * rim
        return cv2.warpAffine(self._soft, matrix, size, flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP)

    def column(self, at: float, length: int) -> float:
        """The crop's column for one of such an imprint."""
        return self.start + (at - _LEAD) * (self.end - self.start) / length

    @cached_property
    def _soft(self) -> np.ndarray:
        return cv2.GaussianBlur(self.dark, (0, 0), _BLUR * len(self.dark) / _ROWS)

    @cached_property
    def _middle(self) -> float:
        weights = np.square(self.dark.sum(axis=1, dtype=np.float32))
        return float(weights @ np.arange(len(weights)) / weights.sum())


def crop_to_print(crop: np.ndarray) -> Print | None:
    """None without ink."""
    margin = len(crop) // 6
    inked = (crop[margin : len(crop) - margin].min(axis=0) < DARK).nonzero()[0]
    return Print(255 - crop, int(inked[0]), int(inked[-1]) + 1) if len(inked) else None


def differences(known: np.ndarray, length: int, seen: Print) -> np.ndarray:
    """For each block of the imprint `known`, the worst spot at which `seen` differs. Black on white gives 1."""
    ours, theirs = known * np.float32(1 / 255), seen.imprint(length, _SLIP) * np.float32(1 / 255)
    found = _best_placed(ours, theirs)
    ways = _ways_to_differ(ours)
    steady = 0.01 * np.eye(ways.shape[1], dtype=np.float32)  # a white block has no solution without it
    shares = np.linalg.solve(ways @ ways.transpose(0, 2, 1) + steady, ways @ found[:, :, None])
    rest = (found - (shares.transpose(0, 2, 1) @ ways)[:, 0]) / np.maximum(found.max(axis=1, keepdims=True), _PALEST)
    rest = rest.reshape(-1, _ROWS, BLOCK)[:, _RIM[0] : -_RIM[1]].transpose(1, 0, 2).reshape(-1, known.shape[1])
    worst = np.sqrt(np.abs(cv2.blur(rest * rest, (3, 3)).max(axis=0)).reshape(-1, BLOCK).max(axis=1))
    ink = np.square(ways[:, 0]).sum(axis=1)
    return np.where((ink > _INKED) & ((found * ways[:, 0]).sum(axis=1) < _FADED * ink), 1, worst)


def _best_placed(ours: np.ndarray, theirs: np.ndarray) -> np.ndarray:
    """For each of our blocks, the pixels of theirs that lie best on it."""
    blocks, side = ours.reshape(_ROWS, -1, BLOCK), 2 * _SLIP + 1
    count = blocks.shape[1]
    shifted = sliding_window_view(theirs, ours.shape).reshape(side, side, *blocks.shape)
    ink = cv2.sqrBoxFilter(theirs, -1, (BLOCK, _ROWS), anchor=(0, 0), normalize=False)[:side, : count * BLOCK]
    ink = ink.reshape(side, count, BLOCK)[:, :, :side].transpose(1, 0, 2)
    fits = np.einsum("yxhnb,hnb->nyx", shifted, blocks) - ink / 2  # the least squared difference
    y, x = np.divmod(fits.reshape(count, -1).argmax(axis=1), side)
    return shifted[y, x, :, np.arange(count)].reshape(count, -1)


def _ways_to_differ(ours: np.ndarray) -> np.ndarray:
    """For each block: its contrast, a shift within a pixel, blur, height, slant and weight."""
    across, down, wide, tall = (cv2.Sobel(ours, -1, *order, ksize=1) for order in ((1, 0), (0, 1), (2, 0), (0, 2)))
    edges = cv2.magnitude(across, down)
    ways = np.stack((ours, ours * ours, across, down, wide, tall, down * _UP_AND_DOWN, across * _UP_AND_DOWN, edges))
    return ways.reshape(len(ways), _ROWS, -1, BLOCK).transpose(2, 0, 1, 3).reshape(-1, len(ways), _ROWS * BLOCK)
