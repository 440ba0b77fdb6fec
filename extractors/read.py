"""One page of a file → the papers on it."""

import cmath
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from rapidfuzz import fuzz

from ..model.errors import UnreadableFile
from ..model.papers import Aufmassblatt, Stundenlohnzettel, Unknown, Wiegeschein
from ..model.reading import Box, Hints, PageReading, Reading, Word
from .crosswise import halves_of
from .failure import failed_page
from .files.scan import file_to_scan
from .forms.places import find_place
from .image.geometry import Rect
from .image.grid import Grid
from .image.prepare import Picture, darker_counts, pixels_to_jpeg, text_direction
from .image.register import carried_over
from .kinds import Kind, kind_of, split_papers
from .layout.draft import Draft, Source
from .layout.layout import Layout
from .layout.vocabulary import fold, labels_with
from .ocr import tesseract
from .ocr.page import Page, TooMuchText, level_picture_to_page, page_anew, picture_to_page, scan_to_page
from .ocr.pp_ocr import load_engines
from .ocr.second import Claim, unconfirmed
from .ocr.text import Span, mean_confidence
from .remarks import add_remarks, on_a_blank_page
from .sheets.aufmass import source_to_sheet
from .sheets.hours import source_to_hours
from .tickets.candidates import masses_on
from .tickets.ticket import source_to_ticket

_PAPERS = {
    "wiegeschein": Wiegeschein,
    "aufmassblatt": Aufmassblatt,
    "stundenlohnzettel": Stundenlohnzettel,
    "unknown": Unknown,
}
_VALUE = re.compile(r"\d[.,:+](?:\d| \d{1,3}\b)|\d{3} ?(?i:kg)")
_NO_HINTS = Hints()
_MISTURNED_PAPER = 7  # lines


def read_page(source: Path | bytes, number: int, hints: Hints = _NO_HINTS) -> PageReading:
    """Raises OSError where the file cannot be opened. Any fault of the page itself gives an Unknown reading."""
    load_engines()
    if isinstance(source, Path):
        source.open("rb").close()
    try:
        scan = file_to_scan(source, number)
    except UnreadableFile as error:
        return PageReading(number=number, readings=(Reading(paper=Unknown(reason=str(error)), page=number),))
    except Exception:  # decoders raise every kind of error on damaged data
        return failed_page(number, "Die Seite ist beschädigt und lässt sich nicht darstellen.")
    try:
        page = scan_to_page(scan, source, number)
        if page is None:
            return PageReading(number=number, readings=on_a_blank_page(scan.notes, number))
        readings = page_to_readings(page, number, hints, scan.notes)
        if doubted := _doubted(page, readings):
            page = page_anew(page, scan, doubted)
            readings = page_to_readings(page, number, hints, scan.notes)
        if page.form:
            page.form.note(_are_tickets(readings), {name for reading in readings for name in reading.unsure})
        words = tuple(word for word, _ in _words(page))
        image = pixels_to_jpeg(page.picture.colour)
        return PageReading(number=number, readings=readings, words=words, image=image, warning=tesseract.failure())
    except Exception as error:  # the paper must reach a person, whatever went wrong with it
        image = pixels_to_jpeg(scan.pixels)
        if isinstance(error, TooMuchText):
            return failed_page(number, "Die Seite enthält zu viel Text für einen Beleg.", image)
        return failed_page(number, f"Das Lesen dieser Seite ist fehlgeschlagen ({type(error).__name__}).", image)


def _doubted(page: Page, readings: Sequence[Reading]) -> list[Rect]:
    """Where a known form's page is to be read as a new one would be, before a doubt costs a person's time."""
    if not (page.form and page.spared):
        return []
    height, width = page.picture.gray.shape
    names = [(one, name) for one in readings for name in one.unsure if not page.form.usually_doubts(name)]
    boxes = [one.boxes.get(name) for one, name in names if name != "oz"]  # a contract vouches for it, or nothing does
    if None in boxes or not _are_tickets(readings):
        return [Rect(0, 0, width, height)]
    return [Rect(0, box.top * height, width, box.bottom * height) for box in boxes if box]


