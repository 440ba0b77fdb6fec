"""What packages need of a project. `Project` provides it, and stands above this room."""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from typing import Protocol

from ...model.contract import Contract
from ...model.index import IndexValue
from ...model.month import Month
from ...model.question import Question
from ...model.settlement import Settlement
from ..state import State
from ..store.archive import Archive
from ..store.folder import Folder
from ..store.ledger import Ledger


class Books(Protocol):
    folder: Folder
    archive: Archive
    ledger: Ledger

    def contract(self) -> Contract: ...

    def indices(self) -> Sequence[IndexValue]: ...

    def state(self) -> State: ...

    def settle(self, until: Month | None = None, final: bool = False, *, state: State) -> Settlement: ...

    def questions(self, final: bool = False, *, state: State) -> list[Question]: ...

    def lock(self, job: str) -> AbstractContextManager[None]: ...
