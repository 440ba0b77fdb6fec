"""The paper's own number: it differs on each paper and rises with the time. An Alibi-Nr. does too, but comes twice."""

import datetime as dt
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, product

from ...model.form import Basis
from ..fields.number import TICKET_RANKS
from ..image.grid import Grid
from ..layout.layout import Layout
from ..layout.values import without_moments
from ..layout.vocabulary import fold, labels_with
from .choice import Choice, Group, backing, choose, described
from .specimen import Token
from .stack import FEWEST_WITNESSES, Laid, Slot, Stack
from .verdict import Rule, Verdict

_FEWEST_DIGITS = 3  # of a rival; shorter ones count a day's loads
_DISTINCT = 0.9  # share of the papers with a number of their own; the rest is misread, or a second copy
_RISING = 0.75  # share of neighbours in time whose numbers rise
_FEWEST_FOR_A_TREND = 6  # papers
_PAIR_GAP = 200  # weighings of other lorries between a lorry's two
_PARTS = re.compile(r"\d+|[A-Za-z]+|[^A-Za-z\d]+")
_AS_LETTERS = str.maketrans("01258", "OIZSB")
_LEADS_UP = re.compile(r"(?:(?<![A-Za-z])(?!NR)[A-Z]{1,3}[-/]?|\d[-/])$")
_GOES_ON = re.compile(r"[A-Za-z]|[-/][\dA-Z]")


@dataclass(frozen=True, slots=True)
class Shape:
    """How a form writes its number around the digits that count up: `WS 25/00471`."""

    parts: tuple[str, ...]
    follows: bool  # something else clings to its start on every paper, such as its label
    goes_on: bool  # something else clings to its end on every paper, such as the scale's number

    def __call__(self, token: Token) -> str | None:
        text = without_moments(token.span.line.whole)
        for match in re.finditer(rf"(?<!\d)(?={''.join(map(_pattern, self.parts))}(?!\d))", text):
            end = match.end(len(self.parts))
            inside = match.start() <= token.span.end - 1 and token.span.end <= end
            clean = self.follows or not _LEADS_UP.search(text, 0, match.start())
            if inside and clean and (self.goes_on or not _GOES_ON.match(text, end)):
                parts = [_spelt(known, read) for known, read in zip(self.parts, match.groups(), strict=True)]
                return None if None in parts else "".join(filter(None, parts))
        return None


def _pattern(part: str) -> str:
    return rf"(\d{{{len(part)}}})" if part.isdigit() else rf"(\w{{{len(part)}}})" if part.isalpha() else r"(\W{0,3})"


def _spelt(known: str, read: str) -> str | None:
    """Other letters may mean another series, such as credit notes, and are left to the paper's own reading."""
    if known.isalpha():
        return known if read.upper().translate(_AS_LETTERS) == known.upper() else None
    return read if known.isdigit() else known


def number_rule(stack: Stack, kind: str) -> Rule:
    plausible = _plausible(stack, counted=kind == "wiegeschein")
    choice = choose(stack, "number", "serial", lambda token: int(token.value), plausible, _is_typed)
    if not choice.settled and (last := _only_counter(stack, choice, plausible)):
        choice = replace(choice, basis=Basis.SIBLINGS, chosen=last)
    shape = _shape(stack, choice)
    if shape is None:
        choice = replace(choice, basis=Basis.OPEN)
    field = described(stack, "number", choice)

    counts = len(stack.papers) >= _FEWEST_FOR_A_TREND and bool(choice.chosen) and _rises(stack, choice.chosen[0])

    def likely(laid: Laid, number: str) -> bool:
        return _in_series(stack, choice.chosen[0], laid, number)

    def is_at_place(laid: Laid) -> bool:
        return not set(laid.slots_under(laid.paper.rect("number"), "serial")).isdisjoint(choice.chosen)

    # Only a reviewer can say that papers read alone take too much or too little for their number.
    reshaped = any(
        is_at_place(laid) and len(str(teaching.value).lstrip("0")) != len(laid.paper.value("number").lstrip("0"))
        for laid, teaching in stack.taught("number")
        if teaching.value and laid.paper.is_sure("number")
    )

    def judge(verdict: Verdict) -> None:
        if reshaped or choice.rivals or not (verdict.is_sure("number") and is_at_place(verdict.laid)):
            verdict.take("number", choice, shape or (lambda _: None), likely)
        elif counts and _has_lost_a_digit(stack, choice.chosen[0], verdict.laid):
            verdict.doubt("number")

    return Rule(judge, (field,))


