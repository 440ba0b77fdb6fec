"""Which files in `eingang/` are papers waiting to be taken in."""

import os
from collections.abc import Iterator
from pathlib import Path

from ...extractors.files.names import is_ignored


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


def _is_junction(path: str) -> bool:
    """Windows' other kind of link, which passes for a folder."""
    try:
        os.readlink(path)  # noqa: PTH115
    except (OSError, ValueError):
        return False
    return True
