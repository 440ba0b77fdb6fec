"""A document's decisions in words."""

from dataclasses import dataclass

from ...model.decision import Decision, Verb, in_force
from ...model.fields import FIELD_NAMES
from ...project.state import State
from ...report.pdf.values import in_words


@dataclass(frozen=True, slots=True)
class Step:
    decision: Decision
    changes: list[str]
    stands: bool


def steps(state: State, document: str) -> list[Step]:
    """Newest first."""
    decisions = [decision for decision in state.decisions if decision.document == document]
    standing = {decision.number for decision in in_force(decisions)}
    return [Step(one, _changes(one), one.number in standing) for one in reversed(decisions)]


def recent_reasons(state: State) -> dict[Verb, list[str]]:
    recent = state.decisions[:-500:-1]
    return {
        verb: list(dict.fromkeys(one.reason for one in recent if one.verb is verb and one.reason))[:12]
        for verb in (Verb.ACCEPT, Verb.REJECT, Verb.CLARIFY)
    }


def _changes(decision: Decision) -> list[str]:
    if decision.verb not in (Verb.CORRECT, Verb.ANNOTATE):
        return []
    lines = []
    for name, value in decision.after.items():
        before, after = in_words(name, decision.before.get(name)), in_words(name, value)
        lines.append(
            f"{FIELD_NAMES.get(name, name)}: {f'{after} bestätigt' if before == after else f'{before} → {after}'}"
        )
    return lines
