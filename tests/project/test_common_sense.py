"""Gross slips are questions, odd figures are notes, and real markets are neither."""

import json
import shutil
from collections import defaultdict
from decimal import Decimal as D

import pytest
from hypothesis import given
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

from gleitwerk import InputError, Project
from gleitwerk.cli.main import exit_code
from gleitwerk.model.index import IndexValue
from gleitwerk.model.month import MONTH_NAMES, Month
from gleitwerk.model.question import Figures
from gleitwerk.project.verify.package import verify_package
from gleitwerk.settlement.sense.indices import index_doubts
from tests.project.running import ELSEWHERE, INDICES, ROWS, invoicing, running, write_indices
from tests.report.sites import edit
from tests.settlement.builders import GP, contract, entry

AREA = '[[position]]\noz = "02.01.0020"\ntext = "Deckschicht"\nmenge = 50000\neinheit = "m2"\neinheitspreis = 10\n'
BOTH = {"oz": '["02.01.0010", "02.01.0020"]', "more": AREA}
NACHTRAG = '[[position]]\noz = "90.01.0010"\nmenge = 1500\neinheit = "t"\neinheitspreis = 85\n'
DIESEL = """
[[stoff]]
name = "Diesel"
gp = "19 20 26 005"
basiswert = {}
einheit = "l"
zeitpunkt = "Verwendung"
oz = ["02.01.0010"]
faktor = 0.9
"""
TWICE = DIESEL.format(60).replace("19 20 26 005", "23 99 13 200").replace('"l"', '"t"').replace("0.9", "1")

# The slip, what the question names, and the amount due under its first reading.
SLIPS = {
    "index without its comma": ({"indices": {"07": "1300"}}, "1.300,0 für 07/2025", 44000),
    "the last two": ({"indices": {"07": "1300", "08": "1250"}}, "1.300,0", 44000),
    "index of the Eröffnung": ({"indices": {"02": "1000"}}, "1.000,0 für 02/2025", 44000),
    "comma too early": ({"indices": {"06": "12,0"}}, "12,0 für 06/2025", 44000),
    "swapped digits": ({"indices": {"06": "210"}}, "210,0", 38000),
    "swapped in the newest": ({"indices": {"07": "310", "08": ""}}, "310,0", 35000),
    "rate of change": ({"indices": {"07": "8,3"}}, "8,3 für 07/2025", None),
    "bagatelle": ({"klausel": "bagatelle_prozent = 0.02"}, "bagatelle_prozent", 44000),
    "selbstbeteiligung": ({"klausel": "selbstbeteiligung_prozent = 0.1"}, "selbstbeteiligung_prozent", 44000),
    "bagatelle of ten": ({"klausel": "bagatelle_prozent = 10"}, "bagatelle_prozent", 44000),
    "nachlass": ({"vertrag": "nachlass_prozent = 0.03"}, "nachlass_prozent", 44480),
    "nachlass as what is left": ({"vertrag": "nachlass_prozent = 97"}, "nachlass_prozent", 44480),
    "vat": ({"more": invoicing("umsatzsteuer_prozent = 0.19")}, "umsatzsteuer_prozent", 44000),
    "basiswert in cents": ({"basiswert": 6000}, "Basiswert 6.000 €", 44000),
    "basiswert per kg": ({"basiswert": "0.06"}, "Basiswert 0,06 €", 44000),
    "basiswert a tenth": ({"basiswert": 6}, "Basiswert 6 €", 44000),
    "factor in kg": ({**BOTH, "stoff": 'faktor = { "02.01.0020" = 85 }'}, "Faktor 85", 34000),
    "one factor": ({**BOTH, "stoff": "faktor = 0.1"}, "Derselbe Faktor", 34000),
    "diesel per 100 l": ({"more": DIESEL.format("141.20")}, "141,20", None),
    "one tonne twice": ({"more": TWICE}, "zweimal", 44000),
    "menge with a point": ({"menge": "10.000"}, "Vertragsmenge ist 10 t", 44000),
    "menge 0": ({"menge": 0}, "Vertragsmenge 0", 52800),
    "only the new months": ({"more": ELSEWHERE, "rows": ROWS[2:]}, "16.980,50", 11000),
}
ODD = {
    "typed spike": ({"indices": {"06": "102"}}, "115,0 für 05/2025, 102,0 für 06/2025, 130,0"),
    "a rise by a third": ({"indices": {"07": "160", "08": "158"}}, "160,0 für 07/2025"),
    "nachtrag": (
        {"more": NACHTRAG + 'waegegut = ["ac32 TS"]', "rows": (*ROWS[:2], "31.07.2025;90.01.0010;1500;t")},
        "90.01.0010 nennt „AC 32 T S“, steht aber bei keinem Stoff und gleitet daher nicht. Mit ihr wäre die "
        "Erstattung 41.450,00\xa0€ statt 17.000,00\xa0€",
    ),
    "nachtrag by its text": (
        {"more": NACHTRAG + 'text = "N1: AC 32 T S, Weg"', "rows": (*ROWS, "31.07.2025;90.01.0010;5;t")},
        "90.01.0010",
    ),
    "small menge 0": (
        {**BOTH, "more": AREA.replace("50000", "0"), "stoff": 'faktor = { "02.01.0020" = 0.1 }'},
        "02.01.0020 steht im Verzeichnis, hat aber die Vertragsmenge 0",
    ),
    "dearer than its position": ({"basiswert": 200}, "der Einheitspreis ist aber 80,00"),
    "rounded basiswert": ({"basiswert": "60.005"}, "gerundet fortgeschrieben, wie 60,01. Mit 4 Stellen"),
    "gross for net": (
        {"more": ELSEWHERE.replace("16980.50", "20230")},
        "20.230,00\xa0€, die Mengen bis dahin 17.000",
    ),
    "nachtrag before the contract": ({"stoff": 'gleitet_ab = "2025-01"'}, "schon vor der Eröffnung"),
    "leitweg-id": ({"more": invoicing().replace("999-72", "999-27")}, "Prüfziffern der Leitweg-ID"),
}


