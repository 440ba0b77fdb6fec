"""Sheets that deduct, cumulate, replace another or name the day of Einbau."""

import tomllib
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from gleitwerk.extractors.read import read_page
from gleitwerk.model.fields import paper_to_fields
from gleitwerk.model.oz import OZ
from gleitwerk.model.reading import Hints
from tests.extractors.drawing import encoded, to_image, to_pdf

SHEETS = tomllib.loads(Path(__file__).with_name("sheets.toml").read_text(encoding="utf-8"))
FRAME = """
!Aufmaßblatt Nr. 7
Datum: 03.07.2025

{}


    ~~~~~~~~~~~                   ~~~~~~~~~~~
 ___________________            ___________________
 Auftragnehmer                  Auftraggeber
"""
TABLE = """
OZ           Kurztext          Menge       Einheit
02.01.0010   Tragschicht       4.000,00    m2
02.01.0030   Bankett           900,00      m2
"""
BOTH = ["02.01.0010 4000.00 m2", "02.01.0030 900.00 m2"]
UNMARKED = {"number": "7", "date": "2025-07-03", "replaces": None, "replaced_by": None, "invalid": False}


def lines_of(reading):
    names = ("oz", "quantity", "unit", "dimensions", "replaced_by")
    return [" ".join(line[name] for name in names if line[name]) for line in paper_to_fields(reading.paper)["lines"]]


def check(reading, lines=None, says=None, unsure=(), **_):
    fields, wanted = paper_to_fields(reading.paper), UNMARKED | (says or {})
    assert {name: fields[name] for name in wanted} == wanted
    assert sorted(reading.unsure) == sorted(unsure)
    assert lines in (None, lines_of(reading))


def digital(middle, *hints):
    (reading,) = read_page(to_pdf(FRAME.format(middle)), 1, *hints).readings
    return reading


@pytest.mark.parametrize("name", SHEETS)
def test_rows(name):
    check(digital(SHEETS[name]["middle"]), **SHEETS[name])


@pytest.mark.parametrize("name", ["minus_before_and_after", "so_far_new_total", "only_dimensions"])
def test_scanned_rows(name):
    scan = to_image(FRAME.format(SHEETS[name]["middle"])).rotate(1, 3, expand=True, fillcolor="white")
    check(read_page(encoded(scan, "JPEG"), 1).readings[0], **SHEETS[name])


@pytest.mark.parametrize(
    ("note", "says", "unsure"),
    [
        ("Dieses Blatt ersetzt Aufmaßblatt Nr. 1", {"replaces": "1"}, []),
        ("Ersatz für Blatt 1 vom 13.06.2025", {"replaces": "1"}, []),
        ("Es tritt an die Stelle des Aufmaßblattes Nr. 1.", {"replaces": "1"}, []),
        ("Aufmaßblatt Nr. 1 wird hiermit ungültig.", {"replaces": "1"}, []),
        ("Blatt 1 wird durch dieses Blatt ersetzt", {"replaces": "1"}, []),
        ("Ersetzt Blatt Nr.:     1", {"replaces": "1"}, []),
        ("Ersetzt Blatt Nr.:   ________", {}, []),
        ("Berichtigung zu Blatt 1", {"replaces": "1"}, ["replaces"]),
        ("ersetzt Blatt 1 und 2", {"replaces": "1"}, ["replaces"]),
        ("ersetzt Zeile 2 von Blatt 1", {"replaces": "1"}, ["replaces"]),
        ("ersetzt das Aufmaß vom 13.06.2025", {}, ["replaces"]),
        ("Dieses Blatt wurde durch Blatt 9 ersetzt", {"replaced_by": "9"}, []),
        ("Zeile 2 ungültig", {}, ["lines"]),
        ("Zeile 5 ersetzt durch Blatt 9", {}, ["lines"]),
        ("Anschluss an Aufmaßblatt Nr. 6", {}, []),
        ("Änderungen sind von beiden Seiten auf dem Blatt abzuzeichnen.", {}, []),
        ("Neuaufmaß, Blatt 6 entfällt", {"replaces": "6"}, []),
        ("Formblatt 12 ersetzt Ausgabe 2015", {}, []),
        ("Kontrollaufmaß zu Blatt 6", {"remark": "Kontrollaufmaß zu Blatt 6"}, ["lines"]),
        ("Mengen wie auf Blatt 6 enthalten", {"remark": "Mengen wie auf Blatt 6 enthalten"}, ["lines"]),
        ("Walzübergang 25.06.2025", {"remark": "Walzübergang 25.06.2025"}, ["installed_on"]),
        ("Die Arbeiten wurden am 25.06.2025 ausgeführt.", {"installed_on": "2025-06-25"}, []),
        ("Asphalteinbau: 24./25.06.2025", {"installed_on": "2025-06-25"}, []),
        ("Einbau am: 25.06.2025", {"installed_on": "2025-06-25"}, []),
        ("Tag des Einbaus:      25.06.25", {"installed_on": "2025-06-25"}, []),
        ("ausgeführt am 25.06.2025", {"installed_on": "2025-06-25"}, []),
        ("Ausführungszeitraum: 23.06. - 27.06.2025", {"installed_on": "2025-06-27"}, []),
        ("Der Einbau erfolgte vom 23. bis 27.06.2025.", {"installed_on": "2025-06-27"}, []),
        ("Leistungsmonat: Juni 2025", {"installed_on": "2025-06-30"}, []),
        ("eingebaut am 25.06.", {"installed_on": "2025-06-25"}, []),
        ("Leistungszeitraum: 28.05.2025 bis 03.06.2025", {}, ["installed_on"]),
        ("Einbau: KW 26", {}, ["installed_on"]),
        ("Ausführungszeitraum: 01.03.2025 bis 30.11.2025", {"installed_on": None}, []),
        ("Ausführungsplan vom 12.03.2025", {"installed_on": None}, []),
    ],
)
def test_notes(note, says, unsure):
    check(digital(f"{TABLE}\n{note}"), BOTH, says, unsure)


@pytest.mark.parametrize(
    "note",
    [
        "Zeile 2 ersetzt durch Aufmaßblatt Nr. 9",
        "Pos. 02.01.0030 ungültig, siehe Blatt 9",
        "OZ 2.1.30 durch Blatt 9 berichtigt",
    ],
)
def test_one_line_is_replaced(note):
    check(digital(f"{TABLE}\n{note}"), [BOTH[0], f"{BOTH[1]} 9"])


def test_a_title_may_share_its_line_with_a_note():
    sketch = FRAME.format(TABLE).replace("Nr. 7", "Nr. 7 (ersetzt Nr. 1)")
    check(read_page(to_pdf(sketch), 1).readings[0], BOTH, {"replaces": "1"})


def test_the_contract_proposes_a_unit_but_does_not_vouch_for_it():
    hints = Hints(units=((OZ.parse("2.1.10"), "m2"),))
    check(
        digital("OZ           Kurztext          Menge\n02.01.0010   Tragschicht       4.000,00", hints),
        BOTH[:1],
        None,
        ["lines"],
    )


def test_a_copiers_streak_makes_no_rows():
    pixels = np.array(to_image(FRAME.format(TABLE.replace("m2\n", "m2\n\n\n"))))
    for y, x in np.random.default_rng(1).normal((410, 640), (9, 6), (60, 2)).astype(int):
        pixels[y : y + 2, x : x + 2] = 40
    check(read_page(encoded(Image.fromarray(pixels)), 1).readings[0], BOTH)
