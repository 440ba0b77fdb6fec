"""What marks a row as other than delivered or built: a word in it, a flag, its looks, or the heading above it."""

import re
from bisect import bisect
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import PurePosixPath

from ...model.german import listing
from ..tables.cells import as_text
from ..tables.sheet import Cell
from ..tables.table import BLANKS
from ..tables.words import folded
from .survey import Field, Survey, quoted
from .words import asserted, is_only, says, wording

_MINUS = ("-", "–", "−")
_SIGN_HEADING = re.compile(r"\+ ?/? ?[-–−]|±")
_LABELLED = re.compile(r"([^\W\d_]+)\.?(?:[- ]?(?:Nr|Nummer)\.?)? ?:? +(\S.*)")
_LETTERS = re.compile(r"[^\W\d_]{3}")


class Meaning(Enum):
    CANCELLED = auto()
    REVERSAL = auto()  # "Storno": of this row, or by this row of another
    RETURNED = auto()
    CONTROL = auto()
    CARRIED_AWAY = auto()
    OTHER_SITE = auto()
    DOUBTFUL = auto()


@dataclass(frozen=True, slots=True)
class Mark:
    meaning: Meaning
    plain: bool  # it can be acted on unasked
    rows: Sequence[int]
    seen: str  # German, without a full stop: "In der Spalte „Status“ (F) steht „storniert“"
    about: str  # what an answer is remembered by
    lasting: bool = True  # whether an answer holds for further rows with this mark
    site: str | None = None
    field: Field | None = None


_PROSE = {
    "cancelled": Meaning.CANCELLED,
    "reversal": Meaning.REVERSAL,
    "returned": Meaning.RETURNED,
    "control": Meaning.CONTROL,
    "carried_away": Meaning.CARRIED_AWAY,
    "unsure": Meaning.DOUBTFUL,
}
_ALONE = {"cancelled_alone": Meaning.CANCELLED, "returned_alone": Meaning.RETURNED, "unsure_alone": Meaning.DOUBTFUL}


def find_marks(
    survey: Survey, prose: Sequence[Field], own_text: Callable[[int], str], *, has_site: bool = False
) -> list[Mark]:
    """`prose` are the columns read as text. A word that a row's `own_text`, its position's, has too marks nothing."""
    marks = [*_looks(survey), *_headings(survey)]
    for field in (*prose, *survey.extras):
        found = [*_cells(field, own_text), *(() if has_site else _site_column(survey, field))]
        if found and not field.role:
            field.role = "kennzeichnet Zeilen"
        marks += found
    return marks if has_site else [*marks, *_site_headings(survey)]


def _looks(survey: Survey) -> Iterator[Mark]:
    sheet, everyone = survey.sheet, range(len(survey.rows))
    if sheet.hidden:
        yield Mark(Meaning.DOUBTFUL, False, everyone, "Das Blatt ist ausgeblendet", f"hidden sheet {sheet.title}")
    places = {place for column, place in survey.part.header.places.items() if column.required}
    struck = {line for line, place in sheet.looks.struck if place in places}
    if rows := [at for at in everyone if survey.rows[at].line in struck]:
        yield Mark(Meaning.DOUBTFUL, False, rows, "Die Zeile ist durchgestrichen", "struck")
    if rows := [at for at in everyone if survey.rows[at].line in sheet.looks.hidden - struck]:
        yield Mark(Meaning.DOUBTFUL, False, rows, "Die Zeile ist von Hand ausgeblendet", "hidden", lasting=False)


def _in_words(text: str) -> tuple[Meaning, bool, str] | None:
    """The meaning, whether the text says nothing else, and the word."""
    for group, meaning in _PROSE.items():
        if word := asserted(group, text):
            return meaning, is_only(group, text), word
    return next(((meaning, True, text) for group, meaning in _ALONE.items() if is_only(group, text)), None)


def _cells(field: Field, own_text: Callable[[int], str]) -> Iterator[Mark]:
    judge = _judge(field)
    verdicts = {cell: found for cell in dict.fromkeys(field.cells) if (found := judge(cell))} if judge else {}
    groups: dict[tuple[Meaning, bool, str], list[int]] = {}
    for at, cell in enumerate(field.cells if verdicts else ()):
        if (found := verdicts.get(cell)) and (found[1] or not found[2] or found[2] not in wording(own_text(at))):
            groups.setdefault(found, []).append(at)
    for (meaning, plain, word), rows in groups.items():
        values = listing(
            list(dict.fromkeys(quoted(text) if (text := as_text(field.cells[at])) else "nichts" for at in rows))
        )
        # A word within a remark may mean something else in the next one.
        lasting = all(not word or wording(as_text(field.cells[at])) == word for at in rows)
        certain = plain and meaning not in (Meaning.DOUBTFUL, Meaning.CARRIED_AWAY)
        yield Mark(
            meaning,
            certain,
            rows,
            f"In der Spalte {field.label} steht {values}",
            f"{field.letter} {meaning.name} {word}",
            lasting,
            field=field,
        )


