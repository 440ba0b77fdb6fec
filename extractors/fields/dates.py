"""The day and time of a weighing or measurement, among those of printing, receipt and calibration."""

import datetime as dt
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..layout.draft import Draft, Source
from ..layout.labels import Label, is_filler, is_sentence
from ..layout.layout import Layout
from ..layout.values import dates_in, times_in
from ..layout.vocabulary import fold, says
from ..ocr.second import Claim
from ..ocr.text import Line, Span

_WEIGHINGS = ("gross_kg", "tare_kg", "weighing", "net_kg")
_OWN_NUMBER = ("number", "weighing_number", "delivery_number", "measurement_number", "bare_number", "running_number")
_OPENING_HOURS = re.compile(r"\b(?:Mo|Montags?)\.? ?(?:[-–]|bis) ?(?:Do|Fr|Sa)|\b[Ww]erktags\b")
_EXCLUDED = 0


@dataclass(frozen=True, slots=True)
class Day:
    span: Span
    date: dt.date
    rank: int  # 4 says what happened then, 3 is "Datum", 2 has a time or place, 1 stands alone


def stamps(layout: Layout) -> list[Line]:
    """Lines that were stamped on afterwards."""
    return [
        line
        for line in layout.lines
        if (says(line.text, "stamp") and not is_sentence(line))
        or (line.slant and len(line.text) > 5 and line.whole.confidence > 0.8)
    ]


def stamped(span: Span, layout: Layout) -> bool:
    reach = [
        line.rect.grown(0.5 * line.rect.height, 2.6 * line.rect.height)
        for line in stamps(layout)
        if says(line.text, "stamp")
    ]
    return bool(span.line.slant) or any(area.holds(span.rect) for area in reach)


def days_on(layout: Layout) -> list[Day]:
    return [Day(span, date, _rank(span, layout)) for line in layout.lines for span, date in dates_in(line.whole)]


def _rank(span: Span, layout: Layout) -> int:
    line = span.line
    labels = layout.labels_of(span)
    fields = {label.field for label in labels}
    earlier = {label.field for label in layout.labels_in(line) if label.span.end <= span.start}
    row = {label.field for other in layout.left_of(line)[:2] for label in layout.labels_in(other)}
    timed = any(next(times_in(other.whole), None) for other in (line, *layout.right_of(line)[:1]))
    if "received" in fields and _is_intake(labels[0], layout) and not line.slant:
        return 3
    heads = {label.field for label in layout.head_of(span.rect)}
    if fields & {"other_date", "received", "oz", "tare_date"} or line.slant or (heads == {"oz"} and not fields):
        return _EXCLUDED
    if "event_date" in fields:
        return 4
    if "date" in fields:
        if any(label.field == "other_number" and says(label.span.text, "order") for label in labels):
            return _EXCLUDED  # "Auftragsnummer / Datum"
        if (
            (earlier | row) & {"other_date", "received"}
            and not row & {"date"}
            and labels[0].span.line is not line
            and not timed
        ):
            return 1
        if (
            re.search(r"[^\W\d_]{4}[- ]$", labels[0].span.before)
            and not earlier - {"date"}
            and labels[0].span.line is line
        ):
            return 1  # "Muster-Datum"
        signing = says(labels[0].span.line.text, "signature") or re.match(r"Ort\b", labels[0].span.line.text)
        return 2 if signing else 4 if "event_date" in earlier | row else 3
    if stamped(span, layout):
        return _EXCLUDED
    if (fields | earlier | row) & set(_WEIGHINGS):
        return 2 if not timed and any(says(label.span.text, "stamp_alone") for label in labels) else 3
    if fields & {*_OWN_NUMBER, "time"} or any(field.endswith("title") for field in fields):
        return 3 if "other_title" not in fields else _EXCLUDED
    if (
        is_sentence(line)
        or (fields & {"other_number", "scale_id"} and not timed)
        or re.search(r"\b(bis|ab|seit)\W*$", span.before)
    ):
        return _EXCLUDED
    if heads & {"date", "event_date"} and not _under_own_caption(span, layout):
        return 3
    return 2 if timed or re.search(r"(,|\bden|\bam) ?$", span.before) else 1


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
    days = [Day(span, date, 9) for span, date in dates_in(shown)] if shown else []
    days = days or [day for day in days_on(layout) if day.rank != _EXCLUDED]
    later = [day for day in days if not any(day.span.overlaps(span) for span in first_weighing)]
    days = sorted(later or days, key=lambda day: (-day.rank, -day.span.confidence))
    if not days:
        return draft.doubt("date", "none found")
    best = days[0]
    draft.put("date", best.date, best.span)
    rivals = [day for day in days if day.date != best.date]
    if any(rival.rank >= min(best.rank, 3) or best.rank < 3 for rival in rivals):
        draft.doubt("date", f"rivals {[rival.span.text for rival in rivals]}")
    if best.rank < 3 and (
        _label_waits(layout, days)
        or (best.rank == 1 and not is_filler(re.sub(r"\b(vom|[A-Z][a-z]\b|\w+tag|Mittwoch)", "", best.span.before)))
    ):
        draft.doubt("date", "no label")
    if (not later and _label_waits(layout, days)) or not 2005 <= best.date.year <= dt.date.today().year + 1:
        draft.doubt("date", "only the first weighing's, or an unlikely year")
    if (
        "/" in best.span.text
        and best.date.day <= 12
        and any(re.search(r"\d ?[AP]M\b", line.text) for line in layout.lines)
    ):
        draft.doubt("date", "the month may come first")
    if sum(day.date == best.date and day.span.confidence > 0.9 for day in days) < 2:  # twice printed is twice read
        draft.claims.append(Claim("date", best.span))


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
    found = [(9, time, span) for span, time in times_in(shown)] if shown else []
    found = found or list(_times(source.layout, weighings, draft.values.get("date")))
    if found:
        _, time, span = max(found, key=lambda item: item[:2])
        draft.put("time", time, span)


def _times(layout: Layout, weighings: Sequence[Span], date: dt.date | None) -> Iterator[tuple[int, dt.time, Span]]:
    for line in layout.level:
        if _OPENING_HOURS.search(line.text):
            continue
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
