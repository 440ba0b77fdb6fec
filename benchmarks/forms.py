"""What learning costs as pages and forms grow, and how soon a correction answers that frees 1,000 siblings.

    python benchmarks/forms.py [growth] [reading] [correction] [--siblings 1000]

The tickets are drawn and stored with their true words, so that learning is timed alone. A further look at a picture,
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
from functools import cache, lru_cache, partial
from importlib.resources import files
from itertools import product
from pathlib import Path
from random import Random

import httpx
import psutil
from PIL import Image, ImageDraw, ImageFont

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from benchmarks.reading import cpu_of
from benchmarks.review import serve
from gleitwerk import Project
from gleitwerk.extractors.ocr.known import KnownPrint, known_print
from gleitwerk.extractors.pool.worker import prepared_reader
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


def store(project: Project, pages: list[tuple[int, int]], asking: bool = False) -> None:
    """Each page is a form, and which of its tickets."""
    with project.ledger.database.transaction():
        for first in range(0, len(pages), BATCH):
            sha256 = hashlib.sha256(str(pages[first]).encode()).hexdigest()
            project.ledger.add_file(StoredFile(sha256=sha256, name=f"{first}.pdf", pages=BATCH, arrived=now()))
            for number, (form, n) in enumerate(pages[first : first + BATCH], 1):
                project.store_page(sha256, page_of(form, n, number, asking))


def learning_seconds(project: Project) -> float:
    start = time.process_time()
    project.learn_forms()
    return time.process_time() - start


def growth(scratch: Path) -> None:
    """Each further batch holds pages of five forms, however many the project knows."""
    print(f"CPU ms a page of learning\nforms  pages  all at once  {BATCH} more  nothing new")
    for forms, pages in (5, 200), (5, 2000), (50, 2000):
        project = new_project(scratch / f"{forms}-{pages}")
        store(project, [(n % forms, n // forms) for n in range(pages)])
        first, later = learning_seconds(project), 0.0
        if len(project.forms()) != forms:
            sys.exit(f"{len(project.forms())} forms were found, not {forms}")
        for start in range(0, ROUNDS * BATCH, BATCH):
            store(project, [(n % 5, pages // forms + n // 5) for n in range(start, start + BATCH)])
            later += learning_seconds(project) / ROUNDS
        idle = learning_seconds(project)
        print(
            f"{forms:5}{pages:7}{1000 * first / pages:13.0f}{1000 * later / BATCH:9.0f}{1000 * idle:9.0f} in all",
            flush=True,
        )


def reading() -> None:
    """The same 50 pages of five forms, by a worker that knows those alone, and by one that knows 50."""
    read_page = prepared_reader()
    memories = {forms: KnownPrint() for forms in (5, 50)}
    for forms, memory in memories.items():
        known_print.set(memory)
        for n, form in product(range(4), range(forms)):
            read_page(page_of(form, n, 1, False).image, 1)
    seconds = dict.fromkeys(memories, 0.0)
    for n, form, forms in product(range(4, 14), range(5), memories):
        image = page_of(form, n, 1, False).image
        known_print.set(memories[forms])
        seconds[forms] += cpu_of(partial(read_page, image, 1))
    for forms, used in seconds.items():
        print(f"reading among {forms} known forms: {1000 * used / 50:.0f} CPU ms a page")


def in_review(project: Project) -> list[str]:
    return [one.document.id for one in project.documents() if one.status is Status.REVIEW]


def correction(scratch: Path, siblings: int) -> None:
    project, spawn = new_project(scratch / "bau"), multiprocessing.get_context("spawn")
    store(project, [(0, n) for n in range(siblings)], asking=True)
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
    parser.add_argument("parts", nargs="*", default=["growth", "reading", "correction"])
    parser.add_argument("--siblings", type=int, default=1000)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        if "growth" in options.parts:
            growth(Path(scratch))
        if "reading" in options.parts:
            reading()
        if "correction" in options.parts:
            correction(Path(scratch), options.siblings)


if __name__ == "__main__":
    main()
