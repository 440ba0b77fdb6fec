"""What a pen wrote on a page, piece by piece, and whether a piece is a signature or a note.

Lengths are in heights of a printed line, about 2.5 mm.
"""

import re
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property, lru_cache

import cv2
import numpy as np

from ..image.geometry import Rect
from ..image.ink import DARK, morph
from ..image.pen_net import LIKELY, POSSIBLE, halved
from ..image.pieces import pieces_of
from ..image.prepare import Picture
from ..layout.vocabulary import fold
from ..ocr.pp_ocr import recognise
from ..ocr.text import mean_confidence
from .parties import has_word, signing_words

USUAL_HEIGHT = 20  # pixels of a printed line at 200 dpi
_WORD_GAP = 1.3  # strokes nearer than this are one piece
_CAPITAL = 3  # such gaps that a written letter is tall at most
_TRACE = 2.5  # of stroke; less is a speck
_SIGNED = 7  # of stroke, as two initials have; a tick has 3 to 5
_RUNNING = 2.5  # a stroke so many times wider than tall, and than a line is high, is no figure
_BEND = 0.12  # a stroke that strays so far from straight has a bend
_FEWEST_BENDS = 14  # along both edges of the strokes; a cross has 8 to 12, a dash 2
_MOSTLY, _PARTLY = 0.5, 0.25  # shares of a piece that the net takes for figures
_LEGIBLE = 0.85  # the recogniser's mean confidence; scrawls stay under it
_COMPOUND = 8  # letters; Jung and Hartung are names
_FIGURE = re.compile(r"\d ?[.,:+/] ?\d|\d\. ?[A-Z]|(?=\d{0,3}[1-9]\d{0,3}[1-9])\d{3}")  # loops read as 000
_DAY = re.compile(r"(?<![\d.])[0-3]?\d\. ?[0-5]?\d(?:\. ?(?:20)?\d\d|\.)?(?![\d.])")


class Inked(IntEnum):
    EMPTY = 0
    DOUBTFUL = 1
    SIGNED = 2


@dataclass(frozen=True, eq=False)
class Writing:
    rect: Rect
    crop: np.ndarray  # the gray image within `rect`, without the print
    points: np.ndarray  # x and y of its ink
    length: float  # of the strokes that are surely a pen's, and no figures
    bends: int  # of those
    figures: float  # the share of its ink that looks like figures or ticks

    def share_in(self, room: Rect) -> float:
        if self.rect.across(room) < 0 or self.rect.down(room) < 0:
            return 0
        return float(((self.points >= room[:2]) & (self.points <= room[2:])).all(axis=1).mean())

    @cached_property
    def reading(self) -> tuple[str, float]:
        """Its text, and the confidence in it."""
        glyphs = recognise(np.pad(self.crop, len(self.crop) // 8 + 2, constant_values=255))
        return "".join(glyph.char for glyph in glyphs).strip(), mean_confidence(glyphs)

    @property
    def flows(self) -> bool:
        """Long and winding enough for a signature, whatever it says."""
        return self.length >= _SIGNED and self.bends >= _FEWEST_BENDS

    @cached_property
    def as_signature(self) -> Inked:
        """A name may be legible, and may have its date beside it. An OZ or a remark is no signature."""
        if not self.flows and self.figures < _PARTLY:
            return Inked.DOUBTFUL
        text, confidence = self.reading
        legible, words = confidence > _LEGIBLE, re.findall(r"[^\W\d_]{3,}", text)
        if _FIGURE.search(text) and (legible or self.figures > _PARTLY):
            if self.figures > _MOSTLY and not self.flows:
                return Inked.EMPTY
            dated = _DAY.search(text) and not _FIGURE.search(_DAY.sub("", text))
            name = any(len(word) > 3 for word in words) and not has_word(text, "notes")  # a misread "Uhr" is none
            named = dated and self.length >= 2 * _SIGNED and name
            return Inked.SIGNED if named else Inked.DOUBTFUL
        small = [word for word in words if word.islower() and fold(word) not in signing_words("particles")]
        remark = legible and (
            has_word(text, "notes") or any(map(_is_a_thing, words)) or (len(words) > 1 and bool(small))
        )
        return Inked.SIGNED if self.flows and self.figures < _MOSTLY and not remark else Inked.DOUBTFUL


def _is_a_thing(word: str) -> bool:
    """A German compound is what its last part is: "Hinterfüllung", "Baustraße"."""
    return len(word) >= _COMPOUND and fold(word).endswith(tuple(signing_words("endings")))


@lru_cache(maxsize=1)  # signatures and cancellations ask in turn
def writings_on(picture: Picture, height: float = USUAL_HEIGHT) -> tuple[Writing, ...]:
    """`height` is that of a printed line in pixels."""
    chances, pen = picture.chances, picture.chances.pen
    possible, likely = halved(pen > POSSIBLE), halved(pen > LIKELY)
    unit = height / 2
    gap = round(_WORD_GAP * unit) | 1
    labels, stats, _ = pieces_of(_bridged(possible, gap))
    writings = []
    for label in range(1, len(stats)):
        left, top, across, down, _ = stats[label].tolist()
        window = np.s_[top : top + down, left : left + across]
        own = (labels[window] == label) & possible[window]
        sure = own & likely[window]
        if not sure.any() or _measured(own, unit)[0] < _TRACE:
            continue
        points = 2 * (np.argwhere(own)[:, ::-1] + np.array((left, top)))
        rect = Rect(*points.min(axis=0).tolist(), *(points.max(axis=0) + 2).tolist())
        crop = np.where(pen[rect.area] > POSSIBLE, picture.gray[rect.area], np.uint8(255))
        whole = Rect(2 * left, 2 * top, 2 * (left + across), 2 * (top + down)).area
        inked = (pen[whole] > POSSIBLE) & (picture.gray[whole] < DARK + 25)
        figures = sure & halved((chances.figures[whole] > LIKELY) & ~_running(inked, height))
        share = float(figures.sum() / sure.sum())
        writings.append(Writing(rect, crop, points, *_measured(sure & ~figures, unit), share))
    return tuple(writings)


def _bridged(strokes: np.ndarray, gap: int) -> np.ndarray:
    """The letters of a word, joined. A capital counts as its box, since an L or a T stands clear of the next letter."""
    boxed = strokes.copy()
    for left, top, across, down, _ in pieces_of(strokes).stats[1:].tolist():
        if gap < down < _CAPITAL * gap and across < down:
            boxed[top : top + down, left : left + across] = 1
    return cv2.dilate(boxed, np.ones((3, gap), np.uint8))


def _running(inked: np.ndarray, height: float) -> np.ndarray:
    """Strokes that run on unbroken. Their loops may look like noughts, but figures stand apart."""
    pieces = pieces_of(inked.view(np.uint8))
    across, down = pieces.stats[:, 2:4].T
    return morph(pieces.only((across > _RUNNING * down) & (across > _RUNNING * height)), cv2.MORPH_DILATE, (3, 3)) > 0


def _measured(strokes: np.ndarray, unit: float) -> tuple[float, int]:
    """Their length and their bends. Crumbs do not add up to a stroke."""
    outlines = cv2.findContours(strokes, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]
    outlines = [outline for outline in outlines if cv2.arcLength(outline, True) > unit]
    length = sum(cv2.arcLength(outline, True) for outline in outlines) / 2 / unit
    return length, sum(len(cv2.approxPolyDP(outline, _BEND * unit, True)) for outline in outlines)
