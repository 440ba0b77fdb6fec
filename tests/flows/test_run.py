import json
import os
import signal
import socket
import sys
import time

import pytest

from gleitwerk import Project
from gleitwerk.model.errors import InputError
from gleitwerk.model.german import format_euro
from gleitwerk.project.intake.activity import read_activity
from gleitwerk.project.office.demo import lay_out_demo
from tests.extractors.printing import intake
from tests.flows.sites import drop, pdf, result, times_read, wait_for
from tests.project.ledgers import new_project


def numbers(project):
    return {getattr(checked.document.paper, "number", None) for checked in project.documents()}


def test_run_with_its_own_server_is_quiet_and_leaves_nothing_behind(machine, project):
    drop(project, "Juni/scheine.pdf", pdf(1, 2))
    drop(project, "kaputt.pdf", pdf(3)[:900])
    drop(project, "frisch.pdf", pdf(4)[:900], at=None)
    project.folder.quantities.mkdir()
    (project.folder.quantities / "m.csv").write_text("Datum;OZ;Menge;Einheit;Beleg\n1.6.2025;01.0020;50;t;x\n")
    # Neither a proxy nor settings for the user's other work with Prefect may get in the way.
    run = machine.run(
        "run", project.folder.root, HTTP_PROXY="http://127.0.0.1:1", PREFECT_LOGGING_LEVEL="DEBUG",
        PREFECT_API_DATABASE_CONNECTION_URL="postgresql+asyncpg://127.0.0.1:1/none",
    )  # fmt: skip
    assert (run.returncode, run.err(), machine.living()) == (0, "", [])
    report = project.folder.packages / "Entwurf" / "Abrechnung.pdf"
    due = project.settle().due
    assert numbers(project) == {"4701", "4702", None} and due > 0
    for text in ("2 Seiten", format_euro(due), str(report), "kaputt.pdf: ", "eingang/frisch.pdf: ", "Nächster"):
        assert text in run.out()
    assert report.read_bytes().startswith(b"%PDF")
    activity = read_activity(project.folder)
    assert not activity.running and "2 Seiten gelesen" in activity.last_summary
    assert "€" not in activity.last_summary  # the overview would show it beside the current amount
    assert [problem.partition(":")[0] for problem in activity.problems] == ["eingang/frisch.pdf"]


def test_a_failing_project_stops_no_other_and_the_server_learns_no_content(machine, firm, tmp_path):
    contract, table, sound = (new_project(tmp_path / name) for name in ("a", "b", "c"))
    for project in (contract, table, sound):
        drop(project, "GEHEIMNAME.pdf", pdf(1))
    contract.folder.contract.write_text("[vertrag]\nGEHEIMWORT = 1", encoding="utf-8")
    table.folder.quantities.mkdir()
    (table.folder.quantities / "m.csv").write_text("Datum;OZ;Menge;Einheit;Beleg\n1.6.2025;01.0010;GEHEIMZAHL;t;x\n")
    run = machine.run("run", *(tmp_path / name for name in ("none", "a", "b", "c")), PREFECT_API_URL=firm.url)

    assert run.returncode == 1 and "Traceback" not in run.err()
    assert all(word in run.err() for word in ("keine vertrag.toml", "GEHEIMWORT", "GEHEIMZAHL"))
    assert (len(contract.ledger.files()), contract.ledger.unread_count()) == (1, 1)
    assert times_read(table) == [1] and "GEHEIMZAHL" in read_activity(table.folder).problems[0]
    assert numbers(sound) == {"4701"}
    runs = [firm.runs(project)[0] for project in (contract, table, sound)]
    assert [run["state_type"] for run in runs] == ["FAILED", "FAILED", "COMPLETED"]
    stages = (
        "take-in",
        "read-pages",
        "learn-forms",
        "compare-projects",
        "check",
        "join-indices",
        "settle",
        "write-draft",
    )
    wait_for(lambda: firm.tasks(runs[2]) == [(stage, "COMPLETED") for stage in stages], 30)
    kept = json.dumps([firm.post(f"{kind}/filter") for kind in ("flow_runs", "task_runs", "logs", "artifacts")])
    assert "GEHEIM" not in kept and "Musterwerk" not in kept


def test_two_runs_at_once_read_each_page_once(machine, firm, project):
    drop(project, "a.pdf", pdf(1, 2, 3))
    with project.lock("intake"):  # both are under way before either can begin
        runs = [machine.start("run", project.folder.root, PREFECT_API_URL=firm.url) for _ in range(2)]
        wait_for(lambda: [run["state_type"] for run in firm.runs(project)] == ["RUNNING"] * 2)
        assert project.ledger.files() == []
    assert [(run.wait(300), run.err()) for run in runs] == [(0, "")] * 2
    assert sorted("3 Seiten" in run.out() for run in runs) == [False, True]
    assert times_read(project) == [1, 1, 1]


