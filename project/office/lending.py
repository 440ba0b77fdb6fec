"""A form that one project knows serves the others: they are lent a few of its papers and what was taught on them.

The borrower keeps all that it is lent, so its folder stays whole by itself.
"""

import hashlib
import threading
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ...extractors.forms.sorting import fits
from ...extractors.forms.specimen import Specimen
from ...extractors.siblings import can_join_a_form
from ...model.decision import Decision, Verb, in_force
from ...model.form import FORGET, Teaching
from ...model.sharing import Loan, Witness
from ..forms import lent_pictures, papers_on, teachings_of
from ..project import Project
from ..store.form_store import FormStore, StoredForm
from ..store.sharing import Sharing
from .neighbours import Neighbours

_ENOUGH = 8  # papers that show a form well; a project with fewer is lent up to so many
_FIRST_TAUGHT, _LAST_MENDED = 3, 2  # papers; the first settle what is open, the last what was wrong
# Site, goods and OZ mean something else under each contract.
_OF_THE_FORM = {"kind", "number", "date", "gross_kg", "tare_kg", "net_kg", "quantity", "signed", "stored_tare"}


@dataclass(frozen=True, slots=True, eq=False)
class _Known:
    """A form as one project knows it."""

    project: Project
    stored: StoredForm
    first: Specimen
    teachings: Sequence[Teaching]  # those worth lending
    was_mended: bool

    @property
    def folder(self) -> str:
        return str(self.project.folder.root)


class Lending:
    def __init__(self, neighbours: Neighbours) -> None:
        self._neighbours = neighbours
        self._firsts: dict[tuple[Project, str, int], Specimen | None] = {}
        self._fitting: dict[tuple[int, int], bool] = {}  # by the identity of two of `_firsts`
        self._lock = threading.Lock()

    def lend(self) -> None:
        """A loan from a project that is not served now stays."""
        with self._lock:
            forms = self._neighbours.each(lambda project: list(self._forms_of(project)))
            offered = [one for own in forms.values() for one in own if _can_be_lent(one)]
            served = {str(project.folder.root) for project in forms}
            for project, own in forms.items():
                loans = Sharing(project.ledger.database).loans()
                for form in own:
                    lenders = [one for one in offered if one.project is not project and self._fit(form, one)]
                    _renew(form, lenders, loans, served)

    def _forms_of(self, project: Project) -> Iterator[_Known]:
        state = project.state()
        decisions = in_force(state.decisions)
        for stored in FormStore(project.ledger.database).forms():
            if first := self._first(project, stored):
                yield _Known(project, stored, first, *_worth_lending(stored, decisions, project))

    def _first(self, project: Project, stored: StoredForm) -> Specimen | None:
        key = project, stored.form.id, stored.pages[0]
        if key not in self._firsts:
            paper = next(_witnesses(project, stored, [stored.form.id]), None)
            joins = paper and can_join_a_form(paper.reading)
            self._firsts[key] = Specimen(paper.id, paper.reading, paper.words) if paper and joins else None
        return self._firsts[key]

    def _fit(self, form: _Known, other: _Known) -> bool:
        key = id(form.first), id(other.first)
        if key not in self._fitting:
            self._fitting[key] = fits(form.first, other.first)
        return self._fitting[key]


def _can_be_lent(known: _Known) -> bool:
    """Also a ticket or two: with the borrower's they may be enough."""
    form = known.stored.form
    return not form.forgotten and bool(form.kind or known.first.reading.paper.kind == "wiegeschein")


def _worth_lending(stored: StoredForm, decisions: Sequence[Decision], project: Project) -> tuple[list[Teaching], bool]:
    """A choice that seldom changes, since each change has the borrowers judge their papers again."""
    members = set(stored.form.members)
    taught = teachings_of(members, decisions, project.state().lessons) if stored.form.taught_on else []
    forgotten = max((at for at, one in enumerate(taught) if one.field == FORGET), default=-1)
    taught = [one for one in taught[forgotten + 1 :] if one.field in _OF_THE_FORM]
    changed = {
        (one.document, name)
        for one in decisions
        if one.verb is Verb.CORRECT and one.document in members
        for name, value in one.after.items()
        if one.before.get(name) != value
    }
    mended = [
        *dict.fromkeys(one.document for one in reversed(taught) if one.box or (one.document, one.field) in changed)
    ]
    chosen = {*[*dict.fromkeys(one.document for one in taught)][:_FIRST_TAUGHT], *mended[:_LAST_MENDED]}
    return [one for one in taught if one.document in chosen], bool(mended)


def _renew(form: _Known, lenders: Sequence[_Known], loans: dict[str, tuple[str, str]], served: set[str]) -> None:
    own, sharing = form.stored.form, Sharing(form.project.ledger.database)
    document = next((id for id in own.members if id in loans), own.id)
    lent_by, digest = loans.get(document, ("", ""))
    is_small = len(own.members) < _ENOUGH
    useful = [one for one in lenders if is_small or one.was_mended or (one.teachings and (own.questions or digest))]
    if not useful:
        if digest and lent_by in served:
            sharing.add_loan(Loan(document=document, lender=lent_by))
        return

    def worth(one: _Known) -> tuple[object, ...]:
        size = min(len(one.stored.form.members), _ENOUGH)
        return one.was_mended, bool(one.teachings), size, one.folder == lent_by, one.folder

    lender = max(useful, key=worth)
    if digest and lent_by not in served and not lender.teachings:
        return
    shown = lender.stored.form.members[:_ENOUGH] if is_small else ()
    ids = [*dict.fromkeys((*shown, *(one.document for one in lender.teachings)))]
    offer = hashlib.sha256(repr((ids, lender.teachings)).encode()).hexdigest()
    if (lender.folder, offer) != (lent_by, digest):
        witnesses = tuple(replace(one, id=_lent(one.id)) for one in _witnesses(lender.project, lender.stored, ids))
        for witness in witnesses:
            picture = lender.project.archive.page_image(witness.sha256, witness.page)
            if picture.is_file():
                lent_pictures(form.project.archive).store_page_image(witness.sha256, witness.page, picture.read_bytes())
        teachings = tuple(replace(one, document=_lent(one.document)) for one in lender.teachings)
        loan = Loan(document=document, lender=lender.folder, digest=offer, witnesses=witnesses, teachings=teachings)
        sharing.add_loan(loan)


def _lent(id: str) -> str:
    return f"lent-{id}"


def _witnesses(project: Project, stored: StoredForm, ids: Sequence[str]) -> Iterator[Witness]:
    rows = dict(zip(stored.form.members, stored.pages, strict=True))
    papers = papers_on(FormStore(project.ledger.database).pages([rows[id] for id in ids]))
    for id in ids:
        if paper := papers.get(id):
            sha256, page = paper.page.sha256, paper.page.number
            yield Witness(
                id=id, sha256=sha256, page=page, reading=paper.reading, words=project.ledger.words(sha256, page)
            )
