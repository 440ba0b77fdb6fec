"""The Start menu's entry, with a browser that only notes what it is to show."""

import re
import socket
import sys

import httpx
import pytest

from tests.flows.sites import drop, pdf, times_read, wait_for

SLOWEST = 900  # seconds for any one step: a process starts slowly under Wine, and very slowly on a busy machine


class Browser:
    def __init__(self, folder):
        self.notes, self.program = folder / "shown.txt", folder / "browser.cmd"
        self.notes.touch()
        script = '@echo %1>>"%~dp0shown.txt"' if sys.platform == "win32" else f'#!/bin/sh\necho "$1" >>"{self.notes}"'
        self.program.write_text(f"{script}\n", "utf-8")
        self.program.chmod(0o700)

    def page(self, number):
        """The address of the `number`th page, once it is opened."""
        return wait_for(lambda: re.findall(r"(http\S+)\s", self.notes.read_text("utf-8"))[number - 1 :], SLOWEST)[0]


@pytest.fixture
def browser(tmp_path):
    return Browser(tmp_path)


@pytest.fixture
def click(machine, browser, tmp_path):
    settings = {"BROWSER": str(browser.program), "GLEITWERK_OFFICE": str(tmp_path / "Büro")}
    return lambda *dropped: machine.start(*dropped, module="gleitwerk.cli.desktop", **settings)


def web(method, url, **more):
    return httpx.request(method, url, trust_env=False, timeout=SLOWEST, **more)


def test_further_clicks_find_the_one_office_until_it_is_ended(machine, click, browser, fixtures, project):
    both = click(), click()
    office = browser.page(1)
    assert browser.page(2) == office and "Gleitwerk beenden" in web("GET", office).text

    assert click(fixtures / "packages" / "format-1.zip").wait(SLOWEST) == 0
    assert browser.page(3).startswith(office) and "keine Abweichung" in web("GET", browser.page(3)).text

    scan = drop(project, "scan.pdf", pdf(1))
    web("POST", f"{office}projekte/aufnehmen", data={"folder": str(project.folder.root)})
    wait_for((project.folder.packages / "Entwurf").exists, SLOWEST)
    assert times_read(project) == [1] and not scan.exists()

    for stranger in ({"Origin": "http://127.0.0.1:1"}, {"X-Forwarded-For": "127.0.0.2"}):
        assert web("POST", f"{office}beenden", headers=stranger).status_code == 403
    assert "Gleitwerk ist beendet" in web("POST", f"{office}beenden").text
    assert [(one.wait(SLOWEST), one.err()) for one in both] == [(0, "")] * 2
    wait_for(lambda: not machine.living(), SLOWEST)


def test_what_is_no_package_is_named(click, tmp_path):
    (tmp_path / "Brief.txt").write_text("Hallo", "utf-8")
    refused = click(tmp_path / "Brief.txt")
    assert refused.wait(SLOWEST) == 1 and "Brief.txt" in refused.err()


def test_a_taken_port_is_no_obstacle(monkeypatch):
    from gleitwerk.cli import desktop

    with socket.create_server(("127.0.0.1", 0)) as other:
        monkeypatch.setattr(desktop, "_USUAL_PORT", taken := other.getsockname()[1])
        assert desktop._free_port() != taken
