"""What can be said about a scan without reading it: whether it is whole, and which pages it has."""

import errno
import hashlib
import io
import mmap
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PIL import Image

from ...model.errors import IncompleteFile, UnreadableFile
from ...model.german import format_decimal
from . import limits
from .containers import Kind, is_complete, kind_of
from .old_jpeg import decodable

_AGAIN = "Scannen oder kopieren Sie sie noch einmal."
_THUMBNAIL_TAG = 254
_NOT_THE_FILE = {errno.EIO, errno.ESTALE, errno.ETIMEDOUT, errno.EHOSTDOWN, errno.EMFILE, errno.ENOMEM}

Image.MAX_IMAGE_PIXELS = None  # refuse_too_many_pixels does this, with a message that users can act on
warnings.filterwarnings("ignore", module=r"PIL\.")


def count_pages(path: Path) -> int:
    """Raises IncompleteFile for an empty or cut-off file, UnreadableFile for any other that cannot be read."""
    kind = _whole_file(path)
    with damage_refused():
        if kind == "pdf":
            from .pdf_structure import picture_sizes

            sizes = picture_sizes(path)
        else:
            with open_image(path, kind) as image:
                sizes = [image.size for _ in frames(image)]
    if not sizes:
        raise UnreadableFile(f"Die Datei enthält keine Seite. {_AGAIN}")
    limits.refuse_too_many_pages(len(sizes))
    for number, size in enumerate(sizes, 1):
        limits.refuse_too_many_pixels(size, number)
    return len(sizes)


def page_fingerprints(path: Path) -> list[str]:
    """A hash for each page, which stays the same when the file is written anew with more pages."""
    count_pages(path)
    kind = _whole_file(path)
    with damage_refused():
        if kind == "pdf":
            from .pdf_structure import page_hashes

            return page_hashes(path)
        if kind in ("tiff", "heic"):
            with open_image(path, kind) as image:
                return [_frame_hash(image, path) for _ in frames(image)]
    return [_file_hash(path)]


def open_image(source: Path | bytes, kind: Kind) -> Image.Image:
    if kind == "heic":
        from pi_heif.as_plugin import register_heif_opener

        register_heif_opener(thumbnails=False, decode_threads=1)
    return Image.open(io.BytesIO(source) if isinstance(source, bytes) else source)


def frames(image: Image.Image) -> Iterator[int]:
    """Turns `image` to each of its pages. A JPEG's further pictures are previews, as marked TIFF frames are."""
    for index in range(limits.MAX_PAGES + 1 if image.format in ("TIFF", "HEIF") else 1):
        try:
            image.seek(index)
        except EOFError:
            return
        if not (index and getattr(image, "tag_v2", {}).get(_THUMBNAIL_TAG, 0) & 1):
            yield index


def _whole_file(path: Path) -> Kind:
    size = path.stat().st_size
    if size > limits.MAX_FILE_BYTES:
        raise UnreadableFile(
            f"Die Datei ist größer als {format_decimal(limits.MAX_FILE_BYTES // 2**20)} MB. Teilen Sie sie auf."
        )
    with path.open("rb") as file:
        head = file.read(1024)
        if not head.strip(b"\0"):  # a copy over the network first reserves its space
            raise IncompleteFile(f"Die Datei ist leer. {_AGAIN}")
        kind = kind_of(head)
        if kind is None and size >= 12:
            raise UnreadableFile(
                "Die Datei ist kein Scan in einem bekannten Format. "
                "Speichern Sie sie als PDF, TIFF, JPEG, PNG oder HEIC."
            )
        with mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
            if kind is None or not is_complete(kind, content):
                raise IncompleteFile(f"Die Datei ist abgeschnitten, ihr Ende fehlt. {_AGAIN}")
    return kind


@contextmanager
def damage_refused() -> Iterator[None]:
    """A refusal is for good, so a share that was away for a moment must not pass for a damaged file."""
    try:
        yield
    except (UnreadableFile, PermissionError, FileNotFoundError, IsADirectoryError):
        raise
    except Exception as error:  # decoders raise every kind of error on a damaged file
        if isinstance(error, OSError) and error.errno in _NOT_THE_FILE:
            raise
        raise UnreadableFile(f"Die Datei ist beschädigt und lässt sich nicht öffnen. {_AGAIN}") from error


def _frame_hash(image: Image.Image, path: Path) -> str:
    try:
        content = decodable(image).tobytes()
    except (OSError, ValueError, LookupError):  # one damaged page must not cost the others
        content = f"{_file_hash(path)} {image.tell()}".encode()
    return hashlib.sha256(repr(image.size).encode() + content).hexdigest()


def _file_hash(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
