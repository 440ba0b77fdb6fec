"""`gleitwerk export`: a list as CSV or XLSX, or the accepted quantities as DA11 or X31."""

import sys
from enum import StrEnum, auto
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..model.errors import Fault, InputError
from ..model.german import counted
from ..model.month import Month
from .common import Folder, Until, open_project, parse_month

if TYPE_CHECKING:
    from ..project.project import Project


class What(StrEnum):
    QUANTITIES = auto()
    DOCUMENTS = auto()
    FINDINGS = auto()
    LINES = auto()
    DECISIONS = auto()


_LISTS = (
    "quantities (anerkannte Mengen), documents (Belege), findings (Befunde), "
    "lines (Abrechnungszeilen) oder decisions (Entscheidungen)."
)
_TARGET = "Die Endung wählt das Format: .csv oder .xlsx, für Mengen auch .d11, .da11 oder .x31."


def register(app: typer.Typer) -> None:
    app.command()(export)


def export(
    folder: Folder,
    what: Annotated[What, typer.Argument(metavar="LISTE", help=_LISTS)],
    to: Annotated[Path, typer.Option(metavar="DATEI", help=_TARGET)],
    month: Annotated[
        Month | None, typer.Option(parser=parse_month, metavar="JJJJ-MM", help="Nur diesen Monat.")
    ] = None,
    until: Until = None,
) -> None:
    """Eine Liste für Excel oder die Mengen für das Abrechnungsprogramm in eine Datei schreiben."""
    from ..formats.storage import write_or_refuse
    from ..project.export import write as exports

    if month and until:
        raise typer.BadParameter("Geben Sie --month oder --until an, nicht beides.")
    project = open_project(folder)
    _refuse_own_folders(project, to)
    content = exports.export(project, what, to.suffix, month=month, until=until)
    write_or_refuse(to, content, str(to))
    print(f"{exports.EXPORTS[what].title} geschrieben: {to}")
    if what in (What.QUANTITIES, What.LINES) and (waiting := project.state().assessment.in_review):
        print(f"Noch zu prüfen und nicht enthalten: {counted(waiting, 'Beleg', 'Belege')}.", file=sys.stderr)


def _refuse_own_folders(project: "Project", target: Path) -> None:
    """An export in mengen/ would be read again and paid twice; one in a package would change it."""
    folder = project.folder
    for own in (
        folder.quantities,
        folder.delivery_lists,
        folder.indices,
        folder.inbox,
        folder.archive,
        folder.packages,
    ):
        if target.resolve().is_relative_to(own.resolve()):
            message = f"Den Ordner {own.name}/ liest Gleitwerk selbst wieder ein. Speichern Sie den Export woanders."
            raise InputError(Fault(message, str(target)))
