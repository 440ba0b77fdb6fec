"""The first page: all projects with what is due and what waits, and the ways to a further one."""

from collections.abc import Callable
from decimal import Decimal
from pathlib import Path

from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import RedirectResponse

from ...model.errors import InputError
from ...project.intake.activity import read_activity
from ...project.store.inbox import inbox_files
from ..failures import as_input_error
from ..inputs.files import safe_name
from ..visit import Calling, Guest, Visit, Visiting
from .keeper import chosen_site, follow_list, office_of, typed_folder

router = APIRouter()

MAX_FOLDER_NAME = 60  # characters; Windows bounds a whole path to 260, and a package's files lie deep


@router.get("/")
def projects(guest: Calling) -> Response:
    shared, visits = guest.request.app.state, _visits(guest)
    if guest.only_uploads:
        return guest.page("web/office/hand_in.html", visits=visits)
    if not shared.office and not shared.sites and guest.may_inspect:
        return RedirectResponse(guest.url("/paket", m=guest.text("m")), 303)
    if len(visits) == 1 and not ((shared.office or guest.firm.post) and guest.may_manage):
        return RedirectResponse(visits[0].url("/", m=guest.text("m")), 303)
    return _page(guest)


@router.get("/projekte")
def table(guest: Calling) -> Response:
    """The part of the page that the browser asks for again."""
    return _page(guest, template="web/office/standings.html")


@router.get("/p/{site}/abgeben")
def hand_in(visit: Visiting) -> Response:
    return visit.page("web/office/hand_in.html", visits=[visit])


@router.post("/projekte/neu")
def create(guest: Calling) -> Response:
    office, name = office_of(guest), guest.text("name")
    if not any(map(str.isalnum, name)):
        return _page(guest, InputError("Der Name fehlt. Nennen Sie das Projekt etwa wie die Baustelle."))
    folder_name = safe_name(name.replace("/", "-").replace("\\", "-")[:MAX_FOLDER_NAME])
    return _open(guest, lambda: office.create(folder_name), "Das Projekt ist angelegt. Es fehlt noch der Vertrag.")


@router.post("/projekte/beispiel")
def demo(guest: Calling) -> Response:
    said = "Das Beispiel wird jetzt gelesen. Firmen, Belege und Indexwerte sind erfunden."
    return _open(guest, office_of(guest).demo, said)


@router.post("/projekte/aufnehmen")
def add(guest: Calling) -> Response:
    office = office_of(guest)
    return _open(guest, lambda: office.add(typed_folder(guest)), "Das Projekt steht jetzt in der Liste.")


@router.post("/projekte/entfernen")
def remove(guest: Calling) -> Response:
    office, site = office_of(guest), chosen_site(guest)
    office.exchange(site.folder.root, None)
    follow_list(guest)
    return guest.redirect("/", f"{site.title} steht nicht mehr in der Liste. Der Ordner bleibt: {site.folder.root}")


@router.post("/beenden")
def end(guest: Calling) -> Response:
    """The Start menu's office has no console for a Ctrl-C."""
    if not _may_end(guest):
        raise HTTPException(404)
    farewell = guest.page("web/office/ended.html")
    guest.request.app.state.end()  # requests that are under way get their answer
    return farewell


def _may_end(guest: Guest) -> bool:
    shared = guest.request.app.state
    return bool(shared.office) and hasattr(shared, "end") and guest.may_manage and guest.is_local


def _open(guest: Guest, enter: Callable[[], Path], said: str) -> Response:
    try:
        site = follow_list(guest, enter())
    except (InputError, OSError) as error:
        return _page(guest, as_input_error(error))
    assert site
    visit = Visit(guest.request, guest.form, site)
    return visit.redirect("/" if site.folder.contract.is_file() else "/vertrag", said)


def _visits(guest: Guest) -> list[Visit]:
    return [Visit(guest.request, guest.form, site) for site in guest.sites]


def _page(guest: Guest, error: InputError | None = None, template: str = "web/office/projects.html") -> Response:
    shared, visits = guest.request.app.state, _visits(guest)
    standings = shared.standings.of([visit.site for visit in visits])
    post = guest.firm.post if guest.may_manage else None
    return guest.page(
        template,
        activity=post and read_activity(post.folder),
        unread=post and len(inbox_files(post.folder.inbox)),
        error=error,
        may_end=_may_end(guest),
        rows=sorted(zip(visits, standings, strict=True), key=lambda row: row[1].title.casefold()),
        total=sum((one.due for one in standings if one.due), Decimal("0.00")),
        office=shared.office if guest.may_manage else None,
    )
