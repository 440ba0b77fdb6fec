import csv
import datetime as dt
import io

import openpyxl
import pytest
import typer
from typer.testing import CliRunner

from gleitwerk.cli import export as command
from gleitwerk.model.errors import InputError
from gleitwerk.project.export.write import EXPORTS, export
from tests.project.ledgers import new_project, scan, ticket


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    """June: 25 t accepted after a decision, 25 t in review. July: 25 t. August: 2,5 t typed, with no index."""
    project = new_project(tmp_path_factory.mktemp("projekt"))
    first = scan(project, ticket(1, signed=False))
    project.decide(first, "correct", by="Muster", reason="=1+1", fields={"signed": True})
    scan(project, ticket(2, signed=False))
    scan(project, ticket(3, date=dt.date(2025, 7, 1)))
    project.folder.quantities.mkdir()
    typed = "Datum;OZ;Menge;Einheit;Beleg\n04.08.2025;1.20;2,5;t;Blatt 7\n"
    (project.folder.quantities / "august.csv").write_text(typed, encoding="utf-8")
    return project


def table(project, what, **period):
    book = openpyxl.load_workbook(io.BytesIO(export(project, what, ".xlsx", **period)))
    header, *rows = book.worksheets[0].values
    return [dict(zip(header, row, strict=True)) for row in rows]


def run(*arguments):
    app = typer.Typer()
    command.register(app)
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


def test_quantities_are_the_accepted_ones_with_their_proof(project):
    assert [(row["OZ"], row["Menge"], row["Beleg"]) for row in table(project, "quantities")] == [
        ("01.0010", 25, "Wiegeschein 101, Musterwerk"),
        ("01.0010", 25, "Wiegeschein 103, Musterwerk"),
        ("01.0020", 2.5, "Blatt 7"),
    ]
    assert len(table(project, "quantities", month="2025-07")) == 1
    assert len(table(project, "quantities", until="2025-07")) == 2


def test_lines_show_what_waits(project):
    rows = table(project, "lines")
    assert [(row["Betrag (€)"], row["Hinweis"]) for row in rows] == [
        (500, None),
        (750, None),
        (None, "Index fehlt noch"),
    ]
    assert [row["Betrag (€)"] for row in table(project, "lines", month="2025-07")] == [750]


def test_documents_findings_and_decisions(project):
    assert [row["Status"] for row in table(project, "documents", month="2025-06")] == ["anerkannt", "zu prüfen"]
    finding = table(project, "findings")[0]
    assert (finding["Befund"], finding["Belege"]) == ("Unterschrift fehlt", "Wiegeschein 102")
    (decision,) = table(project, "decisions")
    assert (decision["Vorher"], decision["Nachher"]) == ("Unterschrift: nein", "Unterschrift: ja")
    assert table(project, "decisions", month="2025-07") == []


@pytest.mark.parametrize("what", command.What)
def test_csv_has_the_rows_of_the_workbook_and_no_formula(project, what):
    text = export(project, what, "CSV").decode("utf-8-sig")
    _, *rows = csv.reader(io.StringIO(text), delimiter=";")
    assert len(rows) == len(table(project, what)) > 0
    assert not any(cell == "=1+1" for row in rows for cell in row)
    assert set(command.What) == set(EXPORTS)


@pytest.mark.parametrize("suffix", EXPORTS["quantities"].suffixes)
def test_another_project_reads_an_export_to_the_same_amount(project, tmp_path, suffix):
    other = new_project(tmp_path)
    result = run(
        project.folder.root, "quantities", "--to", other.folder.quantities / f"2025-07{suffix}", "--month", "2025-07"
    )
    assert "nicht enthalten: 1 Beleg" in result.stderr
    assert other.settle().mehr == 750


def test_refusals(project, tmp_path):
    root = project.folder.root
    with pytest.raises(InputError, match="mengen/ liest Gleitwerk selbst"):
        run(root, "quantities", "--to", root / "eingang" / ".." / "mengen" / "2025-07.d11")
    with pytest.raises(InputError, match=r"Endungen haben: \.csv, \.xlsx\."):
        run(root, "findings", "--to", tmp_path / "a.d11")
    (tmp_path / "ordner.csv").mkdir()
    with pytest.raises(InputError, match="nicht schreiben"):
        run(root, "findings", "--to", tmp_path / "ordner.csv")
    with pytest.raises(InputError, match="gibt es nicht"):
        export(project, "alles", ".csv")
    with pytest.raises(InputError, match="kein Monat"):
        export(project, "lines", ".csv", month="Juni")
    assert run(root, "lines", "--to", tmp_path / "a.csv", "--month", "2025-06", "--until", "2025-07").exit_code == 2
