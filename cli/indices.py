"""`gleitwerk indices`: look into an index file, and fetch a contract's series from Destatis."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..model.month import MONTH_NAMES
from .common import AsJson, Folder, print_json

if TYPE_CHECKING:
    from ..model.index import IndexValue


def register(app: typer.Typer) -> None:
    group = typer.Typer(no_args_is_help=True, rich_markup_mode=None)
    for command in (show, fetch, token):
        group.command()(command)
    app.add_typer(group, name="indices", help="Preisindizes ansehen und bei Destatis abrufen.")


def show(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="Ein Download von Destatis oder eine Tabelle.")],
    as_json: AsJson = False,
) -> None:
    """Die veröffentlichten Indexwerte einer Datei zeigen."""
    from ..formats.indices.read import read_indices

    values = read_indices(file, str(file))
    if as_json:
        print_json([_as_json(value) for value in values])
    else:
        _print_series(values)


def fetch(folder: Folder) -> None:
    """Die Indexreihen des Vertrags bei Destatis (GENESIS) abrufen."""
    import datetime as dt

    from ..formats.contract.read import read_contract
    from ..formats.indices.genesis import fetch_indices, genesis_token, missing_series
    from ..formats.indices.genesis_client import NO_TOKEN
    from ..model.errors import InputError

    contract = read_contract(folder / "vertrag.toml")
    secret = genesis_token()
    if secret is None:
        raise InputError(NO_TOKEN)
    path = fetch_indices(contract, folder, token=secret, today=dt.date.today())
    print(f"Gespeichert: {path}" if path else "Destatis hat seit dem letzten Abruf nichts Neues veröffentlicht.")
    if faults := missing_series(contract, folder):
        raise InputError(faults)


def token(
    remove: Annotated[bool, typer.Option("--remove", help="Das gespeicherte Token löschen.")] = False,
) -> None:
    """Ihr API-Token für GENESIS speichern."""
    import sys

    from ..formats.indices.genesis_settings import store_token

    if remove:
        print(f"Das Token steht nicht mehr in {store_token(None)}.")
        return
    # Never an argument: those show in the shell's history and in the list of processes.
    prompt = "API-Token aus Ihrem Konto bei GENESIS-Online (die Eingabe bleibt unsichtbar)"
    secret = typer.prompt(prompt, hide_input=True) if sys.stdin.isatty() else sys.stdin.readline()
    print(f"Das Token ist in {store_token(secret)} gespeichert.")


def _as_json(value: "IndexValue") -> dict[str, object]:
    return {
        "code": value.code,
        "month": str(value.month),
        "value": f"{value.value:f}",
        "base_year": value.base_year,
        "label": value.label,
        "flag": value.flag,
    }


def _print_series(values: "list[IndexValue]") -> None:
    from itertools import groupby

    from ..model.german import counted, format_date, format_decimal

    for (code, base), group in groupby(values, lambda value: (value.code, value.base_year)):
        series = list(group)
        label = series[0].label if series[0].label != code else None
        print("  ".join(filter(None, (code, label, f"({base} = 100)" if base else None))))
        print("      " + " ".join(f"{name[:3]:>6}" for name in MONTH_NAMES))
        for year, months in groupby(series, lambda value: value.month.year):
            cells = {v.month.month: f"{format_decimal(v.value):>6}{'p' if v.flag == 'p' else ' '}" for v in months}
            print(f"  {year}" + "".join(cells.get(month, "     · ") for month in range(1, 13)).rstrip())
        print()
    stand = max((value.stand for value in values if value.stand), default=None)
    print(counted(len(values), "Indexwert", "Indexwerte") + (f", Stand {format_date(stand)}" if stand else ""))
