"""An Aufmaßblatt, or one line of it, that another replaces (HVA B-StB 3.2 (17))."""

from collections.abc import Iterator, Sequence

from ...model.finding import Code, Finding
from ...model.german import counted
from ..case import Link, Sheet, is_superseded, replacement_key
from ..decisions import LACK
from ..findings import HOLD, found, label, listing
from ..numbers import number_key
from ..terms import Terms


def by_number(sheets: Sequence[Sheet]) -> dict[str, list[Sheet]]:
    numbered: dict[str, list[Sheet]] = {}
    for sheet in sheets:
        if sheet.number:
            numbered.setdefault(sheet.number.key, []).append(sheet)
    return numbered


def replaced_by_itself(case: Sheet, terms: Terms) -> Iterator[Finding]:
    named = (case.paper.replaced_by, *(line.replaced_by for line in case.paper.lines))
    if case.number and case.number.key in map(number_key, filter(None, named)) and not case.paper.invalid:
        message = f"{case.title} soll durch sich selbst ersetzt sein. Berichtigen Sie die Nummer oder „Ersetzt durch“."
        yield found(Code.UNSURE_READING, case, message, paragraph=17, fields=("replaced_by",), evidence=LACK)


def link_successors(sheets: Sequence[Sheet]) -> Iterator[Link | Finding]:
    """The old sheet may have been scanned before it was marked. Where it is marked, its own marks decide."""
    numbered = by_number(sheets)
    for new in sheets:
        if not (named := new.sure("replaces")) or new.rejected or new.elsewhere:
            continue
        for old in numbered.get(number_key(named), ()):
            marks = {number_key(line.replaced_by) for line in old.paper.lines if line.replaced_by}
            if old is new or old.elsewhere or old.paper.replaced_by or (new.number and new.number.key in marks):
                continue
            if old.day and new.day and old.day > new.day:
                message = (
                    f"{new.title} soll das jüngere Aufmaßblatt {label(old)} ersetzen. Prüfen Sie, ob dort "
                    "„ersetzt durch“ steht; anerkannt zählen beide."
                )
                yield found(Code.SUPERSEDED, new, message, fields=("replaces",), related=(old,), evidence=HOLD)
            else:
                yield Link.to(old, replaced_by=label(new))


def superseded(sheets: Sequence[Sheet]) -> Iterator[Finding]:
    numbered = by_number(sheets)
    for sheet in filter(is_superseded, sheets):
        successors = [s for s in numbered.get(replacement_key(sheet.paper) or "", []) if s is not sheet]
        if not sheet.paper.replaced_by:
            fate = "ist als ungültig gekennzeichnet und zählt nicht. Prüfen Sie, ob ein neues Blatt vorliegt."
        else:
            fate = f"ist durch Aufmaßblatt Nr. {sheet.paper.replaced_by} ersetzt und zählt nicht. {_fate(successors)}"
        yield found(Code.SUPERSEDED, sheet, f"{sheet.title} {fate}", fields=("replaced_by",), related=successors)
        for new in successors if not sheet.paper.invalid and not sheet.rejected else ():
            yield from _shorter(new, sheet)


def _fate(successors: Sequence[Sheet]) -> str:
    if not successors:
        return "Das neue Blatt fehlt, die Menge also auch. Scannen Sie es."
    if all(s.rejected or is_superseded(s) for s in successors):
        return "Auch das neue Blatt ist abgelehnt oder ersetzt. Prüfen Sie, welches gilt."
    return "Bewahren Sie das alte Blatt trotzdem auf."


def _shorter(new: Sheet, old: Sheet) -> Iterator[Finding]:
    """(17) wants a new sheet for the faulty place alone; so the old sheet's other lines may be meant to stand."""
    lines, kept = old.paper.lines, {line.oz for line in new.paper.lines}
    if len(new.paper.lines) < len(lines) and not is_superseded(new) and new.sure("lines") and old.sure("lines"):
        lost = list(dict.fromkeys(str(line.oz) for line in lines if line.oz not in kept))
        message = (
            f"{new.title} ersetzt Aufmaßblatt {label(old)} in {old.place}, hat aber "
            f"{counted(len(new.paper.lines), 'Zeile', 'Zeilen')} statt {len(lines)}"
            f"{f'; die OZ {listing(lost)} fehlt' if lost else ''}. Erkennen Sie es an, wenn das ganze alte Blatt "
            "entfällt. Tragen Sie sonst auf dem alten Blatt „Ersetzt durch“ nur in den betroffenen Zeilen ein."
        )
        yield found(Code.SUPERSEDED, new, message, fields=("lines",), related=(old,), evidence=HOLD)


def replaced_lines(sheets: Sequence[Sheet]) -> Iterator[Finding]:
    numbered = by_number(sheets)
    for sheet in (sheet for sheet in sheets if not is_superseded(sheet)):
        for at, line in enumerate(sheet.paper.lines):
            if line.replaced_by:
                successors = numbered.get(number_key(line.replaced_by), [])
                message = (
                    f"{sheet.title}, Zeile {at + 1} ist durch Aufmaßblatt Nr. {line.replaced_by} ersetzt und zählt "
                    f"nicht. {_fate(successors)}"
                )
                yield found(Code.SUPERSEDED, sheet, message, fields=(f"lines.{at}.replaced_by",), related=successors)
