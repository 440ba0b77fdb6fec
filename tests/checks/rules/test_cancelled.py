import datetime as dt

from gleitwerk.model.papers import Direction
from tests.checks.builders import Desk, ticket


def test_a_cancelled_ticket_counts_only_once_it_is_accepted():
    desk = Desk(ticket(1, "a", cancelled=True), ticket(2, "b"))
    assert (desk.flagged("cancelled"), desk.counted) == ({"a"}, ["b"])
    assert desk.accept("a").counted == ["a", "b"]


def test_the_clean_copy_waits_too_and_one_decision_settles_both():
    desk = Desk(ticket(1, "clean", quality=99), ticket(1, "marked", cancelled=True, quality=10))
    assert desk.flagged("cancelled") == desk.having("review") == {"clean", "marked"}
    assert (desk.reject("marked").having("review"), desk.counted) == (set(), [])
    assert (desk.undo().accept("marked").having("review"), desk.counted) == (set(), ["marked"])
    assert desk.undo().correct("marked", cancelled=False).having("review") == set()
    assert len(desk.counted) == 1


def test_a_mark_that_comes_later_stops_an_accepted_ticket():
    desk = Desk(ticket(1, "clean", stored_tare=True)).accept("clean")
    assert desk.counted == ["clean"]
    assert desk.add(ticket(1, "marked", cancelled=True)).counted == []


def test_a_doubtful_mark_is_not_put_aside_as_a_duplicate():
    desk = Desk(ticket(1, "clean"), ticket(1, "marked", unsure=("cancelled",)))
    assert (desk.having("review"), desk.counted) == ({"marked"}, [])


def test_rejecting_the_storno_does_not_free_the_ticket_of_its_number():
    storno = ticket(1, "storno", cancelled=True, date=dt.date(2025, 6, 4), signed=False)
    desk = Desk(ticket(1, "clean"), storno).reject("storno")
    assert (desk.flagged("cancelled"), desk.counted) == ({"clean"}, [])


def test_a_storno_slip_stops_the_ticket_that_it_cites():
    cited = ticket(1, "cited")
    storno = ticket(3, "storno", cancelled=True, refers_to=cited.paper.number)
    desk = Desk(cited, ticket(2, "other"), storno).reject("storno")
    assert (desk.flagged("cancelled"), desk.counted) == ({"cited"}, ["other"])


def test_a_storno_slip_with_a_minus_stops_its_ticket_and_a_cancelled_return_of_a_part_does_not():
    whole, part = ticket(1, "whole"), ticket(2, "part")
    marks = {"cancelled": True, "direction": Direction.RETURN, "gross_kg": None, "tare_kg": None}
    slip = ticket(3, "slip", refers_to=whole.paper.number, net_kg=whole.paper.net_kg, **marks)
    returned = ticket(4, "returned", refers_to=part.paper.number, net_kg=2400, **marks)
    desk = Desk(whole, part, slip, returned).reject("slip").reject("returned")
    assert (desk.flagged("cancelled"), desk.counted) == ({"whole"}, ["part"])
