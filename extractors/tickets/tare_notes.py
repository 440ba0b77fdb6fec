"""What a ticket says about its Tara away from the figure: options to tick, a field of its own, a remark."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..layout.asides import in_terms
from ..layout.draft import Source
from ..layout.labels import is_sentence
from ..layout.layout import Layout
from ..layout.legend import entries, is_legend
from ..layout.ticks import is_ticked
from ..layout.vocabulary import fold, folded, says
from ..ocr.text import Line, Span
from .candidates import Mass

_WORD = re.compile(r"[^\W\d_]{4,}(?: [^\W\d_]{4,})?")
_FOOTNOTE_OR_TICK_BOX = re.compile(r"^\*|^\d\)|[\[□]|\b[Oo0] ")
_KEY = re.compile(r"\W?(?:[A-Z]{1,2}|\*+|#|\d\))\W?")
_WHOLE_WIDTH = 120  # letters, which only the smallest print fits into a line
_TARA = re.compile("(?i)tar[ae]|leergew")


class Note(NamedTuple):
    span: Span
    stored: bool
    plain: bool


def choice(source: Source, tare: Mass, gross: Mass | None) -> Note | None:
    """A form may print both "gewogen" and "gespeichert". Then only the tick counts."""
    layout = source.layout
    lines = [line for line in layout.level if not is_sentence(line) and not is_legend(line, layout)]
    words = [word for line in lines for word in line.whole.find(_WORD)]
    for stored in (word for word in words if says(word.text, "stored")):
        near = [word for word in words if -word.rect.down(stored.rect) < 2 * layout.height]
        if not any(_TARA.search(word.text) for word in near) and -stored.rect.down(tare.span.rect) > 3 * layout.height:
            continue
        weighed = [word for word in near if says(word.text, "weighed_option")]
        stored, *weighed = (_with_tara(word) for word in (stored, *weighed))
        ticked, others = is_ticked(stored, source.page), [is_ticked(word, source.page) for word in weighed]
        if ticked is not None:
            # In "gewogen [X] gespeichert [ ]" the box before a word is its neighbour's.
            leads = not weighed and not layout.left_of(stored.line) and not re.search(r"\w\w", stored.before)
            return Note(stored, ticked, leads or others == [not ticked])
        if any(not (gross and _says_how(word, gross, tare)) for word in weighed):
            return Note(stored, False, False)
    return None


def _with_tara(option: Span) -> Span:
    """The box of "Tara lt. Kartei" stands before "Tara"."""
    lead = re.search(r"Tara (?:[a-z]{2,4}\.? )?$", option.before)
    return Span(option.line, lead.start(), option.end) if lead else option


def _says_how(word: Span, mass: Mass, tare: Mass) -> bool:
    same_line = word.rect.in_row(mass.span.rect) or word.rect.across(mass.span.line.rect) > 0
    abreast = mass.span.rect.in_row(tare.span.rect) and word.rect.across(tare.span.rect) < 0
    return same_line and (abreast or any(word.overlaps(part) for part in mass.context))


def remarks(layout: Layout, tare: Mass, others: Sequence[Mass]) -> Iterator[Note]:
    """Lines elsewhere that speak of a stored Tara."""
    naming = [part.line for part in tare.context if fold(part.line.text) in ("tara", "tare")]
    for line in layout.lines:
        left, right = layout.left_of(line)[:1], layout.right_of(line)[:1]
        said = " ".join(other.text for other in (*(o for o in left if _asks(o, layout)), line))
        answer = " ".join(other.text for other in (line, *right))
        if any(fold(line.text).startswith(label) for label in folded("tare_source")):
            yield _stated_source(line, layout)
        denied = says(answer, "negation") and not says(answer, "unweighed")
        if line in naming or is_legend(line, layout) or denied or _is_unused_footnote(line, layout):
            continue
        if _explains_a_mark(line, layout):
            continue
        if len(line.text) < 5 and any(is_legend(other, layout) for other in right):
            continue
        stored, marked = (
            says(line.text, "stored") or says(line.text, "unweighed"),
            bool(re.search(r"(?<!\w-)\bPT\b", line.text)),
        )
        near = len(line.text) < 22 and -line.rect.down(tare.span.rect) < 3 * layout.height
        keyed = bool(re.match(r"\W*(PT|H)\b\W*\w{4}", answer)) or any(_KEY.fullmatch(other.text) for other in left)
        if _in_column_of(tare, others, line, layout) and stored:
            yield Note(line.whole, True, True)
        elif keyed and not re.search(r"\d\d", line.text) and (says(answer, "stored") or "tara" in fold(answer)):
            if sum(len(re.findall(r"\b(?:PT|[BNTHEC])\b", other.text)) for other in layout.row(line)) < 2:
                yield Note(line.whole, True, False)
        elif _TARA.search(said) and (stored or marked):
            stated = len(said.split()) > 1 or "ja" in answer.lower().split() or _heads(line, tare, layout)
            yield Note(
                line.whole, True, stated and not is_sentence(line) and not _FOOTNOTE_OR_TICK_BOX.search(line.text)
            )
        elif (
            ((marked or (says(line.text, "stored_anywhere") and len(line.text) < 45)) and not is_sentence(line))
            or (_TARA.search(line.text) and says(line.text, "stored_alone") and not re.search(r"\d{3}", answer))
            or (near and (line.text.strip("()[] ") == "H" or (stored and not layout.labels_in(line))))
        ):
            yield Note(line.whole, True, False)


def _explains_a_mark(line: Line, layout: Layout) -> bool:
    """The terms' "PT = Tara nicht gewogen", with or without its small signs. The mark itself stands at the Tara."""
    return in_terms(line, layout) and (len(line.text) > _WHOLE_WIDTH or bool(re.search(r"PT|\bH\b", line.text)))


