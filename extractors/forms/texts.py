"""Supplier, site, goods and plate. The form gives their place and their spelling; each paper gives its own text."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median, mode

from rapidfuzz import fuzz
from rapidfuzz.distance import Levenshtein

from ...model.form import Basis, FormField
from ..image.geometry import Rect
from ..layout.vocabulary import fold, is_firm
from ..ocr.text import Span
from .spelling import Spellings
from .stack import Laid, Stack
from .verdict import Rule, Verdict

_REACH = (2.0, 0.8)  # line heights across and down by which a text's start may miss its place
_FOUND = 85  # per cent of a typed text that the paper must show
_SLIPS = 2  # misread letters in a firm's name; "Nord" and "Süd" differ by more
_WORD = re.compile(r"[^\s:](?:(?<![a-zäöüß])[^\s:]|[^\s:A-ZÄÖÜ])*")  # also where a space was lost: "BaustelleK 41"
_LED = re.compile(r"[^\W\d_](?<!Baustelle) *$")
_DECIDING = ("site", "material")  # they say whether a paper counts, and for which position


@dataclass(frozen=True, slots=True)
class TextPlace:
    start: Rect  # its first letter, on the form
    width: float
    followed: bool  # by other text in the same line

    def holds(self, laid: Laid, rect: Rect | None) -> bool:
        return bool(rect and _miss(_start(rect), laid.expected(self.start)) < 1)

    def text(self, laid: Laid) -> Span | None:
        start = laid.expected(self.start)
        begins = [(_miss(_start(word.rect), start), word) for line in laid.paper.lines for word in _words(line.whole)]
        miss, first = min(begins, key=lambda pair: pair[0], default=(1, None))
        if first is None or miss >= 1:
            return None
        words = [word for word in _words(first.line.whole) if word.start >= first.start]
        words = [word for word in words if not self.followed or word.rect.x < start.left + self.width] or words[:1]
        return Span(first.line, first.start, words[-1].end).trimmed()

    def rect(self, laid: Laid) -> Rect:
        start = laid.expected(self.start)
        return start._replace(right=start.left + self.width).grown(0.5, 0)


def _words(line: Span) -> list[Span]:
    return list(line.find(_WORD))


def _start(rect: Rect) -> Rect:
    return rect._replace(right=rect.left + 1)


def _miss(one: Rect, other: Rect) -> float:
    return max(abs(one.left - other.left) / _REACH[0], abs(one.y - other.y) / _REACH[1])


def text_rule(stack: Stack, name: str) -> Rule:
    known = {"site": stack.hints.sites, "material": stack.hints.goods}.get(name, ())
    typed = [(laid, str(t.value)) for laid, t in stack.taught(name) if t.value]
    changed = [(laid, text) for laid, text in typed if fold(text) != fold(laid.paper.value(name) or "")]
    read = [(laid, rect) for laid in stack.papers if (rect := laid.paper.rect(name))]
    taught = _place([(laid, rect) for laid, text in changed if (rect := _find(laid, text))], 1)
    agreed = _place(read, len(stack.papers) / 2) if stack.proves else None
    if taught and agreed and _miss(taught.start, agreed.start) < 1 and abs(taught.width - agreed.width) < _REACH[0]:
        taught = None  # a misreading was mended, not the place
    place = taught or agreed or _place([(laid, rect) for laid, text in typed if (rect := _find(laid, text))], 1)
    if stack.proves and not taught and not stack.most(sum(laid.paper.value(name) in known for laid in stack.papers)):
        named = [(p, rect) for p in stack.papers for text in known if (rect := _find(p, text, alone=True))]
        found = _place(named, len(stack.papers) / 2)
        place = found if found and not (found.followed and place) else place

    def text_of(laid: Laid) -> tuple[str | None, Rect | None]:
        own = laid.paper.value(name), laid.paper.rect(name)
        if not place or (own[0] and not taught and place.holds(laid, own[1])):
            return own
        span = place.text(laid)
        return (span.text, span.rect) if span else (None, None) if name in _DECIDING else own

    printed = [text for laid in stack.papers if (text := text_of(laid)[0])]
    spellings = Spellings([*known, *(text for _, text in reversed(typed))], printed)
    letterheads = [(text_of(laid)[0], text) for laid, text in typed]
    spell = (_Suppliers(stack, letterheads, printed) if name == "supplier" else spellings).of

    def judge(verdict: Verdict) -> None:
        text, rect = text_of(verdict.laid)
        if name in _DECIDING and place:
            _judge_deciding(verdict, name, text, rect or place.rect(verdict.laid), spellings, known)
        elif spelt := spell(text) or (name != "plate" and text):
            verdict.settle(name, spelt, rect)

    first = stack.papers[0]
    basis = Basis.TAUGHT if typed else Basis.LABELS
    return Rule(judge, (FormField(name, basis, first.paper.to_box(place.rect(first))),) if place else ())


class _Suppliers:
    """A letterhead is large, ornate and often half read. Only a firm that is plainly another is not the form's."""

    def __init__(self, stack: Stack, typed: Sequence[tuple[str | None, str]], printed: Sequence[str]) -> None:
        self._plain = Spellings([text for _, text in reversed(typed)], printed)
        names = [spelt for text in printed if (spelt := self._plain.of(text))]
        self._printed = (typed[-1][0] if typed else None) or (mode(names) if names else "")
        agreed = stack.proves and stack.most(sum(not self._is_another(text) for text in printed))
        self._usual = typed[-1][1] if typed else self._printed if agreed else None

    def of(self, text: str | None) -> str | None:
        return self._plain.of(text) if text and self._is_another(text) else self._usual or self._plain.of(text)

    def _is_another(self, text: str) -> bool:
        one, other = fold(text), fold(self._printed)
        marks = [re.findall(r"\b(?:\d+|[A-Z])\b", name) for name in (text, self._printed)]
        slips = Levenshtein.distance(one, other[: max(len(one), 1)])
        return is_firm(text) and (slips > _SLIPS or (len(marks[0]) == len(marks[1]) and marks[0] != marks[1]))


