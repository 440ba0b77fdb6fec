"""The office page and a decision among many served projects, while the shared inbox feeds them all.

`python benchmarks/office.py [--projects 15] [--documents 2000] [--decisions 60]`. The server is the real one. Another
process stands in for the reader as in review.py, and does the real sorting and comparing after each mixed stack. A
colleague keeps the office page open while the decisions are timed.
"""

import argparse
import hashlib
import multiprocessing
import os
import statistics
import sys
import tempfile
import threading
import time
from dataclasses import replace
from itertools import count
from pathlib import Path

import httpx
import psutil

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from benchmarks.review import PAGES_IN_A_FILE, lay_out, page, review, served, without_forms
from gleitwerk import Project
from gleitwerk.formats.storage import write_atomically
from gleitwerk.model.form import Form
from gleitwerk.model.reading import PageReading
from gleitwerk.project.office.firm import Firm
from gleitwerk.project.office.sorting import sort_pages
from gleitwerk.project.store.form_store import FormStore, StoredForm
from gleitwerk.project.store.ledger import StoredFile, now
from gleitwerk.project.store.scans import page_id
from gleitwerk.review.server import serve_web

REFRESH_SECONDS = 2  # as the page asks by itself


def site(place: int) -> str:
    return f"B {200 + place} Musterstadt"


def page_for(place: int, n: int, number: int) -> PageReading:
    """Each project has tickets of its own."""
    stored = page(n)
    (reading,) = stored.readings
    assert reading.paper.kind == "wiegeschein" and reading.paper.net_kg and reading.paper.gross_kg
    masses = {"gross_kg": reading.paper.gross_kg + place, "net_kg": reading.paper.net_kg + place}
    paper = replace(reading.paper, site=site(place), number=str(10000 * (n % 4 + 1) + n // 4), **masses)
    return replace(stored, number=number, readings=(replace(reading, paper=paper, page=number),))


def lay_out_project(folder: Path, place: int, documents: int) -> None:
    lay_out(folder, 0)
    project = Project(folder)
    contract = project.folder.contract.read_text(encoding="utf-8")
    project.folder.contract.write_text(contract.replace("A 99 Musterstadt", site(place)), encoding="utf-8")
    with project.ledger.database.transaction():
        for n in range(documents):
            stack, number = divmod(n, PAGES_IN_A_FILE)
            sha256 = hashlib.sha256(f"{place} {stack}".encode()).hexdigest()
            if not number:
                project.ledger.add_file(
                    StoredFile(sha256=sha256, name=f"{n}.pdf", pages=PAGES_IN_A_FILE, arrived=now())
                )
            project.ledger.add_page(sha256, page_for(place, n, number + 1))
    without_forms(project)


def serve(folders: list[Path], inbox: Path, urls: "multiprocessing.Queue[str]") -> None:
    os.environ["GLEITWERK_ACCOUNTS"] = str(inbox / "no-accounts.json")
    serve_web(folders, host="127.0.0.1", port=0, request_intake=lambda _folder: None, on_ready=urls.put, inbox=inbox)


def take_in(folders: list[Path], inbox: Path, first: int) -> None:
    """A page every half second; each stack has one for every project."""
    psutil.Process().nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 10))
    firm = Firm(lambda: folders, inbox)
    assert firm.post
    for n in count(first):
        sha256 = hashlib.sha256(content := str(n).encode()).hexdigest()
        write_atomically(firm.post.archive.original(sha256, "x.pdf"), content)
        firm.post.ledger.add_file(StoredFile(sha256=sha256, name=f"{n}.pdf", pages=len(folders), arrived=now()))
        for place in range(len(folders)):
            firm.post.store_page(sha256, page_for(place, n, place + 1))
            until = time.monotonic() + 0.5
            while time.monotonic() < until:
                hashlib.sha256(bytes(100_000))
        FormStore(Project(folders[0]).ledger.database).put(StoredForm(Form(members=(page_id(sha256, 1),)), (0,)))
        sort_pages(firm.post, firm.neighbours)
        if n > first + 1:  # in `serve` it has every project loaded by now
            firm.hold_back_doubles()


def watch_office(url: str, done: threading.Event, views: list[tuple[float, bool]]) -> None:
    """Notes each view's time, and whether all its amounts were up to date."""
    with httpx.Client(base_url=url, timeout=300, trust_env=False) as client:
        while not done.wait(REFRESH_SECONDS):
            start = time.perf_counter()
            shown = client.get("/").raise_for_status().text
            views.append((1000 * (time.perf_counter() - start), is_current(shown)))


def is_current(page: str) -> bool:
    return "zuletzt" not in page and "wird berechnet" not in page


def measure(client: httpx.Client, server: psutil.Process, decisions: int, label: str) -> None:
    done, views = threading.Event(), list[tuple[float, bool]]()
    colleague = threading.Thread(target=watch_office, args=(str(client.base_url), done, views))
    colleague.start()
    try:
        review(client, server, decisions, label)
    finally:
        done.set()
        colleague.join()
    times = [milliseconds for milliseconds, _ in views]
    print(
        f"office page, {label}: median {statistics.median(times):.0f} ms, slowest {max(times):.0f} ms; "
        f"{sum(current for _, current in views)} of {len(views)} views had every amount up to date"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--projects", type=int, default=15)
    parser.add_argument("--documents", type=int, default=2000)
    parser.add_argument("--decisions", type=int, default=60)
    arguments, spawn = parser.parse_args(), multiprocessing.get_context("spawn")
    with tempfile.TemporaryDirectory() as scratch:
        folders = [Path(scratch, f"bau{place or ''}").resolve() for place in range(arguments.projects)]
        for place, folder in enumerate(folders):
            lay_out_project(folder, place, arguments.documents)
        (inbox := Path(scratch, "scanner")).mkdir()
        server = spawn.Process(target=serve, args=(folders, inbox, urls := spawn.Queue()))
        intake = spawn.Process(target=take_in, args=(folders, inbox, arguments.documents))
        with served(server, urls, intake) as client:
            start, process = time.perf_counter(), psutil.Process(server.pid)
            while not is_current(client.get("/").raise_for_status().text):
                time.sleep(0.5)
            print(f"all amounts after the start: {time.perf_counter() - start:.1f} s")
            client.get("/p/bau/pakete").raise_for_status()
            measure(client, process, arguments.decisions, "at rest")
            intake.start()
            while not Project(folders[-1]).ledger.pages(arguments.documents):
                time.sleep(0.5)
            measure(client, process, arguments.decisions, "during intake")
            load = psutil.getloadavg()[0]
            print(f"server memory {process.memory_info().rss / 2**20:.0f} MiB; load average {load:.1f}")


if __name__ == "__main__":
    main()
