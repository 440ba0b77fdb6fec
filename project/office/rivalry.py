"""Finds papers that would count in two projects, and notes it in the second, whose checks then hold its paper back."""

import threading
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import combinations

from ...checks.rivals import marks_of
from ...model.document import Checked, Origin, Status
from ...model.sharing import Rival
from ..project import Project
from ..state import State
from ..store.sharing import Sharing
from .neighbours import Neighbours

_ROUNDS = 3  # to free the rivals of a paper that counts no more, to hold all but one of them, and to see that it rests


@dataclass(frozen=True, slots=True, eq=False)
class _Index:
    project: Project
    state: State
    papers: Mapping[str, Checked]  # by each of their marks
    held: Mapping[str, Rival]

    @property
    def folder(self) -> str:
        return str(self.project.folder.root)

    def rank(self, checked: Checked) -> tuple[object, ...]:
        """The lowest keeps the paper: where it counts, was not held before, is billed, and came first."""
        document, last = checked.document, self.state.last_issued
        day, file = getattr(document.paper, "date", None), self.project.ledger.file(document.sha256 or "")
        until = last and last.settlement.until
        billed = last and until and day and day < until.plus(1).first_day and not (file and file.arrived > last.at)
        came = (0, file.arrived.timestamp()) if file else (1, 0)
        return checked.status is not Status.ACCEPTED, document.id in self.held, not billed, came, self.folder


class Rivalry:
    def __init__(self, neighbours: Neighbours) -> None:
        self._neighbours = neighbours
        self._indexes: dict[Project, _Index] = {}
        self._lock = threading.Lock()

    def settle(self) -> None:
        """A note about a project that is not served now stays, since nothing shows that it no longer holds."""
        with self._lock:
            for _ in range(_ROUNDS if len(self._neighbours.folders()) > 1 else 0):
                indexes = self._neighbours.each(self._index)
                changed = indexes != self._indexes and _note_rivals(list(indexes.values()))
                self._indexes = indexes
                if not changed:
                    return

    def _index(self, project: Project) -> _Index:
        state, known = project.state(), self._indexes.get(project)
        if known and known.state is state:
            return known
        live = (one for one in state.assessment.documents.values() if one.status in (Status.ACCEPTED, Status.REVIEW))
        ordered = sorted(live, key=lambda one: one.status is Status.ACCEPTED)
        papers = {mark: one for one in ordered for mark in marks_of(one.document.paper)}
        return _Index(project, state, papers, Sharing(project.ledger.database).rivals())


def _note_rivals(indexes: list[_Index]) -> bool:
    served = {index.folder for index in indexes}
    found = {one.folder: {id: rival for id, rival in one.held.items() if rival.folder not in served} for one in indexes}
    for pair in combinations(indexes, 2):
        shared = pair[0].papers.keys() & pair[1].papers.keys()
        twins = {tuple(index.papers[mark].document.id for index in pair): mark for mark in sorted(shared)}
        for mark in twins.values():
            first, second = sorted(pair, key=lambda index: index.rank(index.papers[mark]))
            counting, id = first.papers[mark], second.papers[mark].document.id
            if counting.status is Status.ACCEPTED:
                document, title = counting.document, first.state.contract.bezeichnung
                place = f"{document.file}, {'Zeile' if document.origin is Origin.LIST else 'Seite'} {document.page}"
                found[second.folder][id] = Rival(document=id, folder=first.folder, project=title, place=place)
    changed = [index for index in indexes if found[index.folder] != index.held]
    for index in changed:
        Sharing(index.project.ledger.database).put_rivals(found[index.folder])
    return bool(changed)
