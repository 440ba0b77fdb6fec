import datetime as dt
from decimal import Decimal

import pytest

from gleitwerk.model.errors import InputError
from gleitwerk.settlement.calculators.applies import Rules, Tender, applies

DECREE = {"rules": Rules.DECREE}
OTHER = {"rules": Rules.DECREE, "other_material": True}


def result(months, cost, total, **more):
    return applies(Tender(months=Decimal(months), material_cost=Decimal(cost), contract_sum=Decimal(total), **more))


@pytest.mark.parametrize(
    ("met", "missed", "more", "source"),
    [
        (("10", "10000", "1000000"), ("9.99", "10000", "1000000"), {}, "Nr. 2.1 b"),
        (("6", "10000", "1000000"), ("5.99", "10000", "1000000"), {"exception": True}, "Nr. 2.1 b"),
        (("10", "100", "10000"), ("10", "99.99", "10000"), {}, "Nr. 2.1 c"),
        (("1", "10000", "2000000"), ("0.99", "10000", "2000000"), DECREE, "II.1"),
        (("1", "10000", "2000000"), ("1", "9999.99", "2000000"), DECREE, "II.2"),
        (("1", "5000.01", "100000"), ("1", "5000", "100000"), DECREE, "II.3"),
        (("10", "10000", "1000000"), ("9.99", "10000", "1000000"), OTHER, "Nr. 2.1 b"),
        (("10", "10000", "1000000"), ("10", "9999.99", "1000000"), OTHER, "Nr. 2.1 c"),
        (("10", "5000.01", "100000"), ("10", "5000", "100000"), OTHER, "II.3"),
    ],
)
def test_both_sides_of_each_threshold(met, missed, more, source):
    assert result(*met, **more).applies
    (failed,) = [condition for condition in result(*missed, **more).conditions if not condition.met]
    assert failed.source.endswith(source)
    assert not result(*missed, **more).applies


@pytest.mark.parametrize(
    ("day", "in_force"), [("2022-06-21", False), ("2022-06-22", True), ("2023-06-30", True), ("2023-07-01", False)]
)
def test_the_days_on_which_the_decree_held(day, in_force):
    assert result(1, 10000, 100000, on=dt.date.fromisoformat(day), **DECREE).applies == in_force


def test_the_decree_is_always_said_to_have_run_out():
    assert "30. Juni 2023" in " ".join(result(1, 10000, 100000, **DECREE).as_json()["reasons"])


def test_a_share_just_short_does_not_print_as_reached():
    assert result(10, "9999.99", 1000000).conditions[1].given.startswith("0,999")


@pytest.mark.parametrize(("months", "offered"), [("5.99", False), ("6", True), ("9.99", True), ("10", False)])
def test_the_exception_is_pointed_out_where_it_would_help(months, offered):
    assert any("Ausnahme" in remark for remark in result(months, 10, 100).remarks) == offered


@pytest.mark.parametrize("figures", [(-1, 1, 10), (1, -1, 10), (1, 0, 0), (1, 11, 10), (601, 1, 10)])
def test_impossible_figures_are_refused(figures):
    with pytest.raises(InputError):
        result(*figures)