def _judge_deciding(
    verdict: Verdict, name: str, text: str | None, rect: Rect, spellings: Spellings, known: Sequence[str]
) -> None:
    """A text that is not its siblings' is read again. If it then reads otherwise, a person decides."""
    alone = verdict.value(name)
    found = spellings.of(text)
    if not found or (found not in known and any(_nearly(found, one) for one in known)):
        again = verdict.glance(rect).text
        spelt = spellings.of(again)
        if spelt and not (text and _differs_plainly(text, spelt)):
            found = spelt
        elif text and (fold(again) == fold(text) or not any(_nearly(text, one) for one in spellings.names)):
            found = text
        elif not text and (alone or not again):
            return
        else:
            return verdict.doubt(name, text or again, rect)
    if alone in known and found != alone:
        verdict.doubt(name, found, rect)
    elif found != alone or found in known:
        verdict.settle(name, found, rect)


def _nearly(text: str, name: str) -> bool:
    return fuzz.ratio(fold(text), fold(name)) > 60


def _differs_plainly(text: str, name: str) -> bool:
    """By one digit for another, or one letter that stands alone: that is what a real difference looks like."""
    one, other = fold(text), fold(name)
    if len(one) != len(other) or Levenshtein.distance(one, other) != 1:
        return False
    a, b = next(pair for pair in zip(one, other, strict=True) if pair[0] != pair[1])
    return a.isdigit() == b.isdigit()


def _find(laid: Laid, text: str, *, alone: bool = False) -> Rect | None:
    """The run of words that is most like the text. With `alone`, only where no other words lead up to it."""
    wanted, best, found = fold(text), _FOUND - 1, None
    for line in laid.paper.lines:
        words = _words(line.whole) if fuzz.partial_ratio(wanted, fold(line.text)) >= _FOUND else []
        for span in (Span(line, a.start, b.end) for at, a in enumerate(words) for b in words[at:]):
            if (score := fuzz.ratio(wanted, fold(span.text))) > best:
                best, found = score, span
    return found.rect if found and not (alone and _LED.search(found.before)) else None


def _place(seen: Sequence[tuple[Laid, Rect]], needed: float) -> TextPlace | None:
    """Where most of these texts begin."""
    starts = [laid.overlay.to_form(_start(rect)) for laid, rect in seen]
    crowds = ([at for at, other in enumerate(starts) if _miss(start, other) < 1] for start in reversed(starts))
    crowd = max(crowds, key=len, default=[])
    if not crowd or len(crowd) < needed:
        return None
    start = Rect(*(median(edges) for edges in zip(*(starts[at] for at in crowd), strict=True)))
    followed = [
        any(line.rect.holds(_start(rect)) and line.rect.right > rect.right + 1 for line in laid.paper.lines)
        for laid, rect in (seen[at] for at in crowd)
    ]
    return TextPlace(start, median(seen[at][1].width for at in crowd), sum(followed) > len(crowd) / 2)
