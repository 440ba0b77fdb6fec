"""The signature fields of a paper: whose each is, and where its signature may stand."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from ..image.geometry import Rect, around
from ..layout.draft import Source
from ..layout.labels import is_sentence
from ..layout.layout import Layout
from ..layout.values import dates_in
from ..layout.vocabulary import fold, folded, is_firm, nearly, says
from ..ocr.text import Line, Span
from .scribbles import is_print
from .zones import under_short_rule, zones_of

_PARTIES = ("operator", "driver", "client", "recipient")
_SPLIT = re.compile(r"(?<=[:_.] )(?<!\w\. )[A-ZÄÖÜ]|(?<=__)[A-ZÄÖÜ]|(?<=\w )Unterschrift(?= \w)")
_ADDRESS = re.compile(r"[A-Za-z] ?\d+ \w{2}|\d{4} \w{3}")
_QUANTITY = re.compile(r"\W*(?:\w+:? )?\d[\d.,' ]{2,} ?(?:kg|t|m[23²³]?)\W*[A-Z]{0,2}")
_BOX_NUMBER = re.compile(r"^\d\d?\.? ")
_ADDRESSEE = re.compile(r"\w*empfanger")
BARE, UNKNOWN = "bare", "unknown"  # "Unterschrift" alone; a caption that the vocabulary does not have


@dataclass(frozen=True, slots=True)
class Field:
    party: str
    caption: Rect
    zones: tuple[Rect, ...]  # the likeliest first
    explicit: bool  # says "Unterschrift" or the like, or has a line to sign on
    named: bool  # says "Unterschrift" itself


def signature_fields(source: Source) -> list[Field]:
    layout = source.layout
    captions = [caption for line in layout.lines for caption in _captions(line, source)]
    captions = [(span, party) for span, party in captions if not _is_particular(span, source)]
    for line in list(_unknown_captions([span for span, _ in captions], source)):
        short = len(line.text.split()) <= 4 and ":" not in line.text[:-1]
        captions.append((line.whole, (short and _party(line.text)) or UNKNOWN))
    fields = []
    for span, party in captions:
        stacked = [(other, whose) for other, whose in captions if _stacked(span, other, layout)]
        if party in (BARE, UNKNOWN) and any(whose in _PARTIES for _, whose in stacked):
            continue  # "Unterschrift", with the party in the line above or below
        block = around([span.rect, *(other.rect for other, whose in stacked if whose == BARE)])
        beside = [other.rect for other, _ in captions if other != span and other.rect.in_row(span.rect)]
        zones, ruled = zones_of(block, beside, source)
        if not ruled and span.text.endswith(":") and _has_room_below(span, captions, layout):
            zones = (around(zones[:2]), *zones[2:])  # where the lines are lost, the space between two may be either's
        party = _party_above(zones[0], layout) or party if party == BARE else party
        fields.append(
            Field(party, block, zones, ruled or _worded(span) or block != span.rect, says(span.text, "signature"))
        )
    fields = [field for field in fields if not _heads_others(field, fields)]
    return [field for field in fields if not any(_replaces(other, field) for other in fields)]


def _has_room_below(caption: Span, captions: Sequence[tuple[Span, str]], layout: Layout) -> bool:
    gaps = [other.rect.top - caption.rect.bottom for other, _ in captions if other.rect.across(caption.rect) > 0]
    return 5.5 * layout.height < min((gap for gap in gaps if gap > 0), default=0) < 12 * layout.height


def _heads_others(heading: Field, fields: Sequence[Field]) -> bool:
    """ "Unterschriften" over a row of fields is none itself."""
    caption = heading.caption
    under = [f for f in fields if f.party in _PARTIES and 0 < f.caption.top - caption.bottom < 10 * caption.height]
    return heading.party == BARE and any(a.caption.in_row(b.caption) for a, b in combinations(under, 2))


def _worded(span: Span) -> bool:
    return says(span.text, "signature") or says(span.text, "receipt")


def _stacked(span: Span, other: Span, layout: Layout) -> bool:
    return (
        other.line is not span.line
        and other.rect.across(span.rect) > 0
        and -other.rect.down(span.rect) < 1.2 * layout.height
    )


def _replaces(named: Field, bare: Field) -> bool:
    """A heading names the party of the field that ends in a bare "Unterschrift"."""
    zone = bare.zones[0]
    covers = any(own.touches(zone) and own.across(zone) > 0.7 * zone.width for own in named.zones[:1])
    return bare.party == BARE and named.party in _PARTIES and covers


def _party_above(zone: Rect, layout: Layout) -> str | None:
    lines = [
        line for line in layout.level if line.rect.touches(zone.grown(0, 2 * layout.height)) and line.rect.y < zone.y
    ]
    named = (_party(line.text) for line in reversed(lines) if says(line.text, "receipt") or _only_caption(line.whole))
    return next(filter(None, named), None)


def _captions(line: Line, source: Source) -> Iterator[tuple[Span, str]]:
    shown = source.shown.get("signed")
    if (shown and shown.line is line) or any(label.field == "signed" for label in source.layout.labels_in(line)):
        yield line.whole, "recipient"
        return
    titles = any(label.field.endswith("title") for label in source.layout.labels_in(line))
    prose = is_sentence(line) and not (says(line.text, "receipt") and len(line.text) < 55)
    prose = prose and not re.match(r"A[NG]:", line.text)
    scrawl = len(line.text) < 4 and line.rect.height > 1.4 * source.layout.height
    option = re.fullmatch(r"(?:[\[(].?[\])] ?)?(?:ge|ver)wogen", line.text)  # of the Tara, not "gewogen:" by whom
    copy = says(line.text, "copy") and not says(line.text, "signature")  # "Exemplar für den Empfänger"
    if (
        titles
        or prose
        or scrawl
        or option
        or copy
        or len(line.text) > 70
        or (line.slant and not says(line.text, "signature"))
    ):
        return
    # "Fahrer: ______ Empfänger: ______" may have been read as one line.
    starts = [match.start() for match in _SPLIT.finditer(line.text)]
    starts = [at for at in starts if _party(line.text[:at]) and _party(line.text[at:])]
    for start, end in zip([0, *starts], [*starts, len(line.text)], strict=True):
        if part := Span(line, start, end).trimmed(" _."):
            party = _party(part.text)
            if says(part.text, "signature") or (party and _only_caption(part)):
                yield part, party or BARE


def _unknown_captions(known: Sequence[Span], source: Source) -> Iterator[Line]:
    """Short print that stands in a row with known captions, or alone under a short line at the foot."""
    layout = source.layout
    for line in layout.level:
        if (
            any(span.line is line for span in known)
            or not is_print(line)
            or not re.fullmatch(r"[A-ZÄÖÜa-z][^\d]{3,40}", line.text)
        ):
            continue
        if says(line.text, "stamp") and line.text.isupper() and not under_short_rule(line, source):
            continue
        if line.rect.y < source.area.y or line.rect.height > 1.3 * layout.height or is_firm(line.text):
            continue
        abreast = any(abs(span.rect.y - line.rect.y) < 0.4 * span.rect.height for span in known if not span.after)
        listed = line.text.endswith(":") and not layout.labels_in(line) and any(_lined_up(span, line) for span in known)
        if (
            listed
            or under_short_rule(line, source)
            or (abreast and not layout.labels_in(line) and not _follows_colon(line, layout))
        ):
            yield line


def _lined_up(caption: Span, line: Line) -> bool:
    height = caption.rect.height
    flush = abs(caption.rect.left - line.rect.left) < height and -caption.rect.down(line.rect) < 8 * height
    return flush and caption.text.endswith(":") and _worded(caption)


def _follows_colon(line: Line, layout: Layout) -> bool:
    return any(other.text.rstrip("._ ").endswith(":") for other in layout.left_of(line)[:1]) and not line.text.endswith(
        ":"
    )


def _only_caption(span: Span) -> bool:
    """ "Kunde: Tiefbau Muster GmbH" is an address, "für den Auftragnehmer" a caption."""
    if says(span.text, "receipt"):
        return not dates_in(span) and (not is_firm(span.text) or "(" in span.text)
    words = [
        word for word in re.findall(r"[^\W_]+", _BOX_NUMBER.sub("", span.text)) if not word.islower() or len(word) > 8
    ]
    strange = [word for word in words if not _party(word) and not nearly(word, "caption_fillers")]
    qualified = len(strange) == 1 and bool(re.search(r"[/(]", span.text)) and not any(map(str.isdigit, span.text))
    return not strange or qualified


def _party(text: str) -> str | None:
    words = [word for word in re.findall(r"[^\W\d_]+", text) if len(word) > 2 or word.isupper()]
    words = [word for word in words if fold(word) not in folded("caption_fillers")]
    named = [party for party in _PARTIES if any(nearly(word, party) for word in words)]
    named = named or [party for party in _PARTIES if any(stem in fold(text) for stem in folded(f"{party}_stems"))]
    if {"driver", "recipient"} <= set(named) and not re.search(r"[/,]|\b(?:oder|bzw|or)\b", text):
        return "driver"  # "Fahrer des Kunden"
    if "recipient" in named and not re.search(r"\bAN\b|(?i:auftragnehmer|empf|kunde)", text):
        # "Fahrer / Empfänger" is the recipient's too; "Bauleitung AG" is not.
        return next((party for party in ("client", "operator") if party in named), "recipient")
    if named:
        return "recipient" if "recipient" in named else named[0]
    return "recipient" if says(text, "receipt") else None


def _is_particular(caption: Span, source: Source) -> bool:
    """Above the weights, or with a firm or an address beside it, "Kunde" is a label like any other."""
    layout, line = source.layout, caption.line
    fields = {label.field for label in layout.labels_in(line) if label.span.text == caption.text.rstrip(":")}
    if fields & {"site", "event_date"} and any(
        is_print(other) and not _party(other.text) for other in layout.right_of(line)[:1]
    ):
        return not under_short_rule(line, source)  # "Empfangsort", "Annahmetag"
    if _worded(caption) and not _ADDRESSEE.fullmatch(fold(caption.text)):
        return False
    right = [other for other in layout.right_of(line)[:1] if other.rect.left - line.rect.right < 14 * layout.height]
    below = [other for other in layout.below(line.rect)[:1] if other.rect.top - line.rect.bottom < 2.4 * layout.height]
    names = [
        other for other in (*right, *below) if is_print(other) and not is_sentence(other) and not _party(other.text)
    ]
    if any(_QUANTITY.fullmatch(other.text) and is_print(other) for other in right) and not _worded(caption):
        return not under_short_rule(line, source)
    addressed = any(is_firm(n.text) or (layout.labels_in(line) and _ADDRESS.search(n.text)) for n in names)
    if addressed and not _worded(caption):
        return not under_short_rule(line, source)
    written = [
        other
        for other in layout.above(line.rect)[:1]
        if not is_print(other) and other.rect.height > 1.5 * layout.height
    ]
    if any(-other.rect.down(line.rect) < 2 * layout.height for other in written):
        return False  # a signature stands on it
    later = [other for other in layout.level if other.rect.top > line.rect.bottom and not is_sentence(other)]
    figures = [other for other in later if _QUANTITY.fullmatch(other.text)]
    labels = [
        label
        for label in layout.labels("net_kg", "tare_kg", "amount")
        if label.span.line in later and layout.is_caption(label.span.line)
    ]
    if _worded(caption) and not addressed:
        return False
    return bool(figures or labels) and not (under_short_rule(line, source) and not right and not below)
