import re
import sys
import time

import httpx
import pytest

from gleitwerk.cli.main import exit_code
from gleitwerk.flows.runtime.plan import Plan
from gleitwerk.flows.runtime.supervisor import Supervisor
from gleitwerk.project.intake.activity import read_activity
from tests.flows.conftest import Server
from tests.flows.sites import drop, pdf, times_read, wait_for
from tests.project.ledgers import new_project


def address(process, before):
    return wait_for(lambda: re.search(rf"{before} (http\S+)", process.out()))[1]


def get(url):
    return httpx.get(url, follow_redirects=True, trust_env=False, timeout=60, headers={"Accept": "text/html"})


def test_a_scheduled_run_takes_a_slowly_written_scan_once(machine, project, tmp_path):
    serve = machine.start("serve", project.folder.root, tmp_path / "neu", "--port", 0, "--every", 1)
    assert get(address(serve, "unter")).status_code == 200
    prefect = Server(address(serve, "Prefect:") + "api")
    assert "prefect" in get(prefect.url.removesuffix("api")).text.lower()
    wait_for(lambda: any(run["state_name"] == "Idle" for run in prefect.runs(project)))

    content = pdf(1, 2)
    path = drop(project, "scan.pdf", content[:500], at=None)
    wait_for(lambda: read_activity(project.folder).problems)  # a run has seen it, and left it
    for start in range(500, len(content), step := len(content) // 4):
        assert project.ledger.files() == []
        time.sleep(0.7)
        with path.open("ab") as file:
            file.write(content[start : start + step])
    wait_for(lambda: "2 Seiten gelesen" in serve.out())

    assert [(file.name, file.refusal) for file in project.ledger.files()] == [("scan.pdf", None)]
    assert times_read(project) == [1, 1] and not path.exists()

    def a_scheduled_run_has_read():
        done = [run for run in prefect.runs(project) if run["state_name"] == "Completed" and run["auto_scheduled"]]
        return any(("read-pages", "COMPLETED") in prefect.tasks(run) for run in done)

    wait_for(a_scheduled_run_has_read)  # the server records a task's state some time after the task
    wait_for(lambda: read_activity(project.folder).next_run)
    serve.kill()
    wait_for(lambda: not machine.living(), 20)
    assert serve.err() == "" and "neu:" not in serve.out()


@pytest.mark.skipif(sys.platform == "win32", reason="no signal ends a process gently there")
def test_on_the_firms_server_the_schedule_pauses_when_we_stop(machine, firm, project):
    serve = machine.start("serve", project.folder.root, "--port", 0, "--cron", "7 3 * * *", PREFECT_API_URL=firm.url)
    wait_for(lambda: read_activity(project.folder).last_finished)
    assert machine.living("flows.runtime.server") == []
    next_run = wait_for(lambda: read_activity(project.folder).next_run)
    assert (next_run.hour, next_run.minute) == (3, 7)
    deployment = firm.runs(project)[0]["deployment_id"]
    serve.terminate()
    assert (serve.wait(30), serve.err(), machine.living()) == (0, "", [])
    (stored,) = firm.post("deployments/filter", deployments={"id": {"any_": [deployment]}})
    assert stored["paused"] and stored["entrypoint"] == "gleitwerk.flows.intake.intake"


def test_without_a_schedule_a_request_is_served_also_after_a_crash(machine, firm, tmp_path, monkeypatch):
    monkeypatch.setattr("os.environ", machine.environment | {"PREFECT_API_URL": firm.url})
    first, second, said = new_project(tmp_path / "a"), new_project(tmp_path / "b"), []
    with Supervisor(Plan(folders=(first.folder.root, second.folder.root)), said.append) as supervisor:
        supervisor.start()
        wait_for(lambda: len(said) == 2)
        for process in machine.living("flows.runtime.scheduler"):
            process.kill()
        wait_for(lambda: len(said) == 5)
        assert "ausgefallen" in said[2]
        waiting = drop(first, "a.pdf", pdf(1))
        drop(second, "b.pdf", pdf(2))
        supervisor.request_intake(second.folder.root)
        wait_for(lambda: len(said) == 6)
    assert "b: 1 Seite gelesen" in said[5] and waiting.exists() and machine.living() == []


@pytest.mark.parametrize("cron", ["jeden Tag", "61 * * * *", "* * * * * *", "0 0 31 2 *", ""])
def test_a_faulty_cron_is_refused(cron, project, capsys):
    assert exit_code(["serve", str(project.folder.root), "--cron", cron]) == 1
    assert "kein Zeitplan" in capsys.readouterr().err


def test_a_folder_of_other_things_is_not_made_a_project(tmp_path, home, monkeypatch, capsys):
    monkeypatch.setenv("GLEITWERK_HOME", str(home))
    (tmp_path / "Urlaub.jpg").touch()
    assert exit_code(["serve", str(tmp_path)]) == 1
    assert "keine vertrag.toml" in capsys.readouterr().err and len(list(tmp_path.iterdir())) == 1
