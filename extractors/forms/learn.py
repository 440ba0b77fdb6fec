"""Learns one form from its papers, and judges each of them by it."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import mode

from ...model.form import FORGET, Form, Teaching
from ...model.reading import Hints, Reading
from .loads import load_rule
from .look import Looks
from .moments import date_rule, time_rule
from .overlay import lay_on
from .positions import position_rule
from .serials import number_rule
from .signing import signing_rule
from .sorting import MOST_WITNESSES
from .specimen import Specimen
from .stack import FEWEST_WITNESSES, Laid, Stack
from .tare_marks import tare_rule
from .terms import terms_rule
from .texts import text_rule
from .verdict import Rule, Verdict
from .weighings import find_triple, weights_rule

_KINDS = ("wiegeschein", "aufmassblatt")


Load = Callable[[str], Specimen]


@dataclass(frozen=True, slots=True)
class Learnt:
    form: Form
    judge: Callable[[str], Reading]


def learn_form(
    members: Sequence[str],
    load: Load,
    as_ticket: Load,
    looks: Callable[[str], Looks],
    teachings: Sequence[Teaching],
    hints: Hints,
) -> Learnt:
    """`members` come witnesses first, `teachings` oldest first."""
    forgotten = max((at for at, teaching in enumerate(teachings) if teaching.field == FORGET), default=-1)
    teachings = teachings[forgotten + 1 :]
    taught_on = tuple(dict.fromkeys(teaching.document for teaching in teachings))
    form = Form(members=tuple(members), taught_on=taught_on, forgotten=forgotten >= 0 and not teachings)
    unlearnt = Learnt(form, lambda id: load(id).reading)
    if form.forgotten or len(members) < (2 if teachings else FEWEST_WITNESSES):
        return unlearnt
    compared = [id for at, id in enumerate(members) if at < MOST_WITNESSES or id in taught_on]
    stack = _stack([load(id) for id in compared], teachings, hints)
    kind = _kind(stack) if stack and (stack.proves or teachings) else None
    if kind == "wiegeschein":
        if any(load(id).reading.paper.kind != kind for id in compared):
            stack = _stack([as_ticket(id) for id in compared], teachings, hints)
        load = as_ticket
    if not stack or kind not in _KINDS:
        return unlearnt
    rules = list(_rules(stack, kind, looks))
    names = [str(teaching.value) for _, teaching in stack.taught("supplier") if teaching.value][-1:]
    names = names or [name for laid in stack.papers if (name := laid.paper.value("supplier"))]
    fields = tuple(field for rule in rules for field in rule.fields)
    form = replace(form, kind=kind, witnesses=len(stack.papers), supplier=mode(names or [None]), fields=fields)
    return Learnt(form, lambda id: _judged(load(id), kind, stack, rules, looks(id)))


def _judged(paper: Specimen, kind: str, stack: Stack, rules: Sequence[Rule], looks: Looks) -> Reading:
    """A paper that does not fit stays as it was read alone."""
    laid = next((laid for laid in stack.papers if laid.paper.id == paper.id), None)
    if not laid and (overlay := lay_on(paper, stack.papers[0].paper)):
        laid = Laid(paper, overlay)
        laid.fill(stack.slots)
    if not laid or paper.reading.paper.kind != kind:
        return paper.reading
    verdict = Verdict(laid, looks)
    verdict.settle("kind", kind)
    for rule in rules:
        rule.judge(verdict)
    return verdict.reading


def _stack(papers: Sequence[Specimen], teachings: Sequence[Teaching], hints: Hints) -> Stack | None:
    laid = {paper.id: Laid(paper, overlay) for paper in papers if (overlay := lay_on(paper, papers[0]))}
    if papers[0].id not in laid:
        return None
    taught = [(laid[teaching.document], teaching) for teaching in teachings if teaching.document in laid]
    return Stack(list(_different(list(laid.values()))), taught, hints)


def _different(papers: Sequence[Laid]) -> Iterator[Laid]:
    """One scan that came in thirty times is one witness, and so are an Original and its Kopie."""
    seen = set()
    for laid in papers:
        value = laid.paper.value
        keys = {("words", laid.paper.text)}
        for names in (("gross_kg", "tare_kg", "net_kg"), ("number", "date", "time", "net_kg", "quantity")):
            if sum(value(name) is not None for name in names) >= 3:
                keys.add((names[0], repr([value(name) for name in names])))
        if seen.isdisjoint(keys):
            yield laid
        seen |= keys


def _kind(stack: Stack) -> str | None:
    """Masses that add up on paper after paper make a Wiegeschein, whatever its title."""
    if said := stack.taught("kind"):
        return str(said[-1][1].value)
    if stack.taught("net_kg") or stack.taught("quantity"):
        return "wiegeschein"
    sure = Counter(laid.paper.reading.paper.kind for laid in stack.papers if "kind" not in laid.paper.reading.unsure)
    kind, count = max(sure.items(), key=lambda item: (item[0] in _KINDS, item[1]), default=(None, 0))
    if kind in _KINDS and stack.most(count):
        return kind
    found = find_triple(stack)
    return "wiegeschein" if found and found[1].settled else None


def _rules(stack: Stack, kind: str, looks: Callable[[str], Looks]) -> Iterator[Rule]:
    yield number_rule(stack, kind)
    yield date_rule(stack)
    if kind != "wiegeschein":
        return
    if found := find_triple(stack):
        yield weights_rule(stack, *found)
        if found[1].settled:
            yield tare_rule(stack, found[0])
    else:
        yield load_rule(stack)
    yield terms_rule(stack)
    yield signing_rule(stack, looks)
    yield time_rule(stack, found[0].weighings if found else ())
    yield from (text_rule(stack, name) for name in ("supplier", "site", "material", "plate"))
    yield position_rule(stack.hints)
