"""What is printed with a mass: its label, marks, date and time, told from those of its neighbours."""

import math
import re
from collections.abc import Iterator

from ..layout.labels import Label, is_sentence
from ..layout.layout import Layout
from ..layout.values import without_moments
from ..layout.vocabulary import says
from ..ocr.text import Line, Span

WEIGHTS = ("gross_kg", "tare_kg", "net_kg")
ROLES = (*WEIGHTS, "other_mass", "deduction", "weighing", "total", "amount")  # the first that applies wins
TEXTS = ("site", "material", "party", "supplier", "plate", "other")
_NOT_IN_A_MIX = r"(?<![CA] \d\d )(?<![CA] \d )(?<!\d [TBD] )"  # "AC 32 T N"
LETTER = re.compile(_NOT_IN_A_MIX + r"(?<![^\W\d])(?<!\d-)(PT|[BGTN])(?![^\W\d]|\d{1,3}\b(?![.,]))")
# In heights of a usual line:
_HEAD_GAP = 3.2  # between a mass and the head of its column
_NOTE_GAP = 1.6  # between a mass and a note under it
_LOGO = 2.2  # what is taller than this and than the mass is a logo or a stamp


def context_of(span: Span, anchors: list[Span], layout: Layout) -> tuple[Span, ...]:
    """A mass alone in its row has the row. Masses side by side have their own stretch of it, and their column.

    `anchors` are all the figures that look like masses.
    """
    if boxed := _in_own_box(span, anchors, layout):
        return boxed
    tallest = max(_LOGO * layout.height, 1.5 * span.rect.height)
    row = [line for line in layout.row(span.line) if line.rect.height <= tallest] or [span.line]
    others = [other for other in anchors if other.line in row and not other.overlaps(span)]
    own, near = _stretch(span, row, others, layout)
    if is_sentence(span.line) and not own:
        return tuple(near)  # small print stands in no column
    headed = not own or (bool(others) and all(label.field == "amount" for label in own))
    column = _column(span, anchors, layout) if headed else []
    if not column and (own or not others):
        column = _notes_below(span, own, anchors, layout)
    heads = [] if own else [label.span.line for label in layout.labels_of(span) if label.field in ROLES]
    column += [line for line in heads if line not in (*column, *row) and len(layout.labels_in(line)) == 1]
    return (*near, *(line.whole for line in column))


def _in_own_box(span: Span, anchors: list[Span], layout: Layout) -> tuple[Span, ...]:
    """All of a box that has a head and holds no other mass."""
    head, box = layout.box_head(span.line), layout.grid.box_around(span.rect)
    if not head or not box:
        return ()
    marks = [line for line in layout.right_of(span.line)[:1] if len(line.text) < 4]
    boxed = [line for line in layout.level if box.holds(line.rect) or line in marks]
    if any(other.line in boxed and other != span and len(other.text) < 7 for other in anchors):
        return ()
    return (*_rejoined([word for line in boxed if line is not head for word in _words_without(line, span)]), head.whole)


def _stretch(span: Span, row: list[Line], others: list[Span], layout: Layout) -> tuple[list[Label], list[Span]]:
    """The labels before the mass in its row, and its words there. `others` are the row's other masses."""
    left = max((other.rect.right for other in others if other.rect.x < span.rect.x), default=-math.inf)
    right = min((other.rect.left for other in others if other.rect.x > span.rect.x), default=math.inf)
    labels = [label for line in row for label in layout.labels_in(line) if left < label.span.rect.x < right]
    own = _own_labels(span, labels, row)
    later = (label for label in labels if label.span.rect.x > span.rect.x)
    ends = [label.span.rect.left for label in later if _ends_context(label, bool(own), right)]
    start, end = (left + 3 * layout.height + span.rect.left) / 2, min(ends, default=(span.rect.right + 3 * right) / 4)
    words = sorted((word for line in row for word in _words_without(line, span)), key=lambda word: word.rect.left)
    if own:
        start = own[0].span.line.rect.left if own[0].leads else own[0].span.rect.left
    elif others and _letters_lead(words, [span, *others], layout):
        start = max((word.rect.left for word in words if word.rect.x < span.rect.x), default=start)
        end = max((word.rect.left for word in words if word.rect.x < right < math.inf), default=end)
    return own, _rejoined([word for word in words if max(left, start) < word.rect.x < end])


