"""Three sites that share a scanner, and its born-digital stacks."""

import io

import pikepdf

from gleitwerk import Project
from gleitwerk.extractors.read import read_page
from gleitwerk.project.office.firm import Firm
from gleitwerk.project.office.sorting import sort_pages
from tests.extractors.printing import printed, rows_of
from tests.flows.sites import drop, take
from tests.project.ledgers import CONTRACT, new_project

SITES = {"k7": "K 7 Musterdorf", "b212": "B 212 OU Berne", "b213": "B 213 OU Berne"}
_PAGES = {}


def new_office(root, sites=SITES):
    """The firm, and its projects by their folders' names."""
    (root / "scanner").mkdir(parents=True)
    for name, site in sites.items():
        new_project(root / name).folder.contract.write_text(CONTRACT.replace("K 7 Musterdorf", site), encoding="utf-8")
    return Firm(lambda: [root / name for name in sites], root / "scanner"), {
        name: Project(root / name) for name in sites
    }


def stack(*sites, first=0):
    """A ticket a page. One with None names no site."""
    whole = pikepdf.new()
    parts = [pikepdf.open(io.BytesIO(printed(rows_of(n, Baustelle=site)))) for n, site in enumerate(sites, first)]
    for part in parts:
        whole.pages.extend(part.pages)
    whole.save(content := io.BytesIO(), deterministic_id=True)
    return content.getvalue()


def read_inbox(firm, **files):
    post = firm.post
    for name, content in files.items():
        drop(post, f"{name}.pdf", content)
    take(post)
    for sha256, number in post.ledger.unread():
        if (key := (sha256, number, repr(post.hints()))) not in _PAGES:
            _PAGES[key] = read_page(post.archive.original(sha256, post.ledger.file(sha256).name), number, post.hints())
        post.store_page(sha256, _PAGES[key])


def sort_inbox(firm, **files):
    read_inbox(firm, **files)
    return sort_pages(firm.post, firm.neighbours)


def whereabouts(firm):
    """The page numbers in each project, and those that wait."""
    places = {one.folder.root.name: [c.document.page for c in one.documents()] for one in firm.neighbours.projects()}
    places["waiting"] = [page for piece in firm.post.waiting() for page in piece.pages]
    return {name: sorted(pages) for name, pages in places.items() if pages}
