"""The list of a project's Stundenlohnzettel, with what they lack and when they must be returned."""

import datetime as dt
from collections.abc import Sequence

from ...model.calculators import TimesheetDeadline
from ...model.document import STATUS_NAMES, Status
from ...model.fields import FIELD_NAMES
from ...model.german import counted, format_date
from ...model.papers import Stundenlohnzettel
from ..filters import DASH
from .note import Grid, Note, Row, quantity

_HEADER = ("Zettel", "Arbeitstag", "Stunden", "Es fehlt", "Zugang", "Rückgabe bis", "Stand")
# "anerkannt" has a legal meaning for these papers, and Gleitwerk cannot know whether it holds.
_STATUS_NAMES = STATUS_NAMES | {Status.ACCEPTED: "erfasst"}


def timesheets_note(sheets: Sequence[TimesheetDeadline], bundesland: str | None, today: dt.date) -> Note:
    holidays = f"des Landes {bundesland}" if bundesland else "des Bundes; die des Landes erst mit Bundesland im Vertrag"
    remarks = [
        "Ein Zettel, der nicht binnen sechs Werktagen nach Zugang zurückgegeben ist, gilt als anerkannt. Ob er "
        "zurückgegeben wurde, weiß Gleitwerk nicht.",
        f"Der Tag des Zugangs zählt nicht mit. Samstage zählen, Sonntage und Feiertage nicht (Feiertage {holidays}).",
        "Geprüft sind Datum, Baustelle, Art der Leistung und je Arbeitskraft Name, Gruppe und Stunden. Stoffe, Geräte, "
        "Fuhrleistungen und Sonderkosten prüfen Sie am Zettel. In die Gleitung gehen Stundenlohnzettel nie ein.",
    ]
    if any(sheet.assumed and sheet.received for sheet in sheets):
        remarks.insert(0, "* Tag, an dem der Scan einging. Kam der Zettel früher, tragen Sie am Beleg den Zugang ein.")
    return Note(
        title="Stundenlohnzettel",
        source="HVA B-StB 3.2 (28) bis (31); § 15 Abs. 3 VOB/B",
        verdict=_verdict(sheets, today),
        grids=[Grid("Zettel und Fristen", _HEADER, list(map(_row, sheets)), range(2, 3))] if sheets else [],
        remarks=remarks,
    )


def _verdict(sheets: Sequence[TimesheetDeadline], today: dt.date) -> list[str]:
    if not sheets:
        return ["In diesem Projekt liegt kein Stundenlohnzettel."]
    running = [sheet.last_day for sheet in sheets if sheet.last_day and not sheet.expired]
    incomplete, expired = sum(bool(sheet.missing) for sheet in sheets), sum(sheet.expired for sheet in sheets)
    return [
        f"Die nächste Frist endet am {format_date(min(running))}." if running else "Es läuft keine Frist mehr.",
        f"Stand {format_date(today)}: {counted(len(sheets), 'Zettel', 'Zettel')}, davon {incomplete} mit fehlenden "
        f"Angaben und {expired} mit abgelaufener Frist.",
    ]


def _field_name(path: str) -> str:
    """`workers.1.hours` is the second worker's."""
    *of, field = path.split(".")
    return FIELD_NAMES.get(field, field) + (f" (Zeile {int(of[1]) + 1})" if of else "")


def _row(sheet: TimesheetDeadline) -> Row:
    document = sheet.checked.document
    paper = document.paper
    assert isinstance(paper, Stundenlohnzettel)
    hours = [worker.hours for worker in paper.workers if worker.hours is not None]
    cells = (
        f"Nr. {paper.number}" if paper.number else f"{document.file}, Seite {document.page}",
        format_date(paper.date) if paper.date else DASH,
        quantity(sum(hours[1:], hours[0]), "h") if hours else DASH,
        "nicht geprüft" if sheet.missing is None else ", ".join(map(_field_name, sheet.missing)) or "nichts",
        format_date(sheet.received) + "*" * sheet.assumed if sheet.received else DASH,
        format_date(sheet.last_day) + "\n(abgelaufen)" * sheet.expired if sheet.last_day else DASH,
        _STATUS_NAMES[sheet.checked.status],
    )
    return Row(cells, "marked" if sheet.missing else "", document.id)
