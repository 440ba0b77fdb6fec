"""QR codes and Data Matrix codes, in which the detector would see letters of every size and direction."""

import cv2
import numpy as np

from .geometry import Rect
from .ink import DARK, gaps, morph

_STEP = 3  # pixels of the page to one of the copy that is searched
_MODULES = 7  # pixels of that copy: the widest white run inside a code
_SMALLEST = 29  # pixels of that copy: 11 mm at 200 dpi
_BLACK = 0.42, 0.68  # the share of a code that is ink
_EDGES = 0.15  # the share of its pixels at which ink begins or ends, which a bold logo does not reach
_LINED = 0.12  # the share of ink in its whitest rows and columns; dense print has white between its lines
_OBLONG = 1.25


def codes_on(gray: np.ndarray) -> list[Rect]:
    dark = (gray[::_STEP, ::_STEP] < DARK).astype(np.uint8)
    blocks = morph(morph(dark, cv2.MORPH_CLOSE, (_MODULES, _MODULES)), cv2.MORPH_OPEN, (_SMALLEST, _SMALLEST))
    boxes = map(cv2.boundingRect, cv2.findContours(blocks, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0])
    rects = (_trimmed(Rect(left, top, left + width, top + height), dark) for left, top, width, height in boxes)
    return [Rect(*(edge * _STEP for edge in rect)) for rect in rects if _is_code(dark[rect.area])]


def _trimmed(block: Rect, dark: np.ndarray) -> Rect:
    """Without the print that stands close by: a code has no white row or column."""
    columns, rows = (gaps(dark[block.area].mean(axis=axis) < _LINED / 2) for axis in (0, 1))
    (left, right), (top, bottom) = (
        max(runs, key=lambda run: run[1] - run[0], default=(0, 1)) for runs in (columns, rows)
    )
    return Rect(block.left + left, block.top + top, block.left + right, block.top + bottom)


def _is_code(dark: np.ndarray) -> bool:
    if not _SMALLEST <= max(dark.shape) < _OBLONG * min(dark.shape):
        return False
    chequered = all(np.diff(dark, axis=axis).astype(bool).mean() > _EDGES for axis in (0, 1))
    unlined = all(np.percentile(dark.mean(axis=axis), 10) > _LINED for axis in (0, 1))
    return bool(chequered and unlined and _BLACK[0] < dark.mean() < _BLACK[1])
