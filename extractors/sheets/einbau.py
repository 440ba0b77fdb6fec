"""The day of Einbau that a sheet prints beside its own date. Its month decides the index."""

import datetime as dt
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...model.month import Month
from ..layout.draft import Draft, Source
from ..layout.layout import Layout
from ..layout.values import dates_in
from ..layout.vocabulary import month_named
from ..ocr.second import Claim
from ..ocr.text import Line, Span
from .rows import Row

_LABEL = re.compile(
    r"(?i)(?:(?:tag|datum|zeitraum|zeitpunkt) ?de[sr] ?(?:einbaus|ausf[uü]hrung|leistung|verwendung)"
    r"|(?:einbau|ausf[uü]e?hrungs|leistungs|abrechnungs|verwendungs|herstell(?:ungs)?|betonier|verlege)-?"
    r"(?:tage?|datum|zeit(?:raum|punkt)?|monat|termin|ende)"
    r"|einbau|ausf[uü]e?hrung|verwendung|betonage|eingebaut|ausgef[uü]e?hrt|hergestellt|verlegt|betoniert|\bzeitraum"
    r"|fertig(?:ge)?stell(?:ung|t)|erbracht)"
    r"(?: ?(?:erfolgte|war))?[ :]*(?:am|vom|im|von|ab|bis|in der)?[ :]*"
)
_DONE = re.compile(r"(?i)\b(?:am|vom|im) (?=.* (?:eingebaut|ausgef[uü]e?hrt|hergestellt|verlegt|betoniert|erbracht)\b)")
_YEARLESS = re.compile(r"(?<![\d.])(\d\d?)\.(\d\d?)\.(?!\d)")
_MONTH = re.compile(r"(?<![\d.])(?:([^\W\d]{3,9})\.? ?|(\d\d?) ?[/.] ?)(20\d\d)\b|\b([^\W\d]{3,9})\b")
_BEGINS = re.compile(r"\d\d?[./-]|KW|20\d\d-|[^\W\d]{3,9}\.?(?: ?20\d\d|$|/)")
_BELOW = 3  # text heights between a box's caption and its value


class Stated(NamedTuple):
    span: Span
    in_column: bool = False


def find_einbau(layout: Layout) -> list[Stated]:
    """What stands after such a word, right of it, or under it."""
    labels = (
        (line, match) for line in layout.level for words in (_LABEL, _DONE) for match in words.finditer(line.text)
    )
    return [found for line, match in labels for found in _values(line, match, layout)]


def _values(line: Line, label: re.Match[str], layout: Layout) -> Iterator[Stated]:
    if label.end() < len(line.text):
        places = [Stated(Span(line, label.end(), len(line.text)))]
    else:
        right = [other for other in layout.right_of(line)[:1] if _is_time(other.whole)]
        following = layout.right_of(line)[1:3] if right else []
        if following and re.match(r"bis\b|[-–]", following[0].text):
            right += following[: 1 if dates_in(following[0].whole) else 2]
        below = layout.below(line.rect)
        heads_a_column = len(layout.row(line)) > 3
        below = below if heads_a_column else [o for o in below[:1] if -o.rect.down(line.rect) < _BELOW * layout.height]
        places = [Stated(other.whole) for other in right] or [Stated(other.whole, heads_a_column) for other in below]
        return iter([place for place in places if _is_time(place.span) or (dates_in(place.span) and right)])
    return iter([place for place in places if _is_time(place.span)])


def _is_time(span: Span) -> bool:
    return bool(_BEGINS.match(span.text)) and (span.text.startswith("KW") or bool(_days(span, dt.date.max)))


def _days(span: Span, drawn_up: dt.date) -> list[dt.date]:
    """Each day that the text names; of a whole month, its last. A year that is left out is the latest possible."""
    days = [day for _, day in dates_in(span)]
    latest = min(drawn_up, max(days, default=drawn_up))
    for match in _YEARLESS.finditer(span.text):
        day, month = int(match[1]), int(match[2])
        if 1 <= month <= 12 and day:
            last = Month(latest.year - (month > latest.month), month).last_day
            days.append(last.replace(day=min(day, last.day)))
    for match in () if days else _MONTH.finditer(span.text):
        if 1 <= (month := int(match[2]) if match[2] else month_named(match[1] or match[4])) <= 12:
            last = Month(int(match[3]) if match[3] else latest.year - (month > latest.month), month).last_day
            days.append(drawn_up if Month.of(last) == Month.of(drawn_up) else last)
    return days


def read_einbau(stated: Sequence[Stated], rows: Sequence[Row], source: Source, draft: Draft) -> None:
    drawn_up = draft.values.get("date")
    end = max((line.rect.bottom for row in rows for line in row.band.lines), default=source.area.bottom)
    spans = [span for span, in_column in stated if not in_column or span.rect.top < end]
    if not spans or not drawn_up:
        return
    days = [day for span in spans for day in _days(span, drawn_up)]
    months = {Month.of(day) for day in days}
    if len(months) > 1 and max(months) > Month.of(drawn_up):
        return  # the contract's time for the works
    if any(span.text.startswith("KW") and not _days(span, drawn_up) for span in spans):
        draft.doubt("installed_on", "a calendar week", lasting=True)
    if not days or days == [drawn_up]:
        return
    draft.put("installed_on", min(max(days), drawn_up) if months == {Month.of(drawn_up)} else max(days), spans[-1])
    if months == {Month.of(drawn_up)}:
        return  # however it is read, it moves no amount
    draft.claims += [Claim("installed_on", place) for span in spans for place, _ in dates_in(span)]
    dated = [row for row in rows if any(span.line in row.lines for span in spans)]
    in_one_row = any(span.rect.in_row(row.band.start.rect) for span in spans for row in dated)
    if len(months) > 1 or max(days) > drawn_up or (in_one_row and len(dated) < len(rows)):
        draft.doubt("installed_on", "several months, or not that of every row", lasting=True)
        draft.put("remark", "; ".join(dict.fromkeys(span.line.text for span in spans[:3])))
