"""Rows for another site, by a column of their own or by the subheading above them."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ..tables.cells import as_text
from ..tables.table import BLANKS
from ..tables.words import folded
from .heading_marks import sections
from .mark import Mark, Meaning
from .survey import Field, Survey, quoted
from .words import says

_LABELLED = re.compile(r"([^\W\d_]+)\.?(?:[- ]?(?:Nr|Nummer)\.?)?(?: ?: ?| )(\S.*)")
_LETTERS = re.compile(r"[^\W\d_]{3}")


def site_marks(survey: Survey, main: Field | None) -> Iterator[Mark]:
    """The checks judge a row that names its site in the `main` column, so only the others are marked."""
    if main is None:
        yield from (mark for field in survey.extras for mark in _by_column(survey, field))
        yield from _by_heading(survey)
    elif blank := {at for at, cell in enumerate(main.cells) if cell in BLANKS}:
        for mark in (*_by_column(survey, main), *_by_heading(survey)):
            yield replace(mark, rows=[at for at in mark.rows if at in blank])


def _mark(site: str, rows: list[int] | range, where: str, *, plain: bool = False, about: str = "site") -> Mark:
    seen = f"{where} steht {quoted(site)}; so heißt diese Baustelle im Vertrag nicht"
    return Mark(
        meaning=Meaning.OTHER_SITE, rows=rows, seen=seen, about=f"{about} {folded(site)}", plain=plain, site=site
    )


def _by_column(survey: Survey, field: Field) -> Iterator[Mark]:
    """A report may name the site only in the first row of each group."""
    if not (field.says("site") or field.says("account")) or field.days:
        return
    foreign = [cell for cell in field.distinct if not survey.setting.is_our_site(as_text(cell))]
    named = field.says("site") and (len(field.distinct) > 1 or any(_LETTERS.search(as_text(cell)) for cell in foreign))
    if not named and len(foreign) == len(field.distinct):
        return
    own, below, last = {cell: list[int]() for cell in foreign}, {cell: list[int]() for cell in foreign}, ""
    for at, cell in enumerate(field.cells):
        last = last if cell in BLANKS else cell
        (below if cell in BLANKS else own).get(last, []).append(at)
    for cell in foreign:
        field.role = field.role or "Baustelle"
        yield _mark(as_text(cell), own[cell], f"In der Spalte {field.label}")
        yield _mark(as_text(cell), below[cell], f"Die Spalte {field.label} ist leer, und darüber", about="below")


def _by_heading(survey: Survey) -> Iterator[Mark]:
    """`Baustelle: K 12`; or a bare name, where another subheading is this site's."""
    is_ours, notes = survey.setting.is_our_site, dict(survey.notes)
    labelled = {
        line: match[2]
        for line, text in (*survey.titles, *survey.notes)
        if (match := _LABELLED.fullmatch(text))
        and (says("site", match[1]) or (says("account", match[1]) and line in notes))
    }
    bare = {line: text for line, text in notes.items() if _LETTERS.search(text) and not says("sum", text)}
    if not labelled and survey.titles and is_ours(survey.titles[-1][1]) and any(map(_names_a_road, bare.values())):
        bare = dict([survey.titles[-1], *((line, text) for line, text in bare.items() if _names_a_road(text))])
    headings = labelled or (bare if any(map(is_ours, bare.values())) else {})
    groups = list(sections(survey, sorted(headings.items())))
    some_ours = any(is_ours(site) for _, site, _ in groups)
    for line, site, rows in groups:
        if not is_ours(site):
            yield _mark(site, rows, f"Darüber, in Zeile {line},", plain=some_ours and bool(labelled))


def _names_a_road(text: str) -> bool:
    return bool(re.match(r"[ABKLS][tT]? ?[0-9]{1,4}\b", text))
