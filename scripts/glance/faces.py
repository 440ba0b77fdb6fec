"""Text → a cover, in outline fonts and in the dots of needle printers and till rolls."""

import random
import re
from functools import lru_cache
from pathlib import Path

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

_EM, _ROWS = 36, 54  # pixels
_BITMAP = re.compile(r"\d+x(\d+)B?-ISO8859-1\.pcf\.gz")
_UNFIT = re.compile(r"Thin|Hair|ExtraLight|Black|Heavy|Jura|Oblique|Ita")


class Face:
    """Draws each character once. With `dot`, the font's pixels become dots of that many times their distance."""

    def __init__(self, path: Path, size: int, dot: float = 0) -> None:
        self._font = ImageFont.truetype(path, size, layout_engine=ImageFont.Layout.BASIC)
        self._size, self._dot = size, dot
        self._glyphs: dict[str, tuple[np.ndarray, float]] = {}
        self._lacking = self._drawn("\u0f00")[0]

    def has(self, char: str) -> bool:
        cover = self._glyph(char)[0]
        return char == " " or (bool(cover.any()) and not np.array_equal(cover, self._lacking))

    def lettered(self, text: str, tracking: float, space: float) -> np.ndarray:
        glyphs = [self._glyph(char) for char in text]
        steps = [
            width * space if char == " " else width + tracking for char, (_, width) in zip(text, glyphs, strict=True)
        ]
        cover, x = np.zeros((_ROWS, round(sum(steps)) + 3 * _EM), np.uint8), 0.0
        for (glyph, _), step in zip(glyphs, steps, strict=True):
            window = cover[:, round(x) : round(x) + glyph.shape[1]]
            np.maximum(window, glyph, out=window)
            x += step
        return cover

    def _glyph(self, char: str) -> tuple[np.ndarray, float]:
        if char not in self._glyphs:
            self._glyphs[char] = self._drawn(char)
        return self._glyphs[char]

    def _drawn(self, char: str) -> tuple[np.ndarray, float]:
        width, zoom = self._font.getlength(char), _EM / self._size
        image = Image.new("L", (round(width + self._size / 2) + 1, round(1.5 * self._size)))
        draw = ImageDraw.Draw(image)
        draw.fontmode = "1" if self._dot else "L"
        draw.text((self._size // 6, round(1.1 * self._size)), char, 255, self._font, anchor="ls")
        cover = np.array(image)
        if self._dot:
            fine = np.zeros((8 * cover.shape[0], 8 * cover.shape[1]), np.uint8)
            fine[4::8, 4::8] = cover
            shape = cv2.MORPH_RECT if self._dot == 1 else cv2.MORPH_ELLIPSE
            cover = cv2.dilate(fine, cv2.getStructuringElement(shape, (round(8 * self._dot),) * 2))
        return cv2.resize(cover, (round(image.width * zoom), _ROWS), interpolation=cv2.INTER_AREA), width * zoom


_face = lru_cache(maxsize=None)(Face)


class Faces:
    def __init__(self, folder: Path, prints: list[Path]) -> None:
        self._rare = prints = [path for path in prints if not path.name.startswith("unifont_")]
        self._usual = [path for path in prints if not _UNFIT.search(path.name)]
        self._office = [path for path in self._usual if re.match("Liberation|DejaVu|Nimbus|Carlito|OpenS", path.name)]
        self._fixed = [path for path in self._usual if re.search("Mono|Terminus|unifont|OCR", path.name)]
        named = ((path, _BITMAP.fullmatch(path.name)) for path in sorted(folder.rglob("*.pcf.gz")))
        self._bitmaps = [(path, int(match[1])) for path, match in named if match and int(match[1]) > 6]
        self._bitmaps += [(path, 16) for path in self._fixed if re.match("Terminus|unifont", path.name)]

    def choice(self) -> tuple[Face, bool]:
        """With whether it prints in dots."""
        kind, dot = random.random(), random.choice((1, 1.15, 1.5))
        if kind < 0.22:
            return _face(*random.choice(self._bitmaps), dot), True
        if kind < 0.3:
            return _face(random.choice(self._fixed), random.choice((11, 13, 16)), dot), True
        return _face(random.choice(random.choices((self._office, self._usual, self._rare), (5, 4, 1))[0]), _EM), False