@pytest.mark.parametrize("case", SLIPS)
def test_a_gross_slip_is_one_question_with_its_euros(tmp_path, case):
    parts, named, due = SLIPS[case]
    project = running(tmp_path, **parts)
    (question,) = project.questions()
    assert named in question.message and due in (None, question.choices[0].due)
    assert [finding.message for finding in project.findings() if finding.blocking] == [question.message]
    with pytest.raises(InputError, match="1 Frage offen"):
        project.package(issue=True, by="Erika")
    project.answer(question.id, "right", by="Erika", reason="So steht es im Vertrag")
    assert (project.settle().open_questions, project.settle().due) == (0, question.choices[-1].due)


def test_what_is_doubted_does_not_count_and_a_changed_value_is_asked_anew(tmp_path):
    project = running(tmp_path, indices={"07": "1300"})
    assert project.settle().due == 17000 and verify_package(project.package()) == []
    project.answer(project.questions()[0].id, "right", by="Erika", reason="doch")
    edit(tmp_path / "indizes" / "i.csv", "1300", "1400")
    assert project.settle().open_questions == 1


@pytest.mark.parametrize("case", ODD)
def test_an_odd_figure_is_a_note_in_every_command(tmp_path, capsys, case):
    parts, named = ODD[case]
    project = running(tmp_path, **parts)
    (finding,) = project.findings()
    assert named in finding.message and not finding.blocking
    assert exit_code(["settle", str(tmp_path), "--json"]) == exit_code(["settle", str(tmp_path)]) == 0
    printed = capsys.readouterr()
    assert finding.message in json.JSONDecoder().raw_decode(printed.out)[0]["notes"] and named in printed.err


def test_a_schluss_names_a_position_without_any_quantity(tmp_path):
    project = running(tmp_path, menge=4500, stoff='faktor = { "02.01.0020" = 0.1 }', **BOTH)
    assert project.settle().oddities == []
    assert "nicht erreicht bei OZ 02.01.0020 (0 %)." in project.settle(final=True).oddities[0].message


