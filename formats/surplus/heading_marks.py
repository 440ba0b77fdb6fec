"""Marks that cover many rows: a title, a subheading, the name of a sheet, and what is hidden or struck through."""

from bisect import bisect
from collections.abc import Iterator, Sequence
from pathlib import PurePosixPath

from .mark import Mark, Meaning, said_in
from .survey import Survey, quoted
from .words import says, wording

_IN_FILE_NAME = "Im Namen der Datei"


def looks(survey: Survey) -> Iterator[Mark]:
    sheet, everyone, doubt = survey.sheet, range(len(survey.rows)), Meaning.DOUBTFUL
    if sheet.hidden:
        yield Mark(meaning=doubt, rows=everyone, seen="Das Blatt ist ausgeblendet", about=f"hidden sheet {sheet.title}")
    places = {place for column, place in survey.part.header.places.items() if column.required}
    struck = {line for line, place in sheet.looks.struck if place in places}
    hidden = sheet.looks.hidden - struck
    if rows := [at for at in everyone if survey.rows[at].line in struck]:
        yield Mark(meaning=doubt, rows=rows, seen="Die Zeile ist durchgestrichen", about="struck")
    # People hide rows that are void, and rows that are done with.
    if rows := [at for at in everyone if survey.rows[at].line in hidden]:
        yield Mark(meaning=doubt, rows=rows, seen="Die Zeile ist von Hand ausgeblendet", about="hidden", lasting=False)


def sections(survey: Survey, headings: Sequence[tuple[int, str]]) -> Iterator[tuple[int, str, range]]:
    """Each heading with the rows down to the next."""
    lines = [row.line for row in survey.rows] if headings else []
    starts = [bisect(lines, line) for line, _ in headings]
    for (line, text), start, end in zip(headings, starts, [*starts[1:], len(lines)], strict=False):
        if start < end:
            yield line, text, range(start, end)


def above_all(survey: Survey) -> list[tuple[str, str]]:
    """The texts that speak of a whole sheet, each with where it stands."""
    named = [(_IN_FILE_NAME, PurePosixPath(survey.sheet.file).stem), ("Im Namen des Blatts", survey.sheet.title)]
    titles = [(f"Im Titel (Zeile {line})", text) for line, text in survey.titles]
    return [*titles, *((where, text) for where, text in named if text)]


def heading_marks(survey: Survey) -> Iterator[Mark]:
    everyone = range(len(survey.rows))
    # "Lieferungen und Gutschriften" names what the rows then tell apart.
    headings = [(where, text, everyone) for where, text in above_all(survey) if not says("both_kinds", text)]
    headings += [(f"Darüber, in Zeile {line},", text, rows) for line, text, rows in sections(survey, survey.notes)]
    for where, text, rows in headings:
        said = said_in(text)
        # A file may well be called "Test" or "Entwurf".
        if (
            said
            and said.meaning is not Meaning.CARRIED_AWAY
            and not (where == _IN_FILE_NAME and says("unsure_alone", text))
        ):
            yield Mark(
                meaning=said.meaning,
                rows=rows,
                seen=f"{where} steht {quoted(text)}",
                about=f"heading {said.word}",
                lasting=wording(text) == said.word,
            )
