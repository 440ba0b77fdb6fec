"""CPU time of reading and of a whole run, beside `tesseract -l deu --psm 11` on the same pages.

    python benchmarks/reading.py SITE [--no-run]

SITE is a project with an expected.json, as `python -m scripts.papers.crowded` draws it. It is not changed.
The readers take turns on each page, so that a busy machine slows them alike. Tesseract gets a ready image; our figures
include drawing the page and the second reading. A form counts as known from its eleventh page on.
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
from unittest.mock import patch

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

import psutil
from PIL import Image

from benchmarks.intake import START_PREFECT, measure
from gleitwerk.extractors.files.scan import file_to_scan
from gleitwerk.extractors.ocr.known import KnownPrint, known_print
from gleitwerk.extractors.ocr.tesseract import find_tesseract
from gleitwerk.extractors.pool.child import ENVIRONMENT
from gleitwerk.extractors.pool.worker import prepared_reader

LEARNT_AFTER = 10  # pages
ALONE_EVERY = 3  # of the known pages, each so many is also read as if its form were new


def cpu_of(work: Callable[[], object]) -> float:
    """With child processes, running or ended. Windows does not count the ended ones."""

    def used() -> float:
        return sum(os.times()[:4]) + sum(sum(child.cpu_times()[:2]) for child in psutil.Process().children())

    before = used()
    work()
    return used() - before


def print_row(name: str, pages: int, ours: float, theirs: float) -> None:
    print(f"{name:28}{pages:6}{ours / pages:11.2f}{theirs / pages:11.2f}{ours / theirs:8.2f}", flush=True)


def compare_pages(site: Path, image: Path) -> list[float]:
    """Gives Tesseract's seconds for each page."""
    papers = json.loads((site / "expected.json").read_bytes())["documents"]
    pages = {(site / "eingang" / Path(one["file"]).name, one["page"]): one["layout"] for one in papers}
    command = [find_tesseract() or sys.exit("Tesseract is not installed"), image, "-", "-l", "deu", "--psm", "11"]
    read_page = prepared_reader()
    memory, seen, plain, known, alone = KnownPrint(), Counter[str](), [], [], []
    for (path, number), form in sorted(pages.items()):
        Image.fromarray(file_to_scan(path, number).pixels).save(image, dpi=(200, 200), compress_level=1)
        plain.append(cpu_of(partial(subprocess.run, command, check=True, capture_output=True)))
        known_print.set(memory)
        seconds = cpu_of(partial(read_page, path, number))
        seen[form] += 1
        if seen[form] > LEARNT_AFTER:
            known.append((seconds, plain[-1]))
            if len(known) % ALONE_EVERY == 0:
                known_print.set(KnownPrint())
                alone.append((cpu_of(partial(read_page, path, number)), plain[-1]))
    print(f"{'CPU seconds a page':28} pages  Gleitwerk  Tesseract   ratio")
    for name, pairs in ("a page of a known form", known), ("a page of no known form", alone):
        if pairs:
            print_row(name, len(pairs), *map(sum, zip(*pairs, strict=True)))
    return plain


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("site", type=Path)
    parser.add_argument("--no-run", action="store_true", help="leave out `gleitwerk run`")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        with patch.dict(os.environ, ENVIRONMENT), ProcessPoolExecutor(1, get_context("spawn")) as worker:
            plain = worker.submit(compare_pages, options.site, Path(scratch, "page.png")).result()
        if options.no_run:
            return
        os.environ["GLEITWERK_HOME"] = str(Path(scratch, "home"))
        measure("-c", START_PREFECT)  # its first start on a machine builds its database
        cost = measure("-m", "gleitwerk", "run", shutil.copytree(options.site, Path(scratch, "site")))
        print_row("all of gleitwerk run", len(plain), cost.cpu, sum(plain))
        print(f"It took {cost.wall:.0f} s, and all its processes held {cost.peak / 2**20:.0f} MiB.")


if __name__ == "__main__":
    main()