def test_rounding_a_litres_price_is_priced(tmp_path):
    project = running(tmp_path, more=DIESEL.format("1.412"))
    write_indices(tmp_path, "diesel.csv", INDICES, gp="19 20 26 005")
    assert "Mit 4 Stellen ergäbe der Stoff 1.270,80\xa0€ statt 1.260,00\xa0€" in project.findings()[0].message
    edit(project.folder.contract, "faktor = 0.9", "faktor = 0.9\nnachkommastellen = 4")
    assert project.findings() == []


OLD, NEW = {"01": 150, "02": 150, "05": "172,5"}, {"06": 120, "07": 130}


@pytest.mark.parametrize(
    ("old", "new", "name"),
    [("Index 2015=100", "Index (2021 = 100)", "neu.csv"), ("Basisjahr: 2015", "", "Basis_2021.csv")],
)
def test_tables_titled_with_two_base_years_are_never_divided(tmp_path, old, new, name):
    project = running(tmp_path)
    write_indices(tmp_path, "i.csv", OLD, title=old)
    write_indices(tmp_path, name, NEW, title=new)
    settlement = project.settle()
    assert len(settlement.waiting_months) == 2 and "auf Basis 2021 = 100" in settlement.findings[0].message


def test_a_fall_between_two_tables_without_a_base_year_is_asked_but_a_continuation_is_not(tmp_path):
    project = running(tmp_path)
    write_indices(tmp_path, "i.csv", OLD, title="Index 2015=100")
    write_indices(tmp_path, "neu.csv", NEW)
    assert "Basisjahr" in project.questions()[0].message and project.settle().mehr == 9000
    write_indices(tmp_path, "neu.csv", {"06": 180, "07": 195})
    assert project.findings() == [] and project.settle().due == 44000


def test_sound_contracts_raise_nothing(tmp_path, fixtures):
    for source in (path.parent for path in (fixtures / "clause").glob("*/vertrag.toml")):
        assert Project(shutil.copytree(source, tmp_path / source.name)).questions() == [], source.name


def doubts(values, code):
    """With a quantity in every month."""
    first = min(values)
    indices = [IndexValue(code=code, gp=GP, month=month, value=value) for month, value in values.items()]
    entries = [entry(str(month.last_day), 1) for month in values]
    return list(
        index_doubts(Figures(contract=contract(klausel={"eroeffnung": first}), entries=entries, indices=indices))
    )


def test_real_markets_pass_as_published_and_nearly_all_as_typed(shared):
    (path,) = (shared / "public" / "bericht" / "indizes").iterdir()
    book, series = CalamineWorkbook.from_path(path), defaultdict(dict)
    for name in (name for name in book.sheet_names if name.startswith("csv-61241")):
        for *about, month, year, value in book.get_sheet_by_name(name).to_python()[1:]:
            if isinstance(value, float) and about[0].startswith("Erzeuger") and "100" in about[-1]:
                series[name, *about][Month(int(year), MONTH_NAMES.index(month.strip()) + 1)] = D(str(value))
    assert len(series) > 20 and not any(doubts(values, "GP19-24") for values in series.values())
    asked = [about[3] for about, values in series.items() if doubts(values, "24")]
    assert asked == ["Erdgas Börsennotierung"]  # with no base year given, its fall into 2024 looks like the new base


@given(st.lists(st.integers(-15, 31), min_size=3, max_size=8), st.data())
def test_a_slipped_comma_is_found_in_any_market_and_the_market_is_not(steps, data):
    values, level = {}, D(100)
    for n, step in enumerate(steps):
        values[Month(2021, 1).plus(n)] = level = min(max(round(level * (100 + step) / 100, 1), 50), 280)
    assert doubts(values, "24") == []
    month = data.draw(st.sampled_from(sorted(values)))
    (doubt,) = doubts(values | {month: values[month] * data.draw(st.sampled_from([D(10), D("0.1")]))}, "24")
    assert month.german in doubt.place