def test_mishaps_at_the_later_steps_end_as_an_undisturbed_run(machine, firm, tmp_path):
    calm, troubled = new_project(tmp_path / "calm"), new_project(tmp_path / "troubled")
    for project in (calm, troubled):
        drop(project, "a.pdf", pdf(1, 2, 3))
        drop(project, "b.pdf", pdf(4, 5))

    def run_until(step, **variables):
        run = machine.run(step, "run", troubled.folder.root, module="tests.flows.crash", **variables)
        assert run.returncode != 0 and not read_activity(troubled.folder).running
        wait_for(lambda: not machine.living(), 20)
        return run

    full = run_until("full-disk", PREFECT_API_URL=firm.url)
    assert (full.returncode, len(full.err().splitlines())) == (1, 1) and "voll" in full.err()
    assert times_read(troubled) == [1]
    run_until("storing")  # with a server of its own, which must go too
    assert times_read(troubled) == [1, 1]
    for step in ("checking", "drafting"):
        run_until(step, PREFECT_API_URL=firm.url)
    assert machine.run("run", troubled.folder.root, PREFECT_API_URL=firm.url).returncode == 0
    intake(calm)
    assert result(troubled.folder.root) == result(calm.folder.root)
    assert times_read(troubled) == [1] * 5 and numbers(calm) == {str(4700 + n) for n in range(1, 6)}
    assert [path.name for path in troubled.folder.packages.iterdir()] == ["Entwurf"]


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl-C needs a console there")
def test_ctrl_c_keeps_what_was_read_and_blames_no_page(machine, firm, project):
    drop(project, "a.pdf", pdf(*range(60)))
    run = machine.start("run", project.folder.root, PREFECT_API_URL=firm.url)
    wait_for(lambda: times_read(project))
    os.killpg(run.pid, signal.SIGINT)
    assert run.wait(60) == 130 and run.err().startswith("Abgebrochen.") and len(run.err().splitlines()) == 1
    assert machine.living() == []
    assert 0 < project.ledger.unread_count() == 60 - len(times_read(project))
    assert {type(checked.document.paper).__name__ for checked in project.documents()} == {"Wiegeschein"}


@pytest.mark.skipif(sys.platform == "win32", reason="a venv's launcher stands between there")
def test_a_page_whose_worker_dies_goes_to_review_and_the_rest_go_on(machine, firm, project):
    drop(project, "a.pdf", pdf(*range(20)))
    run = machine.start("run", project.folder.root, PREFECT_API_URL=firm.url)
    wait_for(lambda: times_read(project))
    workers = machine.living("extractors.pool.worker")
    for worker in workers:
        worker.suspend()
    wait_for(lambda: stands_still(project))  # now each holds a page
    for worker in workers:
        worker.kill()
    assert run.wait(300) == 0 and times_read(project) == [1] * 20
    failed = [c for c in project.documents() if "abgestürzt" in (getattr(c.document.paper, "reason", None) or "")]
    assert 1 <= len(failed) <= len(workers) and {checked.status for checked in failed} == {"review"}


def test_a_run_whose_server_dies_finishes_its_work_and_ends(machine, project):
    drop(project, "a.pdf", pdf(1, 2, 3))
    run = machine.start("run", project.folder.root)
    wait_for(project.ledger.files)
    for server in machine.living("flows.runtime.server"):
        server.kill()
    assert (run.wait(180), run.err(), machine.living()) == (0, "", [])
    assert times_read(project) == [1, 1, 1] and "Abrechnung.pdf" in run.out()


def stands_still(project):
    before = project.ledger.unread_count()
    time.sleep(1)
    return project.ledger.unread_count() == before


def test_a_firms_server_that_is_away_is_named_without_its_password(machine, project):
    path = drop(project, "a.txt", b"")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    run = machine.run("run", project.folder.root, PREFECT_API_URL=f"http://ich:geheim@127.0.0.1:{port}/api")
    assert run.returncode == 1 and run.err().startswith("PREFECT_API_URL: ") and "geheim" not in run.err()
    assert path.exists()


def test_the_demo_keeps_its_own_folder_and_refuses_any_other(tmp_path, project):
    assert lay_out_demo(tmp_path / "demo")
    demo = Project(tmp_path / "demo")
    assert len(list(demo.folder.inbox.iterdir())) == 5 and demo.indices()
    demo.folder.contract.write_text("# meins", encoding="utf-8")
    assert not lay_out_demo(tmp_path / "demo")
    assert demo.folder.contract.read_text(encoding="utf-8") == "# meins"
    for other in (project.folder.root, project.folder.contract):
        with pytest.raises(InputError, match="schon etwas anderes"):
            lay_out_demo(other)
    assert not project.folder.inbox.exists()
