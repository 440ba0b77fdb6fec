"""The paper's own number, among the customer's, the order's, the scale's and the telephone's."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace

from ..layout.draft import Draft, Source
from ..layout.labels import Label, is_filler
from ..layout.layout import Layout
from ..layout.pen import is_stamped
from ..layout.values import MASS_UNIT, without_moments
from ..layout.vocabulary import fold, is_firm, says, says_replaced
from ..ocr.page import Page
from ..ocr.second import Claim
from ..ocr.text import Line, Span, digits

# How well a label says "this is the paper's number". A candidate is sure when each rival is two or more behind.
TICKET_RANKS = {
    "project_number": 9, "weighing_number": 8, "delivery_number": 6, "number": 5, "weighing_title": 5,
    "delivery_title": 5, "running_number": 4, "bare_number": 3, "unknown_number": 1,
}  # fmt: skip
SHEET_RANKS = {
    "project_number": 9, "measurement_number": 7, "sheet_title": 6, "sheet_number": 5, "number": 5,
    "running_number": 3, "bare_number": 3, "unknown_number": 1,
}  # fmt: skip
HOURS_RANKS = {
    "hours_number": 7,
    "hours_title": 6,
    "number": 5,
    "sheet_number": 5,
    "running_number": 4,
    "bare_number": 3,
}

_SHOWN = 20  # a reviewer pointed there
_BY_TITLE = 5  # "Nr." next to the title
_SURE = 3  # a lower rank is a guess for the reviewer
_LEAD = 2  # ranks by which a sure number is ahead of each rival
_INCIDENTAL = 1  # it numbers a row, a page, a weighing or another field's content
_OWNERS = {"party", "site", "material"}  # fields whose content may have a "Nr." of its own
_SAME_TYPE = 1.6  # a word with descenders is nearly so much taller than digits of its size
_HEAD_LINES = 6
_NEXT_CELL = 6  # heights of a line
_COUNTER = 2  # digits: so short a figure counts tills, trips or a form's boxes

_PART = r"[A-Za-z]{0,5}\d[A-Za-z\d]*"
_PREFIX = r"(?!N\. )[A-Z]{1,5}(?: ?[-/.] ?| )"  # "N." is a "Nr." that has lost its r
_JOINT = r"(?: ?[-/] ?|[._]| (?=\d))"
NUMBER = re.compile(rf"(?<![A-Za-z\d])(?:{_PREFIX})?{_PART}(?:{_JOINT}(?:{_PART}|[A-Z]{{1,3}}\b))*(?![^\W_])")
_CAPTION = re.compile(r"(?:\d\.?\d? )?\D{4,}")
_SERIAL = re.compile(r"[A-Z]{0,3}[- ]?\d{4,9}")
_LOOKALIKE = re.compile(r"[OIQ]\d|\d[OIQ]|\d[BSZGD]\d|[a-z]")  # a letter that may be a digit


@dataclass(frozen=True, slots=True)
class _Candidate:
    span: Span
    rank: int
    clear: bool = True

    @property
    def value(self) -> str:
        return re.sub(r" ?([-/]) ?", r"\1", self.span.text)


def read_number(source: Source, draft: Draft, ranks: Mapping[str, int], *, serial: bool = False) -> None:
    """`serial`: the number comes from a counter that has run for long, as a scale's does."""
    shown = source.shown.get("number")
    candidates = [_Candidate(span, _SHOWN) for span in shown.find(NUMBER)][:1] if shown else []
    found = (_as_serial(one, source.page) if serial else one for one in _candidates(source.layout, ranks))
    candidates = candidates or sorted(found, key=lambda one: (-one.rank, serial and not _SERIAL.fullmatch(one.value)))
    if not candidates:
        return draft.doubt("number", "none found")
    best = candidates[0]
    draft.put("number", best.value, best.span)
    draft.claims.append(Claim("number", best.span, _key_for(best.span)))
    rivals = [c for c in candidates if fold(c.value).lstrip("0") != fold(best.value).lstrip("0")]
    if best.rank >= _BY_TITLE and len({rival.value for rival in rivals if rival.rank == 4}) == 2:
        rivals = [rival for rival in rivals if rival.rank != 4]  # each of the two weighings has its running number
    if best.rank < _SURE or any(rival.rank > best.rank - _LEAD or _may_outrank(rival, best) for rival in rivals):
        draft.doubt("number", f"rivals {[rival.value for rival in rivals]}, rank {best.rank}")
    if not best.clear or _LOOKALIKE.search(best.value):
        draft.doubt("number", "odd shape")
    better = [label for label in source.layout.labels(*ranks) if ranks[label.field] > best.rank]
    if any(_waits(label, candidates, source.layout) for label in better):
        draft.doubt("number", "a better label has no value")


