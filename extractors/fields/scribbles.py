"""Ink that a pen left: what remains of a page without print, ruled lines and stamps."""

from collections.abc import Sequence
from dataclasses import dataclass

import cv2
import numpy as np

from ..image.geometry import Rect
from ..image.ink import Ink, morph
from ..ocr.lines import mean_confidence
from ..ocr.text import Line


@dataclass(frozen=True, slots=True)
class Scribble:
    rect: Rect
    length: float  # of all its strokes, in heights of a printed line
    flowing: float  # of those that run on over several letters' width, which print and stamps do not
    framed: bool  # inside the outline of a stamp


def is_print(line: Line) -> bool:
    """A signature reads as a few weak letters."""
    letters = sum(map(str.isalnum, line.text))
    confidence = mean_confidence(line.glyphs)
    return line.exact or (confidence > 0.9 and letters >= 2) or (confidence > 0.75 and letters >= 12)


def scribbles_in(area: Rect, ink: Ink, lines: Sequence[Line], height: float) -> list[Scribble]:
    """`lines` are the printed ones, `height` that of a line."""
    x, y = max(0, round(area.left)), max(0, round(area.top))
    bare = ink.bare[area.area]
    if min(bare.shape) < 5:
        return []
    mask = (cv2.GaussianBlur(bare, (3, 3), 0) < 212).astype(np.uint8)
    mask = cv2.morphologyEx(mask, cv2.MORPH_CLOSE, np.ones((2, 2), np.uint8))
    _erase_codes(mask, height)
    frames = _erase_frames(mask, height)
    _erase_straight(mask, height)
    _erase_print(mask, [line for line in lines if line.rect.grown(0, line.rect.width / 3).touches(area)], x, y, height)
    pieces = [
        (Rect(left, top, left + width, top + tall), cv2.arcLength(outline, True) / 2)
        for outline in cv2.findContours(mask, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]
        for left, top, width, tall in [cv2.boundingRect(outline)]
        if max(width, tall) > 0.45 * height and min(width, tall) > 0.25 * height and not _is_angular(outline, height)
    ]
    joined = np.zeros_like(mask)
    for rect, _ in pieces:
        joined[rect.grown(0.6 * height, 0).area] = 1
    scribbles = []
    for left, top, width, tall, _ in cv2.connectedComponentsWithStats(joined)[2][1:]:
        rect = Rect(left, top, left + width, top + tall)
        own = [(piece, length) for piece, length in pieces if rect.holds(piece)]
        flowing = sum(length for piece, length in own if _flows(piece, length, mask, height))
        place = Rect(float(left + x), float(top + y), float(left + width + x), float(top + tall + y)).grown(
            -0.6 * height, 0
        )
        scribbles.append(
            Scribble(
                place,
                sum(length for _, length in own) / height,
                flowing / height,
                any(frame.holds(rect) for frame in frames),
            )
        )
    return [scribble for scribble in scribbles if scribble.length > 2]


def _is_angular(outline: np.ndarray, height: float) -> bool:
    """A side or a corner of a stamp's frame: long, but with hardly a bend."""
    length = cv2.arcLength(outline, True) / 2
    return length > 1.5 * height and len(cv2.approxPolyDP(outline, 0.16 * height, True)) <= min(7, 1 + length / height)


def _flows(piece: Rect, length: float, mask: np.ndarray, height: float) -> bool:
    if piece.width < 1.4 * height or piece.height < 0.55 * height:
        return False
    window = mask[piece.area]
    crossings = np.count_nonzero(np.diff(np.pad(window, ((0, 0), (1, 1))), axis=1), axis=1) / 2
    return bool(
        window.mean() < (0.65 if piece.height > 1.25 * height else 0.5)
        and np.percentile(crossings, 85) >= 3
        and length > 1.15 * piece.width
    )


def _erase_codes(mask: np.ndarray, height: float) -> None:
    """A barcode or a QR code is an upright block, about half of it black."""
    block = morph(mask, cv2.MORPH_CLOSE, (round(height) | 1, round(height) | 1))
    for outline in cv2.findContours(block, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]:
        left, top, width, tall = cv2.boundingRect(outline)
        window = mask[top : top + tall, left : left + width]
        if min(width, tall) > 2.2 * height and cv2.contourArea(outline) > 0.85 * width * tall and window.mean() > 0.42:
            window[:] = 0


def _erase_frames(mask: np.ndarray, height: float) -> list[Rect]:
    """The closed rings and boxes of stamps. A signature's outline is full of dents."""
    frames = []
    for outline in cv2.findContours(mask, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]:
        left, top, width, tall = cv2.boundingRect(outline)
        if (
            min(width, tall) > 2.2 * height
            and cv2.contourArea(outline) > 0.93 * cv2.contourArea(cv2.convexHull(outline)) > width * tall / 3
        ):
            cv2.drawContours(mask, [outline], 0, (0,), 9)
            frames.append(Rect(left, top, left + width, top + tall))
    return frames


def _erase_straight(mask: np.ndarray, height: float) -> None:
    """A stamp's frame, and lines that are dotted or askew."""
    found = cv2.HoughLinesP(mask, 1, np.pi / 360, round(3 * height), minLineLength=4.5 * height, maxLineGap=2)
    whole = mask.copy()
    for x1, y1, x2, y2 in found.reshape(-1, 4).tolist() if found is not None else ():
        along = np.linspace((y1, x1), (y2, x2), 40)
        aside = np.array((x2 - x1, y1 - y2)) * 4.5 / np.hypot(x2 - x1, y2 - y1)
        flanks = [np.clip((along + side * aside).round().astype(int), 0, np.array(mask.shape) - 1) for side in (1, -1)]
        if all(whole[flank[:, 0], flank[:, 1]].mean() < 0.25 for flank in flanks):  # not a row of loops
            cv2.line(mask, (int(x1), int(y1)), (int(x2), int(y2)), (0,), 4)


def _erase_print(mask: np.ndarray, lines: Sequence[Line], x: int, y: int, height: float) -> None:
    """Pieces that lie within a printed line. A stroke that only passes through one stays whole."""
    printed = np.zeros_like(mask)
    for line in lines:
        rect = line.rect.grown(0.25 * line.rect.height, 0.2 * line.rect.height)
        corners = cv2.boxPoints(((rect.x - x, rect.y - y), (rect.width, rect.height), line.slant))
        cv2.fillConvexPoly(printed, corners.round().astype(np.int32), (1,))
    count, labels, stats, _ = cv2.connectedComponentsWithStats(mask)
    labels, inked = np.asarray(labels, np.intp), mask > 0
    inside = np.bincount(labels[inked], printed[inked], count) / np.maximum(1, stats[:, 4])
    # Letters that ran together are dense; a wide and airy piece is a pen's, even under a stamp.
    airy = (
        (stats[:, 2] > 3.5 * height) & (stats[:, 3] > 1.15 * height) & (stats[:, 4] < 0.4 * stats[:, 2] * stats[:, 3])
    )
    airy &= (inside < 0.95) | (stats[:, 3] > 1.6 * height)
    mask[((inside > 0.8) & ~airy)[labels] | (((inside > 0.45) & ~airy)[labels] & (printed > 0))] = 0
