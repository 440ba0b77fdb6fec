"""`Project`: the one way into a project folder, for commands, flows, web pages and users' own programs."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from decimal import Decimal
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Self

from ..checks.gaps import KnownGap
from ..model.contract import Contract
from ..model.decision import Decision, Lesson, Topic, Verb
from ..model.document import Checked, Document, Origin
from ..model.errors import Conflict, Fault, InputError
from ..model.finding import Finding
from ..model.form import Form
from ..model.gap import Explanation
from ..model.index import IndexValue
from ..model.month import Month
from ..model.question import Answer, Asker, Figures, Question
from ..model.reading import Box, Hints, PageReading, Place
from ..model.settlement import Issued, Payment, Settlement
from ..model.spot_check import SpotCheck, Unseen
from ..settlement.sense.notes import oddities
from ..settlement.settle import settle
from . import deciding, gaps, learning, questions, spot_checks, views
from .forms import Behind, Learner, Progress, untold
from .omissions import unread_notice
from .packages.payments import payment_notes, record_payment
from .packages.strays import strays_notice
from .state import State, StateKeeper
from .store.archive import Archive
from .store.folder import Folder, create_project, is_package
from .store.form_store import FormStore
from .store.inbox import inbox_files
from .store.inputs import Inputs
from .store.ledger import Ledger, now
from .store.locks import locked
from .store.scans import page_id

if TYPE_CHECKING:
    from pandas import DataFrame

_AFTER_FINAL = "Die Schlussrechnung ist gestellt. Es gelten ihre Regeln; der Betrag ist die Änderung seither."


class Project:
    """Every call sees the folder as it is now. Safe to share between threads.

    Refused input raises `InputError`, whose text is the German message that the commands print.
    """

    def __init__(self, path: str | PathLike[str]) -> None:
        self.folder = Folder(Path(path).resolve())
        if not self.folder.contract.is_file():
            message = "Hier liegt keine vertrag.toml. Prüfen Sie den Pfad; ein neues Projekt legt „gleitwerk init“ an."
            raise InputError(Fault(message, str(path)))
        if is_package(self.folder.root) and not self.folder.ledger.exists():
            message = "Das ist ein Paket und kein Projekt. Es lässt sich mit „gleitwerk serve“ öffnen und prüfen."
            raise InputError(Fault(message, str(path)))
        self.archive = Archive(self.folder.archive)
        self.ledger = Ledger(self.folder.ledger)
        self.behind: Behind | None = None  # without it, a decision returns once its form has learnt
        self._inputs = Inputs(self.folder)
        self._keeper = StateKeeper(self._inputs, self.ledger)

    @classmethod
    def create(cls, path: str | PathLike[str], lv: Sequence[Path] = ()) -> Self:
        """A new project folder with a commented `vertrag.toml` to fill in."""
        return cls(create_project(Path(path), lv).root)

    # Looking

    def contract(self) -> Contract:
        with self._keeper.lock:
            return self._inputs.contract()

    def indices(self) -> Sequence[IndexValue]:
        with self._keeper.lock:
            return self._inputs.indices()

    def state(self) -> State:
        """Contract, checked documents, accepted quantities, decisions and packages, all of one moment."""
        return self._keeper.current()

    def state_to_correct(self, id: str) -> State:
        """Current for this document's reading and history; it may lack pages of other files that just came."""
        return self._keeper.current(only_for=id)

    def documents(self) -> list[Checked]:
        return list(self.state().assessment.documents.values())

    def document(self, id: str) -> Checked:
        return deciding.find_document(self.state(), id)

    def findings(self) -> list[Finding]:
        """The open ones, blocking first."""
        state = self.state()
        asked = [question.as_finding() for question in self.questions(state=state) if not question.answer]
        found = [*asked, *state.assessment.findings, *self.settle(state=state).findings]
        return sorted(found, key=lambda finding: not finding.blocking)

    def history(self, id: str) -> list[Decision]:
        return deciding.history(self.state(), id)

    def issued(self) -> Sequence[Issued]:
        return self.state().issued

    def settle(
        self, until: Month | str | None = None, final: bool = False, *, state: State | None = None
    ) -> Settlement:
        """Cumulative up to a month, less what issued packages have billed. Writes nothing.

        Once the final package stands, its rules hold: an interim Bagatelle would show a difference that nobody owes.
        """
        state, until = state or self.state(), _month(until)
        closed = state.closed and not (until and state.billed_until and until < state.billed_until)
        unread = unread_notice(len(inbox_files(self.folder.inbox)), self.ledger.unread_count())
        if final and unread:
            raise InputError(f"Die Schlussrechnung ist noch nicht möglich. {unread} Starten Sie „gleitwerk run“.")
        figures, asked = self._vetted(state, final or closed)
        still_open = [question for question in asked if not question.answer]
        if final and still_open:
            raise questions.refusal("Die Schlussrechnung ist nicht möglich", self.questions(final, state=state))
        settlement = _settled(state, figures, until, provisional=not final)
        after_final = _AFTER_FINAL if closed and not final else None
        notices = filter(
            None,
            [
                *questions.open_notices(still_open),
                unread,
                after_final,
                strays_notice(self.folder.packages, state.issued),
            ],
        )
        notes = (*notices, *state.notices, *settlement.notes, *payment_notes(state, final=final and not closed))
        odd = oddities(self._figures(state, figures.final), figures, settlement, until)
        return replace(settlement, notes=notes, findings=(*settlement.findings, *odd), open_questions=len(still_open))

    def questions(self, final: bool = False, *, state: State | None = None) -> list[Question]:
        """The open ones with each reading's euros, and the answered ones that still apply."""
        state = state or self.state()
        figures = self._figures(state, final or state.closed)
        asked = self._vetted(state, figures.final)[1]
        return list(questions.priced(asked, state, figures, lambda supposed: _settled(state, supposed)))

    def _figures(self, state: State, final: bool) -> Figures:
        return Figures(contract=state.contract, entries=state.assessment.entries, indices=self.indices(), final=final)

    def _vetted(self, state: State, final: bool) -> tuple[Figures, list[Question]]:
        ask = Asker(state.answers)
        return questions.vetted(self._figures(state, final), ask), [*state.questions, *ask.asked]

    def documents_frame(self) -> "DataFrame":
        """A row for each document, with the keys of `documents --json` as columns."""
        return views.documents_to_frame(self.documents())

    def lines_frame(self, until: Month | str | None = None, final: bool = False) -> "DataFrame":
        """A row for each Stoff, OZ and month."""
        return views.lines_to_frame(self.settle(until, final))

    # Deciding and teaching

    def decide(
        self,
        id: str,
        verb: Verb | str,
        *,
        by: str,
        reason: str | None = None,
        fields: Mapping[str, object] | None = None,
        seen: int | None = None,
    ) -> Decision:
        """Appends a decision. `seen` is the length of the history that the reviewer looked at:
        if somebody decided since, `Conflict` is raised and nothing is written."""
        return self._decide({id: seen}, Verb(verb), by, reason, fields or {})[0]

    def decide_all(
        self,
        ids: Sequence[str],
        verb: Verb | str,
        *,
        by: str,
        reason: str | None = None,
        seen: Mapping[str, int] | None = None,
    ) -> list[Decision]:
        """One decision for each of several like cases: all of them, or none."""
        return self._decide({id: (seen or {}).get(id) for id in ids}, Verb(verb), by, reason, {})

    def _decide(
        self, seen: Mapping[str, int | None], verb: Verb, by: str, reason: str | None, fields: Mapping[str, object]
    ) -> list[Decision]:
        # A verdict rests on the findings, which any new page can change; a correction only on the reading.
        only_for = next(iter(seen)) if len(seen) == 1 and verb in (Verb.CORRECT, Verb.ANNOTATE) else None
        with self._writing(only_for) as state:
            deciding.refuse_if_overtaken(state, seen)
            drafts = [deciding.draft_decision(state, id, verb, by, reason, fields) for id in seen]
            decisions = [self.ledger.add_decision(draft) for draft in deciding.as_one_step(state, drafts)]
        if any(state.assessment.documents[id].document.origin is Origin.LIST for id in seen):
            self._keeper.current()  # notes what the rows say, before the next export replaces them
        if verb is Verb.UNDO and len(seen) > 1:
            self._learner().follow_all(set(seen))
        else:
            learner = self._learner()
            for decision in decisions:
                learner.follow(decision, state.assessment.documents)
        return decisions

    def undo_batch(self, batch: int, *, by: str) -> list[Decision]:
        """Takes back what is left of one `decide_all`. Its decisions carry the number as `batch`."""
        with self._writing() as state:
            drafts = deciding.as_one_step(state, deciding.draft_batch_undo(state, batch, by))
            decisions = [self.ledger.add_decision(draft) for draft in drafts]
        self._learner().follow_all({decision.document for decision in decisions})
        return decisions

    def unseen(self) -> Unseen:
        """How many scans count that nobody has looked at, and the spot checks."""
        return spot_checks.unseen(self.state())

    def draw_spot_check(self, *, by: str) -> SpotCheck:
        """From the unseen scans that no earlier one covers. Each pick is then confirmed, corrected or rejected."""
        with self._writing() as state:
            self.ledger.add_draw(draw := spot_checks.draft_draw(state, self.forms(), by))
        return self.state().spot_checks[draw.number - 1]

    def gaps(self) -> list[KnownGap]:
        return gaps.gaps_of(self.state())

    def explain_gaps(self, ids: Sequence[str], *, by: str, reason: str) -> Explanation:
        with self._writing() as state:
            self.ledger.add_explanation(explanation := gaps.draft_explanation(state, ids, by, reason))
        return explanation

    def withdraw_explanation(self, number: int, *, by: str) -> None:
        with self._writing() as state:
            self.ledger.add_explanation(gaps.draft_withdrawal(state, number, by))

    @contextmanager
    def _writing(self, only_for: str | None = None) -> Iterator[State]:
        self._keeper.current(only_for)  # the slow part of catching up happens before other writers are locked out
        with self._keeper.lock, self.ledger.database.transaction():
            yield self._keeper.current(only_for)

    def answer(self, id: str, choice: str, *, by: str, reason: str | None, evidence: str | None = None) -> Answer:
        """`choice` is a key of the question's choices. With the `evidence` of the question as it was shown,
        `Conflict` is raised if it has changed since."""
        return self._record(id, lambda question: questions.draft_answer(question, choice, by, reason, evidence))

    def take_back(self, id: str, *, by: str, reason: str | None = None) -> Answer:
        """Opens an answered question again."""
        return self._record(id, lambda question: questions.draft_withdrawal(question, by, reason))

    def _record(self, id: str, draft: Callable[[Question], Answer]) -> Answer:
        state = self.state()
        asked = self.questions(state=state)
        if all(question.id.casefold() != id.casefold() for question in asked):
            asked = self.questions(final=True, state=state)
        answer = draft(questions.find_question(asked, id))
        with self.ledger.database.transaction():
            if any(other.question == answer.question for other in self.ledger.answers()[len(state.answers) :]):
                raise Conflict("Jemand hat diese Frage soeben bearbeitet. Sehen Sie sich den neuen Stand an.")
            return self.ledger.add_answer(answer)

    def lessons(self) -> Sequence[Lesson]:
        return self.ledger.lessons()

    def teach(
        self,
        topic: Topic | str,
        text: str,
        meaning: str | None = None,
        *,
        by: str,
        place: Place | None = None,
        box: Box | None = None,
    ) -> Lesson:
        """Says what a name means (see `Topic`), where a form has a field, or that it is to be forgotten.

        For a `place`, the next intake reads the waiting tickets of the supplier `text` again.
        """
        state = self.state()
        lesson = Lesson(number=0, topic=Topic(topic), text=text, meaning=meaning, place=place, box=box, by=by, at=now())
        if lesson.topic is Topic.FORM:
            deciding.find_document(state, text)
            lesson = replace(lesson, after_decision=len(state.decisions))
        learning.check_lesson(state.contract, lesson)
        with self.ledger.database.transaction():
            for old in learning.outdated_by(lesson, self.lessons()):
                self.ledger.forget_lesson(old.number, by)
            if place:
                self.ledger.mark_unread(learning.pages_helped_by(place, state))
            lesson = self.ledger.add_lesson(lesson)
        if lesson.topic is Topic.FORM:
            self._learner().follow_all({text})
        return lesson

    def forget(self, lesson: int, *, by: str) -> None:
        found = next((known for known in self.lessons() if known.number == lesson), None)
        if not found:
            raise InputError(f"Einen Merksatz Nr. {lesson} gibt es nicht oder nicht mehr.")
        self.ledger.forget_lesson(lesson, by)
        if found.topic is Topic.FORM:
            self._learner().follow_all({found.text})

    def forms(self) -> list[Form]:
        """Those of two papers or more, the most used first."""
        forms = (stored.form for stored in FormStore(self.ledger.database).forms())
        return sorted((form for form in forms if len(form.members) > 1), key=lambda form: -len(form.members))

    def learn_forms(self, progress: Progress = untold) -> int:
        """Judges by their forms all papers on which nobody has decided. Gives how many readings have changed."""
        return self._learner().learn_all(progress)

    def _learner(self) -> Learner:
        return Learner(self.ledger, self.archive, self.hints(), self.behind)

    # Packages

    def package(
        self, until: Month | str | None = None, final: bool = False, *, issue: bool = False, by: str = ""
    ) -> Path:
        """Writes the draft, or with `issue` a numbered and frozen package; returns its folder."""
        from .packages.write import write_package

        return write_package(self, until=_month(until), final=final, issue=issue, by=by)

    def record_payment(
        self, number: int | str, amount: Decimal | str, *, by: str, reason: str | None = None
    ) -> Payment:
        """What the client has paid in all on an issued package, net. It replaces an earlier record."""
        return record_payment(self, number, amount, by, reason)

    # For intake

    def hints(self) -> Hints:
        return learning.reading_hints(self.contract(), self.lessons())

    def store_page(self, sha256: str, page: PageReading) -> None:
        """Keeps what was read. A page on which a person has decided keeps the reading that they saw."""
        first = page_id(sha256, page.number)
        with self.ledger.database.transaction():
            earlier = self.ledger.readings(sha256, page.number)
            failed = all(reading.paper.kind == "unknown" for reading in page.readings)
            if self.ledger.has_decision_on(first) or (earlier and failed):
                self.ledger.mark_read(sha256, page.number)
                return
            if page.image:
                self.archive.store_page_image(sha256, page.number, page.image)
            readings = tuple(learning.with_earlier(reading, earlier) for reading in page.readings)
            self.ledger.add_page(sha256, replace(page, readings=readings))

    def queue_outdated_pages(self) -> None:
        """What an earlier release has read, and nobody has decided, is read again by today's reader."""
        with self.ledger.database.transaction():
            pages = self.ledger.take_outdated()
            self.ledger.mark_unread(page for page in pages if not self.ledger.has_decision_on(page_id(*page)))

    def original(self, document: Document) -> Path | None:
        return self.archive.original(document.sha256, document.file) if document.sha256 else None

    def page_images(self, document: Document) -> list[Path]:
        """Upright JPEGs of its pages; none for a list row or a file that could not be opened."""
        numbers = (document.page, *document.more_pages)
        paths = [self.archive.page_image(document.sha256, number) for number in numbers if document.sha256]
        return [path for path in paths if path.is_file()]

    def lock(self, job: str, seconds: float = 600) -> AbstractContextManager[None]:
        """One process at a time does `job`; raises `Busy` after waiting `seconds` (-1: without end)."""
        return locked(self.folder.archive, job, seconds)


def _settled(state: State, figures: Figures, until: Month | None = None, *, provisional: bool = True) -> Settlement:
    state = replace(state, contract=figures.contract)  # a question may suppose other earlier invoices
    return settle(
        figures.contract,
        state.after_cuts(figures.entries),
        figures.indices,
        until=until,
        final=figures.final,
        provisional=provisional,
        previously_billed=state.billed,
        previously_paid=state.paid,
        in_review=state.assessment.in_review,
    )


def _month(given: Month | str | None) -> Month | None:
    try:
        return Month.parse(given) if isinstance(given, str) else given
    except ValueError as error:
        raise InputError(str(error)) from None
