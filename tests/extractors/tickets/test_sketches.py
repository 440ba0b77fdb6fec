"""The crowded tickets of sketches.toml. A case gives a whole sketch, or what it puts into the plain ticket."""

import tomllib
from pathlib import Path

import pytest

from gleitwerk.extractors.read import read_page
from gleitwerk.model.reading import Hints
from tests.extractors.drawing import to_pdf
from tests.extractors.test_papers import check

CASES = tomllib.loads(Path(__file__).with_name("sketches.toml").read_text(encoding="utf-8"))
PLAIN = {
    "title": "Wiegeschein",
    "head": "Schein-Nr.:   40711          Datum:  12.05.2025",
    "names": "Baustelle:    B 212 OU Berne\nSorte:        AC 32 T S",
    "weights": "Brutto        38.160 kg\nTara          14.220 kg\nNetto         23.940 kg",
    "foot": "",
}
FORM = """
Muster Baustoffe GmbH               !{title}

{head}
{names}

{weights}

{foot}

Empfänger: ____________________
"""
CONTRACT = Hints(goods=("AC 32 T S", "Schotter 0/45"), sites=("B 212 OU Berne",))


def sketch(**parts):
    return FORM.format(**PLAIN | {name: text.strip("\n") for name, text in parts.items() if name in PLAIN})


@pytest.mark.parametrize("name", CASES)
def test_digital(name):
    check(read_page(to_pdf(sketch(**CASES[name])), 1, CONTRACT), CASES[name])
