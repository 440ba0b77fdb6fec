"""What kind of paper some lines are, and where one ticket ends and the next begins."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Literal, NamedTuple

from .image.geometry import Rect
from .layout.draft import Source
from .layout.labels import Label, is_sentence
from .layout.layout import Layout
from .layout.values import dates_in, figure_to_kg, figures_in, ozs_in
from .layout.vocabulary import fold, is_firm, says
from .ocr.text import Line, digits
from .tickets.candidates import Mass, masses_on
from .tickets.lone import scale_named
from .tickets.triples import sums_in
from .tickets.volume import volumes_on

Kind = Literal["wiegeschein", "aufmassblatt", "stundenlohnzettel", "unknown"]

_ASKEW = 10  # degrees
_LARGE = 1.25  # heights of a usual line: a heading
_STATEMENT = re.compile(r" (?:[a-zäöü]{3,}t|(?:er|ge)[a-zäöü]+en)\W*")  # "Rechnung folgt", as a stamp says
_MOST_WEIGHINGS = 2  # more make a list
_KINDS: dict[str, Kind] = {
    **dict.fromkeys(("weighing_title", "weighing_number", "delivery_title", "delivery_number"), "wiegeschein"),
    **dict.fromkeys(("sheet_title", "measurement_number"), "aufmassblatt"),
    **dict.fromkeys(("hours_title", "hours_number"), "stundenlohnzettel"),
    **dict.fromkeys(("other_title", "certificate_title"), "unknown"),
}
_TICKET_NAMES = [name for name, kind in _KINDS.items() if kind == "wiegeschein"]


class _Signs(NamedTuple):
    """What a paper shows besides its title."""

    weighings: int  # triples of masses that add up
    roles: set[str | None]  # of its masses
    united: bool  # one of them has its unit
    money: list[Line]


def kind_of(source: Source, masses: Sequence[Mass]) -> tuple[Kind, bool]:
    """The kind, and whether it is certain."""
    layout = source.layout
    money = [line for line in layout.lines if says(line.text, "money") or "€" in line.text]
    signs = _Signs(
        weighings=len({weighing.gross for weighing in sums_in(masses)}),
        roles={mass.role for mass in masses if mass.unit or not money},
        united=any(mass.unit for mass in masses),
        money=money,
    )
    titles = _own_titles(layout, signs)
    if not titles:
        return _untitled(layout, signs)
    kind = _KINDS[titles[0].field]
    foreign = [title.span.rect.height for title in titles if _KINDS[title.field] == "unknown"]
    # A small "Abschlagsrechnung" under a large title is one of the form's fields.
    rivalled = any(money or height > 0.85 * titles[0].span.rect.height for height in foreign)
    if kind != "wiegeschein":
        return kind, kind != "aufmassblatt" or not rivalled
    if foreign and not signs.roles & {"gross_kg", "tare_kg"} and not signs.weighings:
        return "unknown", True  # a letter or an invoice about a ticket
    measured = signs.weighings or signs.united or any(signs.roles) or volumes_on(layout)
    return kind, bool(measured) and not rivalled and signs.weighings <= _MOST_WEIGHINGS


def _own_titles(layout: Layout, signs: _Signs) -> list[Label]:
    """Without those of papers that this one only cites; the most prominent first."""
    titles = list(_titles(layout))
    headed = any(_KINDS[label.field] != "unknown" and _is_heading(label, layout) for label in titles)
    billed = any(len(line.text.split()) <= 5 for line in signs.money)  # longer lines are terms in the small print

    def is_own(label: Label) -> bool:
        if label.field == "certificate_title":
            ticket = signs.weighings == 1 or any(_KINDS[other.field] == "wiegeschein" for other in titles)
            return not ticket or _is_large(label, layout)
        if says(label.span.text, "returned") and signs.weighings == 1 and not billed:
            return False  # a Gutschrift with weights is the ticket of a return
        return not (headed and _is_cited(label, layout, billed))

    return sorted(filter(is_own, titles), key=lambda label: -_prominence(label, layout))


def _untitled(layout: Layout, signs: _Signs) -> tuple[Kind, bool]:
    if (signs.weighings and (signs.united or not signs.money)) or {"gross_kg", "tare_kg"} <= signs.roles:
        named = bool(layout.labels("plate")) or "net_kg" in signs.roles
        return "wiegeschein", named and not signs.money and signs.weighings <= _MOST_WEIGHINGS
    if "net_kg" in signs.roles and signs.united and layout.labels("plate", "buckets") and not signs.money:
        return "wiegeschein", scale_named(layout) is not None
    if layout.labels("worker") and layout.labels("hours") and layout.labels("site", "group"):
        return "stundenlohnzettel", False
    rows = any(len(oz.parts) > 2 and not dates_in(span) for line in layout.level for span, oz in ozs_in(line.whole))
    carried = any(says(line.text, "carried") for line in layout.lines)
    if rows and not signs.money and (carried or layout.labels("oz", "page")):
        return "aufmassblatt", carried
    return "unknown", True


def _is_cited(label: Label, layout: Layout, billed: bool) -> bool:
    """Among a ticket's fields, "Zahlart  Rechnung" names another paper. So does "Angebot  4711", except on a bill."""
    line = label.span.line
    if label.field != "other_title" or line.rect.height > 1.35 * layout.height:
        return False
    if {other.field for other in layout.labels_of(label.span)} == {"other"}:
        return True
    if billed or not layout.is_caption(line):
        return False
    values = [other for other in layout.right_of(line)[:1] if len(other.text) < 16 and digits(other.text)]
    return any(not dates_in(value.whole) for value in values) and "rechnung" not in fold(line.text)


