"""The connected pieces of a mask."""

from typing import NamedTuple

import cv2
import numpy as np


class Pieces(NamedTuple):
    labels: np.ndarray  # for each pixel the number of its piece, and 0 where the mask is empty
    stats: np.ndarray  # for each number: left, top, width, height and area. Row 0 holds noughts
    runs: tuple[np.ndarray, np.ndarray, np.ndarray]  # each level run's piece, flat start and length

    def only(self, kept: np.ndarray) -> np.ndarray:
        """The mask of those pieces for whose number `kept` is true."""
        starts, lengths = (part[kept[self.runs[0]]] for part in self.runs[1:])
        mask = np.zeros(self.labels.shape, np.uint8)
        mask.ravel()[np.repeat(starts - lengths.cumsum() + lengths, lengths) + np.arange(lengths.sum())] = 1
        return mask

    def centres(self) -> np.ndarray:
        """The mean x and y of each piece."""
        numbers, starts, lengths = self.runs
        rows, lefts = np.divmod(starts, self.labels.shape[1])
        sums = [np.bincount(numbers, lengths * at, len(self.stats)) for at in (lefts + (lengths - 1) / 2, rows)]
        return np.transpose(sums / np.maximum(self.stats[:, 4], 1))


def pieces_of(mask: np.ndarray, connectivity: int = 8) -> Pieces:
    """`mask` holds 0 and 1. OpenCV's own statistics visit every pixel, and take five times as long as these of runs."""
    count, found = cv2.connectedComponents(mask, connectivity=connectivity)
    labels, width = np.asarray(found, np.int32), mask.shape[1]
    framed = cv2.copyMakeBorder(mask, 0, 0, 1, 1, cv2.BORDER_CONSTANT, value=(0,)).ravel()
    edges = np.flatnonzero(framed[1:] != framed[:-1])
    (rows, lefts), lengths = np.divmod(edges[::2], width + 2), edges[1::2] - edges[::2]
    numbers = labels[rows, lefts]
    stats = np.zeros((5, count), np.intp)
    stats[:2, 1:] = max(mask.shape)
    for axis, (starts, ends) in enumerate(((lefts, lefts + lengths), (rows, rows + 1))):
        np.minimum.at(stats[axis], numbers, starts)
        np.maximum.at(stats[axis + 2], numbers, ends)
    stats[2:4] -= stats[:2]
    stats[4] = np.bincount(numbers, lengths, count)
    return Pieces(labels, np.ascontiguousarray(stats.T, np.int32), (numbers, rows * width + lefts, lengths))
