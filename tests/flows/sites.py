"""Small projects with born-digital tickets, and what can be compared between two of them."""

import datetime as dt
import io
import os
import tempfile
import time
import zipfile
from functools import cache
from pathlib import Path

from gleitwerk import Project
from gleitwerk.project.intake.take import Taken, take_in, working_on
from gleitwerk.project.views import document_as_json
from scripts.papers.scans import write_digital
from tests.project.ledgers import ticket

LONG_AGO = 1e9


@cache
def pdf(*numbers):
    """One ticket a page, numbered from 4700, for the project of `new_project`."""
    papers = [ticket(n % 10, number=str(4700 + n), date=dt.date(2025, 6, 2 + n // 10)) for n in numbers]
    with tempfile.TemporaryDirectory() as folder:
        write_digital(papers, "mischwerk", Path(folder, "scan.pdf"))
        return Path(folder, "scan.pdf").read_bytes()


def drop(project, name, content, at=LONG_AGO):
    path = project.folder.inbox / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    if at:
        os.utime(path, (at, at))
    return path


def take(project, **options):
    taken = Taken()
    with project.lock("intake"), working_on(project.folder):
        take_in(project, taken, **options)
    return taken


def zipped(files, method=zipfile.ZIP_DEFLATED):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data, method)
    return content.getvalue()


def result(root):
    project = Project(root)
    documents = sorted(map(document_as_json, project.documents()), key=lambda document: document["id"])
    archived = sorted(path.name for path in project.folder.archive.glob("*/*/*"))
    return documents, project.settle().as_json(), archived


def times_read(project):
    """For each page that was read, how often."""
    return [count for (count,) in project.ledger.database.query("SELECT count(*) FROM pages GROUP BY sha256, page")]


def wait_for(condition, seconds=180):
    end = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < end, "waited in vain"
        time.sleep(0.1)
    return value
