import datetime as dt
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gleitwerk.model.calculators import Purchase
from gleitwerk.model.contract import Formblatt
from gleitwerk.model.errors import InputError
from gleitwerk.settlement.calculators.hardship import hardship
from tests.settlement.builders import contract


def bought(actual, quantity=1, day=None, price=100, **more):
    date = day and dt.date.fromisoformat(day)
    return Purchase(price=Decimal(price), actual=Decimal(actual), quantity=Decimal(quantity), date=date, **more)


@pytest.mark.parametrize(
    ("actual", "terms", "unit_price", "amount"),
    [
        ("200", {}, "150.00", "500.00"),  # the decree's example; a Selbstbehalt would leave 450
        ("115", {}, "100.00", "0.00"),
        ("115.01", {}, "107.51", "75.10"),
        ("50", {}, "100.00", "0.00"),
        ("200", {"share": 0}, "100.00", "0.00"),
        ("200", {"share": 100}, "200.00", "1000.00"),
        ("130", {"threshold": 30}, "100.00", "0.00"),
        ("110", {"threshold": 0, "share": 30}, "103.00", "30.00"),
    ],
)
def test_the_split(actual, terms, unit_price, amount):
    plain = hardship([bought(actual, 10)], **{name: Decimal(value) for name, value in terms.items()}).as_json()
    assert (plain["unit_price"], plain["amount"]) == (unit_price, amount)


@pytest.mark.parametrize(("day", "amount"), [("2022-02-24", 0), ("2022-02-25", 50)])
def test_only_work_after_the_outbreak_counts(day, amount):
    assert hardship([bought(200, day=day)]).amount == amount


def test_earlier_work_does_not_help_over_the_threshold():
    assert hardship([bought(300, day="2022-02-01"), bought(110, day="2022-03-01")]).amount == 0


def test_cheap_purchases_and_returns_offset_dear_ones_within_a_stoff():
    steel = [bought(200, 3, "2022-03-01"), bought(200, -1, "2022-03-02"), bought(90, 1, "2022-04-01")]
    result = hardship([*steel, bought(110, 1000, "2022-04-01", material="Holz")])
    assert [stoff.amount for stoff in result.stoffe] == [95, 0]
    assert result.unit_price is None


def test_what_rounding_the_price_did_is_known():
    result = hardship([bought("1.98", 100_000, price="1.45")])
    assert (result.amount, result.unrounded) == (27000, 26500)
    assert hardship([bought("1.9800", 100_000, price="1.45")]).amount == 26500


@pytest.mark.parametrize(("day", "late"), [("2022-03-10", False), ("2022-03-11", True)])
def test_a_contract_is_an_existing_one_if_submitted_before_11_march(day, late):
    result = hardship([bought(200)], submitted=dt.date.fromisoformat(day))
    assert any("zu spät" in warning for warning in result.warnings) == late


def test_refused_beside_a_retroactive_clause_and_warned_beside_another():
    with pytest.raises(InputError, match=r"IV\.4\.1"):
        hardship([bought(200)], contract=contract(klausel={"formblatt": Formblatt.RETROACTIVE}))
    assert any("225a (Stahl)" in warning for warning in hardship([bought(200)], contract=contract()).warnings)


@pytest.mark.parametrize(
    ("purchase", "share"), [(bought(200, price=0), 50), (bought(-1), 50), (bought(200, -1), 50), (bought(200), 101)]
)
def test_impossible_figures_are_refused(purchase, share):
    with pytest.raises(InputError):
        hardship([purchase], share=Decimal(share))


euros = st.decimals("0.01", 5000, places=2)


@given(euros, euros, st.integers(1, 1000), st.decimals(0, 100, places=1))
def test_the_new_price_lies_between_the_two_and_gives_the_amount(price, actual, quantity, share):
    result = hardship([bought(actual, quantity, price=price)], share=share)
    assert price <= result.unit_price <= max(price, actual)
    assert result.amount == (result.unit_price - price) * quantity
