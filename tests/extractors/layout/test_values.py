import datetime as dt

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gleitwerk.extractors.layout.values import dates_in, figure_to_kg, figures_in, ozs_in, times_in
from gleitwerk.extractors.ocr.text import Glyph, glyphs_to_line


def span(text):
    return glyphs_to_line([Glyph(char, 10 * at, 10 * at + 10, 1) for at, char in enumerate(text)], 0, 20).whole


@given(st.integers(100, 5999), st.sampled_from([".", " ", "'", ",", ""]))
def test_a_mass_means_the_same_in_any_notation(tens, group):
    kg = tens * 10
    tonnes = f"{kg // 1000},{kg % 1000:03}"
    for text in (
        f"{kg:,} kg".replace(",", group),
        f"{tonnes} t",
        f"{tonnes[:-1]}t",
        tonnes.replace(",", "."),
        f"{kg:06}",
    ):
        assert [figure_to_kg(found.text, unit) for found, unit in figures_in(span(f"12.05.25 08:34 {text} N"))] == [kg]


def test_kilograms_with_two_decimals_have_lost_a_digit():
    assert figure_to_kg("38.16", "kg") is None


@given(
    st.dates(dt.date(2005, 1, 1), dt.date(2060, 1, 1)),
    st.sampled_from(["%d.%m.%Y", "%d.%m.%y", "%Y-%m-%d", "%d/%m/%Y"]),
)
def test_dates_are_found_beside_numbers_and_times(day, pattern):
    line = span(f"Nr. 80102019 / {day.strftime(pattern)} 09:53:10")
    assert [date for _, date in dates_in(line)] == [day]
    assert [time for _, time in times_in(line)] == [dt.time(9, 53)]


@pytest.mark.parametrize("text", ["01.02.0010", "31.02.2025", "25/55-55", "1.594,93"])
def test_what_is_no_date(text):
    assert dates_in(span(text)) == []


@given(st.text("0123456789.,:/-+ 'OlkgtMai", min_size=1, max_size=30))
def test_no_text_breaks_a_parser(text):
    line = span(text)
    found = [*dates_in(line), *times_in(line), *ozs_in(line), *figures_in(line)]
    assert all(place.text and place.text in text for place, _ in found)
    assert all((figure_to_kg(place.text, unit) or 1) > 0 for place, unit in figures_in(line))
