"""Arguments and output that the commands share."""

import json
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..model.month import Month
from ..model.text import printable

if TYPE_CHECKING:
    from ..project.project import Project


def parse_month(text: str) -> Month:
    try:
        return Month.parse(text)
    except ValueError as error:
        raise typer.BadParameter(str(error)) from None


Folder = Annotated[Path, typer.Argument(metavar="DIR", help="Der Projektordner.")]
AsJson = Annotated[bool, typer.Option("--json", help="Das Ergebnis als JSON ausgeben.")]
Until = Annotated[
    Month | None,
    typer.Option(parser=parse_month, metavar="JJJJ-MM", help="Bis zu diesem Monat; sonst bis zum letzten mit Mengen."),
]
Final = Annotated[bool, typer.Option("--final", help="Als Schlussrechnung rechnen.")]


def open_project(folder: Path) -> "Project":
    from ..project.project import Project

    return Project(folder)


def print_json(value: object, *, one_line: bool = False) -> None:
    """ASCII alone, so that no Windows code page between us and the caller can spoil an umlaut."""
    print(json.dumps(value, indent=None if one_line else 1), flush=True)


def print_table(header: Sequence[str], rows: Sequence[Sequence[str]], *, right: int | None = None) -> None:
    """Plain aligned columns, those from `right` on flush right. Scanned text cannot steer the terminal."""
    table = [[printable(cell) for cell in row] for row in (header, *rows) if row]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for row in table:
        cells = (
            cell.rjust(width) if right is not None and place >= right else cell.ljust(width)
            for place, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        print("  ".join(cells).rstrip())


def print_doubts(project: "Project", oddities: Iterable[str]) -> None:
    """Figures that may be slips. The pages warn of the same."""
    from ..project.proportions import overrun

    state = project.state()
    for text in filter(None, (overrun(state.contract, state.assessment.entries), *oddities)):
        print(text, file=sys.stderr)
