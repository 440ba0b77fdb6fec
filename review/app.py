"""The web application: its pages, and the guards around them."""

from collections.abc import Callable, Sequence
from pathlib import Path

from fastapi import FastAPI

from ..project.inspection.shelf import Shelf
from . import assets, login, overview
from .access.accounts import Accounts
from .access.sessions import Brake, Sessions
from .billing import cuts, downloads, exports, findings, packages, questions
from .calculators import pages as calculators
from .cases import case, documents, forms, lessons, queue
from .client import lines, opening
from .client import overview as inspection
from .contract import pages as contract
from .failures import handle_failures
from .guards import Guards
from .inputs import indices, intake, quantities, understood, upload
from .notices import Notices
from .sites import open_sites

# Each has a `router`, whose paths lie below /p/<project>. The navigation is in templates/web/base.html.
PROJECT_PAGES = (
    overview, intake, queue, case, documents, findings, forms, lessons, upload, quantities, exports, indices, contract,
    understood, packages, cuts, questions, downloads, calculators,
)  # fmt: skip


def create_app(
    folders: Sequence[Path],
    *,
    request_intake: Callable[[Path], None] = lambda _folder: None,
    accounts: Accounts | None = None,
    listens_outside: bool = False,
    shelf: Shelf | None = None,
) -> FastAPI:
    """Everybody must sign in as soon as there is an account, and always if the server `listens_outside`."""
    app = FastAPI(title="Gleitwerk", openapi_url=None)
    app.state.sites = open_sites(folders)
    app.state.shelf = shelf or Shelf()
    app.state.request_intake = request_intake
    app.state.accounts = accounts = accounts or Accounts()
    app.state.sessions, app.state.brake, app.state.notices = Sessions(), Brake(), Notices()
    for pages in (assets, login, opening, inspection, lines):
        app.include_router(pages.router)
    for pages in PROJECT_PAGES:
        app.include_router(pages.router, prefix="/p/{site}")
    handle_failures(app)
    app.add_middleware(
        Guards,
        accounts=accounts,
        sessions=app.state.sessions,
        listens_outside=listens_outside,
        needs_account=listens_outside or bool(accounts.read().accounts),
    )
    return app
