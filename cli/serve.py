"""`gleitwerk serve`."""

import contextlib
import signal
import sys
from pathlib import Path
from typing import Annotated
from urllib.parse import urlsplit

import typer

from ..model.errors import Fault, InputError
from .run import Inbox

_EVERY = 30


def register(app: typer.Typer) -> None:
    app.command()(serve)


def serve(
    folders: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="[DIR]...", help="Projektordner, auch neue; oder Pakete zum Prüfen. Ohne Angabe das Büro."
        ),
    ] = None,
    port: Annotated[int, typer.Option(min=0, max=65535, metavar="PORT", help="Der Port der Webseiten.")] = 8225,
    host: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Die Adresse; jede andere als 127.0.0.1 verlangt Konten.")
    ] = None,
    every: Annotated[
        int | None,
        typer.Option(
            min=0,
            max=366 * 86400,
            metavar="SECONDS",
            help=f"Der Abstand der Läufe, sonst {_EVERY}. Mit 0 nur beim Start und nach dem Hochladen.",
        ),
    ] = None,
    cron: Annotated[
        str | None, typer.Option(metavar="EXPR", help='Ein Zeitplan in Ortszeit, etwa "*/5 6-18 * * 1-5".')
    ] = None,
    prefect_port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="PORT", help="Der Port für Prefect; sonst ein freier.")
    ] = 0,
    inbox: Inbox = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Den Browser nicht öffnen.")] = False,
) -> None:
    """Die Webseiten anbieten und den Eingang nach Zeitplan übernehmen."""
    from ..flows.home import home
    from ..flows.runtime.plan import Plan, check_cron
    from ..flows.runtime.supervisor import Supervisor
    from ..project.inspection.shelf import Shelf
    from ..project.office.office import Office
    from ..project.office.post import Post
    from ..review.access.accounts import Accounts
    from ..review.server import serve_web

    if cron is not None:
        check_cron(cron)
    home()
    packages = [path for path in folders or () if _holds_a_package(path)]
    keys = [Shelf().open(path) for path in packages]
    office = None if folders else Office()
    on_network = bool(office and office.on_network and Accounts().read().accounts)
    if office and not inbox:
        (inbox := office.inbox).mkdir(parents=True, exist_ok=True)
    plan = Plan(
        folders=office.folders() if office else _prepared([path for path in folders or () if path not in packages]),
        every=(0 if cron else _EVERY) if every is None else every,
        cron=cron,
        prefect_port=prefect_port,
        inbox=inbox and inbox.resolve(),
    )
    if inbox:
        Post(inbox).check([*plan.folders, *([office.place_for("")] if office else [])])

    def on_ready(url: str) -> None:
        supervisor.start()
        if packages and not plan.folders:
            url += f"paket/{keys[0]}" if len(keys) == 1 else "paket"
        _say(f"Gleitwerk läuft unter {url}\n{plan.described() + ' ' if plan.folders else ''}Beenden mit Strg+C.")
        if not no_browser and sys.stdin and sys.stdin.isatty() and sys.stdout.isatty():
            _open_browser(f"http://127.0.0.1:{urlsplit(url).port}/" if on_network and not host else url)

    signal.signal(signal.SIGTERM, signal.default_int_handler)  # a service is stopped as by Ctrl-C
    with contextlib.suppress(KeyboardInterrupt), Supervisor(plan, _say) as supervisor:
        serve_web(
            plan.folders,
            host=host or ("0.0.0.0" if on_network else "127.0.0.1"),
            port=port,
            request_intake=supervisor.request_intake,
            on_ready=on_ready,
            office=office,
            inbox=plan.inbox,
            on_change=supervisor.serve,
        )


def _holds_a_package(path: Path) -> bool:
    """A zip, a package's folder, or the folder that unpacking puts around it."""
    from ..project.store.folder import Folder, is_package

    inside = path.iterdir() if path.is_dir() and not Folder(path).contract.exists() else ()
    return path.is_file() or path.suffix.lower() == ".zip" or any(map(is_package, (path, *inside)))


def _prepared(folders: list[Path]) -> tuple[Path, ...]:
    """A folder that holds other things and no contract is more likely a slip than a new project."""
    from ..extractors.files.names import is_ignored
    from ..project.store.folder import Folder

    projects = [Folder(root) for root in dict.fromkeys(folder.resolve() for folder in folders)]
    for folder in projects:
        ours = {folder.inbox, folder.indices, folder.quantities, folder.delivery_lists, folder.archive, folder.packages}
        if folder.root.exists() and not folder.contract.is_file():
            content = [path for path in folder.root.iterdir() if not is_ignored(path.name)]
            if content and not ours.intersection(content):
                message = (
                    "Hier liegt keine vertrag.toml, aber anderes. Nennen Sie ein Projekt oder einen neuen Ordner, "
                    "oder legen Sie hier mit „gleitwerk init“ eines an."
                )
                raise InputError(Fault(message, str(folder.root)))
    for folder in projects:
        if not folder.contract.is_file():
            folder.make_subfolders()
    return tuple(folder.root for folder in projects)


def _open_browser(url: str) -> None:
    import os
    import threading
    import webbrowser

    # Without a screen, Python would start a text browser in this terminal.
    if sys.platform != "linux" or os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"):
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()


def _say(line: str) -> None:
    with contextlib.suppress(OSError):  # a closed terminal must not end the service
        print(line, flush=True)
