"""File → the pixels of one page, square and at a size that reads well."""

import math
import threading
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import numpy as np
import pypdfium2 as pdfium
import pypdfium2.raw as raw
from PIL import Image, ImageOps

from .containers import Kind, kind_of
from .limits import refuse_too_many_pixels
from .old_jpeg import decodable
from .survey import frames, open_image

_MOST_PIXELS = 4_500_000  # A4 at 215 dpi
_MOST_PHOTO_PIXELS = 7_000_000  # the paper fills only a part of a photo
_FEWEST_PIXELS = 900_000
_LONGEST_SIDE = 8000
_DPI = 200
_PDFIUM = threading.Lock()  # pdfium is not thread-safe


@dataclass(frozen=True, slots=True)
class Scan:
    pixels: np.ndarray  # RGB
    digital: bool = False  # a PDF page that draws its own text
    notes: tuple[str, ...] = ()
    certified: tuple[tuple[int, int, int, int], ...] = ()  # left, top, right and bottom of certificate signatures


def file_to_scan(source: Path | bytes, number: int) -> Scan:
    if isinstance(source, bytes):
        kind = kind_of(source[:1024])
    else:
        with source.open("rb") as file:
            kind = kind_of(file.read(1024))
    if kind is None or number < 1:
        raise ValueError("no such page")
    return _pdf_page(source, number) if kind == "pdf" else _image_page(source, number, kind)


def _fitting(width: float, height: float, most: int = _MOST_PIXELS) -> float:
    """The factor that brings a size into the range that reads well."""
    pixels = width * height
    return min(math.sqrt(min(max(pixels, _FEWEST_PIXELS), most) / pixels), _LONGEST_SIDE / max(width, height))


def _pdf_page(source: Path | bytes, number: int) -> Scan:
    with _PDFIUM, pdfium.PdfDocument(source) as pdf:
        pdf.init_forms()
        page = pdf[number - 1]
        width, height = page.get_size()
        covered, scale, buried = 0.0, _DPI / 72, 0
        texts: list[tuple[float, ...]] = []
        for item in page.get_objects((raw.FPDF_PAGEOBJ_IMAGE, raw.FPDF_PAGEOBJ_TEXT)):
            if isinstance(item, pdfium.PdfImage):
                refuse_too_many_pixels(item.get_px_size(), number)
                left, bottom, right, top = item.get_bounds()
                # Inside a form the bounds are the form's own, so a picture there counts by its pixels.
                area, pixels = (right - left) * (top - bottom), math.prod(item.get_px_size())
                covered += width * height if item.level and pixels > 500_000 else area
                if area > width * height / 2 and not item.level:
                    scale = max(math.sqrt(pixels / area), min(scale, 150 / 72))
                # A scanner may put its text layer, plainly drawn, under a small picture.
                buried += sum(left < (a + c) / 2 < right and bottom < (b + d) / 2 < top for a, b, c, d in texts)
            elif raw.FPDFTextObj_GetTextRenderMode(item.raw) != raw.FPDF_TEXTRENDERMODE_INVISIBLE:
                texts.append(item.get_bounds())
        scale *= _fitting(width * scale, height * scale)
        bitmap = page.render(scale=scale, rev_byteorder=True)  # type: ignore[arg-type]
        pixels = np.array(bitmap.to_numpy()[:, :, :3])
        if covered and pixels[::4, ::4].min() == 255:
            _decode_pictures(page)
        digital = buried < len(texts) / 2 and covered < width * height / 4
        if not raw.FPDFPage_GetAnnotCount(page.raw):
            return Scan(pixels, digital)
        from .annotations import annotations_of

        found, place = annotations_of(source, number), bitmap.get_posconv(page).to_bitmap
        corners = (zip(place(a, b), place(c, d), strict=True) for a, b, c, d in found.signatures)
        return Scan(pixels, digital, found.notes, tuple((min(x), min(y), max(x), max(y)) for x, y in corners))


def _decode_pictures(page: pdfium.PdfPage) -> None:
    """pdfium leaves out a picture that it cannot decode, and the page would pass for blank. This raises instead."""
    for item in page.get_objects((raw.FPDF_PAGEOBJ_IMAGE,)):
        if isinstance(item, pdfium.PdfImage):
            item.get_bitmap()


def _image_page(source: Path | bytes, number: int, kind: Kind) -> Scan:
    with open_image(source, kind) as image:
        if next(islice(frames(image), number - 1, None), None) is None:
            raise ValueError("no such page")
        refuse_too_many_pixels(image.size, number)
        stretch = _stretch(image)
        most = _MOST_PHOTO_PIXELS if kind in ("jpeg", "heic") else _MOST_PIXELS
        factor = _fitting(image.width * stretch[0], image.height * stretch[1], most)
        image.draft(None, (math.ceil(image.width * factor), math.ceil(image.height * factor)))
        plain = _eight_bit(decodable(image))
        factor = _fitting(plain.width * stretch[0], plain.height * stretch[1], most)
        size = (max(1, round(plain.width * stretch[0] * factor)), max(1, round(plain.height * stretch[1] * factor)))
        small = plain.resize(size, Image.Resampling.BICUBIC, reducing_gap=2)
        small.info["exif"] = image.getexif().tobytes()
        return Scan(np.array(ImageOps.exif_transpose(small).convert("RGB")))


def _stretch(image: Image.Image) -> tuple[float, float]:
    """A fax has 204 dots an inch across and 98 down."""
    across, down = (float(value) for value in image.info.get("dpi") or image.info.get("resolution") or (1, 1))
    if not (across > 0 and down > 0 and 1.02 < max(across / down, down / across) < 4.5):
        return 1, 1
    return max(1, down / across), max(1, across / down)


def _eight_bit(image: Image.Image) -> Image.Image:
    if image.mode.startswith(("I", "F")):
        values = np.asarray(image)
        return Image.fromarray((values * np.float32(255 / max(float(values.max()), 1e-6))).astype(np.uint8))
    if image.has_transparency_data:
        layer = image if image.mode == "RGBA" else image.convert("RGBA")
        paper = Image.new("RGB", image.size, "white")
        paper.paste(layer, mask=layer)
        return paper
    if image.mode in ("L", "RGB"):
        image.load()
        return image
    return image.convert("L" if image.mode == "1" else "RGB")
