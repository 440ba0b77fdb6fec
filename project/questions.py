"""A project's questions: which are open, what each reading would pay, and recording an answer."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from ..model.errors import Conflict, Fault, InputError
from ..model.german import counted
from ..model.question import Answer, Ask, Asker, Choice, Figures, Question
from ..model.settlement import Settlement
from ..settlement.sense.questions import ask_about_slips
from .state import State
from .store.ledger import now

# Held against what is about to be settled. Each leaves out what an open question puts in doubt.
COMMON_SENSE: tuple[Callable[[Figures, Ask], Figures], ...] = (ask_about_slips,)

# Each reading is a settlement of its own. This many entries in all take a few seconds;
# the questions beyond get their euros once earlier ones are answered.
_ENTRIES_PRICED = 400_000
_LEAST_EFFORT = 2_000  # what a settlement costs however small it is, in entries
_NOTED = 5


def vetted(figures: Figures, ask: Ask) -> Figures:
    for check in COMMON_SENSE:
        figures = check(figures, ask)
    return figures


def priced(
    questions: Sequence[Question], state: State, figures: Figures, settle: Callable[[Figures], Settlement]
) -> Iterator[Question]:
    """The open ones get their euros. Meanwhile the other open ones are taken in their likeliest reading."""
    about_quantities = {question.id for question in state.questions}
    some_open = any(not question.answer for question in state.questions)

    def with_euros(question: Question, choice: Choice) -> Choice:
        ask = Asker(state.answers, {question.id: choice.key})
        try:
            entries = state.entries_under(ask) if some_open or question.id in about_quantities else figures.entries
            settlement = settle(vetted(replace(figures, entries=entries), ask))
        except InputError:
            return choice
        return replace(choice, due=settlement.due, saldo=settlement.mehr - settlement.minder)

    budget = _ENTRIES_PRICED
    for question in questions:
        if not question.answer and budget > 0:
            budget -= len(question.choices) * max(len(figures.entries), _LEAST_EFFORT)
            question = replace(question, choices=tuple(with_euros(question, one) for one in question.choices))
        yield question


def open_notices(questions: Sequence[Question]) -> list[str]:
    if not questions:
        return []
    summary = (
        f"{counted(len(questions), 'Frage ist', 'Fragen sind')} offen. Was fraglich ist, zählt noch nicht, "
        "und es lässt sich keine Rechnung stellen. Antworten Sie mit „gleitwerk questions“."
    )
    return [summary, *(f"{question.where}: {question.text}" for question in questions[:_NOTED])]


def refusal(what: str, questions: Sequence[Question]) -> InputError:
    still_open = [question for question in questions if not question.answer]
    message = f"{what}, solange {counted(len(still_open), 'Frage offen ist', 'Fragen offen sind')}."
    advice = "Die Antworten zur Wahl zeigt „gleitwerk questions“."
    return InputError([Fault(f"{message} {advice}"), *(Fault(question.message) for question in still_open)])


def find_question(questions: Sequence[Question], id: str) -> Question:
    if question := next((one for one in questions if one.id.casefold() == id.casefold()), None):
        return question
    raise InputError(f"Eine Frage „{id}“ gibt es nicht oder nicht mehr. Die Kennungen zeigt „gleitwerk questions“.")


def draft_answer(question: Question, key: str, by: str, reason: str | None, evidence: str | None) -> Answer:
    by, reason = " ".join(by.split()), " ".join((reason or "").split())
    choice = next((one for one in question.choices if one.key.casefold() == key.casefold()), None)
    if choice is None:
        keys = ", ".join(one.key for one in question.choices if not one.remedy)
        raise InputError(f"Die Antwort „{key}“ gibt es zu dieser Frage nicht. Möglich: {keys}.")
    if choice.remedy:
        raise InputError(Fault(f"Dafür genügt keine Antwort. {choice.remedy}", question.file, question.place))
    if not by or not reason:
        raise InputError("Name oder Begründung fehlt. Eine Antwort wird mit beiden festgehalten.")
    if question.answer:
        raise Conflict(
            f"{question.answer.by} hat diese Frage schon beantwortet: {question.answer.chosen}. "
            "Nehmen Sie die Antwort erst zurück, wenn eine andere gelten soll."
        )
    if evidence not in (None, question.evidence):
        raise Conflict("Die Frage hat sich inzwischen geändert. Nichts wurde gespeichert; sehen Sie sie neu an.")
    euros = question.euros(choice)
    return Answer(
        number=0, question=question.id, choice=choice.key, by=by, at=now(), reason=reason, asked=question.message,
        chosen=choice.text + (f" ({euros})" if euros else ""), evidence=question.evidence,
    )  # fmt: skip


def draft_withdrawal(question: Question, by: str, reason: str | None) -> Answer:
    by, reason = " ".join(by.split()), " ".join((reason or "").split()) or None
    if not by:
        raise InputError("Der Name fehlt. Jede Entscheidung wird mit Namen festgehalten.")
    if not question.answer:
        raise InputError("Diese Frage ist offen; es gibt keine Antwort, die sich zurücknehmen ließe.")
    return Answer(number=0, question=question.id, choice=None, by=by, at=now(), reason=reason)
