"""Finds the part of a page on which a second paper lies crosswise or on its head."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .image.geometry import Rect
from .ocr.page import Page
from .ocr.text import mean_confidence

_LEGIBLE = 0.9  # mean confidence of a line that lies the right way
_STRAYS = 0.15  # of the lines may lie on the wrong side: figures such as 0990 read well on their heads


class Halves(NamedTuple):
    upright: Rect
    turned: Rect


def halves_of(page: Page) -> Halves | None:
    """Cut along the white band that best parts the legible lines from the misturned ones."""
    height, width = page.picture.gray.shape
    whole = Rect(0, 0, width, height)
    legible = [line.rect for line in page.lines if len(line.text) > 4 and mean_confidence(line.glyphs) > _LEGIBLE]
    cuts = []
    for start, end, axis in (("top", "bottom", 1), ("left", "right", 0)):
        for at, breadth in _white_bands(page.ink.marks.sum(axis=axis), [*legible, *page.misturned], start, end):
            one, other = whole._replace(**{end: at}), whole._replace(**{start: at})
            for halves in (Halves(one, other), Halves(other, one)):
                lost = sum(map(halves.turned.holds, legible)) / max(1, len(legible))
                missed = sum(map(halves.upright.holds, page.misturned)) / len(page.misturned)
                if missed <= _STRAYS and lost <= 2 * _STRAYS:
                    cuts.append((round(lost + missed, 1), -breadth, halves))
    return min(cuts)[2] if cuts else None


def _white_bands(ink: np.ndarray, texts: list[Rect], start: str, end: str) -> list[tuple[float, int]]:
    """The middle and breadth of each stretch that crosses no text, and no more ink than a paper's edges."""
    taken = ink > np.percentile(ink[ink > 0], 5)
    for rect in texts:
        taken[max(0, round(getattr(rect, start))) : round(getattr(rect, end))] = True
    inked = np.flatnonzero(taken)
    return [(float(a + b) / 2, int(b - a)) for a, b in pairwise(inked) if b - a > 1]
