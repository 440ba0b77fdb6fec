"""A doubt that could move an amount, and what a person answered.

A stage raises one by calling `ask`, and goes on by the key that comes back:

    match ask(Question(topic="hidden_rows", subject=shape, file=…, text=…, choices=(leave, count))):
        case "count": …
        case "leave" | None: …  # None: it is open, and what is doubtful does not count

The project finds each choice's euros by running the stage again with that choice as the answer.
"""

import datetime as dt
import hashlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from .contract import Contract
from .entry import Entry
from .finding import RULES, Code, Finding
from .german import format_euro
from .index import IndexValue

OTHER_SITE = "other_site"  # the topic of questions that name another site


@dataclass(frozen=True, slots=True, kw_only=True)
class Choice:
    """One way to read the thing in doubt."""

    key: str  # English; answers store it, so it never changes
    text: str  # German, without a full stop: "Es zählt die Spalte „Menge geprüft“"
    remedy: str | None = None  # this reading cannot be answered: it needs the change to a file that this describes
    lasting: bool = True  # False: as an answer it holds only while the question's evidence stays the same
    due: Decimal | None = None  # the amount due under this reading
    saldo: Decimal | None = None  # and its mehr − minder


@dataclass(frozen=True, slots=True, kw_only=True)
class Answer:
    """Appended, never edited. The last one to a question holds."""

    number: int
    question: str  # its id
    choice: str | None  # None takes the answer back
    by: str
    at: dt.datetime
    reason: str | None = None
    asked: str = ""  # the question and the chosen reading, as they were shown
    chosen: str = ""
    evidence: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class Question:
    topic: str  # the kind of doubt, in English
    subject: str  # what an answer is remembered by: it holds wherever topic and subject are the same
    file: str
    place: str | None = None
    text: str  # German: what was seen, with its values
    choices: tuple[Choice, ...]  # the likeliest first
    evidence: str = ""  # tells this case from a later one of the same subject; see Choice.lasting
    answer: Answer | None = None

    @property
    def id(self) -> str:
        """Answers are stored under it, so what goes into it must never change."""
        return "F-" + hashlib.sha256(f"{self.topic}\x1f{self.subject}".encode(errors="replace")).hexdigest()[:8]

    @property
    def where(self) -> str:
        return f"{self.file}, {self.place}" if self.place else self.file

    def euros(self, choice: Choice) -> str:
        """Below the Bagatelle every reading has the same amount due; the Saldo then tells them apart."""
        if choice.due is None or choice.saldo is None:
            return ""
        alike = len({one.due for one in self.choices}) < len({one.saldo for one in self.choices})
        return f"fällig {format_euro(choice.due)}" + (f", Saldo {format_euro(choice.saldo)}" if alike else "")

    @property
    def message(self) -> str:
        readings = [one.text + (f" ({euros})" if (euros := self.euros(one)) else "") for one in self.choices]
        return f"{self.where}: {self.text} Entweder: {'. Oder: '.join(readings)}."

    def as_finding(self) -> Finding:
        return Finding(Code.OPEN_QUESTION, (), self.message, RULES[Code.OPEN_QUESTION], True, evidence=self.id)


Ask = Callable[[Question], str | None]


class Asker:
    """Answers from the record, and keeps what was asked."""

    def __init__(self, answers: Iterable[Answer] = (), supposing: Mapping[str, str] | None = None) -> None:
        """With `supposing`, keys by question id, nothing stays open: other questions take their likeliest choice."""
        self._answers: dict[str, list[Answer]] = {}
        for answer in answers:
            earlier = self._answers.get(answer.question, [])
            self._answers[answer.question] = [answer, *earlier] if answer.choice else []
        self._supposing = supposing
        self._asked: dict[str, Question] = {}

    def __call__(self, question: Question) -> str | None:
        id, choices = question.id, {choice.key: choice for choice in question.choices}
        answer = next((one for one in self._answers.get(id, ()) if _holds(one, choices, question.evidence)), None)
        self._keep(id, replace(question, answer=answer))
        if self._supposing is None:
            return answer.choice if answer else None
        supposed = self._supposing.get(id)
        return supposed if supposed in choices else answer.choice if answer else question.choices[0].key

    def _keep(self, id: str, question: Question) -> None:
        """Several files of one shape raise one question, which names them all. An open case goes first."""
        first = self._asked.setdefault(id, question)
        if first.answer and not question.answer:
            self._asked[id] = question
        elif first.answer == question.answer and first.where != question.where:
            also = f" Ebenso {question.where}."
            self._asked[id] = replace(first, text=first.text.replace(also, "") + also)

    @property
    def asked(self) -> tuple[Question, ...]:
        return tuple(self._asked.values())


def _holds(answer: Answer, choices: Mapping[str, Choice], evidence: str) -> bool:
    choice = choices.get(answer.choice or "")
    return choice is not None and (choice.lasting or answer.evidence == evidence)


@dataclass(frozen=True, slots=True, kw_only=True)
class Figures:
    """What a settlement is worked out from."""

    contract: Contract
    entries: Sequence[Entry]
    indices: Sequence[IndexValue]
    final: bool = False
