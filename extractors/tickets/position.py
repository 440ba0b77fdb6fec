"""The OZ on a ticket, mostly written by hand at the site."""

import re
from collections.abc import Iterator

from ...model.oz import OZ
from ..layout.draft import Draft, Source
from ..layout.labels import is_filler
from ..layout.pen import is_handwritten
from ..layout.values import dates_in, ozs_in
from ..ocr.second import Claim
from ..ocr.text import Span, digits

_LEAD = re.compile(r"\W*[O0oDQ]?[Z2z7][.: ]+")  # "OZ" as a hand's letters are read
_LOST_A_POINT = re.compile(rf"(?:{_LEAD.pattern})?(?:\d{{4}}[.,]|\d\d[.,]\d\d ?|\d\d \d\d[.,])0\d{{3}}\W*")
_HAND = 1.3  # heights of a printed line
_AS_DIGITS = str.maketrans("OolI|]", "001111")


def read_oz(source: Source, draft: Draft) -> None:
    shown, known = source.shown.get("oz"), source.hints.ozs
    found = (list(ozs_in(shown)) if shown else []) or list(_candidates(source))
    if not found:
        for line in source.layout.lines:
            if re.match(r"\W*[O0]Z\W*\d", line.text) or _LOST_A_POINT.fullmatch(line.text):
                draft.rects["oz"] = line.rect
                draft.doubt("oz", "not legible")
        return
    span, oz = found[0]
    draft.put("oz", next((listed for listed in known if listed == oz), oz), span)
    if len({other for _, other in found}) > 1 or re.match(r"[. ]*\d|[.,]?\w", span.after):
        draft.doubt("oz", "several, or only partly legible", lasting=len({other for _, other in found}) > 1)
    elif oz not in known and not _is_print(span, source):
        draft.doubt("oz", "written by hand, and no contract vouches for it")
    elif not span.line.exact:
        draft.claims.append(Claim("oz", span, _key, by_tesseract=False))


def _is_print(span: Span, source: Source) -> bool:
    """A tidy hand passes for print by its strokes, but is larger."""
    return span.line.exact or (
        span.rect.height < _HAND * source.layout.height and not is_handwritten([span], source.page)
    )


def _key(text: str) -> str:
    return digits(re.sub(r"^\W*[O0][Z2]", "", text).translate(_AS_DIGITS))


def _candidates(source: Source) -> Iterator[tuple[Span, OZ]]:
    layout = source.layout
    for line in layout.lines:
        lead = _LEAD.match(line.text)
        lead = lead if lead and not re.fullmatch(r"\W*\d+\. ?", lead[0]) else None  # the start of a date or an OZ
        for span, oz in ozs_in(Span(line, lead.end() if lead else 0, len(line.text))):
            named = any(label.field == "oz" for label in layout.labels_of(span)) or (lead and not dates_in(span))
            usual = oz in source.hints.ozs or re.fullmatch(r"\d\d?\.\d\d?\.0(?!0+$)\d{2,3}", oz.text)
            whole = (
                len(oz.parts) > 2 or ("," not in span.text and (not lead or "Z" in lead[0])) or oz in source.hints.ozs
            )
            alone = usual and len(oz.parts) > 2 and not dates_in(span) and is_filler(span.after)
            if (named and whole) or alone:
                yield span, oz
