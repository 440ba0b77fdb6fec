"""Time and peak memory of a package of many tickets, each with a scan of its own.

    python benchmarks/package.py [TICKETS]

The aim for 5,000 tickets is under 60 s and 1 GB. The scratch project needs about 7 GB of disk.
"""

import datetime as dt
import hashlib
import io
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil
from PIL import Image, ImageDraw

from gleitwerk.model.papers import Statement, Wiegeschein
from gleitwerk.model.reading import PageReading, Reading
from gleitwerk.project.project import Project
from gleitwerk.project.store.ledger import StoredFile, now

PER_DAY = 40
FIRST_DAY = dt.date(2025, 3, 3)
CONTRACT = """
[vertrag]
bezeichnung = "A 999 Musterstadt"
[klausel]
formblatt = "225"
versand = "2025-01"
eroeffnung = "2025-02"
[[position]]
oz = "02.01.0010"
text = "Asphalttragschicht"
menge = 130000
einheit = "t"
einheitspreis = 80
waegegut = ["AC 32 T S"]
[[stoff]]
name = "Asphaltmischgut"
gp = "23"
basiswert = 61
einheit = "t"
zeitpunkt = "Einbau"
oz = ["02.01.0010"]
"""


def grainy_page() -> bytes:
    """A5 at 200 dpi, about as large as the archive's picture of a real scan."""
    noise = Image.frombytes("L", (1165, 1654), random.Random(1).randbytes(1165 * 1654))
    image = noise.point([232 + value // 20 for value in range(256)])
    for row in range(24):
        ImageDraw.Draw(image).text((80, 80 + 60 * row), "Wiegeschein 39.340 kg Musterwerk " * 2, fill=20, font_size=30)
    stream = io.BytesIO()
    image.save(stream, "JPEG", quality=50)
    return stream.getvalue()


def ticket(n: int) -> Wiegeschein:
    day, load = divmod(n, PER_DAY)
    tare, net = 13000 + 20 * (n % 97), 24000 + 20 * (n % 53)
    return Wiegeschein(
        number=str(10000 + n), date=FIRST_DAY + dt.timedelta(day), time=dt.time(6 + load // 4, 15 * (load % 4)),
        supplier="Asphaltmischwerk Musterhöhe GmbH", site="A 999 Musterstadt", material="AC 32 T S",
        plate=f"OL-M {100 + 37 * (load % 12)}", gross_kg=tare + net + (3000 if n % 100 == 0 else 0), tare_kg=tare,
        net_kg=net + (3000 if n % 100 == 0 else 0), signed=True, statements=tuple(Statement),
    )  # fmt: skip


def fill(folder: Path, count: int) -> None:
    """A file a day. Its content is only copied and hashed, so the pages' bytes stand in for a PDF."""
    (folder / "indizes").mkdir(parents=True)
    (folder / "vertrag.toml").write_text(CONTRACT, encoding="utf-8")
    months = "".join(f"23;{2025 + n // 12}-{n % 12 + 1:02};{100 + 3 * n}\n" for n in range(24))
    (folder / "indizes" / "index.csv").write_text(f"GP-Nummer;Monat;Index\n{months}", encoding="utf-8")
    project, picture = Project(folder), grainy_page()
    for first in range(0, count, PER_DAY):
        numbers = range(first, min(first + PER_DAY, count))
        content, name = picture * len(numbers) + str(first).encode(), f"Scan {first}.pdf"
        sha256 = hashlib.sha256(content).hexdigest()
        _write(project.archive.original(sha256, name), content)
        with project.ledger.database.transaction():
            project.ledger.add_file(StoredFile(sha256=sha256, name=name, pages=len(numbers), arrived=now()))
            for page, n in enumerate(numbers, 1):
                _write(project.archive.page_image(sha256, page), picture + str(n).encode())
                reading = Reading(paper=ticket(n), page=page)
                project.ledger.add_page(sha256, PageReading(number=page, readings=(reading,)))
    print(f"{count} tickets, {len(picture) // 1000} kB a scan")


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)


def measure(label: str, *arguments: object) -> None:
    """A process of its own, sampled every 20 ms."""
    start, peak, cpu = time.perf_counter(), 0, 0.0
    process = psutil.Popen([sys.executable, "-m", "gleitwerk", *map(str, arguments)], stdout=subprocess.DEVNULL)
    while process.poll() is None:
        try:
            peak, cpu = max(peak, process.memory_info().rss), sum(process.cpu_times()[:2])
        except psutil.Error:
            break
        time.sleep(0.02)
    if process.wait():
        sys.exit(f"{label} failed")
    print(f"{label:<18}{time.perf_counter() - start:6.1f} s {cpu:6.1f} s CPU {peak / 1e6:6.0f} MB", flush=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / "projekt"
        fill(folder, int(sys.argv[1]) if len(sys.argv) > 1 else 5000)
        measure("draft", "package", folder)
        measure("draft, unchanged", "package", folder)
        measure("issue", "package", folder, "--issue")
        package = folder / "pakete" / "01_Abschlag-1"
        measure("verify", "verify", package)
        for path in sorted(package.glob("[ABa]*.*")):
            print(f"{path.name:<18}{path.stat().st_size / 1e6:6.1f} MB")


if __name__ == "__main__":
    main()