def _prominence(label: Label, layout: Layout) -> float:
    """A small "Wiegeschein-Nr." counts for less than a title of its size."""
    return label.span.rect.height * (1.3 if _is_heading(label, layout) else 1)


def _is_heading(label: Label, layout: Layout) -> bool:
    return label.field.endswith("title") or _is_large(label, layout)


def _is_large(label: Label, layout: Layout) -> bool:
    return label.span.rect.height > _LARGE * layout.height


def _titles(layout: Layout) -> Iterator[Label]:
    for label in layout.labels(*_KINDS):
        line = label.span.line
        large = line.rect.height > 1.15 * layout.height
        if _KINDS[label.field] == "unknown":
            if (
                label.leads
                and not _STATEMENT.fullmatch(label.span.after)
                and (large or len(label.span.text) > 8 or (layout.is_caption(line) and not line.text.endswith(":")))
            ):
                yield label
        elif (
            not is_sentence(line)
            and not says(label.span.before, "reference")
            and (label.leads or large or len(line.text) < 45)
        ):
            yield label


def split_papers(source: Source) -> list[Source]:
    """Cuts along a white band wherever both sides are a whole ticket. One of them may lie a little askew."""
    lines = source.layout.lines
    level = [replace(line, slant=0) if 0 < abs(line.slant) < _ASKEW else line for line in lines]
    areas = [part.area for part in _split(source if level == lines else _part(source, level, source.area))]
    if len(areas) == 1:
        return [source]
    return [_part(source, [line for line in lines if area.holds(line.rect)], area) for area in areas]


def _split(source: Source) -> list[Source]:
    layout = source.layout
    nets = [label for label in layout.labels("net_kg") if label.leads]
    if len(nets) < 2 and len(list(_titles(layout))) < 2 and len({s.gross for s in sums_in(masses_on(source))}) < 2:
        return [source]
    likely = ((width, parts) for width, parts in _cuts(source) if all(map(_may_be_a_ticket, parts)))
    cuts = [cut for cut in likely if all(map(_is_whole_ticket, sorted(cut[1], key=lambda p: len(p.layout.lines))))]
    cuts = [cut for cut in cuts if not _is_one_load(*cut[1])]
    if not cuts:
        return [source]
    _, parts = max(cuts, key=lambda cut: (sum(map(_completeness, cut[1])), cut[0]))
    return [paper for part in parts for paper in _split(part)]


