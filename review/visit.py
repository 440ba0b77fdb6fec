"""What a page's function is handed: the project, the visitor, what was typed, and the ways to answer.

A page is one function on a router that app.py includes:

    @router.get("/beispiel")
    def example(visit: Visiting) -> Response:
        return visit.page("web/example.html", contract=visit.project.contract())
"""

from collections.abc import AsyncIterator
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated
from urllib.parse import quote, unquote, urlencode

from fastapi import Depends, HTTPException, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse
from starlette.datastructures import FormData, ImmutableMultiDict, UploadFile

from ..model.errors import Conflict, InputError
from ..project.office.firm import Firm
from ..project.project import Project
from ..project.state import State
from ..report.pdf.render import render
from .access.accounts import Account, Role, tidy_name
from .access.hosts import PROXY_HEADERS, is_loopback
from .assets import asset_url
from .labels import LABELS
from .notices import Notice
from .sites import NoContract, Site
from .wording import reworded

NAME_COOKIE = "gleitwerk_name"
MAX_FIELDS = 100_000  # a contract with some thousand positions


@dataclass
class Guest:
    """A visit to a page that belongs to no project."""

    request: Request
    form: ImmutableMultiDict[str, UploadFile | str]  # what was posted; for a GET, the query

    @property
    def account(self) -> Account | None:
        return self.request.state.account

    @property
    def may_edit(self) -> bool:
        return not self.account or self.account.role is Role.EDIT

    @property
    def may_inspect(self) -> bool:
        """Opened packages belong to no project, so an account that is confined to some does not see them."""
        return not self.account or not (self.account.projects or self.only_uploads)

    @property
    def may_manage(self) -> bool:
        """The list of projects, their backups, the accounts and the shared inbox."""
        return self.may_edit and self.may_inspect

    @property
    def only_uploads(self) -> bool:
        return bool(self.account and self.account.role is Role.UPLOAD)

    @property
    def is_local(self) -> bool:
        """The visitor sits at this machine. A proxy on it speaks for others."""
        client, headers = self.request.client, self.request.headers
        return bool(client and is_loopback(client.host)) and not any(name in headers for name in PROXY_HEADERS)

    @property
    def known_name(self) -> str:
        return self.account.name if self.account else tidy_name(unquote(self.request.cookies.get(NAME_COOKIE, "")))

    @property
    def sites(self) -> list[Site]:
        served = self.request.app.state.sites.values()
        return [site for site in served if not self.account or self.account.may_see(site.folder.root)]

    @property
    def firm(self) -> Firm:
        return self.request.app.state.firm

    def unplaced(self) -> int:
        """How many papers wait on the page "Zuordnen"."""
        try:
            return len(self.firm.post.waiting()) if self.firm.post and self.may_edit else 0
        except (InputError, OSError):
            return 0  # that page says why

    def signer(self) -> str:
        """The name that a decision carries: the account's, else the one typed once in this browser."""
        name = self.account.name if self.account else tidy_name(self.text("by")) or self.known_name
        if not name:
            raise InputError("Bitte tragen Sie Ihren Namen ein. Jede Entscheidung wird mit Namen festgehalten.")
        return name

    def text(self, name: str, default: str = "") -> str:
        value = self.form.get(name, default)
        return value.strip() if isinstance(value, str) else default

    def texts(self, name: str) -> list[str]:
        return [value for value in self.form.getlist(name) if isinstance(value, str)]

    def files(self, name: str) -> list[UploadFile]:
        return [value for value in self.form.getlist(name) if isinstance(value, UploadFile) and value.filename]

    def url(self, path: str = "/", **query: object) -> str:
        given = urlencode({name: value for name, value in query.items() if value}, doseq=True)
        return quote(path) + (f"?{given}" if given else "")

    def page(self, template: str, /, *, status: int | None = None, **values: object) -> Response:
        """An InputError as `error=` stands above the content, with status 422, or 409 for a Conflict."""
        frame = {
            "visit": self,
            "url": self.url,
            "asset": asset_url,
            "labels": LABELS,
            "reworded": reworded,
            "notice": self.request.app.state.notices.take(self.request.query_params.get("m", "")),
            "site": None,
            "error": None,
        }
        html = render(template, **frame | self._frame() | values)
        error = values.get("error")
        return HTMLResponse(html, status or (409 if isinstance(error, Conflict) else 422 if error else 200))

    def redirect(self, path: str, notice: Notice | str | None = None, **query: object) -> Response:
        shown = Notice(notice) if isinstance(notice, str) else notice
        key = self.request.app.state.notices.put(shown) if shown else None
        response = RedirectResponse(self.url(path, **query, m=key), 303)
        if not self.account and (name := tidy_name(self.text("by"))):
            response.set_cookie(NAME_COOKIE, quote(name), max_age=400 * 86400, httponly=True, samesite="lax")
        return response

    def _frame(self) -> dict[str, object]:
        return {}


@dataclass
class Visit(Guest):
    site: Site

    @property
    def project(self) -> Project:
        return self.site.project

    @cached_property
    def state(self) -> State:
        """The project as this visit found it, so that a page shows one moment. After a write, ask `project`."""
        return self.project.state()

    def url(self, path: str = "/", **query: object) -> str:
        """An address within this project: `url("/belege", q="4711")`. Empty values are left out."""
        return super().url(f"/p/{self.site.slug}{path}", **query)

    def redirect(self, path: str, notice: Notice | str | None = None, **query: object) -> Response:
        """By way of a page that shows the progress, if this visit has set a form learning."""
        if not self.site.background.pending:
            return super().redirect(path, notice, **query)
        kept = self.request.app.state.notices.put(Notice(notice) if isinstance(notice, str) else notice or Notice(""))
        waiting = self.project.state().assessment.in_review
        self.site.background.start()
        return super().redirect("/lernt", None, weiter=path, k=kept, offen=waiting, **query)

    def request_intake(self) -> None:
        self.request.app.state.request_intake(self.site.folder.root)

    def _frame(self) -> dict[str, object]:
        self.site.background.start()
        return {"site": self.site}

    def waiting(self) -> int:
        try:
            return self.state.assessment.in_review
        except (NoContract, InputError, OSError):
            return 0


def download(content: bytes, name: str, media_type: str = "application/octet-stream") -> Response:
    disposition = f"attachment; filename*=UTF-8''{quote(name, safe='')}"
    return Response(content, media_type=media_type, headers={"Content-Disposition": disposition})


def message_page(request: Request, status: int, text: str) -> Response:
    return Guest(request, FormData()).page("web/message.html", status=status, text=text, code=status)


def find_visit(request: Request, form: ImmutableMultiDict[str, UploadFile | str]) -> Visit | None:
    for site in Guest(request, form).sites:
        if site.slug == request.path_params.get("site"):
            return Visit(request, form, site)
    return None


async def _guest(request: Request) -> AsyncIterator[Guest]:
    if request.method != "POST":
        yield Guest(request, FormData(list(request.query_params.multi_items())))
        return
    # Nobody who is not signed in gets to put a file on the disk.
    files = 0 if request.scope["path"] == "/anmelden" else 1000
    async with request.form(max_fields=MAX_FIELDS, max_files=files) as form:
        yield Guest(request, form)


Calling = Annotated[Guest, Depends(_guest)]


async def _visit(guest: Calling) -> Visit:
    if visit := find_visit(guest.request, guest.form):
        return visit
    raise HTTPException(404)


Visiting = Annotated[Visit, Depends(_visit)]