def _only_counter(stack: Stack, choice: Choice, plausible: Sequence[Slot]) -> Group | None:
    """Where nothing else rises with the time, it needs no label. But none may give it, or the number, to another."""
    fitting = [group for group in choice.options if not set(group).isdisjoint(plausible)]
    if len(stack.papers) < _FEWEST_FOR_A_TREND or stack.taught("number") or len(fitting) != 1:
        return None
    slot, vocabulary = fitting[0][0], labels_with(stack.hints.labels)
    labels = (
        label.field
        for laid in stack.papers[:FEWEST_WITNESSES]
        if slot in laid.picks
        for label in Layout(laid.paper.lines, vocabulary, Grid((), ())).labels_of(laid.picks[slot].span)
    )
    sure = sum(laid.paper.is_sure("number") for laid in stack.papers)
    elsewhere = sure - backing(stack.votes("number", "serial", sure=True), fitting[0])
    counts = _rises(stack, slot) and slot.digits > _FEWEST_DIGITS
    return fitting[0] if counts and not elsewhere and TICKET_RANKS.keys() >= set(labels) else None


def _has_lost_a_digit(stack: Stack, slot: Slot, laid: Laid) -> bool:
    """Or gained one from a speck. A counter that has just passed 999 is still near its siblings'."""
    token = laid.picks.get(slot)
    if not token or len(token.value) == slot.digits:
        return False
    others = [other.value for other in stack.column(slot) if other is not token]
    usual = stack.most(sum(len(other) == slot.digits for other in others), _DISTINCT - 1 / len(stack.papers))
    return usual and not any(0 < abs(int(other) - int(token.value)) <= _PAIR_GAP for other in others)


def _is_typed(token: Token, typed: object) -> bool:
    runs = re.findall(r"\d+", str(typed))
    return token.value.lstrip("0") in {run.lstrip("0") for run in (*runs, "".join(runs))}


def _plausible(stack: Stack, *, counted: bool) -> list[Slot]:
    """`counted` by a scale. Sheets are numbered by hand, and what rises on them is the road's station."""
    if not stack.proves:
        return stack.of("serial")
    votes = stack.votes("number", "serial")
    slots = [
        slot
        for slot in stack.of("serial")
        if _differs(stack, slot, daily=stack.most(backing(votes, (slot,))))
        and (slot.digits >= _FEWEST_DIGITS or backing(votes, (slot,)))
    ]
    if not counted:
        return slots
    if len(stack.papers) >= _FEWEST_FOR_A_TREND and (rising := [slot for slot in slots if _rises(stack, slot)]):
        sure = stack.votes("number", "serial", sure=True)  # two scales may count apart on one form
        slots = [slot for slot in slots if slot in rising or stack.most(backing(sure, (slot,)))]
    return [slot for slot in slots if not any(_paired(stack, slot, other) for other in slots)] or slots


def _differs(stack: Stack, slot: Slot, *, daily: bool) -> bool:
    """A counter may restart each day, but only labels tell it from the count of a day's loads."""
    seen = [(p.picks[slot].value, daily and p.paper.value("date")) for p in stack.papers if slot in p.picks]
    return len(set(seen)) >= _DISTINCT * len(seen) and len({value for value, _ in seen}) > max(1, len(seen) / 4)


def _moment(laid: Laid) -> tuple[dt.date, dt.time]:
    return laid.paper.value("date") or dt.date.min, laid.paper.value("time") or dt.time.min


