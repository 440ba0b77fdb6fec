import datetime as dt
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gleitwerk.extractors.files.names import is_ignored
from gleitwerk.formats.folders import is_clutter
from gleitwerk.model.german import format_station, parse_decimal
from gleitwerk.review.inputs.files import safe_name
from gleitwerk.review.typed import show_number, show_weight, typed_date, typed_station, typed_time, typed_weight


@pytest.mark.parametrize(
    "text", ["25700", "25.700", "25 700", "25,7", "25,700", "25.70", "25,70 t", "25.700 t", "25.700kg", "25.700,0 KG"]
)
def test_a_weight_may_be_typed_in_kg_or_t(text):
    assert typed_weight(text) == 25700


@pytest.mark.parametrize("text", ["25", "25,7005", "25,700 kg", "-5000", "2S700", "t", "250,5", "1e5", "9" * 12])
def test_a_doubtful_weight_is_asked_back(text):
    with pytest.raises(ValueError, match="Schreiben Sie"):
        typed_weight(text)


@given(st.integers(0, 10**9 - 1))
def test_a_shown_weight_reads_back(kilograms):
    assert typed_weight(show_weight(kilograms)) == kilograms


@given(st.decimals(-(10**6), 10**6, places=3))
def test_shown_numbers_and_stations_read_back(value):
    assert parse_decimal(show_number(value)) == value == typed_station(format_station(value))


@pytest.mark.parametrize("text", ["17.06.2025", "17.6.25", "170625", "17062025", "17,6,25", "2025-06-17"])
def test_dates(text):
    assert typed_date(text) == dt.date(2025, 6, 17)


def test_times_and_stations():
    assert {typed_time(text) for text in ("8:34", "0834", "8,34", "08.34 Uhr")} == {dt.time(8, 34)}
    assert typed_station("1+250,5") == Decimal("1250.5")
    with pytest.raises(ValueError, match="mehrdeutig"):
        typed_station("1.250")


@given(st.text(max_size=400) | st.sampled_from(["..", "../x.pdf", "C:\\x\\CON.pdf", ".a.pdf", "a.tmp", "Thumbs.db"]))
def test_any_file_name_becomes_one_that_is_stored_and_read(sent):
    name = safe_name(sent)
    assert name.isprintable() and not set(name) & set('/\\<>:"|?*') and 0 < len(name.encode()) < 200
    assert not is_ignored(name) and not is_clutter(name) and not name.upper().startswith("CON.")
