"""The files that users edit: contract and indices; tables.py has the rest. An edit counts at once."""

import re
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, TypeVar

from ...formats.contract.read import read_contract
from ...formats.file_times import touched_ns
from ...formats.folders import table_files
from ...formats.indices.read import read_indices
from ...formats.indices.typed import apart_by_title
from ...formats.storage import sha256_of
from ...model.contract import Contract
from ...model.errors import InputError
from ...model.index import IndexValue
from .folder import Folder

T = TypeVar("T")

# FAT and some shares keep file times to two seconds, so a younger file can change without showing it.
_COARSE_CLOCK_NS = 3 * 10**9


class Inputs:
    """Parses a file again only when it changed; what is unchanged comes back as the same object."""

    def __init__(self, folder: Folder) -> None:
        self.folder = folder
        self._known: dict[Path, tuple[object, Any]] = {}
        self._hashes: dict[Path, tuple[object, str]] = {}

    def contract(self) -> Contract:
        path = self.folder.contract
        lv = [self.content(file) for file in sorted(self._lv_files()) if file.is_file()]
        return self._cached(path, (self.content(path), lv), lambda: read_contract(path))

    def indices(self) -> Sequence[IndexValue]:
        return self._folder_rows(self.folder.indices, read_indices, tidy=apart_by_title)

    def _folder_rows(
        self,
        folder: Path,
        read: Callable[[Path, str], list[T]],
        tidy: Callable[[list[T]], list[T]] = list,
    ) -> list[T]:
        stamps = {path: self.content(path) for path in table_files(folder)}

        def read_all() -> list[T]:
            rows, faults = [], []
            for path, stamp in stamps.items():
                try:
                    rows += self._cached(path, stamp, lambda path=path: read(path, self.folder.name_of(path)))
                except InputError as error:
                    faults += error.faults
            if faults:
                raise InputError(faults)
            return tidy(rows)

        return self._cached(folder, stamps, read_all)

    def _lv_files(self) -> list[Path]:
        """All that the contract's `lv` could name: files beside it, and in folders of the user's own."""
        folder = self.folder
        ours = (folder.inbox, folder.indices, folder.quantities, folder.delivery_lists, folder.archive, folder.packages)
        found = []
        for path in folder.root.iterdir():
            if path not in ours and not path.name.startswith("."):
                found += path.rglob("*") if path.is_dir() else [path]
        return [path for path in found if re.fullmatch(r"\.([dpx]8[1-6]|xml|gaeb)", path.suffix.lower())]

    def content(self, path: Path) -> str:
        """Its hash."""
        status = path.stat()
        stamp = (status.st_size, status.st_mtime_ns, touched_ns(path, status))
        if path in self._hashes and self._hashes[path][0] == stamp:
            return self._hashes[path][1]
        digest = sha256_of(path)
        if time.time_ns() - status.st_mtime_ns > _COARSE_CLOCK_NS:
            self._hashes[path] = (stamp, digest)
        return digest

    def _cached(self, path: Path, stamp: object, compute: Callable[[], T]) -> T:
        if path not in self._known or self._known[path][0] != stamp:
            self._known[path] = (stamp, compute())
        return self._known[path][1]