def _judge(field: Field) -> Callable[[Cell], tuple[Meaning, bool, str] | None] | None:
    """How this column's cells are to be taken; None if they say nothing."""
    texts = [as_text(cell) for cell in field.distinct[:4]]
    ticks = len(texts) <= 3 and all(_is_yes(text) or _is_no(text) for text in texts)
    if field.says("cancelled") or field.says("reversal"):
        return lambda cell: (
            None if cell in BLANKS or _is_no(as_text(cell)) else (Meaning.CANCELLED, ticks or bool(field.days), "")
        )
    if field.says("sign") or _SIGN_HEADING.fullmatch(field.heading) or (texts == ["+"] and not field.role):
        return _by_sign
    if ticks and texts and field.says("returned"):
        return lambda cell: (Meaning.RETURNED, True, "") if _is_yes(as_text(cell)) else None
    if ticks and texts and field.says("valid"):
        return lambda cell: None if _is_yes(as_text(cell)) else (Meaning.DOUBTFUL, False, "")
    varies = len(set(field.cells)) > 1
    if ticks and varies and not (field.role or field.says("harmless") or field.says("multiplier") or field.measures):
        odd = _is_no if any(map(_is_no, texts)) else _is_yes
        return lambda cell: (Meaning.DOUBTFUL, False, "") if odd(as_text(cell)) else None
    if field.says("status") and varies and not field.days:
        return _by_status
    return None if field.days or field.measures else lambda cell: _in_words(wording(as_text(cell)))


def _is_yes(text: str) -> bool:
    return is_only("yes", text) or text in ("✓", "✔")


def _is_no(text: str) -> bool:
    return is_only("no", text)


def _by_sign(cell: Cell) -> tuple[Meaning, bool, str] | None:
    if (text := as_text(cell)) in ("", "+", "1", "+1") or folded(text) in ("s", "soll", "plus"):
        return None
    return Meaning.RETURNED, text in (*_MINUS, "-1") or folded(text) == "minus", ""


def _by_status(cell: Cell) -> tuple[Meaning, bool, str] | None:
    text = as_text(cell)
    if found := _in_words(wording(text)):
        return found
    sound = cell in BLANKS or (says("sound", text) and not says("negations", text))
    return None if sound else (Meaning.DOUBTFUL, True, wording(text) or text)


def sections(survey: Survey, headings: Sequence[tuple[int, str]]) -> Iterator[tuple[int, str, range]]:
    """Each heading with the rows down to the next."""
    lines = [row.line for row in survey.rows]
    starts = [bisect(lines, line) for line, _ in headings]
    for (line, text), start, end in zip(headings, starts, [*starts[1:], len(lines)], strict=False):
        if start < end:
            yield line, text, range(start, end)


def above_all(survey: Survey) -> list[tuple[str, str]]:
    """The texts that speak of a whole sheet, each with where it stands."""
    named = [("Im Namen der Datei", PurePosixPath(survey.sheet.file).stem), ("Im Namen des Blatts", survey.sheet.title)]
    return [
        *((f"Im Titel (Zeile {line})", text) for line, text in survey.titles),
        *((where, text) for where, text in named if text),
    ]


def _headings(survey: Survey) -> Iterator[Mark]:
    everyone = range(len(survey.rows))
    headings = [(where, text, everyone) for where, text in above_all(survey)]
    headings += [(f"Darüber, in Zeile {line},", text, rows) for line, text, rows in sections(survey, survey.notes)]
    for where, text, rows in headings:
        found = _in_words(wording(text))
        # A title such as "Lieferungen und Gutschriften" names what the rows then tell apart.
        of_all = rows is everyone and found and found[0] is not Meaning.DOUBTFUL and not found[1]
        if (
            found
            and found[0] is not Meaning.CARRIED_AWAY
            and not of_all
            and not (rows is everyone and is_only("unsure_alone", text) and "Datei" in where)
        ):
            yield Mark(found[0], False, rows, f"{where} steht {quoted(text)}", f"heading {wording(text)}")


def _site_column(survey: Survey, field: Field) -> Iterator[Mark]:
    if not (field.says("site") or field.says("account")) or field.days:
        return
    foreign = [cell for cell in field.distinct if not survey.setting.is_our_site(as_text(cell))]
    named = field.says("site") and (len(field.distinct) > 1 or any(_LETTERS.search(as_text(cell)) for cell in foreign))
    if named or len(foreign) < len(field.distinct):
        rows: dict[Cell, list[int]] = {cell: [] for cell in foreign}
        for at, cell in enumerate(field.cells):
            rows.get(cell, []).append(at)
        for cell, own in rows.items():
            site = as_text(cell)
            seen = f"In der Spalte {field.label} steht {quoted(site)}; so heißt diese Baustelle im Vertrag nicht"
            yield Mark(Meaning.OTHER_SITE, False, own, seen, f"site {folded(site)}", site=site)


def _site_headings(survey: Survey) -> Iterator[Mark]:
    """`Baustelle: K 12`; or a bare name, where another subheading is this site's."""
    is_ours = survey.setting.is_our_site
    labelled = {
        line: match[2]
        for line, text in (*survey.titles, *survey.notes)
        if (match := _LABELLED.fullmatch(text))
        and (
            says("site", match[1])
            or (says("account", match[1]) and line > survey.sheet.lines[survey.part.header.index][0])
        )
    }
    bare = {
        line: text
        for line, text in survey.notes
        if line not in labelled and _LETTERS.search(text) and not says("sum", text)
    }
    headings = labelled or (bare if any(map(is_ours, bare.values())) else {})
    groups = list(sections(survey, sorted(headings.items())))
    some_ours = any(is_ours(site) for _, site, _ in groups)
    for line, site, rows in groups:
        if not is_ours(site):
            seen = f"Darüber, in Zeile {line}, steht {quoted(site)}; so heißt diese Baustelle im Vertrag nicht"
            yield Mark(Meaning.OTHER_SITE, some_ours and bool(labelled), rows, seen, f"site {folded(site)}", site=site)