def _series(stack: Stack, slot: Slot) -> list[tuple[tuple[dt.date, dt.time], int]]:
    return sorted((_moment(laid), int(laid.picks[slot].value)) for laid in stack.papers if slot in laid.picks)


def _rises(stack: Stack, slot: Slot) -> bool:
    series = _series(stack, slot)
    return sum(a < b for (_, a), (_, b) in pairwise(series)) >= _RISING * (len(series) - 1)


def _in_series(stack: Stack, slot: Slot, laid: Laid, number: str) -> bool:
    """Between its neighbours in time, and close to one of them."""
    if slot not in laid.picks or laid.picks[slot].value not in number:
        return False
    now, own, series = _moment(laid), int(laid.picks[slot].value), _series(stack, slot)
    steps = [own - n for moment, n in series if moment < now][-1:] + [n - own for moment, n in series if moment > now][
        :1
    ]
    return 0 < min(steps, default=0) <= _PAIR_GAP


def _paired(stack: Stack, one: Slot, other: Slot) -> bool:
    both = [laid.picks for laid in stack.papers if one in laid.picks and other in laid.picks]
    near = sum(0 < abs(int(picks[one].value) - int(picks[other].value)) <= _PAIR_GAP for picks in both)
    return one.digits == other.digits and len(both) > 1 and near >= _RISING * len(both)


def _shape(stack: Stack, choice: Choice) -> Shape | None:
    """As it was typed, else as most papers were read. A word that stands alone needs nobody's word for it."""
    if not choice.chosen:
        return None
    slot = choice.chosen[0]
    typed = [(laid, str(t.value)) for laid, t in stack.taught("number") if t.value and slot in laid.picks]
    read = [(laid, laid.paper.value("number")) for laid in stack.papers if slot in laid.picks]
    vouched = [
        (laid, text)
        for laid, text in read
        if text and (laid.paper.is_sure("number") or _stands_alone(laid.picks[slot], text))
    ]
    words = [(laid, _word(laid.picks[slot])) for laid, _ in read] if choice.settled else []
    apart = [(laid, word) for laid, word in words if _stands_apart(laid.picks[slot], word)]
    shown = words if choice.basis is Basis.TAUGHT else []
    for examples, needed in ((typed, 1), (vouched, len(stack.papers) / 3), (shown, 1), (apart, len(stack.papers) / 2)):
        shapes = [shape for laid, text in examples if (shape := _shape_of(text, laid.picks[slot]))]
        if shapes and len(shapes) >= needed:
            return Counter(shapes).most_common(1)[0][0]
    return None


def _shape_of(text: str, token: Token) -> Shape | None:
    """None unless the paper says so at this token. Zeros that a reviewer left out are the paper's."""
    runs = _PARTS.findall(text)
    parts = [token.value if run.isdigit() and int(run) == int(token.value) else run for run in runs]
    for follows, goes_on in product((False, True), repeat=2):
        shape = Shape(tuple(re.sub(r"\d", "0", part) for part in parts), follows, goes_on)
        if fold(shape(token) or "") == fold("".join(parts)):
            return shape
    return None


def _word(token: Token) -> str:
    before = re.search(r"(?:(?<![A-Za-z])(?!NR)[A-Z]{1,4}[-/]?)?(?:\d+[-/])*$", token.span.before)
    after = re.match(r"(?:[-/]\d+)*", token.span.after)
    return f"{before[0] if before else ''}{token.value}{after[0] if after else ''}"


def _stands_alone(token: Token, text: str) -> bool:
    """Nothing close by could be a part of it."""
    return text == _word(token) and not re.search(r"\d $", token.span.before) and not re.match(r" \d", token.span.after)


def _stands_apart(token: Token, word: str) -> bool:
    """Only a person can say whether the "WS" of "WS 4711" is a label or a part."""
    return (
        word.isdigit() and _stands_alone(token, word) and not re.search(r"\b[A-Z]{1,4}\W?$|[-/] $", token.span.before)
    )
