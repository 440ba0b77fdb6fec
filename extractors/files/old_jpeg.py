"""TIFF 6.0's first way of holding a JPEG (section 22), which copiers still write and Pillow reads only in part."""

import io
import struct
from collections.abc import Mapping
from typing import IO, Any

from PIL import Image

_COMPRESSION, _OLD_JPEG = 259, 6
_WIDTH, _HEIGHT, _STRIPS, _SAMPLES, _STRIP_ROWS, _STRIP_BYTES = 256, 257, 273, 277, 278, 279
_STREAM, _STREAM_BYTES, _RESTART, _QUANTISATION, _DC, _AC = 513, 514, 515, 519, 520, 521
_START, _SCAN, _END = b"\xff\xd8", b"\xff\xda", b"\xff\xd9"
_BLOCK = 8  # pixels


def decodable(frame: Image.Image) -> Image.Image:
    """The frame itself, or the JPEG in it."""
    tags: Mapping[int, Any] = getattr(frame, "tag_v2", {})
    file: IO[bytes] | None = getattr(frame, "fp", None)
    if tags.get(_COMPRESSION) != _OLD_JPEG or file is None:
        return frame
    strips = [_bytes_at(file, *place) for place in zip(tags.get(_STRIPS, ()), tags.get(_STRIP_BYTES, ()), strict=False)]
    stream = _bytes_at(file, tags[_STREAM], tags.get(_STREAM_BYTES) or -1) if tags.get(_STREAM) else b""
    if stream.startswith(_START) and _END in stream.partition(_SCAN)[2] and not strips[1:]:
        return _opened(stream, tags)
    if strips and all(strip.startswith(_START) for strip in strips):
        return _stacked([_opened(strip, tags) for strip in strips], tags)
    if tags.get(_SAMPLES, 1) != 1:
        return frame  # in colour, libtiff puts the pieces together
    return _opened(_grey_stream(file, tags, stream, strips), tags)


def _bytes_at(file: IO[bytes], start: int, count: int) -> bytes:
    file.seek(start)
    return file.read(count)


def _opened(stream: bytes, tags: Mapping[int, Any]) -> Image.Image:
    """No larger than the tags say, since the limit on pixels was held against those."""
    picture = Image.open(io.BytesIO(stream), formats=["JPEG"])
    if picture.width > tags[_WIDTH] + 2 * _BLOCK or picture.height > tags[_HEIGHT] + 2 * _BLOCK:
        raise ValueError("larger than its tags say")
    return picture


def _stacked(strips: list[Image.Image], tags: Mapping[int, Any]) -> Image.Image:
    page, top = Image.new(strips[0].mode, (tags[_WIDTH], tags[_HEIGHT]), "white"), 0
    for strip in strips:
        page.paste(strip, (0, top))
        top += strip.height
    return page


def _grey_stream(file: IO[bytes], tags: Mapping[int, Any], stream: bytes, strips: list[bytes]) -> bytes:
    """Strips hold bare picture data, each a restart interval. The tables stand in a header apart, or in tags."""
    width, height = tags[_WIDTH], tags[_HEIGHT]
    tables = stream.partition(_SCAN)[0]
    if not tables.startswith(_START):
        tables = _START + _segment(0xDB, b"\0" + _bytes_at(file, tags[_QUANTISATION][0], _BLOCK**2))
        for kind, tag in ((b"\x00", _DC), (b"\x10", _AC)):
            lengths = _bytes_at(file, tags[tag][0], 16)
            tables += _segment(0xC4, kind + lengths + file.read(sum(lengths)))
        tables += _segment(0xC0, struct.pack(">BHHB3B", 8, height, width, 1, 1, 0x11, 0))
    blocks = -(-width // _BLOCK) * (tags.get(_STRIP_ROWS, height) // _BLOCK) if strips[1:] else 0
    if (interval := tags.get(_RESTART) or blocks) and b"\xff\xdd\0\x04" not in tables:
        tables += _segment(0xDD, struct.pack(">H", interval))
    scan = stream.partition(_SCAN)[2][:8]
    first = strips[0].partition(_SCAN)[2][8:] or strips[0]
    data = [_SCAN + scan if scan else _segment(0xDA, bytes((1, 1, 0, 0, 63, 0))), first]
    for number, strip in enumerate(strips[1:]):
        marker = bytes((0xFF, 0xD0 + number % 8))
        data.append(strip if data[-1].endswith(marker) or strip.startswith(marker) else marker + strip)
    return tables + b"".join(data) + _END


def _segment(marker: int, content: bytes) -> bytes:
    return struct.pack(">BBH", 0xFF, marker, len(content) + 2) + content
