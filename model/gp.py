"""A number of Destatis's Güterverzeichnis für Produktionsstatistiken."""

import re
from dataclasses import dataclass
from typing import Self

from .codec import StoredAsText

_PREFIX = re.compile(r"^GP(?:(?:20)?[0-9]{2}-|-)?", re.IGNORECASE)  # with its edition
_AS_PRINTED = re.compile(r"^GP\s+(?=-[0-9]|(?!02|09|19)[0-9]{2}-)")  # `GP 05-01` has no edition 05
_DASHES = re.compile("[\u2010-\u2015\u2212]")  # as Word sets a hyphen
_SHAPE = re.compile(r"-?X?[0-9]{2}[0-9A-Z-]{0,18}")


@dataclass(frozen=True, slots=True, order=True)
class GPNumber(StoredAsText):
    """Without spaces or `GP19-`. Inner hyphens stay: `05-01` is not `0501`. A special item is `X007`."""

    code: str

    @classmethod
    def parse(cls, text: str) -> Self:
        plain = _AS_PRINTED.sub("", _DASHES.sub("-", text))
        code = _PREFIX.sub("", re.sub(r"[\s.]", "", plain)).upper()
        if not _SHAPE.fullmatch(code):
            raise ValueError(f"„{text}“ ist keine GP-Nummer. Schreiben Sie zum Beispiel 24 10 62 100.")
        return cls(code)

    @property
    def key(self) -> str:
        """As GENESIS knows it."""
        return f"GP-{self.code}" if self.code.startswith("X") else f"GP19-{self.code}"

    def __str__(self) -> str:
        if self.code.isdigit():
            return " ".join(filter(None, (self.code[:2], self.code[2:4], self.code[4:6], self.code[6:])))
        return self.code
