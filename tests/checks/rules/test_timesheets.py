import datetime as dt
from dataclasses import replace
from decimal import Decimal

import pytest

from gleitwerk.checks.rules.timesheets import last_day_to_return
from gleitwerk.model.document import Document
from gleitwerk.model.papers import Stundenlohnzettel, Worker
from tests.checks.builders import DAY, SITE, Desk

COMPLETE = Stundenlohnzettel(
    date=DAY, site=SITE, work="Suchschachtung", workers=(Worker(name="Muster", group="LG 4", hours=Decimal(8)),)
)


def timesheet(**fields):
    return Document(id="z", file="Zettel.pdf", paper=replace(COMPLETE, **fields), arrived=dt.date(2025, 7, 7))


@pytest.mark.parametrize(
    ("received", "land", "last"),
    [
        ("2025-07-07", "NI", "2025-07-14"),
        ("2025-07-06", "NI", "2025-07-12"),  # ends on a Saturday
        ("2025-10-27", "NI", "2025-11-04"),  # Reformationstag
        ("2025-10-27", "HE", "2025-11-03"),
        ("2025-10-27", None, "2025-11-03"),
        ("2025-12-23", None, "2026-01-02"),
        ("2025-12-30", "BY", "2026-01-08"),  # Heilige Drei Könige
    ],
)
def test_six_werktage(received, land, last):
    assert last_day_to_return(dt.date.fromisoformat(received), land) == dt.date.fromisoformat(last)


def test_the_deadline_says_which_day_it_starts_from():
    desk = Desk(timesheet(), bundesland="NI")
    assert "ab Eingang des Scans am 07.07.2025 endeten am 14.07.2025" in desk.now.findings[0].message
    desk.annotate("z", received_on="2026-06-29")
    assert "ab Zugang am 29.06.2026 enden am 06.07.2026" in desk.now.findings[0].message


def test_it_never_enters_the_clause():
    desk = Desk(timesheet())
    assert (desk["z"].status, desk.codes("z"), desk.counted) == ("accepted", {"timesheet_deadline"}, [])


def test_missing_particulars_are_named():
    (finding,) = Desk(timesheet(work=None, workers=(Worker(name="Muster"),))).findings("missing_field")
    assert "Art der Leistung, Lohngruppe, Stunden" in finding.message
    assert finding.rule == "HVA B-StB 3.2 (28)"
