"""Rows that stand in two sources: a copy, a newer export, our own export coming back, a Beleg that names a ticket."""

from collections import Counter, defaultdict, deque
from collections.abc import Hashable, Iterator, Sequence
from enum import Enum, auto

from ...model.german import counted
from ...model.papers import Wiegeschein
from ...model.source import TICKET, Typed
from ..numbers import parse_number
from .overlap import PAPERS, Item, Overlap, paper_items, resolve
from .tally import Tally, grouped, is_telling

_RARE_DIGITS = 5  # a figure such as 412,36 is the same one on whatever day it is booked
_MANY_LOADS = 10  # from so many on the same days, some weigh the same by chance
_CHANCE_SHARE = 4  # but fewer than one in this many
_CITED_DAYS = 92  # further apart, a cited number is of another series or year


class _Sign(Enum):
    PROOF = auto()  # the same numbered Beleg, with the same day or quantity; or a ticket that it names
    EQUAL = auto()  # day and quantity; or the day, in two versions of one file
    WEAK = auto()  # the same under other Belege, or a rare figure on another day


def leave_same_rows(tally: Tally) -> None:
    """Each source is held against the papers and the fuller sources, so three copies raise two questions."""
    sources = grouped(tally.rows, lambda row: row.source)
    index = _Index(tally)
    if len(sources) < 2 and not tally.proven:
        return
    for name in sorted(sources, key=lambda name: _fullness(name, sources[name]), reverse=True):
        matches = index.matches(sources[name])
        for rival, pairs in grouped(matches, lambda match: match[1].source).items():
            rows = [row for row in sources[name] if row in tally.counted]
            if overlap := _overlap(
                tally, rows, index.standing(rival), [one for one in pairs if one[0] in tally.counted]
            ):
                resolve(tally, "same_rows", overlap)
        for row in sources[name]:
            if row in tally.counted:
                index.add(Item(tally.counted[row], row))


def _fullness(name: str, rows: Sequence[Typed]) -> tuple[object, ...]:
    return max(row.entry.date for row in rows), len(rows), sum(bool(row.proof) for row in rows), -len(name), name


def _keys(item: Item, tally: Tally) -> Iterator[tuple[_Sign, Hashable]]:
    entry, proof = item.entry, item.row and item.row.proof
    if proof:
        yield _Sign.PROOF, (entry.oz, proof, entry.amount)
    for day in {entry.date, entry.installed_on or entry.date}:
        yield _Sign.EQUAL, (entry.oz, day, entry.amount)
    if proof:
        yield _Sign.PROOF, (entry.oz, proof, entry.date, entry.amount > 0)
    if item.row and (source := tally.sources[item.source]).family:
        yield _Sign.EQUAL, (entry.oz, entry.date, source.family, source.title)
    if is_telling(entry.amount, _RARE_DIGITS):
        yield _Sign.WEAK, (entry.oz, entry.amount)