def _as_serial(candidate: _Candidate, page: Page) -> _Candidate:
    span = candidate.span
    if re.search(r"[^\W\d]{4}", span.before) and is_stamped(Span(span.line, 0, span.start), page):
        return replace(candidate, rank=_INCIDENTAL)  # "Beleg 3795" from the office; a numbering stamp has no words
    longest = _COUNTER if candidate.rank >= _BY_TITLE else _COUNTER + 1  # "lfd. Nr. 112" may count the site's loads
    short = len(candidate.value) <= longest and candidate.rank < TICKET_RANKS["project_number"]
    return replace(candidate, rank=min(candidate.rank, _INCIDENTAL)) if short else candidate


def _may_outrank(rival: _Candidate, best: _Candidate) -> bool:
    """A "lfd. Nr." is the paper's only for want of a better one, and that may be set large under an illegible label."""
    larger = rival.span.rect.height > 1.2 * best.span.rect.height and rival.span.rect.top < best.span.rect.bottom
    return best.rank < _BY_TITLE and larger and len(digits(rival.value)) > 3 and rival.span.confidence > 0.9


def _key_for(span: Span) -> Callable[[str], str]:
    letters = re.sub(r"[^A-Z]", "", span.text.upper())

    def key(text: str) -> str:
        return digits(text) + (letters if letters in re.sub(r"[^A-Z]", "", text.upper()) else "")

    return key


def _waits(label: Label, candidates: list[_Candidate], layout: Layout) -> bool:
    if label.field.endswith("title") or refers(label):
        return False
    if not re.search(r"(?i)n(r|o|ummer|umber)$", label.span.text) and not label.span.after.lstrip(". ").startswith(":"):
        return False  # "Vorgang" or "Beleg" alone may head anything
    return not any(label in layout.labels_of(candidate.span) for candidate in candidates)


def refers(label: Label) -> bool:
    """ "Ersetzt durch Aufmaßblatt Nr. 4" names another paper."""
    before = label.span.before
    return says(before, "reference") or says(before, "carried") or says_replaced(before)


def _candidates(layout: Layout, ranks: Mapping[str, int]) -> Iterator[_Candidate]:
    for line in layout.level:
        text = without_moments(line.whole)
        for label in layout.labels_in(line):
            if not re.match(r"-?\d", label.span.after) or len(label.span.text) > 3 or label.field == "bare_number":
                text = text[: label.span.start] + "¦" * len(label.span.text) + text[label.span.end :]
        for match in NUMBER.finditer(text):
            span = Span(line, *match.span())
            if not span.start and layout.is_caption(line):
                continue  # "3 Datum" numbers the form's box
            labels = layout.labels_of(span) or _longer_title(span, layout)
            if not labels and (titled := _under_title(span, layout, ranks)):
                yield titled
            elif any(label.field in ranks for label in labels) and not refers(labels[0]):
                yield from _labelled(span, labels, layout, ranks, text)


def _longer_title(span: Span, layout: Layout) -> list[Label]:
    """ "Lieferschein Transportbeton", in the cell before."""
    cells = [cell for cell in layout.left_of(span.line)[:1] if not digits(cell.text)]
    return [
        label for cell in cells for label in layout.labels_in(cell)[:1] if label.field.endswith("title") and label.leads
    ]


