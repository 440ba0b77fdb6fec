"""A sheet's layers as pixels: RGB on white, so that their product is the paper."""

from dataclasses import replace
from functools import cache

import cv2
import numpy as np
from PIL import Image, ImageChops, ImageDraw, ImageFilter

from ..fonts import font
from ..page import BLACK, Colour, Page, Stroke, Text
from ..render import page_to_image
from .sheet import Sheet, Stamp, extent

DPI = 200
SCALE = DPI / 25.4
_DOTS_PER_EM = 13  # of a needle printer's draft type


def layers(sheet: Sheet) -> dict[str, Image.Image]:
    """`print` (form and printer, a tablet's signature included), `pen` and `stamp`, all at `DPI`."""
    noise = np.random.default_rng(sheet.dice.getrandbits(64))
    form = Page(sheet.width, sheet.height, sheet.form.face, sheet.dice)
    form.marks = [replace(mark, colour=sheet.ink) if mark.colour == BLACK else mark for mark in sheet.form.marks]
    out = _needled(sheet, noise) if sheet.printer == "needle" else page_to_image(sheet.out, DPI)
    printed = ImageChops.multiply(page_to_image(form, DPI), out)
    if sheet.printer == "thermal":
        printed = _burnt(printed, noise)
    pen, stamps = (Image.new("RGB", printed.size, "white") for _ in range(2))
    for stroke in sheet.pen:
        _draw(pen, stroke, noise)
    for stamp in sheet.stamps:
        pressed = Image.new("RGB", printed.size, "white")
        _press(pressed, stamp, noise)
        if stamp.watermark:
            printed = ImageChops.multiply(printed, pressed)
        else:
            stamps = ImageChops.multiply(stamps, pressed)
    return {"print": printed, "pen": pen, "stamp": stamps}


def flatten(parts: dict[str, Image.Image], paper: Colour) -> Image.Image:
    image = Image.new("RGB", parts["print"].size, paper)
    for part in parts.values():
        image = ImageChops.multiply(image, part)
    return image


def clouds(size: tuple[int, int], noise: np.random.Generator, low: float, high: float, cells: int = 5) -> np.ndarray:
    return cv2.resize(noise.uniform(low, high, (cells, cells)).astype(np.float32), size)


def _draw(image: Image.Image, stroke: Stroke, noise: np.random.Generator) -> None:
    points = np.array(stroke.points) * SCALE
    corner = points.min(0).astype(int) - 4
    width, height = (int(side) for side in points.max(0) - corner + 5)
    mask = np.zeros((height * 2, width * 2), np.uint8)
    nib = round(stroke.width * SCALE * 2 * noise.uniform(0.8, 1.1))
    cv2.polylines(mask, [((points - corner) * 2).round().astype(np.int32)], False, (255,), max(2, nib - 1), cv2.LINE_AA)
    pressure = cv2.resize(mask, (width, height), interpolation=cv2.INTER_AREA) * clouds((width, height), noise, 0.7, 1)
    image.paste(stroke.colour, (int(corner[0]), int(corner[1])), Image.fromarray(pressure.astype(np.uint8)))


def _press(image: Image.Image, stamp: Stamp, noise: np.random.Generator) -> None:
    mask = ImageChops.invert(page_to_image(stamp.face, DPI, mode="L"))
    mask = mask.rotate(stamp.angle, Image.Resampling.BILINEAR, expand=True)
    if not stamp.watermark:
        uneven = clouds(mask.size, noise, 0.55, 1, 4) * clouds(mask.size, noise, 0.7, 1, 60)
        mask = Image.fromarray(
            (np.asarray(mask.filter(ImageFilter.GaussianBlur(0.6))) * uneven * 1.15).clip(0, 255).astype(np.uint8)
        )
    image.paste(stamp.colour, (int(stamp.x * SCALE - mask.width / 2), int(stamp.y * SCALE - mask.height / 2)), mask)


@cache
def _dots(letter: str, face: str, bold: bool, pixels: int) -> Image.Image:
    """A letter as the needles strike it, its origin at (0, pixels)."""
    letter = letter.replace("0", "O")  # the dot in a screen font's zero would make it an 8
    coarse = Image.new("1", (_DOTS_PER_EM, _DOTS_PER_EM * 3 // 2))
    ImageDraw.Draw(coarse).text((0, _DOTS_PER_EM), letter, 1, font(face, False, _DOTS_PER_EM), "ls")
    fine, pitch = np.zeros((coarse.height * 8, coarse.width * 8), np.uint8), pixels / _DOTS_PER_EM
    for row, column in np.argwhere(np.asarray(coarse)):
        for strike in range(1 + bold):
            cv2.circle(fine, (int(column) * 8 + 4 + 4 * strike, int(row) * 8 + 4), 4, (255,), -1)
    return Image.fromarray(fine).resize(
        (round(coarse.width * pitch), round(coarse.height * pitch)), Image.Resampling.BOX
    )


def _needled(sheet: Sheet, noise: np.random.Generator) -> Image.Image:
    mask = Image.new("L", (round(sheet.width * SCALE), round(sheet.height * SCALE)))
    for mark in sheet.out.marks:
        if isinstance(mark, Text):
            x, pixels = extent(mark, sheet.out)[0] + sheet.shift[0], round(mark.size * DPI / 72)
            for letter in mark.text:
                corner = round(x * SCALE), round((mark.y + sheet.shift[1]) * SCALE) - pixels
                mask.paste(255, corner, _dots(letter, mark.face, mark.bold, pixels))
                x += sheet.out.measure(letter, mark.size, mark.face, mark.bold)
    ribbon = (np.asarray(mask) * clouds(mask.size, noise, 1.0, 1.35)).clip(0, 255) * noise.uniform(0.8, 1)
    image = Image.new("RGB", mask.size, "white")
    image.paste((25, 22, 50), (0, 0), Image.fromarray(ribbon.astype(np.uint8)))
    return image


def _burnt(image: Image.Image, noise: np.random.Generator) -> Image.Image:
    """A thermal head knows no grey, heats unevenly and has a dead dot or two."""
    heat = cv2.resize(noise.uniform(0.68, 0.92, (1, 9)).astype(np.float32), (image.width, 1))
    heat[0, noise.integers(image.width, size=2)] = 0.1
    return Image.fromarray((255 - (np.asarray(image.convert("L")) < 150) * heat * 255).astype(np.uint8)).convert("RGB")
