"""Notes by which one sheet replaces another, or one line of it (HVA B-StB 3.2 (17))."""

import re
from collections.abc import Sequence
from dataclasses import replace

from rapidfuzz import fuzz

from ..fields.number import NUMBER
from ..image.geometry import Rect
from ..layout.draft import Draft, Source
from ..layout.labels import is_sentence
from ..layout.layout import Layout
from ..layout.pen import seems_added
from ..layout.values import dates_in, ozs_in, without_moments
from ..layout.vocabulary import fold, says, says_replaced
from ..ocr.second import Claim
from ..ocr.text import Line, Span, mean_confidence
from .rows import Row
from .words import mentions

_SHEET = r"(?:\w*blatt(?:e?s)?|aufma(?:ß|ss|b)(?:es)?|\bbl\.|(?-i:\bA[BM]\b)|\bnr\b)"
_CITED = re.compile(rf"(?i){_SHEET}[ .:-]*(?:(?:nr|nummer)[ .:]*)?(?=[A-Z]{{0,3}}[ -]?\d)")
_DONE = r"(?:ersetzt|berichtigt|korrigiert|abgel[oö]st|[uü]berholt|ge[aä]ndert)"
_PASSIVE = re.compile(
    rf"(?i)\bdurch\b.*\d.*{_DONE}|{_DONE}\W*(?:durch|siehe|s\.) ?{_SHEET}|entf[aä]llt\W*(?:siehe|s\.)"
)
_ACTIVE = re.compile(
    r"(?i)ersetzt|\bersatz(?:blatt|aufma\w+)? ?(?:f[uü]e?r|von|zu)"
    r"|an ?(?:die )?stelle|\b(?:an)?statt\b|\bl[oö]st\b|neufassung"
)
_AMENDS = re.compile(r"(?i)berichtig|korrektur|korrigiert|[aä]nderung|storn")  # may replace, or only add a difference
_BY = re.compile(r"(?i)durch|\b(?:von|mit|by|siehe)")
_PART = re.compile(r"(?i)(?:zeilen?|\bpos(?:ition)?|\bOZ|lfd\.? ?nr)[ .:]*(?:nr[ .:]*)?(?=\d)")
_VERB = re.compile(rf"(?i){_DONE}|ung[uü]ltig|entf[aä]llt|hinf[aä]llig|\bdurch\b|\bwird\b|\bist\b")
_VOID = re.compile(r"(?i)entf[aä]llt|hinf[aä]llig|gegenstandslos")
# In text heights:
_NEAR = 1.5  # between a note and a number that it leads to
_BLANK = 15  # the room that a form leaves for a number
_LARGE = 1.2  # writing that stands out from the form's print


def is_note(line: Line) -> bool:
    return _is_passive(line) or _is_active(line) or (says(line.text, "invalid") and not is_sentence(line))


def _is_passive(line: Line) -> bool:
    by_this = re.search(r"(?i)durch ?(?:dieses|das ?vorlieg)", line.text)
    return not by_this and (says_replaced(line.text) or bool(_PASSIVE.search(line.text)))


def _is_active(line: Line) -> bool:
    if mentions(line.text, "edition"):
        return False  # "Formblatt 12 ersetzt Ausgabe 2015"
    if _ACTIVE.search(line.text):
        return bool(re.search(rf"(?i){_SHEET}", line.text)) and (
            not is_sentence(line) or bool(re.search(r"\d", line.text))
        )
    cited = _cited(line.whole)
    return bool(
        cited
        and (
            _AMENDS.search(line.text)
            or _VOID.match(cited.after.removeprefix(" ist").strip())
            or says(line.text, "invalid")
        )
    )


def cites_earlier_sheet(line: Line, own: str | None) -> bool:
    """For another reason than that it adjoins, as HVA B-StB 3.2 (15) wants said."""
    text = without_moments(line.whole)
    match = re.search(r"(?i)(?:blatt|blätter\w?|aufmaß|aufmass)\W*(?:nr\W*)?(\d+)(?! ?(?:von|/|[.,]\d))", text)
    if not match or not (own or "").isdecimal() or not int(match[1]) < int(own or 0):
        return False
    worded = re.search(r"[^\W\d]{2}.* ", text[: match.start()]) or re.search(r"[^\W\d]{4}", text[match.end() :])
    return bool(worded) and not mentions(text, "adjoining") and not mentions(text, "edition")


