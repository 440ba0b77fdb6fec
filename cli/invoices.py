"""`gleitwerk paid`: what became of earlier invoices."""

from typing import Annotated

import typer

from ..model.german import format_euro
from .common import AsJson, Folder, open_project, print_json


def register(app: typer.Typer) -> None:
    app.command()(paid)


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
