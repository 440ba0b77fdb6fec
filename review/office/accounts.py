"""The accounts: making, removing, and a new password for whoever has forgotten theirs."""

from pathlib import Path

from fastapi import APIRouter, Response

from ...model.errors import InputError
from ..access.accounts import ROLE_NAMES, Accounts, Role, login_key
from ..login import signed_in, typed_password
from ..visit import Calling, Guest, message_page
from .keeper import office_of

router = APIRouter()

HOME = "/konten"


@router.get(HOME)
def show(guest: Calling) -> Response:
    return _refusal(guest) or _page(guest)


@router.post(HOME)
def add(guest: Calling) -> Response:
    """The first account may do everything and is signed in at once, so that nobody locks themselves out."""
    if refusal := _refusal(guest):
        return refusal
    store, name, password = _store(guest), guest.text("name"), typed_password(guest, "password")
    try:
        if password != typed_password(guest, "again"):
            raise InputError("Die beiden Passwörter sind verschieden. Geben Sie sie noch einmal ein.")
        if not guest.account:
            said = "Ihr Konto ist angelegt. Ab jetzt muss sich jeder anmelden."
            return signed_in(guest, store.add(name, password), guest.redirect(HOME, said))
        account = store.add(name, password, _role(guest), _projects(guest))
    except InputError as error:
        return _page(guest, error)
    return guest.redirect(HOME, f"Das Konto „{account.name}“ ist angelegt.")


@router.post(HOME + "/aendern")
def change(guest: Calling) -> Response:
    if refusal := _refusal(guest):
        return refusal
    store, name, action = _store(guest), guest.text("account"), guest.text("action")
    try:
        if guest.account and login_key(name) == login_key(guest.account.name):
            raise InputError(
                "Ihr eigenes Konto kann nur ein Kollege ändern. Ihr Passwort ändern Sie unter Ihrem Namen."
            )
        if action == "remove":
            store.remove(name)
            return guest.redirect(HOME, f"Das Konto „{name}“ ist entfernt. Seine Entscheidungen bleiben stehen.")
        role, projects = _role(guest), _projects(guest)
        if password := typed_password(guest, "password"):
            store.set_password(name, password)
        store.set_rights(name, role, projects)
    except InputError as error:
        return _page(guest, error)
    return guest.redirect(HOME, f"Das Konto „{name}“ ist geändert.")


@router.post(HOME + "/netz")
def set_network(guest: Calling) -> Response:
    office = office_of(guest)
    if not guest.account or not guest.is_local:
        return message_page(guest.request, 403, "Das geht nur angemeldet und an dem Rechner, auf dem Gleitwerk läuft.")
    office.open_to_network(bool(guest.text("network")))
    return guest.redirect(HOME, "Das gilt, sobald Sie Gleitwerk beenden und neu starten.")


def _refusal(guest: Guest) -> Response | None:
    if not guest.may_manage:
        return message_page(guest.request, 403, "Konten verwaltet, wer alle Projekte bearbeiten darf.")
    if not guest.account and not guest.is_local:
        return message_page(guest.request, 403, "Das erste Konto entsteht nur an dem Rechner, auf dem Gleitwerk läuft.")
    return None


def _store(guest: Guest) -> Accounts:
    return guest.request.app.state.accounts


def _role(guest: Guest) -> Role:
    if guest.text("role") not in list(Role):
        raise InputError("Wählen Sie, was das Konto darf.")
    return Role(guest.text("role"))


def _projects(guest: Guest) -> tuple[Path, ...]:
    """None means all, so that must be said and never follow from an empty choice."""
    chosen = tuple(site.folder.root for site in guest.sites if site.slug in guest.texts("site"))
    if bool(chosen) == bool(guest.text("all")):
        raise InputError("Wählen Sie entweder „Alle Projekte“ oder einzelne.")
    return chosen


def _page(guest: Guest, error: InputError | None = None) -> Response:
    shared = guest.request.app.state
    return guest.page(
        "web/office/accounts.html",
        error=error,
        accounts=_store(guest).read().accounts,
        roles=ROLE_NAMES,
        office=shared.office,
        address=shared.outside_address,
    )
