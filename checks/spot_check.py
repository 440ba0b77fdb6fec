"""Which papers a draw picks, what the decisions on them show, and which others a fault sends back to review."""

import hashlib
import json
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from math import isqrt
from typing import Any

from ..model.decision import Decision, Verb
from ..model.document import Document
from ..model.fields import paper_to_fields
from ..model.finding import RULES, Code, Finding
from ..model.papers import Paper
from ..model.spot_check import Draw, Outcome, Pick, SpotCheck
from .decisions import by_document, decide
from .error_bound import most_faulty
from .findings import field_names

# Papers. Without a fault they bound those of any stack at 1.6 %.
_LARGEST_START = 200
# Each fault adds half the first size. Beyond three times that size, the recalled forms tell more than further picks.
_MOST_ENLARGEMENTS = 4
# What quantity, month, position or validity depends on. Draws store a digest of these, so they must not change.
_DECISIVE = (
    "kind", "number", "date", "site", "material", "oz", "gross_kg", "tare_kg", "net_kg", "quantity", "unit", "signed",
    "stored_tare", "cancelled", "direction", "disposal", "refers_to", "delivered_on", "replaced_by", "replaces",
    "invalid", "lines",
)  # fmt: skip
_OF_A_LINE = ("oz", "quantity", "unit", "from_m", "to_m", "replaced_by")
_NAMES = ("site", "material")


def sample_size(stack: int, faults: int = 0) -> int:
    """Twice the root of the stack: 20 of 100, 90 of 2,000."""
    first = min(isqrt(4 * stack - 1) + 1, _LARGEST_START) if stack else 0
    return min(stack, first + min(faults, _MOST_ENLARGEMENTS) * -(-first // 2))


def reading_digest(paper: Paper) -> str:
    return hashlib.sha256(json.dumps(_decisive(paper)).encode()).hexdigest()[:12]


def _decisive(paper: Paper) -> dict[str, Any]:
    """Case, spaces and punctuation of a name are no fault."""
    fields = paper_to_fields(paper)
    fields |= {name: "".join(filter(str.isalnum, fields.get(name) or "")).casefold() for name in _NAMES}
    fields["lines"] = [[line[name] for name in _OF_A_LINE] for line in fields.get("lines", ())]
    return {name: fields.get(name) for name in _DECISIVE}


def is_look(decision: Decision) -> bool:
    """Whoever decides many papers in one step has not seen their scans."""
    return decision.verb in (Verb.CORRECT, Verb.ACCEPT, Verb.REJECT) and decision.batch is None


@dataclass(frozen=True, slots=True)
class Sampling:
    checks: tuple[SpotCheck, ...]
    recalls: Mapping[str, Finding]  # by the id of the paper that goes back to review


def sampled(draws: Sequence[Draw], scans: Sequence[Document], decisions: Sequence[Decision]) -> Sampling:
    """`scans` are as read."""
    if not draws:
        return Sampling((), {})
    read, decided = {scan.id: scan for scan in scans}, by_document(decisions)
    checks = tuple(_spot_check(draw, read, decided) for draw in draws)
    recalls: dict[str, Finding] = {}
    for draw, check in zip(draws, checks, strict=True):
        recalls |= _recalls(draw, check, decided)
    return Sampling(checks, recalls)


def _spot_check(draw: Draw, read: Mapping[str, Document], decided: Mapping[str, tuple[Decision, ...]]) -> SpotCheck:
    def pick(id: str) -> Pick:
        if id not in read:  # leaving it out would hide the very pick that was found to be another site's
            return Pick(document=id, outcome=Outcome.FAULTY, rejected=True)
        return _pick(draw, read[id], decided.get(id, ()))

    order = draw.order
    first = sample_size(len(order))
    random = [pick(id) for id in order[:first]]
    forced = [replace(pick(id), forced=True) for id in _first_of_other_forms(draw, order, set(order[:first]))]
    while len(random) < (size := sample_size(len(order), _faults([*random, *forced]))):
        added = order[len(random) : size]
        random += map(pick, added)
        forced = [one for one in forced if one.document not in added]
    check = SpotCheck(
        number=draw.number, by=draw.by, at=draw.at, papers=tuple(draw.readings), forms=len(draw.forms),
        picks=(*random, *forced), most_faulty=0,
    )  # fmt: skip
    return replace(check, most_faulty=bound_of(check))


def bound_of(check: SpotCheck) -> int:
    """Only the random run counts, but the bound is never below what was found."""
    return max(most_faulty(check.size, len(check.random_run), _faults(check.random_run)), _faults(check.picks))


def _faults(picks: Iterable[Pick]) -> int:
    return sum(pick.outcome is Outcome.FAULTY for pick in picks)


def _first_of_other_forms(draw: Draw, order: Sequence[str], picked: Container[str]) -> list[str]:
    left_out = {id: at for at, form in enumerate(draw.forms) if not any(id in picked for id in form) for id in form}
    return list({left_out[id]: id for id in reversed(order) if id in left_out}.values())


def _pick(draw: Draw, source: Document, decisions: tuple[Decision, ...]) -> Pick:
    """A paper that its form has put right since the draw was faulty when drawn, and counts as such."""
    if not any(is_look(one) for one in decisions if one.number > draw.after_decision):
        return Pick(document=source.id, outcome=Outcome.OPEN)
    now = decide(source, decisions)
    rejected = bool(now.verdict and now.verdict.verb is Verb.REJECT and not now.verdict.beside)
    if rejected or reading_digest(now.document.paper) != draw.readings[source.id]:
        before, after = _decisive(source.paper), _decisive(now.document.paper)
        wrong = tuple(name for name in _DECISIVE if before[name] != after[name])
        wrong = ("kind",) if "kind" in wrong else wrong
        return Pick(document=source.id, outcome=Outcome.FAULTY, fields=wrong, rejected=rejected)
    corrected = any(one.verb is Verb.CORRECT and one.before != one.after for one in decisions)
    return Pick(document=source.id, outcome=Outcome.HARMLESS if corrected else Outcome.RIGHT)


def _recalls(draw: Draw, check: SpotCheck, decided: Mapping[str, tuple[Decision, ...]]) -> dict[str, Finding]:
    """Each further fault in a form recalls again what was accepted unseen after the one before."""
    recalls = {}
    for form in draw.forms:
        faults = [pick for pick in check.picks if (pick.fields or pick.rejected) and pick.document in form]
        if not faults:
            continue
        fields = tuple(dict.fromkeys(name for pick in faults for name in pick.fields))
        what = f"falsch gelesen ({field_names(fields)})" if fields else "abzulehnen"
        message = (
            f"In der Stichprobe Nr. {draw.number} war ein Beleg desselben Vordrucks {what}. "
            "Vergleichen Sie auch diesen mit dem Scan."
        )
        evidence = f"{draw.number} {len(faults)}"
        for id in form:
            if not any(map(is_look, decided.get(id, ()))):
                recalls[id] = Finding(
                    Code.SPOT_CHECK, (id,), message, RULES[Code.SPOT_CHECK], True, fields=fields, evidence=evidence
                )
    return recalls
