"""A typed row that cites an Aufmaßblatt is its Mengenberechnung (HVA B-StB 3.2 (8), (32)), not further work."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from ...model.document import STATUS_NAMES, Checked, Status
from ...model.finding import Code, Finding
from ...model.german import listing
from ...model.month import Month
from ...model.oz import OZ
from ...model.papers import Aufmassblatt, title
from ...model.question import Choice
from ...model.source import HELD, SHEET, Source, Typed
from ..numbers import number_key, parse_number
from .tally import Tally, grouped, month_of

_LINE_FIGURE = re.compile(r"lines\.([0-9]+)\.(?:quantity|unit)")
_ROUNDING = Decimal("0.005")  # a sheet states two places
_VOID = (Status.REJECTED, Status.SUPERSEDED)


class _Sheets:
    """By number and position, without their copies."""

    def __init__(self, papers: Mapping[str, Checked]) -> None:
        self._found: dict[tuple[str, OZ | None], Checked] = {}
        sheets = [one for one in papers.values() if type(one.document.paper) is Aufmassblatt and not one.copy_of]
        for exact in (False, True):
            for one in sorted(sheets, key=lambda one: one.status not in _VOID):
                if (paper := _paper(one)).number:
                    key = (
                        number_key(paper.number)
                        if exact
                        else str(parse_number(paper.number, paper.date and paper.date.year).serial)
                    )
                    self._found |= {(key, line.oz): one for line in paper.lines}

    def cited_by(self, row: Typed) -> list[Checked]:
        keys = ((number_key(one.number), row.entry.oz) for one in row.cites if one.kind == SHEET)
        return list({one.document.id: one for key in keys if (one := self._found.get(key))}.values())


def _paper(checked: Checked) -> Aufmassblatt:
    assert isinstance(checked.document.paper, Aufmassblatt)
    return checked.document.paper


def calculated_sheets(sources: Sequence[Source], papers: Mapping[str, Checked]) -> Iterator[Checked]:
    """Sheets whose lines lack a quantity that a typed row supplies, without the finding that it is missing."""
    rows = [row for source in sources for row in source.rows if row.cites and not row.left_out]
    sheets = _Sheets(papers if rows else {})
    cited = grouped(((one, row) for row in rows for one in sheets.cited_by(row)), lambda pair: pair[0].document.id)
    for id, pairs in cited.items():
        checked, supplied = papers[id], {row.entry.oz for _, row in pairs}
        lines = {n for n, line in enumerate(_paper(checked).lines) if line.quantity is None and line.oz in supplied}
        findings = tuple(finding for finding in checked.findings if not _only_lacks(finding, lines))
        if findings != checked.findings:
            free = checked.status is Status.REVIEW and not any(finding.blocking for finding in findings)
            yield replace(checked, findings=findings, status=Status.ACCEPTED if free else checked.status)


def _only_lacks(finding: Finding, lines: set[int]) -> bool:
    figures = [_LINE_FIGURE.fullmatch(name) for name in finding.fields]
    return (
        finding.code is Code.UNSURE_READING and bool(figures) and all(one and int(one[1]) in lines for one in figures)
    )


def count_calculations_once(tally: Tally) -> None:
    rows = [row for row in tally.rows if row.cites and not row.corrects]
    sheets = _Sheets(tally.papers if rows else {})
    cited = {row: found for row in rows if (found := sheets.cited_by(row))}
    groups = grouped(cited, lambda row: (row.source, row.entry.oz, tuple(one.document.id for one in cited[row])))
    for (_, oz, _), own in groups.items():
        papers = cited[own[0]]
        names = listing([f"{title(one.document.paper)} ({one.document.file})" for one in papers])
        if all(one.status in _VOID for one in papers):
            _ask_about_void(tally, own, f"{names}; das Blatt ist {STATUS_NAMES[papers[0].status]}")
        elif any(row.entry.amount > 0 for row in own):  # deductions alone say what they are
            _count_once(tally, own, [one for one in papers if one.status is Status.ACCEPTED], oz, names)


def _ask_about_void(tally: Tally, rows: Sequence[Typed], sheet: str) -> None:
    leave = Choice(key="leave", text="Die Menge zählt so wenig wie das Blatt", lasting=False)
    count = Choice(key="count", text="Sie zählt trotzdem", lasting=False)
    key = tally.ask(
        "void_sheet", f"{rows[0].entry.oz.parts} {sheet}", rows, f"Die Menge beruft sich auf {sheet}.", leave, count
    )
    if key != "count":
        tally.leave(rows, "ihr Aufmaßblatt gilt nicht" if key else HELD)


def _count_once(tally: Tally, rows: Sequence[Typed], papers: Sequence[Checked], oz: OZ, names: str) -> None:
    stated = [entry for one in papers for entry in one.entries if entry.oz == oz and entry.amount]
    if not stated:
        return
    typed, measured = tally.total(rows), sum((entry.amount for entry in stated), Decimal(0))
    months = {month_of(tally.counted[row]) for row in rows} | {
        month_of(replace(e, date=e.installed_on or e.date)) for e in stated
    }
    cause = f"Mengenberechnung zu {listing([title(one.document.paper) for one in papers])}"
    if abs(typed - measured) <= _ROUNDING and len(months) == 1:
        tally.leave(rows, cause)
        return
    ours, theirs = Month.of(rows[0].entry.date), Month.of(stated[0].installed_on or stated[0].date)
    text = (
        f"Die Tabelle nennt für die OZ {oz} {tally.shown(typed, oz)} ({ours.german}) und beruft sich auf {names}. "
        f"Dort stehen {tally.shown(measured, oz)} ({theirs.german})."
    )
    choices = [
        Choice(key="sheet", text="Es zählt das Blatt", lasting=False),
        Choice(key="both", text="Es sind zwei Mengen, beide zählen", lasting=False),
    ]
    if len({(entry.date, entry.installed_on) for entry in stated}) == 1:
        choices.insert(1, Choice(key="table", text="Es zählt die Tabelle an seiner Stelle", lasting=False))
    key = tally.ask("calculation", f"{oz.parts} {names}", rows, text, *choices, beside=stated)
    if key == "table":
        # The sheet stays as it was signed, so its quantity is taken off again, in the open.
        place, beleg = f"{rows[0].entry.document}, Ausgleich", f"Abzug der Menge des Blatts, ersetzt durch die {cause}"
        tally.offset(
            rows[0],
            replace(stated[0], amount=-measured, document=place, beleg=beleg),
            "ersetzt die Menge des Aufmaßblatts",
        )
    elif key != "both":
        tally.leave(rows, cause if key else HELD)
