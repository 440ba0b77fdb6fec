"""Finds the labels within one line of text."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from ..image.geometry import Rect
from ..ocr.text import Glyph, Line, Span
from .vocabulary import NUMBER_OF, Labels, fold, folded, spelt_out

_WORD = re.compile(r"(?<![^\W\d])(?:[^\W\d_]{1,2} (?=[^\W\d_]{1,2}\b)){4,}[^\W\d_]{1,2}|[^\W\d_]+(?:[01][^\W\d_]{2,})?")
_BRACKETS = re.compile(r"[(\[][^)\]]{0,12}[)\]]|\b(?:in )?(?:kg|KG|t|to)\b")
_NUMBER_ENDING = re.compile(r"(?:(schein|beleg|zettel|note|karte|bon|ticket|protokoll)e?s?|.)nr$")
_LONGEST_LABEL = 5  # words
_LEGIBLE = 0.97  # confidence
_SENTENCE = 7  # words


@dataclass(frozen=True, slots=True)
class Label:
    span: Span
    field: str

    @property
    def leads(self) -> bool:
        return not any(char.isalpha() for char in self.span.before)


@lru_cache(maxsize=4096)
def is_sentence(line: Line) -> bool:
    words = re.findall(r"[^\W\d_]{2,}", line.text)
    lower = sum(word.islower() and len(word) > 2 for word in words)
    if line.text.isupper():
        return len(words) > _SENTENCE and ":" not in line.text and not {"DIE", "DER", "AUF", "IST"}.isdisjoint(words)
    return (len(words) >= _SENTENCE and lower >= 2) or (len(words) >= 4 and lower >= 3)


@lru_cache(maxsize=4096)
def is_filler(text: str) -> bool:
    """Nothing but punctuation and units: what may stand between a label and its value."""
    return not any(char.isalnum() for char in _BRACKETS.sub("", text))


@lru_cache(maxsize=4096)  # each trial cut of a page asks again
def find_labels(line: Line, vocabulary: Labels) -> tuple[Label, ...]:
    legible = tuple(glyph.confidence > _LEGIBLE for glyph in line.glyphs)
    return tuple(Label(Span(line, *place), field) for place, field in _labels_of(line.text, legible, vocabulary))


@lru_cache(maxsize=4096)  # and so does each page of a form
def _labels_of(text: str, legible: tuple[bool, ...], vocabulary: Labels) -> list[tuple[tuple[int, int], str]]:
    line = Line(
        text, tuple(Glyph(char, 0, 0, clear) for char, clear in zip(text, legible, strict=True)), Rect(0, 0, 0, 0)
    )
    return [((label.span.start, label.span.end), label.field) for label in _labels_in(line, vocabulary)]


def _labels_in(line: Line, vocabulary: Labels) -> Iterator[Label]:
    words = list(line.whole.find(_WORD))
    sentence = is_sentence(line)
    at = 0
    while at < len(words):
        label, length = _label_at(words, at, vocabulary)
        prefix = (
            label
            and len(label.span.text) <= 2
            and label.span.after[:1].isdigit()
            and label.field not in ("bare_number", "oz")
        )
        if (
            label
            and not prefix
            and (not sentence or label.field.startswith("other") or re.match(r"[.: ]*(:|\d)", label.span.after))
        ):
            yield label
        at += length


def _label_at(words: Sequence[Span], at: int, vocabulary: Labels) -> tuple[Label | None, int]:
    """The longest label that starts with this word, and how many words it takes."""
    line = words[at].line
    spans = [Span(line, words[at].start, word.end) for word in words[at : at + _LONGEST_LABEL]]
    spans = [span for span in spans if not re.search(r"[:\d]\W|\W\d", span.text)]
    for length, span in reversed(list(enumerate(spans, 1))):
        if "/" in span.text and "-/" not in span.text and all(map(vocabulary.exactly, span.text.split("/"))):
            continue  # "Schein / Datum" is two labels, and no "Scheindatum"
        if field := vocabulary.exactly(span.text):
            longer = spans[length : length + 1]
            if longer and fold(longer[0].text) == fold(span.text) + "nr":
                return Label(longer[0], _unknown_number(longer[0], field)), length + 1
            return Label(span, field), length
        joined = length > 1 and fold(words[at + length - 1].text) in folded("joining")
        joined |= length > 1 and all(vocabulary.exactly(word.text) for word in words[at : at + length])
        apart = joined or "/" in span.text or _is_padded(words[at : at + length], vocabulary)
        if not apart and (field := vocabulary.loosely(span.text, legible=span.confidence > _LEGIBLE)):
            return Label(span, field), length
    if spans and re.match(r"[.:](?!\W*N[rR])", spans[0].after) and (field := vocabulary.abbreviated(spans[0].text)):
        return Label(spans[0], field), 1
    if spans and (field := vocabulary.by_ending(spans[0].text)):
        if spans[1:] and fold(spans[1].text) == fold(spans[0].text) + "nr":
            return Label(spans[1], NUMBER_OF.get(field) or _unknown_number(spans[1], field)), 2
        return Label(spans[0], field), 1
    for length, span in enumerate(spans[:2], 1):
        word = fold(spelt_out(span.text))
        if len(word) > 3 and word.endswith("nr") and (length == 1 or "-" in span.text):
            return Label(span, _unknown_number(span, None)), length
    return None, 1


def _is_padded(words: Sequence[Span], vocabulary: Labels) -> bool:
    """In "Tara PT" or "t Netto" the short word is no misread part of the label. In "Schein-N" it is."""
    texts = [word.text for word in words]
    if len(texts) < 2 or (words[-1].before.endswith("-") and texts[-1].startswith("N")):
        return False
    parts = ((texts[-1], texts[:-1]), (texts[0], texts[1:]))
    return any(len(short) < 3 and vocabulary.exactly("".join(rest)) for short, rest in parts)


def _unknown_number(span: Span, stem: str | None) -> str:
    """What "…-Nr." numbers, where the vocabulary does not have the whole label."""
    if stem:
        return stem if stem in ("number", "running_number", "project_number", "oz", "plate") else "other_number"
    ending = _NUMBER_ENDING.search(fold(spelt_out(span.text)))
    return "number" if ending and ending[1] else "unknown_number"
