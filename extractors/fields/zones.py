"""Where the signature that belongs to a caption may stand. Lengths are in heights of a printed line."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..image.geometry import Rect, around
from .rulings import Rulings

_ADJOINS = 1.8  # a caption stands no further from its line
_LEAST_ROOM = 2  # nobody signs in less
_USUAL_ROOM = 5
_DEEPEST_BOX = 14
_OVERHANG = 2  # how far a signature commonly runs over its line's ends
_LEADER = 10  # from a caption to the start of the line beside it
_WIDEST_ROOM = 30
_WIDE_LINE = 0.7  # of the paper's print; so wide a line may only part two sections


class Zone(NamedTuple):
    room: Rect
    line: Rect | None = None  # to sign on, or the floor of the box
    side: str = ""  # of the caption: above, below or aside; empty where nothing shows it


@dataclass(frozen=True, slots=True)
class Surroundings:
    """What bounds a room on one paper."""

    area: Rect
    height: float
    printed: Sequence[Rect]
    rulings: Rulings

    def line_over(self, caption: Rect) -> Rect | None:
        """The line that the caption hangs from, with room above. The top of its box is none."""
        lines = (*self.rulings.lines, *self.rulings.overwritten)
        over = [line for line in lines if line.y < caption.top + self.height / 3 and line.across(caption) > 0]
        over = [line for line in over if _spans(line, caption) or line.right > caption.right]
        line = max(over, key=lambda line: line.y, default=None)
        if line is None or caption.top - line.y > _ADJOINS * self.height or self._is_lid(line, caption):
            return None
        doubled = any(
            other in self.rulings.lines and other.width > line.width and line.y - other.y < _LEAST_ROOM * self.height
            for other in over
        )
        return None if doubled or self._free(caption, line.y, -1)[0] < _LEAST_ROOM * self.height else line

    def stands_free(self, line: Rect) -> bool:
        """It is there to be written on, and no part of a box or of the page's frame."""
        walls = (bar for bar in self.rulings.walls if bar.grown(self.height / 2, self.height / 2).touches(line))
        return not self.is_wide(line) and not any(
            min(abs(bar.top - line.y), abs(bar.bottom - line.y)) < self.height for bar in walls
        )

    def is_wide(self, line: Rect) -> bool:
        return line.width > _WIDE_LINE * around(self.printed).width

    def zone_of(self, caption: Rect, beside: Sequence[Rect], over: Rect | None, *, roofed: bool) -> Zone | None:
        """`beside` are the captions in its row; `roofed`, the room above is another's. None where no room is left."""
        height = self.height
        left, right = self._column(caption, beside)
        up, _ = self._free(caption, over.y if over else caption.top, -1)
        down, floor = self._free(caption, caption.bottom, 1)
        if floor and not over and down < _USUAL_ROOM * height and self._is_lid(floor, caption._replace(bottom=floor.y)):
            depth, floor = self._free(caption, floor.y, 1)  # the box to sign in hangs below the caption
            down += depth
        above = Rect(left, caption.top - min(up + height, (_USUAL_ROOM + 1) * height), right, caption.bottom)
        below = Rect(left, caption.top, right, caption.bottom + (down + height if floor else _USUAL_ROOM * height))
        has_above, has_below = up >= _LEAST_ROOM * height and not roofed, down >= _LEAST_ROOM * height
        if over:
            room = self._along(above._replace(bottom=caption.bottom + height / 2), caption, over, beside)
            return Zone(room, over, "above")
        if aside := self._line_aside(caption, right):
            room = Rect(caption.right, aside.y - (_USUAL_ROOM - 1) * height, aside.right, aside.y + _ADJOINS * height)
            return Zone(
                room._replace(
                    right=min(right, max(aside.right + _OVERHANG * height, caption.right + 2 * _LEADER * height))
                ),
                aside,
                "aside",
            )
        if floor and has_below and not (has_above and self._stands_on_floor(caption)):
            if self.stands_free(floor):
                return Zone(self._along(below, caption, floor, beside), floor, "below")
            if not has_above or (self._is_walled(below) and not self._is_walled(above)):
                return Zone(below, floor, "below")
        below = below._replace(bottom=min(below.bottom, caption.bottom + down + height))
        sides = [room for room, free in ((above, has_above), (below, has_below)) if free]
        if self._free_aside(caption, right) > _LEADER * height:
            sides.append(Rect(caption.right, caption.top - _LEAST_ROOM * height, right, caption.bottom + height))
        return Zone(around(sides), side="below" if has_below and not has_above else "") if sides else None

    def _column(self, caption: Rect, beside: Sequence[Rect]) -> tuple[float, float]:
        """Up to the walls of its box, or most of the way to the next caption, as most are flush left."""
        height = self.height
        reach = caption.grown(0, _ADJOINS * height)
        walls = [bar.x for bar in self.rulings.walls if bar.down(reach) > 0 and bar.height > _LEAST_ROOM * height]

        def border(first: Rect, second: Rect) -> float:
            between = [x for x in walls if first.right < x < second.left]
            return between[0] if between else (first.right + 3 * second.left) / 4 - height

        lefts = [border(other, caption) for other in beside if other.x < caption.x]
        rights = [border(caption, other) for other in beside if other.x > caption.x]
        return (
            max(self.area.left, caption.left - _LEADER * height, *lefts, *(x for x in walls if x < caption.left)),
            min(
                self.area.right,
                caption.right + _WIDEST_ROOM * height,
                *rights,
                *(x for x in walls if x > caption.right),
            ),
        )

    def _along(self, room: Rect, caption: Rect, line: Rect, beside: Sequence[Rect]) -> Rect:
        """A line of its own shows the room's width better than the neighbours do."""
        if self.is_wide(line) or any(_spans(line, other) for other in beside):
            return room
        ends = line.grown(_OVERHANG * self.height, 0)
        # A faded or overwritten line is found only in part.
        left = min(max(ends.left, min(room.left, line.left)), max(room.left, caption.left - self.height))
        right = max(min(ends.right, max(room.right, line.right)), min(room.right, left + 2 * _LEADER * self.height))
        return room._replace(left=left, right=right)

    def _free(self, caption: Rect, start: float, way: int) -> tuple[float, Rect | None]:
        """How far it is up (-1) or down (1) to the next print or line, with that line."""
        stops: list[tuple[float, Rect | None]] = [
            (way * (rect.y - start) - rect.height / 2, None)
            for rect in self.printed
            if rect.across(caption) > 0 and way * (rect.y - start) > 0 and not rect.in_row(caption)
        ]
        stops += [
            (way * (line.y - start), line)
            for line in self.rulings.lines
            if line.across(caption) > 0 and way * (line.y - start) > _ADJOINS * self.height
        ]
        edge = self.area.bottom - start if way > 0 else start - self.area.top
        return min([*stops, (min(edge, _DEEPEST_BOX * self.height), None)], key=lambda stop: stop[0])

    def _free_aside(self, caption: Rect, right: float) -> float:
        ends = [rect.left for rect in self.printed if rect.in_row(caption) and rect.x > caption.right]
        return min([right, *ends]) - caption.right

    def _line_aside(self, caption: Rect, right: float) -> Rect | None:
        height = self.height
        for line in sorted((*self.rulings.lines, *self.rulings.overwritten)):
            starts = -height < line.left - caption.right < _LEADER * height and line.left < right
            if starts and -height / 2 < line.y - caption.bottom < height and not self._is_lid(line, caption):
                return line if self._free_aside(caption, right) > line.left - caption.right + 3 * height else None
        return None

    def _is_lid(self, line: Rect, caption: Rect) -> bool:
        """A wall hangs from it, or it runs from wall to wall, with depth enough to sign. Corners may be round."""
        deep, reach = caption.bottom + _ADJOINS * self.height, line.grown(self.height, self.height)
        walls = [bar for bar in self.rulings.walls if bar.touches(reach) and bar.bottom > deep]
        passing = [bar for bar in walls if bar.touches(line.grown(self.height / 3, 0))]
        both = any(bar.x < caption.left for bar in passing) and any(bar.x > caption.right for bar in passing)
        return both or any(bar.top > reach.top for bar in walls)

    def _is_walled(self, room: Rect) -> bool:
        return any(
            wall.down(room) > 0.6 * room.height and wall.across(room) > -self.height for wall in self.rulings.walls
        )

    def _stands_on_floor(self, caption: Rect) -> bool:
        return any(
            0 < line.y - caption.y < _ADJOINS * self.height and _spans(line, caption) for line in self.rulings.lines
        )


def _spans(line: Rect, caption: Rect) -> bool:
    return line.across(caption) > min(caption.width, line.width) / 2
