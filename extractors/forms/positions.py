"""A handwritten OZ that says no more than the printed goods do need not hold its ticket back."""

import re

from ...model.oz import OZ
from ...model.reading import Hints
from .verdict import Rule, Verdict

_AS_ZERO = "689"  # what a hand's 0 is read as, where it overshoots


def position_rule(hints: Hints) -> Rule:
    def judge(verdict: Verdict) -> None:
        read, meant = verdict.value("oz"), hints.ozs_of_goods.get(verdict.value("material"), ())
        if verdict.is_sure("oz") or read is None or len(meant) != 1 or not verdict.is_sure("material"):
            return
        if read == meant[0]:
            verdict.settle("oz", meant[0])
        elif [oz for oz in hints.ozs if _may_be(read, oz)] == [meant[0]]:
            verdict.settle("oz", None)  # no digit is changed: the goods decide, as on a ticket without an OZ

    return Rule(judge)


def _may_be(read: OZ, oz: OZ) -> bool:
    return bool(re.fullmatch(re.escape(oz.text).replace("0", f"[0{_AS_ZERO}]"), read.text))
