"""Checks of Aufmaßblätter (HVA B-StB 3.2 (8) to (18))."""

from collections.abc import Hashable, Iterator, Sequence
from decimal import Decimal
from itertools import islice
from typing import NamedTuple

from ...model.finding import Code, Finding
from ...model.german import format_decimal, format_station
from ...model.oz import OZ
from ...model.papers import SheetLine
from ...model.rounding import rounded
from ...model.text import digest
from ..case import Sheet, content, is_superseded
from ..findings import field_names, found, label
from ..names.nature import says
from ..numbers import holes, ranges_text
from ..terms import Terms
from .arithmetic import evaluate
from .replacements import by_number
from .series import duplicate_number

_DECIDE_AN_OVERLAP = frozenset({"lines", "date", "replaced_by", "invalid"})
_OVERLAPS_NAMED = 3


def unsigned_sheet(case: Sheet, terms: Terms) -> Iterator[Finding]:
    if not case.paper.signed:
        remedy = "das von beiden unterschriebene Blatt oder lehnen Sie es ab."
        if "signed" in case.unsure:
            message = (
                f"{case.title}: Die Unterschriften von Auftragnehmer und Auftraggeber sind nicht sicher zu erkennen. "
                f"Stehen beide auf dem Scan, tragen Sie das ein; sonst scannen Sie {remedy}"
            )
        else:
            message = f"{case.title} ist nicht von Auftragnehmer und Auftraggeber unterschrieben. Scannen Sie {remedy}"
        yield found(Code.UNSIGNED, case, message, paragraph=11, fields=("signed",))


def unnumbered_sheet(case: Sheet, terms: Terms) -> Iterator[Finding]:
    if not case.number and "number" not in case.unsure:
        message = (
            f"Auf dem Aufmaßblatt fehlt: {field_names(['number'])}. Der Auftraggeber muss alle Blätter nummerieren."
        )
        yield found(Code.MISSING_FIELD, case, message, paragraph=13, fields=("number",), evidence="number")


def possible_deduction(case: Sheet, terms: Terms) -> Iterator[Finding]:
    """The reader puts the minus before a plain "Abzug". Here are the lines whose words only suggest one."""
    lines = [line for line in case.paper.lines if not line.replaced_by]
    for at, line in enumerate(case.paper.lines):
        if not line.text or not line.quantity or line.quantity < 0 or line.replaced_by:
            continue
        deducts = says(line.text, "deduction") and not says(line.text, "net")
        if deducts or (says(line.text, "opening") and any(_lies_within(line, other) for other in lines)):
            message = (
                f"{case.title}, Zeile {at + 1} („{line.text}“) kann ein Abzug sein, die Menge "
                f"{format_decimal(line.quantity)} hat aber kein Minus. Setzen Sie es davor; anerkannt wird sie addiert."
            )
            fields, evidence = (f"lines.{at}.quantity", "lines"), digest([f"{line.text} {line.quantity}"])
            yield found(Code.UNCLEAR_DIRECTION, case, message, paragraph=15, fields=fields, evidence=evidence)


def open_remark(case: Sheet, terms: Terms) -> Iterator[Finding]:
    """Whoever changes the lines or the day of Einbau has dealt with it."""
    paper, read = case.paper, case.decided.source.paper
    if paper.remark and all(getattr(read, name, None) == getattr(paper, name) for name in ("lines", "installed_on")):
        message = (
            f"{case.title} vermerkt „{paper.remark}“; das kann Menge oder Monat ändern. Tragen Sie nur ein, was mit "
            "diesem Blatt hinzukommt, Abzüge mit Minus, und den Tag des Einbaus; anerkannt zählt es wie gelesen."
        )
        yield found(Code.UNCLEAR_DIRECTION, case, message, paragraph=15, fields=("remark",), evidence="remark")


def _lies_within(line: SheetLine, other: SheetLine) -> bool:
    """A smaller quantity of the same OZ, which no station puts elsewhere."""
    if line.oz != other.oz or (line.quantity or 0) >= (other.quantity or 0):
        return False
    own, others = ([station for station in (one.from_m, one.to_m) if station is not None] for one in (line, other))
    return not own or len(others) < 2 or (min(others) <= min(own) and max(own) <= max(others))


def sheet_calculation(case: Sheet, terms: Terms) -> Iterator[Finding]:
    for at, line in enumerate(case.paper.lines):
        if not line.calculation:
            continue
        value, stated = evaluate(line.calculation), line.quantity
        if value is None or stated is None:
            outcome = "Sie ließ sich nicht nachrechnen; rechnen Sie von Hand nach."
        elif rounded(value, places := max(-int(stated.as_tuple().exponent), 0)) == stated:
            outcome = f"Das Ergebnis {format_decimal(stated)} stimmt. Führen Sie Berechnungen künftig gesondert."
        else:
            outcome = (
                f"Sie ergibt {format_decimal(rounded(value, max(places, 2)))}, auf dem Blatt steht aber "
                f"{format_decimal(stated)}, und das wird gezählt. Klären Sie die Abweichung."
            )
        message = (
            f"{case.title}, Zeile {at + 1} enthält die Berechnung „{line.calculation}“, obwohl ein Aufmaß keine "
            f"enthalten darf. {outcome}"
        )
        fields, evidence = (f"lines.{at}.quantity",), digest([f"{line.calculation}={stated}"])
        yield found(Code.SHEET_CALCULATION, case, message, fields=fields, evidence=evidence)


