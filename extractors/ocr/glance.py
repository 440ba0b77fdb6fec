"""A small net that spells out print at a twentieth of the recogniser's cost. scripts/glance trains it.

It sees only a few letters at a time and knows no words, so it says what the pixels show and guesses nothing.
"""

from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any

import cv2
import numpy as np

from ..image.ink import DARK, gaps
from ..image.pen_net import onnx_session
from .text import Glyph

OTHER = "\ufffd"  # ink that is no print
_HEIGHT, _STRETCH = 24, 1.25  # as it was trained
_STEP = 4  # columns to each of its answers
_MARGIN = 2  # steps of white at each end of a line
_WIDEST = 4000  # columns
_AT_ONCE = 500  # steps; more would not fit the processor's cache
_SPACE = 1  # among its answers; 0 is none
_RIM = 5  # rows at the top and foot into which neighbouring lines reach
_SPECK = 15  # pixels
_SURE = 0.9  # confidence
_LEAD, _TIMES = 20, 1.5  # the right way up has so many sure letters more than so many times those of the wrong one
_SAME_SHAPE = str.maketrans("OoIl|·CSUVWXZ", "00111.csuvwxz")


@cache
def _net() -> tuple[Any, str, np.ndarray]:
    """With its characters after a blank, and for each pair whether only their context tells them apart."""
    net = onnx_session(Path(__file__).with_suffix(".onnx").read_bytes())
    chars = " " + net.get_modelmeta().custom_metadata_map["character"]
    shapes = list(map(shape_of, chars))
    return net, chars, np.equal.outer(shapes, shapes)


def shape_of(text: str) -> str:
    """The same for texts that may look the same."""
    return text.translate(_SAME_SHAPE)


def glance_at(crops: Sequence[np.ndarray]) -> list[list[Glyph]]:
    """The characters of each crop. Each one's confidence is also that no other stands beside it."""
    if not crops:
        return []
    inks = [_ink(crop) for crop in crops]
    strip, ends = np.hstack(inks), np.cumsum([0, *(ink.shape[1] // _STEP for ink in inks)])
    cuts = sorted({*ends[np.searchsorted(ends, range(0, ends[-1], _AT_ONCE))].tolist(), int(ends[-1])})
    parts = (strip[None, None, :, start * _STEP : end * _STEP] * np.float32(1 / 255) for start, end in pairwise(cuts))
    chances = np.concatenate([_net()[0].run(None, {"ink": part})[0][0] for part in parts])
    named = chances.argmax(axis=1)
    _mark_unread(named, strip)
    named[ends[:-1]] = _SPACE  # no character runs on into the next line
    chars, starts, stops, sure = _spelt(named, chances)
    lines = []
    for crop, (start, end), own in zip(crops, pairwise(ends), pairwise(np.searchsorted(starts, ends)), strict=True):
        text = chars[slice(*own)]
        first, last = own[1] - len(text.lstrip()), own[0] + len(text.rstrip())
        step = crop.shape[1] / (end - start - 2 * _MARGIN)
        edges = np.clip((np.array((starts[first:last], stops[first:last])) - start - _MARGIN) * step, 0, crop.shape[1])
        lines.append(list(map(Glyph, chars[first:last], *edges.tolist(), sure[first:last])))
    return lines


def look_turned(crops: Sequence[np.ndarray]) -> bool | None:
    """Whether these lines stand on their heads. None where it is not plain: many letters are others when turned."""
    upright, turned = (
        sum(glyph.confidence > _SURE for line in lines for glyph in line if glyph.char.isalnum())
        for lines in (glance_at(crops), glance_at([crop[::-1, ::-1].copy() for crop in crops]))
    )
    return turned > upright if max(upright, turned) > _LEAD + _TIMES * min(upright, turned) else None


def _ink(crop: np.ndarray) -> np.ndarray:
    width = min(_WIDEST, max(2, round(crop.shape[1] * _HEIGHT / len(crop) * _STRETCH / _STEP)) * _STEP)
    method = cv2.INTER_AREA if len(crop) > 1.4 * _HEIGHT else cv2.INTER_LINEAR
    ink = 255 - cv2.resize(crop, (width, _HEIGHT), interpolation=method)
    return cv2.copyMakeBorder(ink, 0, 0, _MARGIN * _STEP, _MARGIN * _STEP, cv2.BORDER_CONSTANT, value=(0,))


def _mark_unread(named: np.ndarray, strip: np.ndarray) -> None:
    """Ink that stands apart and was given no character may be a faint mark."""
    inked = (strip[_RIM:-_RIM] > 255 - DARK).sum(axis=0).reshape(-1, _STEP).sum(axis=1)
    ink, read = (np.concatenate(((0,), np.cumsum(part))) for part in (inked, named > _SPACE))
    for start, end in gaps(inked == 0):
        if ink[end] - ink[start] > _SPECK and read[max(0, start - 1)] == read[min(end + 1, len(named))]:
            named[(start + end) // 2] = _net()[1].index(OTHER)


def _spelt(named: np.ndarray, chances: np.ndarray) -> tuple[str, np.ndarray, np.ndarray, list[float]]:
    """The characters, with the steps at which each begins and ends, and the confidence in each."""
    _, chars, alike = _net()
    starts, stops = (np.flatnonzero((np.diff(named, **{side: 0}) != 0) & (named > 0)) for side in ("prepend", "append"))
    # Each step counts for the nearest character. What the net gives there to any but its neighbours is doubt.
    parts = np.concatenate(((0,), (stops[:-1] + 1 + starts[1:]) // 2))
    owners = np.repeat(named[starts], np.diff(parts, append=len(named)))
    own = np.einsum("ij,ij->i", chances, alike[owners])
    near = alike[0] | alike[owners] | alike[np.roll(owners, 1)] | alike[np.roll(owners, -1)]
    sure = np.minimum(np.maximum.reduceat(own, parts), np.minimum.reduceat(np.einsum("ij,ij->i", chances, near), parts))
    return "".join([chars[at] for at in named[starts].tolist()]), starts, stops + 1, sure.tolist()
