"""Returns, what is carried away, freight, and the ticket of a Kontrollwägung."""

import datetime as dt
from dataclasses import replace
from decimal import Decimal

import pytest

from gleitwerk.model.decision import Topic
from gleitwerk.model.finding import Code, Weight
from gleitwerk.model.papers import Direction, Scale
from tests.checks.builders import BASE, CONTRACT, DAY, GRAVEL, Desk, lesson, row, ticket

JULY = dt.date(2025, 7, 21)
ELECTRONIC = {Code.MISSING_SCAN: Weight.NOTE}


def back(id="back", kg=6400, make=ticket, **fields):
    given = {"direction": Direction.RETURN, "number": "88", "tare_kg": 14300, "gross_kg": 14300 + kg, "net_kg": kg}
    return make(15, id, **(given | fields))


def control(**fields):
    given = {
        "supplier": "Öffentliche Waage Berne",
        "number": "302",
        "time": dt.time(7, 2),
        "direction": Direction.CONTROL,
    }
    return ticket(1, "again", **(given | {"gross_kg": 37000, "tare_kg": 13020, "net_kg": 23980} | fields))


def tonnes(desk):
    months = {}
    for entry in desk.now.entries:
        month = (entry.installed_on or entry.date).month
        months[month] = months.get(month, 0) + entry.amount
    return {month: str(total.normalize()) for month, total in months.items()}


@pytest.mark.parametrize(
    "fields",
    [
        {},
        {"signed": False, "stored_tare": True, "disposal": True},
        {"date": JULY},
        {"date": JULY, "refers_to": "WS-4701"},
        {"date": JULY, "number": "4701"},
        {"direction": Direction.DELIVERY, "net_kg": -6400},
        {"direction": Direction.DELIVERY, "net_kg": -6400, "gross_kg": 14300, "tare_kg": 20700},
        {"direction": Direction.DELIVERY, "material": "Retoure AC 32 T S"},
        {"direction": Direction.DELIVERY, "material": "AC 32 T S (Rückware)"},
    ],
)
def test_a_return_deducts_in_the_month_of_its_delivery(fields):
    desk = Desk(ticket(1), back(**fields))
    assert (tonnes(desk), desk.now.in_review) == ({6: "17.62"}, 0)
    assert "not_added" in desk.codes("back")


def test_a_return_follows_its_delivery_to_the_month_of_einbau():
    desk = Desk(ticket(1), back()).annotate("t1", installed_on="2025-07-02")
    assert tonnes(desk) == {7: "17.62"}


def test_a_return_that_may_be_of_two_months_waits_for_its_day():
    desk = Desk(ticket(1), ticket(21), back(date=JULY))
    assert desk.flagged("unclear_direction") == desk.having("review") == {"back"}
    assert tonnes(desk.correct("back", delivered_on="2025-06-30")) == {6: "17.62", 7: "24.42"}
    assert tonnes(desk.undo().accept("back")) == {6: "24.02", 7: "18.02"}


@pytest.mark.parametrize(
    "fields",
    [
        {"refers_to": "9999"},
        {"refers_to": "4701", "kg": 24500},
        {"kg": 23000},
        {"date": DAY - dt.timedelta(days=1)},
        {"number": "4701", "kg": 24020},
    ],
)
def test_a_doubtful_return_waits(fields):
    desk = Desk(ticket(1), back(**fields))
    assert (desk.flagged("unclear_direction"), desk.counted) == ({"back"}, ["t1"])


def test_a_rejected_delivery_is_not_deducted_from_the_others():
    desk = Desk(ticket(1), ticket(2), back(refers_to="4701")).reject("t1")
    assert desk.counted == ["t2"]


def test_a_list_may_take_back_a_whole_row_under_its_number():
    credit = row(1, "credit", direction=Direction.RETURN)
    desk = Desk(row(1), credit, row(2), weights=ELECTRONIC)
    assert (tonnes(desk), desk.now.in_review) == ({6: "24.04"}, 0)


def test_a_return_deducts_once_whether_scanned_twice_or_listed():
    desk = Desk(ticket(1), back(), back("copy"), back("listed", make=row))
    assert (tonnes(desk), desk.now.in_review) == ({6: "17.62"}, 0)
    assert Desk(ticket(1), back(), back("other", 6800)).flagged("duplicate_number") == {"back", "other"}


def test_correcting_one_copy_to_a_return_does_not_free_the_other():
    desk = Desk(ticket(1), *(back(id, direction=Direction.DELIVERY, number="4715") for id in "ab"))
    assert tonnes(desk.correct("a", direction="return")) == {6: "17.62"}


