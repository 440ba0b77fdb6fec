"""The projects that are served or run together."""

import contextlib
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

from ...model.errors import InputError
from ..project import Project
from ..store.folder import Folder

T = TypeVar("T")


class Neighbours:
    """One that cannot be opened is passed over: its own pages and runs say why."""

    def __init__(self, folders: Callable[[], Sequence[Path]], open: Callable[[Path], Project] | None = None) -> None:
        self.folders = folders
        self.open = open or self._kept_open
        self._projects: dict[Path, Project] = {}

    def projects(self) -> list[Project]:
        return list(self.each(lambda project: project.ledger.progress()))

    def each(self, ask: Callable[[Project], T]) -> dict[Project, T]:
        answers = {}
        for folder in self.folders():
            with contextlib.suppress(InputError, OSError):
                if Folder(folder).contract.is_file():
                    project = self.open(folder)
                    answers[project] = ask(project)
        return answers

    def close(self, folder: Path) -> None:
        """What comes to lie there next may be a restored backup."""
        self._projects.pop(folder, None)

    def _kept_open(self, folder: Path) -> Project:
        if not Folder(folder).contract.is_file():
            self.close(folder)
        return self._projects.get(folder) or self._projects.setdefault(folder, Project(folder))
