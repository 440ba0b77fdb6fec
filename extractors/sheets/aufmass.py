"""Lines → Aufmaßblatt."""

import re
from collections.abc import Sequence

from ..fields.dates import days_on, read_date
from ..fields.number import SHEET_RANKS, read_number
from ..fields.quantities import amounts_in
from ..fields.signatures import read_sheet_signatures
from ..layout.draft import Draft, Source
from ..layout.pen import is_handwritten
from ..layout.values import ozs_in
from ..layout.vocabulary import says
from ..ocr.text import Line, Span
from ..tickets.names import read_site
from .cells import AS_DIGIT, legible, with_lines
from .einbau import Stated, find_einbau, read_einbau
from .notes import is_note, read_notes
from .remarks import read_remark
from .rows import BY_HAND, Row, read_rows
from .words import mentions

_PAGE = re.compile(
    r"(?i)\b(?:seite|page|s\.)\W*(\d{1,2})(?: ?(?:von|v\.|of|/) ?(\d{1,2}))?\b|\bblatt\W*(\d) ?(?:von|/) ?(\d)\b"
)
_PLAINLY_READ = 0.99  # confidence at which a handwritten number or date needs no person
_LABELLED = 3  # the rank of a day that "Datum" or a better word names


def source_to_sheet(whole: Source) -> Draft:
    draft, source = Draft(), legible(whole)
    notes = [line for line in source.layout.lines if is_note(line)]
    einbau = find_einbau(source.layout)
    body = _without(source, [line for line in notes if not any(one.unit for one in amounts_in(line, source.layout))])
    rows = read_rows(body, draft)
    _read_head(source, body, rows, einbau, draft)
    read_einbau(einbau, rows, source, draft)
    read_sheet_signatures(whole, draft)
    _read_continuation(source, draft)
    read_notes(notes, rows, source, draft)
    read_remark([*notes, *(stated.span.line for stated in einbau)], rows, source, draft)
    _doubt_handwriting(source, draft)
    return draft


def _doubt_handwriting(source: Source, draft: Draft) -> None:
    """Two digits are too few to tell a hand by; but whoever wrote the rows wrote the number too."""
    by_hand = ("lines", BY_HAND) in draft.doubts
    for claim in (claim for claim in draft.claims if claim.field in ("number", "date", "installed_on")):
        if claim.span.confidence < _PLAINLY_READ and (by_hand or is_handwritten([claim.span], source.page)):
            draft.doubt(claim.field, BY_HAND, lasting=True)
    number = draft.values.get("number", "")
    if by_hand and re.fullmatch(r"(?=.*\d)(?=.*\D)[\dOoSIlZ]{2,4}", number):
        draft.put("number", number.translate(AS_DIGIT))
        draft.doubt("number", "a letter that is likely a digit", lasting=True)


def _without(source: Source, lines: Sequence[Line]) -> Source:
    return with_lines(source, [line for line in source.layout.lines if line not in lines]) if lines else source


def _is_title(line: Line, source: Source) -> bool:
    return any(label.leads and label.field in SHEET_RANKS for label in source.layout.labels_in(line))


def _read_head(source: Source, body: Source, rows: Sequence[Row], einbau: Sequence[Stated], draft: Draft) -> None:
    """`body` lacks the notes, which cite other sheets. An OZ or a quantity is not the sheet's number either."""
    ozs = {row.band.oz for row in rows}
    taken = [row.amount.span.line for row in rows if row.amount]
    taken += [
        line for line in body.layout.level if any(oz in ozs and not span.start for span, oz in ozs_in(line.whole))
    ]
    taken += [line for line in body.layout.level if mentions(line.text, "adjoining") and not _is_title(line, body)]
    trial = Draft()
    read_number(numbered := _without(body, taken), trial, SHEET_RANKS)
    # The title may share its line with a note: "Aufmaßblatt 2 (ersetzt Nr. 1)".
    read_number(numbered if "number" in trial.values else _without(source, taken), draft, SHEET_RANKS)
    spans: list[Span] = [stated.span for stated in einbau]
    own = [day for day in days_on(body.layout) if day.rank >= _LABELLED and not any(map(day.span.overlaps, spans))]
    read_date(body, draft, spans if own else ())
    read_site(body, draft)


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