def _cuts(source: Source) -> Iterator[tuple[float, tuple[Source, Source]]]:
    layout, area = source.layout, source.area
    for start, end in ((1, 3), (0, 2)):  # indices into a Rect: top and bottom, then left and right
        lines = sorted(layout.lines, key=lambda line: line.rect[start])
        dated = [index for index, line in enumerate(lines) if dates_in(line.whole)]
        if len(dated) < 2:  # each ticket needs a date, and that is far cheaper to see than its layout
            return
        reach = 0.0
        for index, (line, following) in enumerate(pairwise(lines), 1):
            reach = max(reach, line.rect[end])
            width = following.rect[start] - reach
            if width > 0.8 * layout.height and 6 <= index <= len(lines) - 6 and dated[0] < index <= dated[-1]:
                at = following.rect[start] - min(width / 2, layout.height)
                first, second = (area._replace(**{Rect._fields[edge]: at}) for edge in (end, start))
                yield width, (_part(source, lines[:index], first), _part(source, lines[index:], second))


def _part(source: Source, lines: Sequence[Line], area: Rect) -> Source:
    return replace(source, layout=Layout(lines, source.layout.vocabulary, source.layout.grid), area=area)


def _may_be_a_ticket(source: Source) -> bool:
    """It has a date, a number's label and figures for weights, all of which are cheap to see."""
    layout = source.layout
    if not layout.labels(*_TICKET_NAMES, "number", "running_number", "bare_number", "project_number"):
        return False
    figures = [span for line in layout.level for span, unit in figures_in(line.whole) if figure_to_kg(span.text, unit)]
    needed = 1 if layout.labels("net_kg", "amount", "total") else 3
    return len(figures) >= needed and any(dates_in(line.whole) for line in layout.level)


def _is_whole_ticket(source: Source) -> bool:
    layout = source.layout
    masses = masses_on(source)
    if kind_of(source, masses)[0] == "unknown" or not (sums_in(masses) or _has_a_head(layout)):
        return False  # the lower part of one paper, with its total and a date in its small print
    weighed = [mass for mass in masses if mass.unit and mass.role not in ("other_mass", "no_mass")]
    if sums_in(masses) or any(mass.role == "net_kg" for mass in masses):
        return True
    # On a paper that lies askew, a label and its mass may seem to be in neighbouring rows.
    for label in layout.labels("net_kg"):
        if any(-label.span.rect.down(mass.span.rect) < 1.5 * layout.height for mass in weighed):
            return True
    titled = any(label.field.endswith("title") for label in _titles(layout))
    return titled and len(weighed) == 1 and weighed[0].role in ("amount", "total")


def _is_one_load(first: Source, second: Source) -> bool:
    """One part lists the quantity that the other weighs. An Original and its Kopie would both weigh it."""
    masses = [masses_on(part) for part in (first, second)]
    nets = [{weighing.net.kg for weighing in sums_in(own) if weighing.net} for own in masses]
    return any(not nets[at] and any(mass.kg in nets[1 - at] for mass in masses[at]) for at in (0, 1)) and not all(
        _has_a_head(part.layout) and any(_titles(part.layout)) for part in (first, second)
    )


def _has_a_head(layout: Layout) -> bool:
    head = layout.lines[: max(4, len(layout.lines) // 3)]
    numbered = layout.labels(*_TICKET_NAMES, "number", "project_number")
    return any(label.span.line in head for label in numbered) or any(is_firm(line.text) for line in head)


def _completeness(source: Source) -> int:
    """A good cut leaves each ticket its head at the top and its signatures at the foot."""
    lines = source.layout.lines
    head, foot = lines[: max(4, len(lines) // 4)], lines[len(lines) // 2 :]

    def signs(line: Line) -> bool:
        return len(line.text) < 35 and any(says(line.text, group) for group in ("signature", "receipt", "recipient"))

    titled = any(label.span.line in head for label in _titles(source.layout))
    return titled + any(is_firm(line.text) for line in head) + any(map(signs, foot)) - signs(lines[0])
