"""Who signed: pen strokes in a field whose caption names the party. A stamp is no signature."""

import math
import re
from collections.abc import Iterable, Sequence
from enum import IntEnum
from itertools import permutations
from statistics import median

from ..image.geometry import Rect, around
from ..layout.draft import Draft, Source
from ..layout.vocabulary import is_firm, says
from ..ocr.text import Line
from .captions import BARE, UNKNOWN, Field, signature_fields
from .dates import stamps
from .scribbles import Scribble, is_print, scribbles_in

_FIGURES = re.compile(r"\d[.,:/]\d\d|[1-9]\d{3}")
_SIGNED = 5.0  # line heights of flowing stroke
_TALLEST_PRINT = 28  # pixels; on a sheet filled in by hand, the usual line is no measure
_STRAY = 6  # line heights from a field within which an unclaimed signature may be its own
_TRACE = 3.5  # line heights of any stroke


class Inked(IntEnum):
    EMPTY = 0
    DOUBTFUL = 1
    SIGNED = 2


def read_ticket_signatures(source: Source, draft: Draft) -> None:
    inked, strays = _ink_by_field(source)

    def of(*parties: str) -> list[Field]:
        return [field for field in inked if field.party in parties]

    def best(fields: Iterable[Field]) -> Inked:
        return max((inked[field] for field in fields), default=Inked.EMPTY)

    draft.put("operator_signed", best(of("operator")) == Inked.SIGNED)
    own = [field for field in of("recipient") if field.explicit or inked[field]]
    if not own and len(of(BARE)) == 1 and not of(UNKNOWN):
        own = of(BARE)
    if own:
        torn = any(inked[a] > inked[b] and _rivals(a, b) for a, b in permutations(own, 2))
        sure = (best(own) == Inked.SIGNED and not torn) or not (best(own) or strays or best(of(BARE)))
    else:  # no field is known to be the recipient's, so only the lack of any possible signature is certain
        own = of("recipient", BARE, UNKNOWN)
        sure = bool(own) and not (best(own) or strays or best(of("client")))
    _put(draft, best(own) == Inked.SIGNED, sure, own)


def _rivals(inked: Field, empty: Field) -> bool:
    """Of two fields, the one with ink may only sound like the recipient's."""
    abreast = inked.caption.in_row(empty.caption) and not inked.zones[0].touches(empty.zones[0])
    return abreast or (empty.named and not inked.named and inked.zones[0].width > 2 * empty.zones[0].width)


def read_sheet_signatures(source: Source, draft: Draft) -> None:
    inked, strays = _ink_by_field(source)
    foot = max((rect.bottom for name, rect in draft.rects.items() if name.startswith("lines.")), default=math.inf)
    fields = [field for field in inked if field.explicit or inked[field] or field.caption.top > foot]
    sides = [[field for field in fields if field.party == party] for party in ("recipient", "client")]
    if not all(sides) and len(fields) == 2 and fields[0].caption.in_row(fields[1].caption):
        sides = [fields[:1], fields[1:]]  # two fields side by side are the two parties', whatever they are called
    states = [max((inked[field] for field in side), default=Inked.DOUBTFUL) for side in sides]
    others = any(
        inked[field] for field in fields if field.party in (BARE, UNKNOWN) and field not in sides[0] + sides[1]
    )
    signed = min(states) == Inked.SIGNED
    _put(draft, signed, signed or (min(states) == Inked.EMPTY and not strays and not others), sides[0] + sides[1])


def _put(draft: Draft, signed: bool, sure: bool, fields: Sequence[Field]) -> None:
    draft.put("signed", signed)
    if fields:
        draft.rects["signed"] = around(rect for field in fields for rect in (field.caption, field.zones[0]))
    if not sure:
        draft.doubt("signed", "faint strokes, strokes beside the field, or no known caption")


