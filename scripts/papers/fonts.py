"""Typefaces by their look. The first one installed is taken; pip's fonts stand in for the rest."""

import os
from functools import cache, lru_cache
from importlib.resources import files
from pathlib import Path

from PIL import ImageFont

# "regular file/bold file", from Linux, Windows and macOS.
FACES = {
    "sans": [
        "LiberationSans-Regular.ttf/LiberationSans-Bold.ttf",
        "arial.ttf/arialbd.ttf",
        "Arial.ttf/Arial Bold.ttf",
    ],
    "humanist": ["Carlito-Regular.ttf/Carlito-Bold.ttf", "calibri.ttf/calibrib.ttf"],
    "geometric": ["URWGothic-Book.otf/URWGothic-Demi.otf", "gothic.ttf/gothicb.ttf"],
    "narrow": ["LiberationSansNarrow-Regular.ttf/LiberationSansNarrow-Bold.ttf", "arialn.ttf/arialnb.ttf"],
    "times": ["LiberationSerif-Regular.ttf/LiberationSerif-Bold.ttf", "times.ttf/timesbd.ttf"],
    "bookman": ["URWBookman-Light.otf/URWBookman-Demi.otf", "bookos.ttf/bookosb.ttf"],
    "palatino": ["P052-Roman.otf/P052-Bold.otf", "pala.ttf/palab.ttf"],
    "courier": [
        "NimbusMonoPS-Regular.otf/NimbusMonoPS-Bold.otf",
        "cour.ttf/courbd.ttf",
        "Courier New.ttf/Courier New Bold.ttf",
    ],
    "terminal": ["DejaVuSansMono.ttf/DejaVuSansMono-Bold.ttf", "consola.ttf/consolab.ttf"],
    "typewriter": ["LiberationMono-Regular.ttf/LiberationMono-Bold.ttf", "lucon.ttf/lucon.ttf"],
    "ocr": ["OCRB.otf/OCRB.otf", "ocraext.ttf/ocraext.ttf"],
    "schoolbook": ["C059-Roman.otf/C059-Bold.otf", "georgia.ttf/georgiab.ttf"],
    "wide": ["DejaVuSans.ttf/DejaVuSans-Bold.ttf", "verdana.ttf/verdanab.ttf"],
    "slab": ["DejaVuSerif.ttf/DejaVuSerif-Bold.ttf", "constan.ttf/constanb.ttf"],
    "condensed": ["DejaVuSansCondensed.ttf/DejaVuSansCondensed-Bold.ttf", "tahoma.ttf/tahomabd.ttf"],
    "italic": ["LiberationSerif-Italic.ttf/LiberationSerif-BoldItalic.ttf", "timesi.ttf/timesbi.ttf"],
    "oblique": ["LiberationSans-Italic.ttf/LiberationSans-BoldItalic.ttf", "ariali.ttf/arialbi.ttf"],
    "pen": ["dkg.ttf/dkgBd.ttf", "segoepr.ttf/segoeprb.ttf", "Bradley Hand Bold.ttf/Bradley Hand Bold.ttf"],
    "felt": ["Humor-Sans.ttf/Humor-Sans.ttf", "comic.ttf/comicbd.ttf"],
    "source": [],  # the same on every machine
}
HANDS = ("pen", "felt")


@cache
def _installed() -> dict[str, Path]:
    folders = [Path("/usr/share/fonts"), Path("/usr/local/share/fonts"), Path.home() / ".local/share/fonts"]
    folders += [Path("/Library/Fonts"), Path("/System/Library/Fonts"), Path.home() / "Library/Fonts"]
    if windows := os.environ.get("WINDIR"):
        folders.append(Path(windows) / "Fonts")
    return {path.name.lower(): path for folder in folders for path in sorted(folder.rglob("*.[oOtT][tT][fF]"))}


@cache
def font_file(face: str, bold: bool, *, truetype_only: bool = False) -> Path:
    """`truetype_only` is for reportlab, which cannot embed PostScript outlines."""
    for pair in FACES[face]:
        path = _installed().get(pair.split("/")[bold].lower())
        if path and not (truetype_only and path.suffix.lower() == ".otf"):
            return path
    style = "It" if face in HANDS else "Bold" if bold else "Regular"
    return Path(str(files("font_source_sans_pro"))) / "files" / f"SourceSansPro-{style}.ttf"


@cache
def font(face: str, bold: bool, pixels: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(str(font_file(face, bold)), pixels, layout_engine=ImageFont.Layout.BASIC)


@lru_cache(maxsize=4096)
def ems(text: str, face: str, bold: bool) -> float:
    """The text's width as a multiple of the type size."""
    return font(face, bold, 100).getlength(text) / 100
