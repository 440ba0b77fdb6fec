"""The Mengenbilanz and the questions, as far as they are the client's business."""

from collections.abc import Iterable
from dataclasses import replace

from ...model.month import Month
from ...model.question import OTHER_SITE, Question
from ...model.source import BalanceRow
from ..state import State

_UNNAMED = "Die Zeilen nennen eine Baustelle, die im Vertrag nicht so heißt."


def balance_until(state: State, until: Month | None) -> tuple[BalanceRow, ...]:
    """Of the positions under the clause."""
    listed = {position.oz for position in state.contract.listed}
    return tuple(row for row in state.assessment.balance() if row.oz in listed and until and row.month <= until)


def without_other_sites(questions: Iterable[Question]) -> tuple[Question, ...]:
    """Their names are the contractor's business."""
    return tuple(_unnamed(one) if one.topic == OTHER_SITE else one for one in questions)


def _unnamed(question: Question) -> Question:
    answer = question.answer and replace(question.answer, asked=f"{question.where}: {_UNNAMED}")
    return replace(question, subject="", text=_UNNAMED, answer=answer)
