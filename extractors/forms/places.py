"""Finds a `Place` on a scan. Unlike a form it needs no siblings: it is told by a supplier's name and one label."""

from collections.abc import Sequence

from rapidfuzz import fuzz

from ...model.reading import Box, Place, Word

_SAME_LABEL = 80
_MAX_SHIFT = 0.2  # of the page


def find_place(place: Place, words: Sequence[Word]) -> list[Word]:
    """The words that stand at the place on this page, left to right."""
    anchors = [
        word
        for word in words
        if place.label
        and fuzz.ratio(word.text.casefold(), place.label.casefold()) >= _SAME_LABEL
        and abs(word.box.top - place.box.top) < _MAX_SHIFT
    ]
    if not anchors:
        return [] if place.label else _within(place.box, words)
    anchor = min(anchors, key=lambda word: _distance(word.box, place.box))
    served = [word for word in words if word is not anchor and _gap(anchor.box, word.box) < 0.4]
    if inside := _within(place.box, served):
        return inside
    nearest = min(served, key=lambda word: _distance(word.box, place.box), default=None)
    if nearest is None or _distance(nearest.box, place.box) > _MAX_SHIFT:
        return []
    width = place.box.right - place.box.left
    return _within(nearest.box._replace(right=max(nearest.box.right, nearest.box.left + width)), words)


def _gap(label: Box, value: Box) -> float:
    """How far a label stands left of or above a value; infinite if it does neither."""
    if value.top <= (label.top + label.bottom) / 2 <= value.bottom and label.left + label.right < 2 * value.left:
        return max(0, value.left - label.right) / 2
    above = value.top - (label.top + label.bottom) / 2
    if 0 < above < 0.06 and label.left < value.right and value.left < label.right:
        return 0.1 + 4 * above
    return float("inf")


def _distance(a: Box, b: Box) -> float:
    return abs(a.left + a.right - b.left - b.right) / 2 + abs(a.top + a.bottom - b.top - b.bottom) / 2


def _within(box: Box, words: Sequence[Word]) -> list[Word]:
    def holds(inner: Box) -> bool:
        x, y = (inner.left + inner.right) / 2, (inner.top + inner.bottom) / 2
        return box.left <= x <= box.right and box.top <= y <= box.bottom

    return sorted((word for word in words if holds(word.box)), key=lambda word: word.box.left)
