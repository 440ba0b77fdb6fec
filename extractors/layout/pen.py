"""Tells figures that a hand wrote or struck out from plain print."""

from collections.abc import Sequence

import cv2
import numpy as np

from ..image.geometry import Rect
from ..image.ink import gaps, morph
from ..image.pen_net import LIKELY
from ..ocr.page import Page
from ..ocr.text import Span

_HINT = 25  # of 255; the net gives even a hand that copies print more
_WOBBLE = 0.013  # of the digits' height; print averages under 0.01 even on a fax, a tidy hand above 0.017
_ADDED = 20  # mean chance, of 255; print on a creased or faded copy has under 15, the tidiest hand over 25
_BELOW = (0.15, 0.4)  # heights of the figure under a stroke, where the feet of struck digits show
_SHOWING = 0.2  # of the figure's width
_PALE = 0.6  # of the digits' darkness


def seems_added(spans: Sequence[Span], page: Page) -> bool:
    """Whether the net sees any sign of a pen or a stamp. Dirt and creases make print wobble, but show none."""
    chances = page.picture.chances
    inked = [(span.rect.area, page.ink.marks[span.rect.area] > 0) for span in spans]
    pixels = sum(int(mask.sum()) for _, mask in inked)
    sums = (sum(int(one[area][mask].sum()) for area, mask in inked) for one in (chances.pen, chances.stamp))
    return max(sums) > _ADDED * pixels


def is_stamped(span: Span, page: Page) -> bool:
    chances = page.picture.chances.stamp[span.rect.area][page.ink.marks[span.rect.area] > 0]
    return not span.line.exact and chances.size > 0 and bool(chances.mean() > LIKELY)


def is_handwritten(spans: Sequence[Span], page: Page) -> bool:
    """Whether a hand wrote one of these figures plainly, or all of them tidily."""
    # Beside a signature the net can take print for pen. No hand keeps its digits so exactly in line.
    spans = [span for span in spans if not span.line.exact and not _is_ruler_straight(span, page)]
    inked = [page.picture.chances.pen[span.rect.area][page.ink.marks[span.rect.area] > 0] for span in spans]
    chance = max((ink.mean() for ink in inked if ink.size), default=0)
    if not _HINT < chance < LIKELY:
        return bool(chance >= LIKELY)
    weights = [len(span.text) for span in spans]
    return bool(sum(weights) > 3 and np.average([_wobble(span, page) for span in spans], weights=weights) > _WOBBLE)


def _is_ruler_straight(span: Span, page: Page) -> bool:
    return sum(map(str.isdigit, span.text)) > 3 and 0 < _wobble(span, page) < _WOBBLE / 3


def _wobble(span: Span, page: Page) -> float:
    """How far the digits' tops and feet stray from two straight lines."""
    rect = span.rect.grown(1, 0.3 * span.rect.height)
    crop = page.ink.bare[rect.area]
    if min(crop.shape) < 4:
        return 0
    large = cv2.GaussianBlur(cv2.resize(crop, None, fx=3, fy=3, interpolation=cv2.INTER_CUBIC), (0, 0), 2.5)
    ink = cv2.threshold(large, 0, 1, cv2.THRESH_BINARY_INV | cv2.THRESH_OTSU)[1]
    ink = morph(ink, cv2.MORPH_CLOSE, (17, 1))  # mends digits that a fold has cut
    places = [(g.left, g.right) for g in span.line.glyphs[span.start : span.end] if g.char.isdigit()]
    tall = [
        piece
        for piece in cv2.connectedComponentsWithStats(ink)[2][1:]
        if piece[3] > 1.35 * span.rect.height
        and any(a <= max(0, rect.left) + (piece[0] + piece[2] / 2) / 3 <= b for a, b in places)
    ]
    if len(tall) < 2:
        return 0
    left, top, width, height, _ = np.array(tall, float).T
    x = left + width / 2
    slopes = [(top[j] - top[i]) / (x[j] - x[i]) for i in range(len(x)) for j in range(len(x)) if x[j] > x[i]]
    slope = np.median(slopes) if len(tall) > 4 and slopes else 0
    strays = np.sort(sum(np.abs((edge := y - slope * x) - np.median(edge)) for y in (top, top + height)) / 2)
    # The worst digit is left out: a speck or a fold bends one, a hand bends all. A little is the pixels' own.
    kept = strays[:-1] if len(tall) > 3 else strays
    return float(max(0.01, kept.mean() - 0.35) / np.median(height))


def is_struck(span: Span, page: Page) -> bool:
    """A straight stroke runs through the figure from end to end. A fold does too, but goes on across the page."""
    rect = span.rect
    core = rect.grown(0, -0.12 * rect.height)
    if rect.width < max(1.6, 0.4 * len(span.text)) * rect.height or _folded(core, page):
        return False
    area = rect.grown(-0.1 * rect.height, 0.5 * rect.height).area
    window = page.picture.colour[area]
    if min(window.shape[:2]) < 8:
        return False
    gray = cv2.cvtColor(window, cv2.COLOR_RGB2GRAY)
    ink = gray < 0.75 * cv2.threshold(gray, 0, 1, cv2.THRESH_OTSU)[0] + 0.25 * np.median(gray)
    # Between two digits the stroke stands alone. Bold or blurred digits that merely touch have no such places.
    alone = ink.sum(axis=0) <= 0.25 * rect.height
    if ink.mean() > 0.6 or len(gaps(~alone)) < max(2, 0.5 * len(span.text)):
        return False
    tall, wide = ink.shape
    thick, columns, ends = ink | np.roll(ink, 1, axis=0), np.arange(wide), np.arange(tall)
    if thick.any(axis=0).mean() <= 0.99:  # no stroke runs from end to end
        return False
    for start in ends:
        stops = ends[np.abs((start + ends) / 2 - tall / 2) < 0.3 * rect.height]
        rows = (start + (stops[:, None] - start) * columns / wide).round().astype(int)
        for stroke in rows[thick[rows, columns].mean(axis=1) > 0.99]:
            if _has_digits_below(ink, stroke, rect.height):
                return not _is_a_crease(gray, ink, alone, page.picture.chances.pen[area])
    return False


def _has_digits_below(ink: np.ndarray, stroke: np.ndarray, height: float) -> bool:
    """An underline has none."""
    depth = np.arange(len(ink))[:, None] - stroke
    below = ink & (depth > _BELOW[0] * height) & (depth < _BELOW[1] * height)
    return bool(below.any(axis=0).mean() > _SHOWING)


def _is_a_crease(gray: np.ndarray, ink: np.ndarray, alone: np.ndarray, pen: np.ndarray) -> bool:
    """Far paler than the digits, and with no sign of a pen."""
    darkest = np.median(gray) - gray.min(axis=0).astype(float)
    pale = np.median(darkest[alone]) < _PALE * np.percentile(darkest, 90)
    return bool(pale and pen[ink & alone].mean() < _HINT)


def _folded(core: Rect, page: Page) -> bool:
    """Long lines pass through, and reach beyond all print on both sides or are most of the page wide."""
    width = page.ink.gray.shape[1]
    through = [rule for rule in page.ink.rules if rule.down(core) > 0]
    beyond = any(rule.left < 0.04 * width or rule.right > 0.96 * width for rule in through)
    return beyond and sum(rule.width for rule in through) > 0.4 * width
