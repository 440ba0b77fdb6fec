"""Whether the Tara was weighed or taken from memory (HVA B-StB 3.2 (22))."""

import re
from collections.abc import Iterator

from ..fields.dates import days_on
from ..layout.asides import stamped
from ..layout.draft import Draft, Source
from ..layout.layout import Layout
from ..layout.legend import is_legend, meanings_of
from ..layout.values import blanked, dates_in, times_in, without_moments
from ..layout.vocabulary import fold, folded, nearly, says
from ..ocr.second import Claim
from ..ocr.text import Line, Span, digits
from .candidates import Mass
from .context import WEIGHTS
from .tare_notes import Note, choice, remarks
from .triples import Weighing

_TOKEN = re.compile(
    r"(?:(?<=kg)|(?<=KG)|(?<=\dt)|(?<=\d t)|(?<![^\W\d]))(?:kg|KG|t(?=[A-Z])|[^\W\d_]+)|\*+|#|(?<![\d(])\d(?=\))"
)
_OTHER_WEIGHTS = ("B", "N")
_LONGEST_STAY = 240  # minutes between a lorry's two weighings
_NEAR = 8  # heights of a line, within which a lone sign belongs to the Tara
_PLATE_OR_NAME = re.compile(r"\b[A-ZÄÖÜ]{1,3}-[A-Z]{1,2} ?\d{1,4}\b|\b[A-Z]\. ?[A-ZÄÖÜ][a-zäöü]{2,}")


def read_stored_tare(source: Source, draft: Draft, weighing: Weighing) -> None:
    layout, tare = source.layout, weighing.tare
    if any(name == "tare_kg" for name, _ in draft.doubts):
        draft.doubt("stored_tare", "the Tara itself is in doubt")
    if tare is None:
        return
    draft.rects["stored_tare"] = tare.span.rect.grown(3 * layout.height, 0)
    others = [mass for mass in (weighing.gross, weighing.net) if mass]
    usual = {fold(token.text) or token.text for mass in others for token in _tokens(mass, layout)}
    own = [token for token in _tokens(tare, layout) if (fold(token.text) or token.text) not in usual]
    if any(says(part.text, "unweighed") for part in _parts(tare, layout)):
        return draft.put("stored_tare", True)
    if note := choice(source, tare, weighing.gross):
        return _put(draft, note)
    if (
        _marked(tare, layout)
        or any(says(token.text, "stored_alone") and not _in_label(token, layout) for token in own)
        or _weighed_earlier(tare, weighing.gross, layout, draft)
    ):
        draft.put("stored_tare", True)
        unlabelled = " ".join(_without(part, layout, *WEIGHTS) for part in tare.context)
        if says(unlabelled, "negation") or re.search(r"\[ ?\]|\bja\b", unlabelled):
            draft.doubt("stored_tare", "the mark may be denied", lasting=True)
    elif note := max(remarks(layout, tare, others), key=lambda note: note.stored, default=None):
        _put(draft, note)
    if not draft.values.get("stored_tare"):
        _doubt_oddities(source, draft, tare, weighing, own)


def _put(draft: Draft, note: Note) -> None:
    draft.put("stored_tare", note.stored, note.span)
    if not note.plain:
        draft.doubt("stored_tare", f"a remark: {note.span.line.text}", lasting=True)


def _doubt_oddities(source: Source, draft: Draft, tare: Mass, weighing: Weighing, own: list[Span]) -> None:
    """That the Tara was weighed is sure only where nothing about it is left unexplained."""
    layout, gross = source.layout, weighing.gross
    others = [mass for mass in (gross, weighing.net) if mass]
    if any(name == "date" for name, _ in draft.doubts) and len({day.date for day in days_on(layout) if day.rank}) > 1:
        draft.doubt("stored_tare", "an earlier day that may be the Tara's")
    if any(_marked(mass, layout, aside=True) for mass in others):
        draft.doubt("stored_tare", "a mark at another weight", lasting=True)
    if any(_explained_as_stored(sign, layout) for sign in "*#") and _has_unread_sign(tare, source):
        draft.doubt("stored_tare", "ink beside the Tara that may be the legend's sign", lasting=True)
    if gross and (difference := _unlike_the_gross(tare, gross, layout)):
        draft.doubt("stored_tare", difference, lasting=True)
    for token in _tokens(tare, layout):
        if (
            token.text in _OTHER_WEIGHTS
            and token.line is tare.span.line
            and token.start > tare.span.start
            and token.confidence < 0.9
        ):
            draft.doubt("stored_tare", f"{token.text} may be an H", lasting=True)
        elif token.text == "T":
            draft.claims.append(Claim("stored_tare", token, lambda text: "".join(re.findall("[PFH]", text)), False))
        elif token in own and (token.confidence > 0.5 or not token.text.isalpha()) and _is_strange(token, tare, layout):
            draft.doubt("stored_tare", f"an unknown mark: {token.text}")


