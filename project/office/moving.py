"""A paper that lies in the wrong project goes to the right one."""

from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from pathlib import Path

from ...model.decision import Verb, in_force
from ...model.document import Checked, Origin, Status
from ...model.errors import Conflict, InputError
from ...model.papers import title
from ...model.reading import Reading
from ...model.sharing import Departure
from ..project import Project
from ..state import State
from ..store.form_store import FormStore
from ..store.scans import paper_id
from .transfer import GONE, depart


def move(project: Project, state: State, id: str, to: Path, by: str) -> list[Departure]:
    """With its pages, into the outbox. A page is not cut, so nothing else on it may count here."""
    if not (checked := state.assessment.documents.get(id)):
        raise Conflict(GONE)
    sha256 = checked.document.sha256
    if not sha256 or checked.document.paper.kind == "refused":
        raise InputError("Verschieben lässt sich nur ein gelesener Scan.")
    pages, papers = _company(state, checked)
    others = (one for one in papers if one.document.id not in (id, checked.copy_of))
    if counting := [one for one in others if one.status is Status.ACCEPTED]:
        raise InputError(
            f"Auf derselben Seite liegt {title(counting[0].document.paper)} und zählt hier. Scannen Sie den Beleg "
            "einzeln für das andere Projekt, und lehnen Sie ihn hier ab."
        )
    with project.ledger.database.transaction():
        ids = {one.document.id for one in papers}
        if any({one.document, one.beside} & ids for one in project.ledger.decisions(len(state.decisions))):
            raise Conflict("Jemand hat soeben über diesen Beleg entschieden. Sehen Sie sich den neuen Stand an.")
        readings = {page: tuple(_as_left(project, state, sha256, page, papers)) for page in sorted(pages)}
        return depart(project, sha256, readings, to, by)


def _company(state: State, checked: Checked) -> tuple[set[int], list[Checked]]:
    """The pages that must go with this paper, and all papers on them."""
    of_file = [one for one in state.assessment.documents.values() if one.document.sha256 == checked.document.sha256]
    pages: set[int] = set()
    papers = [checked]
    while more := {page for one in papers for page in (one.document.page, *one.document.more_pages)} - pages:
        pages |= more
        papers = [one for one in of_file if pages & {one.document.page, *one.document.more_pages}]
    return pages, papers


def _as_left(project: Project, state: State, sha256: str, page: int, papers: Sequence[Checked]) -> Iterator[Reading]:
    """Decisions stay behind. What one has changed goes along, but as a doubt: the other project must confirm it."""
    database, shown = project.ledger.database, {one.document.id: one.document for one in papers}
    ((row,),) = database.query("SELECT max(seq) FROM pages WHERE sha256 = ? AND page = ?", (sha256, page))
    corrections = [one for one in in_force(state.decisions) if one.verb is Verb.CORRECT]
    for index, alone in enumerate(project.ledger.readings(sha256, page)):
        reading, id = FormStore(database).judgment(row, index) or alone, paper_id(sha256, page, index)
        own = (one for one in corrections if one.document == id)
        changed = {name for one in own for name, value in one.after.items() if one.before.get(name) != value}
        if changed and id in shown:
            paper = reading.paper if shown[id].more_pages else shown[id].paper
            doubts = changed & {"kind", *(field.name for field in fields(paper))} or {"kind"}
            unsure, lasting = (tuple(sorted({*names, *doubts})) for names in (reading.unsure, reading.lasting))
            reading = replace(reading, paper=paper, unsure=unsure, lasting=lasting)
        yield reading
    for document in shown.values():
        if document.origin is Origin.TYPED and document.page == page:
            yield Reading(paper=document.paper, page=page, unsure=("kind",), lasting=("kind",))
