"""Real processes, and one Prefect server for all tests that do not need their own."""

import contextlib
import os
import subprocess
import sys
import uuid
from pathlib import Path

import httpx
import psutil
import pytest

from tests.flows.sites import wait_for
from tests.project.ledgers import new_project

HERE = Path(__file__).parent


class Machine:
    """Starts processes with a mark in their environment, by which their whole offspring can be found."""

    def __init__(self, folder, home):
        self.mark, self.outside, self.folder, self.started = uuid.uuid4().hex, folder / "outside.log", folder, []
        inherited = {k: v for k, v in os.environ.items() if not k.startswith(("PREFECT_", "GLEITWERK_"))}
        self.environment = {k: v for k, v in inherited.items() if not k.lower().endswith("_proxy")} | {
            "TEST_MARK": self.mark,
            "OUTSIDE_LOG": str(self.outside),
            "PYTHONPATH": os.pathsep.join((str(HERE / "guard"), str(HERE.parent.parent))),
            "GLEITWERK_HOME": str(home),
            "GLEITWERK_ACCOUNTS": str(folder / "accounts.toml"),
            "GLEITWERK_GENESIS_HOST": "http://127.0.0.1:1",
            "XDG_CONFIG_HOME": str(folder / "config"),
        }

    def start(self, *arguments, module="gleitwerk", **variables):
        """The process has `out` and `err`, which give what it has printed so far."""
        out, err = (self.folder / f"{len(self.started)}.{name}" for name in ("out", "err"))
        with out.open("wb") as stdout, err.open("wb") as stderr:
            process = subprocess.Popen(
                [sys.executable, "-m", module, *map(str, arguments)],
                stdin=subprocess.PIPE, stdout=stdout, stderr=stderr,
                env=self.environment | variables, cwd=self.folder, start_new_session=True,
            )  # fmt: skip
        process.out, process.err = (lambda: out.read_text("utf-8")), (lambda: err.read_text("utf-8"))
        self.started.append(process)
        return process

    def run(self, *arguments, **options):
        process = self.start(*arguments, **options)
        process.wait(600)
        return process

    def living(self, word=""):
        """With `word` in their command."""
        found = []
        for process in psutil.process_iter():
            with contextlib.suppress(psutil.Error, OSError):  # Wine has odd errors for one that is just ending
                is_ours = process.environ().get("TEST_MARK") == self.mark and process.status() != psutil.STATUS_ZOMBIE
                if is_ours and (not word or word in " ".join(process.cmdline())):
                    found.append(process)
        return found

    def close(self):
        for process in self.living():
            with contextlib.suppress(psutil.Error):
                process.kill()
        for process in self.started:
            process.wait()
            process.stdin.close()
        assert not self.outside.exists(), self.outside.read_text("utf-8")


class Server:
    def __init__(self, url):
        self.url = url

    def post(self, path, **body):
        answer = httpx.post(f"{self.url}/{path}", json=body, timeout=120, trust_env=False)
        answer.raise_for_status()
        return answer.json()

    def runs(self, project):
        runs = self.post("flow_runs/filter", sort="EXPECTED_START_TIME_ASC")
        return [run for run in runs if run["parameters"] == {"folder": str(project.folder.root)}]

    def tasks(self, run):
        tasks = self.post("task_runs/filter", flow_runs={"id": {"any_": [run["id"]]}}, sort="EXPECTED_START_TIME_ASC")
        return [(task["name"].rpartition("-")[0], task["state_type"]) for task in tasks]


@pytest.fixture(scope="session")
def home(tmp_path_factory):
    """One for all xdist workers, as on a user's machine."""
    base = tmp_path_factory.getbasetemp()
    return (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "gleitwerk-home"


@pytest.fixture
def machine(tmp_path_factory, home):
    with contextlib.closing(Machine(tmp_path_factory.mktemp("machine"), home)) as machine:
        yield machine


@pytest.fixture(scope="session")
def firm(tmp_path_factory, home):
    """Stands for the firm's own Prefect server."""
    with contextlib.closing(Machine(tmp_path_factory.mktemp("firm"), home)) as machine:
        process = machine.start(0, "ui", module="gleitwerk.flows.runtime.server")
        server = Server(f"http://127.0.0.1:{int(wait_for(process.out))}/api")
        server.post("flows/count")
        yield server


@pytest.fixture
def project(tmp_path):
    return new_project(tmp_path / "Baustelle Süd")
