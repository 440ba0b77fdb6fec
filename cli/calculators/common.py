"""What the calculators' commands share: figures as options, and a note on the terminal or as a PDF."""

import datetime as dt
from collections.abc import Callable
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

import typer

from ...model.contract import Contract
from ...model.errors import Fault, InputError
from ...model.german import parse_date
from ...model.text import printable
from ...model.typed import typed_figure
from ..common import print_json, print_table

if TYPE_CHECKING:
    from ...report.calculators.note import Note

T = TypeVar("T")


def parsed_by(parse: Callable[[str], T]) -> Callable[[str], T]:
    def parsed(text: str) -> T:
        try:
            return parse(text)
        except ValueError as error:
            raise typer.BadParameter(str(error)) from None

    return parsed


def figure(metavar: str, help: str) -> Any:
    return typer.Option(parser=parsed_by(typed_figure), metavar=metavar, help=help)


def day(help: str) -> Any:
    return typer.Option(parser=parsed_by(parse_date), metavar="TT.MM.JJJJ", help=help)


Figure = Decimal | None
Day = dt.date | None
Pdf = Annotated[Path | None, typer.Option(metavar="DATEI", help="Den Vermerk auch als PDF schreiben.")]


def deliver(note: "Note", plain: object, as_json: bool, pdf: Path | None, contract: Contract | None = None) -> None:
    if pdf:
        write_pdf(note, pdf, contract)
    if as_json:
        print_json(plain)
        return
    _print_note(note)
    if pdf:
        print(f"Vermerk geschrieben: {pdf}")


def write_pdf(note: "Note", target: Path, contract: Contract | None) -> None:
    from ...formats.storage import write_or_refuse
    from ...report.calculators.note import note_to_pdf

    # This also keeps a slip from overwriting the table that was read.
    if target.suffix.lower() != ".pdf":
        raise InputError(Fault("Der Name muss auf .pdf enden. Wählen Sie einen anderen.", str(target)))
    content = note_to_pdf(note, contract)
    write_or_refuse(target, content, str(target))


def _print_lines(*lines: str) -> None:
    for line in (*lines, ""):
        print(printable(line))


def _print_note(note: "Note") -> None:
    _print_lines(f"{note.title} ({note.source})")
    _print_lines(*note.verdict)
    if note.facts:
        print_table((), note.facts)
        print()
    for grid in note.grids:
        print_table((), [(grid.heading,)])
        print_table(grid.header, [row.cells for row in grid.rows], right=grid.figures.start if grid.figures else None)
        print()
    _print_lines(*(f"- {remark}" for remark in note.remarks))
    print(note.caveat)