def _own_labels(span: Span, labels: list[Label], row: list[Line]) -> list[Label]:
    """A label that a count follows, as in "Fuhren heute 2", has its value already."""
    own = [label for label in labels if label.field in ROLES and label.span.rect.x < span.rect.x]
    counts = [line.rect.x for line in row if line.text.isdigit() and own and line.rect.x < own[-1].span.rect.x]
    own = [label for label in own if label.span.rect.x > max(counts, default=-math.inf)]
    if own and own[-1].field in (*WEIGHTS, "weighing"):
        own = [label for label in own if label.field in WEIGHTS or not _is_apart(label, own[-1], row)]
    return own


def _is_apart(label: Label, last: Label, row: list[Line]) -> bool:
    """Another cell stands between them, so that the first heads a neighbouring table."""
    return any(label.span.rect.right < line.rect.left and line.rect.right < last.span.rect.left for line in row)


def _letters_lead(words: list[Span], masses: list[Span], layout: Layout) -> bool:
    """ "B 33,40 t  T 12,10 t" rather than "33,40 t B  12,10 t T"."""
    first = min(mass.rect.left for mass in masses)
    before = [word for word in words if word.rect.x < first][-1:]
    return any(LETTER.match(word.text) and first - word.rect.right < 10 * layout.height for word in before)


def _ends_context(label: Label, labelled: bool, next_mass: float) -> bool:
    if label.field in ROLES:
        return next_mass < math.inf or (
            labelled and label.field in (*WEIGHTS, "other_mass") and label.span.after.strip()[:1] == ":"
        )
    return label.field in (*TEXTS, "oz", "other_date")


def _words_without(line: Line, span: Span) -> Iterator[Span]:
    for word in line.words():
        if not word.overlaps(span):
            yield word
            continue
        yield from (Span(line, a, b) for a, b in ((word.start, span.start), (span.end, word.end)) if a < b)


def _rejoined(words: list[Span]) -> list[Span]:
    spans: list[Span] = []
    for word in words:
        if spans and spans[-1].line is word.line and word.start == spans[-1].end + 1:
            spans[-1] = Span(word.line, spans[-1].start, word.end)
        else:
            spans.append(word)
    return spans


def _column(span: Span, anchors: list[Span], layout: Layout) -> list[Line]:
    """Up to the head of the mass's box or column, and the small notes under it."""
    lines: list[Line] = []
    edge = span.rect.top
    for line in layout.above(span.line.rect)[:4]:
        if edge - line.rect.bottom > _HEAD_GAP * layout.height or any(other.line is line for other in anchors):
            break
        if any(other.rect.in_row(line.rect) and other.rect.across(span.rect) > 0 for other in anchors):
            break
        lines.append(line)
        edge = line.rect.top
        if (
            any(label.field in ROLES for label in layout.labels_in(line))
            or LETTER.fullmatch(line.text)
            or says(line.text, "stored")
        ):
            shared = sum(other.line is span.line for other in anchors) > 1
            heads = [label.field for label in layout.labels_in(line)]
            if shared or (
                heads == ["amount"] and not any(other.rect.in_row(span.rect) and other != span for other in anchors)
            ):
                return []
            return lines + _notes_below(span, [], anchors, layout)
    return []


def _notes_below(span: Span, own: list[Label], anchors: list[Span], layout: Layout) -> list[Line]:
    """Short lines right under a mass or its label that belong to no other mass: a date, "(gespeichert)"."""
    notes: list[Line] = []
    for rect in (span.line.rect, *(label.span.line.rect for label in own[:1])):
        edge = rect.bottom
        for line in layout.below(rect)[:3]:
            taken = any(other.rect.in_row(line.rect) for other in anchors)
            named = any(
                label.field not in ("date", "time", "other_number", "scale_id") for label in layout.labels_in(line)
            )
            if (
                taken
                or line.rect.top - edge > _NOTE_GAP * layout.height
                or is_sentence(line)
                or "=" in line.text
                or re.match(r"(PT|[HEC])\W+[^\W\d]{4}", line.text)
                or (named and not says(line.text, "stored"))
            ):
                break
            notes += [
                other
                for other in (
                    layout.row(line) if own and len(anchors) < 6 and _only_moments(layout.row(line)) else [line]
                )
                if other not in notes
            ]
            edge = line.rect.bottom
    return notes


def _only_moments(row: list[Line]) -> bool:
    return all("¦" in without_moments(line.whole) or len(line.text) < 12 for line in row)
