"""`gleitwerk package`, `verify` and `cancel`."""

import json
import sys
from decimal import Decimal
from pathlib import Path
from typing import Annotated

import typer

from ..model.german import counted, format_euro
from .common import AsJson, Final, Folder, Until, open_project, print_doubts, print_json

_MOST_SHOWN = 50


def register(app: typer.Typer) -> None:
    for command in (package, verify, cancel):
        app.command()(command)


def package(
    folder: Folder,
    until: Until = None,
    final: Final = False,
    issue: Annotated[
        bool, typer.Option("--issue", help="Nummerieren und festschreiben, statt eines Entwurfs.")
    ] = False,
    by: Annotated[str, typer.Option(metavar="NAME", help="Wer das Paket stellt.")] = "",
    as_zip: Annotated[bool, typer.Option("--zip", help="Das Paket zusätzlich als Zip-Datei ablegen.")] = False,
    as_json: AsJson = False,
) -> None:
    """Die prüfbare Abrechnung mit ihren Belegen in einen Ordner schreiben."""
    from ..project.packages.write import write_package, zip_package
    from ..project.spot_checks import urging

    project = open_project(folder)
    known = {issued.folder for issued in project.ledger.issued()}
    written = write_package(project, until=until, final=final, issue=issue, by=by)
    zipped = written.with_name(f"{written.name}.zip") if as_zip else None
    if zipped:
        zip_package(written, zipped)
    top = json.loads((written / "abrechnung.json").read_bytes())
    repeated = written.name in known
    if as_json:
        facts = {name: top[name] for name in ("title", "draft", "invoice_number", "due", "vat", "gross")}
        print_json({"folder": str(written), "zip": zipped and str(zipped), **facts, "already_issued": repeated})
        return
    print_doubts(project, (finding.message for finding in project.settle(until, final).oddities))
    if urged := urging(project.unseen()):
        print(f"{urged} Sie finden sie im Browser unter „Belege“.", file=sys.stderr)
    state = (
        "Entwurf"
        if top["draft"]
        else "war schon gestellt; Mengen und Betrag sind unverändert"
        if repeated
        else "gestellt"
    )
    net, gross = (format_euro(Decimal(top[name])) for name in ("due", "gross"))
    print(f"{top['title']} ({state}): {net} netto, {gross} brutto")
    if top["in_review"]:
        print(f"Nicht enthalten: {counted(top['in_review'], 'Beleg', 'Belege')} in der Prüfung.")
    if top["waiting_months"]:
        print(f"Nicht enthalten: Mengen ohne Index aus {counted(len(top['waiting_months']), 'Monat', 'Monaten')}.")
    print(*filter(None, (written, zipped)), sep="\n")


def verify(
    path: Annotated[Path, typer.Argument(metavar="PACKAGE", help="Der Ordner eines Pakets oder seine Zip-Datei.")],
    as_json: AsJson = False,
) -> None:
    """Ein Paket allein aus seinen Dateien nachrechnen und jede Abweichung nennen."""
    from ..project.verify.package import examine

    verdict = examine(path)
    differences = verdict.differences
    if as_json:
        print_json({"ok": not differences, "differences": differences, "sha256": verdict.sha256})
    elif differences:
        print(f"{counted(len(differences), 'Abweichung', 'Abweichungen')}:", file=sys.stderr)
        print(*differences[:_MOST_SHOWN], sep="\n", file=sys.stderr)
        if len(differences) > _MOST_SHOWN:
            print("Alle Abweichungen zeigt --json.", file=sys.stderr)
    else:
        print(f"Keine Abweichung. {verdict.summary}\nSHA-256 der abrechnung.json: {verdict.sha256}")
        print("Nicht geprüft ist, ob Scans, Vertrag und Indizes echt sind und die Listen den Scans entsprechen.")
    if differences:
        raise typer.Exit(1)


def cancel(
    folder: Folder,
    by: Annotated[str, typer.Option(metavar="NAME", help="Wer storniert.")],
    reason: Annotated[str, typer.Option(metavar="TEXT", help="Warum.")],
    number: Annotated[int | None, typer.Option(metavar="NR", help="Nur, wenn das letzte Paket diese Nr. hat.")] = None,
    as_json: AsJson = False,
) -> None:
    """Das zuletzt gestellte Paket stornieren. Es bleibt erhalten und wird nicht mehr abgezogen."""
    from ..project.packages.write import cancel_last, cancellation_folder

    project = open_project(folder)
    issue = cancel_last(project, by=by, reason=reason, expect_serial=number)
    note = cancellation_folder(project, issue)
    if as_json:
        cancelled = str(project.folder.packages / issue.folder)
        print_json({"title": issue.title, "due": f"{issue.settlement.due:f}", "folder": cancelled, "note": str(note)})
    else:
        print(f"{issue.title} über {format_euro(issue.settlement.due)} netto ist storniert.\n{note}")
