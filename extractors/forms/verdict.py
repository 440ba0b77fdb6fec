"""One paper's reading while its form judges it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from ...model.form import FormField
from ..image.geometry import Rect
from ..ocr.text import glyphs_to_line
from .choice import Choice, Value
from .look import Glance, Looks
from .specimen import Token, spread, tokens_in
from .stack import Laid, Slot

_SEARCH = 0.7  # line heights left and right of where an unread value should be
_STEADY = 3  # readings that agree, with none against

Likely = Callable[[Laid, Any], bool]


def _never(_laid: Laid, _value: object) -> bool:
    return False


class Verdict:
    def __init__(self, laid: Laid, looks: Looks) -> None:
        self.laid, self.looks, self.reading = laid, looks, laid.paper.reading

    def value(self, name: str) -> Any:
        return getattr(self.reading.paper, name, None)

    def is_sure(self, name: str) -> bool:
        return name not in self.reading.unsure

    def settle(self, name: str, value: object, rect: Rect | None = None) -> None:
        """A lasting doubt stays, and with it the value that it is about."""
        if name not in self.reading.lasting:
            self.reading = replace(self.reading, unsure=tuple(n for n in self.reading.unsure if n != name))
        if name not in self.reading.lasting or self.value(name) is None:
            self._put(name, value, rect)

    def explain(self, name: str) -> None:
        """What the paper took for a mark of its own is the form's print."""
        self.reading = replace(self.reading, lasting=tuple(n for n in self.reading.lasting if n != name))

    def doubt(self, name: str, proposal: object = None, rect: Rect | None = None) -> None:
        if self.is_sure(name):
            self.reading = replace(self.reading, unsure=(*self.reading.unsure, name))
        if proposal is not None:
            self._put(name, proposal, rect)

    def _put(self, name: str, value: object, rect: Rect | None) -> None:
        boxes = {**self.reading.boxes, name: self.laid.paper.to_box(rect)} if rect else self.reading.boxes
        self.reading = replace(self.reading, paper=replace(self.reading.paper, **{name: value}), boxes=boxes)

    def glance(self, rect: Rect) -> Glance:
        return self.looks.read(self.laid.paper.to_box(rect))

    def glance_at(self, slot: Slot) -> Glance:
        """At the whole words there."""
        if token := self.laid.picks.get(slot):
            words = [word for word in token.span.line.words() if word.overlaps(token.span)]
            return self.glance(words[0].rect._replace(right=words[-1].rect.right))
        return self.glance(self.laid.expected(slot.rect).grown(_SEARCH, 0))

    def read_again(self, slot: Slot, value: Value) -> list[set[Any]]:
        """What each further reading of the slot makes of it."""
        glance = self.glance_at(slot)
        found = ({value(t) for t in _tokens(text) if t.sort == slot.sort} for text in (glance.text, *glance.others))
        return [values - {None} for values in found]

    def confirmed(self, slot: Slot, value: Value, likely: Likely = _never) -> Any:
        """The slot's value where two readers agree on it; or most readings, and the siblings make it `likely`."""
        glance, again = self.glance_at(slot), self.read_again(slot, value)
        first = value(self.laid.picks[slot]) if slot in self.laid.picks else None
        found = first if first is not None or len(again[0]) != 1 else next(iter(again[0]))
        if found is None or glance.struck:
            return None
        agreeing = sum(found in values for values in again) + (first is not None)
        steady = agreeing >= _STEADY and all(found in values for values in again if values)
        return found if (glance.confirmed and found in again[0]) or (steady and likely(self.laid, found)) else None

    def take(self, name: str, choice: Choice, value: Value, likely: Likely = _never) -> None:
        """Gives the field what stands at its place. A place is no value: that needs two readings, as ever."""
        picks, paper = self.laid.picks, self.laid.paper
        own = self.laid.slots_under(paper.rect(name), choice.chosen[0].sort) if choice.chosen else []
        at_place = not set(own).isdisjoint(choice.chosen)
        if not choice.settled:
            elsewhere = own or not picks.keys().isdisjoint(choice.chosen)  # such as in a stamp, which fills no slot
            if elsewhere and not at_place and self.value(name) is not None:
                self.doubt(name)
            return
        slot = choice.chosen[0]
        first, *twins = (value(picks[one]) if one in picks else None for one in choice.chosen)
        rivals = {value(picks[group[0]]) for group in choice.rivals if group[0] in picks} - {None, first}
        alone = paper.value(name) if paper.is_sure(name) else None
        undisputed = first is None and (at_place or not (own or slot in picks))
        if alone is not None and not rivals and (alone == first or undisputed):
            return
        if alone is not None and at_place and alone in twins:
            return  # the paper's own labels have chosen between two that differ only here, as over midnight
        found = first if first is not None and first in twins and at_place else self.confirmed(slot, value, likely)
        differing = (one for one, twin in zip(choice.chosen[1:], twins, strict=True) if twin not in (None, found))
        outvoted = paper.value(name) not in (None, found) and paper.value(name) in twins
        if (
            found is None
            or outvoted
            or rivals - {found}
            or any(self.confirmed(one, value) is not None for one in differing)
        ):
            self.doubt(name, first, self.laid.rect_of(slot))
        else:
            self.settle(name, found, None if found == paper.value(name) and at_place else self.laid.rect_of(slot))


@dataclass(frozen=True, slots=True)
class Rule:
    """What a form has learnt of some fields, and how it judges one paper by that."""

    judge: Callable[[Verdict], None]
    fields: tuple[FormField, ...] = ()


def _tokens(text: str) -> Iterator[Token]:
    if text:
        yield from tokens_in(glyphs_to_line(spread(text, Rect(0, 0, len(text), 1)), 0, 1))
