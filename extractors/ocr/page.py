"""Scan → the upright page with its lines of text."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import median

import numpy as np

from ..files import limits
from ..files.scan import Scan
from ..image.geometry import Rect
from ..image.ink import Ink, gray_to_ink
from ..image.photo import cut_out_paper
from ..image.prepare import Picture, is_blank, pixels_to_picture, text_direction
from ..image.register import carried_over
from .digital import pdf_to_lines
from .glance import look_turned
from .known import KnownForm, known_print
from .lines import MARGIN, crop_of, regions_to_lines
from .pp_ocr import Region, recognise, upside_down
from .regions import detect_regions, fit_regions
from .shown import contradicted
from .text import Line, mean_confidence
from .unexplained import known_regions, rows_on

_CERTIFICATE = re.compile(r"(?i)\d|digital|elektronisch|signiert|unterschrieben|signed|DN:|Grund:|Ort:")
_ASKEW = 4  # degrees that the lines may keep after text_direction, which looks no further than 20
_LEGIBLE = 0.9  # mean confidence of a line that was read the right way up
_LEGIBLE_SHARE = 0.4  # of all letters are in such lines, on a page that lies right
_FEWEST_LEGIBLE = 40  # letters in such lines; with fewer, the page may lie on its side
_GLANCED = 12  # lines that tell which way up a page lies
_FEWEST_LINES = 12  # a page with fewer is too empty to tell


class TooMuchText(Exception):
    """A plan or a newspaper: reading it would take minutes and find no ticket."""


@dataclass(frozen=True, slots=True)
class Page:
    picture: Picture
    ink: Ink
    lines: tuple[Line, ...]
    misturned: tuple[Rect, ...] = ()  # lines that lie crosswise or upside down among the others, and were not read
    hidden: tuple[Line, ...] = ()  # a PDF's own text, where its pixels show something else
    certified: tuple[Rect, ...] = ()  # a PDF's certificate signatures
    form: KnownForm | None = None
    spared: bool = False  # its form was known, and the recogniser has not seen all of it


def scan_to_page(scan: Scan, source: Path | bytes, number: int) -> Page | None:
    """None for a blank page."""
    picture = pixels_to_picture(scan.pixels if scan.digital else cut_out_paper(scan.pixels))
    if is_blank(picture):
        return None
    quarters, lines, covered = pdf_to_lines(source, number, picture.gray) if scan.digital else (0, [], [])
    page = _digital_page(picture.turned(quarters), lines, covered) if lines else None
    if page is None or len(page.lines) >= 2 * len(lines) + 6:  # a scan, under a printed heading
        page = picture_to_page(picture)
    return _with_certificates(page, scan) if scan.certified else page


def page_anew(page: Page, scan: Scan, doubted: Sequence[Rect]) -> Page:
    """A known form's page with all its lines found by the detector, and those that are `doubted` recognised."""
    page = level_picture_to_page(page.picture, doubted=doubted)
    return _with_certificates(page, scan) if scan.certified else page


def _digital_page(picture: Picture, lines: list[Line], covered: list[Line]) -> Page:
    """Logos, stamps and notes on a digital page are pictures, and still need OCR. So does what hides its text."""
    ink, rest = picture.ink, picture.gray.copy()
    hidden = (*covered, *contradicted(lines, picture.gray, ink))
    lines = [line for line in lines if line not in hidden]
    for line in lines:
        rest[line.rect.grown(3, 3).area] = 255
    if (ink.marks & (rest < 255)).sum() >= 60 or hidden:
        rest_ink = gray_to_ink(rest)
        regions = fit_regions(detect_regions(rest), rest_ink)
        lines += regions_to_lines(regions[: limits.MAX_LINES], rest_ink, picture.colour)
    return Page(picture, ink, tuple(lines), hidden=hidden)


def _with_certificates(page: Page, scan: Scan) -> Page:
    """Such a signature prints its own date and wording, which are not the paper's."""
    rects = carried_over([Rect(*edges) for edges in scan.certified], scan.pixels[:, :, 1], page.picture.colour[:, :, 1])

    def is_theirs(line: Line) -> bool:
        return not line.exact and any(rect.holds(line.rect) for rect in rects) and bool(_CERTIFICATE.search(line.text))

    return replace(page, lines=tuple(line for line in page.lines if not is_theirs(line)), certified=tuple(rects))


def picture_to_page(flat: Picture) -> Page:
    """Typewriter print has columns as straight as its rows, and capitals that look much the same on their heads.

    So a page that reads badly is tried another way round.
    """
    page, quarters = _upright_page(flat, *text_direction(flat.gray))
    letters = sum(len(line.text) for line in page.lines)
    if len(page.lines) < _FEWEST_LINES or _legible_letters(page) >= _LEGIBLE_SHARE * letters:
        return page
    longest = sorted(page.lines, key=lambda line: -len(line.text))[2:7]  # the very longest are small print
    if _reads_better_turned([crop_of(page.picture.gray, line.rect, line.slant) for line in longest]):
        page = max(page, level_picture_to_page(page.picture.turned(2)), key=_legible_letters)
    if _legible_letters(page) >= _FEWEST_LEGIBLE:
        return page
    other, _ = _upright_page(flat, *text_direction(flat.gray, (quarters + 1) % 2), settled=True)
    return max(page, other, key=_legible_letters)


