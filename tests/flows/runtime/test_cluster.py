import json

import pytest

from tests.extractors.printing import intake
from tests.flows.sites import drop, pdf, result, times_read, wait_for
from tests.project.ledgers import new_project

pytest.importorskip("prefect_dask", reason="the dask extra is not installed")

LOCAL = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


def test_two_workers_of_which_one_is_killed_give_the_local_result(machine, firm, tmp_path):
    local, remote = new_project(tmp_path / "local"), new_project(tmp_path / "remote")
    for project in (local, remote):
        drop(project, "a.pdf", pdf(*range(8)))
        drop(project, "b.pdf", pdf(*range(8, 14)))
    contact = tmp_path / "scheduler.json"
    machine.start("scheduler", *LOCAL, "--port", 0, "--scheduler-file", contact, module="dask")
    wait_for(lambda: contact.exists() and contact.read_text().strip().endswith("}"))
    address = json.loads(contact.read_text())["address"]
    options = (*LOCAL, "--nthreads", 1, "--no-nanny", "--local-directory", tmp_path / "scratch")
    workers = [machine.start("worker", address, *options, module="dask") for _ in range(2)]
    wait_for(lambda: all("Registered to" in worker.err() for worker in workers))

    run = machine.start("run", remote.folder.root, "--dask", address, PREFECT_API_URL=firm.url)
    wait_for(lambda: len(times_read(remote)) >= 2)
    assert {reader.ppid() for reader in machine.living("extractors.pool.worker")}.isdisjoint({run.pid})
    workers[0].kill()
    assert remote.ledger.unread_count() > 0
    assert (run.wait(300), run.err()) == (0, "")

    intake(local)
    assert result(remote.folder.root) == result(local.folder.root)
    assert times_read(remote) == [1] * 14
    assert [checked.document.paper.net_kg for checked in remote.documents()] == [25000] * 14