def _asks(line: Line, layout: Layout) -> bool:
    """A label, or a word about the Tara that is unknown or misread."""
    return layout.is_caption(line) or bool(re.fullmatch(r"(?i)tara[^\d ]{3,}", line.text))


def _heads(line: Line, tare: Mass, layout: Layout) -> bool:
    return line.rect.y < tare.span.rect.y and -line.rect.down(tare.span.rect) < 1.5 * layout.height


def _in_column_of(tare: Mass, others: Sequence[Mass], line: Line, layout: Layout) -> bool:
    """In a table with the weighings side by side, a lower row may say how each was taken."""
    abreast = all(mass.span.rect.in_row(tare.span.rect) and mass.span.rect.across(line.rect) < 0 for mass in others)
    close = line in layout.below(tare.span.rect)[:3] and -line.rect.down(tare.span.rect) < 9 * layout.height
    return bool(others) and abreast and close and len(line.text) < 32 and not _FOOTNOTE_OR_TICK_BOX.search(line.text)


def _stated_source(line: Line, layout: Layout) -> Note:
    """ "Taraart: Speicher", with the answer in the same cell, the next or the one below."""
    label = max((label for label in folded("tare_source") if fold(line.text).startswith(label)), key=len)
    cells = [line] if fold(line.text) != label else [*layout.right_of(line)[:1], *layout.below(line.rect)[:1]]
    answer = " ".join(cell.text for cell in cells)
    stored = says(answer, "stored") or says(answer, "stored_alone") or bool(re.search(r"\bPT\b", answer))
    return Note(line.whole, stored, stored != (says(answer, "weighed_option") or says(answer, "scale")))


def _is_unused_footnote(line: Line, layout: Layout) -> bool:
    """ "* Tara gespeichert" where no star stands elsewhere. On a scan, so small a mark may have been lost."""
    starred = any(mark.startswith("*") for mark, _ in entries(line, layout))
    return starred and line.exact and not any("*" in other.text for other in layout.lines if other is not line)
