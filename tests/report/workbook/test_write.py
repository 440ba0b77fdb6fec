"""The formulas, recalculated by LibreOffice with no stored result to lean on."""

import random
import shutil
import subprocess
from dataclasses import replace
from decimal import Decimal

import openpyxl
import pytest

from gleitwerk import Project
from gleitwerk.project.packages.dossier import gather
from gleitwerk.report.reread.workbook import workbook_differences
from gleitwerk.report.workbook.write import write_workbook
from tests.project.ledgers import new_project
from tests.report.sites import append, chained_site, edit, rich_site, small_site

OFFICE = shutil.which("soffice") or shutil.which("libreoffice")
needs_office = pytest.mark.skipif(not OFFICE, reason="LibreOffice is not installed")


def draft_of(project, final=False):
    return gather(project, project.state(), None, final)


def recalculated(folder, dossiers, change=lambda name, book: None):
    """Saving with openpyxl drops every stored result."""
    for name, dossier in dossiers.items():
        write_workbook(dossier, folder / f"{name}.xlsx")
        book = openpyxl.load_workbook(folder / f"{name}.xlsx")
        change(name, book)
        book.save(folder / f"{name}.xlsx")
        assert list(workbook_differences(folder / f"{name}.xlsx", dossier))
    files = [str(folder / f"{name}.xlsx") for name in dossiers]
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [OFFICE, profile, "--headless", "--convert-to", "xlsx", "--outdir", str(folder / "out"), *files]
    subprocess.run(command, check=True, capture_output=True, timeout=300)
    return {name: folder / "out" / f"{name}.xlsx" for name in dossiers}


def halves(folder):
    """Hundreds of lines, many of which end on exactly half a cent."""
    project, dice = new_project(folder), random.Random(5)
    months = [(year, month) for year in range(2026, 2034) for month in range(1, 13)]
    append(
        folder / "indizes/i.csv",
        "".join(f"23;{y}-{m:02};{dice.randint(80, 140)},{dice.choice('05')}\n" for y, m in months),
    )
    places = [f"1.{month}.{year};{oz}" for year, month in months for oz in ("01.0010", "01.0020")]
    rows = [f"{place};{dice.randint(1, 9999)},{dice.choice(['5', '25', '125'])};t;\n" for place in places]
    append(folder / "mengen/m.csv", "Datum;OZ;Menge;Einheit;Beleg\n" + "".join(rows))
    edit(project.folder.contract, "basiswert = 100", "basiswert = 61")
    edit(project.folder.contract, 'text = "Profilausgleich"', 'text = "x"\nnachunternehmer = true\nnachgewiesen = 900')
    edit(project.folder.contract, 'text = "Tragschicht"', 'text = "x"\nlimit = 400000\nverzug_nach = "2030-01"')
    return project


@needs_office
def test_the_formulas_give_the_settlement_to_the_cent_and_follow_a_changed_index(tmp_path):
    small = small_site(tmp_path / "small")
    dossiers = {
        "rich": draft_of(rich_site(tmp_path / "rich")),
        "halves": draft_of(halves(tmp_path / "halves")),
        "chained": draft_of(chained_site(tmp_path / "chained")),
        "empty": draft_of(new_project(tmp_path / "empty")),
        "final": draft_of(small, final=True),
        "fall": draft_of(small),
    }

    def lower_june(name, book):
        if name == "fall":
            assert book["Indizes"]["F5"].value == 120
            book["Indizes"]["F5"] = 61.3

    files = recalculated(tmp_path, dossiers, lower_june)
    edit(small.folder.indices / "i.csv", "06;120", "06;61,3")
    dossiers["fall"] = draft_of(small)
    assert dossiers["fall"].settlement.due == Decimal("-985.00")
    assert {name: list(workbook_differences(files[name], d)) for name, d in dossiers.items()} == {n: [] for n in files}


@needs_office
def test_the_formulas_hold_for_every_sample_clause(tmp_path, fixtures):
    dossiers = {}
    for source in sorted(path.parent for path in (fixtures / "clause").glob("*/vertrag.toml")):
        dossiers[source.name] = draft_of(Project(shutil.copytree(source, tmp_path / source.name)))
    files = recalculated(tmp_path, dossiers)
    assert len(files) > 10
    assert {name: list(workbook_differences(files[name], d)) for name, d in dossiers.items()} == {n: [] for n in files}


@pytest.mark.parametrize("name", ["=1+1", "{=1+1}", "http://example.org/", "<r><t>x</r>"])
def test_a_name_stays_text(tmp_path, name):
    dossier = draft_of(rich_site(tmp_path, supplier=name))
    write_workbook(replace(dossier, contract=replace(dossier.contract, auftraggeber=name)), tmp_path / "a.xlsx")
    cells = [cell for sheet in openpyxl.load_workbook(tmp_path / "a.xlsx") for row in sheet for cell in row]
    named = [cell for cell in cells if str(cell.value).strip() == name]
    assert len(named) == 4
    assert {(cell.data_type, cell.hyperlink) for cell in named} == {("s", None)}
