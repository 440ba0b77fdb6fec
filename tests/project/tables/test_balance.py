"""The Mengenbilanz and the answers on their pages, in the report and in the workbook; and an upload's preview."""

import openpyxl
import pytest
from lxml import html

from gleitwerk.project.verify.package import verify_package
from tests.project.ledgers import ticket
from tests.project.tables.sites import HEAD, JULY, JUNE, MAY, answer_all, site
from tests.review.sites import Client, scan, text_of

LIST = [
    "Nummer;Datum;Wägegut;Netto;Preis",
    "101;30.06.2025;AC 32 T S;25000;77,77",
    "102;30.06.2025;AC 32 T S;24000;77,77",
]
TABLE = [
    "Mengen <b>Nord</b>",
    f"{HEAD};Status;Baustelle",
    f"{MAY};100;t;geprüft;K 7",
    f"{JUNE};30;t;storniert;K 7",
    f"{JULY};10;t;geprüft;Hafen Beispielstadt",
]


@pytest.fixture
def project(tmp_path):
    project = site(tmp_path / "bau", {"lieferlisten/l.csv": LIST, "m.csv": TABLE})
    scan(project, ticket(1))
    return project


def test_the_balance_sets_the_sources_side_by_side_and_adds_up_to_what_is_settled(project):
    rows = project.state().assessment.balance()
    assert [(row.month.month, row.name, row.stated, row.counted) for row in rows] == [
        (5, "mengen/m.csv", 100, 100),
        (6, "Wiegescheine", 25, 25),
        (6, "lieferlisten/l.csv", 49, 24),
        (6, "mengen/m.csv", 30, 0),
        (7, "mengen/m.csv", 10, 0),
    ]
    assert sum(row.counted for row in rows) == sum(line.proven for line in project.settle().lines)
    assert "49,000 t es zählen 24,000 l.csv: gescannt" in text_of(Client(project.folder.root).open("/bilanz"))


def test_report_and_workbook_show_balance_and_answers_but_no_other_site(project):
    answer_all(project, "leave")
    folder = project.package(issue=True, by="Erika")
    report = " ".join(html.parse(str(folder / "Abrechnung.html")).getroot().text_content().split())
    assert all(words in report for words in ("Mengenbilanz", "Die Menge zählt nicht", "laut Bautagebuch", "storniert"))
    assert "Beispielstadt" not in (folder / "abrechnung.json").read_text(encoding="ascii")
    sheet = openpyxl.load_workbook(folder / "Abrechnung.xlsx", data_only=True)["Mengenbilanz"]
    assert [cell.value for cell in sheet[6]][2:6] == ["lieferlisten/l.csv", 49, 24, -25]
    assert verify_package(folder) == []


def test_an_upload_shows_how_it_is_understood_before_it_counts(tmp_path):
    project = site(tmp_path / "bau", {})
    client, content = Client(project.folder.root), "\n".join(TABLE).encode()
    reply = client.upload("mengen", "m.csv", content, preview="1")
    shown = " ".join(html.fromstring(reply.json()["preview"]).text_content().split())
    assert reply.status_code == 202 and not project.folder.quantities.exists()
    for words in ("1 gezählt, 2 nicht gezählt", "140,000 t100,000 t", "C MengeMenge", "<b>Nord</b>", "Frage:"):
        assert words in shown
    client.upload("mengen", "m.csv", content)
    assert "1 gezählt, 2 nicht gezählt" in text_of(client.open("/tabelle?file=mengen/m.csv"))
