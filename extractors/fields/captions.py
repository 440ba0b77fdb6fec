"""The signature fields of a paper: a caption with room to sign. Lengths are in heights of a printed line."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from statistics import median
from typing import NamedTuple

import numpy as np

from ..image.geometry import Rect, around
from ..image.ink import DARK, gray_to_ink
from ..image.pen_net import LIKELY
from ..image.prepare import Picture
from ..layout.asides import in_terms
from ..layout.draft import Source
from ..layout.labels import is_sentence
from ..layout.layout import Layout
from ..layout.vocabulary import is_firm, says
from ..ocr.lines import crop_of
from ..ocr.pp_ocr import recognise
from ..ocr.regions import detect_regions, fit_regions
from ..ocr.text import Glyph, Line, Span, mean_confidence
from .parties import NAMED, Party, has_word, is_plain_caption, is_worded, named_party, party_of
from .rulings import Rulings, rulings_on
from .writing import USUAL_HEIGHT, Writing
from .zones import Surroundings, Zone

_LONGEST = 75  # characters of a caption
_CAPTION_WORDS = 6  # more make a sentence
_LEGIBLE = 0.7  # the recogniser's mean confidence; dirt that reads as letters stays under it
_STACKED = 1.2  # between the two lines of one caption
_APART = 8  # between the pieces of a caption that a signature has cut
_CAPTION_REACH = (14, 3)  # from a signature across and down to all of the caption that it covers
_MOST_MENDED = 4  # signatures; each costs a reading
_WIDER = 1.15  # small print reads better stretched
_SPLIT = re.compile(r"(?<=[:_.] )(?<!\w\. )[A-ZÄÖÜ]|(?<=__|\.\.)[A-ZÄÖÜ]|(?<=\w )Unterschrift(?= \w)")
_MASS = re.compile(r"\d[\d.,' ]{2,} ?(?:kg|to?|m[23²³]?)\b")


@dataclass(frozen=True, slots=True)
class Field:
    party: Party
    text: str
    caption: Rect
    zone: Zone

    @property
    def room(self) -> Rect:
        return self.zone.room

    @property
    def rect(self) -> Rect:
        return around((self.caption, self.room))


class _Caption(NamedTuple):
    text: str
    rect: Rect
    party: Party | None
    plain: bool  # its words alone show that it is one
    taught: bool = False


@lru_cache(maxsize=1)  # signatures and cancellations ask in turn
def printed_lines(layout: Layout, picture: Picture) -> list[Line]:
    """Without what a pen wrote or a stamp left, which may stand in any field."""

    def is_printed(line: Line) -> bool:
        if line.exact:
            return True
        dark = picture.gray[line.rect.area] < DARK
        added = np.maximum(picture.chances.pen[line.rect.area], picture.chances.stamp[line.rect.area]) > LIKELY
        return 2 * int((added & dark).sum()) <= int(dark.sum()) and mean_confidence(line.glyphs) > _LEGIBLE

    return [line for line in layout.lines if not line.slant and re.search(r"[^\W_]{2}", line.text) and is_printed(line)]


def print_height(printed: Sequence[Line]) -> float:
    """In pixels. Small print and headings are no measure of a signature, so it is kept near the usual."""
    usual = median([line.rect.height for line in printed] or [USUAL_HEIGHT])
    return min(max(usual, 0.8 * USUAL_HEIGHT), 1.5 * USUAL_HEIGHT)


def signature_fields(source: Source, writings: Sequence[Writing] = ()) -> list[Field]:
    """Where no caption is the recipient's, those under the `writings` are read again without the strokes."""
    printed = printed_lines(source.layout, source.page.picture)
    fields = _fields(printed, source)
    taken = [field for field in fields if field.party in NAMED and field.zone.line]
    if any(field.party is Party.RECIPIENT for field in taken) and not source.layout.labels("sheet_title"):
        return fields
    loose = [one for one in writings if one.flows and not any(field.room.holds(one.rect) for field in taken)]
    loose = sorted(loose, key=lambda one: -one.rect.bottom)[:_MOST_MENDED]
    for writing in loose:
        printed = _mended(printed, writing, source.page.picture)
    return _fields(printed, source) if loose else fields


