"""Measures `gleitwerk run` on distinct scanned pages against bare `gleitwerk read`, and sizes a year from it.

python benchmarks/intake.py [--pages 200 2000] [--bare PAGES] [--wear office]
"""

import argparse
import contextlib
import datetime as dt
import os
import shutil
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from itertools import repeat
from pathlib import Path

import psutil

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from gleitwerk import Project
from gleitwerk.extractors.pool.page_pool import usable_cores
from scripts.papers.scans import bind, draw
from tests.project.ledgers import new_project, ticket

FILE_PAGES = 20
YEAR_PAGES = 1_000_000
OFFICE_HOURS = 250 * 8
START_PREFECT = """
from gleitwerk.flows.runtime.connection import connected
with connected() as connection:
    connection.wait()
"""


@dataclass(frozen=True)
class Cost:
    wall: float
    cpu: float
    peak: int  # bytes, of all processes together
    own_peak: int  # of the coordinator alone


def draw_file(first: int, count: int, wear: str, folder: Path) -> Path:
    """Ten lorries a trip each hour, all in the two months that the project has indices for."""
    papers = (
        ticket(
            n // 10 % 12,
            number=str(100_000 + n),
            date=dt.date(2025, 6, 2) + dt.timedelta(n // 120 % 58),
            time=dt.time(6 + n // 10 % 12, n % 10 * 5),
            plate=f"OL-M {10 + n % 10}",
            gross_kg=13_000 + n % 37 * 20 + 24_000 + n % 53 * 20,
            tare_kg=13_000 + n % 37 * 20,
            net_kg=24_000 + n % 53 * 20,
        )
        for n in range(first, first + count)
    )
    return bind((image for paper in papers for image in draw(paper, "mischwerk", wear)), folder / f"{first:07}.pdf")


def measure(*arguments: object) -> Cost:
    """Samples the whole family of processes, since the workers and the server are children."""
    started, seconds, peak, own_peak = time.monotonic(), {}, 0, 0
    process = psutil.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL)
    while process.poll() is None:
        memory = {}
        with contextlib.suppress(psutil.Error):
            for member in (process, *process.children(recursive=True)):
                with contextlib.suppress(psutil.Error):
                    seconds[member.pid] = sum(member.cpu_times()[:2])
                    memory[member.pid] = member.memory_info().rss
        peak, own_peak = max(peak, sum(memory.values())), max(own_peak, memory.get(process.pid, 0))
        time.sleep(0.2)
    if process.returncode:
        sys.exit(f"{arguments[:3]} ended with {process.returncode}")
    return Cost(time.monotonic() - started, sum(seconds.values()), peak, own_peak)


def run(files: list[Path], pages: int, root: Path) -> Cost:
    project = new_project(root)
    project.folder.inbox.mkdir()
    for file in files:
        os.utime(shutil.copy(file, project.folder.inbox), (1e9, 1e9))
    cost = measure("-m", "gleitwerk", "run", root)
    if len(Project(root).ledger.pages()) != pages:
        sys.exit("not every page was read once")
    return cost


def print_row(name: str, pages: int, cost: Cost) -> None:
    print(
        f"{name:<6}{pages:>6}{cost.wall:>9.1f}{cost.wall / pages:>9.3f}{cost.cpu / pages:>11.3f}"
        f"{cost.cpu / cost.wall:>12.2f}{cost.peak / 2**20:>9.0f}{cost.own_peak / 2**20:>16.0f}",
        flush=True,
    )


def print_sizing(pages: int, cost: Cost, root: Path) -> None:
    scale = YEAR_PAGES / pages
    core_hours = cost.wall * usable_cores() * scale / 3600
    archive = sum(path.stat().st_size for path in (root / "archiv").rglob("*") if path.is_file())
    print(
        f"\nEstimate for {YEAR_PAGES:,} pages a year, from the largest run:\n"
        f"  {core_hours:,.0f} core hours: {core_hours / 8760:.2f} cores around the clock, "
        f"or {core_hours / OFFICE_HOURS:.2f} within {OFFICE_HOURS:,} office hours\n"
        f"  {cost.wall * scale / 86400:.1f} days on this machine's {usable_cores()} cores\n"
        f"  {archive * scale / 10**9:,.0f} GB in archiv/, without packages"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--pages", type=int, nargs="+", default=[200, 2000], help="rounded up to whole files of 20")
    parser.add_argument("--bare", type=int, help="pages for the bare read; by default those of the largest run")
    parser.add_argument("--wear", default="office")
    options = parser.parse_args()
    sizes = sorted({-(-pages // FILE_PAGES) for pages in options.pages})
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        os.environ["GLEITWERK_HOME"] = str(folder / "home")
        os.environ.pop("PREFECT_API_URL", None)
        with ProcessPoolExecutor() as pool:
            firsts = range(0, sizes[-1] * FILE_PAGES, FILE_PAGES)
            files = list(pool.map(draw_file, firsts, repeat(FILE_PAGES), repeat(options.wear), repeat(folder)))
        for name in ("first", "later"):
            cost = measure("-c", START_PREFECT)
            print(f"Prefect's {name} start and stop: {cost.wall:.1f} s, {cost.cpu:.1f} CPU s")
        print(f"\n{'':<6} pages   wall s   s/page CPU s/page  busy cores  peak MB  coordinator MB")
        for size in sizes[:-1]:
            print_row("run", size * FILE_PAGES, run(files[:size], size * FILE_PAGES, folder / f"project-{size}"))
        pages, root = sizes[-1] * FILE_PAGES, folder / "project"
        print_row("run", pages, cost := run(files, pages, root))
        files = files[: -(-(options.bare or pages) // FILE_PAGES)]
        bare_pages = len(files) * FILE_PAGES
        print_row("read", bare_pages, bare := measure("-m", "gleitwerk", "read", "--json", *files))
        print(f"\nA page takes {cost.wall / pages / (bare.wall / bare_pages) - 1:+.0%} against bare reading.")
        print_sizing(pages, cost, root)


if __name__ == "__main__":
    main()
