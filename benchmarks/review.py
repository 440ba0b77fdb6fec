"""A decision and the next page in a large project, at rest and while intake stores pages.

`python benchmarks/review.py [--documents 20000] [--decisions 60]`. The server is the real one, in a process of its
own. Intake is stood in for by another process, which keeps a core busy at low priority, as the reader does, and stores
a page every half second.
"""

import argparse
import datetime as dt
import hashlib
import multiprocessing
import os
import re
import statistics
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from multiprocessing.process import BaseProcess
from multiprocessing.queues import Queue
from pathlib import Path
from random import Random

import httpx
import psutil

from gleitwerk import Project
from gleitwerk.model.form import Form
from gleitwerk.model.papers import Statement, Wiegeschein
from gleitwerk.model.reading import Box, PageReading, Reading, Word
from gleitwerk.project.store.form_store import FormStore, StoredForm
from gleitwerk.project.store.ledger import StoredFile, now
from gleitwerk.project.store.scans import page_id
from gleitwerk.review.server import serve_web

PAGES_IN_A_FILE = 50
CONTRACT = """
vertrag = { bezeichnung = "A 99 Musterstadt" }
klausel = { formblatt = "225a", eroeffnung = "2023-01" }
position = [{ oz = "1.10", menge = 9000000, einheit = "t", einheitspreis = 90, waegegut = ["AC 32 T S"] }]
stoff = [{ name = "Asphalt", gp = "23", basiswert = 70, einheit = "t", zeitpunkt = "Einbau", oz = ["1.10"] }]
"""
WORDS = tuple(Word(f"Wort {n}", Box(0.1, n / 100, 0.3, (n + 1) / 100)) for n in range(80))


