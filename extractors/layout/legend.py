"""The key at a ticket's foot, which explains its marks whether or not one is used."""

import re
from collections.abc import Iterator

from ..ocr.text import Line
from .layout import Layout
from .vocabulary import says

_MARK = r"[A-Z]{1,2}|\*+|#|\d(?=\))"
_EXPLAINS = re.compile(rf"(?:^|[\s(,;])(?:{_MARK})\)? ?(?:=|:|[-–] ) ?[^\W\d]|=")
_ENTRY = re.compile(rf"(?:^|(?<=[\s,;/|)]))[(\[<]?({_MARK})(?:[)\]>] ?[=:–-]?| ?[=:–-]| |(?<=\*)) ?(?=[^\W\d]{{3}})")
_MEANINGS = ("stored", "stored_alone", "weighed", "legend", "weight_names")


def entries(line: Line, layout: Layout) -> Iterator[tuple[str, str]]:
    """Each mark in the line with the words after it. A mark in a cell of its own takes the next cell."""
    text = line.text
    if len(text) <= 4 and not any(char.isdigit() for other in layout.row(line) for char in other.text):
        text = " ".join(other.text for other in (line, *layout.right_of(line)[:1]))
    matches = list(_ENTRY.finditer(text))
    for match, following in zip(matches, [*matches[1:], None], strict=False):
        meaning = text[match.end() : following.start() if following else None]
        if any(says(meaning, group) for group in _MEANINGS) and not re.search(r"\d{3}|\d[.,]\d", meaning):
            yield match[1], meaning


def is_legend(line: Line, layout: Layout) -> bool:
    """Without equals signs, one entry alone may be a note on this very ticket. Several are a legend."""
    if _EXPLAINS.search(line.text) or says(line.text, "legend"):
        return True
    if re.match(r"\([A-Z]{1,2}\) ", line.text) and line.rect.y > layout.lines[len(layout.lines) * 4 // 5].rect.y:
        return True  # a footnote
    cells = (line, *layout.left_of(line)[:1])
    if not any(next(entries(cell, layout), None) for cell in cells if cell is line or len(cell.text) <= 4):
        return False
    near = [other for other in layout.level if -other.rect.down(line.rect) < 1.5 * layout.height]
    return len({mark for other in near for mark, _ in entries(other, layout)}) > 1


def meanings_of(mark: str, layout: Layout) -> list[str]:
    return [meaning for line in layout.level for key, meaning in entries(line, layout) if key == mark]
