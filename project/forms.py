"""Learns a project's forms, and judges by them every paper on which nobody has decided.

What is stored follows from the pages, decisions and lessons alone. So a run that was killed is simply run again.
"""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING

from ..model.bulk import collector_paused
from ..model.decision import Decision, Lesson, Topic, Verb, in_force, without_marks
from ..model.document import Checked, Document, Origin
from ..model.form import Form, Option, Teaching
from ..model.reading import Hints, Reading
from ..model.sharing import Loan, Witness
from .store.archive import Archive
from .store.form_store import FormStore, Judgment, StoredForm
from .store.ledger import Ledger, StoredPage
from .store.locks import locked
from .store.scans import paper_id
from .store.sharing import Sharing

if TYPE_CHECKING:
    from ..extractors.siblings import Siblings

Progress = Callable[[int, int], None]
Work = Callable[[Progress], object]
Behind = Callable[[Work], None]  # takes work, and lets it go on after the caller has its answer

_AT_ONCE = 20  # papers of a form that are judged while a reviewer waits
_METHOD = 1  # raised when forms are learnt differently, so that all papers are judged again
_LEARNT = {
    "kind",
    "number",
    "date",
    "net_kg",
    "tare_kg",
    "quantity",
    "signed",
    "stored_tare",
    "supplier",
    "site",
    "material",
}
_SHARED = 0.15  # share of a form's papers; a doubt on so many is the form's
_BATCH = 50  # papers a transaction


def untold(_done: int, _total: int) -> None:
    pass


@dataclass(frozen=True, slots=True)
class _Paper:
    page: StoredPage
    index: int

    @property
    def reading(self) -> Reading:
        return self.page.readings[self.index]


