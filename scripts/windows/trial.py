"""Run by `.ci/wine installer`, inside Wine: installs, works, updates and uninstalls as a user would."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import httpx

from tests.flows.sites import wait_for
from tests.flows.test_desktop import Browser

PROGRAM = Path(r"C:\Jürgen Müller\Gleitwerk")
_STILL_RUNNING = 2


def running() -> bool:
    try:
        (PROGRAM / "runtime" / "pythonw.exe").open("r+b").close()
    except PermissionError:
        return True
    return False


def try_out(setup: str, browser: Browser) -> None:
    assert sys.platform == "win32"
    link = Path(os.environ["APPDATA"], r"Microsoft\Windows\Start Menu\Programs\Gleitwerk.lnk")
    project = Path.home() / "Gleitwerk" / "Projekte" / "Beispiel"
    web = httpx.Client(trust_env=False, timeout=120, follow_redirects=True)

    def work(page: int) -> None:
        wait_for(lambda: "9.464,14" in web.get(browser.page(page)).text, 500)
        web.post(f"{browser.page(page)}beenden").raise_for_status()
        wait_for(lambda: not running(), 60)

    print("Install, and click twice", flush=True)
    subprocess.run(f'"{setup}" /S /D={PROGRAM}', check=True)
    assert "Microsoft" in (PROGRAM / "Lizenzen.txt").read_text("utf-8-sig")
    for click in (1, 2):
        os.startfile(link)
        assert browser.page(click) == browser.page(1)
    web.post(f"{browser.page(1)}projekte/beispiel").raise_for_status()
    assert running() and subprocess.run([setup, "/S"]).returncode == _STILL_RUNNING
    wait_for((project / "pakete" / "Entwurf").exists, 500)
    work(1)

    print("Update", flush=True)
    (outdated := PROGRAM / "runtime" / "Lib" / "site-packages" / "outdated.py").touch()
    subprocess.run([setup, "/S"], check=True)
    assert not outdated.exists()
    subprocess.run(f'cmd /c call "{PROGRAM / "gleitwerk.cmd"}" verify {project / "pakete" / "Entwurf"}', check=True)
    os.startfile(link)
    work(3)

    print("Uninstall", flush=True)
    before = sorted(project.rglob("*"))
    subprocess.run([PROGRAM / "Deinstallieren.exe", "/S"], check=True)
    wait_for(lambda: not PROGRAM.exists())
    assert not link.exists() and sorted(project.rglob("*")) == before


if __name__ == "__main__":
    noting = Browser(Path(tempfile.mkdtemp()))
    os.environ.update(BROWSER=str(noting.program), PYTHONPATH=r"C:\another\python")
    try_out(sys.argv[1], noting)
