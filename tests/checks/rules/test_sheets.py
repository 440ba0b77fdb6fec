import datetime as dt
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gleitwerk.checks.rules.arithmetic import evaluate
from gleitwerk.model.entry import Entry
from gleitwerk.model.finding import Code, Weight
from gleitwerk.model.german import format_decimal
from tests.checks.builders import BASE, DAY, GRAVEL, STEEL, TOP, Desk, line, sheet, ticket


def test_each_line_counts_in_its_positions_unit():
    entries = Desk(sheet(1, line(0, 50), line(oz=STEEL, quantity="18420", unit="kg"))).now.entries
    assert [entry.amount for entry in entries] == [Decimal(100), Decimal("18.420")]


@pytest.mark.parametrize(
    ("fields", "codes", "status"),
    [
        ({"signed": False}, {"unsigned"}, "review"),
        ({"lines": ()}, {"unsure_reading"}, "review"),
        ({"lines": (line(quantity=None),)}, {"unsure_reading"}, "review"),
        ({"lines": (line(unit=None),)}, {"unsure_reading"}, "review"),
        ({"lines": (line(), line(oz=None))}, {"no_position"}, "review"),
        ({"lines": (line(unit="m2"),)}, {"unit_mismatch"}, "review"),
        ({"lines": (line(quantity="-12"),)}, set(), "accepted"),
        ({"number": None}, {"missing_field"}, "accepted"),
        ({"date": None}, {"unsure_reading"}, "review"),
        ({"site": "K 144"}, {"wrong_site"}, "review"),
        ({"invalid": True, "signed": False}, {"superseded"}, "superseded"),
        ({"replaced_by": "2"}, {"superseded"}, "superseded"),
        ({"replaced_by": "2", "unsure": ("replaced_by",)}, {"unsure_reading"}, "review"),
        ({"replaced_by": "1"}, {"unsure_reading"}, "review"),
    ],
)
def test_one_sheet(fields, codes, status):
    desk = Desk(sheet(1, **fields))
    assert (desk.codes("s1"), desk["s1"].status, bool(desk.counted)) == (codes, status, status == "accepted")


def test_a_unit_that_does_not_convert_is_never_left_out_unsaid():
    desk = Desk(sheet(1, line(unit="m2")), weights={Code.UNIT_MISMATCH: Weight.OFF})
    assert (desk.codes("s1"), desk.counted, desk.now.in_review) == ({"unit_mismatch"}, [], 0)


def test_it_is_said_when_the_new_sheet_is_absent():
    desk = Desk(sheet(1, replaced_by="2"))
    assert "Das neue Blatt fehlt" in desk.findings("superseded")[0].message
    assert "fehlt" not in desk.add(sheet(2, line(100, 200))).findings("superseded")[0].message
    assert desk.counted == ["s2"]


def test_missing_sheets_are_named():
    desk = Desk(sheet(1), sheet(2, invalid=True), sheet(5), sheet(7)).reject("s5")
    assert desk.findings("sheet_gap")[0].missing == (("3", "4"), ("6", "6"))


def test_one_number_on_two_sheets():
    desk = Desk(sheet(1), sheet(2, number="1"))
    assert desk.flagged("duplicate_number") == {"s1", "s2"}
    assert desk.reject("s1").counted == ["s2"]


@pytest.mark.parametrize(
    ("later", "flagged"),
    [
        (line(1400, 1800), set()),
        (line("1399.9", 1800), {"s2"}),
        (line(1200, 1100), {"s2"}),
        (line(1000, 1400, oz=TOP, unit="m2"), set()),
        (line(1000, 1100, "-20"), set()),
        (line(), set()),
    ],
)
def test_overlapping_stations_flag_the_later_sheet(later, flagged):
    desk = Desk(sheet(2, later), sheet(1, line(1000, 1400)))
    assert desk.having("review") == desk.flagged("double_measurement") == flagged


def test_an_overlap_ends_with_the_earlier_sheet_and_a_new_one_blocks_again():
    papers = (sheet(1, line(1000, 1400)), sheet(3, line(1300, 1600)))
    assert "von Station 1+300 bis 1+400" in Desk(*papers).findings("double_measurement")[0].message
    assert Desk(*papers).reject("s1").counted == ["s3"]
    desk = Desk(*papers).accept("s3")
    assert desk.add(sheet(4, line(0, 10))).now.in_review == 0
    assert desk.add(sheet(2, line(1500, 1700))).having("review") == {"s3"}


def test_a_sheet_without_stations_is_not_paid_twice_under_another_number():
    assert Desk(sheet(1, line()), sheet(2, line(), date=DAY + dt.timedelta(days=1))).having("review") == {"s2"}


