"""The lists that can be exported, as rows under German column heads."""

import datetime as dt
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from zoneinfo import ZoneInfo

from ...formats.tables.export import Cell
from ...model.decision import VERB_NAMES
from ...model.document import STATUS_NAMES, Checked, Document, Origin
from ...model.entry import Entry
from ...model.fields import FIELD_NAMES
from ...model.finding import CODE_NAMES
from ...model.month import Month
from ...model.papers import KIND_NAMES, title
from ...model.quantity import printed_unit
from ..project import Project
from ..state import State

Table = tuple[Sequence[str], list[Sequence[Cell]]]

_GERMANY = ZoneInfo("Europe/Berlin")
_PAPER_FIELDS = ("number", "date", "time", "supplier", "site", "material", "plate", "gross_kg", "tare_kg", "net_kg")


@dataclass(frozen=True, slots=True)
class Period:
    first: Month | None = None
    last: Month | None = None

    def holds(self, when: dt.date | Month | None) -> bool:
        """What has no date could belong to any month, so it is always listed."""
        if when is None:
            return True
        month = when if isinstance(when, Month) else Month.of(when)
        return (self.first or month) <= month <= (self.last or month)


def entries_in(state: State, period: Period) -> list[Entry]:
    entries = (entry for entry in state.after_cuts(state.assessment.entries) if period.holds(entry.date))
    return sorted(entries, key=lambda entry: (entry.oz, entry.date, entry.document))


def proof(state: State, entry: Entry) -> str:
    """`Wiegeschein 4711, Musterwerk`, or what a typed row cites."""
    checked = state.assessment.documents.get(entry.document)
    if checked is None:
        return entry.beleg or entry.document
    paper = checked.document.paper
    return _listed([title(paper), getattr(paper, "supplier", None)])


def quantities(_: Project, state: State, period: Period) -> Table:
    rows: list[Sequence[Cell]] = []
    for entry in entries_in(state, period):
        position, checked = state.contract.by_oz[entry.oz], state.assessment.documents.get(entry.document)
        source = (_place(checked.document), entry.document) if checked else (entry.document, None)
        figures = (entry.date, entry.oz, position.text, entry.amount, printed_unit(position.einheit))
        rows.append((*figures, proof(state, entry), entry.installed_on, *source))
    return ("Datum", "OZ", "Kurztext", "Menge", "Einheit", "Beleg", "Tag des Einbaus", "Fundstelle", "Kennung"), rows


def documents(_: Project, state: State, period: Period) -> Table:
    heads = [FIELD_NAMES[name] + (" (kg)" if name.endswith("_kg") else "") for name in _PAPER_FIELDS]
    listed = [checked for checked in state.assessment.documents.values() if period.holds(_date(checked))]
    return ("Kennung", "Art", "Status", *heads, "OZ", "Befunde", "Fundstelle"), [_document_row(c) for c in listed]


def _document_row(checked: Checked) -> Sequence[Cell]:
    document = checked.document
    return (
        document.id,
        KIND_NAMES[document.paper.kind],
        STATUS_NAMES[checked.status],
        *(getattr(document.paper, "booked_kg" if name == "net_kg" else name, None) for name in _PAPER_FIELDS),
        _listed(str(entry.oz) for entry in checked.entries),
        _listed(CODE_NAMES[finding.code] for finding in checked.findings),
        _place(document),
    )


def findings(project: Project, state: State, period: Period) -> Table:
    rows: list[Sequence[Cell]] = []
    for finding in project.findings():
        if not finding.documents or any(_concerns(state, id, period) for id in finding.documents):
            weight = "sperrt" if finding.blocking else "Hinweis"
            papers = (_listed(_title(state, id) for id in finding.documents), _listed(finding.documents))
            rows.append((CODE_NAMES[finding.code], weight, finding.message, finding.rule, *papers))
    return ("Befund", "Gewicht", "Meldung", "Grundlage", "Belege", "Kennungen"), rows


def lines(project: Project, state: State, period: Period) -> Table:
    """Quantities that still wait for their index follow, without an amount."""
    settlement = project.settle(period.last, state=state)
    rows: list[Sequence[Cell]] = [
        (
            *(line.material, line.oz, line.month, line.quantity, printed_unit(line.unit)),
            *(line.index.value, line.basiswert_2, line.basiswert_3, line.amount, len(line.documents)),
            None if line.counted == line.proven else "Menge nach Limit oder Pauschale",
        )
        for line in settlement.lines
        if period.holds(line.month)
    ]
    rows += [
        (
            *(line.material, line.oz, line.month, line.quantity, printed_unit(line.unit)),
            *(None, None, None, None, len(line.documents), "Index fehlt noch"),
        )
        for line in settlement.waiting
        if period.holds(line.month)
    ]
    prices = ("Index", "Basiswert 2 (€)", "Basiswert 3 (€)", "Betrag (€)")
    return ("Stoff", "OZ", "Monat", "Menge", "Einheit", *prices, "Belege", "Hinweis"), rows


def decisions(_: Project, state: State, period: Period) -> Table:
    """By the date of the paper, not of the decision: a month's list explains that month's quantities."""
    undone = {decision.undoes: decision.number for decision in state.decisions}
    rows: list[Sequence[Cell]] = [
        (
            *(d.number, d.at.astimezone(_GERMANY), d.by, VERB_NAMES[d.verb]),
            *(_title(state, d.document), d.reason, _fields(d.before), _fields(d.after)),
            *(undone.get(d.number), d.document),
        )
        for d in state.decisions
        if _concerns(state, d.document, period)
    ]
    changes = ("Begründung", "Vorher", "Nachher", "Zurückgenommen durch Nr.")
    return ("Nr.", "Zeitpunkt", "Von", "Entscheidung", "Beleg", *changes, "Kennung"), rows


def _date(checked: Checked) -> dt.date | None:
    return getattr(checked.document.paper, "date", None)


def _concerns(state: State, id: str, period: Period) -> bool:
    checked = state.assessment.documents.get(id)
    return checked is None or period.holds(_date(checked))


def _title(state: State, id: str) -> str:
    checked = state.assessment.documents.get(id)
    return title(checked.document.paper) if checked else id


def _place(document: Document) -> str:
    return f"{document.file}, {'Zeile' if document.origin is Origin.LIST else 'Seite'} {document.page}"


def _listed(texts: Iterable[str | None]) -> str:
    return ", ".join(dict.fromkeys(filter(None, texts)))


def _fields(values: Mapping[str, object]) -> str:
    return "; ".join(f"{FIELD_NAMES.get(name, name)}: {_value(value)}" for name, value in values.items())


def _value(value: object) -> str:
    if isinstance(value, bool):
        return "ja" if value else "nein"
    if isinstance(value, Mapping):
        return f"({_fields(value)})"
    if isinstance(value, list | tuple):
        return ", ".join(map(_value, value)) or "leer"
    return "leer" if value is None else str(value)
