"""The lines of one paper with their labels found, and which label belongs to which value."""

import re
from collections.abc import Sequence

from ..image.geometry import Rect
from ..image.grid import Grid
from ..ocr.text import Line, Span
from .labels import Label, find_labels, is_filler
from .neighbours import Neighbours, is_legible_cell, speaks
from .vocabulary import Labels

_ALTERNATIVE = re.compile(r"(?: ?/ ?|-)[^\W\d_]{3,}[.: ]*")  # "Baulos / Zustelladresse", "Fz-Schild"
# "zur Baustelle", "Gattung der Ware"
_PREPOSITION = re.compile(
    r"^(?i:zu[rm]|an|mit|für|per|abzgl|abzüglich|die|der|das|ihre?|unsere?|[^\W\d]+ (?:/|de[rs]))(?=\W*$)"
)
_VOLUME = re.compile(r"\b(?:in )?(?:m ?[3³]|cbm)\W*$")  # "Liefermenge m³"
_LEADS_ON = re.compile(r"[^\W\d_][^\d:]{2,}(?::|\.\.)[. ]*")


class Layout(Neighbours):
    def __init__(self, lines: Sequence[Line], vocabulary: Labels, grid: Grid) -> None:
        super().__init__(lines)
        self.grid = grid
        self.vocabulary = vocabulary
        self._named: dict[Span, list[Label]] = {}
        self._captions: dict[Line, bool] = {}
        self._heads: dict[Rect, list[Label]] = {}
        self._labels = {line: list(find_labels(line, vocabulary)) for line in self.lines}

    def labels(self, *fields: str) -> list[Label]:
        return [label for line in self.lines for label in self._labels[line] if label.field in fields]

    def labels_in(self, line: Line) -> list[Label]:
        return self._labels[line]

    def unlabelled(self, line: Line) -> str:
        """What is left of the line's text without its labels."""
        text = line.text
        for label in self._labels[line]:
            text = text[: label.span.start] + " " * len(label.span.text) + text[label.span.end :]
        return text

    def is_caption(self, line: Line) -> bool:
        """A line of labels alone, which waits for a value elsewhere."""
        if line not in self._captions:
            self._captions[line] = bool(self._labels[line]) and self._has_only_labels(line)
        return self._captions[line]

    def _has_only_labels(self, line: Line) -> bool:
        labels, rest = self._labels[line], self.unlabelled(line)
        if _ALTERNATIVE.fullmatch(labels[-1].span.after) and not labels[-1].field.endswith("title"):
            rest = rest[: labels[-1].span.end]
        rest = _PREPOSITION.sub("", _VOLUME.sub("", rest))
        return is_filler(re.sub(r"^\W*(?:\d\.\d(?= )|\d\d?|I)\b|\b[12I]\W*$", "", rest))

    def labels_of(self, value: Span) -> list[Label]:
        """The label that names a value: before it, left of it, above or below. "Nr./Datum" gives two."""
        if value not in self._named:
            self._named[value] = self._naming(value)
        return self._named[value]

    def _naming(self, value: Span) -> list[Label]:
        line = value.line
        if before := [label for label in self._labels[line] if label.span.end <= value.start]:
            return _chain(before)
        return self._following_labels(value) or self._labels_beside(value)

    def _labels_beside(self, value: Span) -> list[Label]:
        line = value.line
        if head := self.box_head(line):
            return _facing(self._labels[head], value) if self._labels[head] else []
        left, over, under = self._left_labels(line), self._over(value), self._under(value)
        if not left and self._follows_unknown_label(line):
            return []
        if left and over:
            # Under a head of its own, a value far from the label to its left belongs to the head.
            far = value.rect.left - left[-1].span.rect.right > 6 * self.height
            titled = over[0].field.endswith("title")
            return over if far and not titled and self._has_value_below(left[-1]) else left
        if over and under and self._captions_below(value, over[0], under[0]):
            return under
        return left or over or under or self._over_left(value)

    def box_head(self, line: Line) -> Line | None:
        """On a boxed form, the small print in the top left corner of the line's own box, known or not."""
        box = self.grid.box_around(line.rect)
        if box is None or box.height > 9 * self.height:
            return None
        inside = [other for other in self.level if box.holds(other.rect) and (other is line or is_legible_cell(other))]
        head, *rest = inside or [line]
        if head is line or head.rect.in_row(line.rect) or len(rest) > 2 or any(map(self.is_caption, rest)):
            return None
        small = head.rect.height < line.rect.height and not re.search(r"\d", head.text) and line.text[0].isdigit()
        return head if self.is_caption(head) or (small and not self._labels[head]) else None

    def _follows_unknown_label(self, line: Line) -> bool:
        """ "Karte: 4711" is not named by whatever stands above it."""
        return any(
            _LEADS_ON.fullmatch(other.text)
            and not self._labels[other]
            and -other.rect.across(line.rect) < 8 * self.height
            for other in self.left_of(line)[:1]
        )

    def _captions_below(self, value: Span, over: Label, under: Label) -> bool:
        """Between two labels a value belongs to the nearer, or else to the way its column begins."""
        boxed = any(bar.down(over.span.rect) > 0 and bar.down(value.rect) > 0 for bar in self.grid.bars)
        if (boxed and not self.grid.on_a_free_line(value.rect)) or ":" in over.span.after + under.span.after:
            return False
        ratio = _distance(under, value) / max(1, _distance(over, value))
        if not 0.7 < ratio < 1.3:
            return ratio < 1
        stack, edge = [], value.rect.top
        for line in self.above(value.line.rect):
            if edge - line.rect.bottom > 2.5 * self.height or self.is_caption(line) == bool(len(stack) % 2):
                break
            stack.append(line)
            edge = line.rect.top
        ends_in_caption = not any(
            not self.is_caption(line) and line.rect.top - under.span.rect.bottom < 2 * self.height
            for line in self.below(under.span.rect)[:1]
        )
        begins_on_a_line = any(self.grid.on_a_free_line(line.rect) for line in stack[-1:])
        return len(stack) % 2 == 0 and (ends_in_caption or begins_on_a_line)

    def _following_labels(self, value: Span) -> list[Label]:
        """Some printers put the value first: "4711  Schein-Nr."."""
        line = value.line
        after = [label for label in self._labels[line] if label.span.start >= value.end]
        if after and not value.start and is_filler(line.text[value.end : after[0].span.start]):
            alone = is_filler(after[-1].span.after) and not line.text.endswith(":") and not self.left_of(line)
            return after if alone and after[0].span.text != "Uhr" else []
        following = self.right_of(line)[:1] if self._values_first(line) and not self.is_caption(line) else []
        return [label for other in following for label in self._labels[other]]

    def _values_first(self, line: Line) -> bool:
        row = [other for other in self.row(line) if speaks(other)]
        alternate = all(self.is_caption(other) == bool(index % 2) for index, other in enumerate(row))
        if line not in row or len(row) % 2 or not alternate or row[-1].text.endswith(":"):
            return False
        titled = any(label.field.endswith("title") for label in self._labels[row[-1]])
        headed = any(not label.field.endswith("title") for label in self._over(row[0].whole))
        return not titled and not headed and not self._has_value_below(self._labels[row[-1]][0])

    def _over_left(self, value: Span) -> list[Label]:
        """In a box the label is in the top left corner, and the value may be flush right."""
        rect = value.line.rect
        near = [
            line
            for line in self.level
            if 0 < rect.y - line.rect.bottom < 3.2 * self.height and 0 < rect.left - line.rect.right < 18 * self.height
        ]
        head = max(near, key=lambda line: (line.rect.left // self.height, line.rect.y), default=None)
        if head is None or not self.is_caption(head) or not all(map(self.is_caption, self.right_of(head)[:1])):
            return []
        taken = any(other.rect.right > head.rect.left for other in self.left_of(value.line))
        return [] if taken or self._labels[head][0].field.endswith("title") else self._labels[head]

    def _left_labels(self, line: Line) -> list[Label]:
        for other in self.left_of(line)[:1]:
            labels = self._labels[other]
            if labels and (is_filler(re.sub(r"^ ?[12]\b", "", labels[-1].span.after)) or self.is_caption(other)):
                return _chain(labels)
        return []

    def _over(self, value: Span) -> list[Label]:
        for other in self.above(value.line.rect)[:1]:
            reach = 5.5 if sum(map(self.is_caption, self.row(other))) > 2 else 3.2  # a table's head may have two lines
            if value.rect.top - other.rect.bottom < reach * self.height and self.is_caption(other):
                return _facing(self._labels[other], value)
        return []

    def _under(self, value: Span) -> list[Label]:
        for other in self.below(value.line.rect)[:1]:
            close = other.rect.top - value.rect.bottom < 1.3 * self.height
            if (
                close
                and self.is_caption(other)
                and not other.text.endswith(":")
                and all(map(self.is_caption, self.right_of(other)[:1]))
            ):
                return _facing(self._labels[other], value)
        return []

    def _has_value_below(self, label: Label) -> bool:
        below = self.below(label.span.rect)[:1]
        return any(
            not any(own.leads for own in self._labels[line])
            and line.rect.top - label.span.rect.bottom < 2 * self.height
            for line in below
        )

    def head_of(self, rect: Rect) -> list[Label]:
        """The labels at the head of a table's column, above any number of rows."""
        if rect not in self._heads:
            self._heads[rect] = self._column_head(rect)
        return self._heads[rect]

    def _column_head(self, rect: Rect) -> list[Label]:
        for line in self.above(rect):
            if self.is_caption(line) and sum(map(self.is_caption, self.row(line))) + len(self._labels[line]) > 2:
                return [
                    label
                    for label in self._labels[line]
                    if len(self._labels[line]) == 1 or label.span.rect.across(rect) > 0
                ]
        return []

    def text_of(self, label: Label) -> Span | None:
        """The free text that a label introduces."""
        line = label.span.line
        if not is_filler(label.span.after) and (not self.is_caption(line) or label.field == "scale_id"):
            return self._until_label(Span(line, label.span.end, len(line.text)))
        if self._values_first(line) and self.left_of(line):
            return self.left_of(line)[0].whole
        near = [other for other in self.level if -other.rect.down(line.rect) < 3.2 * self.height]
        chain, stack = _chain(self._labels[line]), self.below(line.rect)
        if len({one.field for one in chain}) > 2 and label in chain and len(stack) >= len(chain):
            return stack[chain.index(label)].whole  # "Empfänger / Baustelle / Sorte", a line for each
        if boxed := next((other for other in near if self.box_head(other) is line), None):
            return self._until_label(boxed.whole)
        heads = any(map(self.is_caption, self.left_of(line)[:1])) and not line.text.endswith(":")
        beside = [] if heads and self._has_value_below(label) else self.right_of(line)[:1]
        above = self.above(line.rect)[:1]
        filled_in = [o for o in above if self.grid.on_a_free_line(o.rect) and not line.text.endswith(":")]
        order = (*beside, *filled_in, *self.below(line.rect)[:1], *above, *near)
        texts = (other for other in order if other in near and not self._begins_with_label(other))
        own = (other for other in texts if any(named.span.line is line for named in self._labels_beside(other.whole)))
        return next((self._until_label(other.whole) for other in own), None)

    def _begins_with_label(self, line: Line) -> bool:
        labels = self._labels[line]
        return (
            bool(labels) and labels[0].leads and (self.is_caption(line) or labels[0].span.after.lstrip(". ")[:1] == ":")
        )

    def _until_label(self, span: Span) -> Span | None:
        ends = [
            label.span.start
            for label in self._labels[span.line]
            if label.span.start > span.start and label.span.after.lstrip(". ")[:1] == ":"
        ]
        return Span(span.line, span.start, min(ends, default=span.end)).trimmed(" :.,;=|_-/*")


def _distance(label: Label, value: Span) -> float:
    return -label.span.rect.down(value.rect)


def _facing(labels: list[Label], value: Span) -> list[Label]:
    """Of several heads that were read as one line, the one over the value."""
    if len(_chain(labels)) == len(labels):
        return labels
    return [max(labels, key=lambda label: label.span.rect.across(value.rect))]


def _chain(labels: list[Label]) -> list[Label]:
    """The last label, with those that a slash or comma ties to it."""
    chain = labels[-1:]
    for label in reversed(labels[:-1]):
        between = label.span.line.text[label.span.end : chain[0].span.start]
        if not re.fullmatch(r"[. ]*(?:[/,|&]|und|u\.)[ ]*", between):
            break
        chain.insert(0, label)
    return chain
