"""Which papers are not the client's to see, and what takes the place of a file that holds some."""

import datetime as dt
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from ...checks.numbers import parse_number
from ...checks.terms import Terms
from ...model.decision import Verb, in_force
from ...model.document import Checked, Document, Origin, Status
from ...model.finding import CODE_NAMES, Finding
from ...model.papers import Aufmassblatt, Refused, Unknown, Wiegeschein
from ...model.reading import Box
from ...report.advice import without_advice
from ...report.dossier import Dossier, Extract, Ground, Stub, Withheld
from ...report.listing import extract_name
from ..state import State
from ..store.archive import Archive
from ..store.ledger import Ledger, StoredFile
from ..store.sharing import Sharing

_Pages = dict[int, list[Document]]
_MARGIN = 0.015  # of the page, around a paper's fields: about a line of print
_SHARED = "Die Feststellung betrifft auch ein Papier, das nicht zu diesem Vertrag gehört."


def grounds_to_withhold(state: State) -> dict[str, Ground]:
    """By id. What counts always goes out, and a copy shares the fate of its original."""
    terms, documents = Terms(state.contract, state.lessons, dt.date.today()), state.assessment.documents
    grounds = {id: _ground(documents.get(one.copy_of or "", one), terms) for id, one in documents.items()}
    return {id: ground for id, ground in grounds.items() if ground and documents[id].status is not Status.ACCEPTED}


def _ground(checked: Checked, terms: Terms) -> Ground | None:
    paper = checked.document.paper
    if checked.status is Status.ACCEPTED:
        return None
    if isinstance(paper, Unknown | Refused):
        return Ground.NO_PROOF
    if paper.site and not terms.is_our_site(paper.site):
        return Ground.OTHER_SITE
    rejected = checked.status is Status.REJECTED
    # A letter or a supplier's invoice may have been taken for a ticket, and it names the site too.
    if "kind" in checked.document.unsure or (rejected and isinstance(paper, Wiegeschein) and not paper.delivered):
        return Ground.NO_PROOF
    if rejected and not paper.site and not (isinstance(paper, Aufmassblatt) and checked.entries):
        return Ground.NO_SITE
    return None


def withheld_summary(documents: Mapping[str, Checked], shown: Iterable[str], grounds: Mapping[str, Ground]) -> Withheld:
    spans: dict[object, list[int]] = {}
    for id in shown:
        if place := _place_in_series(documents[id].document):
            spans.setdefault(place[0], []).append(place[1])
    stubs = []
    for id, ground in grounds.items():
        paper, place = documents[id].document.paper, _place_in_series(documents[id].document)
        if ground is not Ground.NO_PROOF and place and isinstance(paper, Wiegeschein | Aufmassblatt):
            own = spans.get(place[0], ())
            if own and min(own) < place[1] < max(own) and place[1] not in own:
                stubs.append(Stub(kind=paper.kind, number=paper.number or "", date=paper.date))
    return Withheld(counts=dict(sorted(Counter(grounds.values()).items())), in_gaps=tuple(dict.fromkeys(stubs)))


def _place_in_series(document: Document) -> tuple[object, int] | None:
    paper = document.paper
    if not isinstance(paper, Wiegeschein | Aufmassblatt) or not paper.number:
        return None
    number = parse_number(paper.number, paper.date.year if paper.date else None)
    return (paper.kind, _supplier(document), number.series), number.serial


def _supplier(document: Document) -> str | None:
    return getattr(document.paper, "supplier", None)


def for_the_client(
    findings: Iterable[Finding], documents: Mapping[str, Checked], grounds: Mapping[str, Ground]
) -> Iterator[Finding]:
    """Without advice, and without a word about a withheld paper. A gap's message names only numbers."""
    suppliers = {_supplier(checked.document) for id, checked in documents.items() if id not in grounds}
    for finding in findings:
        flagged, related = (
            tuple(id for id in ids if id not in grounds) for ids in (finding.documents, finding.related)
        )
        foreign = [documents[id].document for id in (*finding.documents, *finding.related) if id in grounds]
        if not foreign or (finding.missing and not suppliers.isdisjoint(map(_supplier, foreign))):
            message = without_advice(finding.message) or f"{CODE_NAMES[finding.code]}."
            yield replace(finding, message=message, documents=flagged, related=related)
        elif flagged or (related and not finding.documents):
            yield replace(finding, message=_SHARED, documents=flagged, related=related, evidence="")


