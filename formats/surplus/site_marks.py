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
_ROAD = re.compile(r"(?:[ABKLS]|St) ?[0-9]{1,4}\b")
_MOST_CUSTOMERS = 5  # more values in a column are orders or persons
_LETTERS = re.compile(r"[^\W\d_]{3}")


def site_marks(survey: Survey, main: Field | None, *, of_a_supplier: bool) -> Iterator[Mark]:
    """The checks judge a row that names its site in the `main` column, so only the others are marked.

    A supplier's list that names no site but several customers is unlikely to be all ours.
    """
    if main is None:
        yield from (mark for field in survey.extras for mark in _by_column(survey, field, of_a_supplier=of_a_supplier))
        yield from _by_heading(survey)
    elif blank := {at for at, cell in enumerate(main.cells) if cell in BLANKS}:
        for mark in (*_by_column(survey, main), *_by_heading(survey)):
            yield replace(mark, rows=[at for at in mark.rows if at in blank])


def _mark(site: str, rows: list[int] | range, where: str, *, plain: bool = False, about: str = "site") -> Mark:
    seen = f"{where} steht {quoted(site)}; so heißt diese Baustelle im Vertrag nicht"
    return Mark(
        meaning=Meaning.OTHER_SITE, rows=rows, seen=seen, about=f"{about} {folded(site)}", plain=plain, site=site
    )


def _by_column(survey: Survey, field: Field, *, of_a_supplier: bool = False) -> Iterator[Mark]:
    """A report may name the site only in the first row of each group."""
    if not (field.says("site") or field.says("account")) or field.days:
        return
    foreign = [cell for cell in field.distinct if not survey.setting.is_our_site(as_text(cell))]
    named = field.says("site") and (len(field.distinct) > 1 or any(_LETTERS.search(as_text(cell)) for cell in foreign))
    several = of_a_supplier and field.says("customer") and 1 < len(foreign) <= _MOST_CUSTOMERS
    if not named and not several and len(foreign) == len(field.distinct):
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
    """`Baustelle: K 12`; a bare name, where another subheading is this site's; or `K 12 Beispielhausen`."""
    is_ours, notes = survey.setting.is_our_site, dict(survey.notes)
    labelled = {
        line: match[2]
        for line, text in (*survey.titles, *survey.notes)
        if (match := _LABELLED.fullmatch(text))
        and (says("site", match[1]) or (says("account", match[1]) and line in notes))
    }
    bare = {line: text for line, text in notes.items() if _LETTERS.search(text) and not says("sum", text)}
    # Line 0 stands for the sheet's name.
    texts = ((0, survey.sheet.title or ""), *survey.titles, *survey.notes)
    roads = {line: text for line, text in texts if _ROAD.match(text) and _LETTERS.search(text)}
    headings = labelled or (bare if any(map(is_ours, bare.values())) else roads)
    groups = list(sections(survey, sorted(headings.items())))
    some_ours = any(is_ours(site) for _, site, _ in groups)
    for line, site, rows in groups:
        if not is_ours(site):
            yield _mark(
                site,
                rows,
                f"Darüber, in Zeile {line}," if line else "Im Namen des Blatts",
                plain=some_ours and bool(labelled),
            )
