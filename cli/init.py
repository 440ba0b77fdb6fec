"""`gleitwerk init`."""

from pathlib import Path
from typing import Annotated

import typer

from .common import Folder


def register(app: typer.Typer) -> None:
    app.command()(init)


def init(
    folder: Folder,
    lv: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="GAEB-Datei mit den Positionen; für X83 und X84 zweimal angeben."),
    ] = None,
) -> None:
    """Einen neuen Projektordner anlegen."""
    from ..project.store.folder import create_project

    created = create_project(folder, lv or ())
    print(
        f"Das Projekt liegt in {created.root}.\n"
        f'1. Füllen Sie {created.contract.name} aus, im Editor oder im Browser: gleitwerk serve "{folder}"\n'
        f"2. Legen Sie die Scans nach {created.inbox.name} und die Indexdatei nach {created.indices.name}.\n"
        f'3. Starten Sie: gleitwerk run "{folder}"'
    )