def all_sheets(case: Sheet) -> Hashable:
    """One series runs through all positions (13)."""
    return "sheets"


def sheet_gap(sheets: Sequence[Sheet]) -> Iterator[Finding]:
    """A doubtful number, or one of another site, can fill a gap but does not open one."""
    series: dict[str, list[Sheet]] = {}
    for sheet in sheets:
        if sheet.number:
            series.setdefault(sheet.number.series, []).append(sheet)
    for same in series.values():
        sure = {s.number.serial: s for s in same if s.number and "number" not in s.unsure and not s.elsewhere}
        if not sure or not (number := sure[low := min(sure)].number):
            continue
        high = max(sure)
        gaps = holes(s.number.serial for s in same if s.number and low <= s.number.serial <= high)
        if ranges := [(number.printed(first), number.printed(last)) for first, last in gaps]:
            message = (
                f"In der Folge der Aufmaßblätter fehlt Nr. {ranges_text(ranges)}. "
                "Scannen Sie diese Blätter, auch wenn sie ungültig sind."
            )
            following = [sure[last + 1] for _, last in gaps if last + 1 in sure]
            yield found(Code.SHEET_GAP, (), message, related=following, missing=tuple(ranges), printed_like=number)


def duplicate_sheet_number(sheets: Sequence[Sheet]) -> Iterator[Finding]:
    valid = [s for s in sheets if "number" not in s.unsure and not s.elsewhere and not is_superseded(s)]
    for same in by_number(valid).values():
        if len(same) > 1:
            yield from duplicate_number(same, "", 13)


class _Stretch(NamedTuple):
    start: Decimal
    end: Decimal
    sheet: Sheet


def double_measurement(sheets: Sequence[Sheet]) -> Iterator[Finding]:
    """Sheets come oldest first. Stretches that only touch do not overlap."""
    measured: dict[OZ, list[_Stretch]] = {}
    for sheet in _comparable(sheets):
        own = [
            (line.oz, _Stretch(min(line.from_m, line.to_m), max(line.from_m, line.to_m), sheet))
            for line in sheet.paper.lines
            if line.oz and line.from_m is not None and line.to_m is not None
            if (line.quantity or 0) >= 0 and not line.replaced_by
        ]
        for oz, new in own:
            start, end, _ = new
            overlapping = (old for old in measured.get(oz, ()) if old.start < end and start < old.end)
            yield from (_overlap(oz, new, old) for old in islice(overlapping, _OVERLAPS_NAMED))
        for oz, new in own if not sheet.rejected and not sheet.elsewhere else ():
            measured.setdefault(oz, []).append(new)


def _comparable(sheets: Sequence[Sheet]) -> list[Sheet]:
    return [s for s in sheets if s.paper.date and s.unsure.isdisjoint(_DECIDE_AN_OVERLAP) and not is_superseded(s)]


def _overlap(oz: OZ, new: _Stretch, old: _Stretch) -> Finding:
    start, end = format_station(max(new.start, old.start)), format_station(min(new.end, old.end))
    message = (
        f"{new.sheet.title} misst die OZ {oz} von Station {start} bis {end} auf; diese Strecke steht schon auf "
        f"Aufmaßblatt {label(old.sheet)}. Lehnen Sie ein Doppelaufmaß ab; ist es eine andere Lage oder "
        "Fahrbahnseite, erkennen Sie das Blatt mit dieser Begründung an."
    )
    evidence = digest([f"{oz.parts} {start} {end} {old.sheet.number and old.sheet.number.key}"])
    return found(
        Code.DOUBLE_MEASUREMENT, new.sheet, message, fields=("lines",), related=(old.sheet,), evidence=evidence
    )


def repeated_sheet(sheets: Sequence[Sheet]) -> Iterator[Finding]:
    """Without stations, only the same day and quantities show that a sheet may be there twice."""
    first: dict[Hashable, Sheet] = {}
    for sheet in _comparable(sheets):
        if sheet.rejected or not sheet.paper.lines or any(line.replaced_by for line in sheet.paper.lines):
            continue
        old = first.setdefault(content(sheet.paper), sheet)
        stationed = all(any(line.to_m is not None for line in s.paper.lines) for s in (old, sheet))
        if old is not sheet and not stationed:
            message = (
                f"{sheet.title} hat dasselbe Datum und dieselben Mengen wie Aufmaßblatt {label(old)}, und Stationen "
                "unterscheiden sie nicht. Lehnen Sie ein Doppelaufmaß ab; sonst erkennen Sie das Blatt an."
            )
            evidence = digest(content(sheet.paper))
            yield found(Code.DOUBLE_MEASUREMENT, sheet, message, fields=("lines",), related=(old,), evidence=evidence)
