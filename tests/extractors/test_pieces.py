"""The quick ways to find pieces and runs give what OpenCV's slow ones do."""

import cv2
import numpy as np
import pytest

from gleitwerk.extractors.image.ink import long_runs, morph
from gleitwerk.extractors.image.pen_net import halved
from gleitwerk.extractors.image.pieces import pieces_of

SHAPES = (50, 70), (3, 9), (200, 100)


def noise(shape, ink):
    return (np.random.default_rng(1).random(shape) < ink).astype(np.uint8)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("ink", [0, 0.3, 1])
def test_pieces_have_opencvs_statistics(shape, ink):
    mask = noise(shape, ink)
    pieces = pieces_of(mask)
    _, labels, stats, centres = cv2.connectedComponentsWithStats(mask)
    assert pieces.stats[1:].tolist() == stats[1:].tolist()
    assert pieces.centres()[1:] == pytest.approx(centres[1:])
    assert (pieces.only(np.arange(len(stats)) % 2 == 1) == labels % 2).all()
    assert (pieces.only(pieces.stats[:, 4] > 0) == mask).all()


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("run", [(1, 41), (1, 17), (9, 1), (41, 1)])
def test_long_runs_are_an_opening(shape, run):
    mask = noise(shape, 0.95)
    assert (long_runs(mask, run) == morph(mask, cv2.MORPH_OPEN, run)).all()


@pytest.mark.parametrize("shape", SHAPES)
def test_halving_loses_no_pixel(shape):
    mask = noise(shape, 0.1)
    assert (halved(mask > 0) == cv2.dilate(mask, np.ones((2, 2), np.uint8), anchor=(0, 0))[::2, ::2]).all()
