"""Making findings, and giving them the contract's weights."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from ..model.fields import FIELD_NAMES
from ..model.finding import DEFAULT_WEIGHTS, FIXED_CODES, RULES, Code, Finding, Weight, hva
from ..model.german import format_date, format_decimal
from ..model.german import listing as listing
from .case import Case
from .decisions import is_lack
from .numbers import Number
from .terms import Terms

# The evidence of a finding that blocks whatever its code's weight, until it is accepted.
HOLD = "hold"

# Their own messages speak of the doubt.
_ABOUT_DOUBT = frozenset({Code.UNSURE_READING, Code.UNKNOWN_DOCUMENT, Code.UNSIGNED})


def found(
    code: Code,
    flagged: Case[Any] | Sequence[Case[Any]],
    message: str,
    *,
    paragraph: int | None = None,
    fields: tuple[str, ...] = (),
    related: Sequence[Case[Any]] = (),
    missing: tuple[tuple[str, str], ...] = (),
    printed_like: Number | None = None,
    evidence: str = "",
    weight: Weight | None = None,
) -> Finding:
    """With its code's default weight and usual paragraph of HVA B-StB 3.2, unless others are given."""
    ids = (flagged.id,) if isinstance(flagged, Case) else tuple(case.id for case in flagged)
    rule = hva(paragraph) if paragraph else RULES[code]
    blocking = (weight or DEFAULT_WEIGHTS[code]) is Weight.BLOCKS
    others = tuple([case.id for case in related]) if related else ()
    affixes = (printed_like.before, printed_like.after) if printed_like else ("", "")
    return Finding(code, ids, message, rule, blocking, missing, fields, others, evidence, affixes)


def with_doubt(finding: Finding, case: Case[Any]) -> Finding:
    """A finding that rests on a doubtful field says so first: the fault may be the reading's, not the paper's."""
    unsure = case.document.unsure
    doubtful = [name for name in finding.fields if name in unsure or name.partition(".")[0] in unsure]
    if not doubtful or finding.code in _ABOUT_DOUBT:
        return finding
    return replace(finding, message=f"Falls richtig gelesen (unsicher: {field_names(doubtful)}): {finding.message}")


def weighed(finding: Finding, terms: Terms) -> Finding | None:
    """None if it is switched off. One that blocks but flags no paper holds back the related ones."""
    weight = terms.weights[finding.code]
    if finding.code is Code.UNIT_MISMATCH:
        # The quantity is left out, and that must not happen unsaid.
        weight = Weight.NOTE if weight is Weight.OFF else weight
    elif finding.code in FIXED_CODES or is_lack(finding) or finding.evidence == HOLD:
        weight = Weight.BLOCKS
    if weight is Weight.OFF:
        return None
    if finding.blocking == (weight is Weight.BLOCKS):
        return finding
    if finding.blocking:
        return replace(finding, blocking=False)
    return replace(finding, blocking=True, documents=finding.documents or finding.related)


def kg(mass: int) -> str:
    return f"{format_decimal(mass)} kg"


def field_names(fields: Iterable[str]) -> str:
    return ", ".join(dict.fromkeys(FIELD_NAMES.get(name.rpartition(".")[2], name) for name in fields))


def label(case: Case[Any]) -> str:
    """`4711`, or where the paper has no number, its place."""
    return getattr(case.paper, "number", None) or f"ohne Nummer ({case.place})"


def when(case: Case[Any]) -> str:
    """`30.06.2025, 08:34 Uhr`."""
    day, time = case.paper.date, getattr(case.paper, "time", None)
    return (format_date(day) if day else "ohne Datum") + (f", {time.hour:02}:{time.minute:02} Uhr" if time else "")


def supplier_name(case: Case[Any]) -> str:
    return case.paper.supplier or "einem ungenannten Lieferwerk"
