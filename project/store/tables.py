"""The files of mengen/ and lieferlisten/, understood by the answers given so far."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from ...checks.names.sites import Sites
from ...formats.folders import table_files
from ...formats.lists.deliveries import read_delivery_list
from ...formats.lists.quantities import read_quantities
from ...formats.surplus.survey import Setting
from ...model.contract import Contract
from ...model.document import Document
from ...model.errors import Fault, InputError
from ...model.papers import Direction
from ...model.question import Ask, Question
from ...model.source import Source
from .folder import Folder

T = TypeVar("T")

_KEPT = 4  # readings of one file: as it is answered, and as its open question is priced


class TableFile(NamedTuple):
    path: Path
    content: str  # its hash


@dataclass(frozen=True, slots=True)
class _Reading:
    stamp: object
    asked: Sequence[tuple[Question, str | None]]
    result: Any


class Tables:
    """Parses a file again only when it, or an answer that it rests on, has changed."""

    def __init__(self, folder: Folder, content: Callable[[Path], str]) -> None:
        self._folder, self._content = folder, content
        self._known: dict[str, list[_Reading]] = {}

    def files(self) -> dict[str, TableFile]:
        """By their names in the project."""
        folder = self._folder
        paths = [*table_files(folder.quantities), *table_files(folder.delivery_lists)]
        return {folder.name_of(path): TableFile(path, self._content(path)) for path in paths}

    def read(
        self, files: Mapping[str, TableFile], contract: Contract, site_names: Sequence[str], ask: Ask
    ) -> tuple[list[Source], list[Document]]:
        """Every sheet, and the lists' rows."""
        is_our_site = cache(Sites(site_names).is_ours)
        sources, rows, faults = list[Source](), list[Document](), list[Fault]()
        for name, (path, content) in files.items():
            try:
                if name.startswith(f"{self._folder.quantities.name}/"):
                    read = partial(read_quantities, path, name, contract)
                    sources += self._cached(name, (content, site_names, contract), Setting(ask, is_our_site), read)
                else:
                    read_list = partial(read_delivery_list, path, name)
                    listed = self._cached(name, (content, site_names), Setting(ask, is_our_site), read_list)
                    sources += listed.sources
                    rows += listed.documents
            except InputError as error:
                faults += error.faults
        if faults:
            raise InputError(faults)
        return sources, _each_row_once(rows)

    def _cached(self, name: str, stamp: object, setting: Setting, read: Callable[[Setting], T]) -> T:
        """A kept reading holds if its questions, asked again, get the same answers."""
        known = self._known[name] = [one for one in self._known.get(name, ()) if one.stamp == stamp]
        for reading in known:
            if all(setting.ask(question) == key for question, key in reading.asked):
                return reading.result
        asked: list[tuple[Question, str | None]] = []

        def ask(question: Question) -> str | None:
            asked.append((question, setting.ask(question)))
            return asked[-1][1]

        result = read(replace(setting, ask=ask))
        self._known[name] = [*known[1 - _KEPT :], _Reading(stamp, asked, result)]
        return result


def _each_row_once(rows: Sequence[Document]) -> list[Document]:
    """A row that two lists hold alike is kept once, with a mark that only one has. A return is not its delivery."""
    once: dict[str, Document] = {}
    for row in rows:
        if (first := once.setdefault(row.id, row)) is row:
            continue
        if _direction(first) is not _direction(row):
            once[row.id], other = (row, first) if _direction(row) is Direction.DELIVERY else (first, row)
            once.setdefault(f"{row.id}-R", replace(other, id=f"{row.id}-R"))
        elif getattr(row.paper, "cancelled", False) or (row.doubt and not getattr(first.paper, "cancelled", False)):
            once[row.id] = row
    return list(once.values())


def _direction(row: Document) -> Direction | None:
    return getattr(row.paper, "direction", None)
