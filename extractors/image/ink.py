"""A page's ink, told apart into ruled lines and everything else."""

from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np

from .geometry import Rect
from .pieces import pieces_of

DARK = 175  # on the prepared gray image, ink is darker than this


@dataclass(frozen=True)
class Ink:
    marks: np.ndarray  # 1 where there is ink that is no ruled line
    rules: tuple[Rect, ...]  # level lines
    bars: tuple[Rect, ...]  # upright lines
    pieces: np.ndarray  # left, top, right, bottom and area of each connected piece of `marks`
    gray: np.ndarray  # without the upright lines, which would be read as 1 or I
    bare: np.ndarray  # without any lines

    @cached_property
    def centres(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The x, y and height of each piece."""
        left, top, right, bottom, _ = self.pieces.T
        return (left + right) / 2, (top + bottom) / 2, bottom - top

    def marks_in(self, area: Rect, size: float) -> list[Rect]:
        """The pieces in the area that are over `size` wide and tall, which specks and a leader's dots are not."""
        large = self.pieces[(self.pieces[:, 2:4] - self.pieces[:, :2]).min(axis=1) > size]
        return [rect for piece in large.tolist() if area.holds(rect := Rect(*piece[:4]))]


def gray_to_ink(gray: np.ndarray) -> Ink:
    dark, faint = (gray < DARK).astype(np.uint8), (gray < 225).astype(np.uint8)
    unit = max(40, round(max(gray.shape) / 40))
    level, rules = _ruled(faint, (1, 2 * unit + 1), (3, 1))
    upright, bars = _ruled(faint, (unit | 1, 1), (1, 3))
    # Where a stroke goes on at both sides of a line, the crossing belongs to the stroke.
    rest = dark & ~level & ~upright
    level &= ~(morph(rest, cv2.MORPH_CLOSE, (9, 1)) & dark)
    upright &= ~(morph(rest, cv2.MORPH_CLOSE, (1, 9)) & dark)
    bars = tuple(bar for bar in bars if bar.height < 0.93 * gray.shape[0])  # a scanner's streak parts no cells
    marks = dark & ~level & ~upright
    stats = pieces_of(marks).stats[1:]
    stats[:, 2:4] += stats[:, :2]
    without_bars = cv2.max(gray, upright * np.uint8(255))
    return Ink(marks, rules, bars, stats[stats[:, 4] >= 3], without_bars, cv2.max(without_bars, level * np.uint8(255)))


def _ruled(ink: np.ndarray, run: tuple[int, int], slack: tuple[int, int]) -> tuple[np.ndarray, tuple[Rect, ...]]:
    """Thin straight runs of ink. Bold print and black areas have long runs too, but they are thick."""
    runs = cv2.dilate(long_runs(ink, run), np.ones(slack, np.uint8))
    mask, rects = np.zeros_like(ink), []
    for outline in cv2.findContours(runs, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]:
        left, top, width, height = cv2.boundingRect(outline)
        length = width if run[0] == 1 else height
        if cv2.contourArea(outline) / length < 7 + length / 150 and min(width, height) < 0.1 * length + 6:
            cv2.drawContours(mask, [outline], 0, (1,), cv2.FILLED)
            rects.append(Rect(left, top, left + width, top + height))
    return mask, tuple(rects)


def long_runs(mask: np.ndarray, run: tuple[int, int]) -> np.ndarray:
    """An opening by a line of odd length. Each step doubles its reach, where OpenCV's adds one pixel."""
    axis, length = int(run[0] == 1), max(run)
    reach = length // 2
    work = np.pad(mask, [(reach, reach) if side == axis else (0, 0) for side in (0, 1)], constant_values=1)
    work = np.pad(work, ((0, 0), (0, axis)))  # no run goes on into the next row
    stride, flat = 1 if axis else work.shape[1], work.ravel()
    steps = [min(2**power, length - 2**power) * stride for power in range((length - 1).bit_length())]
    for step in steps:
        flat = flat[:-step] & flat[step:]
    flat = np.pad(flat, sum(steps))
    for step in steps:
        flat = flat[:-step] | flat[step:]
    work = flat.reshape(work.shape)
    return work[:, reach : -reach - 1] if axis else work[reach:-reach]


def morph(mask: np.ndarray, operation: int, shape: tuple[int, int]) -> np.ndarray:
    return cv2.morphologyEx(mask, operation, np.ones(shape, np.uint8))


def white_columns(dark: np.ndarray) -> list[tuple[int, int]]:
    return gaps(np.asarray(dark.any(axis=0)))


def gaps(columns: np.ndarray) -> list[tuple[int, int]]:
    """The runs of False, as start and end."""
    framed = np.ones(len(columns) + 2, bool)
    framed[1:-1] = columns
    edges = (framed[1:] != framed[:-1]).nonzero()[0]
    return list(zip(edges[::2].tolist(), edges[1::2].tolist(), strict=True))
