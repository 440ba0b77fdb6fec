from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gleitwerk.model.calculators import Bid
from gleitwerk.model.errors import InputError
from gleitwerk.settlement.calculators.prices import Mark, basiswert_1, compare_bids


def mean(*prices, places=None):
    return basiswert_1([("", Decimal(price)) for price in prices], places).value


def marks(*prices, tolerance=None):
    bids = [Bid(bidder=str(n), material="Stahl", price=p and Decimal(p)) for n, p in enumerate(prices)]
    return [str(bid.mark) for bid in compare_bids(bids, tolerance).stoffe[0].bids]


def test_three_suppliers_are_enough_and_two_are_not():
    assert str(mean("700", "710", "721")) == "710.33"
    with pytest.raises(InputError, match=r"mindestens 3 Lieferanten.*6\.2"):
        mean("700", "710")


def test_the_mean_keeps_the_places_of_the_prices_and_rounds_halves_up():
    assert str(mean("1.459", "1.50", "1.52")) == "1.493"
    assert str(mean("1.00", "1.00", "1.01", "1.01")) == "1.01"
    assert str(mean("1", "1", "2", places=4)) == "1.3333"


@pytest.mark.parametrize("third", [("a ", 3), ("C", 0), ("C", -1)])
def test_a_supplier_counts_once_and_needs_a_price(third):
    with pytest.raises(InputError):
        basiswert_1([(name, Decimal(price)) for name, price in (("A", 1), ("B", 2), third)])


@given(st.lists(st.decimals("0.01", 9000, places=2), min_size=3, max_size=9))
def test_the_mean_is_within_half_a_cent(prices):
    assert abs(mean(*prices) * len(prices) - sum(prices)) <= Decimal("0.005") * len(prices)


@pytest.mark.parametrize(("price", "mark"), [("120", "ok"), ("120.01", "high"), ("80", "ok"), ("79.99", "low")])
def test_both_sides_of_the_tolerance(price, mark):
    assert marks("100", "100", price) == ["ok", "ok", mark]


@pytest.mark.parametrize(
    ("prices", "wanted"),
    [
        (("100", "102", "9000"), ["ok", "ok", "high"]),
        (("100", "140"), ["low", "high"]),
        (("100", None), ["alone", "missing"]),
        (("100", "0", "0", "101"), ["ok", "low", "low", "ok"]),
        ((None, None), ["missing", "missing"]),
    ],
)
def test_one_wild_price_marks_only_itself(prices, wanted):
    assert marks(*prices) == wanted


def test_the_tolerance_can_be_set():
    assert marks("100", "100", "106", tolerance=Decimal(5))[2] == "high"


def test_an_absent_row_is_a_missing_price():
    bids = [Bid(bidder=b, material=m, price=Decimal(1)) for b, m in (("A", "Stahl"), ("B", "Stahl"), ("A", "Holz"))]
    assert compare_bids(bids).bidders(Mark.MISSING) == ["B"]
