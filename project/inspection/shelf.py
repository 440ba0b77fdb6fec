"""The packages that were opened on this machine. Each is copied, so the client's own file is only ever read."""

import datetime as dt
import hashlib
import os
import re
import shutil
import threading
import uuid
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

import platformdirs

from ...formats.storage import PARTIAL, sha256_of, when_free, write_atomically
from ...model.codec import from_json, to_json
from ...model.errors import Fault, InputError
from ..packages.manifest import NAME, json_to_dossier
from ..store.ledger import now
from ..verify.package import examine, package_files, unpacked
from .opened import COPY, Inspection

_LABEL = "etikett.json"
_KEY = re.compile(r"[0-9a-f]{16}")
_KEPT_OPEN = 4  # packages in memory


@dataclass(frozen=True, slots=True, kw_only=True)
class Label:
    """Enough to list a package without loading it."""

    key: str
    contract: tuple[str, str, str]  # its name, number and contractor
    heading: str
    draft: bool
    at: dt.datetime
    due: Decimal
    opened: dt.datetime
    sha256: str
    differences: tuple[str, ...]


def default_folder() -> Path:
    """In Gleitwerk's working folder."""
    given = os.environ.get("GLEITWERK_HOME")
    return (Path(given).expanduser() if given else platformdirs.user_state_path("gleitwerk", False)) / "pruefungen"


class Shelf:
    def __init__(self, folder: Path | None = None) -> None:
        self.folder = folder or default_folder()
        self._loaded: dict[str, Inspection] = {}
        self._lock = threading.RLock()

    def open(self, path: Path) -> str:
        """Verifies a folder or zip, and gives its key. The same files again lead back to the same inspection."""
        staging = self.folder / f".{uuid.uuid4().hex[:8]}{PARTIAL}"
        try:
            self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            key = _copy(path, staging / COPY)
            label = _label(key, staging / COPY)
            with self._lock:
                if self.label(key):
                    write_atomically(self.folder / key / _LABEL, to_json(Label, label).encode())
                    self.inspection(key).differences = label.differences
                    return key
                fresh = Inspection(staging, label.sha256, label.differences)
                if earlier := self._before(label):
                    fresh.carry_over(self.inspection(earlier.key))
                write_atomically(staging / _LABEL, to_json(Label, label).encode())
                shutil.rmtree(self.folder / key, ignore_errors=True)  # what a removal has left
                when_free(staging.rename, self.folder / key)
            return key
        finally:
            shutil.rmtree(staging, ignore_errors=True)

    def labels(self) -> list[Label]:
        """The last opened first."""
        found = filter(None, (self.label(path.name) for path in self.folder.glob("*")))
        return sorted(found, key=lambda label: label.opened, reverse=True)

    def label(self, key: str) -> Label | None:
        try:
            return from_json(Label, (self.folder / key / _LABEL).read_bytes()) if _KEY.fullmatch(key) else None
        except (OSError, ValueError):
            return None

    def inspection(self, key: str) -> Inspection:
        with self._lock:
            if not (label := self.label(key)):
                raise InputError("Dieses Paket ist hier nicht oder nicht mehr geöffnet. Öffnen Sie es noch einmal.")
            found = self._loaded.pop(key, None) or Inspection(self.folder / key, label.sha256, label.differences)
            for old in list(self._loaded)[:-_KEPT_OPEN]:
                if not self._loaded[old].rereading.running:
                    del self._loaded[old]
            self._loaded[key] = found
            return found

    def remove(self, key: str) -> None:
        """The copy and the marks."""
        if known := self._loaded.pop(key, None):
            known.rereading.stop()
        with self._lock:
            if self.label(key):
                (self.folder / key / _LABEL).unlink()
                shutil.rmtree(self.folder / key, ignore_errors=True)

    def _before(self, label: Label) -> Label | None:
        """By number and contractor, since a contract's name may be mended between two packages."""

        def identity(one: Label) -> tuple[str, str]:
            name, number, contractor = one.contract
            return number or name, contractor

        earlier = (one for one in self.labels() if identity(one) == identity(label) and one.at <= label.at)
        return max(earlier, key=lambda one: (one.at, one.opened), default=None)


def _copy(path: Path, target: Path) -> str:
    digest = hashlib.sha256()
    with unpacked(path) as folder:
        target.mkdir(parents=True)
        for name, file in sorted(package_files(folder).items()):
            (target / name).parent.mkdir(parents=True, exist_ok=True)
            digest.update(f"{sha256_of(shutil.copyfile(file, target / name))} {name}\n".encode(errors="replace"))
    return digest.hexdigest()[:16]


def _label(key: str, copy: Path) -> Label:
    verdict = examine(copy)
    if not verdict.summary or not verdict.sha256:
        refusal = Fault("Das Paket lässt sich nicht nachrechnen und daher nicht öffnen. Fordern Sie es neu an.")
        raise InputError([refusal, *map(Fault, verdict.differences)])
    dossier = json_to_dossier((copy / NAME).read_bytes()).dossier
    contract = dossier.contract
    return Label(
        key=key,
        contract=(contract.bezeichnung, contract.nummer, contract.auftragnehmer),
        heading=dossier.heading,
        draft=dossier.draft,
        at=dossier.at.astimezone(),
        due=dossier.settlement.due,
        opened=now(),
        sha256=verdict.sha256,
        differences=tuple(verdict.differences),
    )