def _ink_by_field(source: Source) -> tuple[dict[Field, Inked], list[Scribble]]:
    """With the signatures that stand in no field."""
    layout, fields = source.layout, signature_fields(source)
    inked = dict.fromkeys(fields, Inked.EMPTY)
    if not fields:
        return inked, []
    height = min(layout.height, 1.4 * median(field.caption.height for field in fields), _TALLEST_PRINT)
    band = around(zone for field in fields for zone in field.zones).grown(0, (_STRAY + 3) * height)
    area = source.area._replace(top=max(band.top, source.area.top), bottom=min(band.bottom, source.area.bottom))
    printed = [line for line in layout.lines if _is_printed(line, fields, source)]
    written = [line.rect.grown(4 * height, 0) for line in layout.lines if _FIGURES.search(line.text)]
    firms = [line for line in printed if is_firm(line.text)]
    stamped = [line.rect.grown(line.rect.height, 2.5 * line.rect.height) for line in (*stamps(layout), *firms)]
    stamp_texts = [line.rect.grown(2 * height, 2 * height) for line in stamps(layout) if line.slant]
    strays = []
    for scribble in scribbles_in(area, source.page.ink, printed, height):
        if any(_is_the_text(scribble, line) for line in layout.lines):
            continue
        in_stamp = scribble.framed or any(stamp.holds(scribble.rect) for stamp in stamped)
        in_note = any(note.holds(scribble.rect) for note in written) or any(
            line.rect.grown(height / 2, height / 3).holds_all(scribble.rect) for line in printed
        )  # a handwritten OZ or date, or print that ran together
        # Within a stamp, letters that ran together pass for a stroke, but most of its letters stand apart.
        plain = scribble.flowing >= (max(2 * _SIGNED, 0.6 * scribble.length) if in_stamp else _SIGNED) and not in_note
        plain = plain and not (in_stamp and any(text.holds_all(scribble.rect) for text in stamp_texts))
        claims = _claims(scribble.rect, fields)
        for field, alone in claims:
            state = Inked.SIGNED if plain and alone else Inked(scribble.length >= _TRACE)
            inked[field] = max(inked[field], state)
        if (
            plain
            and not claims
            and any(field.explicit and field.zones[0].down(scribble.rect) > -_STRAY * height for field in fields)
        ):
            strays.append(scribble)
    for line in layout.lines:  # whatever became of its strokes, the detector saw writing there
        if line not in printed and line.rect.width > 3 * height and line.rect.height > 0.8 * height:
            for field, _ in _claims(line.rect, fields):
                inked[field] = max(inked[field], Inked.DOUBTFUL)
    return inked, strays


def _is_stamped_text(line: Line) -> bool:
    return bool(line.slant) and len(line.text) > 5 and line.whole.confidence > 0.9


def _is_the_text(scribble: Scribble, line: Line) -> bool:
    """A stamp's letters that ran together. Had a pen crossed them, they would not read so clearly."""
    rise = line.rect.width / 2 * abs(math.sin(math.radians(line.slant)))
    return _is_stamped_text(line) and line.rect.grown(4, rise + 4).holds_all(scribble.rect)


def _is_printed(line: Line, fields: Sequence[Field], source: Source) -> bool:
    """A signature may read like a word. In a field, print is what has a caption's, a stamp's or a figure's looks."""
    if any(field.caption.holds(line.rect) for field in fields) or is_firm(line.text) or says(line.text, "stamp"):
        return True
    if _is_stamped_text(line):
        return True
    if not is_print(line) or (not line.exact and line.text.islower() and line.rect.height > 1.8 * source.layout.height):
        return False
    if line.exact or not any(zone.holds(line.rect) for field in fields for zone in field.zones):
        return True
    small = line.rect.height < 1.4 * source.layout.height
    return (
        len(line.text) >= 20
        or bool(_FIGURES.search(line.text))
        or (len(line.text) > 3 and (line.text.isupper() or (small and line.text[0].isupper())))
    )


def _claims(rect: Rect, fields: Sequence[Field]) -> list[tuple[Field, bool]]:
    """The fields that the strokes may belong to, and whether one has them alone."""
    shares = sorted(((_share(rect, field), field) for field in fields), key=lambda pair: -pair[0])
    near = [(share, field) for share, field in shares if share > max(0.25, 0.6 * shares[0][0])]
    alone = len({field.party for _, field in near}) == 1 and (len(near) == 1 or near[0][1].party not in (BARE, UNKNOWN))
    return [(field, alone and share > 0.45) for share, field in near]


def _share(rect: Rect, field: Field) -> float:
    """How much of the strokes lies in the field. A zone counts for less if it is not the likeliest one."""

    def inside(zone: Rect) -> float:
        down = min(1, max(0, zone.down(rect)) / max(0.7 * rect.height, 1))
        return max(0, zone.across(rect)) / max(rect.width, 1) * down

    weight = 1 if field.explicit else 0.9
    return weight * max(inside(zone) * (0.55 if index else 1) for index, zone in enumerate(field.zones))
