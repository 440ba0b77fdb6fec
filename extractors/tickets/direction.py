"""Which way the goods went: delivered, carried away, returned, or only weighed again."""

import re
from collections.abc import Iterator

from ...model.papers import Direction
from ..fields.number import NUMBER, refers
from ..layout.asides import in_terms
from ..layout.draft import Draft, Source
from ..layout.labels import is_filler, is_sentence
from ..layout.layout import Layout
from ..layout.ticks import is_ticked
from ..layout.values import dates_in, times_in, without_moments
from ..layout.vocabulary import fold, folded, is_firm, nearly, says, says_replaced
from ..ocr.second import Claim
from ..ocr.text import Line, Span, digits
from .candidates import Mass
from .triples import Weighing

_WORDS = {"returned": Direction.RETURN, "controlled": Direction.CONTROL}
_WORD = re.compile(r"[^\W\d_]{6,}")
_MINUS_BEFORE = re.compile(r"(?:^|[\s:<(=])(?<![-–.] )[-–] ?$")  # not the last dash of a leader
_MINUS_AFTER = re.compile(r"[-–] ?(?:kg|to?)\b| ?(?:kg|to?)? ?[-–]$")  # as bookkeeping programs print it
_PAPERS = ("weighing_title", "weighing_number", "delivery_title", "delivery_number", "number", "reference_number")


def read_direction(source: Source, draft: Draft, weighing: Weighing) -> None:
    """What a title, a remark or a minus says. A word that the blank form may print is a doubt, not a mark."""
    for word, direction, plain in _marks(source):
        if plain and "direction" not in draft.values:
            draft.put("direction", direction, word)
        elif draft.values.get("direction") is not direction:
            draft.rects.setdefault("direction", word.rect)
            draft.doubt("direction", f"it says: {word.line.text}")
    if weighing.net and _has_minus(weighing.net.span, source.layout):
        _read_minus(weighing, draft)
    if "direction" in draft.values:
        draft.doubts = [(name, why) for name, why in draft.doubts if name != "direction" or name in draft.lasting]
        read_reference(source.layout, draft)


def _marks(source: Source) -> Iterator[tuple[Span, Direction, bool]]:
    layout = source.layout
    for line in layout.lines:
        for word in line.whole.find(_WORD):
            direction = next((way for group, way in _WORDS.items() if nearly(word.text, group)), None)
            if direction is None or says(line.text, "returnable") or _is_denied(word, layout):
                continue
            ticked = is_ticked(word, source.page)
            terms = is_sentence(line) or in_terms(line, layout)
            if ticked or (ticked is None and not terms):
                yield word, direction, bool(ticked) or _is_statement(word, layout)


def _is_denied(word: Span, layout: Layout) -> bool:
    """ "Keine Rücknahme", "Retoure: nein", "Rückbeton 0,00 m³", and a field for it that was left empty."""
    line = word.line
    answer = word.after if not is_filler(word.after) else " ".join(o.text for o in layout.right_of(line)[:1])
    blank = line.text.endswith(":") and not digits(answer) and not re.match(r"(?i)\W*(ja|x)\b", answer)
    nothing = re.match(r"(?i)\W*(nein|ausgeschlossen|0+(?:[.,]0+)?(?![\d.,]))", answer)
    return says(word.before, "negation") or blank or bool(nothing)


def _is_statement(word: Span, layout: Layout) -> bool:
    """A heading, a part of the title, a field's content, or a remark that names the delivery."""
    line = word.line
    if re.search(r"/|\boder\b", word.before[-6:] + word.after[:6]):
        return False  # "Lieferung / Rücklieferung"
    titled = any(label.field in _PAPERS for label in layout.labels_in(line))
    large = line.rect.height > 1.25 * layout.height
    entered = word.before.rstrip().endswith(":") or any(o.text.endswith(":") for o in layout.left_of(line)[:1])
    named = any(label.field in ("running_number", "material") for label in layout.labels_of(word))
    return titled or large or entered or named


def _has_minus(figure: Span, layout: Layout) -> bool:
    if _MINUS_BEFORE.search(figure.before) or _MINUS_AFTER.match(figure.after):
        return True
    return not figure.start and any(
        other.text in "-–" and 0 <= figure.rect.left - other.rect.right < 2 * layout.height
        for other in layout.row(figure.line)
    )


def _read_minus(weighing: Weighing, draft: Draft) -> None:
    """Some scales print second less first weighing, and so a minus for every lorry that came full."""
    assert weighing.net
    if "direction" not in draft.values and not draft.values.get("disposal"):
        draft.put("direction", Direction.RETURN, weighing.net.span)
        if not weighing.net.span.line.exact:
            draft.doubt("direction", "a speck may look like a minus", lasting=True)
    elif "direction" not in draft.values:
        draft.doubt("direction", "a minus, and the lorry came full", lasting=True)


def read_reference(layout: Layout, draft: Draft) -> None:
    """ "zu Lieferschein 4711 vom 11.06.2025"."""
    for label in layout.labels(*_PAPERS):
        cites = label.field == "reference_number" or refers(label) or says(label.span.before, "invalid")
        text = layout.text_of(label) if cites and not says_replaced(label.span.before) else None
        found = text and NUMBER.search(without_moments(text), text.start, text.end)
        if text and found and fold(found[0]) != fold(draft.values.get("number", "")):
            number = Span(text.line, *found.span())
            draft.put("refers_to", re.sub(r"^NR[. ]+", "", number.text), number)
            draft.claims.append(Claim("refers_to", number))
            for span, day in dates_in(Span(text.line, number.end, len(text.line.text)))[:1]:
                draft.put("delivered_on", day, span)
                draft.claims.append(Claim("delivered_on", span))
            return


def arrived_full(gross: Mass, tare: Mass, layout: Layout) -> bool:
    moments = [
        (
            [date for part in mass.context for _, date in dates_in(part)],
            [time for part in mass.context for _, time in times_in(part)],
        )
        for mass in (gross, tare)
    ]
    if all(times for _, times in moments) and moments[0] != moments[1] and bool(moments[0][0]) == bool(moments[1][0]):
        return moments[0] < moments[1]
    texts = (re.sub("(?i)leergew", "", mass.context_text) for mass in (gross, tare))  # all but "Erstgewicht"
    first, second = (says(text, "first") or bool(re.search(r"\b1\. ?W|ung 1\b", text)) for text in texts)
    if first != second:
        return first
    if says(gross.context_text, "second"):
        return False
    return any(_speaks_of_disposal(line, layout) for line in layout.level)


def _speaks_of_disposal(line: Line, layout: Layout) -> bool:
    """In a title, a label or a field's content. A letterhead may offer "Entsorgung" on every delivery.

    Matched to the letter, since "Lieferschein" is all but "Anlieferschein".
    """
    words = [word for word in line.words() if fold(word.text).startswith(tuple(folded("disposal")))]
    if not words or is_sentence(line) or is_firm(line.text):
        return False
    fields = {label.field for label in layout.labels_of(words[0])}
    labelled = any(label.span.overlaps(words[0]) for label in layout.labels_in(line))
    return labelled or bool(fields & {"material", "running_number", "weighing_title", "delivery_title"})
