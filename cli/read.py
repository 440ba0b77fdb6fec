"""`gleitwerk read`: reads scans without a project."""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Annotated

import typer

from ..model.errors import UnreadableFile
from ..model.fields import FIELD_NAMES, paper_to_fields
from ..model.german import counted, format_date, format_decimal
from ..model.papers import DIRECTION_NAMES, Aufmassblatt, Paper, Refused, Stundenlohnzettel, Unknown, Wiegeschein, title
from ..model.quantity import printed_unit
from ..model.reading import Reading
from .common import AsJson, print_json

_SYSTEM_FILES = ("Thumbs.db", "desktop.ini")
Files = Annotated[
    list[Path],
    typer.Argument(metavar="FILE...", help="Scans als PDF, TIFF, JPEG, PNG oder HEIC; auch Ordner, ZIP und E-Mail."),
]


def register(app: typer.Typer) -> None:
    @app.command()
    def read(files: Files, as_json: AsJson = False) -> None:
        """Scans lesen, ohne Projekt, und zeigen, was darauf steht."""
        found: list[tuple[Path, Reading]] = []
        for path, reading in _read_files([path for name in files for path in _expanded(name)]):
            found.append((path, reading))
            if isinstance(reading.paper, Refused):
                print(f"{path}: {reading.paper.reason}", file=sys.stderr)
            if as_json:
                place = {"file": str(path), "page": reading.page, "more_pages": reading.more_pages}
                doubts = {"unsure": reading.unsure, "remarks": reading.remarks}
                print_json(place | paper_to_fields(reading.paper) | doubts, one_line=True)
        if not as_json:
            _print_table(found)
        if any(isinstance(reading.paper, Refused) for _, reading in found):
            raise typer.Exit(1)


def _expanded(name: Path) -> list[Path]:
    """A folder stands for its files. Windows's shells hand over `*.pdf` as it was typed."""
    if name.is_dir():
        found = [path for path in name.rglob("*") if not path.name.startswith(".") and path.name not in _SYSTEM_FILES]
    elif not name.exists() and any(char in str(name) for char in "*?"):
        root = Path(name.anchor)
        found = list(root.glob(str(name.relative_to(root)).replace("[", "[[]")))
    else:
        found = []
    return sorted(path for path in found if path.is_file()) or [name]


def _read_files(files: Sequence[Path]) -> Iterator[tuple[Path, Reading]]:
    from ..extractors.together import read_together

    warnings: set[str] = set()
    papers = read_together(files, warnings.add)
    for warning in warnings:
        print(warning, file=sys.stderr)
    for path, found in papers:
        yield from ((path, reading) for reading in ([_refusal(path, found)] if isinstance(found, Exception) else found))


def _refusal(path: Path, error: Exception) -> Reading:
    if isinstance(error, UnreadableFile):
        reason = str(error)
    elif isinstance(error, FileNotFoundError):
        reason = "Diese Datei gibt es nicht. Prüfen Sie den Namen."
    elif path.is_dir():
        reason = "In diesem Ordner liegt keine Datei. Prüfen Sie den Namen."
    else:
        reason = "Die Datei lässt sich nicht öffnen. Schließen Sie sie in anderen Programmen, prüfen Sie die Rechte."
    return Reading(paper=Refused(reason=reason))


def _print_table(found: Sequence[tuple[Path, Reading]]) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    if not found:
        print("Alle Seiten sind leer.")
        return
    table = Table("Datei", "Seite", "Beleg", "Datum", "Inhalt", "Unsicher", box=box.SIMPLE_HEAD, pad_edge=False)
    for column in table.columns:
        column.overflow = "fold"
    for path, reading in found:
        day = getattr(reading.paper, "date", None)
        cells = (
            path.name,
            ", ".join(map(str, (reading.page, *reading.more_pages))),
            title(reading.paper),
            format_date(day) if day else "",
            _content(reading.paper),
            "\n".join((", ".join(FIELD_NAMES[name] for name in reading.unsure), *reading.remarks)),
        )
        table.add_row(*map(Text, cells))
    Console(width=None if sys.stdout.isatty() else 160).print(table)


def _content(paper: Paper) -> str:
    match paper:
        case Wiegeschein(delivered=amount):
            parts = (
                f"{format_decimal(amount.amount)} {printed_unit(amount.unit)}" if amount else None,
                paper.material,
                DIRECTION_NAMES[paper.direction] if paper.direction.sign < 1 else None,
                "Tara gespeichert" if paper.stored_tare else None,
                None if paper.signed else "ohne Unterschrift",
                "storniert" if paper.cancelled else None,
            )
            return ", ".join(filter(None, parts))
        case Aufmassblatt():
            return "\n".join(
                f"{line.oz or '?'}: {'?' if line.quantity is None else format_decimal(line.quantity)} "
                f"{printed_unit(line.unit or '')}"
                for line in paper.lines
            )
        case Stundenlohnzettel():
            return counted(len(paper.workers), "Arbeitskraft", "Arbeitskräfte")
        case Unknown() | Refused():
            return paper.reason or ""