def read_notes(notes: Sequence[Line], rows: Sequence[Row], source: Source, draft: Draft) -> None:
    for line in notes:
        verb = _VERB.search(line.text)
        subject = Span(line, 0, verb.start() if verb else 0)
        if (cited := _cited(subject)) and _bare(cited.text) != _bare(draft.values.get("number") or cited.text):
            _put("replaces", cited, source, draft)  # "Blatt 1 wird hiermit ungültig"
        elif _is_passive(line) or says(line.text, "invalid"):
            _read_successor(line, _rows_meant(subject, rows, source, draft), source, draft)
        else:
            _read_predecessor(line, len(rows), source, draft)
    if "replaced_by" not in draft.values and (draft.values.get("invalid") or _has_unread_note(notes, source, draft)):
        draft.doubt("replaced_by", "marked, but no successor was read", lasting=True)


def _bare(number: str) -> str:
    return fold(number).lstrip("0")


def _cited(span: Span) -> Span | None:
    """The last sheet that the span names by its number."""
    text = without_moments(span)
    ends = [match.end() for match in _CITED.finditer(text, span.start, span.end)]
    parts = {match.end() for match in _PART.finditer(text)}
    numbers = [NUMBER.match(" " * end + text[end:], end) for end in ends if end not in parts]
    return next((Span(span.line, *number.span()) for number in reversed(numbers) if number), None)


def _put(name: str, number: Span, source: Source, draft: Draft) -> None:
    if draft.values.get(name, number.text) != number.text:
        draft.doubt(name, "two notes name different sheets", lasting=True)
    draft.put(name, number.text, number)
    _claim(name, number, source, draft)


def _claim(name: str, number: Span, source: Source, draft: Draft) -> None:
    draft.claims.append(Claim(name, number, by_tesseract=False))
    shapes = {re.sub(r"\d+", "0", text) for text in (number.text, draft.values.get("number", "0"))}
    several = re.match(r" ?(?:\w\b|(?:,|und|u\.|bis) ?(?:Nr\.? ?)?\d)", number.after)
    if several or not (number.text.isdigit() or len(shapes) == 1):
        draft.doubt(name, "the number is poorly written, or one of several", lasting=True)


def _read_predecessor(line: Line, rows: int, source: Source, draft: Draft) -> None:
    word = _ACTIVE.search(line.text) or _AMENDS.search(line.text)
    start = word.end() if word else 0
    number = _cited(Span(line, start, len(line.text))) or _number_after(line, len(line.text), "replaces", source, draft)
    if number:
        _put("replaces", number, source, draft)
        if not _ACTIVE.search(line.text) or (_PART.search(line.text) and rows > 1):
            draft.doubt("replaces", "it may not replace the whole sheet", lasting=True)


def _read_successor(line: Line, meant: Sequence[int] | None, source: Source, draft: Draft) -> None:
    """`meant` are the rows that the note is about; None if it is about the whole sheet."""
    if meant is None and says(line.text, "invalid"):
        draft.put("invalid", True, line.whole)
    name, by = "replaced_by" if meant is None else "lines", _BY.search(line.text)
    number = _number_after(line, by.end() if by else 0, name, source, draft) if by or _is_passive(line) else None
    if meant is None:
        return _put(name, number, source, draft) if number else None
    if not (number and meant):
        return draft.doubt("lines", "a note on a line, but not which or by what", lasting=True)
    _claim(name, number, source, draft)
    lines = enumerate(draft.values["lines"])
    draft.put("lines", tuple(replace(row, replaced_by=number.text) if at in meant else row for at, row in lines))


