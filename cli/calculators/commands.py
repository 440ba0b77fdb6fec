"""The calculators' commands. Those for the tender are in tender.py."""

import datetime as dt
from pathlib import Path
from typing import Annotated

import typer

from ..common import AsJson, Folder, open_project
from . import tender
from .common import Day, Figure, Pdf, day, deliver, figure

_TABLE = "Einkäufe als CSV oder XLSX: Datum;Menge;Preis, dazu nach Bedarf Stoff, Kalkuliert, Ausführung, Beleg."


def register(app: typer.Typer) -> None:
    at_tender = (tender.applies, tender.basiswert, tender.verzeichnis, tender.bids)
    for command in (*at_tender, hardship, forecast, timesheets):
        app.command()(command)


def hardship(
    folder: Annotated[
        Path | None,
        typer.Argument(metavar="DIR", help="Der Projektordner, um die Klausel seines Vertrags zu prüfen."),
    ] = None,
    price: Annotated[Figure, figure("EUR", "Kalkulierter Stoffpreis je Einheit, netto.")] = None,
    actual: Annotated[Figure, figure("EUR", "Tatsächlicher Stoffpreis je Einheit, netto.")] = None,
    quantity: Annotated[Figure, figure("N", "Menge, die nach dem 24.02.2022 ausgeführt wurde.")] = None,
    table: Annotated[Path | None, typer.Option(metavar="DATEI", help=_TABLE)] = None,
    share: Annotated[Figure, figure("PROZENT", "Anteil des Auftraggebers; sonst 50.")] = None,
    threshold: Annotated[Figure, figure("PROZENT", "Steigerung, die noch zumutbar ist; sonst 15.")] = None,
    submitted: Annotated[Day, day("Tag der Submission.")] = None,
    pdf: Pdf = None,
    as_json: AsJson = False,
) -> None:
    """Eine Preissteigerung nach § 313 BGB teilen."""
    from ...model.calculators import Purchase
    from ...report.calculators.hardship import hardship_note
    from ...settlement.calculators import hardship as rule
    from ...settlement.calculators import thresholds

    contract = open_project(folder).contract() if folder else None
    rule.refuse_retroactive(contract)
    if table and actual is None and quantity is None:
        from ...formats.lists.purchases import sheets_to_purchases
        from ...formats.tables.load import read_sheets

        purchases = sheets_to_purchases(read_sheets(table, str(table)), price, thresholds.day("hardship_after").value)
    elif not table and price is not None and actual is not None and quantity is not None:
        purchases = [Purchase(price=price, actual=actual, quantity=quantity)]
    else:
        raise typer.BadParameter(
            "Geben Sie --price, --actual und --quantity an, oder --table statt der letzten beiden."
        )
    result = rule.hardship(purchases, share=share, threshold=threshold, contract=contract, submitted=submitted)
    deliver(hardship_note(result, table and table.name), result.as_json(), as_json, pdf, contract)


def forecast(
    folder: Folder,
    swing: Annotated[Figure, figure("PROZENT", "Um so viel steigt und fällt der Index; sonst 10.")] = None,
    pdf: Pdf = None,
    as_json: AsJson = False,
) -> None:
    """Vorausrechnen, was die Restmengen bringen."""
    from ...project.calculators import project_forecast
    from ...report.calculators.forecast import forecast_note

    project = open_project(folder)
    result = project_forecast(project, swing)
    note = forecast_note(result)
    deliver(note, result.as_json() | {"notes": note.remarks}, as_json, pdf, project.contract())


def timesheets(folder: Folder, pdf: Pdf = None, as_json: AsJson = False) -> None:
    """Stundenlohnzettel mit Lücken und Fristen zeigen."""
    from ...project.calculators import timesheet_deadlines
    from ...report.calculators.timesheets import timesheets_note

    project, today = open_project(folder), dt.date.today()
    sheets, contract = timesheet_deadlines(project, today), project.contract()
    note = timesheets_note(sheets, contract.bundesland, today)
    deliver(note, [sheet.as_json() for sheet in sheets], as_json, pdf, contract)
