"""What most papers of a form print is the supplier's small print, also where one scan has garbled it."""

from collections import Counter

from rapidfuzz import fuzz

from ...model.papers import Statement
from ..layout.vocabulary import fold
from ..tickets.storno import ONLY_A_SENTENCE
from .stack import Stack
from .verdict import Rule, Verdict

_FEWEST_PAPERS = 6  # a supplier's only three tickets may well be cancelled in the same words
_NEARLY_ALL = 0.8  # share of the papers
_SAME_SENTENCE = 85  # per cent


def terms_rule(stack: Stack) -> Rule:
    counts = Counter(statement for laid in stack.papers for statement in laid.paper.value("statements") or ())
    printed = {statement for statement, count in counts.items() if stack.proves and stack.most(count)}

    def is_on_all(sentence: str) -> bool:
        sharing = (fuzz.partial_ratio(fold(sentence), laid.paper.text) >= _SAME_SENTENCE for laid in stack.papers)
        return len(stack.papers) >= _FEWEST_PAPERS and stack.most(sum(sharing), _NEARLY_ALL)

    def judge(verdict: Verdict) -> None:
        paper, own = verdict.laid.paper, verdict.value("statements")
        if own is not None and not printed.issubset(own):
            verdict.settle("statements", tuple(one for one in Statement if one in printed or one in own))
        mark = paper.rect(ONLY_A_SENTENCE)
        if mark and is_on_all(" ".join(line.text for line in paper.lines if mark.holds(line.rect))):
            verdict.settle("cancelled", False)
            verdict.settle("refers_to", None)

    return Rule(judge)
