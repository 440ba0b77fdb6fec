"""A note on the dates in mengen/. What may count twice there is the business of checks/balance."""

from collections.abc import Iterator, Sequence

from ...model.entry import Entry
from ...model.finding import Code, Finding, Weight
from ...model.german import format_date
from ...model.month import Month
from ..findings import found, listing
from ..terms import Terms


def typed_dates(typed: Sequence[Entry], terms: Terms) -> Iterator[Finding]:
    """A mistyped year takes another month's index. A row that gives only its month is dated on the last day."""
    latest = Month.of(terms.today).last_day
    odd = [row for row in typed if not terms.first_day <= row.date <= latest]
    if odd and terms.weights[Code.IMPLAUSIBLE_DATE] is not Weight.OFF:
        message = (
            f"Vor der Eröffnung der Angebote ({terms.contract.klausel.eroeffnung.german}) oder in der Zukunft liegt "
            f"das Datum in {listing([f'{row.document} ({format_date(row.date)})' for row in odd])}. "
            "Die Menge wird diesem Monat zugerechnet; berichtigen Sie das Datum, wenn es vertippt ist."
        )
        yield found(Code.IMPLAUSIBLE_DATE, (), message, paragraph=43, weight=Weight.NOTE)
