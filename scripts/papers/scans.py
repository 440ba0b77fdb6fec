"""Draw a record in a layout and a wear, and bind pages into files."""

import io
import zlib
from collections.abc import Iterable
from pathlib import Path
from random import Random

import pikepdf
from PIL import Image, TiffImagePlugin

from gleitwerk.model.papers import Paper

from .page import Dice, Page
from .registry import LAYOUTS
from .render import pages_to_digital_pdf
from .wear import WEARS


def lay_out(paper: Paper, layout: str, *, seed: int = 0, quirks: bool = False) -> list[Page]:
    """The same paper and seed give the same decoys and signatures: a second wear is a second copy."""
    if paper.kind != LAYOUTS[layout].kind:
        raise ValueError(f"The layout {layout} draws a {LAYOUTS[layout].kind}, not a {paper.kind}.")
    dice = Dice(f"{seed} {layout} {getattr(paper, 'number', '')}")
    dice.quirks = quirks
    return LAYOUTS[layout].draw(paper, dice)


def draw(paper: Paper, layout: str, wear: str = "clean", *, seed: int = 0, quirks: bool = False) -> list[Image.Image]:
    """One image a page. `quirks` allows stamps and struck-out figures, which leave the truth as it is."""
    dice = Random(f"{seed} {wear} {getattr(paper, 'number', '')}")
    return [WEARS[wear](page, dice) for page in lay_out(paper, layout, seed=seed, quirks=quirks)]


def write_digital(papers: Iterable[Paper], layout: str, path: Path, *, seed: int = 0) -> Path:
    pages_to_digital_pdf((page for paper in papers for page in lay_out(paper, layout, seed=seed)), path)
    return path


def bind(images: Iterable[Image.Image], path: Path, *, quality: int = 75) -> Path:
    """The suffix decides: PDF and TIFF take any number of pages, one at a time; JPEG and PNG take one."""
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.suffix.lower() == ".pdf":
        _bind_pdf(images, path, quality)
    elif path.suffix.lower() in (".tif", ".tiff"):
        with TiffImagePlugin.AppendingTiffWriter(str(path), new=True) as tiff:
            for image in images:
                compression = "group4" if image.mode == "1" else "tiff_lzw"
                image.save(tiff, "TIFF", compression=compression, dpi=_dpi(image))
                tiff.newFrame()
    else:
        pages = list(images)
        if len(pages) != 1:
            raise ValueError(f"{path.name} holds one page, not {len(pages)}. Bind them as PDF or TIFF.")
        pages[0].save(path, quality=quality, dpi=_dpi(pages[0]))
    return path


def _dpi(image: Image.Image) -> tuple[int, int]:
    return image.info.get("dpi", (200, 200))


def _bind_pdf(images: Iterable[Image.Image], path: Path, quality: int) -> None:
    with pikepdf.new() as pdf:
        for image in images:
            width, height = (pixels * 72 / dpi for pixels, dpi in zip(image.size, _dpi(image), strict=True))
            page = pdf.add_blank_page(page_size=(width, height))
            page.Resources = pikepdf.Dictionary(XObject=pikepdf.Dictionary(Scan=_embedded(pdf, image, quality)))
            page.Contents = pdf.make_stream(f"q {width:.3f} 0 0 {height:.3f} 0 0 cm /Scan Do Q".encode("ascii"))
        pdf.save(path, deterministic_id=True)


def _embedded(pdf: pikepdf.Pdf, image: Image.Image, quality: int) -> pikepdf.Stream:
    bilevel, data = image.mode == "1", io.BytesIO()
    if bilevel:
        data.write(zlib.compress(image.tobytes()))
    else:
        image.save(data, "JPEG", quality=quality, optimize=True)
    name = pikepdf.Name
    return pdf.make_stream(
        data.getvalue(), Type=name.XObject, Subtype=name.Image, Width=image.width, Height=image.height,
        ColorSpace=name.DeviceRGB if image.mode == "RGB" else name.DeviceGray,
        BitsPerComponent=1 if bilevel else 8, Filter=name.FlateDecode if bilevel else name.DCTDecode,
    )  # fmt: skip
