"""Sorts papers into forms. The outcome depends on the papers alone, never on the order in which they came."""

from collections.abc import Callable, Mapping, Sequence

from rapidfuzz import fuzz

from ..layout.vocabulary import fold, is_firm
from .overlay import lay_on
from .specimen import Specimen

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
