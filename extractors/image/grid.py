"""The boxes that a form's ruled lines make."""

from collections.abc import Sequence

from .geometry import Rect


class Grid:
    def __init__(self, rules: Sequence[Rect], bars: Sequence[Rect]) -> None:
        self.rules, self.bars = rules, bars
        self._boxes: dict[Rect, Rect | None] = {}

    def box_around(self, rect: Rect) -> Rect | None:
        if rect not in self._boxes:
            self._boxes[rect] = self._find(rect)
        return self._boxes[rect]

    def _find(self, rect: Rect) -> Rect | None:
        xs = [bar.x for bar in self.bars if bar.top < rect.y < bar.bottom]
        ys = [rule.y for rule in self.rules if rule.left < rect.x < rule.right]
        lefts, rights = [x for x in xs if x < rect.x], [x for x in xs if x > rect.x]
        tops, bottoms = [y for y in ys if y < rect.y], [y for y in ys if y > rect.y]
        if not (lefts and rights and tops and bottoms) or self.on_a_free_line(rect):
            return None
        return Rect(max(lefts), max(tops), min(rights), min(bottoms))

    def on_a_free_line(self, rect: Rect) -> bool:
        """Written on a line that meets no wall. A frame around the whole form makes no box of that."""
        under = [rule for rule in self.rules if 0 < rule.y - rect.y < 1.5 * rect.height and rule.across(rect) > 0]
        whole = any(rule.left < rect.left + 4 and rule.right > rect.right + rect.height for rule in under)
        return whole and not any(bar.grown(12, 6).touches(rule) for rule in under for bar in self.bars)
