"""Names for files that come from a browser, and finding the user's files again without leaving the project."""

import re
import shutil
import unicodedata
from pathlib import Path
from typing import BinaryIO

from ...extractors.files.names import is_ignored
from ...formats.folders import is_clutter, table_files
from ...formats.storage import replacing
from ...model.errors import Fault, InputError
from ...project.store.folder import Folder
from ...project.store.ledger import now

MAX_NAME_BYTES = 120

_DEVICE = re.compile(r"(con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³]) *(\..*)?", re.IGNORECASE)


def safe_name(sent: str) -> str:
    """One file name that every system accepts, and that Gleitwerk does not pass over as temporary."""
    last = unicodedata.normalize("NFC", sent).replace("\\", "/").rpartition("/")[2]
    name = "".join(c if c.isprintable() and c not in '<>:"|?*' else "_" for c in last).lstrip(". ~$").rstrip(". ")
    stem, suffix = (name[: -len(end)], end) if 0 < len(end := Path(name).suffix) <= 12 else (name, "")
    name = (stem.encode()[:MAX_NAME_BYTES].decode(errors="ignore").rstrip(". ") or "Datei") + suffix
    if _DEVICE.fullmatch(name):
        name = f"_{name}"
    return f"{name}.bin" if is_ignored(name) or is_clutter(name) else name


def free_path(wanted: Path) -> Path:
    path, count = wanted, 1
    while path.exists() or path.is_symlink():
        count += 1
        path = wanted.with_name(f"{wanted.stem} ({count}){wanted.suffix}")
    return path


def store(source: BinaryIO, target: Path) -> None:
    source.seek(0)
    with replacing(target) as stream:
        shutil.copyfileobj(source, stream)


def is_inside(folder: Folder, path: Path) -> bool:
    """A link within the project may point anywhere."""
    return path.resolve().is_relative_to(folder.root)


def table_names(folder: Folder, home: str) -> list[str]:
    return [folder.name_of(path) for path in table_files(folder.root / home) if is_inside(folder, path)]


def find_table(folder: Folder, name: str) -> Path:
    """`name` is compared with those that exist, never joined to a path."""
    for home in (folder.indices, folder.quantities, folder.delivery_lists):
        for path in table_files(home):
            if folder.name_of(path) == name and is_inside(folder, path):
                return path
    raise InputError(Fault("Diese Datei gibt es im Projektordner nicht oder nicht mehr.", place=name[:200]))


def keep_copy(folder: Folder, path: Path) -> None:
    """What the browser replaces or removes stays in the archive."""
    kept = folder.archive / "ersetzt" / f"{now():%Y-%m-%d_%H%M%S}_{safe_name(folder.name_of(path).replace('/', '_'))}"
    with path.open("rb") as source:
        store(source, free_path(kept))
