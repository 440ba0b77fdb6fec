"""The web application: its pages, and the guards around them."""

import threading
from collections.abc import Callable, Sequence
from pathlib import Path

from fastapi import Depends, FastAPI

from ..project.inspection.shelf import Shelf
from ..project.office.office import Office
from . import assets, login, overview
from .access.accounts import Accounts
from .access.sessions import Brake, Sessions
from .billing import cuts, downloads, exports, findings, missing, packages, questions
from .calculators import pages as calculators
from .cases import batches, case, documents, forms, lessons, queue, spot_check
from .client import lines, opening
from .client import overview as inspection
from .contract import pages as contract
from .contract import proposals
from .failures import handle_failures
from .guards import Guards
from .inputs import indices, intake, quantities, understood, upload
from .notices import Notices
from .office import accounts as account_pages
from .office import backups, moving, projects, sorting
from .office.standings import Standings
from .sites import firm_of, open_sites

# Each has a `router`, whose paths lie below /p/<project>. The navigation is in templates/web/base.html.
PROJECT_PAGES = (
    overview, intake, queue, case, documents, findings, forms, lessons, upload, quantities, exports, indices, contract,
    understood, packages, cuts, questions, downloads, calculators, missing, spot_check, batches, moving, proposals,
)  # fmt: skip


def create_app(
    folders: Sequence[Path],
    *,
    request_intake: Callable[[Path], None] = lambda _folder: None,
    accounts: Accounts | None = None,
    listens_outside: bool = False,
    shelf: Shelf | None = None,
    office: Office | None = None,
    inbox: Path | None = None,
    on_change: Callable[[Sequence[Path]], None] = lambda _folders: None,
) -> FastAPI:
    """Everybody must sign in as soon as there is an account, and always if the server `listens_outside`.

    With an `office`, projects come and go in the browser, and `on_change` hears which are served.
    """
    app = FastAPI(title="Gleitwerk", openapi_url=None)
    app.state.sites = open_sites(folders)
    app.state.office, app.state.on_change, app.state.changing_sites = office, on_change, threading.Lock()
    app.state.firm = firm_of(lambda: app.state.sites.values(), inbox)
    app.state.standings, app.state.outside_address = Standings(app.state.firm), None
    app.state.shelf = shelf or Shelf()
    app.state.request_intake = request_intake
    app.state.accounts = accounts = accounts or Accounts()
    app.state.sessions, app.state.brake, app.state.notices = Sessions(), Brake(), Notices()
    for pages in (assets, login, opening, inspection, lines, projects, backups, account_pages, sorting):
        app.include_router(pages.router)
    for pages in PROJECT_PAGES:
        # Nothing is billed before it has been held against the other projects.
        first = [Depends(app.state.firm.hold_back_doubles)] if pages is packages else []
        app.include_router(pages.router, prefix="/p/{site}", dependencies=first)
    handle_failures(app)
    app.add_middleware(
        Guards,
        accounts=accounts,
        sessions=app.state.sessions,
        listens_outside=listens_outside,
        needs_account=listens_outside or bool(accounts.read().accounts),
    )
    return app
