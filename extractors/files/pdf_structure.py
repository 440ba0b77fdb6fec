"""A PDF's pages as its objects describe them; nothing is drawn. Unlike pdfium, this is safe in threads."""

import hashlib
import re
from pathlib import Path
from typing import Any

import pikepdf

from ...model.errors import UnreadableFile
from .limits import refuse_too_many_pages

_NAME = re.compile(rb"/[^\s/\[\]()<>{}%]+")
_NOT_CONTENT = {"/P", "/Parent", "/Dest", "/A", "/Length", "/Filter", "/DecodeParms", "/Name", "/Metadata"}
_MAX_DEPTH = 8


def picture_sizes(path: Path) -> list[tuple[int, int]]:
    """For each page, the width and height of its largest picture."""
    with _open(path) as pdf:
        refuse_too_many_pages(len(pdf.pages))
        return [_largest_picture(page.obj, 0) for page in pdf.pages]


def page_hashes(path: Path) -> list[str]:
    hashes = []
    with _open(path) as pdf:
        known: dict[tuple[int, int], bytes] = {}
        for page in pdf.pages:
            hashes.append(_page_hash(page.obj, known))
    return hashes


def _open(path: Path) -> pikepdf.Pdf:
    try:
        return pikepdf.open(path)
    except pikepdf.PasswordError:
        raise UnreadableFile("Die Datei ist mit einem Passwort geschützt. Speichern Sie sie ohne Passwort.") from None


def _largest_picture(holder: Any, depth: int) -> tuple[int, int]:
    sizes = [(0, 0)]
    for item in _entries(_entries(holder.get("/Resources")).get("/XObject")).values():
        if isinstance(item, pikepdf.Stream) and item.get("/Subtype") == "/Image":
            sizes.append((int(item.get("/Width", 0)), int(item.get("/Height", 0))))
        elif isinstance(item, pikepdf.Stream) and depth < 1:
            sizes.append(_largest_picture(item, depth + 1))
    return max(sizes, key=lambda size: size[0] * size[1])


def _entries(value: Any) -> dict[str, Any]:
    return dict(value.items()) if isinstance(value, pikepdf.Dictionary) else {}


def _page_hash(page: Any, known: dict[tuple[int, int], bytes]) -> str:
    """Writers number their pictures and fonts anew each time, so each name gives way to what it names."""
    groups = [_entries(group) for group in _entries(page.get("/Resources")).values()]

    def resolved(match: re.Match[bytes]) -> bytes:
        name = match[0].decode("latin-1")
        return b"".join(_digest(group[name], known, 0) for group in groups if name in group) or match[0]

    contents = page.get("/Contents")
    streams = list(contents) if isinstance(contents, pikepdf.Array) else [contents]
    drawing = b" ".join(_bytes(stream) for stream in streams if isinstance(stream, pikepdf.Stream))
    notes = _digest(page.get("/Annots") or None, known, 0)
    return hashlib.sha256(_NAME.sub(resolved, b" ".join(drawing.split())) + notes).hexdigest()


def _digest(value: Any, known: dict[tuple[int, int], bytes], depth: int) -> bytes:
    if not isinstance(value, pikepdf.Stream | pikepdf.Dictionary | pikepdf.Array):
        return repr(value).encode()
    if value.objgen in known or depth > _MAX_DEPTH:
        return known.get(value.objgen, b"")
    if value.is_indirect:
        known[value.objgen] = b""  # ends a cycle
    if isinstance(value, pikepdf.Array):
        parts = [_digest(item, known, depth + 1) for item in value]
    elif isinstance(value, pikepdf.Stream) and value.get("/Subtype") == "/Image":
        parts = [value.read_raw_bytes()]
    else:
        keys = sorted(set(value.keys()) - _NOT_CONTENT)
        parts = [key.encode(errors="replace") + _digest(value.get(key), known, depth + 1) for key in keys]
        parts += [_bytes(value)] if isinstance(value, pikepdf.Stream) else []
    digest = hashlib.sha256(b"\0".join(parts)).digest()
    if value.is_indirect:
        known[value.objgen] = digest
    return digest


def _bytes(stream: Any) -> bytes:
    try:
        return stream.read_bytes()
    except (pikepdf.PdfError, RuntimeError):
        return stream.read_raw_bytes()
