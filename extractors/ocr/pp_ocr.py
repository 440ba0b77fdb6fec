"""The first reader: PP-OCR's models from the rapidocr package, run directly on onnxruntime.

rapidocr's own pipeline enlarges the page, pads every line to one width and drops the place of each character.
"""

import importlib.util
import math
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, Literal

import cv2
import numpy as np

from ..image.geometry import Rect
from ..image.pen_net import onnx_session
from .text import Glyph

HEIGHT = 48  # of a line, as the recogniser was trained
_SKIM_HEIGHT = 32
Effort = Literal["skim", "quick", "stock"]
_SIGNS = "ÄÖÜäöüßéèàçÉ²³°×€§Ø–„“’"
_SAME_SHAPE = str.maketrans("OoIl|²³", "0011123")
_TWINS = dict(zip("：，．（）／－＋＝＜＞—−、。·", ":,.()/-+=<>--,..", strict=True))


@dataclass(frozen=True, slots=True)
class Engines:
    detector: Any
    quick: Any  # the recogniser as quick_model.py rewrites it
    stock: Any
    turner: Any
    columns: np.ndarray  # of the recogniser's 18,000 classes, those that German papers use
    chars: tuple[str, ...]
    alike: np.ndarray  # for each pair, whether only their context tells them apart


@dataclass(frozen=True, slots=True)
class Region:
    """Where the detector saw a line: the rectangle before it is turned by `slant` about its centre."""

    rect: Rect
    slant: float = 0


@cache
def load_engines() -> Engines:
    from .quick_model import quick_recogniser

    stock = onnx_session(_model("PP-OCRv6_rec_small"))
    classes = ["", *stock.get_modelmeta().custom_metadata_map["character"].split("\n"), " "]
    classes = [char for index, char in enumerate(classes) if char or not index]
    kept = np.array([i for i, char in enumerate(classes) if char.isascii() or char in _SIGNS or char in _TWINS])
    chars = tuple(str(_TWINS.get(classes[i], classes[i])) for i in kept)
    shapes = [char.translate(_SAME_SHAPE).lower() for char in chars]
    return Engines(
        detector=onnx_session(_model("PP-OCRv6_det_small")),
        turner=onnx_session(_model("ch_ppocr_mobile_v2.0_cls_mobile")),
        quick=onnx_session(quick_recogniser(_model("PP-OCRv6_rec_small"), len(classes), kept)),
        stock=stock,
        columns=kept,
        chars=chars,
        alike=np.equal.outer(shapes, shapes),
    )


def _model(name: str) -> Path:
    package = importlib.util.find_spec("rapidocr")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("rapidocr")
    return Path(package.origin).parent / "models" / f"{name}.onnx"


def _run(session: Any, gray: np.ndarray) -> np.ndarray:
    planes = np.repeat((gray.astype(np.float32) / 127.5 - 1)[None, None], 3, axis=1)
    return session.run(None, {"x": planes})[0][0]


def detect(gray: np.ndarray, factor: float) -> list[Region]:
    """Finds the lines on a copy that is smaller by `factor`."""
    height, width = (max(32, round(side * factor / 32) * 32) for side in gray.shape)
    chance = _run(load_engines().detector, cv2.resize(gray, (width, height), interpolation=cv2.INTER_AREA))[0]
    scale = np.array((gray.shape[1] / width, gray.shape[0] / height), np.float32)
    regions = []
    for outline in cv2.findContours((chance > 0.25).astype(np.uint8), cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]:
        left, top, across, down = cv2.boundingRect(outline)
        if min(across, down) < 2 or chance[top : top + down, left : left + across].max() < 0.5:
            continue
        (x, y), (long, short), slant = cv2.minAreaRect((outline.reshape(-1, 2).astype(np.float32) + 0.5) * scale)
        while abs(slant) > 45:
            long, short, slant = short, long, slant - math.copysign(90, slant)
        if long < 2.5 * short or abs(math.sin(math.radians(slant))) * long < 0.6 * short:
            x, y = (left + across / 2) * scale[0], (top + down / 2) * scale[1]
            long, short, slant = (across - 1) * scale[0], (down - 1) * scale[1], 0
        long, short = long + scale[0], short + scale[1]
        margin = 0.8 * long * short / (long + short)  # the detector marks only a line's core
        rect = Rect(float(x), float(y), float(x), float(y)).grown(float(long / 2 + margin), float(short / 2 + margin))
        regions.append(Region(rect, float(slant)))
    return regions


def cut(gray: np.ndarray, region: Region) -> np.ndarray:
    rect = region.rect
    matrix = cv2.getRotationMatrix2D((rect.x, rect.y), region.slant, 1)
    matrix[:, 2] -= round(rect.left), round(rect.top)
    size = max(1, round(rect.width)), max(1, round(rect.height))
    return cv2.warpAffine(gray, matrix, size, borderValue=(255,))


def _scaled(crop: np.ndarray, squeeze: float, height: int = HEIGHT) -> np.ndarray:
    width = min(3200, max(16, round(crop.shape[1] * HEIGHT / crop.shape[0] * squeeze / 8) * 8))
    smaller = crop.shape[0] > 1.2 * height or crop.shape[1] > 1.2 * width
    return cv2.resize(crop, (width, height), interpolation=cv2.INTER_AREA if smaller else cv2.INTER_LINEAR)


def upside_down(crop: np.ndarray) -> float:
    """The chance that the line stands on its head."""
    piece = _scaled(crop, 1)[:, :192]
    return float(
        _run(load_engines().turner, np.pad(piece, ((0, 0), (0, 192 - piece.shape[1])), constant_values=127))[1]
    )


def recognise(crop: np.ndarray, squeeze: float = 1, effort: Effort = "quick") -> list[Glyph]:
    """The characters, each with the columns of the crop at which the model named it. Cost grows with width."""
    return list(_recognised(crop.tobytes(), crop.shape, squeeze, effort))


@lru_cache(maxsize=128)  # a page that is read anew has most of its crops again
def _recognised(pixels: bytes, shape: tuple[int, ...], squeeze: float, effort: Effort) -> list[Glyph]:
    engines, crop = load_engines(), np.frombuffer(pixels, np.uint8).reshape(shape)
    if effort == "stock":
        chances = _run(engines.stock, _scaled(crop, squeeze))[:, engines.columns]
    elif effort == "skim":
        margin = round(0.09 * crop.shape[0])  # a lower image, with the letters nearly as high
        lower = crop[margin : crop.shape[0] - margin]
        chances = _run(engines.quick, _scaled(lower, squeeze * len(lower) / len(crop), _SKIM_HEIGHT))
    else:
        chances = _run(engines.quick, _scaled(crop, squeeze))
    step = crop.shape[1] / len(chances)
    glyphs: list[Glyph] = []
    previous = 0
    named = chances.argmax(axis=1)
    named[(named == 0) & (chances[:, -1] > 0.2)] = len(engines.chars) - 1  # the model is shy of spaces
    sure = (chances * engines.alike[named]).sum(axis=1)
    for at, (best, chance) in enumerate(zip(named.tolist(), sure.tolist(), strict=True)):
        if best and best == previous:
            glyphs[-1] = glyphs[-1]._replace(right=(at + 1) * step, confidence=max(chance, glyphs[-1].confidence))
        elif best:
            glyphs.append(Glyph(engines.chars[best], at * step, (at + 1) * step, chance))
        previous = best
    return glyphs
