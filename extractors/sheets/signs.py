"""Whether a row deducts, though its figure may have no minus before it."""

import re
from collections.abc import Sequence

from ..fields.quantities import Amount
from ..image.geometry import Rect
from ..layout.draft import Draft, Source
from ..layout.layout import Layout
from ..ocr.text import Line

_WORD = r"(?i:abz[uü]e?ge?(?:sfl[aä]che|smenge)?(?![a-zäöü])|abz[uü]e?gl(?:ich)?|abzgl|abzuziehen|abziehen|minus\b)"
_MENTION = re.compile(rf"{_WORD}|Abzug(?=[A-Z])|\./\.")
# The word leads the text, or stands apart at its end. In "Tragschicht abzgl. Insel" the figure is what is left.
_DEDUCTS = re.compile(
    rf"^[\d\W]*(?:[Dd]avon |[Aa]ls )?(?:{_MENTION.pattern})|[(,:–-] ?(?:als )?{_WORD}[.)]*$| abziehen$"
)
_MINUS_BEFORE = re.compile(r"(?:(?:^|\s)[-–]|−|\./\.) ?$")
_MINUS_AFTER = re.compile(r" ?[-–−](?:$| ?[mt])")
_SIGN_CELLS = ("-", "–", "−", "./.")


def says_deduction(lines: Sequence[Line]) -> bool:
    return any(_DEDUCTS.search(line.text) for line in lines)


def deducts(amount: Amount, own: Sequence[Line], source: Source, draft: Draft) -> bool:
    """`own` are the lines that describe this quantity."""
    span, layout = amount.span, source.layout
    if span.text[0] in "-–" or says_deduction(own) or _MINUS_AFTER.match(span.after):
        return True
    if _MINUS_BEFORE.search(span.before) and (span.before[-1] != " " or len(span.before) <= len("./. ")):
        return True
    if any(cell.text in _SIGN_CELLS and _is_in_column_of_signs(cell, layout) for cell in layout.row(span.line)):
        return True
    # A dash in a cell of its own may only say that the cell is empty.
    before = [cell for cell in layout.row(span.line) if cell.rect.x < span.rect.left][-1:]
    dashed = any(cell.text in _SIGN_CELLS and not _fills_a_column(cell, layout) for cell in before)
    bracketed = span.before.endswith("(") and ")" in span.after[: len(" m2)")] and span.start == 1
    if dashed or bracketed or _unread_minus(amount, source):
        draft.doubt("lines", "a dash or brackets that may be a minus", lasting=True)
        return True
    return False


def is_sign_head(line: Line) -> bool:
    return bool(re.fullmatch(r"\+ ?/ ?[-–−]|±|Vorz\w*\.?|VZ", line.text))


def _is_in_column_of_signs(cell: Line, layout: Layout) -> bool:
    column = [other for other in layout.level if other.rect.across(cell.rect) > -layout.height]
    return any(other.text == "+" or is_sign_head(other) for other in column)


def _fills_a_column(cell: Line, layout: Layout) -> bool:
    return any(label.field in ("measure", "station_from", "station_to") for label in layout.head_of(cell.rect))


def _unread_minus(amount: Amount, source: Source) -> bool:
    """A short level stroke at half height right before the figure, which OCR readily drops."""
    span = amount.span
    if span.start or span.line.exact:
        return False
    rect, size = span.rect, span.rect.height
    place = Rect(rect.left - size, rect.y - 0.25 * size, rect.left + 0.3 * size, rect.y + 0.25 * size)
    pieces = (Rect(*piece[:4]) for piece in source.page.ink.pieces.tolist())
    return any(place.holds(one) and 0.25 * size < one.width < size and one.width >= 2 * one.height for one in pieces)


def mentions_deduction(text: str) -> bool:
    return bool(_MENTION.search(text))
