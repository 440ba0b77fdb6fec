"""The day and time of a weighing or measurement, among those of printing, receipt and calibration."""

import datetime as dt
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from ..layout.asides import stamped
from ..layout.draft import Draft, Source
from ..layout.labels import Label, is_filler, is_sentence
from ..layout.layout import Layout
from ..layout.values import dates_in, times_in
from ..layout.vocabulary import fold, says
from ..ocr.second import Claim
from ..ocr.text import Line, Span, digits
from .number import refers

_WEIGHINGS = ("gross_kg", "tare_kg", "weighing", "net_kg")
_OWN_NUMBER = ("number", "weighing_number", "delivery_number", "measurement_number", "bare_number", "running_number")
_OPENING_HOURS = re.compile(r"\b(?:Mo|Montags?)\.? ?(?:[-–]|bis) ?(?:Do|Fr|Sa)|\b[Ww]erktags\b")
_NEEDLE_TIME = re.compile(r"([01]\d|2[0-3])[1tlI!+]([0-5]\d)")  # a needle printer's colon is all but a stroke
_SHORT_START = re.compile(r"\d\W0")  # "5-06-13": whoever pads the month pads the day too
_CITED = re.compile(r"\d ?(?:vom|v\.) ?$")  # "Nr. 1187 vom …"
# How well its surroundings say that a date is the paper's.
_EXCLUDED, _ALONE, _PLACED, _NAMED, _EVENT, _SHOWN = 0, 1, 2, 3, 4, 9
_FIRST_YEAR = 2005


@dataclass(frozen=True, slots=True)
class Day:
    span: Span
    date: dt.date
    rank: int


def days_on(layout: Layout) -> list[Day]:
    return [Day(span, date, _rank(span, layout)) for line in layout.lines for span, date in dates_in(line.whole)]


class _Around(NamedTuple):
    """The labels near a date, by field."""

    labels: list[Label]
    own: set[str]
    before: set[str]  # earlier in its line or row
    timed: bool


def _around(span: Span, layout: Layout) -> _Around:
    line, labels = span.line, layout.labels_of(span)
    before = {label.field for label in layout.labels_in(line) if label.span.end <= span.start}
    before |= {label.field for other in layout.left_of(line)[:2] for label in layout.labels_in(other)}
    timed = any(next(times_in(other.whole), None) for other in (line, *layout.right_of(line)[:1]))
    return _Around(labels, {label.field for label in labels}, before, timed)


def _rank(span: Span, layout: Layout) -> int:
    near = _around(span, layout)
    heads = {label.field for label in layout.head_of(span.rect)}
    if span.line.slant or (heads == {"oz"} and not near.own):
        return _EXCLUDED
    if "received" in near.own and _is_intake(near.labels[0], layout):
        return _NAMED
    if near.own & {"other_date", "received", "oz", "tare_date", "reference_number"}:
        return _EXCLUDED
    if "event_date" in near.own:
        return _EVENT
    if "date" in near.own:
        return _rank_of_datum(span, near)
    return _EXCLUDED if stamped(span, layout) else _rank_without_label(span, near, heads, layout)


def _rank_of_datum(span: Span, near: _Around) -> int:
    """A plain "Datum" takes its meaning from what stands before it."""
    caption = near.labels[0].span
    if any(label.field == "other_number" and says(label.span.text, "order") for label in near.labels):
        return _EXCLUDED  # "Auftragsnummer / Datum"
    inline = caption.line is span.line
    if not inline and not near.timed and "date" not in near.before and near.before & {"other_date", "received"}:
        return _ALONE
    qualified = caption.rect.in_row(span.rect) and re.search(r"[^\W\d_]{4}[- ]$", caption.before)
    if qualified and not _names_the_event(near.before):
        return _ALONE  # "Muster-Datum"
    if says(caption.line.text, "signature") or re.match(r"Ort\b", caption.line.text):
        return _PLACED
    return _EVENT if "event_date" in near.before else _NAMED


def _names_the_event(fields: set[str]) -> bool:
    return any(field in (*_WEIGHINGS, "event_date") or field.endswith("title") for field in fields)


def _rank_without_label(span: Span, near: _Around, heads: set[str], layout: Layout) -> int:
    if (near.own | near.before) & set(_WEIGHINGS):
        stamp = not near.timed and any(says(label.span.text, "stamp_alone") for label in near.labels)
        return _PLACED if stamp else _EVENT if near.timed else _NAMED
    if near.own & {"other_title", "certificate_title"} or any(map(refers, near.labels[:1])):
        return _EXCLUDED
    if near.own & {*_OWN_NUMBER, "time"} or any(field.endswith("title") for field in near.own):
        return _NAMED
    foreign = near.own & {"other_number", "scale_id"} and not near.timed
    if foreign or is_sentence(span.line) or re.search(r"\b(bis|ab|seit)\W*$", span.before):
        return _EXCLUDED
    if heads & {"date", "event_date"} and not _under_own_caption(span, layout):
        return _NAMED
    return _PLACED if near.timed or re.search(r"(,|\bden|\bam) ?$", span.before) else _ALONE


def _under_own_caption(span: Span, layout: Layout) -> bool:
    """Words right above a date, known or not, cut it off from a "Datum" further up."""
    return any(
        re.fullmatch(r"\D{6,}", line.text) and not any("date" in label.field for label in layout.labels_in(line))
        for line in layout.above(span.rect)[:1]
    )


