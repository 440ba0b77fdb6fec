"""The lines and walls of a form, also dotted, dashed or faded ones. Lengths are in heights of a printed line."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import cv2
import numpy as np

from ..image.geometry import Rect, around
from ..image.ink import morph
from ..image.pen_net import LIKELY, PAPER, halved
from ..ocr.page import Page
from ..ocr.text import Line

_SHORTEST = 5
_THICKEST = 0.55
_DOT_GAP = 1.1  # between the dots or dashes of a line
_INKED_SHARE = 0.2  # of a dotted line's length; specks that happen to line up have less
_SLENDER = 8  # a line is so many times longer than thick, and a cloud of specks is not
_TYPED = re.compile(r"[-_.+*=~…]{6,}")
_LETTERS = re.compile(r"[^\W_]{2,}")


class Rulings(NamedTuple):
    lines: list[Rect]  # level
    overwritten: list[Rect]  # a line under a signature, or else its flourish
    walls: list[Rect]


def rulings_on(page: Page, printed: Sequence[Line], height: float) -> Rulings:
    chances, (tall, wide) = page.picture.chances, page.picture.gray.shape
    pen = chances.pen > LIKELY
    words = [span.rect for line in printed for span in line.whole.find(_LETTERS)]
    typed = [span.rect for line in page.lines if not line.slant for span in line.whole.find(_TYPED)]
    dark = (page.picture.gray < PAPER) & ~pen & (chances.stamp <= LIKELY)
    lines: list[Rect] = []
    for piece in sorted((*page.ink.rules, *typed, *_thin_runs(dark, words, height))):
        piece = piece._replace(top=piece.y - 1, bottom=piece.y + 1)
        start = next((line for line in lines if _runs_on(line, piece, height)), None)
        lines = [*(line for line in lines if line is not start), around((start or piece, piece))]

    def is_penned(rect: Rect, axis: int) -> bool:
        return 2 * int(pen[rect.grown(1, 1).area].any(axis=axis).sum()) > max(rect.width, rect.height)

    def is_print(line: Rect) -> bool:
        """The feet of letters line up too."""
        return (
            2 * sum(max(0, word.across(line)) for word in words if word.top + 2 < line.y < word.bottom + 2) > line.width
        )

    lines = [line for line in lines if line.width > _SHORTEST * height and height < line.y < tall - height]
    lines = [line for line in lines if not is_print(line)]
    overwritten = [line for line in lines if is_penned(line, 0)]
    walls = [bar for bar in page.ink.bars if height < bar.x < wide - height and not is_penned(bar, 1)]
    return Rulings([line for line in lines if line not in overwritten], overwritten, walls)


def _thin_runs(dark: np.ndarray, words: Sequence[Rect], height: float) -> Iterator[Rect]:
    for word in words:
        dark[word.grown(2, 1).area] = False
    half, unit = halved(dark), height / 2
    thick = morph(half, cv2.MORPH_OPEN, (round(_THICKEST * unit) | 1, 1))
    thin = half & ~morph(thick, cv2.MORPH_DILATE, (3, 3))
    runs = morph(morph(thin, cv2.MORPH_DILATE, (3, 1)), cv2.MORPH_CLOSE, (1, round(_DOT_GAP * unit) | 1))
    runs = morph(runs, cv2.MORPH_OPEN, (1, round(_SHORTEST * unit / 2) | 1))
    for outline in cv2.findContours(runs, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]:
        left, top, across, down = cv2.boundingRect(outline)
        if across > _SLENDER * down and thin[top : top + down, left : left + across].any(axis=0).mean() > _INKED_SHARE:
            yield Rect(2 * left, 2 * top, 2 * (left + across), 2 * (top + down))


def _runs_on(line: Rect, piece: Rect, height: float) -> bool:
    return abs(line.y - piece.y) < height / 2 and -line.across(piece) < _DOT_GAP * height
