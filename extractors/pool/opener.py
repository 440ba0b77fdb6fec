"""Opens files in a worker process, so that one that hangs or crashes a decoder costs only itself."""

from collections.abc import Callable
from pathlib import Path
from typing import Self, TypeVar, cast

from ...model.errors import UnreadableFile
from ..files import limits
from ..files.survey import page_fingerprints
from ..unpack.contents import Contents, open_file
from ..unpack.member import Allowance
from .child import Child, Crashed, Failed

T = TypeVar("T")


class Opener:
    """For one thread. The worker starts with the first file."""

    def __init__(self, scratch: Path) -> None:
        self._scratch = scratch
        self._child: Child | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def open(self, path: Path, name: str, allowance: Allowance, depth: int) -> Contents:
        """Raises UnreadableFile, or OSError where the fault is not the file's. The parts lie in the scratch folder."""
        contents = self._ask(open_file, path, name, self._scratch, allowance, depth)
        allowance.members, allowance.size = contents.left.members, contents.left.size
        return contents

    def fingerprints(self, path: Path) -> list[str]:
        return self._ask(page_fingerprints, path)

    def close(self) -> None:
        if self._child:
            self._child.end()
        self._child = None

    def _ask(self, work: Callable[..., T], path: Path, *more: object, again: bool = True) -> T:
        """A refusal is for good, so a file must crash the worker twice."""
        seconds = limits.MAX_OPENING_SECONDS + path.stat().st_size // 2**20
        self._child = self._child or Child("open")
        try:
            answer = self._child.ask((work, path, *more), seconds, limits.MAX_WORKER_BYTES)
        except Failed as error:
            self.close()
            if again and isinstance(error, Crashed):
                return self._ask(work, path, *more, again=False)
            raise UnreadableFile(f"Das Öffnen der Datei {error} Scannen Sie sie neu oder teilen Sie sie auf.") from None
        if isinstance(answer, Exception):
            raise answer
        return cast(T, answer)
