"""What learning costs as pages and forms grow, and how soon a correction answers that frees 1,000 siblings.

    python benchmarks/forms.py [growth] [lookup] [correction] [--siblings 1000]

The tickets are drawn and stored with their true words, so no time goes into reading them. A further look at a picture,
as a form takes it to confirm a number, is real.
"""

import argparse
import datetime as dt
import hashlib
import io
import multiprocessing
import re
import string
import sys
import tempfile
import time
from functools import cache, lru_cache
from importlib.resources import files
from pathlib import Path
from random import Random

import httpx
import numpy as np
import psutil
from PIL import Image, ImageDraw, ImageFont

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from benchmarks.review import serve
from gleitwerk import Project
from gleitwerk.extractors.forms.specimen import spread
from gleitwerk.extractors.image.geometry import Rect
from gleitwerk.extractors.ocr.known import KnownPrint
from gleitwerk.extractors.ocr.pp_ocr import recognise
from gleitwerk.model.document import Status
from gleitwerk.model.papers import Wiegeschein
from gleitwerk.model.reading import Box, PageReading, Reading, Word
from gleitwerk.project.store.ledger import StoredFile, now
from tests.project.ledgers import new_project, ticket

SIZE = 1165, 1653  # A5 at 200 dpi
FONT = ImageFont.truetype(str(files("reportlab") / "fonts" / "Vera.ttf"), 26)
BATCH = 20  # pages that arrive together
ROUNDS = 5


@cache
def print_of(form: int) -> tuple[str, ...]:
    """A firm's name and twelve lines of its own."""
    dice = Random(form)
    words = ["".join(dice.choices(string.ascii_lowercase, k=dice.randint(4, 9))) for _ in range(85)]
    return f"{words[84].title()}werk GmbH", *(" ".join(words[at : at + 7]) for at in range(0, 84, 7))


@lru_cache(10_000)
def drawn(word: str) -> Image.Image:
    image = Image.new("L", (round(FONT.getlength(word)), 32), 255)
    ImageDraw.Draw(image).text((0, 0), word, 0, FONT)
    return image


