"""Where the signature that belongs to a caption may stand."""

from collections.abc import Sequence

from ..image.geometry import Rect
from ..layout.draft import Source
from ..ocr.text import Line
from .scribbles import is_print


def under_short_rule(line: Line, source: Source) -> bool:
    ink, height = source.page.ink, source.layout.height
    return any(
        -3 < line.rect.top - rule.y < 1.5 * height
        and rule.across(line.rect) > 0.8 * line.rect.width
        and not any(bar.grown(4, 4).touches(rule) and bar.bottom > line.rect.bottom for bar in ink.bars)
        for rule in ink.rules
        if rule.width < 0.6 * source.area.width
    )


def zones_of(caption: Rect, beside: Sequence[Rect], source: Source) -> tuple[tuple[Rect, ...], bool]:
    """With whether a ruled line shows the field."""
    ink, height = source.page.ink, source.layout.height
    bars = [bar for bar in ink.bars if bar.down(caption) > 0 and bar.height > 3 * height]
    lefts = [(3 * caption.left + other.right) / 4 - height for other in beside if other.x < caption.x]
    rights = [other.left - height for other in beside if other.x > caption.x]
    left = max([source.area.left, *(bar.x for bar in bars if bar.x < caption.left), *lefts])
    right = min([source.area.right, *(bar.x for bar in bars if bar.x > caption.right), *rights])
    rules = sorted(ink.rules, key=lambda rule: abs(rule.y - caption.top))
    if box := _empty_box_under(caption, source):
        return (box.grown(height / 2, height / 2),), True
    for rule in rules:
        if not (-0.3 * height < caption.top - rule.y < 1.8 * height and rule.across(caption) > 0.5 * caption.width):
            continue
        walls = [bar for bar in bars if bar.grown(4, 4).touches(rule) and bar.bottom > caption.bottom + 1.5 * height]
        if any(bar.x < caption.left for bar in walls) and any(bar.x > caption.right for bar in walls):
            continue  # the top of a box
        if any(rule.across(other) > 0 for other in beside) or rule.width > 0.7 * source.area.width:
            over = Rect(
                max(left, rule.left - height), rule.y - 4.5 * height, min(right, rule.right + height), caption.bottom
            )
            return (over, over._replace(top=caption.top, bottom=caption.bottom + 4 * height)), True
        end = max(rule.right + height, min(right, rule.left + 16 * height))  # a faded line is found only in part
        return (Rect(rule.left - height, rule.y - 4.5 * height, end, caption.bottom),), True
    for rule in rules:
        if (
            -0.5 * height < rule.y - caption.bottom < height
            and -height < rule.left - caption.right < 10 * height
            and rule.left < right
        ):
            return (Rect(caption.right, rule.y - 3 * height, rule.right + 2 * height, rule.y + height),), True
    return _open_zones(caption, max(left, caption.left - 6 * height), right, source)


def _empty_box_under(caption: Rect, source: Source) -> Rect | None:
    layout = source.layout
    y = caption.bottom + 2.8 * layout.height
    box = layout.grid.box_around(caption._replace(top=y, bottom=y))
    if box is None or not (caption.y < box.top and 2.5 * layout.height < box.height < 16 * layout.height):
        return None
    printed = [line for line in layout.level if box.holds(line.rect) and is_print(line) and len(line.text) > 25]
    return None if printed else box


def _open_zones(caption: Rect, left: float, right: float, source: Source) -> tuple[tuple[Rect, ...], bool]:
    """In a box, or with a dotted line or none, the signature may be on any side of its caption."""
    height = source.layout.height
    right = min(right, caption.right + 30 * height)
    levels = [rule.y for rule in source.page.ink.rules if rule.across(caption) > 0.3 * caption.width]
    walls = [bar.bottom - caption.bottom for bar in source.page.ink.bars if bar.down(caption) > 0]
    depth = max(9 * height, min(max(walls, default=0) + height, 16 * height))  # a box is as deep as its walls
    floors = [y for y in levels if 1.5 * height < y - caption.bottom < depth]
    lids = [rule.y for rule in source.page.ink.rules if rule.across(caption) > 0.7 * caption.width]  # no flourish
    ceiling = max([caption.top - 5.5 * height, *(y for y in lids if y < caption.top)])
    under = Rect(left, caption.top - 0.5 * height, right, min(floors, default=caption.bottom + 4 * height) + height)
    over = Rect(left, ceiling, right, caption.bottom)
    aside = Rect(caption.right, caption.top - 2 * height, right, caption.bottom + height)
    return ((under, over) if floors else (over, under, aside)), bool(floors)
