"""Sheets that replace or deduct, and the day of Einbau that one prints."""

import datetime as dt

import pytest

from tests.checks.builders import TOP, Desk, line, sheet

TWO_LINES = line(0, 500, "4000"), line(0, 500, "900", TOP, "m2")


def amounts(desk):
    return sorted(int(entry.amount) for entry in desk.now.entries)


def test_a_sheet_replaces_one_that_was_scanned_before_it_was_marked():
    desk = Desk(sheet(1, line(0, 100, "950")), sheet(2, line(0, 100, "850"), replaces="01"))
    assert (amounts(desk), desk.having("superseded"), desk.now.in_review) == ([850], {"s1"}, 0)
    assert amounts(desk.reject("s2")) == [950]


def test_an_older_sheet_replaces_no_newer_one_unasked():
    desk = Desk(sheet(1, replaces="2"), sheet(2))
    assert (desk.counted, desk.having("review")) == (["s2"], {"s1"})


@pytest.mark.parametrize("replaces", [None, "1"])
def test_one_line_is_replaced_and_the_others_stand(replaces):
    marked = sheet(1, TWO_LINES[0], line(0, 500, "900", TOP, "m2", replaced_by="2"), id="marked")
    desk = Desk(sheet(1, *TWO_LINES), marked)
    assert "Das neue Blatt fehlt" in desk.findings("superseded")[0].message
    desk.add(sheet(2, line(0, 500, "750", TOP, "m2"), replaces=replaces))
    assert (amounts(desk), desk.now.in_review) == ([750, 4000], 0)


@pytest.mark.parametrize(("old", "new"), [({"replaced_by": "2"}, {}), ({}, {"replaces": "1"})])
def test_a_successor_with_fewer_lines_waits(old, new):
    desk = Desk(sheet(1, *TWO_LINES, **old), sheet(2, line(0, 500, "750", TOP, "m2"), **new))
    assert desk.having("review") == {"s2"}
    assert any("01.01.0030 fehlt" in finding.message for finding in desk["s2"].findings)
    assert amounts(desk.accept("s2")) == [750]


@pytest.mark.parametrize(
    ("second", "waits"),
    [
        (line(100, 200, "300", text="Abzug Verkehrsinsel"), 1),
        (line(100, 200, "300", text="Aussparung Schacht"), 1),
        (line(None, None, "300", text="Fahrbahn abzgl. Insel"), 1),
        (line(100, 200, "-300", text="Abzug Verkehrsinsel"), 0),
        (line(600, 700, "300", text="Verkehrsinsel"), 0),
        (line(100, 200, "300", text="Zufahrt nach Abzug der Rinne"), 0),
        (line(100, 200, "300", text="Abzugsgraben"), 0),
    ],
)
def test_a_line_that_may_be_a_deduction_waits(second, waits):
    assert Desk(sheet(1, TWO_LINES[0], second)).now.in_review == waits


@pytest.mark.parametrize(("day", "waits"), [(dt.date(2025, 6, 25), 0), (dt.date(2024, 6, 25), 1)])
def test_a_sheet_may_be_drawn_up_after_the_einbau(day, waits):
    assert Desk(sheet(3, installed_on=day)).now.in_review == waits


def test_confirming_the_figures_does_not_settle_a_remark():
    desk = Desk(sheet(1, remark="Menge kumuliert", unsure=("lines",))).correct("s1")
    assert desk.codes("s1") == {"unclear_direction"}
    assert amounts(desk.correct("s1", lines=[{"oz": "1.1.30", "quantity": "40", "unit": "m3"}])) == [40]
