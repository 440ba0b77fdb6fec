"""Each difference to the last package names its cause, and the differences add up to the amount due."""

import shutil
from decimal import Decimal

import pytest

from gleitwerk import Project
from gleitwerk.model.german import parse_decimal
from gleitwerk.project.packages.dossier import gather
from gleitwerk.project.packages.write import write_package
from gleitwerk.report.figures import figures
from tests.report.sites import append, edit, late_ticket, rich_site, scan


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    project = rich_site(tmp_path_factory.mktemp("issued"))
    shutil.rmtree(write_package(project, issue=True))  # sent away: the ledger alone must do
    return project.folder.root


def decide(project, number, verb, **given):
    (found,) = [c for c in project.documents() if getattr(c.document.paper, "number", None) == number]
    project.decide(found.document.id, verb, by="Muster", **given)


CASES = {
    "Nachgereichter Beleg: Wiegeschein 107 (W3).": ("500.00", lambda p: scan(p, late_ticket())),
    "Berichtigung: Wiegeschein 102 (W2).": (
        "-20.00",
        lambda p: decide(p, "102", "correct", fields={"net_kg": 24000, "gross_kg": 37040}),
    ),
    "Nach Prüfung anerkannt: Wiegeschein 104 (W4).": ("750.00", lambda p: decide(p, "104", "accept", reason="Ja")),
    "Nicht mehr angerechnet, da abgelehnt: Wiegeschein 103 (W3).": (
        "-750.00",
        lambda p: decide(p, "103", "reject", reason="Nein"),
    ),
    "Index berichtigt: 06/2025 nun 121,0 statt 120,0.": (
        "53.00",
        lambda p: edit(p.folder.indices / "i.csv", "06;120", "06;121"),
    ),
    "Der Index für 08/2025 liegt nun vor.": ("80.00", lambda p: append(p.folder.indices / "i.csv", "23;2025-08;140\n")),
    "Vertragsänderung: Betonstahl: Basiswert 800 statt 700.": (
        "-32.18",
        lambda p: edit(p.folder.contract, "basiswert = 700", "basiswert = 800"),
    ),
    "Nachgereichte Menge in den Mengentabellen: M1.": (
        "30.00",
        lambda p: edit(p.folder.quantities / "m.csv", "Beleg\n", "Beleg\n01.07.2025;01.0020;1;t;Notiz 3\n"),
    ),
    "Berichtigung in den Mengentabellen: M1.": ("30.00", lambda p: edit(p.folder.quantities / "m.csv", "3,5", "4,5")),
}


@pytest.mark.parametrize("cause", CASES)
def test_a_change_names_its_cause(issued, tmp_path, cause):
    project = Project(shutil.copytree(issued, tmp_path / "site"))
    due, happen = CASES[cause]
    happen(project)
    dossier = gather(project, project.state(), None, False)
    assert [change.causes for change in dossier.comparison.changes] == [(cause,)]
    steps = [parse_decimal(figures(dossier)[f"bridge.{name}"], ",") for name in ("changed", "new", "caps", "share")]
    assert steps[0] == sum(steps) == dossier.settlement.due == Decimal(due)


def test_a_new_price_moves_the_bagatelle_and_no_line(issued, tmp_path):
    project = Project(shutil.copytree(issued, tmp_path / "site"))
    edit(project.folder.contract, "einheitspreis = 1000", "einheitspreis = 1100")
    dossier = gather(project, project.state(), None, False)
    assert dossier.comparison.changes == ()
    assert dossier.comparison.contract_changes == ("OZ 02.0010: Einheitspreis 1.100 statt 1.000.",)
    assert figures(dossier)["bridge.share"] == figures(dossier)["due"] == "−20,00"