def _unlike_the_gross(tare: Mass, gross: Mass, layout: Layout) -> str | None:
    """What a scale prints with each weighing, it leaves out for a Tara that it did not weigh."""
    ours, theirs = (_minutes(mass, layout) for mass in (tare, gross))
    # A needle printer's colon is often misread, so a time counts as missing only with its digits.
    if theirs and not ours and len(digits(gross.context_text)) - len(digits(tare.context_text)) >= 3:
        return "only the other weighing has its time"
    if theirs and ours and abs(theirs[0] - ours[0]) > _LONGEST_STAY:
        return "weighed hours apart"
    bracketed = "<" in gross.span.before and ">" in gross.span.after  # the sign of a calibrated value
    if (
        bracketed
        and len(tare.span.line.text) <= len(gross.span.line.text) - 2
        and not re.search("[<>]", tare.context_text)
    ):
        return "only the other weighing is in angle brackets"
    return None


def _minutes(mass: Mass, layout: Layout) -> list[int]:
    """Of the day. A time with a label of its own is the ticket's, and only happens to share the row."""

    def is_labelled(span: Span) -> bool:
        labels = (label for label in layout.labels_of(span) if label.span.rect.in_row(span.rect))
        return any(label.field in ("time", "date") and label.span.rect.x < span.rect.x for label in labels)

    times = (time for part in mass.context for span, time in times_in(part) if not is_labelled(span))
    return [60 * time.hour + time.minute for time in times]


def _has_unread_sign(tare: Mass, source: Source) -> bool:
    """A star is so small that it reads as a weak letter, or not at all."""
    layout = source.layout
    read = [line.rect.grown(4, 4) for line in layout.lines if len(line.text) > 1 or line.whole.confidence > 0.9]
    return any(
        not any(rect.holds(mark) for rect in read)
        for line in {tare.span.line, *(label.span.line for label in layout.labels_of(tare.span))}
        for mark in source.page.ink.marks_in(line.rect.grown(2.5 * layout.height, 2), 0.25 * layout.height)
    )


def _parts(mass: Mass, layout: Layout) -> list[Span]:
    return [part for part in mass.context if part.line is mass.span.line or not is_legend(part.line, layout)]


def _tokens(mass: Mass, layout: Layout) -> Iterator[Span]:
    for part in _parts(mass, layout):
        text = blanked(without_moments(part), part.line.whole.find(_PLATE_OR_NAME))
        for match in _TOKEN.finditer(text, part.start, part.end):
            yield Span(part.line, *match.span())


def _without(part: Span, layout: Layout, *fields: str) -> str:
    """The text without plates, names and these fields' labels."""
    labels = [label.span for label in layout.labels_in(part.line) if label.field in fields]
    spans = [span for span in labels if layout.vocabulary.exactly(span.text)]
    return blanked(part.line.text, [*spans, *part.line.whole.find(_PLATE_OR_NAME)])[part.start : part.end]


def _in_label(token: Span, layout: Layout) -> bool:
    return any(label.field != "tare_kg" and label.span.overlaps(token) for label in layout.labels_in(token.line))


def _marked(mass: Mass, layout: Layout, aside: bool = False) -> bool:
    """`aside` leaves out the notes under the mass that are about the Tara."""
    parts = _parts(mass, layout)
    parts = [p for p in parts if not aside or p.rect.in_row(mass.span.rect) or "tara" not in fold(p.line.text)]
    texts = [_without(part, layout, "weighing", "other_number") for part in parts]
    if any(says(text, "stored") or re.search(r"\bP ?[.]? ?T\b", text) for text in texts):
        return True
    tokens = [token.text for token in _tokens(mass, layout) if any(token.overlaps(part) for part in parts)]
    if any(nearly(token, "stored") for token in tokens if len(token) > 5 and "tara" in fold(token)):
        return True
    return any(
        (token.isupper() and fold(token) in folded("stored_marks")) or _explained_as_stored(token, layout)
        for token in tokens
    )


