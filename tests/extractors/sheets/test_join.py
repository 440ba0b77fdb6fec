import datetime as dt
from decimal import Decimal

from gleitwerk.extractors.sheets.join import join_pages
from gleitwerk.model.papers import Aufmassblatt, SheetLine, Wiegeschein
from gleitwerk.model.reading import Reading

DAY = dt.date(2025, 7, 15)


def sheet(page, number=None, *, unsure=(), continues=False, continued=False, **fields):
    paper = Aufmassblatt(number=number, lines=(SheetLine(quantity=Decimal(page)),), **fields)
    return Reading(paper=paper, page=page, unsure=unsure, continues=continues, continued=continued)


def test_each_page_gives_what_the_other_lacks():
    first = sheet(1, "5", unsure=("date", "signed"), continued=True)
    rest = sheet(3, unsure=("number",), continues=True, date=DAY, signed=True)
    (joined,) = join_pages([first, rest])
    assert (joined.paper.number, joined.paper.date, joined.paper.signed) == ("5", DAY, True)
    assert (len(joined.paper.lines), joined.unsure, joined.more_pages) == (2, (), (3,))


def test_other_sheets_and_tickets_stay_apart():
    readings = [sheet(1, "5"), sheet(2, "6"), sheet(3, "6"), Reading(paper=Wiegeschein(), page=4)]
    assert join_pages(readings) == readings


def test_halves_of_different_sheets_are_both_unsure():
    joined = join_pages([sheet(1, "5", continued=True), sheet(2, "6", continues=True)])
    assert [reading.unsure for reading in joined] == [("lines",), ("lines",)]


def test_signatures_do_not_cover_rows_on_a_later_page():
    (joined,) = join_pages(
        [sheet(1, "5", signed=True, date=DAY), sheet(2, "5", continues=True, date=DAY.replace(day=16))]
    )
    assert (joined.paper.signed, joined.unsure) == (False, ("date", "signed"))
