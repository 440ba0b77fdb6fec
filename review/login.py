"""Signing in and out, and one's name or password."""

import re
import threading

from fastapi import APIRouter, Response
from fastapi.responses import RedirectResponse

from ..model.errors import InputError
from ..model.german import counted
from .access.accounts import Account, password_matches
from .access.sessions import COOKIE
from .visit import Calling, Guest

router = APIRouter()

_HASHING = threading.Semaphore(2)  # each check takes 64 MB


@router.get("/anmelden")
def login_form(guest: Calling) -> Response:
    if not guest.request.app.state.accounts.read().accounts:
        return guest.page("web/message.html", code=200, text="Für diesen Server sind keine Konten eingerichtet.")
    return guest.page("web/access/login.html")


@router.post("/anmelden")
def login(guest: Calling) -> Response:
    try:
        account = _proven(guest, guest.text("name"))
    except _Refused as error:
        return guest.page("web/access/login.html", error=error, status=error.status)
    wanted = guest.text("weiter")
    is_ours = re.fullmatch(r"/(?:p/|paket|zuordnen)[\w\-./%?&=+]*", wanted, re.ASCII)
    return signed_in(guest, account, RedirectResponse(wanted if is_ours else "/", 303))


@router.post("/abmelden")
def logout(guest: Calling) -> Response:
    guest.request.app.state.sessions.end(guest.request.cookies.get(COOKIE, ""))
    response = guest.redirect("/anmelden", "Sie sind abgemeldet.")
    response.delete_cookie(COOKIE)
    return response


@router.get("/konto")
def account_form(guest: Calling) -> Response:
    return guest.page("web/access/account.html")


@router.post("/konto")
def change_account(guest: Calling) -> Response:
    try:
        if not guest.account:
            return guest.redirect("/", f"Ihre Entscheidungen tragen jetzt den Namen {guest.signer()}.")
        _proven(guest, guest.account.name)
        if typed_password(guest, "new") != typed_password(guest, "again"):
            raise InputError("Die beiden neuen Passwörter sind verschieden. Geben Sie sie noch einmal ein.")
        account = guest.request.app.state.accounts.set_password(guest.account.name, typed_password(guest, "new"))
    except InputError as error:
        return guest.page("web/access/account.html", error=error)
    return signed_in(guest, account, guest.redirect("/", "Ihr Passwort ist geändert."))


class _Refused(InputError):
    def __init__(self, message: str, status: int) -> None:
        super().__init__(message)
        self.status = status


def _proven(guest: Guest, name: str) -> Account:
    shared, client = guest.request.app.state, guest.request.client
    address = client.host if client else ""
    if wait := shared.brake.attempt(name, address):
        raise _Refused(f"Zu viele Versuche. Warten Sie {counted(wait, 'Sekunde', 'Sekunden')}.", 429)
    account = shared.accounts.read().find(name)
    with _HASHING:
        if not password_matches(account, typed_password(guest, "password")):
            raise _Refused("Name oder Passwort stimmt nicht.", 401)
    shared.brake.succeeded(name, address)
    return account


def typed_password(guest: Guest, field: str) -> str:
    """As typed: a space at its end belongs to it."""
    return next(iter(guest.texts(field)), "")


def signed_in(guest: Guest, account: Account, response: Response) -> Response:
    request = guest.request
    over_tls = request.url.scheme == "https" or request.headers.get("origin", "").startswith("https:")
    token = request.app.state.sessions.start(account)
    response.set_cookie(COOKIE, token, httponly=True, samesite="lax", secure=over_tls)
    return response
