"""The files that users edit: contract, indices, quantities and suppliers' lists. An edit counts at once."""

import re
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, TypeVar

from ...formats.contract.read import read_contract
from ...formats.folders import table_files
from ...formats.indices.read import read_indices
from ...formats.indices.typed import apart_by_title
from ...formats.lists.deliveries import read_delivery_list
from ...formats.lists.quantities import read_quantities
from ...formats.reb.entries import is_reb, refuse_repeats
from ...formats.storage import sha256_of
from ...model.contract import Contract
from ...model.document import Document
from ...model.entry import Entry
from ...model.errors import Fault, InputError
from ...model.index import IndexValue
from .folder import Folder

T = TypeVar("T")

# FAT and some shares keep file times to two seconds, so a younger file can change without showing it.
_COARSE_CLOCK_NS = 3 * 10**9


class Inputs:
    """Parses a file again only when it changed; what is unchanged comes back as the same object."""

    def __init__(self, folder: Folder) -> None:
        self._folder = folder
        self._known: dict[Path, tuple[object, Any]] = {}
        self._hashes: dict[Path, tuple[object, str]] = {}

    def contract(self) -> Contract:
        path = self._folder.contract
        lv = [self._content(file) for file in sorted(self._lv_files()) if file.is_file()]
        return self._cached(path, (self._content(path), lv), lambda: read_contract(path))

    def indices(self) -> Sequence[IndexValue]:
        return self._folder_rows(self._folder.indices, read_indices, tidy=apart_by_title)

    def typed_quantities(self) -> Sequence[Entry]:
        contract = self.contract()

        def refuse_doubles(entries: list[Entry]) -> list[Entry]:
            files = table_files(self._folder.quantities)
            self._refuse_copies(files)
            refuse_repeats([(path, self._folder.name_of(path)) for path in files if is_reb(path)], contract)
            return entries

        return self._folder_rows(
            self._folder.quantities, lambda path, name: read_quantities(path, name, contract), contract, refuse_doubles
        )

    def list_rows(self) -> Sequence[Document]:
        """A row that two lists hold alike is kept once."""
        return self._folder_rows(self._folder.delivery_lists, read_delivery_list, tidy=_each_id_once)

    def _folder_rows(
        self,
        folder: Path,
        read: Callable[[Path, str], list[T]],
        depends_on: object = None,
        tidy: Callable[[list[T]], list[T]] = list,
    ) -> list[T]:
        stamps = {path: (self._content(path), depends_on) for path in table_files(folder)}

        def read_all() -> list[T]:
            rows, faults = [], []
            for path, stamp in stamps.items():
                try:
                    rows += self._cached(path, stamp, lambda path=path: read(path, self._folder.name_of(path)))
                except InputError as error:
                    faults += error.faults
            if faults:
                raise InputError(faults)
            return tidy(rows)

        return self._cached(folder, stamps, read_all)

    def _refuse_copies(self, files: Sequence[Path]) -> None:
        """`Juli - Kopie.xlsx` would be paid twice, since typed rows have no number to tell them by."""
        first: dict[str, Path] = {}
        for path in files:
            twin = first.setdefault(self._content(path), path)
            if twin != path and _same_quantities(self._known[path][1], self._known[twin][1]):
                message = (
                    f"Die Datei ist eine Kopie von {self._folder.name_of(twin)}; die Mengen würden doppelt zählen. "
                    "Nehmen Sie eine der beiden aus dem Ordner."
                )
                raise InputError(Fault(message, self._folder.name_of(path)))

    def _lv_files(self) -> list[Path]:
        """All that the contract's `lv` could name: files beside it, and in folders of the user's own."""
        folder = self._folder
        ours = (folder.inbox, folder.indices, folder.quantities, folder.delivery_lists, folder.archive, folder.packages)
        found = []
        for path in folder.root.iterdir():
            if path not in ours and not path.name.startswith("."):
                found += path.rglob("*") if path.is_dir() else [path]
        return [path for path in found if re.fullmatch(r"\.([dpx]8[1-6]|xml|gaeb)", path.suffix.lower())]

    def _content(self, path: Path) -> str:
        status = path.stat()
        stamp = (status.st_size, status.st_mtime_ns, status.st_ctime_ns)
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


def _each_id_once(rows: list[Document]) -> list[Document]:
    return list({row.id: row for row in reversed(rows)}.values())


def _same_quantities(ours: Sequence[Entry], theirs: Sequence[Entry]) -> bool:
    """A REB file takes its month from its name, so equal bytes alone do not make a copy."""
    return bool(ours) and [(e.date, e.oz, e.amount) for e in ours] == [(e.date, e.oz, e.amount) for e in theirs]
