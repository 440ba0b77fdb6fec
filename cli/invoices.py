"""`gleitwerk paid` and `adopt`: what became of earlier invoices."""

from pathlib import Path
from typing import Annotated

import typer

from ..model.german import format_euro
from .common import AsJson, Folder, open_project, print_json


def register(app: typer.Typer) -> None:
    app.command()(paid)
    app.command()(adopt)


def paid(
    folder: Folder,
    number: Annotated[str, typer.Argument(metavar="NUMBER", help="Die Nr. des Pakets oder seine Rechnungsnummer.")],
    amount: Annotated[str, typer.Option(metavar="NET", help="Was darauf insgesamt bezahlt ist, netto.")],
    by: Annotated[str, typer.Option(metavar="NAME", help="Wer die Zahlung festhält.")],
    reason: Annotated[str | None, typer.Option(metavar="TEXT", help="Warum der Betrag abweicht.")] = None,
    as_json: AsJson = False,
) -> None:
    """Festhalten, was der Auftraggeber auf ein Paket bezahlt hat. Spätere Pakete ziehen diesen Betrag ab.

    Skonto, Sicherheitseinbehalt und Bauabzugsteuer zählen als bezahlt.
    """
    from ..project.packages.payments import COUNTS_AS_PAID

    project = open_project(folder)
    payment = project.record_payment(number, amount, by=by, reason=reason)
    issue = next(one for one in project.ledger.issued() if one.serial == payment.serial)
    due = issue.settlement.due
    if as_json:
        print_json({"number": issue.serial, "title": issue.title, "due": f"{due:f}", "paid": f"{payment.amount:f}"})
    else:
        print(f"{issue.title}: Von {format_euro(due)} netto sind {format_euro(payment.amount)} bezahlt.")
        print(COUNTS_AS_PAID)


def adopt(
    folder: Folder,
    by: Annotated[str, typer.Option(metavar="NAME", help="Wer sie übernimmt.")],
    packages: Annotated[
        list[Path] | None,
        typer.Argument(metavar="[PACKAGE]...", help="Ordner oder Zip-Dateien; sonst alle unbekannten in pakete/."),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """In eine wiederhergestellte Sicherung die Pakete übernehmen, die seither gestellt wurden."""
    from ..project.upkeep.adopt import adopt as adopt_packages

    adopted = adopt_packages(open_project(folder), packages or (), by=by)
    if as_json:
        print_json({"packages": adopted.packages, "cancelled": adopted.cancelled, "scans": adopted.scans})
    else:
        print(adopted.message)