class _Index:
    def __init__(self, tally: Tally) -> None:
        self._tally = tally
        self._items: defaultdict[Hashable, list[Item]] = defaultdict(list)
        self._by_source: defaultdict[str, list[Item]] = defaultdict(list)
        cited = {one.number for row in tally.rows for one in row.cites if one.kind == TICKET}
        for item in paper_items(tally):
            self.add(item)
            paper = tally.papers[item.entry.document].document.paper
            if cited and isinstance(paper, Wiegeschein) and paper.number and item.entry.amount > 0:
                self._items[item.entry.oz, TICKET, str(parse_number(paper.number, item.entry.date.year).serial)].append(
                    item
                )

    def add(self, item: Item) -> None:
        self._by_source[item.source].append(item)
        for _, key in _keys(item, self._tally):
            self._items[key].append(item)

    def standing(self, source: str) -> list[Item]:
        return [item for item in self._by_source[source] if self._counts(item)]

    def _counts(self, item: Item) -> bool:
        return not item.row or item.row in self._tally.counted

    def matches(self, rows: Sequence[Typed]) -> Iterator[tuple[Typed, Item, _Sign]]:
        """An item is the twin of one row only."""
        taken, queues = set[Item](), dict[Hashable, deque[Item]]()
        for row in rows:
            entry = self._tally.counted[row]
            if tickets := list(self._cited_tickets(row)):
                taken.update(tickets)
                yield from ((row, ticket, _Sign.PROOF) for ticket in tickets)
                continue
            for sign, key in _keys(Item(entry, row), self._tally):
                if key in self._items and key not in queues:
                    queues[key] = deque(self._items[key])
                queue = queues.get(key)
                while queue and (queue[0] in taken or not self._counts(queue[0])):
                    queue.popleft()
                if queue:
                    taken.add(twin := queue.popleft())
                    other = twin.row and twin.row.proof
                    differ = row.proof and other and row.proof.number != other.number
                    yield row, twin, _Sign.WEAK if differ else sign
                    break

    def _cited_tickets(self, row: Typed) -> Iterator[Item]:
        for one in row.cites if row.entry.amount > 0 else ():
            tickets = self._items.get((row.entry.oz, one.kind, one.number), ())
            yield from (item for item in tickets if abs((item.entry.date - row.entry.date).days) <= _CITED_DAYS)


def _overlap(
    tally: Tally, rows: Sequence[Typed], rivals: Sequence[Item], matches: Sequence[tuple[Typed, Item, _Sign]]
) -> Overlap | None:
    if not matches or not rivals:
        return None
    days = {row.entry.date for row in rows} & {item.entry.date for item in rivals}
    both = min(sum(row.entry.date in days for row in rows), sum(item.entry.date in days for item in rivals))
    signs = Counter(sign for _, _, sign in matches)
    by_chance = both >= _MANY_LOADS and _CHANCE_SHARE * len(matches) < both
    telling = sum(is_telling(row.entry.amount) for row, _, _ in matches)
    smaller = min(len(rows), len(rivals))
    alike = (telling > 1 and 2 * len(matches) >= (both or smaller)) or len(matches) >= smaller > 2
    if by_chance or not (alike or signs[_Sign.PROOF] or signs[_Sign.EQUAL]):
        matches = [match for match in matches if match[2] is _Sign.PROOF]
    elif not alike:
        matches = [match for match in matches if match[2] is not _Sign.WEAK]
    if not matches:
        return None
    own, theirs = dict.fromkeys(row for row, _, _ in matches), dict.fromkeys(item for _, item, _ in matches)
    entry = next(iter(own)).entry
    beleg = f", Beleg „{entry.beleg}“" if entry.beleg else ""
    many = counted(len(own), "Menge steht", "Mengen stehen")
    seen = f"{many} ({'etwa ' * (len(own) > 1)}{tally.told(entry)}{beleg}) anscheinend auch"
    if rivals[0].source != PAPERS:
        _add_changed_rows(own, theirs, rows, rivals)
    return Overlap([row for row in rows if row in own], list(theirs), seen)


def _add_changed_rows(
    own: dict[Typed, None], theirs: dict[Item, None], rows: Sequence[Typed], rivals: Sequence[Item]
) -> None:
    """Of two versions of one table, the days that both cover count as one of them has it: a row may be corrected."""
    first = max(min(row.entry.date for row in rows), min(item.entry.date for item in rivals))
    last = min(max(row.entry.date for row in rows), max(item.entry.date for item in rivals))
    positions = {row.entry.oz for row in rows} & {item.entry.oz for item in rivals}
    ours = [row for row in rows if first <= row.entry.date <= last and row.entry.oz in positions]
    others = [item for item in rivals if first <= item.entry.date <= last and item.entry.oz in positions]
    if 2 * len(own) >= max(len(ours), len(others)):
        own |= dict.fromkeys(ours)
        theirs |= dict.fromkeys(others)
