"""A file inside another, and how much of that one file in the inbox may hold."""

import contextlib
import io
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from PIL import Image

from ...model.errors import UnreadableFile
from ...model.german import format_decimal
from ..files.limits import MAX_FILE_BYTES
from ..files.names import clean_name

MAX_MEMBERS = 10_000
MAX_UNPACKED_BYTES = 2 * 2**30
MAX_RATIO = 500  # an uncompressed, nearly white page shrinks to about a hundredth
MAX_DEPTH = 3  # a zip in a mail in a zip

UNPACK_YOURSELF = "Packen Sie die Scans selbst aus und legen Sie sie in den Eingang."
CUT_OFF = "Die Datei ist abgeschnitten, ihr Ende fehlt. Speichern oder kopieren Sie sie noch einmal."
DAMAGED = "beschädigt"

_LOGO_PIXELS = 150_000  # a till roll's ticket at 100 dpi has more


@dataclass(frozen=True, slots=True)
class Member:
    name: str
    size: int
    write_to: Callable[[Path], object]  # raises UnreadableFile, whose text completes „… ist“
    content: bytes = b""  # where it is in memory anyway


def held(name: str, content: bytes) -> Member:
    return Member(_last_part(name), len(content), lambda target: target.write_bytes(content), content)


def lost(name: str, why: str) -> Member:
    """One that is known to be there, and cannot be had."""

    def refuse(_: Path) -> None:
        raise UnreadableFile(why)

    return Member(_last_part(name), 0, refuse)


def _last_part(name: str) -> str:
    return clean_name(re.split(r"[/\\]", name)[-1].strip(". ") or "Anhang")


def is_logo(picture: bytes | IO[bytes]) -> bool:
    """Phones put photos into the text as well, so only the size tells a letterhead's picture from a paper."""
    with (
        contextlib.suppress(Exception),
        Image.open(io.BytesIO(picture) if isinstance(picture, bytes) else picture) as image,
    ):
        return image.width * image.height < _LOGO_PIXELS
    return False


@dataclass(slots=True)
class Allowance:
    """What is left for one file in the inbox, with all that is nested in it."""

    members: int = MAX_MEMBERS
    size: int = MAX_UNPACKED_BYTES

    def spend(self, members: list[Member], packed: int, depth: int) -> None:
        size = sum(member.size for member in members)
        if depth >= MAX_DEPTH:
            raise UnreadableFile(f"Die Datei ist mehr als {MAX_DEPTH}-fach verpackt. {UNPACK_YOURSELF}")
        if len(members) > self.members:
            raise UnreadableFile(f"Die Datei enthält mehr als {format_decimal(MAX_MEMBERS)} Dateien. {UNPACK_YOURSELF}")
        too_dense = size > max(packed * MAX_RATIO, 64 * 2**20)
        if size > self.size or too_dense or any(member.size > MAX_FILE_BYTES for member in members):
            raise UnreadableFile(f"Die Datei wäre ausgepackt zu groß. {UNPACK_YOURSELF}")
        self.members -= len(members)
        self.size -= size