def _legible_letters(page: Page) -> int:
    return sum(len(line.text) for line in page.lines if len(line.text) > 4 and mean_confidence(line.glyphs) > _LEGIBLE)


def _upright_page(flat: Picture, quarters: int, degrees: float, settled: bool = False) -> tuple[Page, int]:
    """With the quarter turns that it took. `settled`: they are not to be changed."""
    picture = flat.turned(quarters).straightened(degrees)
    if page := _known_page(picture):
        return page, quarters
    regions = detect_regions(picture.gray)
    slants = [
        region.slant
        for region in regions
        if max(region.rect.width, region.rect.height) > 3 * min(region.rect.width, region.rect.height)
    ]
    if len(slants) > 3 and abs(median(slants)) > _ASKEW:
        flat = flat.straightened(degrees + median(slants))
        picture = flat.turned(quarters).straightened(text_direction(flat.gray, quarters)[1])
        regions = detect_regions(picture.gray)
    if not settled and len(_crosswise(regions)) > len(regions) / 2:
        quarters = (quarters + 1) % 2
        picture = flat.turned(quarters).straightened(text_direction(flat.gray, quarters)[1])
        regions = detect_regions(picture.gray)
    if len(regions) > limits.MAX_LINES:
        raise TooMuchText
    if _stands_on_its_head(picture, regions):
        picture = picture.turned(2)
        height, width = picture.gray.shape
        regions = [
            Region(
                Rect(width - r.rect.right, height - r.rect.bottom, width - r.rect.left, height - r.rect.top), r.slant
            )
            for r in regions
        ]
    return level_picture_to_page(picture, regions), quarters


def _known_page(picture: Picture) -> Page | None:
    known = known_print.get()
    if not (known and known.has_forms) or not (rows := rows_on(picture)).rects:
        return None
    if look_turned(_telling(picture, [Region(rect) for rect in rows.rects], MARGIN)):
        picture = picture.turned(2)
        rows = rows_on(picture)
    regions = known_regions(picture, rows, known)
    return level_picture_to_page(picture, regions) if regions and len(regions) <= limits.MAX_LINES else None


def level_picture_to_page(picture: Picture, regions: list[Region] | None = None, doubted: Sequence[Rect] = ()) -> Page:
    regions = detect_regions(picture.gray) if regions is None else regions
    ink, codes = picture.ink, picture.codes
    regions = [region for region in regions if not any(code.holds(region.rect) for code in codes)]
    lines = regions_to_lines(fit_regions(regions, ink, codes), ink, picture.colour, doubted)
    misturned = (*_crosswise(regions), *_on_their_heads(lines, picture))
    form, spared = known.met if (known := known_print.get()) else (None, False)
    return Page(picture, ink, tuple(lines), misturned, form=form, spared=spared)


def _on_their_heads(lines: list[Line], picture: Picture) -> list[Rect]:
    weak = [line for line in lines if line.rect.width > 3 * line.rect.height and mean_confidence(line.glyphs) < 0.9]
    return [one.rect for one in weak[:30] if upside_down(crop_of(picture.gray, one.rect)) > 0.8] if weak[6:] else []


def _crosswise(regions: list[Region]) -> list[Rect]:
    return [region.rect for region in regions if region.rect.height > 2.2 * region.rect.width]


def _telling(picture: Picture, regions: list[Region], margin: float) -> list[np.ndarray]:
    """The crops of some lines of a few words."""
    wide = sorted(regions, key=lambda region: abs(region.rect.width / region.rect.height - 6))[:_GLANCED]
    return [crop_of(picture.gray, region.rect, region.slant, margin) for region in wide]


def _stands_on_its_head(picture: Picture, regions: list[Region]) -> bool:
    """A glance decides where it is clear, or else the small classifier; otherwise the way that reads better wins."""
    crops = _telling(picture, regions, 0)
    if not crops:
        return False
    if (turned := look_turned(crops)) is not None:
        return turned
    chance = sum(map(upside_down, crops[:4])) / len(crops[:4])
    if not 0.15 < chance < 0.9:
        return chance > 0.5
    return _reads_better_turned(crops[:3])


def _reads_better_turned(crops: list[np.ndarray]) -> bool:
    upright, turned = (
        sum(mean_confidence(recognise(crop[::way, ::way].copy(), 0.7, "skim")) for crop in crops) for way in (1, -1)
    )
    return turned > upright
