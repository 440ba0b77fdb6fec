import datetime as dt
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gleitwerk.checks.rules.strays import strays
from gleitwerk.model.finding import Code, Weight
from tests.checks.builders import DAY, Desk, row, ticket


def numbered(*numbers, **fields):
    return [ticket(n, number=str(number), **fields) for n, number in enumerate(numbers)]


def gaps(desk):
    return [span for finding in desk.findings("number_gap") for span in finding.missing]


def test_gaps_within_a_day_come_first_and_flag_nobody():
    desk = Desk(ticket(0), ticket(20), ticket(21), ticket(24))
    assert gaps(desk) == [("4722", "4723"), ("4701", "4719")]
    assert desk.flagged("number_gap") == set()


@pytest.mark.parametrize(
    ("numbers", "gap"),
    [(("001784", "001786"), "001785"), (("25-99", "25-101"), "25-100"), (("W 07/25", "W 09/25"), "W 08/25")],
)
def test_a_gap_is_printed_as_the_scale_prints_it(numbers, gap):
    assert gaps(Desk(*numbered(*numbers))) == [(gap, gap)]


def test_rejected_doubtful_and_other_sites_papers_explain_their_numbers():
    papers = (
        ticket(0),
        ticket(1),
        ticket(2, unsure=("number",)),
        row(3, site="K 144"),
        ticket(5),
        row(9, site="K 144"),
    )
    assert gaps(Desk(*papers).reject("t1")) == [("4704", "4704")]


def test_a_gap_that_blocks_holds_the_ticket_after_it():
    desk = Desk(ticket(0), ticket(2), ticket(3), weights={Code.NUMBER_GAP: Weight.BLOCKS})
    assert desk.having("review") == {"t2"}
    assert desk.accept("t2").now.in_review == 0


@pytest.mark.parametrize(
    ("numbers", "flagged"),
    [
        ((860, 861, 923, 863, 864), {923}),
        ((860, 861, 923, 863), {923}),
        ((860, 861, 923, 863, 1200), {923}),
        ((8860, 862, 8863), {862}),
        ((8860, 8861, 862), {862}),
        ((3000, 3001, 9923, 3003), {9923}),
        ((923, 861, 862), {923}),
        ((860, 861, 5000, 863, 864, 70, 866), {5000, 70}),
        ((9998, 9999, 1, 2), set()),
        ((9990, 7), set()),
        ((998, 999, 1), set()),
        ((9999, 499), set()),
        ((9999, 500), {9999}),
        ((1001, 50001, 1002, 50003, 1005, 50004), set()),
        ((1001, 1201, 1002, 1202, 1003, 1203), set()),
        ((1001, 1002, 1103, 1003, 1004, 1104), {1103}),
        ((1001, 50001, 1002, 50003, 990, 50004, 1006), {990}),
        (("A-5", "B-1", "A-6", "B-2"), set()),
    ],
)
def test_the_fewest_tickets_explain_a_wrong_order(numbers, flagged):
    desk = Desk(*numbered(*numbers))
    assert desk.having("review") == desk.flagged("number_order") == {f"t{numbers.index(n)}" for n in flagged}


@pytest.mark.parametrize(("second", "one_scale"), [(1102, True), (1103, False)])
def test_bands_more_than_a_hundred_apart_are_two_scales(second, one_scale):
    assert bool(Desk(*numbered(second, second + 1, 1001, 1002)).flagged("number_order")) is one_scale


@given(st.lists(st.integers(0, 9), min_size=1, max_size=8))
def test_no_fewer_strays_would_do(serials):
    def rising(out):
        rest = [serial for at, serial in enumerate(serials) if at not in out]
        return rest == sorted(rest)

    out = strays(serials).out
    assert rising(out)
    assert not out or not any(map(rising, combinations(range(len(serials)), len(out) - 1)))


def test_a_stray_opens_no_gap_of_its_own():
    assert gaps(Desk(*numbered(860, 861, 923, 863))) == [("862", "862")]