@pytest.mark.parametrize(
    "material",
    ["Ausbauasphalt aus AC 32 T S", "AusbauasphaltausAC32TS", "Fräsgut AC 32 T S", "Asphalt-Aufbruch",
     "Fracht AC 32 T S", "Mindermengenzuschlag AC 32 T S", "Gutschrift Fracht AC 32 T S", "LKW-Maut AC 32 T S"],
)  # fmt: skip
@pytest.mark.parametrize("oz", [None, BASE])
def test_a_row_that_is_no_delivery_counts_nothing_and_hides_no_load(material, oz):
    desk = Desk(row(1), row(1, "z", material=material, oz=oz), weights=ELECTRONIC)
    assert (desk.counted, desk.now.in_review, desk.codes("z")) == (["r1"], 0, {"not_added"})


@pytest.mark.parametrize(
    "material",
    ["AC 32 T S mit 30 % Ausbauasphalt", "AC 32 T S 50/70 (40 % Asphaltgranulat)", "AC 32 T S frei Bau inkl. Fracht",
     "AC 32 T S frachtfrei"],
)  # fmt: skip
def test_what_only_describes_the_goods_changes_nothing(material):
    assert Desk(ticket(1, material=material)).counted == ["t1"]


@pytest.mark.parametrize(
    "fields",
    [
        {"material": "AC 32 T S Nachtzuschlag"},
        {"material": "AC 32 T S gefräst"},
        {"material": "AC 32 T S 17 03 02"},
        {"material": "Fracht AC 32 T S"},
        {"material": "Ausbauasphalt aus AC 32 T S", "oz": BASE},
        {"disposal": True},
    ],
)
def test_a_scan_that_may_be_no_delivery_waits(fields):
    desk = Desk(ticket(1), ticket(2, **fields))
    assert (desk.flagged("unclear_direction"), desk.counted) == ({"t2"}, ["t1"])
    assert desk.accept("t2").counted == ["t1", "t2"]
    assert (desk.undo().correct("t2", direction="other").counted, desk.now.in_review) == (["t1"], 0)


def test_a_reviewer_or_a_lesson_can_make_it_a_delivery():
    milled = ticket(1, material="Ausbauasphalt aus AC 32 T S")
    assert (Desk(milled).counted, Desk(milled).now.in_review) == ([], 0)
    assert Desk(milled).correct("t1", direction="delivery").counted == ["t1"]
    assert Desk(milled, lessons=[lesson(Topic.GOOD, milled.paper.material, str(BASE))]).counted == ["t1"]


def test_a_position_for_carrying_away_counts_it():
    positions = tuple(replace(p, waegegut=("Fräsgut",)) if p.oz == GRAVEL else p for p in CONTRACT.positions)
    diesel = replace(CONTRACT.stoffe[0], name="Diesel", einheit="l", faktoren={GRAVEL: Decimal(2)})
    papers = ticket(1, material="Fräsgut", disposal=True), ticket(2, material="Ausbauasphalt aus AC 32 T S")
    desk = Desk(*papers, positions=positions, stoffe=(*CONTRACT.stoffe, diesel))
    assert ([entry.oz for entry in desk.now.entries], desk.having("review")) == ([GRAVEL], {"t2"})


def test_a_letterhead_that_speaks_of_disposal_holds_nothing():
    assert Desk(*(ticket(n, disposal=True) for n in range(3))).now.in_review == 0


@pytest.mark.parametrize("fields", [{}, {"refers_to": "4701", "plate": None, "material": None, "signed": False}])
def test_a_kontrollwaegung_belongs_to_its_load(fields):
    desk = Desk(ticket(1, scale=Scale.BELT), control(**fields))
    assert (desk.counted, desk.now.in_review, desk.findings("control_weighing")) == (["t1"], 0, [])
    assert desk["t1"].document.paper.control_kg == 23980


def test_a_kontrollwaegung_without_its_load_waits():
    desk = Desk(control())
    assert desk.having("review") == {"again"}
    assert desk.add(ticket(1)).now.in_review == 0


@pytest.mark.parametrize(("fields", "waits"), [({}, 1), ({"time": dt.time(9, 30)}, 0), ({"number": "4702"}, 0)])
def test_one_load_on_two_scales_waits_though_no_word_says_so(fields, waits):
    assert Desk(ticket(1), control(direction=Direction.DELIVERY, **fields)).now.in_review == waits