def _are_tickets(readings: Sequence[Reading]) -> bool:
    return all(reading.paper.kind == "wiegeschein" for reading in readings)


def page_to_readings(page: Page, number: int, hints: Hints, notes: Sequence[str] = ()) -> tuple[Reading, ...]:
    drafts = page_to_drafts(page, hints)
    for kind, draft in drafts:
        add_remarks(kind, draft, notes, page.hidden)
    return tuple(_to_reading(*pair, page, number) for pair in drafts)


def page_to_drafts(page: Page, hints: Hints) -> list[tuple[Kind, Draft]]:
    whole = _whole(page, hints)
    if len(page.misturned) < _MISTURNED_PAPER:
        return _drafts_in(whole)
    halves = halves_of(page)
    turned = _turned_drafts(page, halves.turned, hints) if halves else []
    if halves and any(kind != "unknown" for kind, _ in turned):
        lines = [line for line in page.lines if halves.upright.holds(line.rect)]
        layout = Layout(lines, whole.layout.vocabulary, whole.layout.grid)
        return [*_drafts_in(replace(whole, layout=layout, area=halves.upright), shares_page=True), *turned]
    drafts = _drafts_in(whole)
    reason = "Auf der Seite liegt ein weiteres Papier quer oder auf dem Kopf. Scannen Sie es einzeln."
    return drafts if drafts[0][0] == "unknown" else [*drafts, ("unknown", Draft(values={"reason": reason}))]


def _drafts_in(part: Source, shares_page: bool = False) -> list[tuple[Kind, Draft]]:
    papers = split_papers(part)
    shares_page |= len(papers) > 1
    drafts = [_alone(source) if shares_page else _confirmed(source) for source in papers]
    for source, (_, draft) in zip(papers, drafts, strict=True):
        draft.area = source.area if shares_page else None
    return drafts


def _turned_drafts(page: Page, area: Rect, hints: Hints) -> list[tuple[Kind, Draft]]:
    """That part is read as a page of its own, and its fields' places are brought back to this one."""
    part = _cut_out(page.picture, area)
    own = picture_to_page(part)
    drafts = page_to_drafts(own, hints) if len(own.misturned) < len(page.misturned) else []
    for _, draft in drafts:
        rects = carried_over(list(draft.rects.values()), own.picture.gray, part.gray)
        moved = (Rect(r.left + area.left, r.top + area.top, r.right + area.left, r.bottom + area.top) for r in rects)
        draft.rects, draft.area, draft.turned = dict(zip(draft.rects, moved, strict=False)), area, True
    return drafts


def _cut_out(picture: Picture, area: Rect) -> Picture:
    return Picture(*(np.ascontiguousarray(image[area.area]) for image in (picture.colour, picture.gray)))


def _whole(page: Page, hints: Hints) -> Source:
    height, width = page.picture.gray.shape
    layout = Layout(page.lines, labels_with(hints.labels), Grid(page.ink.rules, page.ink.bars))
    return Source(page, layout, Rect(0, 0, width, height), hints)


def _alone(source: Source) -> tuple[Kind, Draft]:
    """Papers laid on the glass by hand each have their own slant. One that is askew is straightened and read anew."""
    area, part = source.area, _cut_out(source.page.picture, source.area)
    degrees = text_direction(part.gray, 0)[1]
    if abs(degrees) < 0.6:
        return _confirmed(source)
    straight = _whole(level_picture_to_page(part.straightened(degrees)), source.hints)
    kind, draft = _confirmed(straight)
    turn = cmath.rect(1, math.radians(degrees))
    for name, rect in draft.rects.items():
        centre = complex(rect.x - straight.area.x, rect.y - straight.area.y) * turn + complex(area.x, area.y)
        draft.rects[name] = Rect(centre.real, centre.imag, centre.real, centre.imag).grown(
            rect.width / 2, rect.height / 2
        )
    return kind, draft


