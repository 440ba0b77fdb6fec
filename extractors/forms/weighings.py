"""Brutto, Tara and Netto stand where three masses add up on paper after paper."""

from dataclasses import dataclass
from itertools import combinations, product, zip_longest
from statistics import median

from ...model.form import Basis, FormField
from ...model.papers import Scale
from ..layout.values import figure_to_kg
from .choice import Choice, backing, described
from .specimen import Token
from .stack import FEWEST_WITNESSES, Laid, Slot, Stack
from .verdict import Rule, Verdict

WEIGHTS = ("gross_kg", "tare_kg", "net_kg")
_ADDING_UP = 0.6  # share of the papers that show all three
_LORRY_TARE_KG = (5_000, 22_000)  # the usual one, from a two-axle lorry to a tipping trailer
_HEAVIEST_KG = 60_000
_ROUND_DIGITS = frozenset("03689")


@dataclass(frozen=True, slots=True)
class Triple:
    weighings: tuple[Slot, Slot]  # either may be the heavier: a lorry comes empty or full
    net: Slot

    @property
    def slots(self) -> tuple[Slot, Slot, Slot]:
        return (*self.weighings, self.net)

    def roles(self, laid: Laid) -> tuple[Slot, Slot, Slot]:
        """Brutto, Tara, Netto. Where a weighing is unread, as on most papers."""
        first, second = (kg(laid.picks.get(slot)) for slot in self.weighings)
        return (*self.weighings[:: -1 if first and second and first < second else 1], self.net)  # type: ignore[return-value]

    def masses(self, laid: Laid) -> tuple[int | None, ...]:
        return tuple(kg(laid.picks.get(slot)) for slot in self.roles(laid))


def kg(token: Token | None) -> int | None:
    return token and figure_to_kg(token.span.text, token.value)


def find_triple(stack: Stack) -> tuple[Triple, Choice] | None:
    triples = _adding_up(stack)
    if not triples:
        return None
    votes = {name: stack.votes(name, "figure") for name in WEIGHTS}

    def labelled(triple: Triple) -> int:
        pair = backing(votes["gross_kg"], triple.weighings) + backing(votes["tare_kg"], triple.weighings)
        return pair + backing(votes["net_kg"], (triple.net,))

    best = max(triples, key=lambda t: (_taught(stack, t), labelled(t), _like_a_lorry(stack, t), t.net.rect.y))
    rivals = [t for t in triples if not stack.most(sum(t.masses(p) == best.masses(p) for p in stack.papers))]
    sure = stack.votes("net_kg", "figure", sure=True)
    against = max((backing(sure, (t.net,)) for t in rivals if t.net is not best.net), default=0)
    plain = _like_a_lorry(stack, best) and not any(_like_a_lorry(stack, t) for t in rivals) and not against
    if _taught(stack, best):
        basis = Basis.TAUGHT
    elif stack.proves and (plain or (stack.most(backing(sure, (best.net,)), 1 / 3) and not stack.most(against, 0.2))):
        basis = Basis.SUMS
    elif any(teaching.value for name in ("net_kg", "quantity") for _, teaching in stack.taught(name)):
        return None  # the load stands elsewhere; two rows of steel and their total add up too
    elif stack.proves and any(_like_a_lorry(stack, t) or backing(votes["net_kg"], (t.net,)) for t in triples):
        basis = Basis.OPEN
    else:
        return None
    return best, Choice(basis, (best.net,), (), tuple(dict.fromkeys((t.net,) for t in (best, *rivals))))


def _adding_up(stack: Stack) -> list[Triple]:
    columns = {slot: [kg(laid.picks.get(slot)) for laid in stack.papers] for slot in stack.of("figure")}
    columns = {slot: masses for slot, masses in columns.items() if stack.most(sum(map(bool, masses)), 0.4)}
    least = min(FEWEST_WITNESSES, len(stack.papers))
    found = []
    for (first, second), net in product(combinations(columns, 2), columns):
        rows = [row for row in zip(columns[first], columns[second], columns[net], strict=True) if all(row)]
        good = [(a, b, c) for a, b, c in rows if a and b and abs(a - b) == c]
        if net not in (first, second) and len(set(good)) >= least and len(good) >= _ADDING_UP * len(rows):
            heavier_first = sum(a > b for a, b, _ in good) >= len(good) / 2
            found.append(Triple((first, second) if heavier_first else (second, first), net))
    return found


