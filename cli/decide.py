"""`gleitwerk decide` and `gleitwerk history`."""

import json
from decimal import Decimal
from pathlib import Path
from typing import Annotated

import typer

from ..model.decision import VERB_NAMES, Verb
from ..model.document import STATUS_NAMES
from ..model.errors import Fault, InputError
from ..model.fields import FIELD_NAMES
from ..model.papers import title
from .common import AsJson, Folder, open_project, print_json

DocumentId = Annotated[str, typer.Argument(metavar="ID", help="Die Kennung aus „gleitwerk documents“.")]


def register(app: typer.Typer) -> None:
    app.command()(decide)
    app.command()(history)


def decide(
    folder: Folder,
    document: DocumentId,
    verb: Annotated[
        Verb,
        typer.Argument(
            metavar="VERB",
            help="correct: Felder setzen und die Lesung bestätigen; accept: trotz Befund anerkennen; reject: ablehnen; "
            "undo: die letzte Entscheidung zurücknehmen; annotate: Einbautag, Aufteilung oder Kontrollwägung "
            "ergänzen; add: einen weiteren Beleg derselben Seite erfassen; clarify: mit einer Notiz "
            "(--reason) in Klärung setzen.",
        ),
    ],
    by: Annotated[str, typer.Option(metavar="NAME", help="Wer entscheidet.")],
    reason: Annotated[str | None, typer.Option(metavar="TEXT", help="Die Begründung.")] = None,
    fields: Annotated[
        str | None, typer.Option(metavar="JSON", help='Die Felder, etwa {"net_kg": 25700}, oder @Datei.')
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Einen Beleg berichtigen, anerkennen oder ablehnen."""
    from ..project.views import decision_as_json

    project = open_project(folder)
    decision = project.decide(document, verb, by=by, reason=reason, fields=_fields(fields))
    if as_json:
        print_json(decision_as_json(decision))
    elif checked := project.state().assessment.documents.get(decision.document):
        print(f"{title(checked.document.paper)}: {VERB_NAMES[verb]}. Status: {STATUS_NAMES[checked.status]}.")
        for finding in checked.findings:
            if finding.blocking:
                print(f"  {finding.message}")
    else:
        print("Die Erfassung ist zurückgenommen.")


def history(folder: Folder, document: DocumentId, as_json: AsJson = False) -> None:
    """Alle Entscheidungen zu einem Beleg zeigen."""
    from ..project.views import decision_as_json

    project = open_project(folder)
    decisions = project.history(document)
    if not decisions:
        project.document(document)  # refuses an id that does not exist
    if as_json:
        print_json([decision_as_json(decision) for decision in decisions])
        return
    for decision in decisions:
        reason = f": {decision.reason}" if decision.reason else ""
        print(f"{decision.at:%d.%m.%Y %H:%M} {VERB_NAMES[decision.verb]} von {decision.by}{reason}")
        for name, value in decision.after.items():
            if name in FIELD_NAMES and value != decision.before.get(name):
                print(f"  {FIELD_NAMES[name]}: {_shown(decision.before.get(name))} → {_shown(value)}")
    if not decisions:
        print("Zu diesem Beleg gibt es keine Entscheidung.")


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return "ja" if value else "nein"
    return "leer" if value is None else str(value)


def _fields(given: str | None) -> dict[str, object]:
    if not given:
        return {}
    # Windows shells each quote JSON in their own way; a file spares the user that.
    source = Path(given[1:]).read_bytes() if given.startswith("@") else given
    try:
        fields = json.loads(source, parse_float=Decimal)
    except (ValueError, RecursionError):
        fields = None
    if not isinstance(fields, dict):
        raise InputError(Fault('Das ist kein JSON-Objekt. Schreiben Sie zum Beispiel {"net_kg": 25700}.', "--fields"))
    return fields
