"""A PDF's certificate signature, as a piece of writing that fills its rectangle."""

from functools import cached_property

import numpy as np

from ..image.geometry import Rect
from .writing import Inked, Writing


class _Certificate(Writing):
    @property
    def flows(self) -> bool:
        return True

    @cached_property
    def as_signature(self) -> Inked:
        return Inked.SIGNED


def certificate_at(rect: Rect) -> Writing:
    points = np.mgrid[rect.left : rect.right : 12j, rect.top : rect.bottom : 12j].reshape(2, -1).T
    return _Certificate(rect, np.full((1, 1), 255, np.uint8), points, length=0, bends=0, figures=0)