def _labelled(
    span: Span, labels: list[Label], layout: Layout, ranks: Mapping[str, int], text: str
) -> Iterator[_Candidate]:
    label = max(labels, key=lambda label: (ranks.get(label.field, 0), not label.field.endswith("title")))
    inline = label.span.line is span.line
    between = text[labels[-1].span.end if inline else 0 : span.start]
    if not is_filler(between) or (inline and "¦" in between and len(labels) == 1):
        return
    rank, clear = _rank(span, label, layout, ranks), True
    if not rank:
        return
    numbering = [other for other in labels if not other.field.endswith(("date", "time", "title"))]
    if len(numbering) > 1 and not all(other.field in ranks for other in numbering):
        parts = list(span.find(re.compile(r"[^/ ](?:[^/]*[^/ ])?")))
        clear = len(parts) == len(numbering)
        span = parts[numbering.index(label)] if clear and label in numbering else span
    elif (label.field == "sheet_number" and re.fullmatch(r"\d ?/ ?\d", span.text)) or re.match(
        r" ?(von|of) ?\d", span.after
    ):
        rank = 2  # "Blatt 1 von 2" counts pages
    elif re.match(r" ?[A-Za-z\d]{1,2}\b(?! ?:)", text[span.end :]) and not re.match(r" ?(am|v\.)", span.after):
        clear = False
    elif " / " in span.text and "/" in label.span.line.text.replace(span.text, "") and len(labels) == 1:
        clear = False  # "Schein-Nr. / Anlage  4711 / 03"
    cut = re.match(r"[^\s\w¦]{1,3}\d", text[span.end :]) and len(numbering) < 2  # a speck has parted its digits
    yield _Candidate(span, rank, clear and not cut)


def _rank(span: Span, label: Label, layout: Layout, ranks: Mapping[str, int]) -> int:
    """The label's rank, as its surroundings raise or lower it. 0 for no candidate."""
    if label.field.endswith("title"):
        return _title_rank(span, label, layout, ranks[label.field])
    if label.field in ("bare_number", "unknown_number") and _repeats_the_heading(label, layout):
        return 6
    if label.field in ("bare_number", "running_number") and (
        _heads_rows(label, span, layout) or _follows_a_weighing(span, layout)
    ):
        return _INCIDENTAL
    if label.field == "number":
        return ranks["number"] + _title_agrees(label, layout)
    if label.field == "bare_number":
        return _bare_rank(label, span, layout, ranks)
    if label.field == "running_number" and re.search(r"ID$|(?i:^vorgang|^transa)", label.span.text):
        return _SURE  # the scale software's key, which gives way to a "Beleg-Nr."
    return ranks[label.field]


def _title_rank(span: Span, title: Label, layout: Layout, rank: int) -> int:
    """A title heads the page, not a column: what happens to stand near it must look like a number alone."""
    if _is_footer(title, layout):
        return 0
    if title.span.line is span.line:
        return rank
    if not is_filler(span.after) or not span.text[-1].isdigit():
        return 0
    beside = span.line in layout.right_of(title.span.line)[:1] and title.leads and not digits(title.span.after)
    if beside and len(digits(span.text)) > 3 and title.span.rect.height < _SAME_TYPE * span.rect.height:
        return rank  # set like any other label
    return _SURE if len(digits(span.text)) > 3 or "sheet" in title.field else _INCIDENTAL


def _follows_a_weighing(span: Span, layout: Layout) -> bool:
    """In the row of one weighing, a running number is that weighing's."""
    row = (span.line, *layout.left_of(span.line))
    fields = {label.field for line in row for label in layout.labels_in(line) if label.span.rect.x < span.rect.x}
    return bool(fields & {"weighing", "gross_kg", "tare_kg"}) and not any(field.endswith("title") for field in fields)


