"""`gleitwerk audit`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from .calculators.common import Pdf, deliver
from .common import AsJson, Folder, Until, open_project


def register(app: typer.Typer) -> None:
    app.command()(audit)


def audit(
    folder: Folder,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="Die Forderung: eine Tabelle mit OZ, Monat und Menge.")],
    until: Until = None,
    pdf: Pdf = None,
    as_json: AsJson = False,
) -> None:
    """Eine anderswo aufgestellte Forderung gegen die Belege halten. Das Projekt bleibt unverändert."""
    from ..formats.files import read_bytes
    from ..project.audit import audit_claim
    from ..report.vermerk.claim import claim_vermerk

    project = open_project(folder)
    result = audit_claim(project, read_bytes(file, file.name), file.name, until)
    deliver(claim_vermerk(result), result.as_json(), as_json, pdf, project.contract())
    for warning in result.warnings if as_json else ():
        print(warning, file=sys.stderr)
