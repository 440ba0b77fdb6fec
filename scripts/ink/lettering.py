"""Fonts, made-up words, and pasting one drawing into another. A drawing is a cover: 0 is paper, 255 full ink."""

import random
import re
from functools import lru_cache
from pathlib import Path

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

_HANDS = re.compile(r"Delphine|SteveHand|Kristi|Humor|dkg|Ecolier|Rufscript|[Bb]reip|BecauseWe|Dancing")
_NEITHER = re.compile(r"Z003|D050000L|Symbol|Math|OCRB[EFLX]|opens")  # calligraphy, signs and outlines
_SINGLE_STROKES = ("cursive", "scripts", "futural", "rowmans")  # by A. V. Hershey, in James Hurt's format
_ONSETS = "b br d f g gr h j k kr l m n p r s sch st t w z th pf"
_CODAS = "ch ck ff g l ll m n ng nn r rt s tz y ski ft"

Strokes = list[np.ndarray]  # each of points, x and y


class Fonts:
    def __init__(self, folder: Path) -> None:
        files = sorted(path for path in folder.rglob("*.[ot]tf") if not _NEITHER.search(path.name))
        self.hands = [path for path in files if _HANDS.search(path.name)]
        self.prints = [path for path in files if path not in self.hands]
        self.upright = [path for path in self.prints if not re.search("Ita|Obl", path.name)]
        self.tidy = [path for path in self.prints if re.search("Sans.*(Italic|Oblique)|Carlito-It", path.name)]
        self.tidy = [path for path in self.tidy if "Bold" not in path.name]
        self.plotted = [_hershey(next(folder.rglob(f"{name}.jhf"))) for name in _SINGLE_STROKES]


def _hershey(path: Path) -> dict[str, tuple[int, Strokes]]:
    """Each character's width and strokes."""
    glyphs = {}
    for index, row in enumerate(path.read_text(encoding="ascii").splitlines()):
        left, right = (ord(char) - ord("R") for char in row[8:10])
        parts = [np.frombuffer(part.encode(), np.uint8).reshape(-1, 2) for part in row[10:].split(" R") if part]
        glyphs[chr(32 + index)] = right - left, [part.astype(float) - ord("R") - (left, 0) for part in parts]
    return glyphs


def word() -> str:
    syllables = [random.choice(_ONSETS.split()) + random.choice("aeeiou") for _ in range(random.randint(1, 3))]
    text = "".join(syllables) + random.choice(_CODAS.split())
    return text.capitalize() if random.random() < 0.65 else text


def figure() -> str:
    shape = random.choice(("00.00.0000", "00.00.00", "00:00", "0+000", "00,00", "00.000", "000000", "0/00", "000,0"))
    return re.sub("0", lambda _: random.choice("001123456789"), shape)


def phrase(words: int) -> str:
    marks = ("", "", "", "", ":", ",", ".", " /", " -", ")")
    return " ".join(figure() if random.random() < 0.25 else word() + random.choice(marks) for _ in range(words))


@lru_cache(maxsize=600)
def _font(path: Path, size: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(path, size, layout_engine=ImageFont.Layout.BASIC)


def lettered(text: str, font: Path, size: float) -> np.ndarray:
    pixels = max(6, round(size))
    face = _font(font, pixels)
    image = Image.new("L", (round(face.getlength(text)) + pixels, 2 * pixels))
    ImageDraw.Draw(image).text((pixels // 2, 1.35 * pixels), text, 255, face, anchor="ls")
    return trimmed(np.array(image))


def trimmed(cover: np.ndarray) -> np.ndarray:
    left, top, width, height = cv2.boundingRect(cover)
    return np.pad(cover[top : top + height, left : left + width], 2)


def scaled(cover: np.ndarray, across: float, down: float) -> np.ndarray:
    size = max(2, round(cover.shape[1] * across)), max(2, round(cover.shape[0] * down))
    return cv2.resize(cover, size, interpolation=cv2.INTER_AREA if across < 1 > down else cv2.INTER_LINEAR)


def turned(cover: np.ndarray, degrees: float, shear: float = 0) -> np.ndarray:
    matrix = cv2.getRotationMatrix2D((0, 0), degrees, 1)
    matrix[0, 1] -= shear
    height, width = cover.shape
    corners = np.array(((0, 0), (width, 0), (0, height), (width, height))) @ matrix[:, :2].T
    matrix[:, 2] = -corners.min(axis=0)
    return trimmed(cv2.warpAffine(cover, matrix, np.ceil(np.ptp(corners, axis=0)).astype(int).tolist()))


def clouds(shape: tuple[int, ...], size: float) -> np.ndarray:
    """Smooth noise around 0, with hills about `size` pixels wide."""
    coarse = np.empty((int(shape[0] / size) + 2, int(shape[1] / size) + 2), np.float32)
    return cv2.resize(cv2.randn(coarse, np.zeros(1), np.ones(1)), shape[1::-1], interpolation=cv2.INTER_CUBIC)


def paste(onto: np.ndarray, cover: np.ndarray, x: float, y: float, strength: float = 1) -> None:
    left, top = round(x), round(y)
    part = cover[max(0, -top) : max(0, onto.shape[0] - top), max(0, -left) : max(0, onto.shape[1] - left)]
    window = onto[max(0, top) :, max(0, left) :][: part.shape[0], : part.shape[1]]
    np.maximum(window, (part * strength).astype(np.uint8), out=window)