def _repeats_the_heading(label: Label, layout: Layout) -> bool:
    """Under the heading "Versandanzeige", the "Versandanzeige-Nr." is the paper's."""
    stem = fold(re.sub(r"^\d+", "", label.span.before + label.span.text)).removesuffix("nr")
    large = [line for line in layout.level if line.rect.height > 1.3 * layout.height and not is_firm(line.text)]
    return len(stem) > 7 and any(
        fold(word.text) == stem for line in large if line is not label.span.line for word in line.words()
    )


def _title_agrees(label: Label, layout: Layout) -> int:
    """On a Wiegebon the "Bon-Nr." counts. A "Karten-Nr." is the driver's card, except on a Wiegekarte."""
    stem = fold(label.span.text).removesuffix("nr").replace("karten", "karte")
    if any(fold(title.span.text).endswith(stem) for title in layout.labels("weighing_title", "delivery_title")):
        return 2
    return -3 if stem.startswith("ka") else 0


def _is_footer(title: Label, layout: Layout) -> bool:
    """A form gives its own name and edition in small print: "HVA B-StB Aufmaßblatt 08-19"."""
    rect = title.span.rect
    low = rect.top > (layout.lines[0].rect.top + layout.lines[-1].rect.bottom) / 2
    return (rect.height < 1.15 * layout.height and (low or not title.leads)) or says(title.span.before, "form")


def _bare_rank(label: Label, span: Span, layout: Layout, ranks: Mapping[str, int]) -> int:
    """ "Nr." takes its meaning from what stands before it, or from a title just above."""
    line = label.span.line
    before = [other for other in layout.labels_in(line) if other.span.end <= label.span.start]
    if any(other.field in ranks for other in before):
        return _BY_TITLE
    if re.search(r"[^\W\d_]{3}[ .]*$", label.span.before) or (before and before[-1].field not in ("date", "time")):
        return _INCIDENTAL
    left = layout.left_of(line)[:1]
    near = [
        *left,
        *(other for other in layout.above(line.rect)[:1] if line.rect.top - other.rect.bottom < 3 * layout.height),
    ]
    if any(other.field.endswith("title") and other.field in ranks for one in near for other in layout.labels_in(one)):
        return _BY_TITLE
    if not line.rect.in_row(span.rect):  # one of a row of captions, each with its value below
        owned = any(other.field in _OWNERS for cell in left for other in layout.labels_in(cell))
        return _INCIDENTAL if owned else _SURE
    close = [cell for cell in left if line.rect.left - cell.rect.right < _NEXT_CELL * layout.height]
    owners = {
        other.field
        for cell in layout.left_of(line)
        if layout.is_caption(cell) or cell in close
        for other in layout.labels_in(cell)
    }
    # "Prüfzeugnis  Nr. 1187": a field's content, as the cell before it has no value of its own.
    content = any(_CAPTION.fullmatch(cell.text) and not _is_letterhead(cell, layout) for cell in left)
    return _INCIDENTAL if content or owners & _OWNERS else _SURE


def _is_letterhead(line: Line, layout: Layout) -> bool:
    return line.rect.height > 1.15 * layout.height or is_firm(line.text) or line in layout.level[:_HEAD_LINES]


def _heads_rows(label: Label, span: Span, layout: Layout) -> bool:
    """A column of running numbers in a table."""
    if label.span.rect.in_row(span.rect):
        return False
    beside = [other.field for line in layout.row(label.span.line) for other in layout.labels_in(line)]
    following = layout.below(span.rect)[:1]
    return "oz" in beside or any(line.text.isdigit() and len(line.text) == len(span.text) for line in following)


def _under_title(span: Span, layout: Layout, ranks: Mapping[str, int]) -> _Candidate | None:
    """A number without a label: "#4711" is as good as "Nr.", a large one alone is a guess for the reviewer."""
    if not is_filler(span.before + span.after) or len(digits(span.text)) < 4 or MASS_UNIT.search(span.after):
        return None
    if "#" in span.before:
        return _Candidate(span, 3)
    prominent = span.rect.height > 1.2 * layout.height or span.line in layout.lines[:3]
    return _Candidate(span, 1) if prominent else None