def page(n: int) -> PageReading:
    """Of four suppliers and forty lorries. One ticket in ten has a doubtful field."""
    dice = Random(n)
    at = dt.datetime(2023, 2, 1, 6) + dt.timedelta(days=n // 60, minutes=n % 60 * 10)
    gross, tare = dice.randrange(37000, 40000, 20), 13000 + n // 40 % 50 * 20
    ticket = Wiegeschein(
        number=str(10000 + n // 4), date=at.date(), time=at.time(), supplier=f"Mischwerk {n % 4 + 1}",
        site="A 99 Musterstadt", material="AC 32 T S", plate=f"OL-M {n % 40 + 100}", gross_kg=gross, tare_kg=tare,
        net_kg=gross - tare, signed=True, statements=tuple(Statement),
    )  # fmt: skip
    reading = Reading(paper=ticket, page=n % PAGES_IN_A_FILE + 1, unsure=("date",) if dice.random() < 0.1 else ())
    return PageReading(number=reading.page, readings=(reading,), words=WORDS)


def store(project: Project, n: int) -> None:
    sha256 = hashlib.sha256(str(n // PAGES_IN_A_FILE).encode()).hexdigest()
    if n % PAGES_IN_A_FILE == 0:
        project.ledger.add_file(StoredFile(sha256=sha256, name=f"{n}.pdf", pages=PAGES_IN_A_FILE, arrived=now()))
    project.store_page(sha256, page(n))


def lay_out(folder: Path, documents: int) -> None:
    (folder / "indizes").mkdir(parents=True)
    (folder / "vertrag.toml").write_text(CONTRACT, encoding="utf-8")
    rows = [f"23;{2023 + month // 12}-{month % 12 + 1:02};{100 + month}" for month in range(24)]
    (folder / "indizes" / "indizes.csv").write_text("\n".join(["GP-Nummer;Monat;Index", *rows]), encoding="utf-8")
    project = Project(folder)
    with project.ledger.database.transaction():
        for n in range(documents):
            store(project, n)
    without_forms(project)


def without_forms(project: Project) -> None:
    """These pages show no form, so no decision is to set learning off."""
    alone = [StoredForm(Form(members=(page_id(p.sha256, p.number),)), (p.seq,)) for p in project.ledger.pages()]
    FormStore(project.ledger.database).replace_all(alone)


def serve(folder: Path, urls: "multiprocessing.Queue[str]") -> None:
    os.environ["GLEITWERK_ACCOUNTS"] = str(folder / "no-accounts.json")
    serve_web([folder], host="127.0.0.1", port=0, request_intake=lambda _folder: None, on_ready=urls.put)


def take_in(folder: Path, first: int) -> None:
    psutil.Process().nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 10))
    project = Project(folder)
    for n in count(first):
        store(project, n)
        until = time.monotonic() + 0.5
        while time.monotonic() < until:
            hashlib.sha256(bytes(100_000))


def review(client: httpx.Client, server: psutil.Process, decisions: int, label: str) -> None:
    first = re.findall(r'href="(/p/bau/belege/[^"]+)"', client.get("/p/bau/pruefen").text)
    shown, times, cpu = client.get(first[0]), [], sum(server.cpu_times()[:2])
    for _ in range(decisions):
        time.sleep(0.3)  # no reviewer is faster, and intake gets its turn between two decisions
        stamp, start = re.findall(r'name="stamp" value="([^"]+)"', shown.text)[0], time.perf_counter()
        answer = client.post(shown.url.path, data={"stamp": stamp, "by": "Muster"}).raise_for_status()
        times.append(1000 * (time.perf_counter() - start))
        if answer.url.path == shown.url.path or "bestätigt" not in answer.text:
            raise SystemExit(f"The decision on {shown.url.path} did not open the next case.")
        shown = answer
    used = 1000 * (sum(server.cpu_times()[:2]) - cpu) / decisions
    print(
        f"decision and next page, {label}: median {statistics.median(times):.0f} ms, "
        f"95 % within {statistics.quantiles(times, n=20, method='inclusive')[-1]:.0f} ms, "
        f"slowest {max(times):.0f} ms; server CPU {used:.0f} ms each"
    )


def browse(client: httpx.Client) -> None:
    for name, path in {
        "queue": "pruefen",
        "overview": "",
        "documents": "belege",
        "search": "belege?q=OL-M+107",
    }.items():
        start = time.perf_counter()
        client.get(f"/p/bau/{path}").raise_for_status()
        print(f"{name}, first view after a change: {1000 * (time.perf_counter() - start):.0f} ms")


@contextmanager
def served(server: BaseProcess, urls: "Queue[str]", intake: BaseProcess) -> Iterator[httpx.Client]:
    """Starts the server, which puts its address into `urls`. Ends it, and the intake if the caller has started it."""
    server.start()
    try:
        with httpx.Client(
            base_url=urls.get(timeout=120), follow_redirects=True, timeout=300, trust_env=False
        ) as client:
            yield client
    finally:
        for process in (intake, server):
            if process.is_alive():
                process.terminate()
                process.join()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--documents", type=int, default=20_000)
    parser.add_argument("--decisions", type=int, default=60)
    arguments, spawn = parser.parse_args(), multiprocessing.get_context("spawn")
    with tempfile.TemporaryDirectory() as scratch:
        folder, urls = Path(scratch, "bau"), spawn.Queue()
        lay_out(folder, arguments.documents)
        server = spawn.Process(target=serve, args=(folder, urls))
        intake = spawn.Process(target=take_in, args=(folder, arguments.documents))
        with served(server, urls, intake) as client:
            start = time.perf_counter()
            client.get("/p/bau/").raise_for_status()
            print(f"{arguments.documents} documents, first page after the start: {time.perf_counter() - start:.1f} s")
            review(client, psutil.Process(server.pid), arguments.decisions, "at rest")
            browse(client)
            intake.start()
            while len(Project(folder).ledger.pages(arguments.documents)) < 1:
                time.sleep(0.2)
            review(client, psutil.Process(server.pid), arguments.decisions, "during intake")


if __name__ == "__main__":
    main()
