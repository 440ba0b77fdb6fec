"""A further look at a page's stored picture. Each answer is kept, so that none is taken twice."""

from collections.abc import Callable, MutableMapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self, TypeVar

import cv2
import numpy as np

from ...model.codec import from_json, to_json
from ...model.reading import Box
from ..fields.writing import Inked, Writing, writings_on
from ..image.geometry import Rect
from ..image.pen_net import LIKELY
from ..image.prepare import Picture, pixels_to_picture
from ..layout.pen import is_struck
from ..ocr.lines import regions_to_lines
from ..ocr.page import Page
from ..ocr.pp_ocr import Region
from ..ocr.second import Claim, other_readings, unconfirmed

T = TypeVar("T")

_PRINT_HEIGHT = 16  # pixels of a printed line on a stored picture
_POINTS = 40  # of a stroke, enough to tell how much of it lies in a field


@dataclass(frozen=True, slots=True)
class Glance:
    text: str = ""
    others: tuple[str, ...] = ()  # as read on pixels that were prepared otherwise
    confirmed: bool = False  # a second reader agrees on its digits
    struck: bool = False


@dataclass(frozen=True, slots=True)
class Stroke:
    """What is kept of a `Writing`, in shares of the page."""

    rect: Rect
    points: tuple[tuple[float, float], ...]
    flows: bool
    as_signature: Inked

    def on(self, scale: Callable[[Box], Rect]) -> Self:
        points = tuple(scale(Box(x, y, x, y))[:2] for x, y in self.points)
        return replace(self, rect=scale(Box(*self.rect)), points=points)

    def share_in(self, room: Rect) -> float:
        return sum(room.holds(Rect(x, y, x, y)) for x, y in self.points) / len(self.points)


class Looks:
    """Without a picture, nothing is seen and so nothing becomes sure."""

    def __init__(self, picture: Callable[[], bytes | None], kept: MutableMapping[str, str]) -> None:
        self._picture, self._kept = picture, kept

    def read(self, box: Box) -> Glance:
        return self.once(f"read {box[:]}", Glance, lambda _: _glance(self._page, box)) or Glance()

    def strokes(self) -> tuple[Stroke, ...]:
        return self.once("strokes", tuple[Stroke, ...], _strokes) or ()

    def once(self, key: str, shape: type[T], look: Callable[[Picture], T]) -> T | None:
        if key not in self._kept:
            if self._prepared is None:
                return None
            self._kept[key] = to_json(shape, look(self._prepared))
        return from_json(shape, self._kept[key])

    @cached_property
    def gray(self) -> np.ndarray | None:
        return self._decoded(cv2.IMREAD_GRAYSCALE)

    @cached_property
    def _prepared(self) -> Picture | None:
        pixels = self._decoded(cv2.IMREAD_COLOR)
        return None if pixels is None else pixels_to_picture(cv2.cvtColor(pixels, cv2.COLOR_BGR2RGB))

    @cached_property
    def _page(self) -> Page:
        assert self._prepared
        return Page(self._prepared, self._prepared.ink, ())

    def _decoded(self, colours: int) -> np.ndarray | None:
        data = self._picture()
        return cv2.imdecode(np.frombuffer(data, np.uint8), colours) if data else None


def _glance(page: Page, box: Box) -> Glance:
    rect = Rect(*(edge * side for edge, side in zip(box, page.picture.gray.shape[::-1] * 2, strict=True)))
    lines = regions_to_lines([Region(rect.grown(0, -0.08 * rect.height))], page.ink)
    figures = [word for line in lines for word in line.words() if any(map(str.isdigit, word.text))]
    return Glance(
        " ".join(line.text for line in lines),
        tuple(map(" ".join, zip(*(other_readings(line.whole, page) for line in lines), strict=True))),
        bool(figures) and not unconfirmed([Claim("", word) for word in figures], page),
        any(is_struck(word, page) for word in figures),
    )


def _strokes(picture: Picture) -> tuple[Stroke, ...]:
    size = np.array(picture.gray.shape[::-1])
    return tuple(
        Stroke(
            Rect(*np.round(np.array(one.rect) / np.tile(size, 2), 4).tolist()),
            tuple(map(tuple, np.round(one.points[:: len(one.points) // _POINTS + 1] / size, 3).tolist())),
            one.flows,
            one.as_signature if _is_plainly_pen(one, picture) else min(one.as_signature, Inked.DOUBTFUL),
        )
        for one in writings_on(picture, _PRINT_HEIGHT)
    )


def _is_plainly_pen(writing: Writing, picture: Picture) -> bool:
    """On the smaller stored picture, a coffee ring or the frame of a stamp can seem to be strokes."""
    return bool(picture.chances.pen[*writing.points.T[::-1]].mean() > LIKELY)