def _mended(printed: list[Line], writing: Writing, picture: Picture) -> list[Line]:
    """The detector takes a caption and the signature across it for one line, or cuts the caption to pieces."""
    height = print_height(printed)
    window = writing.rect.grown(*(reach * height for reach in _CAPTION_REACH))
    x, y = window.area[1].start, window.area[0].start
    ink = gray_to_ink(np.where(picture.chances.pen[window.area] > LIKELY, np.uint8(255), picture.gray[window.area]))
    rows: list[Rect] = []
    for rect in sorted(region.rect for region in fit_regions(detect_regions(ink.bare), ink)):
        rect = Rect(rect.left + x, rect.top + y, rect.right + x, rect.bottom + y)
        start = next((row for row in rows if row.in_row(rect) and _is_cut(row, rect, picture, height)), None)
        rows = [*(row for row in rows if row is not start), around((start or rect, rect))]
    near = [row for row in rows if row.touches(writing.rect.grown(height, _CAPTION_REACH[1] * height))]
    for rect in [row for row in near if 2 * row.height < row.width < _LONGEST * row.height / 2][:_MOST_MENDED]:
        covered = [old for old in printed if rect.holds(old.rect) or old.rect.holds(rect)]
        if any(named_party(old.text) and is_plain_caption(old.text) for old in covered):
            continue
        inside = Rect(rect.left - x, rect.top - y, rect.right - x, rect.bottom - y)
        readings = [recognise(crop, _WIDER) for crop in (crop_of(ink.bare, inside), crop_of(picture.gray, rect))]
        text = max(("".join(glyph.char for glyph in glyphs) for glyphs in readings), key=_tells)
        if _tells(text) > max((_tells(old.text) for old in covered), default=(False, False, 3)):
            pitch = rect.width / len(text)
            glyphs = [
                Glyph(char, rect.left + at * pitch, rect.left + (at + 1) * pitch, 1) for at, char in enumerate(text)
            ]
            printed = [*(old for old in printed if old not in covered), Line(text, tuple(glyphs), rect)]
    return printed


def _tells(text: str) -> tuple[bool, bool, int]:
    return bool(named_party(text)), is_worded(text), len(text)


def _is_cut(left: Rect, right: Rect, picture: Picture, height: float) -> bool:
    """Two pieces of one caption: a space apart, or with a stroke between them."""
    gap = Rect(left.right, left.top, right.left, left.bottom)
    return gap.width < height or (gap.width < _APART * height and bool((picture.chances.pen[gap.area] > LIKELY).any()))


def _fields(printed: Sequence[Line], source: Source) -> list[Field]:
    if not printed:
        return []
    height = print_height(printed)
    rulings = rulings_on(source.page, printed, height)
    captions = _joined(
        [caption for line in printed for caption in _captions(line, source)], rulings, height, source.page.picture
    )
    rects = [span.rect for line in printed if (span := line.whole.trimmed(" _.-…"))]
    rects = [rect for rect in rects if not any(caption.rect.holds(rect) for caption in captions)]
    paper = Surroundings(source.area, height, rects + [one.rect for one in captions], rulings)
    weights = [line.rect.y for line in printed if _MASS.search(line.text) and not is_sentence(line)]
    foot = median(weights + [label.span.rect.y for label in source.layout.labels("net_kg", "amount")] or [0])
    certain = [one for one in captions if _is_caption(one, paper, foot)]
    abreast = [one for one in captions if one not in certain and any(_in_line(one, other) for other in certain)]
    return _zoned(certain + abreast, paper)


def _captions(line: Line, source: Source) -> Iterator[_Caption]:
    """Any short print may be one; its place decides later."""
    labels, shown = source.layout.labels_in(line) if line in source.layout.lines else [], source.shown.get("signed")
    if (shown and shown.line is line) or any(label.field == "signed" for label in labels):
        yield _Caption(line.text, line.rect, Party.RECIPIENT, plain=True, taught=True)
        return
    prose = is_sentence(line) and not is_worded(line.text) and not re.match(r"A[NG]:", line.text)
    prose = prose or (in_terms(line, source.layout) and not re.search(r"[:_]\W*$|\.{3}", line.text))
    if prose or len(line.text.strip(" _.")) > _LONGEST or any(label.field.endswith("title") for label in labels):
        return
    # "Fahrer: ______ Empfänger: ______" may have been read as one line.
    starts = [match.start() for match in _SPLIT.finditer(line.text)]
    starts = [at for at in starts if named_party(line.text[:at]) and named_party(line.text[at:])]
    for start, end in zip([0, *starts], [*starts, len(line.text)], strict=True):
        part = Span(line, start, end).trimmed(" _.-…")
        if part and (is_plain_caption(part.text) or not (re.search(r"\d\d", part.text) or is_firm(part.text))):
            yield _caption(part.text, part.rect)


def _caption(text: str, rect: Rect) -> _Caption:
    party = party_of(text) or (Party.BARE if says(text, "signature") else None)
    return _Caption(text, rect, party, is_plain_caption(text))


