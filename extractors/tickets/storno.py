"""Whether a ticket is marked STORNO, storniert or ungültig, by print, stamp, watermark or pen."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

import cv2
from rapidfuzz import fuzz

from ..fields.captions import print_height, printed_lines
from ..fields.overprint import overprints
from ..fields.writing import Writing, writings_on
from ..image.geometry import Rect, around
from ..layout.asides import in_terms
from ..layout.draft import Draft, Source
from ..layout.labels import is_sentence
from ..layout.ticks import is_ticked
from ..layout.vocabulary import fold, folded, says
from ..ocr.text import Line, Span

ONLY_A_SENTENCE = "cancelled_by_sentence"  # among a reading's boxes, where the paper has no other mark

_SURE, _NEAR = 85, 66  # likeness of 100 to one of the words: a letter in six misread, or two
_MENDED, _GARBLED = 92, 75  # the same for two words as one, and for a word with a weak letter
_WEAK = 0.8  # confidence
_LEGIBLE = 0.97  # the recogniser's mean confidence, above which a word is what it reads as
_HUGE = (4, 14)  # line heights across and along a written word
_RING = 0.8  # of the strokes around one printed line: it was circled
_LARGE = 1.4  # line heights
_ACROSS = (0.3, 0.15)  # of the print's width and height: strokes so large are no note
_SENTENCE, _SENTENCE_WORDS = 30, 5  # letters count too, as a blurred scan loses the spaces between words
_CROSSED = 3  # printed lines under them
_WORD = re.compile(r"[^\W_]{4,}")
_SHOUTED = re.compile(r"[A-ZÄÖÜ]{6}|(?:[A-Z] ){4}")
_DONE = re.compile(r"(?i)wurde|hiermit|dies\w* ?\w*(?:schein|beleg|wägung|lieferung)")  # as on every Storno slip
_SPACED = re.compile(r"\b(?:\w ){4,}\w\b")  # S T O R N O
_NOUN = re.compile(
    r"(?:storno|stornierungs?)(?:beleg|schein|wiegeschein|lieferschein|wagung|wiegung|buchung|bon|druck)?"
)
_TERMS = re.compile(
    r"(?i)\b(?:ohne|bei|wenn|falls|sofern|sonst|nur|nach|vor|sind|werden|wird|macht|machen|kann|können|muss|müssen|bitte"
    r"|keine?|nicht|nein|oder|bis|ab|if|unless|without|not?)\b"
)
_REPLACES = re.compile(r"(?i)ersatz|ersetzt(?! *(?:durch|von|mit))|statt|neudruck")
_YES, _NO = re.compile(r"(?i)\W*(?:ja?|x|yes)\b"), re.compile(r"(?i)[ :]*(?:-+|0|n|nein|no|keine?)\W*$")


def read_storno(source: Source, draft: Draft) -> None:
    """After the signatures, whose fields need no reading."""
    signed = [rect for name, rect in draft.rects.items() if name.endswith("signed")]
    doubtful, worded = [], []
    for rect, sure in _marks(source, signed):
        if sure and any(line.rect == rect and _may_be_terms(line) for line in source.layout.level):
            worded.append(rect)  # its form may show it to be terms, so the search goes on
        elif sure:
            draft.put("cancelled", True)
            draft.rects["cancelled"] = rect
            return
        else:
            doubtful.append(rect)
    if worded:
        draft.put("cancelled", True)
        draft.rects["cancelled"] = worded[0]
        if len(worded) == 1 and not doubtful:
            draft.rects[ONLY_A_SENTENCE] = worded[0]
            draft.doubt("cancelled", "the sentence may be one of the terms")
    elif doubtful:
        draft.rects["cancelled"] = doubtful[0]
        draft.doubt("cancelled", "crossed out, or a mark that cannot be read for sure", lasting=True)


def _may_be_terms(line: Line) -> bool:
    long = len(line.text) >= _SENTENCE or len(line.words()) >= _SENTENCE_WORDS
    return long and not (_SHOUTED.search(line.text) or _DONE.search(line.text))


def _marks(source: Source, signed: Sequence[Rect]) -> Iterator[tuple[Rect, bool]]:
    """Each with whether it surely is one; the cheapest first."""
    picture, lines = source.page.picture, source.layout.lines
    printed = printed_lines(source.layout, picture)
    height = print_height(printed)
    for line in lines:
        small = line.rect.height < _LARGE * height or len(line.text) > 2 * _SENTENCE  # or askew
        if small and not _SHOUTED.search(line.text) and in_terms(line, source.layout):
            continue
        if line in printed and line.rect.height < _LARGE * max(height, source.layout.height):
            sure = _printed(line, source)
        else:
            named = line in printed or any(field.holds(line.rect) for field in signed)  # a Herr Storm may sign
            sure = _added(line.text, legible=named or bool(source.layout.labels_in(line)))
        if sure is not None:
            yield line.rect, sure
    for overprint in overprints(source, signed, height):
        if (sure := _added(overprint.text, legible=overprint.confidence > _LEGIBLE)) is not None:
            yield overprint.rect, sure
    for writing in writings_on(picture, height):
        if not source.area.holds(writing.rect):
            continue
        note = writing.flows and not any(field.holds(writing.rect) for field in signed)
        if note and (sure := _added(writing.reading[0], legible=writing.reading[1] > _LEGIBLE)) is not None:
            yield writing.rect, sure
        elif _crosses_out(writing, printed, signed, height):
            yield writing.rect, False


def _likeness(word: str) -> float:
    plain = fold(word.translate(str.maketrans("015", "ois")))
    if _NOUN.fullmatch(plain):
        return 100
    if plain.startswith(("gultig", "endgultig")):
        return 0
    return max(fuzz.ratio(plain, known) for known in folded("invalid") if len(known) > 4 or known == plain)


def _added(text: str, legible: bool) -> bool | None:
    """What a stamp, a pen or a heading says. None for no mark, False for a doubtful one."""
    words = [word for word in (*_WORD.findall(text), text) if not says(word, "stamp")]  # "kontiert"
    words += [pair for pair in map("".join, pairwise(text.split())) if _likeness(pair) >= _MENDED]
    likeness = max(map(_likeness, words), default=0)
    # The print beneath adds letters.
    plainly = likeness >= _SURE or (not legible and any(word in fold(text) for word in folded("invalid") if word[4:]))
    if not plainly and (legible or likeness < _NEAR):
        return None
    if _TERMS.search(text):
        return None if len(text.split()) > 2 else False
    return plainly and not _REPLACES.search(text)


def _printed(line: Line, source: Source) -> bool | None:
    """Print of the usual size may as well be the supplier's terms, a box to tick or a label."""
    words = [*line.whole.find(_SPACED), *line.whole.find(_WORD)]
    word = next((word for word in words if _likeness(word.text) >= _SURE), None)
    word = word or next((pair for pair in _pairs(line) if _likeness(pair.text) >= _MENDED), None)
    if word is None:
        return False if any(_is_garbled(word) for word in words) else None
    if (ticked := is_ticked(word, source.page)) is not None:
        return ticked or None
    beside = [other.text for other in source.layout.right_of(line)[:1] if not word.after.strip(" :?")]
    answer = beside[0] if beside else word.after
    if _YES.match(answer):
        return True
    framed = not beside and not re.search(r"[\w:?]", word.after)  # "- STORNIERT -" is no label with a dash for no
    if (_NO.match(answer) and not framed) or _is_label(word):
        return None
    statement = _sentence_of(word, source)
    if _TERMS.search(statement) or _REPLACES.search(word.before):
        return True if word.text.isupper() and not statement.isupper() and not word.before.strip(" *-!") else None
    lower = [other for other in re.findall(r"[^\W\d_]{3,}", statement) if other.islower()]
    return True if word.text.isupper() or len(lower) < 4 or says(statement, "replaced") else None


