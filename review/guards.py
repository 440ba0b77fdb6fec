"""What every request passes before any page sees it. A new page is guarded without doing anything."""

import re
from dataclasses import dataclass
from urllib.parse import quote, urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from ..extractors.files.limits import MAX_FILE_BYTES
from ..model.errors import InputError
from .access.accounts import Accounts, Role
from .access.hosts import PROXY_HEADERS, is_allowed
from .access.sessions import COOKIE, Sessions
from .visit import message_page

MAX_FORM_BYTES = 8 * 2**20
MAX_UPLOAD_BYTES = MAX_FILE_BYTES + 2**20

HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    "font-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}

_OPEN_TO_ALL = re.compile(r"/anmelden|/static/[^/]+")
_POSTS_THAT_CHANGE_NO_PROJECT = re.compile(r"/anmelden|/abmelden|/konto|/p/[^/]+/rechner(/.*)?")
_OPEN_TO_UPLOADERS = re.compile(r"/|/anmelden|/abmelden|/konto|/static/[^/]+|/p/[^/]+/(abgeben|hochladen/scans)")
_TOO_LARGE = "Das ist zu groß: höchstens 1 GB je Datei und 8 MB je Formular. Teilen Sie es auf."


@dataclass
class Guards:
    app: ASGIApp
    accounts: Accounts
    sessions: Sessions
    listens_outside: bool
    needs_account: bool  # stays on once it is on: deleting the last account must not open the doors

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        request = Request(scope)
        request.state.account = None
        try:
            refusal = self._refusal(request)
        except InputError as error:
            refusal = PlainTextResponse(str(error), 503)
        await (refusal or self.app)(scope, _limited(receive, _body_limit(request.headers)), send_with_headers)

    def _refusal(self, request: Request) -> Response | None:
        access, headers, path = self.accounts.read(), request.headers, request.scope["path"]
        self.needs_account = self.needs_account or bool(access.accounts)
        public = access.hosts if self.needs_account else ()
        if not is_allowed(headers.get("host", ""), public, listens_outside=self.listens_outside):
            return PlainTextResponse("Dieser Rechnername ist nicht freigegeben („gleitwerk accounts hosts“).", 400)
        if not self.needs_account and any(name in headers for name in PROXY_HEADERS):
            return PlainTextResponse("Hinter einem Proxy braucht Gleitwerk Konten („gleitwerk accounts add“).", 403)
        changes = request.method not in ("GET", "HEAD")
        if changes and _is_cross_site(headers):
            return message_page(request, 403, "Das Formular kam von einer fremden Seite und wurde nicht angenommen.")
        if self.needs_account:
            account = request.state.account = self.sessions.account(request.cookies.get(COOKIE, ""), access)
            if not account and not _OPEN_TO_ALL.fullmatch(path):
                return _to_login(request, changes)
            if changes and account and account.role is Role.READ and not _POSTS_THAT_CHANGE_NO_PROJECT.fullmatch(path):
                return message_page(request, 403, "Ihr Konto darf alles ansehen, aber nichts ändern.")
            if account and account.role is Role.UPLOAD and not _OPEN_TO_UPLOADERS.fullmatch(path):
                return message_page(request, 403, "Ihr Konto darf nur Scans abgeben.")
        length = headers.get("content-length", "")
        if length.isdecimal() and int(length) > (MAX_FORM_BYTES if path == "/anmelden" else _body_limit(headers)):
            return message_page(request, 413, _TOO_LARGE)
        return None


def _is_cross_site(headers: Headers) -> bool:
    """Browsers say where a form stood, and no page can forge that. Another port of this machine is foreign too."""
    if site := headers.get("sec-fetch-site"):
        return site not in ("same-origin", "none")
    source = headers.get("origin") or headers.get("referer")
    try:
        return source is not None and urlsplit(source).netloc.lower() != headers["host"].lower()
    except ValueError:
        return True


def _to_login(request: Request, changes: bool) -> Response:
    if changes:
        advice = "Sie sind nicht mehr angemeldet. Melden Sie sich in einem neuen Tab an und laden Sie diese Seite neu."
        return message_page(request, 401, advice)
    wanted = quote(request.scope["path"]) + (f"?{request.url.query}" if request.url.query else "")
    return RedirectResponse(f"/anmelden?weiter={quote(wanted, safe='')}", 303)


def _body_limit(headers: Headers) -> int:
    return MAX_UPLOAD_BYTES if headers.get("content-type", "").startswith("multipart/") else MAX_FORM_BYTES


def _limited(receive: Receive, limit: int) -> Receive:
    """For a body that does not announce its length."""
    received = 0

    async def receive_counted() -> Message:
        nonlocal received
        message = await receive()
        received += len(message.get("body", b""))
        if received > limit:
            raise HTTPException(413, _TOO_LARGE)
        return message

    return receive_counted
