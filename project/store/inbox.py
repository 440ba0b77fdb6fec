"""Which files in `eingang/` are papers waiting to be taken in."""

import contextlib
import os
import unicodedata
from collections.abc import Iterator
from pathlib import Path

_SYSTEM_NAMES = {
    "thumbs.db", "ehthumbs.db", "desktop.ini", "__macosx", "@eadir", "$recycle.bin", "#recycle", "icon\r",
    "system volume information",
}  # fmt: skip
_TEMPORARY_SUFFIXES = (
    ".tmp", ".temp", ".part", ".partial", ".crdownload", ".filepart", ".lock", ".lck", ".lnk", "~", ":zone.identifier",
)  # fmt: skip


def is_ignored(name: str) -> bool:
    """Temporary and system files, which scanners, browsers and file managers leave."""
    lower = name.lower()
    return lower.startswith((".", "~$")) or lower in _SYSTEM_NAMES or lower.endswith(_TEMPORARY_SUFFIXES)


def inbox_files(inbox: Path) -> list[Path]:
    """Sorted, subfolders too. Links are not followed: intake clears away what it finds."""
    return [path for path, is_file in inbox_entries(inbox) if is_file]


def inbox_entries(folder: Path) -> Iterator[tuple[Path, bool]]:
    """Each with whether it is a plain file. The others are links, devices and folders that cannot be listed."""
    try:
        with os.scandir(folder) as listing:
            entries = sorted(listing, key=lambda entry: entry.name)
    except FileNotFoundError:
        return
    except OSError:
        yield folder, False
        return
    for entry in entries:
        if is_ignored(entry.name):
            continue
        if entry.is_dir(follow_symlinks=False) and not _is_junction(entry.path):
            yield from inbox_entries(Path(entry.path))
        else:
            yield Path(entry.path), entry.is_file(follow_symlinks=False)


def clean_name(name: str) -> str:
    """A file name as text that every page, table and terminal can show, and the same on every system."""
    try:
        name.encode("utf-8")
    except UnicodeEncodeError:  # an old scanner wrote its own code page onto a Linux share
        with contextlib.suppress(UnicodeEncodeError):
            name = "/".join(_decoded(part.encode("utf-8", "surrogateescape")) for part in name.split("/"))
    shown = ("\ufffd" if unicodedata.category(c) in ("Cc", "Cf", "Cs", "Cn", "Zl", "Zp") else c for c in name)
    return unicodedata.normalize("NFC", "".join(shown))


def _decoded(raw: bytes) -> str:
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        return raw.decode("cp1252", "replace")


def _is_junction(path: str) -> bool:
    """Windows' other kind of link, which passes for a folder."""
    try:
        os.readlink(path)  # noqa: PTH115
    except (OSError, ValueError):
        return False
    return True
