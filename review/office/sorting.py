"""The page "Zuordnen": papers from the shared inbox that name no project or several. One key places each."""

from dataclasses import dataclass
from itertools import groupby

from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import FileResponse, JSONResponse

from ...model.decision import Topic
from ...model.errors import Conflict, InputError
from ...model.german import counted
from ...model.papers import title
from ...model.sharing import Departure
from ...project.intake.activity import read_activity
from ...project.office.addresses import Addresses, site_names
from ...project.office.post import Piece, Post
from ...project.office.sorting import sort_pages
from ...project.office.transfer import GONE, recall, send
from ...project.store.inbox import inbox_files
from ...project.store.scans import page_id
from ..failures import as_input_error
from ..inputs.files import free_path, safe_name, store
from ..notices import Notice
from ..sites import Site
from ..visit import Calling, Guest
from ..wording import reworded
from .keeper import chosen_site
from .targets import targets

router = APIRouter()

HOME = "/zuordnen"
_SHOWN_ASIDE = 200


@dataclass(frozen=True, slots=True)
class _Sent:
    departures: list[Departure]
    said: str
    lesson: int | None = None


@router.get(HOME)
def show(guest: Calling) -> Response:
    return _page(guest)


@router.post(HOME)
def place(guest: Calling) -> Response:
    post = _post(guest)
    waiting = post.waiting()
    try:
        if not (piece := next((one for one in waiting if one.id == guest.text("beleg")), None)):
            raise Conflict(GONE)
        sent = _send(guest, post, piece, chosen_site(guest) if guest.text("site") else None)
    except (InputError, OSError) as error:
        return _page(guest, as_input_error(error))
    result = sort_pages(post, guest.firm.neighbours)
    for folder in result.pages:
        guest.request.app.state.request_intake(folder)
    further = len(waiting) - 1 - result.waiting
    said = [sent.said, *([f"Damit {counted(further, 'weiterer Beleg', 'weitere Belege')} zugeordnet."] * (further > 0))]
    left = {one.id for one in post.waiting()}
    following = next((one.id for one in waiting[waiting.index(piece) :] if one.id in left), None)
    notice = Notice(" ".join([*said, *map(str, result.faults)]), bool(result.faults))
    return guest.redirect(
        HOME, notice, beleg=following, zuvor=[one.token for one in sent.departures], merksatz=sent.lesson
    )


def _send(guest: Guest, post: Post, piece: Piece, site: Site | None) -> _Sent:
    by, name = guest.signer(), title(piece.readings[0].paper)
    if not site:
        return _Sent(send(post, piece, None, by), f"{name} ist abgelegt und zählt nirgends.")
    if not site.folder.contract.is_file():
        raise InputError(f"Das Projekt {site.title} hat keinen Vertrag oder ist nicht erreichbar.")
    departures, said = send(post, piece, site.folder.root, by), f"{name} liegt jetzt in {site.title}."
    if not guest.text("learn") or len(piece.sites) != 1:
        return _Sent(departures, said)
    lesson = site.project.teach(Topic.SITE, piece.sites[0], by=by)
    return _Sent(departures, f"{said} „{piece.sites[0]}“ ist gemerkt.", lesson.number)


@router.post(HOME + "/zurueck")
def take_back(guest: Calling) -> Response:
    post = _post(guest)
    departures = list(filter(None, map(post.sharing.departure, guest.texts("zuvor"))))
    try:
        if not departures or len({(one.sha256, one.to) for one in departures}) > 1:
            raise Conflict(GONE)
        recall(post, departures, guest.signer())
        more = _unlearn(guest, post, departures[0])
    except (InputError, OSError) as error:
        return _page(guest, as_input_error(error))
    said = "Zurückgeholt." + f" Mit ihm {counted(more, 'Seite', 'Seiten')} desselben Namens." * bool(more)
    return guest.redirect(HOME, said, beleg=page_id(departures[0].sha256, departures[0].page))


def _unlearn(guest: Guest, post: Post, first: Departure) -> int:
    """Forgets the name that came with it, and fetches back the pages that have followed that name."""
    site = next((site for site in guest.sites if str(site.folder.root) == first.to), None)
    lessons = site.project.lessons() if site else ()
    lesson = next((one for one in lessons if str(one.number) == guest.text("merksatz")), None)
    if site:
        guest.request.app.state.request_intake(site.folder.root)
    if not site or not lesson or lesson.topic is not Topic.SITE:
        return 0
    site.project.forget(lesson.number, by=guest.signer())
    addresses, count = Addresses(site_names(guest.firm.neighbours, post)), 0
    later = [one for one in post.sharing.departures_after(first.token) if one.to == first.to and not one.by]
    for _, group in groupby(later, lambda one: one.consignment):
        sent = list(group)
        names = [name for one in sent for reading in one.readings if (name := getattr(reading.paper, "site", None))]
        if any(addresses.named_by(name) != [site.folder.root] for name in names):
            try:
                recall(post, sent, guest.signer())
                count += len(sent)
            except InputError:
                continue  # somebody has dealt with it there
    return count


@router.get(HOME + "/seite/{sha256}/{number}")
def page_image(guest: Calling, sha256: str, number: int) -> Response:
    post = _post(guest)
    file = post.ledger.file(sha256)
    if not file or not (path := post.archive.page_image(file.sha256, number)).is_file():
        raise HTTPException(404)
    return FileResponse(path, media_type="image/jpeg", headers={"Cache-Control": "private, no-cache"})


@router.post("/hochladen/scans")
def upload(guest: Calling) -> Response:
    post, files = _post(guest), guest.files("file")
    try:
        if not files or not all(file.size for file in files):
            raise InputError("Die Datei ist leer. Scannen Sie das Papier noch einmal.")
        post.check(guest.firm.neighbours.folders())
        with guest.request.app.state.changing_sites:  # two uploads of one name
            for file in files:
                store(file.file, free_path(post.folder.inbox / safe_name(file.filename or "")))
    except (InputError, OSError) as error:
        return JSONResponse({"message": reworded(as_input_error(error))}, 422)
    guest.request.app.state.request_intake(post.folder.root)
    return JSONResponse({"message": "Hochgeladen."})


def _post(guest: Guest) -> Post:
    if not guest.firm.post or not guest.may_manage:
        raise HTTPException(404)
    return guest.firm.post


def _page(guest: Guest, error: InputError | None = None) -> Response:
    post = _post(guest)
    waiting, addresses = post.waiting(), Addresses(site_names(guest.firm.neighbours, post))
    at = next((at for at, one in enumerate(waiting) if one.id == guest.text("beleg")), 0)
    piece = waiting[at] if waiting else None
    fitting = addresses.fitting(piece) if piece else []
    aside = [list(group) for _, group in groupby(post.sharing.set_aside(), lambda one: one.consignment)]
    return guest.page(
        "web/office/sorting.html",
        error=error,
        post=post,
        piece=piece,
        number=at + 1,
        waiting=len(waiting),
        following=waiting[(at + 1) % len(waiting)] if len(waiting) > 1 else None,
        fitting=len(fitting),
        targets=targets(guest.sites, fitting),
        learn=bool(piece and addresses.is_safe_to_learn(piece)),
        aside=[(group, post.ledger.file(group[0].sha256)) for group in reversed(aside[-_SHOWN_ASIDE:])],
        activity=read_activity(post.folder),
        unread=len(inbox_files(post.folder.inbox)),
    )
