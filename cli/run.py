"""`gleitwerk run` and `gleitwerk demo`."""

import contextlib
import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Annotated

import typer

Inbox = Annotated[
    Path | None,
    typer.Option(metavar="FOLDER", help="Ein gemeinsamer Eingang: Jede Seite geht an das Projekt, das sie nennt."),
]

_TOUR = """
Dort lässt sich ausprobieren:
  1. Prüfen: Die Scheine aus Probstfeld tragen zwei Nummern. Eine Antwort gibt alle fünf frei.
  2. Prüfen: Ein Schein ist nicht unterschrieben, einer falsch gerechnet, einer storniert.
  3. Mengen › Fragen: Eine Tabelle hat zwei Mengenspalten. Sie entscheiden, welche zählt.
  4. Abrechnung: Stellen Sie den ersten Abschlag, und laden Sie ihn als ZIP herunter.
  5. Paket prüfen: Öffnen Sie das ZIP als Auftraggeber, und kürzen Sie eine Menge."""


def register(app: typer.Typer) -> None:
    app.command()(demo)
    app.command()(run)


def run(
    folders: Annotated[list[Path], typer.Argument(metavar="DIR...", help="Ein oder mehrere Projektordner.")],
    dask: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help="Die Seiten auf diesem Dask-Cluster lesen, etwa tcp://rechner:8786."),
    ] = None,
    inbox: Inbox = None,
) -> None:
    """Den Eingang lesen, prüfen, abrechnen und den Entwurf schreiben."""
    from ..flows.runtime.connection import leave_if_stuck

    try:
        code = 0 if _run_all(folders, dask, inbox) else 1
    except KeyboardInterrupt:
        print("Abgebrochen. Nichts ist verloren; der nächste Lauf macht an dieser Stelle weiter.", file=sys.stderr)
        code = 130
    leave_if_stuck(code)
    if code:
        raise typer.Exit(code)


def demo(
    folder: Annotated[Path, typer.Argument(metavar="[DIR]", help="Wo das Beispiel angelegt wird.")] = Path(
        "gleitwerk-demo"
    ),
) -> None:
    """Ein Beispielprojekt mit erfundenen Scans anlegen und abrechnen."""
    from ..project.office.demo import lay_out_demo

    fresh = lay_out_demo(folder)
    state = "ist angelegt" if fresh else "liegt schon da und behält Ihre Änderungen"
    print(f"Das Beispielprojekt {state}. Firmen, Belege und Indexwerte sind erfunden.", flush=True)
    run([folder])
    if fresh:
        print(_TOUR)


def _run_all(folders: Sequence[Path], dask: str | None, inbox: Path | None) -> bool:
    from ..flows.runtime.once import run_once
    from ..flows.summary import printable, summary

    succeeded = True
    with _progress() as (show, pause), contextlib.closing(run_once(folders, show, dask, inbox)) as outcomes:
        for folder, outcome in outcomes:
            pause()
            if not outcome.errors or outcome.taken.added or outcome.taken.left or outcome.pages_total:
                heading = "Gemeinsamer Eingang" if folder is inbox else "Projekt"
                print("", f"{heading} {folder}", *summary(outcome, folder), sep="\n", flush=True)
            for error in outcome.errors:
                named = (len(folders) == 1 and not inbox) or error.startswith(str(folder))
                print(printable(error if named else f"{folder}: {error}"), file=sys.stderr, flush=True)
            succeeded &= not outcome.errors
    return succeeded


@contextlib.contextmanager
def _progress() -> Iterator[tuple[Callable[[str, int, int], None], Callable[[], None]]]:
    """A function that shows stage and pages, and one that clears the display. A log file gets neither."""
    if not sys.stderr.isatty():
        yield (lambda *_: None), (lambda: None)
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, SpinnerColumn, TextColumn, TimeRemainingColumn

    columns = SpinnerColumn("line"), TextColumn("{task.description}"), BarColumn(), TextColumn("{task.fields[pages]}")
    left = TimeRemainingColumn(compact=True)
    bar = Progress(*columns, left, console=Console(stderr=True), transient=True, refresh_per_second=4)

    def show(stage: str, done: int, total: int) -> None:
        if not bar.tasks or bar.tasks[0].description != stage:
            for old in bar.task_ids:
                bar.remove_task(old)
            bar.add_task(stage, total=total or None, pages="")
        bar.update(bar.task_ids[0], completed=done, pages=f"{done} von {total}" if total else "")
        bar.start()

    try:
        yield show, bar.stop
    finally:
        bar.stop()
