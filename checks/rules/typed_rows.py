"""Notes on the rows of mengen/. They are no documents, so nothing can hold them back."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ...model.document import Checked, Status
from ...model.entry import Entry
from ...model.finding import Code, Finding, Weight
from ...model.german import format_date, format_decimal
from ...model.month import Month
from ...model.papers import title
from ..findings import found, listing
from ..terms import Terms


def typed_row_notes(typed: Sequence[Entry], documents: Mapping[str, Checked], terms: Terms) -> list[Finding]:
    notes = (*typed_again(typed, documents), *typed_dates(typed, terms))
    return [note for note in notes if terms.weights[note.code] is not Weight.OFF]


def typed_again(typed: Sequence[Entry], documents: Mapping[str, Checked]) -> Iterator[Finding]:
    """A quantity typed in while its paper was missing is paid twice once the paper is scanned."""
    rows = {(row.date, row.oz, row.amount): row for row in typed}
    days = {row.date for row in typed}
    for checked in documents.values() if typed else ():
        for entry in checked.entries if checked.status is Status.ACCEPTED else ():
            if entry.date in days and (row := rows.get((entry.date, entry.oz, entry.amount))):
                message = (
                    f"{row.document} nennt für die OZ {row.oz} am {format_date(row.date)} dieselbe Menge "
                    f"({format_decimal(row.amount)}) wie {title(checked.document.paper)}. Beide zählen; "
                    "ist es dieselbe Leistung, löschen Sie die Zeile."
                )
                yield replace(found(Code.DUPLICATE_SCAN, (), message, paragraph=3), related=(entry.document,))


def typed_dates(typed: Sequence[Entry], terms: Terms) -> Iterator[Finding]:
    """A mistyped year takes another month's index. A row that gives only its month is dated on the last day."""
    latest = Month.of(terms.today).last_day
    if odd := [row for row in typed if not terms.first_day <= row.date <= latest]:
        message = (
            f"Vor der Eröffnung der Angebote ({terms.contract.klausel.eroeffnung.german}) oder in der Zukunft liegt "
            f"das Datum in {listing([f'{row.document} ({format_date(row.date)})' for row in odd])}. "
            "Die Menge wird diesem Monat zugerechnet; berichtigen Sie das Datum, wenn es vertippt ist."
        )
        yield found(Code.IMPLAUSIBLE_DATE, (), message, paragraph=43, weight=Weight.NOTE)
