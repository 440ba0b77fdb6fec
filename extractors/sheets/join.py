"""Joins an Aufmaßblatt that runs over several pages."""

from collections.abc import Sequence
from dataclasses import replace

from ...model.papers import Aufmassblatt
from ...model.reading import Reading

_FROM_ANY_PAGE = ("number", "date", "site", "replaced_by", "replaces", "installed_on", "remark")


def join_pages(readings: Sequence[Reading]) -> list[Reading]:
    """Takes one file's readings in page order. Half a sheet that stays alone is marked unsure."""
    joined: list[Reading] = []
    for reading in readings:
        if joined and _belongs_to(reading, joined[-1]):
            joined[-1] = _join(joined[-1], reading)
        else:
            joined.append(reading)
    return [_doubt_half(reading) for reading in joined]


def _belongs_to(rest: Reading, start: Reading) -> bool:
    first, second = start.paper, rest.paper
    if not (isinstance(first, Aufmassblatt) and isinstance(second, Aufmassblatt)):
        return False
    if not 1 <= rest.page - max((start.page, *start.more_pages)) <= 2:  # a blank back may lie between
        return False
    if first.number and second.number:
        same = first.number.lstrip("0") == second.number.lstrip("0")
        return same and (rest.continues or (start.continued and first.lines != second.lines))
    return rest.continues and (start.continued or not first.signed)


def _join(start: Reading, rest: Reading) -> Reading:
    first, second = start.paper, rest.paper
    assert isinstance(first, Aufmassblatt) and isinstance(second, Aufmassblatt)
    values, unsure = {}, set()
    for name in _FROM_ANY_PAGE:
        found = [(getattr(r.paper, name), name in r.unsure) for r in (start, rest)]
        given = [(value, doubted) for value, doubted in found if value is not None]
        values[name] = min(given, key=lambda pair: pair[1])[0] if given else None
        differ = name not in ("site", "remark") and len({value for value, _ in given}) > 1
        if differ or (all(doubted for _, doubted in given) if given else any(d for _, d in found)):
            unsure.add(name)
    for part, paper in ((start, first), (rest, second)):
        unsure |= set(part.unsure) & ({"kind", "lines"} if paper.lines else {"kind"})
    lines = first.lines + second.lines
    # Signatures close a sheet: those on an earlier page do not cover what follows.
    closing, closed = (start, first) if first.signed and not second.lines else (rest, second)
    if "signed" in closing.unsure or (first.signed and not closed.signed):
        unsure.add("signed")
    remarks = tuple(dict.fromkeys(start.remarks + rest.remarks))
    if remarks or not lines:
        unsure.add("lines")
    paper = replace(first, **values, lines=lines, signed=closed.signed, invalid=first.invalid or second.invalid)
    return replace(
        start,
        paper=paper,
        unsure=tuple(sorted(unsure)),
        quality=min(start.quality, rest.quality),
        continued=rest.continued,
        remarks=remarks,
        more_pages=(*start.more_pages, rest.page),
    )


def _doubt_half(reading: Reading) -> Reading:
    if (reading.continues or reading.continued) and "lines" not in reading.unsure:
        return replace(reading, unsure=(*reading.unsure, "lines"))
    return reading
