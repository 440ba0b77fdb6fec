"""A further look at one spot of a page's stored picture. Each answer is kept, so that none is taken twice."""

from collections.abc import Callable, MutableMapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar

from ...model.codec import from_json, to_json
from ...model.reading import Box
from ..image.geometry import Rect

if TYPE_CHECKING:
    from ..ocr.page import Page

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Glance:
    text: str = ""
    others: tuple[str, ...] = ()  # as read on pixels that were prepared otherwise
    confirmed: bool = False  # a second reading agrees on its digits
    struck: bool = False


class Looks:
    """Without a picture, nothing is seen and so nothing becomes sure."""

    def __init__(self, picture: Callable[[], bytes | None], kept: MutableMapping[str, str]) -> None:
        self._picture, self._kept = picture, kept

    def read(self, box: Box) -> Glance:
        return self.once(f"read {box[:]}", Glance, lambda page: _glance(page, in_pixels(box, page))) or Glance()

    def once(self, key: str, shape: type[T], look: "Callable[[Page], T]") -> T | None:
        if key not in self._kept:
            if self._page is None:
                return None
            self._kept[key] = to_json(shape, look(self._page))
        return from_json(shape, self._kept[key])

    @cached_property
    def _page(self) -> "Page | None":
        import cv2
        import numpy as np

        from ..image.ink import gray_to_ink
        from ..image.prepare import pixels_to_picture
        from ..ocr.page import Page

        data = self._picture()
        pixels = cv2.imdecode(np.frombuffer(data, np.uint8), cv2.IMREAD_COLOR) if data else None
        if pixels is None:
            return None
        picture = pixels_to_picture(cv2.cvtColor(pixels, cv2.COLOR_BGR2RGB))
        return Page(picture, gray_to_ink(picture.gray), ())


def in_pixels(box: Box, page: "Page") -> Rect:
    height, width = page.picture.gray.shape
    return Rect(box.left * width, box.top * height, box.right * width, box.bottom * height)


def _glance(page: "Page", rect: Rect) -> Glance:
    from ..layout.pen import is_struck
    from ..ocr.lines import regions_to_lines
    from ..ocr.pp_ocr import Region
    from ..ocr.second import Claim, other_readings, unconfirmed

    lines = regions_to_lines([Region(rect.grown(0, -0.08 * rect.height))], page.ink)
    figures = [word for line in lines for word in line.words() if any(map(str.isdigit, word.text))]
    return Glance(
        " ".join(line.text for line in lines),
        tuple(map(" ".join, zip(*(other_readings(line.whole, page) for line in lines), strict=True))),
        bool(figures) and not unconfirmed([Claim("", word) for word in figures], page),
        any(is_struck(word, page) for word in figures),
    )
