"""Decides which slot holds a field: by what reviewers typed, else by the evidence of all papers."""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass

from ...model.form import Basis, FormField, Option, Sight
from .specimen import Sort, Token
from .stack import Laid, Slot, Stack

Group = tuple[Slot, ...]  # slots that print one value, such as a number in the head and under the barcode
Value = Callable[[Token], Hashable]

_ALIKE = 0.8  # share of papers on which two slots agree; the rest is misread
_DISSENT = 0.2  # share of papers that may be sure of another slot before the labels count as unclear
_SHORT = 3  # digits, as of a temperature; so short a figure is offered only if it behaves as the field must
_SIGHTS = 3
_MOST_OPTIONS = 8


@dataclass(frozen=True, slots=True)
class Choice:
    basis: Basis
    chosen: Group = ()  # the likeliest, also while the question is open; its best slot first
    rivals: tuple[Group, ...] = ()  # what teaching has not yet told from the chosen one
    options: tuple[Group, ...] = ()

    @property
    def settled(self) -> bool:
        return self.basis is not Basis.OPEN


def choose(
    stack: Stack, name: str, sort: Sort, value: Value, plausible: Sequence[Slot], typed: Callable[[Token, object], bool]
) -> Choice:
    """`plausible` are the slots that behave as the field must. `typed` says whether a token is a typed value."""
    votes, sure = stack.votes(name, sort), stack.votes(name, sort, sure=True)
    groups = _grouped(stack, sorted(stack.of(sort), key=lambda slot: -backing(votes, (slot,))), value)
    fitting = [group for group in groups if not set(group).isdisjoint(plausible)]
    others = [g for g in groups if stack.most(backing(votes, g)) or (sort != "figure" and _varies(stack, g[0], value))]
    options = tuple(dict.fromkeys((*fitting, *others)))[:_MOST_OPTIONS]

    def backed(among: Sequence[Group]) -> Group | None:
        return next((group for group in among if stack.most(backing(votes, group))), None)

    if taught := _taught(stack, name, sort, groups, fitting, typed):
        best = backed(taught) if stack.proves else None
        options = tuple(dict.fromkeys((*taught, *options)))
        return Choice(Basis.TAUGHT, best or taught[0], () if best else tuple(taught[1:]), options)
    best = backed(fitting)
    if best and stack.proves:
        dissent = len(sure) - backing(sure, best)
        if len(fitting) == 1:
            return Choice(Basis.SIBLINGS, best, (), options)
        if stack.most(backing(sure, best)) and not (dissent > 1 and stack.most(dissent, _DISSENT)):
            return Choice(Basis.LABELS, best, (), options)
    return Choice(Basis.OPEN, best or next(iter(fitting), ()), (), options)


def backing(votes: Sequence[set[Slot]], group: Group) -> int:
    return sum(not vote.isdisjoint(group) for vote in votes)


def _varies(stack: Stack, slot: Slot, value: Value) -> bool:
    values = Counter(map(value, stack.column(slot)))
    plate = stack.most(backing(stack.votes("plate", slot.sort), (slot,)))
    return slot.digits > _SHORT and not plate and max(values.values(), default=0) < _ALIKE * values.total()


def _grouped(stack: Stack, slots: Sequence[Slot], value: Value) -> list[Group]:
    groups: list[list[Slot]] = []
    for slot in slots:
        home = next((group for group in groups if stack.proves and _alike(stack, group[0], slot, value)), None)
        if home:
            home.append(slot)
        else:
            groups.append([slot])
    return [tuple(group) for group in groups]


def _alike(stack: Stack, one: Slot, other: Slot, value: Value) -> bool:
    both = [value(p.picks[one]) == value(p.picks[other]) for p in stack.papers if one in p.picks and other in p.picks]
    return len(both) > 1 and sum(both) >= _ALIKE * len(both)


def _taught(
    stack: Stack,
    name: str,
    sort: Sort,
    groups: Sequence[Group],
    fitting: Sequence[Group],
    typed: Callable[[Token, object], bool],
) -> list[Group]:
    """The last place that was shown; else the slots that hold the most typed values.

    A typed value may stand in an unfit slot by chance, as a day of delivery that equals the day of the order.
    """
    found = Counter[Group]()
    for laid, teaching in reversed(stack.taught(name)):
        for slot in laid.slots_under(teaching.box and laid.paper.to_rect(teaching.box), sort):
            return [(slot, *(other for other in group if other is not slot)) for group in groups if slot in group]
        holding = [
            group for group in groups if teaching.value is not None and _holds(laid, group, teaching.value, typed)
        ]
        found.update([group for group in holding if group in fitting] or holding)
    return [group for group in groups if found and found[group] == max(found.values())]


def _holds(laid: Laid, group: Group, value: object, typed: Callable[[Token, object], bool]) -> bool:
    return any(slot in laid.picks and typed(laid.picks[slot], value) for slot in group)


def described(stack: Stack, name: str, choice: Choice) -> FormField:
    """For the page "Vordrucke". Slots that teaching has not told apart are still a question."""
    first = stack.papers[0]
    box = first.paper.to_box(first.rect_of(choice.chosen[0])) if choice.chosen and choice.settled else None
    settled = choice.settled and not choice.rivals
    options = [Option(_sights(stack, group[0]), settled and choice.chosen[0] in group) for group in choice.options]
    return FormField(name, choice.basis if settled else Basis.OPEN, box, tuple(options))


def _sights(stack: Stack, slot: Slot) -> tuple[Sight, ...]:
    showing = [laid for laid in stack.papers if slot in laid.picks][:_SIGHTS]
    return tuple(Sight(laid.paper.id, laid.paper.to_box(laid.rect_of(slot))) for laid in showing)
