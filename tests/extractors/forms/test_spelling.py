import pytest
from hypothesis import given
from hypothesis import strategies as st

from gleitwerk.extractors.forms.spelling import Spellings, is_misread


@pytest.mark.parametrize(
    ("text", "name", "misread"),
    [
        ("Asphaltaeckschicht AC 11 D S", "Asphaltdeckschicht AC 11 D S", True),
        ("AC32T5 5O/70", "AC 32 T S 50/70", True),
        ("8212 OU Berne", "B 212 OU Berne", True),
        ("AC 32 T N", "AC 32 T S", False),
        ("AC 32 T", "AC 32 T S", False),
        ("B 213 OU Berne", "B 212 OU Berne", False),
        ("B 212 OU Werne", "B 212 OU Berne", False),
        ("B 212n OU Berne", "B 212 OU Berne", False),
        ("Kieswerk Süd GmbH", "Kieswerk Nord GmbH", False),
    ],
)
def test_a_misread_name_is_told_from_another(text, name, misread):
    assert is_misread(text, name) is misread


@given(st.integers(0, 9999), st.integers(0, 9999))
def test_another_number_is_always_another_name(one, other):
    assert is_misread(f"Schotter 0/{one}", f"Schotter 0/{other}") is (one == other)


def test_the_commonest_spelling_wins_and_a_lone_text_makes_no_name():
    spellings = Spellings([], ["Asphaltaeckschicht"] * 2 + ["Asphaltdeckschicht"] * 3 + ["Splitt"])
    assert spellings.of("Asphaltaeckschicht") == "Asphaltdeckschicht"
    assert spellings.of("Splitt") is None
