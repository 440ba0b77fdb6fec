"""Run by `.ci/wine installer`, inside Wine: installs, works, updates and uninstalls as a user would."""

import json
import os
import subprocess
import sys
import tempfile
from decimal import Decimal
from pathlib import Path

import httpx

from tests.flows.sites import wait_for
from tests.flows.test_desktop import SLOWEST, Browser

from .runtime import ROOT

PROGRAM = Path(r"C:\Jürgen Müller\Gleitwerk")
_STILL_RUNNING = 2


def running() -> bool:
    try:
        (PROGRAM / "runtime" / "pythonw.exe").open("r+b").close()
    except PermissionError:
        return True
    return False


def demos_amount() -> str:
    truth = json.loads((ROOT / "fixtures" / "demo_truth.json").read_bytes())
    return f"{Decimal(truth['settlement']['erstattung']):,}".translate(str.maketrans(",.", ".,"))


def try_out(setup: str, browser: Browser) -> None:
    assert sys.platform == "win32"
    link = Path(os.environ["APPDATA"], r"Microsoft\Windows\Start Menu\Programs\Gleitwerk.lnk")
    project = Path.home() / "Gleitwerk" / "Projekte" / "Beispiel"
    web = httpx.Client(trust_env=False, timeout=SLOWEST, follow_redirects=True)

    def see_the_amount_and_quit(office: str) -> None:
        """The office shows at once, and its figures follow."""
        shown = wait_for(lambda: "wird berechnet" not in (text := web.get(office).text) and text, SLOWEST)
        assert demos_amount() in shown, shown
        web.post(f"{office}beenden").raise_for_status()
        wait_for(lambda: not running(), SLOWEST)

    print("Install, and click twice", flush=True)
    subprocess.run(f'"{setup}" /S /D={PROGRAM}', check=True)
    assert "Microsoft" in (PROGRAM / "Lizenzen.txt").read_text("utf-8-sig")
    for click in (1, 2):
        os.startfile(link)
        assert browser.page(click) == browser.page(1)
    web.post(f"{browser.page(1)}projekte/beispiel").raise_for_status()
    assert running() and subprocess.run([setup, "/S"]).returncode == _STILL_RUNNING
    wait_for((project / "pakete" / "Entwurf").exists, SLOWEST)
    wait_for(lambda: demos_amount() in web.get(browser.page(1)).text, SLOWEST)
    see_the_amount_and_quit(browser.page(1))

    print("Update", flush=True)
    (outdated := PROGRAM / "runtime" / "Lib" / "site-packages" / "outdated.py").touch()
    subprocess.run([setup, "/S"], check=True)
    assert not outdated.exists()
    subprocess.run(f'cmd /c call "{PROGRAM / "gleitwerk.cmd"}" verify {project / "pakete" / "Entwurf"}', check=True)
    os.startfile(link)
    see_the_amount_and_quit(browser.page(3))

    print("Uninstall", flush=True)
    before = sorted(project.rglob("*"))
    subprocess.run([PROGRAM / "Deinstallieren.exe", "/S"], check=True)
    wait_for(lambda: not PROGRAM.exists(), SLOWEST)
    assert not link.exists() and sorted(project.rglob("*")) == before


if __name__ == "__main__":
    noting = Browser(Path(tempfile.mkdtemp()))
    os.environ.update(BROWSER=str(noting.program), PYTHONPATH=r"C:\another\python")
    try_out(sys.argv[1], noting)
