"""How much the reader takes on. Each limit lies well above what a scanner or a phone delivers."""

from ...model.errors import UnreadableFile
from ...model.german import format_decimal

MAX_FILE_BYTES = 1024 * 2**20  # 2,000 colour pages at 300 dpi come to about 800 MiB
MAX_PAGES = 5_000
MAX_PIXELS = 120_000_000  # a page; A3 at 600 dpi has 70 million, a phone's best camera mode 108
MAX_PAGE_SECONDS = 180
MAX_OPENING_SECONDS = 180  # to count a file's pages and unpack it, and a second more for each MiB
MAX_WORKER_BYTES = 2 * 2**30
MAX_LINES = 900  # pieces of text on a page; a full table of 60 rows has about 500


def refuse_too_many_pages(count: int) -> None:
    if count > MAX_PAGES:
        raise UnreadableFile(f"Die Datei hat mehr als {format_decimal(MAX_PAGES)} Seiten. Teilen Sie sie auf.")


def refuse_too_many_pixels(size: tuple[int, int], number: int) -> None:
    if size[0] * size[1] > MAX_PIXELS:
        raise UnreadableFile(
            f"Seite {number} hat mehr als {MAX_PIXELS // 10**6} Millionen Bildpunkte. Scannen Sie mit 200 oder 300 dpi."
        )
