"""What all tests share."""

import os
import signal
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from gleitwerk.project.intake import quiet

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=60, database=None,
    suppress_health_check=[HealthCheck.too_slow],
)  # fmt: skip
settings.load_profile("seeded")

ROOT = Path(__file__).parent.parent


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """CI installs every program that tests use, so there a skip for want of one would hide a gap."""
    report = yield
    if os.environ.get("CI") == "true" and report.skipped and "is not installed" in str(report.longrepr):
        report.outcome, report.longrepr = "failed", f"{report.longrepr[-1]}, but CI must run this test"
    return report


@pytest.fixture(scope="session")
def fixtures():
    return ROOT / "fixtures"


@pytest.fixture(scope="session")
def shared():
    """Other people's sample files, which may not be copied into this repository."""
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("the folder of outside sample files is not beside this checkout")
    return folder


@pytest.fixture(scope="session", autouse=True)
def apart_from_the_developers_settings(tmp_path_factory):
    """No account, token or Prefect server of the machine's user takes part in a test."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GLEITWERK_ACCOUNTS", str(tmp_path_factory.mktemp("settings") / "accounts.toml"))
        patch.setenv("GLEITWERK_HOME", str(tmp_path_factory.mktemp("home")))
        patch.setenv("GLEITWERK_OFFICE", str(tmp_path_factory.mktemp("office")))
        for name in ("GLEITWERK_GENESIS_TOKEN", "PREFECT_API_URL"):
            patch.delenv(name, raising=False)
        yield


@pytest.fixture(scope="session", autouse=True)
def ctrl_c_reaches_children():
    """A shell's background job ignores Ctrl-C, and every process that a test starts would inherit that."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.fixture(scope="session", autouse=True)
def old_files_are_taken_at_once():
    """Only the commands that tests/flows starts watch the inbox for a second."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(quiet, "WATCH_SECONDS", 0)
        yield
