import re
import struct

import numpy as np
import pytest
from PIL import Image

from gleitwerk.extractors.files.scan import file_to_scan
from tests.extractors.drawing import encoded

PAGE = Image.effect_mandelbrot((1100, 960), (-2, -1, 1, 1), 50)
HALF = 480


def tiff(mode, build):
    """`build` gets a function that stores bytes and tells their place, and gives the tags."""
    data = bytearray(b"II*\0\0\0\0\0")

    def store(content):
        data.extend(content)
        return len(data) - len(content)

    tags = {256: [1100], 257: [960], 258: [8] * len(mode), 259: [6], 262: [1 if mode == "L" else 6], 277: [len(mode)]}
    tags |= {278: [960], 512: [1]} | build(store)
    values = {tag: v[0] if len(v) == 1 else store(struct.pack(f"<{len(v)}I", *v)) for tag, v in tags.items()}
    entries = b"".join(struct.pack("<HHII", tag, 4, len(tags[tag]), values[tag]) for tag in sorted(tags))
    data[4:8] = struct.pack("<I", store(struct.pack("<H", len(tags)) + entries + bytes(4)))
    return bytes(data)


def strips(store, parts):
    return {273: list(map(store, parts)), 279: list(map(len, parts)), 278: [960 // len(parts)]}


def split(jpeg):
    at = jpeg.index(b"\xff\xda")
    at += 2 + jpeg[at + 3]
    return jpeg[:at], re.split(rb"\xff[\xd0-\xd7]", jpeg[at:-2])


def whole(page, store):
    tags = strips(store, [encoded(page, "JPEG")])
    return tags | {513: tags[273], 514: tags[279]}


def jpeg_a_strip(page, store):
    return strips(store, [encoded(page.crop((0, top, 1100, top + HALF)), "JPEG") for top in (0, HALF)])


def header_apart(page, store):
    header, parts = split(encoded(page, "JPEG", restart_marker_rows=HALF // (8 if page.mode == "L" else 16)))
    return {513: [store(header)], 514: [len(header)]} | strips(store, parts)


def tables_in_tags(page, store):
    header, parts = split(encoded(page, "JPEG", restart_marker_rows=HALF // 8))
    start = store(header) + 5
    places = [match.start() + start for match in re.finditer(rb"\xff[\xdb\xc4]", header)]
    return dict(zip((519, 520, 521), ([place] for place in places), strict=True)) | strips(store, parts)


@pytest.mark.parametrize(
    ("mode", "layout"),
    [*((mode, one) for mode in ("L", "RGB") for one in (whole, jpeg_a_strip, header_apart)), ("L", tables_in_tags)],
)
def test_each_layout_gives_the_page(mode, layout):
    pixels = file_to_scan(tiff(mode, lambda store: layout(PAGE.convert(mode), store)), 1).pixels
    assert np.abs(pixels[:, :, 1].astype(int) - np.asarray(PAGE)).mean() < 2
