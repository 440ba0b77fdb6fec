"""A paper that is paid under another contract is not paid under this one too (HVA B-StB 3.2 (23))."""

from collections.abc import Iterator
from typing import Any

from ..model.finding import Code, Finding
from ..model.papers import Aufmassblatt, Paper, Wiegeschein
from .case import Case
from .findings import found
from .numbers import parse_number
from .terms import Terms


def marks_of(paper: Paper) -> Iterator[str]:
    """Two papers that share one are the same. Each leaves out something that a second scan may read otherwise."""
    if isinstance(paper, Wiegeschein) and (amount := paper.net_kg or paper.quantity):
        load = f"{paper.direction} {amount:.3f}"
        if paper.number:
            serial = parse_number(paper.number, paper.date.year if paper.date else None).serial
            if paper.date:
                yield f"{load} {serial} {paper.date}"
            if paper.gross_kg:
                yield f"{load} {serial} {paper.gross_kg}"
        if paper.date and paper.time and paper.gross_kg:
            yield f"{load} {paper.date} {paper.time} {paper.gross_kg}"
    elif isinstance(paper, Aufmassblatt) and paper.number and paper.date and paper.lines:
        lines = [f"{line.oz} {line.quantity or 0:.3f}" for line in paper.lines]
        yield f"{paper.number.lstrip('0')} {paper.date} {lines}"


def counts_elsewhere(case: Case[Any], terms: Terms) -> Iterator[Finding]:
    """The other project is named only in the advice, which no package repeats."""
    if rival := terms.rivals.get(case.id):
        message = (
            f"{case.title} zählt schon in einem anderen Projekt und würde doppelt abgerechnet. "
            f"Lehnen Sie den Beleg hier ab, oder in „{rival.project}“ („{rival.place}“)."
        )
        yield found(Code.COUNTS_ELSEWHERE, case, message)