def test_named_scales_count_each_for_itself():
    papers = [ticket(n, number=str(100 + n // 2), scale_id=str(1 + n % 2)) for n in range(6)]
    assert Desk(*papers).now.findings == ()


def test_named_scales_may_share_one_counter():
    assert Desk(*(ticket(n, scale_id=str(n % 2 + 1)) for n in range(6))).now.findings == ()


def test_a_ticket_without_a_time_is_ordered_by_its_day():
    assert Desk(ticket(0), ticket(1, time=None), ticket(2)).now.in_review == 0
    assert Desk(ticket(0), ticket(1), ticket(20, time=None, number="4650"), ticket(21)).having("review") == {"t20"}


@pytest.mark.parametrize("field", ["number", "date", "time"])
def test_a_doubtful_value_drags_no_neighbour_along(field):
    wrong = {"number": "4700", "date": dt.date(2025, 6, 1), "time": dt.time(5)}[field]
    desk = Desk(ticket(0), ticket(1, unsure=(field,), **{field: wrong}))
    assert (desk.having("review"), desk.codes("t1")) == ({"t1"}, {"unsure_reading"})
    assert desk.correct("t1").now.in_review > 0


def test_of_two_swapped_tickets_either_may_be_rejected():
    for rejected in ("t1", "t2"):
        desk = Desk(*numbered(1, 3, 2, 4))
        assert desk.now.in_review == 1
        assert desk.reject(rejected).now.in_review == 0


def test_one_number_on_two_weighings_blocks_both_until_one_is_rejected():
    desk = Desk(*numbered(7, 8, "0008", 10))
    assert desk.having("review") == desk.flagged("duplicate_number") == {"t1", "t2"}
    assert desk.reject("t2").now.in_review == 0
    assert not desk.findings("duplicate_number")


def test_a_further_paper_with_that_number_blocks_again():
    desk = Desk(*numbered(7, 7)).accept("t0").accept("t1")
    assert desk.add(ticket(5), ticket(0, "again", number="7", quality=99)).now.in_review == 0
    assert desk.add(ticket(2, number="7")).having("review") == {"t0", "t1", "t2"}


def test_rejecting_the_third_does_not_undo_an_acceptance():
    assert Desk(*numbered(7, 7, 7)).accept("t0").reject("t2").having("review") == {"t1"}


@pytest.mark.parametrize(("number", "flagged"), [("12", set()), ("23654", {"t0", "t1"})])
def test_only_a_counter_that_was_reset_may_repeat_a_number_in_the_new_year(number, flagged):
    old = ticket(0, number=number, date=dt.date(2025, 12, 30))
    assert Desk(old, ticket(1, number=number, date=dt.date(2026, 1, 5))).having("review") == flagged


def test_a_number_is_a_duplicate_months_later_too():
    assert Desk(ticket(0), ticket(900, number="4700")).flagged("duplicate_number") == {"t0", "t900"}


@pytest.mark.parametrize(("stray", "day"), [(4730, 30), (7000, 0)])
def test_one_misdated_ticket_after_a_long_pause_is_no_second_scale(stray, day):
    before = [ticket(n, number=str(4700 + n)) for n in range(5)]
    after = [ticket(600 + n, number=str(7010 + n)) for n in range(5)]
    odd = ticket(day * 20 + 2, "odd", number=str(stray), time=dt.time(7, 15), plate="OL-M 1")
    assert Desk(*before, *after, odd).having("review") == {"odd"}


def test_scripts_get_a_gap_as_digits_with_prefix_and_suffix_apart():
    (gap,) = Desk(*numbered("W1-0098/25", "W1-0102/25")).findings("number_gap")
    assert "W1-0099/25 bis W1-0101/25" in gap.message
    assert gap.as_json().items() >= {"missing": [["0099", "0101"]], "prefix": "W1-", "suffix": "/25"}.items()


@pytest.mark.parametrize(
    ("fields", "code", "flagged"),
    [
        ({"number": "4750"}, "number_order", {"t2"}),
        ({"number": "4701"}, "duplicate_number", {"t1", "t2"}),
        ({"number": "4701", "material": "Schotter 0/45"}, "duplicate_number", set()),
        ({"number": "9100"}, "number_order", set()),
    ],
)
def test_a_ticket_whose_supplier_was_not_read_joins_the_series_that_it_fits(fields, code, flagged):
    desk = Desk(*map(ticket, (0, 1, 3, 4)), ticket(2, supplier=None, **fields))
    assert desk.flagged(code) == flagged


def test_an_unread_supplier_does_not_break_a_run_of_equal_tare():
    desk = Desk(ticket(0, tare_kg=13000), ticket(1, tare_kg=13000, supplier=None), ticket(2, tare_kg=13000))
    assert desk.flagged("repeated_tare") == {"t0", "t1", "t2"}


def test_a_list_that_names_no_supplier_explains_gaps():
    assert gaps(Desk(ticket(0), ticket(3), row(1, supplier=None, site="K 5 Anderswo", material="Sand"))) == [
        ("4702", "4702")
    ]


@pytest.mark.parametrize(("key", "days_apart"), [("nummern_taeglich", 1), ("nummern_monatlich", 31)])
def test_a_counter_that_restarts_can_be_declared_for_one_supplier(key, days_apart):
    def restarting(first, **fields):
        days = [DAY + dt.timedelta(days=n // 3 * days_apart) for n in range(9)]
        return [ticket(first + n, number=str(n % 3 + 1), date=day, **fields) for n, day in enumerate(days)]

    ours, others = restarting(0), restarting(20, supplier="Kieswerk Nord", plate="OL-K 1")
    assert Desk(*ours).now.in_review
    desk = Desk(*ours, *others, **{key: ("Süderbrück",)})
    assert desk.having("accepted") == {paper.id for paper in ours}
    assert desk.add(ticket(10, number="3", date=DAY)).flagged("duplicate_number") >= {"t2", "t10"}


def test_two_scales_with_overlapping_numbers_can_be_declared():
    numbers = [4711, 4709, 4712, 4710, 4714, 4711, 4715, 4713]
    papers = [ticket(n, number=str(number)) for n, number in enumerate(numbers)]
    assert Desk(*papers).now.in_review
    desk = Desk(*papers, zwei_waagen=("Mischwerk Süderbrück",))
    assert desk.now.in_review == 0
    assert desk.add(ticket(9, number="4690")).having("review") == {"t9"}