def _taught(stack: Stack, triple: Triple) -> int:
    count = 0
    for at, name in enumerate(WEIGHTS):
        for order, (laid, teaching) in enumerate(stack.taught(name)):
            if teaching.box:  # a shown place outweighs all typed values, and an earlier showing
                shown = triple.net in laid.slots_under(laid.paper.to_rect(teaching.box), "figure")
                count += 1000 * (order + 1) * shown
            elif at and teaching.value is not None:  # Brutto is the same for either way round
                count += teaching.value == triple.masses(laid)[at]
    return count


def _like_a_lorry(stack: Stack, triple: Triple) -> bool:
    """Lighter than its load, which is worked out, and so printed after the weighings."""
    rows = [(g, t, n) for g, t, n in map(triple.masses, stack.papers) if g and t and n]
    gross, tare, net = (median(column) for column in zip(*rows, strict=True))
    after = all(
        triple.net.rect.x > slot.rect.x if triple.net.rect.in_row(slot.rect) else triple.net.rect.y > slot.rect.y
        for slot in triple.weighings
    )
    return after and _LORRY_TARE_KG[0] <= tare <= min(net, _LORRY_TARE_KG[1]) and gross <= _HEAVIEST_KG


def weights_rule(stack: Stack, triple: Triple, choice: Choice) -> Rule:
    first, net = stack.papers[0], described(stack, "net_kg", choice)
    boxes = [first.paper.to_box(first.rect_of(slot)) for slot in triple.roles(first)]
    pair = [FormField(name, choice.basis, box) for name, box in zip(WEIGHTS[:2], boxes, strict=False)]
    if not choice.settled:
        return Rule(lambda _: None, (net,))
    return Rule(lambda verdict: _judge(verdict, triple), (*pair, net))


def _judge(verdict: Verdict, triple: Triple) -> None:
    laid = verdict.laid
    slots, masses = triple.roles(laid), triple.masses(laid)
    alone = tuple(verdict.value(name) for name in WEIGHTS)
    sure = all(map(verdict.is_sure, WEIGHTS))
    if sure and _add_up(alone) and all(mass in (None, own) for mass, own in zip(masses, alone, strict=True)):
        return
    found = masses if _add_up(masses) else alone if sure and _add_up(alone) else _read_again(verdict, slots)
    if not found and sure and alone == masses and not _may_be_misread(masses):
        return  # the paper's own sum is wrong
    for name, slot, mass, first, own in zip(WEIGHTS, slots, found or masses, masses, alone, strict=True):
        rect = None if mass == own else laid.rect_of(slot)
        if found and not (rect and mass == first and verdict.glance_at(slot).struck):
            verdict.settle(name, mass, rect)
        else:
            verdict.doubt(name, mass, rect)
    if found and (None in alone or not verdict.is_sure("quantity")):
        for name, value in (("scale", Scale.LORRY), ("quantity", None), ("unit", None)):
            verdict.settle(name, value)


def _add_up(masses: tuple[int | None, ...]) -> bool:
    gross, tare, net = masses
    return bool(gross and tare and gross - tare == net)


def _read_again(verdict: Verdict, slots: tuple[Slot, Slot, Slot]) -> tuple[int | None, ...] | None:
    """Any readings that add up prove each other."""
    if any(verdict.glance_at(slot).struck for slot in slots):
        return None
    options = [{kg(verdict.laid.picks.get(slot))}.union(*verdict.read_again(slot, kg)) for slot in slots]
    sums = [masses for masses in product(*options) if _add_up(masses)]
    return sums[0] if len(sums) == 1 else None


def _may_be_misread(masses: tuple[int | None, ...]) -> bool:
    """Needle print and a fax make one round digit of another, for both readers."""
    gross, tare, net = masses
    if not (gross and tare and net):
        return True
    fitting = ((gross, tare + net), (tare, gross - net), (net, gross - tare))
    return any(all(a == b or {a, b} <= _ROUND_DIGITS for a, b in zip_longest(str(x), str(y))) for x, y in fitting)