@dataclass(eq=False)
class Learner:
    """For one round of learning."""

    ledger: Ledger
    archive: Archive
    hints: Hints
    behind: Behind | None = None
    _looks: dict[int, dict[str, str]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._store = FormStore(self.ledger.database)
        self._sharing = Sharing(self.ledger.database)

    def learn_all(self, progress: Progress = untold) -> int:
        """Sorts the papers that are new, and learns each form that has changed. Gives how many readings did."""
        with self._locked():
            stored = self._store.forms()
            seqs = set(self._store.current_pages())
            if seqs != {seq for one in stored for seq in one.pages}:
                with collector_paused():
                    stored = self._sorted(stored)
        changed, total, done = 0, sum(len(one.pages) for one in stored), 0
        judged, loans = self._store.judged_pages(), self._sharing.loans()
        for one in stored:
            # One that has left its form is read alone again.
            if len(one.pages) > 1 or judged & {*one.pages} or one.form.id in loans:
                changed += self.learn(one.form.id, lambda count, _, done=done: progress(done + count, total))
            done += len(one.pages)
        return changed

    def learn(self, document: str, progress: Progress = untold) -> int:
        """The form of this paper alone, with the members that it has."""
        with self._locked():
            stored = self._store.form_of(document)
            return self._learn(stored, progress) if stored else 0

    def follow(self, decision: Decision, documents: Mapping[str, Checked]) -> None:
        """Learns now where the decision can change another paper. All else waits for the next run."""
        if decision.verb not in (Verb.CORRECT, Verb.UNDO):
            return
        stored = self._store.form_of(decision.document)
        if not stored:
            if documents[decision.document].document.origin is Origin.SCAN and not self.ledger.unread_count():
                self._soon(self.learn_all, len(documents))
            return
        others = [documents[id].document for id in stored.form.members if id != decision.document and id in documents]
        own = documents[decision.document].document
        if decision.verb is Verb.UNDO or (others and _tells_news(decision, own, others, stored.form)):
            self._soon(partial(self.learn, decision.document), len(others))

    def follow_all(self, documents: set[str]) -> None:
        """Each of these papers' forms learns once."""
        for form in (one.form for one in self._store.forms() if not documents.isdisjoint(one.form.members)):
            if len(form.members) > 1:
                self._soon(partial(self.learn, form.id), len(form.members))

    def _soon(self, work: Work, papers: int) -> None:
        if self.behind and papers > _AT_ONCE:
            self.behind(work)
        else:
            work(untold)

    def _learn(self, stored: StoredForm, progress: Progress) -> int:
        from ..extractors.forms.sorting import MOST_WITNESSES

        members = stored.form.members
        decisions = without_marks(in_force(self.ledger.decisions()))
        teachings = teachings_of(set(members), decisions, self.ledger.lessons())
        source = (_METHOD, members[:MOST_WITNESSES], stored.pages[:MOST_WITNESSES], teachings, self.hints)
        loans = self._sharing.loans()
        borrower = next((id for id in members if id in loans), None)
        digest = hashlib.sha256(repr((source, loans[borrower]) if borrower else source).encode()).hexdigest()
        decided = {decision.document for decision in decisions}
        judged = [id for id in stored.judged if id not in decided] if digest == stored.digest else []
        waiting = sorted(set(members) - decided - set(judged))
        if digest == stored.digest and not waiting:
            return 0
        needed = {*members[:MOST_WITNESSES], *waiting, *(teaching.document for teaching in teachings)}
        papers = papers_on(
            self._store.pages([seq for id, seq in zip(members, stored.pages, strict=True) if id in needed])
        )
        loan = self._sharing.loan(borrower) if borrower else Loan(document="", lender="")
        # What was taught here comes last, and so prevails.
        with collector_paused():
            form, judge = self._siblings(papers, loan.witnesses).learn(
                (*members, *(one.id for one in loan.witnesses)), (*loan.teachings, *teachings)
            )
        form = _own_part(form, members) if borrower else form
        changed = 0
        for start in range(0, len(waiting), _BATCH):
            progress(start, len(waiting))
            with collector_paused():
                changed += self._keep({id: judge(id) for id in waiting[start : start + _BATCH]}, papers)
        self._keep({}, papers)
        self._store.put(replace(stored, form=form, digest=digest, judged=(*judged, *waiting)))
        return changed

    def _keep(self, readings: Mapping[str, Reading], papers: Mapping[str, _Paper]) -> int:
        """Somebody may have decided meanwhile, and keeps the reading that they saw."""
        changed = 0
        with self.ledger.database.transaction():
            for id, reading in readings.items():
                paper = papers[id]
                held = self._store.judgment(paper.page.seq, paper.index) or paper.reading
                if reading != held and not self._store.is_decided(id):
                    self._store.add_judgment(Judgment(paper.page.seq, paper.index, reading))
                    changed += 1
            while self._looks:
                seq, looks = self._looks.popitem()
                self._store.add_looks(seq, looks.items())
        return changed

    def _sorted(self, stored: Sequence[StoredForm]) -> list[StoredForm]:
        from ..extractors.siblings import can_join_a_form

        pages = self._store.pages(self._store.current_pages())
        papers = papers_on(pages)
        joining = {id: paper for id, paper in papers.items() if can_join_a_form(paper.reading)}
        earlier = {
            id: one.form.id
            for one in stored
            if one.form.id in joining and joining[one.form.id].page.seq == one.pages[0]
            for id, seq in zip(one.form.members, one.pages, strict=True)
            if id in joining and joining[id].page.seq == seq
        }
        before = {one.form.id: one for one in stored}
        forms = []
        for members in self._siblings(joining).sorted(earlier):
            seqs = tuple(papers[id].page.seq for id in members)
            old = before.get(members[0])
            if old and len(members) > 1:
                judged = tuple(sorted(id for id in {*old.judged} & {*members} if earlier.get(id) == members[0]))
                forms.append(StoredForm(replace(old.form, members=tuple(members)), seqs, old.digest, judged))
            else:
                forms.append(StoredForm(Form(members=tuple(members)), seqs))
        alone = {paper_id(page.sha256, page.number, 0): page.seq for page in pages if not page.readings}
        alone |= {id: paper.page.seq for id, paper in papers.items() if id not in joining}
        forms += [StoredForm(Form(members=(id,)), (seq,)) for id, seq in alone.items()]
        self._store.replace_all(forms)
        return forms

    def _siblings(self, papers: Mapping[str, _Paper], lent: Sequence[Witness] = ()) -> "Siblings":
        from ..extractors.forms.look import Looks
        from ..extractors.siblings import Sibling, Siblings

        def picture(archive: Archive, sha256: str, number: int) -> bytes | None:
            path = archive.page_image(sha256, number)
            return path.read_bytes() if path.is_file() else None

        def looks(page: StoredPage) -> Looks:
            if page.seq not in self._looks:
                self._looks[page.seq] = self._store.looks(page.seq)
            return Looks(partial(picture, self.archive, page.sha256, page.number), self._looks[page.seq])

        siblings = {
            id: Sibling(p.reading, partial(self.ledger.words, p.page.sha256, p.page.number), partial(looks, p.page))
            for id, p in papers.items()
        }
        for one in lent:
            seen = Looks(partial(picture, lent_pictures(self.archive), one.sha256, one.page), {})
            siblings[one.id] = Sibling(one.reading, lambda one=one: one.words, lambda seen=seen: seen)
        return Siblings(siblings, self.hints)

    @contextmanager
    def _locked(self) -> Iterator[None]:
        with locked(self.archive.root, "forms", -1), self.ledger.database.kept_open():
            yield


def lent_pictures(archive: Archive) -> Archive:
    """Apart from the project's own, which alone go into packages."""
    return Archive(archive.root / "geliehen")


def _own_part(form: Form, members: tuple[str, ...]) -> Form:
    """No page shows a paper that is only lent."""
    own = set(members)

    def shown(option: Option) -> Option:
        return replace(option, sights=tuple(sight for sight in option.sights if sight.document in own))

    fields = tuple(replace(one, options=tuple(map(shown, one.options))) for one in form.fields)
    return replace(form, members=members, taught_on=tuple(id for id in form.taught_on if id in own), fields=fields)


def papers_on(pages: Iterable[StoredPage]) -> dict[str, _Paper]:
    return {
        paper_id(page.sha256, page.number, index): _Paper(page, index)
        for page in pages
        for index in range(len(page.readings))
    }


def teachings_of(members: set[str], decisions: Sequence[Decision], lessons: Sequence[Lesson]) -> list[Teaching]:
    """Oldest first. A correction teaches all that it set or confirmed."""
    found = [
        ((decision.number, 0), Teaching(decision.document, name, value))
        for decision in decisions
        if decision.verb is Verb.CORRECT and decision.document in members
        for name, value in decision.after.items()
    ]
    found += [
        ((lesson.after_decision, lesson.number), Teaching(lesson.text, lesson.meaning or "", None, lesson.box))
        for lesson in lessons
        if lesson.topic is Topic.FORM and lesson.text in members
    ]
    return [teaching for _, teaching in sorted(found, key=lambda pair: pair[0])]


def _tells_news(decision: Decision, own: Document, others: Sequence[Document], form: Form) -> bool:
    """Mending one smudged figure tells a form nothing that it does not know."""
    overruled = {name for name, value in decision.after.items() if decision.before.get(name) != value} - {*own.unsure}
    doubts = Counter(name for other in others for name in other.unsure)
    asked = {field.name for field in form.questions}
    return bool(overruled & _LEARNT) or any(
        doubts[name] and (not form.kind or name in asked or doubts[name] >= _SHARED * len(others))
        for name in decision.after
    )
