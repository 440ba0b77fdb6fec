"""All that the projects of one command have in common."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ..project import Project
from .neighbours import Neighbours
from .rivalry import Rivalry
from .sorting import open_post

if TYPE_CHECKING:
    from .lending import Lending


class Firm:
    def __init__(
        self,
        folders: Callable[[], Sequence[Path]] = tuple,
        inbox: Path | None = None,
        open: Callable[[Path], Project] | None = None,
    ) -> None:
        self.neighbours = Neighbours(folders, open)
        self.post = open_post(inbox, self.neighbours) if inbox else None
        self._rivalry = Rivalry(self.neighbours)
        self._lending: Lending | None = None

    def hold_back_doubles(self) -> None:
        self._rivalry.settle()

    def lend_forms(self) -> None:
        if len(self.neighbours.folders()) > 1:
            from .lending import Lending  # slow to import, and a lone project has no use for it

            self._lending = self._lending or Lending(self.neighbours)
            self._lending.lend()
