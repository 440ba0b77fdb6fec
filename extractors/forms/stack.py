"""A form's papers laid on one another, and the slots at which they print something of one sort."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import reduce
from statistics import median, mode

import numpy as np

from ...model.form import Teaching
from ...model.reading import Hints
from ..image.geometry import Rect
from .overlay import Overlay
from .specimen import SORTS, Sort, Specimen, Token

FEWEST_WITNESSES = 3  # fewer papers prove nothing by themselves
_REACH = (2.5, 0.9)  # line heights across and down by which a value may miss its slot
_OTHER_LENGTH = 0.5  # of that reach, for each digit more or fewer
_MOST_SHIFT = 1.6  # of that reach
_PREPRINTED = 0.1  # of that reach, for a value that has not shifted with the others, as a numbering stamp's
_USUAL = 0.45  # share of the papers that fill a slot; stamps and notes wander, and fill none


@dataclass(eq=False, slots=True)
class Slot:
    sort: Sort
    rect: Rect  # on the form
    digits: int


@dataclass(eq=False)
class Laid:
    paper: Specimen
    overlay: Overlay
    picks: dict[Slot, Token] = field(default_factory=dict)
    shift: tuple[float, float] = (0, 0)

    def __post_init__(self) -> None:
        self.placed = {t: self.overlay.to_form(t.span.rect) for sort in SORTS for t in self.paper.tokens[sort]}

    def slots_under(self, rect: Rect | None, sort: Sort) -> list[Slot]:
        return [slot for slot, t in self.picks.items() if rect and t.sort == sort and rect.holds(t.span.rect)]

    def expected(self, rect: Rect) -> Rect:
        """Where this paper's printer has put what the form has at `rect`."""
        across, down = self.shift
        return self.overlay.to_paper(Rect(rect.left + across, rect.top + down, rect.right + across, rect.bottom + down))

    def rect_of(self, slot: Slot) -> Rect:
        """Where the value stands, or should."""
        return self.picks[slot].span.rect if slot in self.picks else self.expected(slot.rect)

    def fill(self, slots: Sequence[Slot]) -> None:
        """A needle printer shifts all its values against the preprinted form; the first round finds by how much."""
        if not slots or not self.placed:
            return
        tokens = list(self.placed)
        here = np.array([_measures(token.sort, self.placed[token], _digits(token)) for token in tokens])
        offsets = here[:, None] - np.array([_measures(slot.sort, slot.rect, slot.digits) for slot in slots])
        unshifted = _misses(offsets, (0, 0))
        rough = [offsets[pair][3:5] for pair in _nearest_pairs(unshifted, _MOST_SHIFT)]
        across, down = np.median(rough, axis=0).tolist() if rough else (0, 0)
        self.shift = across, down
        misses = np.minimum(_misses(offsets, self.shift), unshifted + _PREPRINTED)
        self.picks = {slots[slot]: tokens[token] for token, slot in _nearest_pairs(misses, 1)}


def _digits(token: Token) -> int:
    return sum(map(str.isdigit, token.span.text))


def _measures(sort: Sort, rect: Rect, digits: int) -> tuple[float, ...]:
    return SORTS.index(sort), rect.left, rect.right, rect.x, rect.y, digits if sort in ("serial", "figure") else 0


def _misses(offsets: np.ndarray, shift: tuple[float, float]) -> np.ndarray:
    """For each token and slot; under 1 is within reach. Values are set flush left, flush right or centred."""
    across = reduce(np.minimum, (np.abs(offsets[..., edge] - shift[0]) for edge in (1, 2, 3))) / _REACH[0]
    down, digits = (offsets[..., 4] - shift[1]) / _REACH[1], offsets[..., 5] * _OTHER_LENGTH
    misses = np.sqrt(across**2 + down**2 + digits**2)
    return np.where(offsets[..., 0] == 0, misses, np.inf)


def _nearest_pairs(misses: np.ndarray, most: float) -> list[tuple[int, int]]:
    """The nearest first, and each token and slot once."""
    near = np.argwhere(misses < most)
    tokens: dict[int, int] = {}
    taken = set()
    for token, slot in near[np.argsort(misses[misses < most], kind="stable")].tolist():
        if token not in tokens and slot not in taken:
            tokens[token] = slot
            taken.add(slot)
    return list(tokens.items())


class Stack:
    """`papers` are different weighings. `taught` may hold further ones, which prove nothing but what was said."""

    def __init__(self, papers: Sequence[Laid], taught: Sequence[tuple[Laid, Teaching]], hints: Hints) -> None:
        self.papers, self.hints = papers, hints
        self._taught = taught
        self.slots = _slots(papers)
        for laid in dict.fromkeys([*papers, *(laid for laid, _ in taught)]):
            laid.fill(self.slots)

    @property
    def proves(self) -> bool:
        return len(self.papers) >= FEWEST_WITNESSES

    def of(self, sort: Sort) -> list[Slot]:
        return [slot for slot in self.slots if slot.sort == sort]

    def taught(self, name: str) -> list[tuple[Laid, Teaching]]:
        """Oldest first."""
        return [(laid, teaching) for laid, teaching in self._taught if teaching.field == name]

    def column(self, slot: Slot) -> list[Token]:
        return [laid.picks[slot] for laid in self.papers if slot in laid.picks]

    def votes(self, name: str, sort: Sort, *, sure: bool = False) -> list[set[Slot]]:
        """Where each paper, read alone, has the field."""
        voters = (laid for laid in self.papers if not sure or laid.paper.is_sure(name))
        return [set(slots) for laid in voters if (slots := laid.slots_under(laid.paper.rect(name), sort))]

    def most(self, count: float, share: float = 0.5) -> bool:
        return count >= share * len(self.papers)


def _slots(papers: Sequence[Laid]) -> list[Slot]:
    """The first round opens a slot for whatever fits none. The second lets the usual ones take in their strays."""
    found: defaultdict[Slot, list[tuple[Token, Rect]]] = defaultdict(list)
    for laid in papers:
        laid.fill(list(found))
        slots = {token: slot for slot, token in laid.picks.items()}
        for token, rect in laid.placed.items():
            found[slots.get(token) or Slot(token.sort, rect, _digits(token))].append((token, rect))
    frequent = sorted(found.values(), key=len, reverse=True)
    slots = _apart([_middle(seen) for seen in frequent if len(seen) >= _USUAL / 2 * len(papers)])
    found.clear()
    for laid in papers:
        laid.fill(slots)
        for slot, token in laid.picks.items():
            found[slot].append((token, laid.placed[token]))
    usual = [_middle(seen) for seen in found.values() if len(seen) >= _USUAL * len(papers)]
    return sorted(usual, key=lambda slot: (round(slot.rect.y), slot.rect.x))


def _middle(seen: Sequence[tuple[Token, Rect]]) -> Slot:
    rect = Rect(*(median(edges) for edges in zip(*(rect for _, rect in seen), strict=True)))
    return Slot(seen[0][0].sort, rect, mode(_digits(token) for token, _ in seen))


def _apart(slots: Sequence[Slot]) -> list[Slot]:
    """Of two slots that lie on one another, the first."""
    kept: list[Slot] = []
    for slot in slots:
        if not any(other.sort == slot.sort and other.rect.holds(slot.rect) for other in kept):
            kept.append(slot)
    return kept