def extracts(
    ledger: Ledger,
    archive: Archive,
    state: State,
    shown: Iterable[str],
    grounds: Mapping[str, Ground],
) -> tuple[Extract, ...]:
    """One for each file with a shown paper, unless every page of it is known to be this contract's or blank."""
    own, foreign = _by_file(state.assessment.documents[id].document for id in shown), _by_file(_foreign(state, grounds))
    files = ledger.files()
    mixed = {*foreign, *Sharing(ledger.database).shared_files(), *(sha256 for sha256, _ in ledger.unread())}
    # A file that a scanner appended to repeats the pages of an earlier one.
    names = {file.name for file in files if file.sha256 in mixed}
    mixed |= {file.sha256 for file in files if file.first_page > 1 and file.name in names}
    return tuple(
        _extract(archive, file, own[file.sha256], foreign.get(file.sha256, {}))
        for file in files
        if file.sha256 in mixed and file.sha256 in own
    )


def _extract(archive: Archive, file: StoredFile, own: _Pages, foreign: _Pages) -> Extract:
    pages = tuple(number for number in sorted(own) if archive.page_image(file.sha256, number).is_file())
    windows = {number: _windows(number, own[number], foreign[number]) for number in pages if number in foreign}
    name = extract_name(file.sha256, file.name)
    return Extract(name=name, sha256=file.sha256, pages=pages, of_pages=file.pages, windows=windows)


def unplaced_warnings(dossier: Dossier) -> Iterator[str]:
    """A paper that was typed in has no known place on its page, so it is covered along with its neighbour."""
    for listed in dossier.papers:
        extract = dossier.extracted.get(listed.document.sha256 or "")
        if (
            extract
            and listed.entries
            and listed.document.origin is Origin.TYPED
            and listed.document.page in extract.windows
        ):
            yield f"{listed.ref} liegt auf einer Seite mit einem fremden Papier; sein Bild ist daher abgedeckt."


def _foreign(state: State, grounds: Mapping[str, Ground]) -> Iterator[Document]:
    """An unknown paper beside which a reviewer has typed in one of ours is that one."""
    documents = state.assessment.documents
    added = (d for d in in_force(state.decisions) if d.verb is Verb.ADD and d.document not in grounds)
    typed_over = {decision.beside for decision in added}
    for id in grounds:
        if not (isinstance(documents[id].document.paper, Unknown) and id in typed_over):
            yield documents[id].document


def _by_file(documents: Iterable[Document]) -> dict[str, _Pages]:
    files: dict[str, _Pages] = {}
    for document in documents:
        for page in (document.page, *document.more_pages) if document.sha256 else ():
            files.setdefault(document.sha256 or "", {}).setdefault(page, []).append(document)
    return files


def _windows(page: int, own: Sequence[Document], others: Sequence[Document]) -> tuple[Box, ...]:
    """Where the reader parted the papers, their parts; otherwise no more than what lies between a paper's fields."""
    parted = all(document.area for document in others)
    windows = (one.area if parted and one.area else _hull(one.boxes) for one in own if one.page == page)
    return tuple(filter(None, windows))


def _hull(boxes: Mapping[str, Box]) -> Box | None:
    if not boxes:
        return None
    lefts, tops, rights, bottoms = zip(*boxes.values(), strict=True)
    edges = (min(lefts) - _MARGIN, min(tops) - _MARGIN, max(rights) + _MARGIN, max(bottoms) + _MARGIN)
    return Box(*(round(min(1, max(0, edge)), 4) for edge in edges))
