import datetime as dt
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gleitwerk.model.german import AmbiguousNumber, format_date, format_decimal, parse_date, parse_decimal, parse_time
from gleitwerk.model.gp import GPNumber
from gleitwerk.model.month import Month
from gleitwerk.model.oz import OZ
from gleitwerk.model.quantity import Quantity, conversion
from gleitwerk.model.rounding import rounded

amounts = st.decimals(-(10**9), 10**9, places=4)


@pytest.mark.parametrize(
    ("text", "value"),
    [("12,50", "12.50"), ("1.234,5", "1234.5"), ("1,234.5", "1234.5"), ("1 234,5", "1234.5"), ("1'234.5", "1234.5"),
     ("0.085", "0.085"), ("1,250", "1.250"), ("1.250.000", "1250000"), ("1 234.567", "1234.567"), ("−3,2", "-3.2"),
     ("1234.567", "1234.567")],
)  # fmt: skip
def test_numbers_in_everyday_spellings(text, value):
    assert str(parse_decimal(text)) == value


@pytest.mark.parametrize("text", ["", "-", "NaN", "1e3", "1.2.3", "1,2,3", "12 34", "1.23,4", "١٢", "9" * 40])
def test_what_is_no_number_is_refused(text):
    with pytest.raises(ValueError, match="keine Zahl"):
        parse_decimal(text)


def test_a_lone_point_before_three_digits_needs_a_known_mark():
    with pytest.raises(AmbiguousNumber, match=r"1250 ohne Punkt.* sonst 1,25"):
        parse_decimal("1.250")
    assert (parse_decimal("1.250", ","), parse_decimal("1.250", ".")) == (1250, Decimal("1.25"))


@given(amounts)
def test_a_printed_number_reads_back(value):
    assert parse_decimal(format_decimal(value)) == value


@given(amounts, st.integers(0, 4))
def test_rounding_is_commercial(value, places):
    assert rounded(value, places) == value.quantize(Decimal(10) ** -places, ROUND_HALF_UP)


def test_a_quotient_just_below_the_half_is_rounded_down_and_zero_has_no_sign():
    assert str(rounded(Fraction(5, 1000) - Fraction(1, 10**40), 2)) == "0.00"
    assert str(rounded(Decimal("-0.001"), 2)) == "0.00"


@given(st.dates(dt.date(1990, 1, 1), dt.date(2090, 1, 1)))
def test_dates_and_months_read_back(day):
    month = Month.of(day)
    assert parse_date(format_date(day)) == parse_date(day.isoformat()) == day
    assert Month.parse(str(month)) == Month.parse(month.german) == month.plus(14).plus(-14) == month
    assert month.first_day <= day <= month.last_day < month.plus(1).first_day


@pytest.mark.parametrize(
    ("parse", "text"), [(parse_date, "31.06.2025"), (parse_time, "24:00"), (Month.parse, "13/2025")]
)
def test_impossible_moments_are_refused(parse, text):
    with pytest.raises(ValueError, match=text):
        parse(text)


def test_oz_compare_by_their_parts():
    assert OZ.parse("1.2.10") == OZ.parse("01.02.0010.") == OZ.parse(" 1. 2.  10")
    assert OZ.parse("1.2.10") != OZ.parse("1.21.0")
    assert OZ.parse("1.2.9") < OZ.parse("1.2.10") < OZ.parse("1.2.10.A")
    assert str(OZ.parse("01.02.0010")) == "01.02.0010"


def test_gp_numbers_ignore_spaces_and_prefix_but_not_hyphens():
    assert GPNumber.parse("24 10 62 100") == GPNumber.parse("GP19-241062100")
    assert GPNumber.parse("GP19-05-01") != GPNumber.parse("GP19-0501")


def test_units_convert_only_within_their_kind():
    assert Quantity(Decimal(25700), "kg").to("To.") == Quantity(Decimal("25.7"), "t")
    assert conversion("qm", "m²") == 1
    with pytest.raises(ValueError, match="m³ lässt sich nicht in t"):
        Quantity(Decimal(1), "m3").to("t")