def _joined(captions: Sequence[_Caption], rulings: Rulings, height: float, picture: Picture) -> list[_Caption]:
    """ "Unterschrift" over "des Empfängers" is one caption, and so are the pieces that a stroke has left of one."""

    def belong_together(first: _Caption, second: _Caption) -> bool:
        named = [party for one in (first, second) if (party := named_party(one.text))]
        if first.taught or second.taught or len(set(named)) > 1:
            return False
        if first.rect.in_row(second.rect):
            left, right = sorted((first.rect, second.rect))
            walled = any(left.right < bar.x < right.left and bar.down(left) > 0 for bar in rulings.walls)
            goes_on = not (first if first.rect == right else second).text[0].isupper() or (
                first.party is not None and first.party == second.party
            )
            ends = goes_on and right.left - left.right < _APART * height
            return (
                ":" not in first.text + second.text and not walled and (ends or _is_cut(left, right, picture, height))
            )
        stacked = first.rect.across(second.rect) > 0 and -first.rect.down(second.rect) < _STACKED * height
        parted = any(first.rect.y < line.y < second.rect.y and line.across(first.rect) > 0 for line in rulings.lines)
        return stacked and not parted and len(named) < 2 and first.plain and second.plain

    joined: list[_Caption] = []
    for caption in sorted(captions, key=lambda one: one.rect.y):
        while first := next((other for other in joined if belong_together(other, caption)), None):
            joined.remove(first)
            swapped = first.rect.in_row(caption.rect) and caption.rect.left < first.rect.left
            parts = (caption, first) if swapped else (first, caption)
            whole = _caption(" ".join(part.text for part in parts), around((first.rect, caption.rect)))
            caption = whole._replace(plain=first.plain or caption.plain)
        joined.append(caption)
    return joined


def _is_caption(caption: _Caption, paper: Surroundings, foot: float) -> bool:
    """Above the weights, "Kunde" is a label like any other. Under a line of its own, any words are a caption."""
    over = paper.line_over(caption.rect)
    if over and paper.stands_free(over) and not _is_blank(caption):
        return caption.rect.y > (paper.area.y if caption.party is None else foot) or is_worded(caption.text)
    if caption.taught or says(caption.text, "signature"):
        return True
    return caption.plain and caption.rect.y > foot


def _is_blank(caption: _Caption) -> bool:
    """For a time, a place or a date, or too garbled to be anything."""
    if caption.plain:
        return False
    nameless = not re.search(r"[A-ZÄÖÜ][^\W\d]{3}|[^\W\d]{6}", caption.text) or is_plain_caption(f"{caption.text} AN")
    return has_word(caption.text, "blanks") or (caption.party is None and nameless)


def _in_line(caption: _Caption, known: _Caption) -> bool:
    return abs(caption.rect.y - known.rect.y) < known.rect.height / 2 and known.party is not None


def _zoned(captions: Sequence[_Caption], paper: Surroundings) -> list[Field]:
    """From the top down, since the line above a caption may be the one that the caption before it signs on."""
    fields: list[Field] = []
    for caption in sorted(captions, key=lambda one: one.rect.y):
        text, rect, party, over = caption.text, caption.rect, caption.party, paper.line_over(caption.rect)
        beside = [other.rect for other in captions if other is not caption and other.rect.in_row(rect)]
        heads = [f for f in fields if over and f.zone.line == over and f.zone.side == "below"]
        head = next((f for f in heads if f.room.across(rect) > rect.width / 2), None)
        if head and len(head.text.split()) > _CAPTION_WORDS and named_party(text):
            fields.remove(head)  # a sentence about signing; the line is this caption's
        elif head and named_party(head.text) and named_party(text) not in (None, head.party):
            over = None
        elif head:
            fields.remove(head)
            text = f"{head.text} {text}"
            party = named_party(caption.text) or (head.party if head.party in NAMED else party)
        zone = paper.zone_of(rect, beside, over, roofed=any(_hangs_over(f, rect, text, paper) for f in fields))
        if zone and (party or zone.line) and not _is_blank(caption):
            fields.append(Field(party or Party.UNKNOWN, text, rect, zone))
    return [field for field in fields if not _is_heading(field, fields)]


def _hangs_over(field: Field, caption: Rect, text: str, paper: Surroundings) -> bool:
    """Another party signs below its own caption, and so in the room above this one."""
    other = named_party(field.text) and named_party(text) not in (None, field.party)
    above = caption._replace(top=caption.top - _APART / 2 * paper.height, bottom=caption.top)
    stacked = field.caption.across(caption) > 0 and field.caption.bottom < caption.top
    return bool(other) and field.zone.side == "below" and stacked and field.room.touches(above)


def _is_heading(heading: Field, fields: Sequence[Field]) -> bool:
    """ "Unterschriften" or "Ware erhalten" over fields that say whose they are."""
    if named_party(heading.text) or heading.zone.side in ("above", "aside"):
        return False
    return any(
        f.party in NAMED and f.caption.top > heading.caption.bottom and f.room.touches(heading.room) for f in fields
    )
