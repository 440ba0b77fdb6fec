"""Sorts papers into forms. The outcome depends on the papers alone, never on the order in which they came."""

import datetime as dt
from collections import Counter
from collections.abc import Callable, Mapping, Sequence

from rapidfuzz import fuzz

from ...model.reading import Reading
from ..layout.vocabulary import fold, is_firm
from .overlay import lay_on
from .specimen import Specimen

MOST_WITNESSES = 30  # more would cost time and prove no more
_FIRST_DAYS = 10
_NEARLY_AS_CLEAN = 10  # points of quality
_SAME_FORM = 0.42  # share of lines that meet; a fax has over 0.5 of its form's, a sparse other form up to 0.33
_WORTH_A_TRY = 0.2  # share of anchors that both papers have anywhere
_SAME_NAME = 80  # per cent


def sort_papers(
    ranked: Sequence[str], load: Callable[[str], Specimen], earlier: Mapping[str, str]
) -> dict[str, list[str]]:
    """Each paper, best scan first, joins the first form that it fits or begins a new one.

    `earlier` gives the form of each paper that was sorted before. It spares comparisons and changes no result.
    """
    forms: dict[str, list[str]] = {}
    leaders: dict[str, Specimen] = {}
    rank = {id: at for at, id in enumerate(ranked)}
    for id in ranked:
        paper, was = None, earlier.get(id)
        for first in forms:
            if first != was:
                if was in rank and earlier.get(first) == first and rank[first] < rank[was]:
                    continue  # it was tried against that one, and did not fit
                paper = paper or load(id)
                leaders[first] = leaders.get(first) or load(first)
                if not fits(paper, leaders[first]):
                    continue
            forms[first].append(id)
            break
        else:
            forms[id] = [id]
    return forms


def witnesses_first(members: Sequence[str], reading: Callable[[str], Reading]) -> list[str]:
    """Both parts stay best scan first. The witnesses are the best scans of each of the form's first days.

    New witnesses have all papers judged again. The cleanest of all days would never cease to change.
    """
    clean = reading(members[0]).quality - _NEARLY_AS_CLEAN
    days = {id: getattr(reading(id).paper, "date", None) for id in members if reading(id).quality >= clean}
    days = {id: day for id, day in days.items() if day}
    last = max(sorted({*days.values()})[:_FIRST_DAYS], default=dt.date.min)
    seen, turns = Counter[dt.date](), {members[0]: (dt.date.min, 0)}
    for id, day in days.items():
        seen[day] += 1
        turns.setdefault(id, (max(day, last), seen[day]))
    chosen = set(sorted(members, key=lambda id: turns.get(id, (dt.date.max, 0)))[:MOST_WITNESSES])
    return sorted(members, key=lambda id: id not in chosen)


def fits(paper: Specimen, form: Specimen) -> bool:
    common = len(paper.anchors.keys() & form.anchors.keys())
    if common**2 < _WORTH_A_TRY**2 * len(paper.anchors) * len(form.anchors) or _other_firm(paper, form):
        return False
    overlay = lay_on(paper, form)
    return bool(overlay and overlay.share >= _SAME_FORM)


def _other_firm(one: Specimen, other: Specimen) -> bool:
    """Two suppliers may use one software's layout. Each then lacks the other's name."""
    return all(
        is_firm(name := named.value("supplier") or "") and fuzz.partial_ratio(_stem(name), text) < _SAME_NAME
        for named, text in ((one, other.text), (other, one.text))
    )


def _stem(name: str) -> str:
    return fold(" ".join(word for word in name.split() if not is_firm(word)))
