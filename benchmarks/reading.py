"""CPU time a page of `gleitwerk read`, plain Tesseract and stock rapidocr on the same scans, and a worker's memory.

    python benchmarks/reading.py [FOLDER] [--long 500]

Without a folder, the demo's scans are read. The other two engines get each page as a ready image, so their
figures leave out the drawing of PDF pages; ours include it, and the start of the program.
"""

import argparse
import io
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import pikepdf
import psutil
from PIL import Image

from gleitwerk.extractors.files.scan import file_to_scan
from gleitwerk.extractors.files.survey import count_pages
from gleitwerk.extractors.ocr.tesseract import find_tesseract
from gleitwerk.model.errors import UnreadableFile

DEMO = Path(__file__).parent.parent / "fixtures" / "demo" / "eingang"
BATCH = 100  # pages in one call of `gleitwerk read`; a smaller folder is named several times
READ = [sys.executable, "-c", "from gleitwerk.cli.main import main; main()", "read", "--json"]
RAPIDOCR = """
import sys
from rapidocr import RapidOCR
engine = RapidOCR(params={"EngineConfig.onnxruntime.intra_op_num_threads": 1, "Global.log_level": "critical"})
for path in sys.argv[1:]:
    engine(path)
"""


def measure(command: list[str], **environment: str) -> tuple[float, int]:
    """CPU seconds of a command with all its descendants, and the most bytes that one of them held."""
    before, peak, seen = os.times(), 0, {}
    process = psutil.Popen(
        command,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"OMP_THREAD_LIMIT": "1"} | environment,
    )
    while process.poll() is None:
        with suppress(psutil.Error):
            for member in (process, *process.children(recursive=True)):
                peak = max(peak, member.memory_info().rss)
                seen[member.pid] = sum(member.cpu_times()[:2])
        time.sleep(0.05)
    if process.returncode:
        raise SystemExit(f"{command[0]} ended with {process.returncode}")
    after = os.times()
    # The system's count lacks processes that were ended with their parent, and on Windows all; the samples have them.
    return max(sum(after[2:4]) - sum(before[2:4]), sum(seen.values())), peak


def readable(folder: Path) -> dict[Path, int]:
    pages = {}
    for path in sorted(folder.iterdir()):
        with suppress(UnreadableFile, OSError):
            pages[path] = count_pages(path)
    return pages


def compare(pages: dict[Path, int], scratch: Path) -> None:
    images = []
    for path, count in pages.items():
        for number in range(1, count + 1):
            images.append(str(scratch / f"{len(images)}.png"))
            Image.fromarray(file_to_scan(path, number).pixels).save(images[-1], dpi=(200, 200), compress_level=1)
    seconds, rounds = {}, max(1, round(BATCH / len(images)))
    batch = [str(path) for path in pages] * rounds
    if tesseract := find_tesseract():
        runs = [measure([tesseract, image, "-", "-l", "deu", "--psm", "11"])[0] for image in images]
        seconds["tesseract -l deu --psm 11"] = sum(runs)
        seconds["gleitwerk read"] = measure([*READ, *batch])[0] / rounds
    seconds["gleitwerk read, no Tesseract"] = measure([*READ, *batch], GLEITWERK_TESSERACT="off")[0] / rounds
    sample = images[:: len(images) // 20 + 1]  # it is slow
    seconds["rapidocr, stock"] = measure([sys.executable, "-c", RAPIDOCR, *sample])[0] * len(images) / len(sample)
    print(f"{len(images)} pages")
    for name, total in seconds.items():
        ratio = f"  {total / seconds['tesseract -l deu --psm 11']:.2f} x Tesseract" if tesseract else ""
        print(f"{name:32}{total / len(images):6.2f} CPU s a page{ratio}")


def read_long_pdf(pages: dict[Path, int], length: int, scratch: Path) -> None:
    scans = [(path, number) for path, count in pages.items() for number in range(1, count + 1)]
    long, one = pikepdf.new(), scratch / "page.pdf"
    sources = []
    for index in range(length):
        image = Image.fromarray(file_to_scan(*scans[index % len(scans)]).pixels)
        image.rotate(index / length, fillcolor="white").save(one, resolution=200)  # no two pages alike
        sources.append(pikepdf.open(io.BytesIO(one.read_bytes())))
        long.pages.extend(sources[-1].pages)
    long.save(scratch / "long.pdf")
    seconds, peak = measure([*READ, str(scratch / "long.pdf")])
    count = count_pages(scratch / "long.pdf")
    print(f"one PDF of {count} pages: {seconds / count:.2f} CPU s a page, largest process {peak / 2**20:.0f} MiB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", nargs="?", type=Path, default=DEMO)
    parser.add_argument("--long", type=int, default=500, help="pages of the long PDF; 0 leaves it out")
    options = parser.parse_args()
    pages = readable(options.folder)
    with tempfile.TemporaryDirectory() as scratch:
        compare(pages, Path(scratch))
        if options.long:
            read_long_pdf(pages, options.long, Path(scratch))


if __name__ == "__main__":
    main()
