"""The second reading of what decides money. It confirms a value or raises doubt."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import cv2
import numpy as np

from ..image.geometry import Rect
from . import tesseract
from .lines import crop_of, plain_crop
from .page import Page
from .pp_ocr import recognise
from .text import Glyph, Line, Span, digits, glyphs_to_line

_CLEAR = 0.9  # of the weakest character
_PLAIN = 0.97
_AS_DIGITS = str.maketrans("BO", "80")
_LIKELY = 128  # of 255
_DOUBTFUL = 0.55
_TESSERACT_MEANS_IT = 75


@dataclass(frozen=True, slots=True)
class Claim:
    """That `span` says what the first reader read. Two readings agree if `key` makes the same of them."""

    field: str
    span: Span
    key: Callable[[str], str] = digits
    by_tesseract: bool = True


def unconfirmed(claims: Sequence[Claim], page: Page) -> list[tuple[Claim, str]]:
    """The claims that a second reading does not bear out, each with what it read instead."""
    asked = [claim for claim in claims if claim.by_tesseract and not claim.span.line.exact]
    answers = _ask_tesseract(asked, page.ink.bare, 0.3)
    # Tesseract's slips on ragged print change with the size of the crop; a digit that is really another stays.
    contested = [claim for claim, answer in answers.items() if _contradicts(claim, answer)]
    upheld = {
        c for c, answer in _ask_tesseract(contested, page.picture.gray, 0.6).items() if not _agrees(c, answer.text)
    }
    objections = []
    for claim in claims:
        answer = answers.get(claim)
        if claim.span.confidence < _DOUBTFUL or claim in upheld:
            objections.append((claim, answer.text if answer else "weak"))
        elif not (answer and _agrees(claim, answer.text)) or _crossed(claim.span, page):
            objections += [(claim, text) for text in _read_again(claim, page, thorough=answer is not None)]
    return objections


def other_readings(span: Span, page: Page) -> list[str]:
    views = _other_views(span, page)
    return ["".join(glyph.char for glyph in recognise(crop, squeeze, "stock")).strip(" :") for crop, squeeze in views]


def fresh_lines(line: Line, page: Page) -> Iterator[Line]:
    """A line of figures read anew: without a pen's strokes or colour, without and with rules, cut closer."""
    rect = line.rect.grown(0.3 * line.rect.height, 0)
    views = (
        lambda: crop_of(_without_pen(page, rect), rect, line.slant),
        lambda: plain_crop(page.picture.colour, rect, line.slant, lightest=True),
        lambda: crop_of(page.ink.bare, rect, line.slant, 0.1),
        lambda: crop_of(page.picture.gray, rect, line.slant),
        lambda: crop_of(page.ink.bare, rect.grown(0, -0.17 * rect.height), line.slant, 0.05),
    )
    for view in views:
        glyphs = recognise(view(), 1.25, "stock")
        step = line.rect.width / max(1, len(glyphs))
        lefts = (line.rect.left + index * step for index in range(len(glyphs)))
        placed = [
            Glyph(glyph.char.translate(_AS_DIGITS), left, left + step, glyph.confidence)
            for glyph, left in zip(glyphs, lefts, strict=True)
        ]
        if placed:
            yield glyphs_to_line(placed, line.rect.top, line.rect.bottom)


def _without_pen(page: Page, rect: Rect) -> np.ndarray:
    gray, area, chances = page.ink.bare.copy(), rect.grown(rect.height, rect.height).area, page.picture.chances
    gray[area][np.maximum(chances.pen[area], chances.stamp[area]) > _LIKELY] = 255
    return gray


def _ask_tesseract(claims: Sequence[Claim], gray: np.ndarray, margin: float) -> dict[Claim, tesseract.Answer]:
    return dict(zip(claims, tesseract.read_crops([_crop(claim.span, gray, margin) for claim in claims]), strict=False))


def _agrees(claim: Claim, text: str) -> bool:
    return claim.key(text) == claim.key(_words(claim.span).text)


def _contradicts(claim: Claim, answer: tesseract.Answer) -> bool:
    """Tesseract stumbles over needle print and stamps. Where it is unsure itself, or drops digits, it has no vote."""
    whole = len(claim.key(answer.text)) >= len(claim.key(_words(claim.span).text))
    return (
        answer.confidence >= _TESSERACT_MEANS_IT
        and whole
        and not (_agrees(claim, answer.text) or _zeros(claim, answer))
    )


def _zeros(claim: Claim, answer: tesseract.Answer) -> bool:
    """Tesseract does not know the slashed or dotted zero of till rolls and needle printers, and reads it as an 8."""
    ours, theirs = claim.key(_words(claim.span).text), claim.key(answer.text)
    slips = {pair for pair in zip(ours, theirs, strict=False) if pair[0] != pair[1]}
    return len(ours) == len(theirs) and slips == {("0", "8")} and claim.span.confidence > _PLAIN


def _read_again(claim: Claim, page: Page, thorough: bool) -> list[str]:
    """The first reader on other pixels. Gives the reading that disagrees or hesitates, if there is one."""
    for crop, squeeze in _other_views(claim.span, page):
        glyphs = recognise(crop, squeeze, "stock")
        text = "".join(glyph.char for glyph in glyphs)
        weakest = min((glyph.confidence for glyph in glyphs if glyph.char.isdigit()), default=1)
        if not _agrees(claim, text) or weakest < (0.75 if claim.span.confidence >= _CLEAR else _CLEAR):
            return [f"{text} ({weakest:.2f})"]
        if claim.span.line.exact or (not thorough and min(weakest, claim.span.confidence) > 0.99):
            break
    return []


def _crossed(span: Span, page: Page) -> bool:
    """Taking out a line may have made a 3 of an 8 for both readers."""
    area = span.rect.grown(2, -0.1 * span.rect.height).area
    return bool((page.ink.bare[area] != page.picture.gray[area]).any())


def _words(span: Span) -> Span:
    """Widened to whole words: a cut between touching characters would hand over half of one."""
    touched = [word for word in span.line.words() if word.overlaps(span)]
    return Span(span.line, touched[0].start, touched[-1].end)


def _crop(span: Span, gray: np.ndarray, margin: float) -> np.ndarray:
    return crop_of(gray, _words(span).rect, span.line.slant, margin)


def _other_views(span: Span, page: Page) -> list[tuple[np.ndarray, float]]:
    """Prepared unlike the first reading: from the untouched pixels and wider; without lines, smoothed and smaller."""
    rect = _words(span).rect
    smooth = cv2.GaussianBlur(_crop(span, page.ink.bare, 0.35), (0, 0), rect.height / 28)
    narrow = float(np.clip(0.55 * rect.height * len(_words(span).text) / rect.width, 1, 1.4))  # narrow print needs room
    return [(plain_crop(page.picture.colour, rect, span.line.slant, 0.28), 1.25 * narrow), (smooth, 1.15 * narrow)]