def _is_intake(label: Label, layout: Layout) -> bool:
    """On an Eingangsschein, the "Eingangsdatum" is the day of the weighing."""
    titles = [fold(title.span.text) for title in layout.labels("delivery_title", "delivery_number")]
    stem = fold(label.span.text).removesuffix("datum")
    return stem != fold(label.span.text) and any(stem in title for title in titles)


def read_date(source: Source, draft: Draft, first_weighing: Sequence[Span] = ()) -> None:
    """`first_weighing`: the lines of an earlier weighing, whose date is not the ticket's."""
    layout, shown = source.layout, source.shown.get("date")
    days = [Day(span, date, _SHOWN) for span, date in dates_in(shown)] if shown else []
    days = days or [day for day in days_on(layout) if day.rank != _EXCLUDED]
    days = [day for day in days if not _dates_another_number(day.span, draft)] or days
    later = [day for day in days if not any(day.span.overlaps(span) for span in first_weighing)]
    days = sorted(later or days, key=lambda day: (-day.rank, -day.span.confidence))
    if not days:
        _guess_date(layout, draft)
        return draft.doubt("date", "none found")
    best = days[0]
    draft.put("date", best.date, best.span)
    for reason in _weaknesses(best, days, bool(later), layout):
        draft.doubt("date", reason)
    if sum(day.date == best.date and day.span.confidence > 0.9 for day in days) < 2:  # twice printed is twice read
        draft.claims.append(Claim("date", best.span))


def _guess_date(layout: Layout, draft: Draft) -> None:
    """For the reviewer: the digits at a label, where specks have spoilt the points between them."""
    for span in filter(None, map(layout.text_of, layout.labels("event_date", "date"))):
        if (found := digits(span.text)) and len(found) in (6, 8):
            draft.rects["date"] = span.rect
            with suppress(ValueError):
                return draft.put("date", dt.date(2000 + int(found[-2:]), int(found[2:4]), int(found[:2])))


def _dates_another_number(span: Span, draft: Draft) -> bool:
    own = draft.rects.get("number")
    return bool(own and _CITED.search(span.before) and not span.line.rect.holds(own))


def _weaknesses(best: Day, days: Sequence[Day], final: bool, layout: Layout) -> Iterator[str]:
    """`final`: it is not merely the day of the first weighing."""
    rivals = [day for day in days if day.date != best.date]
    if any(rival.rank >= _NAMED or best.rank < _NAMED for rival in rivals):
        yield f"rivals {[rival.span.text for rival in rivals]}"
    if (best.rank < _NAMED or not final) and _label_waits(layout, days):
        yield "a label has no date"
    if best.rank == _ALONE and not is_filler(re.sub(r"\b(vom|[A-Z][a-z]\b|\w+tag|Mittwoch)", "", best.span.before)):
        yield "an unknown label"
    if _SHORT_START.match(best.span.text) and re.search(r"\d\W{1,2}$", best.span.before):
        yield "its first digits may have been cut off"
    if not _FIRST_YEAR <= best.date.year <= dt.date.today().year + 1:
        yield "an unlikely year"
    american = any(re.search(r"\d ?[AP]M\b", line.text) for line in layout.lines)
    if american and "/" in best.span.text and best.date.day <= 12:
        yield "the month may come first"


def _label_waits(layout: Layout, days: Sequence[Day]) -> bool:
    """A "Datum" without its value: the date that was found elsewhere may be another one."""
    served = {label for day in days for label in (*layout.labels_of(day.span), *layout.head_of(day.span.rect))}
    return any(
        label not in served
        and label.leads
        and layout.vocabulary.exactly(label.span.text)
        and not says(label.span.line.text, "signature")
        for label in layout.labels("date", "event_date")
    )


def read_time(source: Source, draft: Draft, weighings: Sequence[Span]) -> None:
    """That of the last weighing."""
    shown = source.shown.get("time")
    found = [(_SHOWN, time, span) for span, time in times_in(shown)] if shown else []
    found = found or list(_times(source.layout, weighings, draft.values.get("date")))
    if found:
        _, time, span = max(found, key=lambda item: item[:2])
        draft.put("time", time, span)


def _is_under_time(line: Line, layout: Layout) -> bool:
    return any(label.field == "time" for label in (*layout.labels_of(line.whole), *layout.head_of(line.rect)))


def _times(layout: Layout, weighings: Sequence[Span], date: dt.date | None) -> Iterator[tuple[int, dt.time, Span]]:
    for line in layout.level:
        if _OPENING_HOURS.search(line.text):
            continue
        if (needled := _NEEDLE_TIME.fullmatch(line.text)) and _is_under_time(line, layout):
            yield 2, dt.time(int(needled[1]), int(needled[2])), line.whole
        for span, time in times_in(line.whole):
            leading = [label for other in layout.left_of(line) for label in layout.labels_in(other)]
            fields = {label.field for label in layout.labels_of(span) or leading[:1]}
            beside = [day for other in (line, *layout.left_of(line)[:1]) for day in dates_in(other.whole)][:1]
            if fields & {"other_date", "other_time", "received"} or any(
                day != date or _rank(place, layout) == _EXCLUDED for place, day in beside
            ):
                continue
            named = (
                beside
                or fields & {"time", "date", "event_date", *_WEIGHINGS}
                or any(span.overlaps(w) for w in weighings)
            )
            if named or not is_sentence(line):
                yield (2 if named else 1), time, span
