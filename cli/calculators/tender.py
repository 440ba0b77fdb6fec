"""`gleitwerk applies`, `basiswert`, `verzeichnis` and `bids`: the clause at the tender."""

from decimal import Decimal
from pathlib import Path
from typing import Annotated

import typer

from ...model.month import Month
from ...model.quantity import normal_unit
from ...model.typed import typed_figure
from ...settlement.calculators import applies as rule
from ..common import AsJson, Folder, open_project
from .common import Day, Figure, Pdf, day, deliver, figure, parsed_by, write_pdf

_BIDS = "CSV oder XLSX mit Bieter;Stoff;Stoffpreis, oder mit Stoff und einer Spalte je Bieter."


def applies(
    months: Annotated[Decimal, figure("N", "Monate von der Angebotsabgabe bis zur Fertigstellung.")],
    material_cost: Annotated[Decimal, figure("EUR", "Geschätzte Kosten des Stoffes.")],
    contract_sum: Annotated[Decimal, figure("EUR", "Geschätzte Auftragssumme.")],
    rules: Annotated[rule.Rules, typer.Option(help="Richtlinien zu 225 oder Erlass von 2022.")] = rule.Rules.VHB,
    exception: Annotated[bool, typer.Option("--exception", help="Begründeter Ausnahmefall: ab 6 Monaten.")] = False,
    other_material: Annotated[
        bool, typer.Option("--other-material", help="Ein Stoff, den der Erlass nicht nennt.")
    ] = False,
    on: Annotated[Day, day("Tag der Vergabe, um die Geltung des Erlasses zu prüfen.")] = None,
    pdf: Pdf = None,
    as_json: AsJson = False,
) -> None:
    """Prüfen, ob eine Vergabe die Klausel braucht."""
    from ...report.calculators.tender import applies_note

    tender = rule.Tender(
        months=months,
        material_cost=material_cost,
        contract_sum=contract_sum,
        rules=rules,
        exception=exception,
        other_material=other_material,
        on=on,
    )
    result = rule.applies(tender)
    deliver(applies_note(result), result.as_json(), as_json, pdf)


def basiswert(
    prices: Annotated[
        list[str], typer.Argument(metavar="PREIS...", help="Mindestens drei Nettopreise, auch als Lieferant=Preis.")
    ],
    material: Annotated[str, typer.Option(metavar="NAME", help="Der Stoff, für den Vermerk.")] = "",
    unit: Annotated[str, typer.Option(metavar="EINHEIT", help="Wofür die Preise gelten, etwa t.")] = "",
    month: Annotated[
        Month | None, typer.Option(parser=parsed_by(Month.parse), metavar="JJJJ-MM", help="Monat des Versands.")
    ] = None,
    places: Annotated[int | None, typer.Option(metavar="N", help="Nachkommastellen; sonst die der Preise.")] = None,
    pdf: Pdf = None,
    as_json: AsJson = False,
) -> None:
    """Basiswert 1 aus Lieferantenpreisen mitteln."""
    from ...report.calculators.tender import basiswert_note
    from ...settlement.calculators.prices import basiswert_1

    quotes = [(name, parsed_by(typed_figure)(price)) for name, _, price in (text.rpartition("=") for text in prices)]
    result = basiswert_1(quotes, places)
    deliver(basiswert_note(result, material, normal_unit(unit), month), result.as_json(), as_json, pdf)


def verzeichnis(
    folder: Folder,
    pdf: Annotated[Path, typer.Option(metavar="DATEI", help="Wohin es geschrieben wird.")] = Path("Verzeichnis.pdf"),
) -> None:
    """Das Verzeichnis für Stoffpreisgleitklausel als PDF."""
    from ...report.calculators.verzeichnis import verzeichnis_note

    contract = open_project(folder).contract()
    write_pdf(verzeichnis_note(contract), pdf, contract)
    print(f"Verzeichnis geschrieben: {pdf}")


def bids(
    file: Annotated[Path, typer.Argument(metavar="DATEI", help=_BIDS)],
    tolerance: Annotated[Figure, figure("PROZENT", "Abweichung, die noch nicht auffällt; sonst 20.")] = None,
    pdf: Pdf = None,
    as_json: AsJson = False,
) -> None:
    """Die Stoffpreise der Bieter (225a) vergleichen."""
    from ...formats.lists.bids import sheets_to_bids
    from ...formats.tables.load import read_sheets
    from ...report.calculators.tender import bids_note
    from ...settlement.calculators.prices import compare_bids

    result = compare_bids(sheets_to_bids(read_sheets(file, str(file))), tolerance)
    deliver(bids_note(result, file.name), result.as_json(), as_json, pdf)
