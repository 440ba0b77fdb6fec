"""The originals, stored under their SHA-256 and never changed, and each page as an upright picture."""

import re
import shutil
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from ...formats.storage import replacing, sha256_of, write_atomically
from ...model.errors import Fault, InputError


class CopyDiffers(InputError):
    """The source changed while it was copied, or the disk gave back something else."""


@dataclass(frozen=True, slots=True)
class Archive:
    root: Path

    def original(self, sha256: str, name: str) -> Path:
        """Keeps the suffix of `name`, so that a double click opens the file."""
        suffix = PurePosixPath(name).suffix.lower()
        safe = suffix if re.fullmatch(r"\.(pdf|tiff?|jpe?g|png|hei[cf]|zip|eml)", suffix) else ".bin"
        return self.root / "originale" / sha256[:2] / f"{sha256}{safe}"

    def page_image(self, sha256: str, number: int) -> Path:
        return self.root / "seiten" / sha256[:2] / f"{sha256[:20]}-{number}.jpg"

    def store(self, source: Path, sha256: str, name: str) -> Path:
        """Returns only once the copy is on disk and has been read back."""
        target = self.original(sha256, name)
        if not target.exists() or sha256_of(target) != sha256:
            with source.open("rb") as incoming, replacing(target) as outgoing:
                shutil.copyfileobj(incoming, outgoing)
            if sha256_of(target) != sha256:
                target.unlink()
                raise CopyDiffers(Fault("Die Datei hat sich beim Kopieren geändert und bleibt im Eingang.", name))
        return target

    def store_page_image(self, sha256: str, number: int, image: bytes) -> None:
        write_atomically(self.page_image(sha256, number), image)