def _confirmed(source: Source) -> tuple[Kind, Draft]:
    kind, draft = _source_to_draft(replace(source, shown=dict(_shown(source))))
    for claim, other in unconfirmed(_open_claims(draft), source.page):
        draft.doubt(claim.field, f"read again as {other}")
    return kind, draft


def _open_claims(draft: Draft) -> list[Claim]:
    doubted = {name for name, _ in draft.doubts}
    return [claim for claim in draft.claims if claim.field not in doubted]


def _source_to_draft(source: Source) -> tuple[Kind, Draft]:
    masses = masses_on(source)
    kind, certain = ("wiegeschein", True) if source.hints.is_ticket else kind_of(source, masses)
    if kind == "unknown":
        return kind, Draft()
    if kind == "wiegeschein":
        draft = source_to_ticket(source, masses)
    else:
        draft = source_to_sheet(source) if kind == "aufmassblatt" else source_to_hours(source)
    if not certain:
        draft.doubt("kind", "no clear title")
    return kind, draft


def _shown(source: Source) -> Iterator[tuple[str, Span]]:
    """What stands at the places that a reviewer showed for this paper's supplier."""
    if not source.hints.places:
        return
    spans = {word: span for word, span in _words(source.page) if span.line in source.layout.lines}
    texts = [fold(line.text) for line in source.layout.lines]
    for place in source.hints.places:
        name = fold(place.supplier)
        if name and any(len(text) >= 0.9 * len(name) and fuzz.partial_ratio(name, text) >= 90 for text in texts):
            found = [spans[word] for word in find_place(place, list(spans))]
            found = [span for span in found if span.line is found[0].line]
            if found:
                yield place.field, Span(found[0].line, found[0].start, found[-1].end)


def _box(rect: Rect, page: Page) -> Box:
    height, width = page.picture.gray.shape
    left, top, right, bottom = map(float, rect.grown(2, 3))
    shares = left / width, top / height, right / width, bottom / height
    return Box(*[round(share, 4) if 0 < share < 1 else float(share > 0) for share in shares])


def _words(page: Page) -> list[tuple[Word, Span]]:
    lines = sorted(page.lines, key=lambda line: (line.rect.top, line.rect.left))
    return [(Word(span.text, _box(span.rect, page)), span) for line in lines for span in line.words()]


def _to_reading(kind: Kind, draft: Draft, page: Page, number: int) -> Reading:
    unsure = tuple(dict.fromkeys(name for name, _ in draft.doubts))
    return Reading(
        paper=_PAPERS[kind](**draft.values),
        page=number,
        unsure=unsure,
        boxes={name: _box(rect, page) for name, rect in draft.rects.items()},
        quality=_legibility(page),
        remarks=tuple(draft.remarks),
        turned=draft.turned,
        continues=draft.continues,
        continued=draft.continued,
        lasting=tuple(name for name in unsure if name in draft.lasting),
        area=draft.area and _box(draft.area, page),
    )


def _legibility(page: Page) -> int:
    """An original has more contrast than its Durchschrift; a scan has whiter, more even paper than a photo."""
    green, gray = page.picture.colour[::3, ::3, 1].copy(), page.picture.gray[::3, ::3].copy()
    ink, paper = green[gray < 100], green[gray > 240]
    if not ink.size or not paper.size:
        return 0
    contrast = 1 - ink.mean() / max(1, paper.mean())
    own = [line for line in page.lines if _VALUE.search(line.text)]  # others may have the confidence of their form
    confidence = mean_confidence([glyph for line in own or page.lines for glyph in line.glyphs])
    whiteness = int(darker_counts(paper).searchsorted(paper.size / 10)) / 255
    return round(55 * confidence + 20 * max(0, contrast) + 25 * whiteness)
