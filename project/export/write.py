"""A project's lists as files for other programs: the same for the command and for the web application."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from ...formats.tables.export import table_to_csv, table_to_xlsx
from ...model.entry import Entry
from ...model.errors import InputError
from ...model.month import Month
from ..project import Project
from ..state import State
from . import lists
from .lists import Period, Table

TABLE_SUFFIXES = (".csv", ".xlsx")
REB_SUFFIXES = (".d11", ".da11", ".x31")


@dataclass(frozen=True, slots=True)
class Export:
    title: str
    table: Callable[[Project, State, Period], Table]
    suffixes: tuple[str, ...] = TABLE_SUFFIXES


EXPORTS = {
    "quantities": Export("Mengen", lists.quantities, TABLE_SUFFIXES + REB_SUFFIXES),
    "documents": Export("Belege", lists.documents),
    "findings": Export("Befunde", lists.findings),
    "lines": Export("Abrechnungszeilen", lists.lines),
    "decisions": Export("Entscheidungen", lists.decisions),
}


def export(
    project: Project, what: str, suffix: str, *, month: Month | str | None = None, until: Month | str | None = None
) -> bytes:
    """`what` is a key of EXPORTS and `suffix` one of its suffixes. `month` keeps one month, `until` all up to it."""
    if what not in EXPORTS:
        raise InputError(f"Eine Liste „{what}“ gibt es nicht. Möglich: {', '.join(EXPORTS)}.")
    kind, suffix = EXPORTS[what], f".{suffix.lower().lstrip('.')}"
    if suffix not in kind.suffixes:
        raise InputError(f"Der Dateiname für {kind.title} muss eine dieser Endungen haben: {', '.join(kind.suffixes)}.")
    period, state = _period(month, until), project.state()
    if suffix in REB_SUFFIXES:
        return _reb(state, lists.entries_in(state, period), suffix)
    header, rows = kind.table(project, state, period)
    return table_to_csv(header, rows) if suffix == ".csv" else table_to_xlsx(header, rows, kind.title)


def _period(month: Month | str | None, until: Month | str | None) -> Period:
    if month and until:
        raise InputError("Wählen Sie entweder einen einzelnen Monat oder alle Monate bis zu einem, nicht beides.")
    try:
        last = Month.parse(str(month or until)) if month or until else None
    except ValueError as error:
        raise InputError(str(error)) from None
    return Period(first=last if month else None, last=last)


def _reb(state: State, entries: Iterable[Entry], suffix: str) -> bytes:
    from ...formats.reb.write import entries_to_da11, entries_to_x31

    cited = [replace(entry, beleg=lists.proof(state, entry)) for entry in entries]
    return (entries_to_x31 if suffix == ".x31" else entries_to_da11)(state.contract, cited)
