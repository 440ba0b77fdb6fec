import shutil

import pytest

from gleitwerk import InputError, Project
from gleitwerk.cli.main import exit_code
from gleitwerk.project.packages.write import cancel_last, zip_package
from gleitwerk.project.upkeep.adopt import adopt
from gleitwerk.project.upkeep.backup import back_up
from gleitwerk.project.verify.package import verify_package
from tests.project.running import running
from tests.report.sites import edit, late_ticket, scan
from tests.review.sites import Client, found, text_of


@pytest.fixture(scope="module")
def history(tmp_path_factory):
    """A backup after Abschlag 1. Since then: its cut, a cancelled package 2, package 3 with a scan."""
    root = tmp_path_factory.mktemp("bau")
    project = running(root / "live")
    project.package("2025-06", issue=True, by="Erika")
    backup = back_up(project, root / "backup").folder
    project.record_payment(1, "14000", by="Erika")
    project.package(issue=True, by="Erika")
    cancel_last(project, by="Erika", reason="Zu früh")
    scan(project, late_ticket(site="B 999"))
    project.package(issue=True, by="Erika")
    return project, backup


@pytest.fixture
def restored(history, tmp_path):
    return Project(shutil.copytree(history[1], tmp_path / "bau"))


def test_later_packages_stop_every_invoice_until_they_are_adopted(history, restored):
    live = history[0]
    shutil.copytree(live.folder.packages, restored.folder.packages, dirs_exist_ok=True)
    assert "02_Abschlag-2, 03_Abschlag-2" in restored.settle().notes[0]
    with pytest.raises(InputError, match="gleitwerk adopt"):
        restored.package(final=True, issue=True, by="Max")
    client = Client(restored.folder.root)
    page = client.submit(client.open("/pakete"), form="//form[contains(@action, 'uebernehmen')]")
    assert "Übernommen: 02_Abschlag-2, 03_Abschlag-2, Storno von 02_Abschlag-2" in text_of(page)
    assert not found(page, "//form[contains(@action, 'uebernehmen')]")

    def gist(project):
        return [(one.folder, one.paid, one.cancelled_at, one.settlement) for one in project.issued()]

    assert gist(restored) == gist(live) and len(list(restored.folder.inbox.rglob("*.jpg"))) == 1
    assert verify_package(restored.package()) == [] and adopt(restored, by="Max").packages == []


def test_zips_in_any_order_but_none_out_of_turn_changed_or_foreign(history, restored, tmp_path):
    second, third = (tmp_path / f"{n}.zip" for n in (2, 3))
    for n, target in ((2, second), (3, third)):
        zip_package(history[0].folder.packages / f"0{n}_Abschlag-2", target)
    changed = shutil.copytree(history[0].folder.packages / "03_Abschlag-2", tmp_path / "changed")
    edit(changed / "vertrag.toml", "60.00", "66.00")
    for sources, cause in (([third], "Davor fehlt Abschlag 2"), ([second, changed], "verändert")):
        with pytest.raises(InputError, match=cause):
            adopt(restored, sources, by="Max")
    edit(restored.folder.contract, '"2025-01"\nauftraggeber', '"2026-77"\nauftraggeber')
    with pytest.raises(InputError, match="anderen Vertrag"):
        adopt(restored, [second], by="Max")
    assert len(restored.issued()) == 1
    edit(restored.folder.contract, "2026-77", "2025-01")
    assert exit_code(["adopt", str(restored.folder.root), str(third), str(second), "--by", "Max"]) == 0
    assert restored.state().paid == history[0].state().paid
    assert verify_package(restored.folder.packages / "03_Abschlag-2") == []


def test_a_project_that_has_issued_its_own_package_of_that_number_refuses(history, restored):
    edit(restored.folder.quantities / "m.csv", ";1500;", ";1400;")
    restored.package(issue=True, by="Max")
    with pytest.raises(InputError, match="passt nicht zu Abschlag 2"):
        adopt(restored, [history[0].folder.packages / "03_Abschlag-2"], by="Max")
