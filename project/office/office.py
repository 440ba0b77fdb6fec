"""The folder that `serve` opens when it is given none: the list of projects, new ones, backups, the shared inbox."""

import os
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from ...formats.storage import write_or_refuse
from ...model.codec import from_json, to_json
from ...model.errors import Fault, InputError
from ..store.folder import Folder, is_package
from ..store.locks import locked
from .demo import lay_out_demo

_LIST = "buero.json"
_WAIT_SECONDS = 30


@dataclass(frozen=True, slots=True, kw_only=True)
class _Record:
    projects: tuple[str, ...] = ()  # relative where they lie in the office, so that it can be moved as a whole
    backups: str = "Sicherungen"
    on_network: bool = False


class Office:
    def __init__(self, root: Path | None = None) -> None:
        given = root or os.environ.get("GLEITWERK_OFFICE")
        self.root = (Path(given).expanduser() if given else Path.home() / "Gleitwerk").resolve()

    @property
    def inbox(self) -> Path:
        return self.root / "Eingang"

    @property
    def backups(self) -> Path:
        return self.root / self._read().backups

    @property
    def on_network(self) -> bool:
        """Whether the next start is to answer other machines too."""
        return self._read().on_network

    def folders(self) -> tuple[Path, ...]:
        """Oldest first."""
        return tuple(dict.fromkeys((self.root / name).resolve() for name in self._read().projects))

    def place_for(self, name: str) -> Path:
        return self.root / "Projekte" / name

    def create(self, name: str) -> Path:
        """`name` is fit for a folder. The project gets its contract in the browser."""
        root = self.place_for(name)
        if root.exists():
            raise InputError(Fault("Diesen Ordner gibt es schon. Wählen Sie einen anderen Namen.", str(root)))
        Folder(root).make_subfolders()
        return self._enter(root)

    def demo(self) -> Path:
        lay_out_demo(root := self.place_for("Beispiel"))
        return self._enter(root)

    def add(self, root: Path) -> Path:
        """A project that exists stays where it is."""
        if not Folder(root).contract.is_file() or is_package(root):
            message = "Das ist kein Projektordner. Nennen Sie den Ordner, in dem vertrag.toml und „eingang“ liegen."
            raise InputError(Fault(message, str(root)))
        if root.resolve().is_relative_to(self.backups.resolve()) and "-Sicherung-" in root.name:
            raise InputError(Fault("Das ist eine Sicherung. Wählen Sie „Wiederherstellen“.", str(root)))
        return self._enter(root)

    def exchange(self, old: Path, new: Path | None) -> None:
        """`new` takes the place of `old` in the list, or nothing does. No folder is touched."""
        self._list(lambda folders: [new if one == old else one for one in folders])

    def keep_backups_in(self, folder: Path) -> None:
        if not folder.is_dir():
            raise InputError(Fault("Diesen Ordner gibt es nicht. Ist das Laufwerk angeschlossen?", str(folder)))
        self._change(lambda record: replace(record, backups=self._name(folder)))

    def open_to_network(self, wanted: bool) -> None:
        self._change(lambda record: replace(record, on_network=wanted))

    def _enter(self, root: Path) -> Path:
        self._list(lambda folders: [*folders, root])
        return root.resolve()

    def _list(self, change: Callable[[tuple[Path, ...]], list[Path | None]]) -> None:
        def changed(record: _Record) -> _Record:
            names = (self._name(folder) for folder in change(self.folders()) if folder)
            return replace(record, projects=tuple(dict.fromkeys(names)))

        self._change(changed)

    def _name(self, folder: Path) -> str:
        folder = folder.resolve()
        return folder.relative_to(self.root).as_posix() if folder.is_relative_to(self.root) else str(folder)

    def _read(self) -> _Record:
        try:
            return from_json(_Record, (self.root / _LIST).read_bytes())
        except FileNotFoundError:
            return _Record()
        except (OSError, ValueError):
            message = "Die Liste der Projekte ist nicht lesbar. Löschen Sie sie und nehmen Sie die Ordner neu auf."
            raise InputError(Fault(message, str(self.root / _LIST))) from None

    def _change(self, change: Callable[[_Record], _Record]) -> None:
        self.root.mkdir(parents=True, exist_ok=True)
        with locked(self.root, ".buero", _WAIT_SECONDS):
            write_or_refuse(self.root / _LIST, to_json(_Record, change(self._read())).encode(), str(self.root / _LIST))