def _pairs(line: Line) -> Iterator[Span]:
    """Needle print leaves gaps within a word: "ungül tig"."""
    return (Span(line, first.start, second.end) for first, second in pairwise(line.words()))


def _is_garbled(word: Span) -> bool:
    return len(word.text) > 5 and word.confidence < _WEAK and _likeness(word.text) >= _GARBLED


def _is_label(word: Span) -> bool:
    """ "Storno-Nr.", "Storniert am: ____", with nothing filled in."""
    return bool(re.fullmatch(r"(?i)(?:[- ]?(?:nr|grund|datum|am|von|durch)\b\W*|:[ _.]*)", word.after))


def _sentence_of(word: Span, source: Source) -> str:
    """With its beginning in the line above, where a paragraph wraps."""
    line = word.line
    above = [
        other.text
        for other in source.layout.above(line.rect)[:1]
        if is_sentence(other) and -other.rect.down(line.rect) < line.rect.height
    ]
    before = re.split(r"[.!] (?=[A-ZÄÖÜ]|$)", " ".join((*above, word.before)))[-1]
    return before + word.text + re.split(r"[.!] (?=[A-ZÄÖÜ])", word.after)[0]


def _crosses_out(writing: Writing, printed: Sequence[Line], signed: Sequence[Rect], height: float) -> bool:
    """Strokes across much of the paper, or letters far larger than a note's across the print."""
    if sum(writing.share_in(line.rect.grown(0, line.rect.height)) > 0 for line in printed) < _CROSSED:
        return False
    text = around(line.rect for line in printed)
    if writing.rect.width > _ACROSS[0] * text.width and writing.rect.height > _ACROSS[1] * text.height:
        return True
    short, long = sorted(cv2.minAreaRect(writing.points)[1])
    large = short > _HUGE[0] * height and long > _HUGE[1] * height and writing.flows
    ring = any(writing.share_in(line.rect.grown(2 * height, 2 * height)) > _RING for line in printed)
    return large and not ring and not any(field.touches(writing.rect) for field in signed)
