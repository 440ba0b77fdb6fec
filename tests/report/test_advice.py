"""The report speaks to the client."""

import datetime as dt
import re

import pytest

from gleitwerk.project.packages.write import write_package
from gleitwerk.project.verify.package import verify_package
from gleitwerk.report.advice import without_advice
from tests.project.ledgers import new_project, ticket
from tests.report.sites import STEEL, append, pages_of, scan, sheet, stored


@pytest.mark.parametrize(
    ("message", "told"),
    [
        ("Ein Doppel. Das Exemplar in a.pdf gilt; Sie müssen nichts tun.", "Ein Doppel. Das Exemplar in a.pdf gilt."),
        ("Es fehlt Nr. 6. Scannen Sie diese Blätter, auch wenn sie ungültig sind.", "Es fehlt Nr. 6."),
        ("Sie ergibt 12,5, und das wird gezählt. Klären Sie es.", "Sie ergibt 12,5, und das wird gezählt."),
        ("Er nennt „Bitte. Rufen Sie an“. Ist es so, tragen Sie es ein.", "Er nennt „Bitte. Rufen Sie an“."),
        ("Mehrfach gezählt (a; b). Bitte prüfen.", "Mehrfach gezählt (a; b)."),
    ],
)
def test_advice_is_left_out_and_the_facts_stay(message, told):
    assert without_advice(message) == told


def test_the_report_gives_no_orders_and_names_sheets_and_decisions_as_they_are(tmp_path):
    project = new_project(tmp_path)
    append(project.folder.contract, STEEL)
    append(project.folder.indices / "i.csv", "24;2025-01;100\n24;2025-07;90\n")
    for paper in (sheet(5, "1"), sheet("007", "2"), sheet(8, "3", replaced_by="12"), ticket(1)):
        scan(project, paper)
    scan(project, ticket(1, signed=False))
    project.decide(scan(project, ticket(2), unsure=("net_kg",)), "correct", by="Muster")
    retyped = {"lines": [{"oz": "02.0010", "quantity": "1.000", "unit": "t"}]}
    project.decide(scan(project, sheet(4, "1", day=dt.date(2025, 7, 2))), "correct", by="Muster", fields=retyped)
    folder = write_package(project)
    pages = pages_of(folder / "Abrechnung.pdf")
    text = " ".join(pages)
    assert re.findall(r"\w+ Sie\b|Sie müssen", text) == ["prüfen Sie"]  # the guide for the client
    assert re.search(r"Aufmaßblatt Nr. 0*6, 12: liegt diesem Paket nicht bei", pages[0]) and "Nichts" not in pages[0]
    assert "Lesung bestätigt" in text and "berichtigt" not in text.partition("Entscheidungen")[2]
    assert [paper["ref"] for paper in stored(folder)["papers"] if paper["ref"][0] == "A"] == ["A4", "A5", "A7", "A8"]
    assert "4,000 t Betonstahl 0,00 280,00 −280,00 Alle OZ 720,00" in text
    assert verify_package(folder) == []
