"""The contract is 100 t with a Basiswert of 500 € at index 100, so a point is 5 € a tonne; the Bagatelle is 2,000 €."""

from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gleitwerk.model.contract import Formblatt
from gleitwerk.model.errors import InputError
from gleitwerk.settlement.calculators.forecast import forecast
from gleitwerk.settlement.settle import settle
from tests.settlement.builders import M, contract, entry, indices

VALUES = indices({"2022-01": "100.0", "2022-02": "102.0", "2022-03": "120.0"})
HALF = [entry("2022-02-10", 50)]  # has brought 500 €


def outlook(variant=None, entries=HALF, values=VALUES, **more):
    variant = variant or contract()
    return forecast(variant, entries, values, settle(variant, entries, values, **more))


def balances(result):
    return [scenario.settlement.mehr - scenario.settlement.minder for scenario in result.scenarios]


def index_at(crossing):
    return crossing.scenario and str(crossing.scenario.indices["Stahl"])


def test_the_rest_at_today_and_ten_percent_either_way():
    result = outlook(previously_billed=Decimal(100))
    assert [str(scenario.indices["Stahl"]) for scenario in result.scenarios] == ["108.0", "120.0", "132.0"]
    assert balances(result) == [2500, 5500, 8500]
    assert [(s.brings, s.settlement.due) for s in result.scenarios] == [(500, 400), (3500, 3400), (6500, 6400)]


def test_the_bagatelle_is_passed_a_tenth_beyond_where_it_is_reached():
    result = outlook()  # 500 + 250 × (index − 100) is 2,000 at 106.0 and −2,000 at 90.0
    assert (index_at(result.rise), index_at(result.fall)) == ("106.1", "89.9")


@pytest.mark.parametrize(
    ("position", "wanted"),
    [
        ({"limit": Decimal(60)}, [900, 1500, 2100]),
        ({"pauschal": True}, [2500, 5500, 8500]),
        ({"verzug_nach": M("2022-02")}, [1000, 1000, 1000]),
        ({"verzug_nach": M("2023-12")}, [2500, 5500, 8500]),
        ({"nachunternehmer": True, "nachgewiesen": Decimal(3000)}, [2500, 3000, 3000]),
    ],
)
def test_the_terms_of_a_position_hold_for_the_rest(position, wanted):
    assert balances(outlook(contract(position))) == wanted


def test_an_unproven_subcontractor_never_passes_upwards_but_does_downwards():
    result = outlook(contract({"nachunternehmer": True}))
    assert (result.rise.as_json()["passed"], index_at(result.fall)) == ("never", "91.9")


def test_a_finished_position_has_no_rest_and_its_bagatelle_grows_with_it():
    result = outlook(entries=[entry("2022-03-01", 120)])
    assert (result.remaining[0].quantity, result.scenarios[1].settlement.bagatelle) == (0, 2400)
    assert [result.rise.as_json()["passed"], result.fall.as_json()["passed"]] == ["always", "never"]


def test_quantities_that_wait_for_their_index_take_the_assumed_one():
    assert balances(outlook(entries=[*HALF, entry("2022-06-01", 20)])) == [2500, 5500, 8500]


def test_work_before_the_stichtag_is_done_but_does_not_glide():
    retroactive = contract(klausel={"formblatt": Formblatt.RETROACTIVE})
    result = outlook(retroactive)
    assert result.remaining[0].quantity == 50
    assert balances(result)[1] == 50 * (600 - 510)


OLD = indices({"2022-01": "150.0", "2022-02": "165.0"}, base_year=2015)
NEW = indices({"2022-02": "110.0", "2022-03": "120.0"}, base_year=2021)


def test_a_chained_index_is_forecast_on_the_base_that_is_published():
    result = outlook(contract(stoff={"verkettung": M("2022-02")}), [], OLD + NEW)
    assert (result.today[0].index.value, result.today[0].outdated, balances(result)[1]) == (120, False, 10000)


def test_newer_values_on_another_base_are_not_divided_but_pointed_out():
    result = outlook(entries=[], values=OLD + NEW)
    assert (result.today[0].index.value, result.today[0].outdated, balances(result)[1]) == (165, True, 5000)


@pytest.mark.parametrize(("values", "month"), [(VALUES[1:], "01/2022"), (VALUES[::2], "02/2022")])
def test_a_gap_in_the_published_values_is_never_filled(values, month):
    with pytest.raises(InputError, match=f"Prognose.*{month}"):
        outlook(values=values)


@settings(max_examples=25)
@given(st.integers(1, 80), st.decimals(80, 130, places=1), st.decimals(80, 130, places=1), st.booleans())
def test_the_real_settlement_agrees_at_the_named_index_and_a_tenth_before(built, then, today, limited):
    variant = contract({"limit": Decimal(95)} if limited else {})
    known, entries = {"2022-01": "100.0", "2022-02": then, "2022-03": today}, [entry("2022-02-01", built)]
    result = outlook(variant, entries, indices(known))

    def sign_at(index):
        whole = [*entries, entry("2022-04-01", 100 - built)]
        return settle(variant, whole, indices(known | {"2022-04": index}), final=True).erstattung.compare(0)

    for sign, crossing in ((1, result.rise), (-1, result.fall)):
        if crossing.scenario:
            index = crossing.scenario.indices["Stahl"]
            assert sign_at(index) == sign != sign_at(index - sign * Decimal("0.1"))
        else:
            assert (sign_at(today) == sign) == crossing.always
