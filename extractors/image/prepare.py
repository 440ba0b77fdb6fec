"""Pixels → an upright, straight page, and a copy of it with black print on white."""

import math
from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np

from .codes import codes_on
from .geometry import Rect
from .ink import Ink, gray_to_ink
from .inverse import with_bars_inverted
from .pen_net import Chances, gray_to_chances
from .pieces import pieces_of

cv2.setNumThreads(1)

_IMAGE_SIDE = 1750
_IMAGE_BYTES = 125_000
_SMALLER = (60, 0.9), (42, 0.72)  # a quality, and the share of the bytes that it leaves with optimised codes
_QUARTERS = {1: cv2.ROTATE_90_CLOCKWISE, 2: cv2.ROTATE_180, 3: cv2.ROTATE_90_COUNTERCLOCKWISE}


@dataclass(frozen=True, eq=False)
class Picture:
    colour: np.ndarray  # RGB, as the paper looks
    gray: np.ndarray  # the same pixels without shadow or paper colour, and with full contrast

    @cached_property
    def chances(self) -> Chances:
        return gray_to_chances(self.gray)

    @cached_property
    def ink(self) -> Ink:
        return gray_to_ink(self.gray)

    @cached_property
    def codes(self) -> list[Rect]:
        return codes_on(self.gray)

    def turned(self, quarters: int) -> "Picture":
        """Clockwise."""
        if quarters % 4 == 0:
            return self
        return Picture(*(cv2.rotate(image, _QUARTERS[quarters % 4]) for image in (self.colour, self.gray)))

    def straightened(self, degrees: float) -> "Picture":
        """On a canvas large enough to keep the corners."""
        if abs(degrees) < 0.15:
            return self
        height, width = self.gray.shape
        matrix = cv2.getRotationMatrix2D((width / 2, height / 2), degrees, 1)
        cos, sin = abs(matrix[0, 0]), abs(matrix[0, 1])
        size = math.ceil(width * cos + height * sin), math.ceil(width * sin + height * cos)
        matrix[:, 2] += (size[0] - width) / 2, (size[1] - height) / 2
        paper = np.median(self.colour[::16, ::16].reshape(-1, 3), axis=0).tolist()
        return Picture(
            cv2.warpAffine(self.colour, matrix, size, borderValue=paper),
            cv2.warpAffine(self.gray, matrix, size, flags=cv2.INTER_CUBIC, borderValue=(255,)),
        )


