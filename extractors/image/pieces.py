"""The connected pieces of a mask."""

from typing import NamedTuple

import cv2
import numpy as np


class Pieces(NamedTuple):
    labels: np.ndarray  # for each pixel the number of its piece, and 0 where the mask is empty
    stats: np.ndarray  # for each number: left, top, width, height and area. Row 0 holds noughts
    inked: np.ndarray  # the flat indices of the mask's pixels

    def only(self, kept: np.ndarray) -> np.ndarray:
        """The mask of those pieces for whose number `kept` is true."""
        mask = np.zeros(self.labels.shape, np.uint8)
        mask.ravel()[self.inked] = kept[self.labels.ravel()[self.inked]]
        return mask


def pieces_of(mask: np.ndarray) -> Pieces:
    """`mask` holds 0 and 1. OpenCV's own statistics visit every white pixel too, and take five times as long."""
    count, found = cv2.connectedComponents(mask)
    labels = np.asarray(found, np.int32)
    inked = np.flatnonzero(mask.view(bool))
    numbers = np.take(labels, inked)
    stats = np.zeros((5, count), np.int32)
    stats[:2, 1:] = max(mask.shape)
    for axis, places in enumerate(np.divmod(inked.astype(np.int32), np.int32(mask.shape[1]))[::-1]):
        np.minimum.at(stats[axis], numbers, places)
        np.maximum.at(stats[axis + 2], numbers, places + 1)
    stats[2:4] -= stats[:2]
    stats[4] = np.bincount(numbers, minlength=count)
    return Pieces(labels, np.ascontiguousarray(stats.T), inked)