def paper_of(form: int, n: int) -> Wiegeschein:
    at = dt.datetime(2025, 6, 2, 6) + dt.timedelta(days=n // 20, minutes=n % 20 * 30 + form)
    tare, net = 13_000 + (n + form) % 37 * 20, 24_000 + n % 53 * 20
    return ticket(
        0, number=str(10_000 * (form + 1) + n), date=at.date(), time=at.time(), supplier=print_of(form)[0],
        plate=f"OL-M {10 * form + n % 10 + 1}", gross_kg=tare + net, tare_kg=tare, net_kg=net,
    )  # fmt: skip


def page_of(form: int, n: int, number: int, asking: bool) -> PageReading:
    """`asking`: two counters rise, and nothing says which of them is the ticket's number."""
    paper, image = paper_of(form, n), Image.new("L", SIZE, 255)
    values = {
        "supplier": ("", paper.supplier), "number": ("Zählwerk" if asking else "Schein-Nr.", paper.number),
        "": ("Register", str(880_400 + 7 * n) if asking else "B"), "date": ("Datum", f"{paper.date:%d.%m.%Y}"),
        "time": ("Uhrzeit", f"{paper.time:%H:%M}"), "site": ("Baustelle", paper.site),
        "material": ("Material", paper.material), "plate": ("Kennzeichen", paper.plate),
        "gross_kg": ("Brutto", f"{paper.gross_kg} kg"), "tare_kg": ("Tara", f"{paper.tare_kg} kg"),
        "net_kg": ("Netto", f"{paper.net_kg} kg"),
    }  # fmt: skip
    words: list[Word] = []

    def write(text: str, left: int, row: int) -> Box:
        top, first = 90 + 58 * row, len(words)
        for word in text.split():
            image.paste(drawn(word), (left, top))
            right = left + drawn(word).width
            words.append(Word(word, Box(left / SIZE[0], top / SIZE[1], right / SIZE[0], (top + 31) / SIZE[1])))
            left = right + 10
        return words[first].box._replace(right=words[-1].box.right)

    boxes = {}
    for row, (name, (label, value)) in enumerate(values.items()):
        if label:
            write(label, 110, row)
        boxes[name] = write(value, 500, row)
    for row, line in enumerate(print_of(form)[1:], len(values) + 1):
        write(line, 110, row)
    del boxes[""]
    image.save(jpeg := io.BytesIO(), "JPEG")
    unsure, quality = ("number",) * asking, Random(n + form).randint(75, 98)
    reading = Reading(paper=paper, page=number, boxes=boxes, unsure=unsure, quality=quality)
    return PageReading(number=number, readings=(reading,), words=tuple(words), image=jpeg.getvalue())


def store(project: Project, pages: range, forms: int, asking: bool = False) -> None:
    with project.ledger.database.transaction():
        for first in pages[::BATCH]:
            sha256 = hashlib.sha256(str(first).encode()).hexdigest()
            project.ledger.add_file(StoredFile(sha256=sha256, name=f"{first}.pdf", pages=BATCH, arrived=now()))
            for n in range(first, first + BATCH):
                project.store_page(sha256, page_of(n % forms, n // forms, n - first + 1, asking))


def learning_seconds(project: Project) -> float:
    start = time.process_time()
    project.learn_forms()
    return time.process_time() - start


def growth(scratch: Path) -> None:
    print(f"CPU ms a page of learning\nforms  pages  all at once  {BATCH} more  nothing new")
    for forms, pages in (5, 200), (5, 2000), (50, 2000):
        project = new_project(scratch / f"{forms}-{pages}")
        store(project, range(pages), forms)
        first, later = learning_seconds(project), 0.0
        if len(project.forms()) != forms:
            sys.exit(f"{len(project.forms())} forms were found, not {forms}")
        for start in range(pages, pages + ROUNDS * BATCH, BATCH):
            store(project, range(start, start + BATCH), forms)
            later += learning_seconds(project) / ROUNDS
        idle = learning_seconds(project)
        print(
            f"{forms:5}{pages:7}{1000 * first / pages:13.0f}{1000 * later / BATCH:9.0f}{1000 * idle:9.0f} in all",
            flush=True,
        )


def lookup() -> None:
    """Each form has 60 lines, and each line was read twice."""
    for forms in 5, 50:
        known, read = KnownPrint(), []
        lines = [
            " ".join(line.split()[at : at + 3]) for n in range(forms) for line in print_of(n)[1:] for at in range(5)
        ]
        for turn in lines, lines, lines[:300]:
            crops = [np.pad(np.array(drawn(text)), ((3, 3), (8, 8)), constant_values=255) for text in turn]
            start = time.process_time()
            read.clear()
            for text, crop in zip(turn, crops, strict=True):
                glyphs = spread(text, Rect(0, 0, *crop.shape[::-1]))
                known.glyphs_in(crop, lambda glyphs=glyphs, read=read: read.append(1) or glyphs, recognise)
        print(
            f"{forms} forms: {1000 * (time.process_time() - start) / 300:.1f} CPU ms a line, {len(read)} of 300 missed"
        )


def in_review(project: Project) -> list[str]:
    return [one.document.id for one in project.documents() if one.status is Status.REVIEW]


def correction(scratch: Path, siblings: int) -> None:
    project, spawn = new_project(scratch / "bau"), multiprocessing.get_context("spawn")
    store(project, range(siblings), 1, asking=True)
    project.learn_forms()
    waiting, urls = in_review(project), spawn.Queue()
    server = spawn.Process(target=serve, args=(scratch / "bau", urls))
    server.start()
    try:
        with httpx.Client(base_url=urls.get(timeout=120), follow_redirects=True, timeout=60, trust_env=False) as client:
            shown = client.get(f"/p/bau/belege/{waiting[0]}")
            stamp, process = re.findall(r'name="stamp" value="([^"]+)"', shown.text)[0], psutil.Process(server.pid)
            cpu, start = sum(process.cpu_times()[:2]), time.perf_counter()
            shown = client.post(shown.url.path, data={"stamp": stamp, "by": "Muster"}).raise_for_status()
            print(f"the correction and its page of progress: {1000 * (time.perf_counter() - start):.0f} ms")
            while "refresh" in shown.headers:
                time.sleep(1)
                shown = client.get(shown.url).raise_for_status()
            seconds, cpu = time.perf_counter() - start, sum(process.cpu_times()[:2]) - cpu
    finally:
        server.terminate()
        server.join()
    freed = len(waiting) - len(in_review(project))
    print(f"{freed} of {len(waiting)} waiting tickets were freed after {seconds:.0f} s, at {cpu:.0f} CPU s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("parts", nargs="*", default=["growth", "lookup", "correction"])
    parser.add_argument("--siblings", type=int, default=1000)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        if "growth" in options.parts:
            growth(Path(scratch))
        if "lookup" in options.parts:
            lookup()
        if "correction" in options.parts:
            correction(Path(scratch), options.siblings)


if __name__ == "__main__":
    main()
