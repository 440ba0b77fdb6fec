"""Tells a file's type from its content, and whether the file is all there.

Image libraries show half a picture without complaint, so each format's own structure is walked to its end.
"""

import mmap
import struct
from collections.abc import Callable
from typing import Literal

from .limits import MAX_PAGES

Kind = Literal["pdf", "jpeg", "png", "tiff", "heic", "webp", "bmp"]
Content = bytes | mmap.mmap

_HEIF_BRANDS = (b"heic", b"heix", b"heim", b"heis", b"hevc", b"mif1", b"msf1")
_STRIPS = ((273, 279), (324, 325))  # TIFF tags: offsets and lengths of strips, and of tiles
_TIFF_SIZES = {3: 2, 4: 4, 5: 8, 8: 2, 9: 4, 10: 8, 11: 4, 12: 8, 13: 4, 16: 8}
_TIFF_INTEGERS = {3: "H", 4: "I", 16: "Q"}


def kind_of(head: bytes) -> Kind | None:
    if head.startswith(b"\xff\xd8\xff"):
        return "jpeg"
    if head.startswith(b"\x89PNG\r\n\x1a\n"):
        return "png"
    if head[:4] in (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"):
        return "tiff"
    if head[4:8] == b"ftyp" and head[8:12] in _HEIF_BRANDS:
        return "heic"
    if head[:4] == b"RIFF" and head[8:12] == b"WEBP":
        return "webp"
    if head[:2] == b"BM" and head[6:10] == bytes(4):
        return "bmp"
    return "pdf" if b"%PDF-" in head[:1024] and not head.startswith(b"PK") else None


def is_complete(kind: Kind, content: Content) -> bool:
    try:
        return _WALKS[kind](content)
    except (struct.error, IndexError, OverflowError):  # a structure points past the end
        return False


def _pdf(content: Content) -> bool:
    end = content.rfind(b"%%EOF")
    # An object after the last end mark is an update that is still being appended.
    return end >= 0 and content.find(b" obj", end) < 0


def _jpeg(content: Content) -> bool:
    at = 2
    while True:  # past the headers, whose thumbnail has an end mark of its own
        at = content.find(b"\xff", at)
        if at < 0:
            return False
        marker = content[at + 1]
        if marker == 0xDA:
            return content.find(b"\xff\xd9", at) >= 0
        at += 1 if marker in (0x00, 0xFF) else 2 + struct.unpack_from(">H", content, at + 2)[0]


def _png(content: Content) -> bool:
    at = 8
    while True:
        length, name = struct.unpack_from(">I4s", content, at)
        at += 12 + length
        if name == b"IEND" or not name.isalpha():
            return name == b"IEND" and at <= len(content)


def _heic(content: Content) -> bool:
    at, names = 0, set()
    while at + 8 <= len(content) and not {b"meta", b"mdat"} <= names:
        length, name = struct.unpack_from(">I4s", content, at)
        if length == 1:
            (length,) = struct.unpack_from(">Q", content, at + 8)
        names.add(name)
        at += length or len(content) - at
    return at <= len(content) and {b"meta", b"mdat"} <= names


def _tiff(content: Content) -> bool:
    order, big = "<" if content[:2] == b"II" else ">", b"+" in content[2:4]
    word, count = (struct.Struct(order + code) for code in ("QQ" if big else "IH"))
    (at,) = word.unpack_from(content, word.size)
    seen = set()
    while at and at not in seen and len(seen) <= MAX_PAGES:
        seen.add(at)
        first, step = at + count.size, 4 + 2 * word.size
        end = first + count.unpack_from(content, at)[0] * step
        (at,) = word.unpack_from(content, end)
        tags = dict(_tiff_entry(content, entry, order, word) for entry in range(first, end, step))
        strips = [pair for a, b in _STRIPS for pair in zip(tags.get(a, ()), tags.get(b, ()), strict=False)]
        if not tags or any(start + length > len(content) for start, length in strips):
            return False
    return bool(seen)


def _tiff_entry(content: Content, at: int, order: str, word: struct.Struct) -> tuple[int, tuple[int, ...]]:
    tag, kind = struct.unpack_from(f"{order}HH", content, at)
    (number,) = word.unpack_from(content, at + 4)
    start, size = at + 4 + word.size, number * _TIFF_SIZES.get(kind, 1)
    if size > word.size:
        (start,) = word.unpack_from(content, start)
    if start + size > len(content):
        raise IndexError(tag)
    code = _TIFF_INTEGERS.get(kind)
    return tag, struct.unpack_from(f"{order}{number}{code}", content, start) if code else ()


_WALKS: dict[Kind, Callable[[Content], bool]] = {
    "pdf": _pdf,
    "jpeg": _jpeg,
    "png": _png,
    "tiff": _tiff,
    "heic": _heic,
    "webp": lambda content: struct.unpack_from("<I", content, 4)[0] + 8 <= len(content),
    "bmp": lambda content: struct.unpack_from("<I", content, 2)[0] <= len(content),
}
