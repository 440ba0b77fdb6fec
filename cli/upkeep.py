"""`gleitwerk doctor` and `gleitwerk backup`."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..model.german import counted, format_decimal
from .common import AsJson, Folder, open_project, print_json

if TYPE_CHECKING:
    from ..project.upkeep.doctor import Examination


def register(app: typer.Typer) -> None:
    app.command()(doctor)
    app.command()(backup)


def doctor(
    folder: Annotated[
        Path | None, typer.Argument(metavar="[DIR]", help="Der Projektordner; ohne ihn nur die Installation.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Datenbank, Archiv, Laufwerk und Installation prüfen."""
    examinations = []
    for found in _examinations(folder):
        examinations.append(found)
        if not as_json:
            print(f"{found.title:<22}{'FEHLER' if found.faults else found.result}", flush=True)
            for note in found.notes:
                print(f"  Hinweis: {note}", flush=True)
            for fault in found.faults:
                print(f"  {fault}", file=sys.stderr, flush=True)
    if as_json:
        print_json(
            [
                {"check": one.key, "ok": not one.faults, "faults": list(map(str, one.faults)), "notes": one.notes}
                for one in examinations
            ]
        )
    if any(found.faults for found in examinations):
        raise typer.Exit(1)


def backup(
    folder: Folder,
    target: Annotated[
        Path | None,
        typer.Argument(
            metavar="[TARGET]",
            help="Ein neuer Ordner; in einem vorhandenen entsteht einer mit Datum. Sonst neben dem Projekt.",
        ),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Das Projekt sichern, auch während daran gearbeitet wird."""
    from ..project.upkeep.backup import back_up

    made = back_up(open_project(folder), target)
    if as_json:
        print_json({"folder": str(made.folder), "faults": list(map(str, made.faults))})
    else:
        size = f"{counted(made.files, 'Datei', 'Dateien')}, {format_decimal(-(-made.size // 2**20))} MB"
        print(f"Die Sicherung liegt in {made.folder} ({size}).")
        print("Sie ist unvollständig:" if made.faults else "Sie ist geprüft und selbst ein Projektordner.", flush=True)
    for fault in made.faults:
        print(fault, file=sys.stderr)
    if made.faults:
        raise typer.Exit(1)


def _examinations(folder: Path | None) -> Iterator["Examination"]:
    from ..flows.home import home
    from ..project.upkeep.doctor import examine_project, examined
    from ..project.upkeep.machine import examine_drive, examine_installation

    if folder:
        project = open_project(folder)
        yield from examine_project(project)
        yield examined("drive", "Laufwerk", lambda found: examine_drive(project.folder.root, found))
    yield examined("home", "Arbeitsordner", lambda found: setattr(found, "result", str(home())))
    yield examined("installation", "Installation", examine_installation)