@pytest.mark.parametrize(
    ("calculation", "quantity", "said"),
    [
        ("250,00 x 7,50", "1875.00", "stimmt"),
        ("250,00 x 7,50", "1875.01", "Sie ergibt 1.875,00"),
        ("10 / 3", "3.33", "stimmt"),
        ("laut Skizze", "5", "nicht nachrechnen"),
    ],
)
def test_a_calculation_is_recomputed(calculation, quantity, said):
    desk = Desk(sheet(1, line(quantity=quantity, calculation=calculation)))
    assert said in desk.findings("sheet_calculation")[0].message
    assert desk.now.entries[0].amount == Decimal(quantity)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("(3,10 + 2,90) : 2 × 40 m", 120),
        ("1.250 m² * 0,2m", 250),
        ("2x3 − 1", 5),
        ("2.5 · 4", 10),
        ("1 / 0", None),
        ("(1 + 2", None),
        ("2 ** 9", None),
        ("", None),
        ("(" * 299 + "1", None),
    ],
)
def test_arithmetic(text, value):
    assert evaluate(text) == value


@given(*[st.decimals(0, 99999, places=2)] * 3)
def test_arithmetic_is_exact(a, b, c):
    text = f"{format_decimal(a)} - {format_decimal(b)} x {format_decimal(c)}"
    assert evaluate(text) == Fraction(a) - Fraction(b) * Fraction(c)


def test_papers_of_the_other_kind_do_not_count_and_are_compared_through_the_faktor():
    desk = Desk(sheet(1, line(oz=TOP, unit="m2", quantity="300")), ticket(0, material="AC 11 D S", oz=TOP))
    (finding,) = desk.now.findings
    assert "24,000 t gegenüber 25,500 t nach dem Faktor 0,085, also 5,9 % weniger" in finding.message
    assert (finding.documents, desk.codes("t0"), desk.counted) == (("t0",), {"other_evidence"}, ["s1"])


def test_a_sheet_for_a_weighed_position_does_not_count():
    desk = Desk(ticket(0), sheet(1, line(oz=BASE, unit="m2")))
    assert (desk.counted, desk.flagged("other_evidence"), desk.now.in_review) == (["t0"], {"s1"}, 0)


@pytest.mark.parametrize(("typed", "noted"), [("251.000", False), ("251.001", True)])
def test_more_than_110_percent_is_noted_and_typed_rows_count_towards_it(typed, noted):
    rows = (Entry(oz=GRAVEL, date=DAY, amount=Decimal(typed), document="mengen/Juni.csv, Zeile 2"),)
    desk = Desk(ticket(0, material="Schotter 0/45"), typed=rows)
    assert (bool(desk.findings("quantity_overrun")), len(desk.counted)) == (noted, 2)


def test_an_overrun_that_blocks_holds_the_papers_beyond_it():
    papers = [ticket(n, material="Schotter 0/45") for n in range(13)]
    desk = Desk(*papers, weights={Code.QUANTITY_OVERRUN: Weight.BLOCKS})
    assert (desk.having("review"), len(desk.counted)) == ({"t11", "t12"}, 11)
    assert desk.accept("t11").having("review") == {"t12"}


@pytest.mark.parametrize("waiver", ["accept", "correct", Weight.NOTE, Weight.OFF])
def test_a_sheet_that_counts_despite_its_site_is_compared_with_the_others(waiver):
    sheets = sheet(1, line(0, 200), site="K 5 Anderswo"), sheet(2, line(100, 300))
    if waiver in ("accept", "correct"):
        desk = Desk(*sheets)
        assert desk.counted == ["s2"]
        getattr(desk, waiver)("s1")
    else:
        desk = Desk(*sheets, weights={Code.WRONG_SITE: waiver})
    assert desk.flagged("double_measurement") == {"s2"}
    assert desk.counted == ([] if waiver == "correct" else ["s1"])


@pytest.mark.parametrize(
    ("site", "foreign"),
    [
        ("B 22 OU Berne", False),
        ("B 2 OU Berne", False),
        ("B 22", True),
        ("B 22 OU Hude", True),
        ("B 213 OU Berne", True),
        ("L 22 OU Berne", True),
    ],
)
def test_a_road_number_that_lost_a_digit_is_no_other_site(site, foreign):
    assert ("wrong_site" in Desk(sheet(1, site=site)).codes("s1")) == foreign


@pytest.mark.parametrize(
    ("day", "noted"), [("2025-01-31", True), ("2025-02-01", False), ("2026-06-30", False), ("2026-07-01", True)]
)
def test_a_typed_row_with_an_implausible_date_counts_with_a_note(day, noted):
    typed = [Entry(oz=BASE, date=dt.date.fromisoformat(day), amount=Decimal(5), document="mengen/a.csv, Zeile 2")]
    desk = Desk(typed=typed)
    assert desk.counted == ["mengen/a.csv, Zeile 2"]
    assert [(f.blocking, "Zeile 2" in f.message) for f in desk.findings("implausible_date")] == [(False, True)] * noted