def _explained_as_stored(mark: str, layout: Layout) -> bool:
    """A legend such as "S = Speicherwert" gives a supplier's own mark its meaning."""
    if len(mark) > 2 or mark in ("T", "t", "kg"):
        return False
    meanings = meanings_of(mark, layout)
    return any(says(text, "unweighed") or (says(text, "stored") and not says(text, "negation")) for text in meanings)


def _weighed_earlier(tare: Mass, gross: Mass | None, layout: Layout, draft: Draft) -> bool:
    days = (date for part in (gross.context if gross else ()) for _, date in dates_in(part))
    day = next(days, draft.values.get("date"))
    places = [
        part for part in tare.context if not (_is_another_box(part, tare, layout) or _in_stamp(part, tare, layout))
    ]
    places += [*filter(None, map(layout.text_of, layout.labels("tare_date")))]
    for span, date in (pair for place in places for pair in dates_in(place)):
        if day and date != day:
            draft.claims.append(Claim("stored_tare", span))
            if date > day or any(name == "date" for name, _ in draft.doubts):
                draft.doubt("stored_tare", "the Tara's date is odd", lasting=True)
            return date < day
    return False


def _in_stamp(part: Span, tare: Mass, layout: Layout) -> bool:
    booked = any(label.field == "other_date" for label in layout.labels_of(part)) or stamped(part, layout)
    return booked and part.line is not tare.span.line and not next(times_in(part), None)


def _is_another_box(part: Span, tare: Mass, layout: Layout) -> bool:
    """Words far to the right only happen to share the Tara's row, as the date of a Leistungserklärung does."""
    far = part.rect.left - tare.span.line.rect.right > _NEAR / 2 * layout.height
    return far and bool(re.search(r"[^\W\d]{2}.*\d{2}", without_moments(part)[part.start : part.end]))


def _is_strange(token: Span, tare: Mass, layout: Layout) -> bool:
    """A short mark that nothing explains, or an unknown word that qualifies "Tara"."""
    line, labels = token.line, layout.labels_in(token.line)
    known = layout.vocabulary.exactly(token.text) or layout.vocabulary.loosely(token.text, legible=False)
    if not known and len(token.text) > 6 and fold(token.text).endswith("tara"):
        return True
    if fold(token.text) in folded("plain_marks") | folded("stamp") or any(
        label.span.overlaps(token) for label in labels
    ):
        return False
    beside_label = any(label.field == "tare_kg" for label in labels) or "tara" in fold(token.text)
    if len(token.text) <= 2:
        close = -line.rect.across(tare.span.line.rect) < _NEAR * layout.height or line.rect.x < tare.span.rect.x
        near = line is tare.span.line or (len(line.text) <= 4 and close) or beside_label
        shaped = not token.text.islower() or token.before.endswith("(")
        explained = any(says(meaning, "weighed_option") for meaning in meanings_of(token.text, layout))
        return near and shaped and not explained and not re.match(r"-?\d", token.after)
    follows = (line is tare.span.line and token.start > tare.span.start) or _ends_the_row(line, tare, layout)
    return (beside_label or follows or _stands_between(line, tare, layout)) and not says(token.text, "weighed")


def _stands_between(line: Line, tare: Mass, layout: Layout) -> bool:
    """A word of its own between the label and the figure, where the other weighing has its time or scale."""
    before = line.rect.in_row(tare.span.rect) and line.rect.right < tare.span.rect.left
    labelled = any(
        label.field in ("tare_kg", "weighing") for cell in layout.left_of(line) for label in layout.labels_in(cell)
    )
    return before and labelled and not digits(line.text) and line.whole.confidence > 0.8


def _ends_the_row(line: Line, tare: Mass, layout: Layout) -> bool:
    """A lone word just after the Tara, which is no label of something further on."""
    gap = line.rect.left - tare.span.line.rect.right
    lone = line.text.strip("().").isalpha() and line.whole.confidence > 0.8 and not layout.right_of(line)
    return lone and line.rect.in_row(tare.span.rect) and 0 < gap < _NEAR * layout.height
