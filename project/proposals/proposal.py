"""An entry that is proposed for vertrag.toml, and a name that is pointedly not."""

import hashlib
from dataclasses import dataclass
from typing import Literal

from ...model.contract import Position

FEWEST_PAPERS = 2  # a single paper is as quickly decided in the queue, and is no evidence of a habit


@dataclass(frozen=True, slots=True, kw_only=True)
class Proposal:
    key: Literal["waegegut", "nachweis", "baustelle", "nachkommastellen"]
    value: str | int
    source: str  # German: where it comes from, and what follows from it
    position: Position | None = None  # a Wägegut has none where the person must choose
    stoff: int | None = None  # its place in the Verzeichnis
    ticked: bool = False  # nothing known speaks against it
    papers: int = 0  # how many it would settle

    @property
    def id(self) -> str:
        said = (self.key, self.value, self.position and self.position.oz.parts, self.stoff)
        return hashlib.sha256(repr(said).encode()).hexdigest()[:12]


@dataclass(frozen=True, slots=True)
class Withheld:
    """It is too like another name to be taken for all its papers at once."""

    name: str
    papers: tuple[str, ...]  # their ids
    why: str