def shrunk(image: np.ndarray, side: float) -> np.ndarray:
    factor = side / max(image.shape[:2])
    if factor >= 1:
        return image
    size = max(1, round(image.shape[1] * factor)), max(1, round(image.shape[0] * factor))
    while image.shape[1] >= 2 * size[0] and image.shape[0] >= 2 * size[1]:  # halving is the fast case
        image = image[: image.shape[0] // 2 * 2, : image.shape[1] // 2 * 2]
        image = cv2.resize(image, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    return cv2.resize(image, size, interpolation=cv2.INTER_LINEAR)


def pixels_to_picture(colour: np.ndarray) -> Picture:
    gray = cv2.cvtColor(colour, cv2.COLOR_RGB2GRAY)
    if _is_negative(gray):
        colour, gray = 255 - colour, 255 - gray
    gray = with_bars_inverted(gray)
    small = cv2.blur(shrunk(gray, max(gray.shape) / 4), (2, 2))
    paper = cv2.blur(cv2.morphologyEx(small, cv2.MORPH_CLOSE, np.ones((13, 13), np.uint8)), (5, 5))
    flat = cv2.divide(gray, cv2.resize(np.maximum(paper, 1), gray.shape[::-1]), scale=255)
    counts = darker_counts(flat[::2, ::2])
    level, low = (int(np.searchsorted(counts, counts[-1] * share)) for share in (0.5, 0.25))
    white = level - min(30, 2 * (level - low) + 3)  # the paper's grain ends here
    marked = counts[max(0, white - 15)]
    black = min(int(np.searchsorted(counts, marked * 0.12)), white - 45) if marked > 30 else white - 90
    table = np.clip((np.arange(256) - black) * 255 / (white - black), 0, 255).astype(np.uint8)
    return Picture(colour, cv2.LUT(flat, table))


def darker_counts(gray: np.ndarray) -> np.ndarray:
    """For each grey level, how many pixels are as dark or darker."""
    return cv2.calcHist([gray], [0], None, [256], [0, 256]).ravel().cumsum(dtype=np.int64)


def _is_negative(gray: np.ndarray) -> bool:
    """Some fax software swaps black and white: the page is dark, and all that is light on it is thin."""
    sample = gray[::4, ::4]
    if np.median(sample[::4, ::4]) > 60:
        return False
    light = (sample > 170).astype(np.uint8)
    return bool(light.any() and cv2.erode(light, np.ones((5, 5), np.uint8)).sum() < 0.2 * light.sum())


def is_blank(picture: Picture) -> bool:
    """Blank has nothing shaped like letters side by side; specks, punched holes and edges are not."""
    half = shrunk(picture.gray, max(picture.gray.shape) / 2)
    ink = cv2.dilate((cv2.blur(half, (2, 2)) < 212).astype(np.uint8), np.ones((1, 5), np.uint8))
    left, top, across, down, area = pieces_of(ink).stats[1:].T
    height, width = ink.shape
    inside = (np.minimum(left, width - left - across) > 0.01 * width) & (
        np.minimum(top, height - top - down) > 0.01 * height
    )
    large = (np.minimum(across - 4, down) >= 5) & (area >= 45)
    hole = (area > 0.65 * across * down) & (np.maximum(across, down) < 45) & (abs(across - 4 - down) < 0.3 * down)
    marks = large & ~hole & (inside | (np.minimum(across, down) > 40))
    return bool(np.maximum(across, down)[marks].sum() < 35 and picture.colour[::16, ::16].mean() > 60)


def text_direction(gray: np.ndarray, quarters: int | None = None) -> tuple[int, float]:
    """Quarter turns (0 or 1) and the degrees after them that make the lines level, from how letters line up."""
    pieces = pieces_of((shrunk(gray, 1100) < 185).view(np.uint8))
    sides = pieces.stats[:, 2:4]
    letters = (sides.max(axis=1) >= 4) & (sides.min(axis=1) < 30) & (sides.max(axis=1) < 120)
    ink = pieces.only(letters)
    if letters.sum() < 8:
        return 0, 0.0
    if quarters is None:
        across, down = (cv2.connectedComponents(cv2.dilate(ink, np.ones(run, np.uint8)))[0] for run in ((1, 7), (7, 1)))
        quarters = int(down < across)
    ink = np.rot90(ink, -quarters)
    ys, xs = np.divmod(np.flatnonzero(ink.view(bool)), ink.shape[1])
    step = len(xs) // 15000 + 1
    ys, xs = ys[::step].astype(float), xs[::step].astype(float)

    def sharpness(degrees: float) -> float:
        rows = ys * math.cos(math.radians(degrees)) - xs * math.sin(math.radians(degrees)) + 2000.37
        whole = rows.astype(np.intp)
        beyond = np.bincount(whole, rows - whole, 4000)
        profile = np.bincount(whole, minlength=4000) - np.diff(beyond, prepend=0)
        return float(np.square(np.convolve(profile, (1, 2, 1))).sum())

    rough = max(np.arange(-20, 20.1, 1.0), key=sharpness)
    return quarters, float(max(np.arange(rough - 0.9, rough + 0.91, 0.1), key=sharpness))


def pixels_to_jpeg(colour: np.ndarray) -> bytes:
    height, width = colour.shape[:2]
    side = _IMAGE_SIDE * max(1, max(height / width, width / height) / 2.5)  # a long strip stays legible
    image = cv2.cvtColor(shrunk(colour, side), cv2.COLOR_RGB2BGR)
    data = cv2.imencode(".jpg", image, (cv2.IMWRITE_JPEG_QUALITY, 60))[1]
    if len(data) > _IMAGE_BYTES:  # tries are dear, so the quality that fits is estimated
        quality = next((quality for quality, share in _SMALLER if share * len(data) <= _IMAGE_BYTES), 30)
        data = cv2.imencode(".jpg", image, (cv2.IMWRITE_JPEG_QUALITY, quality, cv2.IMWRITE_JPEG_OPTIMIZE, 1))[1]
    return data.tobytes()
