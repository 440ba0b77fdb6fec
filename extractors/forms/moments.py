"""The day and time of weighing. The day moves from paper to paper, where an order's or a calibration's stands still."""

from collections import Counter
from collections.abc import Sequence

from ...model.form import Basis
from .choice import backing, choose, described
from .specimen import Token
from .stack import Laid, Slot, Stack
from .verdict import Rule, Verdict

_MISREAD = 1 / 15  # share of papers on which a printed constant is read otherwise
_MOVING = 1 / 5  # share of papers that differ from the commonest day
_BESIDE = 3  # line heights between a weighing and its time


def date_rule(stack: Stack) -> Rule:
    slots, count = stack.of("date"), len(stack.papers)
    if any(_others(stack, slot) >= max(2, _MOVING * count) for slot in slots):
        slots = [slot for slot in slots if _others(stack, slot) > _MISREAD * count]
    choice = choose(stack, "date", "date", _value, slots, _is_typed)

    def likely(laid: Laid, day: object) -> bool:
        """Other lorries came on that day too."""
        own = laid.picks.get(choice.chosen[0])
        return sum(token is not own and token.value == day for token in stack.column(choice.chosen[0])) > 1

    return Rule(lambda verdict: verdict.take("date", choice, _value, likely), (described(stack, "date", choice),))


def time_rule(stack: Stack, weighings: Sequence[Slot]) -> Rule:
    """That of the last weighing. A time decides no money, and is never a question."""
    choice = choose(stack, "time", "time", _value, stack.of("time"), _is_typed)
    if choice.basis is Basis.TAUGHT:
        slots = choice.chosen[:1]
    else:
        votes = stack.votes("time", "time")
        slots = [slot for slot in stack.of("time") if stack.proves and stack.most(backing(votes, (slot,)), _MOVING)]
        slots += [slot for weighing in weighings if (slot := _time_of(stack, weighing))]

    def judge(verdict: Verdict) -> None:
        laid = verdict.laid
        tokens = [laid.picks[slot] for slot in slots if slot in laid.picks]
        own = [laid.picks[slot] for slot in laid.slots_under(laid.paper.rect("time"), "time")]
        if tokens and (last := max(tokens + own * (choice.basis is not Basis.TAUGHT), key=lambda token: token.value)):
            verdict.settle("time", last.value, last.span.rect)

    return Rule(judge)


def _value(token: Token) -> object:
    return token.value


def _is_typed(token: Token, typed: object) -> bool:
    return str(token.value).startswith(str(typed))


def _time_of(stack: Stack, weighing: Slot) -> Slot | None:
    """In its row, or in its column just below or above."""
    beside = [slot for slot in stack.of("time") if abs(slot.rect.y - weighing.rect.y) < _BESIDE]
    return min(
        (slot for slot in beside if stack.most(_others(stack, slot))),
        key=lambda slot: (not slot.rect.in_row(weighing.rect), abs(slot.rect.x - weighing.rect.x)),
        default=None,
    )


def _others(stack: Stack, slot: Slot) -> int:
    days = Counter(token.value for token in stack.column(slot))
    return days.total() - max(days.values(), default=0)
