"""CPU time of reading and of a whole run, beside `tesseract -l deu --psm 11` on the same pages.

    python benchmarks/reading.py SITE [pages] [run]

SITE is a project with an expected.json, as `python -m scripts.papers.crowded` draws it. It is not changed.
So that a busy machine slows them alike, the readers take turns on each page, and Tesseract works beside the run on as
many cores. It gets a ready image; our figures include drawing the page and the second reading. A form counts as known
from its eleventh page on.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

import psutil
from PIL import Image

from benchmarks.intake import START_PREFECT, measure
from gleitwerk.extractors.files.scan import file_to_scan
from gleitwerk.extractors.ocr.known import KnownPrint, known_print
from gleitwerk.extractors.ocr.tesseract import find_tesseract
from gleitwerk.extractors.pool.child import ENVIRONMENT
from gleitwerk.extractors.pool.page_pool import usable_cores
from gleitwerk.extractors.pool.worker import prepared_reader

LEARNT_AFTER = 10  # pages
ALONE_EVERY = 3  # of the known pages, each so many is also read as if its form were new


class Page(NamedTuple):
    path: Path
    number: int
    form: str
    image: Path  # for Tesseract


def cpu_of(work: Callable[[], object]) -> float:
    """With child processes, running or ended. Windows does not count the ended ones."""

    def used() -> float:
        return sum(os.times()[:4]) + sum(sum(child.cpu_times()[:2]) for child in psutil.Process().children())

    before = used()
    work()
    return used() - before


def print_row(name: str, pages: int, ours: float, theirs: float) -> None:
    print(f"{name:28}{pages:6}{ours / pages:11.2f}{theirs / pages:11.2f}{ours / theirs:8.2f}", flush=True)


def pages_of(site: Path, scratch: Path) -> list[Page]:
    papers = json.loads((site / "expected.json").read_bytes())["documents"]
    forms = {(site / "eingang" / Path(one["file"]).name, one["page"]): one["layout"] for one in papers}
    pages = [Page(*place, form, scratch / f"{at}.png") for at, (place, form) in enumerate(sorted(forms.items()))]
    for page in pages:
        Image.fromarray(file_to_scan(page.path, page.number).pixels).save(page.image, dpi=(200, 200), compress_level=1)
    return pages


def tesseract_seconds(page: Page) -> float:
    command = [find_tesseract() or sys.exit("Tesseract is not installed"), page.image, "-", "-l", "deu", "--psm", "11"]
    return cpu_of(partial(subprocess.run, command, check=True, capture_output=True))


def compare_pages(pages: list[Page]) -> None:
    read_page = prepared_reader()
    memory, seen, known, alone = KnownPrint(), Counter[str](), [], []
    for page in pages:
        known_print.set(memory)
        seconds = cpu_of(partial(read_page, page.path, page.number))
        seen[page.form] += 1
        if seen[page.form] > LEARNT_AFTER:
            known.append((seconds, plain := tesseract_seconds(page)))
            if len(known) % ALONE_EVERY == 0:
                known_print.set(KnownPrint())
                alone.append((cpu_of(partial(read_page, page.path, page.number)), plain))
    for name, pairs in ("a page of a known form", known), ("a page of no known form", alone):
        if pairs:
            print_row(name, len(pairs), *map(sum, zip(*pairs, strict=True)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("site", type=Path)
    parser.add_argument("parts", nargs="*", default=["pages", "run"])
    options = parser.parse_args()
    pool = ProcessPoolExecutor(usable_cores(), get_context("spawn"))
    with tempfile.TemporaryDirectory() as scratch, pool:
        pages = pages_of(options.site, Path(scratch))
        print(f"{'CPU seconds a page':28} pages  Gleitwerk  Tesseract   ratio", flush=True)
        if "pages" in options.parts:
            with patch.dict(os.environ, ENVIRONMENT):  # for the process that this starts
                pool.submit(compare_pages, pages).result()
        if "run" in options.parts:
            os.environ["GLEITWERK_HOME"] = str(Path(scratch, "home"))
            measure("-c", START_PREFECT)  # its first start on a machine builds its database
            with patch.dict(os.environ, ENVIRONMENT):
                plain = pool.map(tesseract_seconds, pages)
            cost = measure("-m", "gleitwerk", "run", shutil.copytree(options.site, Path(scratch, "site")))
            print_row("all of gleitwerk run", len(pages), cost.cpu, sum(plain))
            print(f"All its processes held {cost.peak / 2**20:.0f} MiB on {usable_cores()} cores.")


if __name__ == "__main__":
    main()
