"""The one quantity of a paper that prints no two weighings: a loader's net mass, a mixer's cubic metres."""

import re
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from statistics import mode

from rapidfuzz import fuzz

from ...model.form import Basis
from ..image.geometry import Rect
from ..layout.values import figure_to_decimal
from ..layout.vocabulary import fold
from .choice import backing, choose, described
from .specimen import Token
from .stack import Laid, Slot, Stack
from .verdict import Rule, Verdict
from .weighings import WEIGHTS, kg

_UNIT_REACH = 6  # line heights right of a figure
_SAME_LABEL = 70  # per cent
_GROWING = 0.4  # share of papers on which a running total exceeds the load


def load_rule(stack: Stack) -> Rule:
    name = _field(stack)
    point = any(_decimal(t, True) == _number(v) != _decimal(t, False) for t, v in _typed_figures(stack))

    def value(token: Token) -> Decimal | int | None:
        return kg(token) if name == "net_kg" else _decimal(token, point)

    choice = choose(stack, name, "figure", value, _plausible(stack, name), lambda t, v: value(t) == _number(v))
    no_weighing = stack.most(sum(p.paper.is_sure("gross_kg") and not p.paper.value("gross_kg") for p in stack.papers))
    if choice.basis is not Basis.TAUGHT and not no_weighing:
        choice = replace(choice, basis=Basis.OPEN)
    units = [str(t.value) for _, t in stack.taught("unit") if t.value][-1:]
    units = units or [unit for laid in stack.papers if (unit := laid.paper.value("unit"))]
    signs = Counter(_unit_sign(laid, choice.chosen[0]) for laid in stack.papers if choice.chosen)
    label = mode(_label(laid, laid.rect_of(choice.chosen[0])) for laid in stack.papers) if choice.chosen else ""

    def is_in_doubt(laid: Laid) -> bool:
        """In another unit than its siblings', or in another row of a table that grows."""
        slot = choice.chosen[0]
        other_unit = _unit_sign(laid, slot) not in ("", signs.most_common(1)[0][0])
        return other_unit or not _has_label(laid, laid.rect_of(slot), label)

    def judge(verdict: Verdict) -> None:
        if verdict.value("gross_kg") and verdict.value("tare_kg") and verdict.is_sure("net_kg"):
            return
        if choice.chosen:
            _follow_label(verdict.laid, choice.chosen[0], label)
        alone = verdict.value(name)
        was_sure = verdict.is_sure(name) and alone is not None
        verdict.take(name, choice, value)
        if not choice.settled or not verdict.is_sure(name) or verdict.value(name) is None:
            return
        if (not was_sure or verdict.value(name) != alone) and is_in_doubt(verdict.laid):
            return verdict.doubt(name, alone, verdict.laid.paper.rect(name))
        for other in {*WEIGHTS, "quantity"} - {name}:
            verdict.settle(other, None)
        verdict.settle("stored_tare", False)
        if name == "net_kg":
            verdict.settle("unit", None)
        elif units and not (verdict.is_sure("unit") and verdict.value("unit")):
            verdict.settle("unit", mode(units))
        elif not verdict.value("unit"):
            verdict.doubt("unit")

    return Rule(judge, (described(stack, name, choice),))


def _field(stack: Stack) -> str:
    for name in ("net_kg", "quantity"):
        if any(teaching.value is not None or teaching.box for _, teaching in stack.taught(name)):
            return name
    return max(("net_kg", "quantity"), key=lambda name: sum(p.paper.value(name) is not None for p in stack.papers))


def _number(typed: object) -> Decimal | None:
    return None if typed is None else Decimal(str(typed))


def _decimal(token: Token, point_is_decimal: bool) -> Decimal | None:
    value, ambiguous = figure_to_decimal(token.span.text, point_is_decimal)
    return None if ambiguous else value


def _typed_figures(stack: Stack) -> list[tuple[Token, object]]:
    return [(token, t.value) for laid, t in stack.taught("quantity") for token in laid.paper.tokens["figure"]]


def _unit_sign(laid: Laid, slot: Slot) -> str:
    """The first letter after the figure: OCR makes anything of the ³ in m³."""
    rect = laid.rect_of(slot)
    right = [
        glyph
        for line in laid.paper.lines
        if line.rect.in_row(rect)
        for glyph in line.glyphs
        if rect.right < (glyph.left + glyph.right) / 2 < rect.right + _UNIT_REACH and glyph.char.strip()
    ]
    letter = min(right, key=lambda glyph: glyph.left).char.lower() if right else ""
    return letter if letter.isalpha() else ""


def _follow_label(laid: Laid, slot: Slot, label: str) -> None:
    """Under a longer table, one of its rows stands where the others have their total."""
    there = [token for token, rect in laid.placed.items() if token.sort == "figure" and rect.touches(slot.rect)]
    labelled = [token for token in there if _has_label(laid, token.span.rect, label)]
    if len(there) > 1 and len(labelled) == 1:
        laid.picks[slot] = labelled[0]


def _has_label(laid: Laid, rect: Rect, label: str) -> bool:
    return not label or fuzz.partial_ratio(label, _label(laid, rect)) >= _SAME_LABEL


def _label(laid: Laid, rect: Rect) -> str:
    """The nearest words left of the figure."""
    left = [line for line in laid.paper.lines if line.rect.in_row(rect) and line.rect.left < rect.left]
    texts = (re.sub(r"\d", "", fold(line.text)) for line in sorted(left, key=lambda line: -line.rect.left))
    return next((text for text in texts if len(text) > 3), "")


def _plausible(stack: Stack, name: str) -> list[Slot]:
    """What the papers alone propose, and all that varies in the same unit; but no running total."""
    votes, slots = stack.votes(name, "figure"), stack.of("figure")
    if not stack.proves:
        return slots
    signs = {slot: mode(_unit_sign(laid, slot) for laid in stack.papers) for slot in slots}
    proposed = [slot for slot in slots if stack.most(backing(votes, (slot,)))]
    slots = [
        slot
        for slot in slots
        if slot in proposed
        or (
            len({token.span.text for token in stack.column(slot)}) > 1
            and (not proposed or signs[slot] == signs[proposed[0]])
        )
    ]
    return [slot for slot in slots if not any(_sums_up(stack, slot, other) for other in stack.of("figure"))]


def _sums_up(stack: Stack, total: Slot, load: Slot) -> bool:
    """A day's total equals its first load, and exceeds the others."""
    both = [(p.picks[total], p.picks[load]) for p in stack.papers if total in p.picks and load in p.picks]
    pairs = [
        (a, b)
        for one, other in both
        if re.search("[.,]", one.span.text + other.span.text) or other.value
        if (a := figure_to_decimal(one.span.text)[0]) and (b := figure_to_decimal(other.span.text)[0])
    ]
    above, below = sum(a > b for a, b in pairs), sum(a < b for a, b in pairs)
    return above + below < len(pairs) and above >= max(1, _GROWING * len(pairs)) and below <= len(pairs) / 15
