"""The paper's own number, among the customer's, the order's, the scale's and the telephone's."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from ..layout.draft import Draft, Source
from ..layout.labels import Label, is_filler
from ..layout.layout import Layout
from ..layout.values import without_moments
from ..layout.vocabulary import fold, is_firm, says, says_replaced
from ..ocr.second import Claim
from ..ocr.text import Span, digits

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

_PART = r"[A-Za-z]{0,5}\d[A-Za-z\d]*"
_PREFIX = r"[A-Z]{1,5}(?: ?[-/.] ?| )"
_JOINT = r"(?: ?[-/] ?|[._]| (?=\d))"
NUMBER = re.compile(rf"(?<![A-Za-z\d])(?:{_PREFIX})?{_PART}(?:{_JOINT}(?:{_PART}|[A-Z]{{1,3}}\b))*(?![^\W_])")
_LOOKALIKE = re.compile(r"[OIQ]\d|\d[OIQ]|\d[BSZGD]\d|[a-z]")  # a letter that may be a digit


@dataclass(frozen=True, slots=True)
class _Candidate:
    span: Span
    rank: int
    clear: bool = True

    @property
    def value(self) -> str:
        return re.sub(r" ?([-/]) ?", r"\1", self.span.text)


def read_number(source: Source, draft: Draft, ranks: Mapping[str, int]) -> None:
    shown = source.shown.get("number")
    candidates = [_Candidate(span, 20) for span in shown.find(NUMBER)][:1] if shown else []
    candidates = candidates or sorted(_candidates(source.layout, ranks), key=lambda c: -c.rank)
    if not candidates:
        return draft.doubt("number", "none found")
    best = candidates[0]
    draft.put("number", best.value, best.span)
    draft.claims.append(Claim("number", best.span, _key_for(best.span)))
    rivals = [c for c in candidates if fold(c.value).lstrip("0") != fold(best.value).lstrip("0")]
    if best.rank >= 5 and len({rival.value for rival in rivals if rival.rank == 4}) == 2:
        rivals = [rival for rival in rivals if rival.rank != 4]  # each of the two weighings has its running number
    if best.rank < 3 or any(rival.rank > best.rank - 2 for rival in rivals):
        draft.doubt("number", f"rivals {[rival.value for rival in rivals]}, rank {best.rank}")
    if not best.clear or _LOOKALIKE.search(best.value):
        draft.doubt("number", "odd shape")
    if any(
        _waits(label, candidates, source.layout)
        for label in source.layout.labels(*ranks)
        if ranks[label.field] > best.rank
    ):
        draft.doubt("number", "a better label has no value")


def _key_for(span: Span) -> Callable[[str], str]:
    letters = re.sub(r"[^A-Z]", "", span.text.upper())

    def key(text: str) -> str:
        return digits(text) + (letters if letters in re.sub(r"[^A-Z]", "", text.upper()) else "")

    return key


def _waits(label: Label, candidates: list[_Candidate], layout: Layout) -> bool:
    if label.field.endswith("title") or _refers(label):
        return False
    if not re.search(r"(?i)n(r|o|ummer|umber)$", label.span.text) and not label.span.after.lstrip(". ").startswith(":"):
        return False  # "Vorgang" or "Beleg" alone may head anything
    return not any(label in layout.labels_of(candidate.span) for candidate in candidates)


def _refers(label: Label) -> bool:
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
            labels = layout.labels_of(span)
            if not labels and (titled := _under_title(span, layout, ranks)):
                yield titled
            elif any(label.field in ranks for label in labels) and not _refers(labels[0]):
                yield from _labelled(span, labels, layout, ranks, text)


def _labelled(
    span: Span, labels: list[Label], layout: Layout, ranks: Mapping[str, int], text: str
) -> Iterator[_Candidate]:
    label = max(labels, key=lambda label: ranks.get(label.field, 0))
    inline = label.span.line is span.line
    between = text[labels[-1].span.end if inline else 0 : span.start]
    if not is_filler(between) or (inline and "¦" in between and len(labels) == 1):
        return
    rank, clear = ranks[label.field], True
    if label.field.endswith("title") and _is_footer(label, layout):
        return
    if label.field.endswith("title") and not inline:
        # A title heads the page, not a column: what happens to stand near it must look like a number alone.
        if not is_filler(span.after) or not span.text[-1].isdigit():
            return
        rank = 3 if len(digits(span.text)) > 3 or "sheet" in label.field else 1
    if label.field == "number":
        rank += _title_agrees(label, layout)
    if label.field == "bare_number":
        rank = _bare_rank(label, layout, ranks)
    if label.field in ("bare_number", "unknown_number") and _repeats_the_heading(label, layout):
        rank = 6
    if label.field == "running_number" and _follows_a_weighing(label, layout):
        rank = 2
    elif label.field == "running_number" and re.search(r"ID$|(?i:^vorgang|^transa)", label.span.text):
        rank = 3  # the scale software's key, which gives way to a "Beleg-Nr."
    if label.field in ("bare_number", "running_number") and not inline and _heads_rows(label, span, layout):
        rank = 1
    numbering = [other for other in labels if other.field.endswith(("number", "_id", "page"))]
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
    cut = re.match(r"[^\s\w¦]{1,3}\d", text[span.end :]) and len(numbering) < 2  # a speck has parted its digits
    yield _Candidate(span, rank, clear and not cut)


def _follows_a_weighing(label: Label, layout: Layout) -> bool:
    """In the row of one weighing, a running number is that weighing's."""
    fields = {other.field for line in layout.left_of(label.span.line) for other in layout.labels_in(line)}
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


def _bare_rank(label: Label, layout: Layout, ranks: Mapping[str, int]) -> int:
    """ "Nr." takes its meaning from what stands before it, or from a title just above."""
    line = label.span.line
    before = [other for other in layout.labels_in(line) if other.span.end <= label.span.start]
    if any(other.field in ranks for other in before):
        return 5
    if re.search(r"[^\W\d_]{3}[ .]*$", label.span.before) or (before and before[-1].field not in ("date", "time")):
        return 1
    left = layout.left_of(line)[:1]
    near = [
        *left,
        *(other for other in layout.above(line.rect)[:1] if line.rect.top - other.rect.bottom < 3 * layout.height),
    ]
    if any(other.field.endswith("title") for neighbour in near for other in layout.labels_in(neighbour)):
        return 5
    owners = ("party", "site", "material", "tare_kg", "gross_kg", "weighing")
    return (
        1
        if any(
            other.field in owners
            for neighbour in filter(layout.is_caption, layout.left_of(line))
            for other in layout.labels_in(neighbour)
        )
        else 3
    )


def _heads_rows(label: Label, span: Span, layout: Layout) -> bool:
    """A column of running numbers in a table."""
    if label.span.rect.in_row(span.rect):
        return False
    beside = [other.field for line in layout.row(label.span.line) for other in layout.labels_in(line)]
    following = layout.below(span.rect)[:1]
    return "oz" in beside or any(line.text.isdigit() and len(line.text) == len(span.text) for line in following)


def _under_title(span: Span, layout: Layout, ranks: Mapping[str, int]) -> _Candidate | None:
    """A number without a label: "#4711" is as good as "Nr.", a large one alone is a guess for the reviewer."""
    if not is_filler(span.before + span.after) or len(digits(span.text)) < 4:
        return None
    if "#" in span.before:
        return _Candidate(span, 3)
    prominent = span.rect.height > 1.2 * layout.height or span.line in layout.lines[:3]
    return _Candidate(span, 1) if prominent else None
