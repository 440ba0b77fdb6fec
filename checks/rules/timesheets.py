"""Checks of Stundenlohnzettel (HVA B-StB 3.2 (28) to (30)). They never enter the clause."""

import datetime as dt
from collections.abc import Iterator
from functools import lru_cache

from ...model.finding import Code, Finding
from ...model.german import format_date
from ..case import Timesheet
from ..findings import field_names, found
from ..terms import Terms

WERKTAGE = 6
_SUNDAY = 6


@lru_cache(maxsize=256)
def _holidays(year: int, bundesland: str | None) -> frozenset[dt.date]:
    import holidays

    return frozenset(holidays.country_holidays("DE", subdiv=bundesland, years=year))


def last_day_to_return(received: dt.date, bundesland: str | None) -> dt.date:
    """The sixth Werktag after receipt (§ 15 Abs. 3 VOB/B). Without a Land, only nationwide holidays are left out."""
    day, left = received, WERKTAGE
    while left and day < dt.date.max:
        day += dt.timedelta(days=1)
        left -= day.weekday() != _SUNDAY and day not in _holidays(day.year, bundesland)
    return day


def missing_particulars(case: Timesheet, terms: Terms) -> Iterator[Finding]:
    sheet = case.paper
    absent = [name for name in ("date", "site", "work", "workers") if not getattr(sheet, name)]
    for at, worker in enumerate(sheet.workers):
        absent += [f"workers.{at}.{name}" for name in ("name", "group", "hours") if getattr(worker, name) is None]
    if absent:
        message = (
            f"Auf dem Stundenlohnzettel fehlt: {field_names(absent)}. "
            "Tragen Sie nach, was auf dem Scan steht; sonst vermerken Sie es als Einwendung auf dem Zettel."
        )
        yield found(Code.MISSING_FIELD, case, message, paragraph=28, fields=tuple(absent), evidence=",".join(absent))


def timesheet_deadline(case: Timesheet, terms: Terms) -> Iterator[Finding]:
    given, land = case.paper.received_on, terms.contract.bundesland
    if not (received := given or case.document.arrived):
        message = (
            f"{case.title}: Tragen Sie den Tag des Zugangs ein; von ihm an laufen sechs Werktage für die Rückgabe."
        )
    else:
        last = last_day_to_return(received, land)
        since = "Zugang" if given else "Eingang des Scans"
        message = (
            f"{case.title}: Die sechs Werktage ab {since} am {format_date(received)} "
            f"{'endeten' if last < terms.today else 'enden'} am {format_date(last)}. "
            "Ein Zettel, der bis dahin nicht zurückgegeben ist, gilt als anerkannt (§ 15 Abs. 3 VOB/B)."
            + ("" if given else " Ging er früher zu, tragen Sie den Tag des Zugangs ein.")
            + ("" if land else " Feiertage des Landes zählen erst mit „bundesland“ in vertrag.toml.")
        )
    yield found(Code.TIMESHEET_DEADLINE, case, message, fields=("received_on",))
