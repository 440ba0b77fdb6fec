"""Puts papers in the order of the lists and gives each its reference."""

import datetime as dt
import re
from collections import Counter
from collections.abc import Callable, Container, Iterable
from pathlib import PurePosixPath

from ..model.document import Checked, Document, Status
from .dossier import Listed

ORIGINALS = "belege"
_LETTERS = {"wiegeschein": "W", "aufmassblatt": "A", "stundenlohnzettel": "S"}
_OTHER, _COPY = "X", "D"
_ORDER = (*_LETTERS.values(), _OTHER, _COPY)
_SUFFIXES = frozenset({".pdf", ".tif", ".tiff", ".jpg", ".jpeg", ".png", ".heic", ".heif", ".bmp", ".webp"})
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue", "ß": "ss"})
_LONGEST_STEM = 40  # Windows ends a path at 260 characters
_RUNNING = re.compile(r"0*([0-9]{1,9}[a-z]?)(?![0-9])")
_YEAR = re.compile(r"20[0-9]{2}")


def list_papers(
    papers: Iterable[Checked], has_scan: Callable[[Document, int], bool], extracted: Container[str] = ()
) -> tuple[Listed, ...]:
    """Tickets by working day and printed number (HVA B-StB 3.2 (24)), sheets by number."""
    counts: Counter[str] = Counter()
    originals: dict[str, str] = {}
    listed, page = [], 1
    for checked in sorted(papers, key=_place):
        document, letter = checked.document, _letter(checked)
        stem = _sheet_ref(document) if letter == "A" else letter
        counts[stem] += 1
        scans = tuple(n for n in (document.page, *document.more_pages) if has_scan(document, n))
        if document.sha256:
            named = extract_name if document.sha256 in extracted else original_name
            originals.setdefault(document.sha256, named(document.sha256, document.file))
        listed.append(
            Listed(
                ref=_ref(stem, counts[stem]),
                document=document,
                status=checked.status,
                entries=checked.entries if checked.status is Status.ACCEPTED else (),
                copy_of=checked.copy_of,
                original=originals.get(document.sha256 or ""),
                scans=scans,
                page=page if scans else None,
            )
        )
        page += len(scans)
    return tuple(listed)


def _sheet_ref(document: Document) -> str:
    """Both sides know a sheet by its number, so Blatt 7 is A7, and so is 007/2025."""
    parts = _RUNNING.findall(getattr(document.paper, "number", None) or "")
    years = (f"{day.year % 100}",) if (day := day_of(document)) else ()
    running = [part for part in parts if not _YEAR.fullmatch(part) and part not in years] or parts
    return f"A{running[-1]}" if running else "A-"


def _ref(stem: str, count: int) -> str:
    """W3; A7, and A7-2 for a second sheet of that number; A-1 for one without."""
    if not any(map(str.isdigit, stem)):
        return f"{stem}{count}"
    return stem if count == 1 else f"{stem}-{count}"


def extract_name(sha256: str, arrived_as: str) -> str:
    return f"{ORIGINALS}/Auszug_{PurePosixPath(original_name(sha256, arrived_as)).stem}.pdf"


def original_name(sha256: str, arrived_as: str) -> str:
    """Recognisable, unique, and the same on every file system and in every zip program."""
    name = PurePosixPath(arrived_as.replace("\\", "/"))
    stem = re.sub(r"[^A-Za-z0-9]+", "-", name.stem.translate(_UMLAUTS)).strip("-")[:_LONGEST_STEM] or "Scan"
    suffix = name.suffix.lower() if name.suffix.lower() in _SUFFIXES else ".bin"
    return f"{ORIGINALS}/{stem}_{sha256[:12]}{suffix}"


def day_of(document: Document) -> dt.date | None:
    return getattr(document.paper, "date", None)


def _letter(checked: Checked) -> str:
    return _COPY if checked.status is Status.DUPLICATE else _LETTERS.get(checked.document.paper.kind, _OTHER)


def _place(checked: Checked) -> tuple[object, ...]:
    document, letter = checked.document, _letter(checked)
    day = dt.date.min if letter == "A" else day_of(document) or dt.date.max
    number = re.sub(r"[0-9]+", lambda digits: digits[0].zfill(20), getattr(document.paper, "number", "") or "~")
    return _ORDER.index(letter), day, number, document.file, document.page, document.id
