"""Lines → Aufmaßblatt."""

import re

from rapidfuzz import fuzz

from ..fields.dates import read_date
from ..fields.number import NUMBER, SHEET_RANKS, read_number
from ..fields.scribbles import is_print
from ..fields.signatures import read_sheet_signatures
from ..image.geometry import Rect
from ..layout.draft import Draft, Source
from ..layout.labels import is_sentence
from ..layout.pen import is_handwritten
from ..layout.values import dates_in, without_moments
from ..layout.vocabulary import fold, says, says_replaced
from ..ocr.lines import mean_confidence
from ..ocr.second import Claim
from ..ocr.text import Line, Span
from ..tickets.names import read_site
from .rows import read_rows

_PAGE = re.compile(
    r"(?i)\b(?:seite|page|s\.)\W*(\d{1,2})(?: ?(?:von|v\.|of|/) ?(\d{1,2}))?\b|\bblatt\W*(\d) ?(?:von|/) ?(\d)\b"
)
_SUCCESSOR = re.compile(r"(?i)\b(?:durch|von|mit|by)")


def source_to_sheet(source: Source) -> Draft:
    draft = Draft()
    read_number(source, draft, SHEET_RANKS)
    read_date(source, draft)
    read_site(source, draft)
    read_rows(source, draft)
    read_sheet_signatures(source, draft)
    _read_replacement(source, draft)
    _read_continuation(source, draft)
    for claim in draft.claims:
        if (
            claim.field in ("number", "date")
            and claim.span.confidence < 0.99
            and is_handwritten([claim.span], source.page)
        ):
            draft.doubt(claim.field, "written by hand")
    return draft


def _read_replacement(source: Source, draft: Draft) -> None:
    """HVA B-StB 3.2 (17): a wrong sheet is marked "ungültig" and names the one that replaces it."""
    layout = source.layout
    for line in layout.lines:
        if says(line.text, "invalid") and (not is_sentence(line) or says_replaced(line.text)):
            draft.put("invalid", True, line.whole)
        if says_replaced(line.text):
            _read_successor(line, source, draft)
    if "replaced_by" not in draft.values and (draft.values.get("invalid") or _has_unread_note(source, draft)):
        draft.doubt("replaced_by", "marked, but no successor was read")


def _read_successor(line: Line, source: Source, draft: Draft) -> None:
    layout = source.layout
    start = match.end() if (match := _SUCCESSOR.search(line.text)) else 0
    below = [other for other in layout.lines if other.rect.y > line.rect.y and other.rect.across(line.rect) > 0]
    near = [
        other for other in (*layout.right_of(line)[:2], *below) if -other.rect.down(line.rect) < 1.5 * line.rect.height
    ]
    for place in (Span(line, start, len(line.text)), *(other.whole for other in near if len(other.text) < 25)):
        text = re.sub(r"(?i)nr|blatt|\bb[l1i]\.", lambda word: "¦" * len(word[0]), without_moments(place))
        if match := NUMBER.search(text, place.start):
            number = Span(place.line, *match.span())
            draft.put("replaced_by", number.text, number)
            draft.claims.append(Claim("replaced_by", number, by_tesseract=False))
            apart = not number.rect.in_row(line.rect) and not layout.labels_in(number.line)
            shapes = (re.sub(r"\d+", "0", text) for text in (number.text, draft.values.get("number", "0")))
            if apart or not (number.text.isdigit() or len(set(shapes)) == 1) or re.match(r" ?\w\b", number.after):
                draft.doubt("replaced_by", "the number stands apart, or is poorly written")
            return
    if not _is_left_blank(line, source):
        draft.doubt("replaced_by", "no number")


def _is_left_blank(line: Line, source: Source) -> bool:
    """A form may print "Ersetzt durch" with room for a number, and nothing is written there."""
    height, rect = source.layout.height, line.rect
    level = not line.slant and rect.height < 1.4 * height and mean_confidence(line.glyphs) > 0.95
    printed = line.exact or (level and bool(re.search(r"(?:[:_]|\.\.)$", line.text)))
    others = [other for other in source.layout.right_of(line) if is_print(other) and len(other.text) > 3]
    end = min([rect.right + 15 * height, *(other.rect.left for other in others)])
    room = Rect(rect.right, rect.top - height, end, rect.bottom + height / 2)
    return printed and not source.page.ink.marks_in(room, 0.2 * height)


def _has_unread_note(source: Source, draft: Draft) -> bool:
    """Writing that could not be read, outside the rows and the signatures, may say that the sheet is void."""
    known = [rect for name, rect in draft.rects.items() if name != "signed"]
    signatures = draft.rects.get("signed")
    for line in source.layout.lines:
        word = fold(line.text)
        if len(word) < 6 or line.exact or any(rect.in_row(line.rect) for rect in known if not line.slant):
            continue
        if fuzz.partial_ratio("ungultig", word) >= 75 and len(word) < 50 and not is_sentence(line):
            return True
        if signatures and signatures.down(line.rect) > -1.5 * source.layout.height:
            continue
        large = (
            line.rect.height > 1.2 * source.layout.height and not says(line.text, "stamp") and not dates_in(line.whole)
        )
        if (large and mean_confidence(line.glyphs) < 0.85) or (large and fuzz.partial_ratio("ersetzt", word) >= 70):
            return True
    return False


def _read_continuation(source: Source, draft: Draft) -> None:
    layout = source.layout
    rows = [rect.y for name, rect in draft.rects.items() if name.startswith("lines.")] or [source.area.y]
    counter = next(filter(None, (_PAGE.search(line.text) for line in layout.level)), None)
    page, pages = (int(counter[1] or counter[3]), int(counter[2] or counter[4] or 0)) if counter else (0, 0)
    # "Übertrag" or "Fortsetzung" above the rows looks back, below them ahead.
    notes = [line.rect.y for line in layout.level if says(line.text, "carried")]
    headless = not layout.labels("sheet_title", "measurement_number") and "number" not in draft.values
    draft.continues = page > 1 if page else headless or any(y < min(rows) for y in notes)
    draft.continued = page < pages if pages else any(y > max(rows) for y in notes)
