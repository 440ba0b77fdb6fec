"""`gleitwerk settle`."""

import typer

from ..model.german import counted, format_decimal, format_euro
from ..model.quantity import printed_unit
from ..model.settlement import Settlement
from .common import AsJson, Final, Folder, Until, open_project, print_doubts, print_json, print_table


def register(app: typer.Typer) -> None:
    app.command()(settle)


def settle(folder: Folder, until: Until = None, final: Final = False, as_json: AsJson = False) -> None:
    """Die Gleitung berechnen, ohne etwas zu schreiben."""
    project = open_project(folder)
    settlement = project.settle(until, final)
    if as_json:
        print_json(settlement.as_json())
    else:
        _print_settlement(settlement)
        print_doubts(project, (finding.message for finding in settlement.oddities))


def _print_settlement(settlement: Settlement) -> None:
    period = f"bis {settlement.until.german}" if settlement.until else "ohne Mengen"
    print(f"{'Schlussrechnung' if settlement.final else 'Abschlag'} {period}, netto\n")
    lines = [
        (
            line.material,
            str(line.oz),
            line.month.german,
            f"{format_decimal(line.quantity)} {printed_unit(line.unit)}",
            *(format_decimal(figure) for figure in (line.index.value, line.basiswert_2, line.basiswert_3)),
            format_euro(line.amount),
        )
        for line in settlement.lines
    ]
    if lines:
        print_table(("Stoff", "OZ", "Monat", "Menge", "Index", "Basiswert 2", "Basiswert 3", "Betrag"), lines, right=3)
        print()
    totals = {
        "Mehraufwendungen": settlement.mehr,
        "Minderaufwendungen": settlement.minder,
        "Bagatellbetrag": settlement.bagatelle,
        "Selbstbeteiligung": settlement.selbstbeteiligung,
        "Erstattung": settlement.erstattung,
        "Bereits abgerechnet": settlement.previously_billed,
        **({"Darauf bezahlt": settlement.previously_paid} if settlement.unpaid else {}),
        "Fällig": settlement.due,
    }
    print_table((), [(name, format_euro(amount)) for name, amount in totals.items()], right=1)
    print()
    if settlement.in_review:
        print(f"Nicht enthalten: {counted(settlement.in_review, 'Beleg', 'Belege')} in der Prüfung.")
    for note in (
        *(finding.message for finding in settlement.findings if finding not in settlement.oddities),
        *settlement.notes,
    ):
        print(note)