def _rows_meant(subject: Span, rows: Sequence[Row], source: Source, draft: Draft) -> list[int] | None:
    line = subject.line
    if ozs := [oz for span, oz in ozs_in(subject) if not dates_in(span) or _PART.search(subject.text)]:
        meant = [at for at, row in enumerate(rows) if row.band.oz in ozs]
        return meant if len(meant) == len(ozs) else []
    if part := _PART.search(subject.text):
        named = re.match(r"\d+(?: ?(?:,|und|u\.|\+) ?\d+)*(?! ?(?:[-–]|bis) ?\d)", subject.text[part.end() :])
        numbers = [int(number) for number in re.findall(r"\d+", named[0])] if named else []
        printed = [_own_number(row, source.layout) for row in rows]
        counted = printed if all(printed) else [] if draft.continues else range(1, len(rows) + 1)
        return [at for at, number in enumerate(counted) if number in numbers] if set(numbers) <= set(counted) else []
    # A stamp or a hand may lie across any row; print stands in the one that it means.
    beside = [at for at, row in enumerate(rows) if row.amount and line.rect.in_row(row.amount.span.rect)]
    return beside if beside and len(rows) > 1 and (line.exact or not _was_added(line, source)) else None


def _own_number(row: Row, layout: Layout) -> int | None:
    cells = layout.left_of(row.band.start.line)[-1:]
    text = (cells[0].text if cells else row.band.start.before).strip(" .)")
    return int(text) if text.isdecimal() else None


def _number_after(line: Line, start: int, name: str, source: Source, draft: Draft) -> Span | None:
    """In the rest of the line, or in a short one right of it or below."""
    layout = source.layout
    if _is_left_blank(line, start, source):
        return None
    below = [other for other in layout.lines if other.rect.y > line.rect.y and other.rect.across(line.rect) > 0]
    near = [o for o in (*layout.right_of(line)[:2], *below) if -o.rect.down(line.rect) < _NEAR * line.rect.height]
    for place in (Span(line, start, len(line.text)), *(other.whole for other in near if len(other.text) < 25)):
        text = re.sub(r"(?i)nr|blatt|\bb[l1i]\.", lambda word: "¦" * len(word[0]), without_moments(place))
        if match := NUMBER.search(text, place.start):
            number = Span(place.line, *match.span())
            if not number.rect.in_row(line.rect) and not layout.labels_in(number.line):
                draft.doubt(name, "the number stands apart", lasting=True)
            return number
    draft.doubt(name, "no number", lasting=True)
    return None


def _is_left_blank(line: Line, start: int, source: Source) -> bool:
    """A form may print "Ersetzt durch" with room for a number, and nothing is written there."""
    height, rect = source.layout.height, line.rect
    level = not line.slant and rect.height < 1.4 * height and mean_confidence(line.glyphs) > 0.95
    printed = line.exact or (level and bool(re.search(r"(?:[:_]|\.\.|Nr\.)$", line.text)))
    captions = [other for other in source.layout.right_of(line) if re.match(r"[^\W\d]{4}", other.text)]
    end = min([rect.right + _BLANK * height, *(other.rect.left for other in captions if not _CITED.match(other.text))])
    room = Rect(rect.right, rect.top - height / 2, end, rect.bottom + height / 2)
    under = [other for other in source.layout.below(rect)[:1] if -other.rect.down(rect) < _NEAR * rect.height]
    filled = re.search(r"\d", line.text) or any(
        re.fullmatch(r"(?:\D*(?:Nr|Blatt)\W*)?\d{1,4}", other.text) for other in under
    )
    return printed and not filled and not source.page.ink.marks_in(room, 0.2 * height)


def _has_unread_note(notes: Sequence[Line], source: Source, draft: Draft) -> bool:
    """Writing that could not be read, outside the rows and the signatures, may say that the sheet is void."""
    known = [rect for name, rect in draft.rects.items() if name != "signed"]
    signatures, height = draft.rects.get("signed"), source.layout.height
    for line in source.layout.lines:
        word = fold(line.text)
        if len(word) < 6 or line.exact or line in notes or any(r.in_row(line.rect) for r in known if not line.slant):
            continue
        if fuzz.partial_ratio("ungultig", word) >= 75 and len(word) < 50 and not is_sentence(line):
            return True
        if (signatures and signatures.down(line.rect) > -_NEAR * height) or mentions(line.text, "closing"):
            continue
        large = line.rect.height > _LARGE * height and not says(line.text, "stamp") and not dates_in(line.whole)
        illegible = mean_confidence(line.glyphs) < 0.85 and _was_added(line, source)
        if large and (illegible or fuzz.partial_ratio("ersetzt", word) >= 70):
            return True
    return False


def _was_added(line: Line, source: Source) -> bool:
    """By pen or stamp, unlike the form's small print under dirt."""
    return bool(line.slant) or seems_added([line.whole], source.page)
