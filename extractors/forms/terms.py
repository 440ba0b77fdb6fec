"""A sentence that nearly all papers of a form print is the supplier's terms, and cancels none of them."""

from rapidfuzz import fuzz

from ..layout.vocabulary import fold
from ..tickets.storno import may_be_terms
from .stack import Stack
from .verdict import Rule, Verdict

_FEWEST_PAPERS = 6  # a supplier's only three tickets may well be cancelled in the same words
_NEARLY_ALL = 0.8  # share of the papers
_SAME_SENTENCE = 85  # per cent


def terms_rule(stack: Stack) -> Rule:
    def judge(verdict: Verdict) -> None:
        paper = verdict.laid.paper
        mark = paper.rect("cancelled")
        text = " ".join(line.text for line in paper.lines if mark and mark.holds(line.rect))
        if not (verdict.value("cancelled") and may_be_terms(text) and len(stack.papers) >= _FEWEST_PAPERS):
            return
        sharing = (fuzz.partial_ratio(fold(text), laid.paper.text) >= _SAME_SENTENCE for laid in stack.papers)
        if stack.most(sum(sharing), _NEARLY_ALL):
            verdict.settle("cancelled", False)
            verdict.settle("refers_to", None)

    return Rule(judge)
