"""How a table was understood, before and after it is taken in; and the Mengenbilanz."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from fastapi import APIRouter, HTTPException, Response

from ...model.contract import Position
from ...model.document import STATUS_NAMES, Origin, Status
from ...model.finding import CODE_NAMES
from ...model.oz import OZ
from ...model.question import Question
from ...model.source import SOURCE_NAMES, BalanceRow, Passed, Source, SourceKind
from ...project.project import Project
from ...project.state import State
from ...report.balance import by_position
from ..visit import Visiting

router = APIRouter()

_SHOWN = 50  # lines of each kind; the rest is counted


@dataclass(frozen=True, slots=True)
class Total:
    position: Position
    unit: str
    stated: Decimal
    counted: Decimal


@dataclass(frozen=True, slots=True)
class Understood:
    sources: Sequence[Source]
    rows: Counter[str]  # by what becomes of them
    lines: Sequence[Passed]  # those that do not count as they stand
    more_lines: int
    totals: Sequence[Total]
    questions: Sequence[Question]


def understood(project: Project, state: State, file: str, known: Sequence[Question] | None = None) -> Understood:
    """The questions are those that name the file, or else are not `known` yet."""
    sources = [one for one in state.sources if one.file == file or one.file.startswith(f"{file}/")]
    named = {one.name: one for one in sources}
    rows, lines = Counter[str](), list[Passed]()

    def add(source: Source, line: Passed) -> None:
        lines.append(line._replace(place=f"{source.title}, {line.place}") if source.title else line)

    for row, entries, cause in state.assessment.fates:
        if source := named.get(row.source):
            rows["gezählt" if entries else "nicht gezählt"] += 1
            if cause:
                add(source, Passed(row.place, row.words, cause))
    for checked in state.assessment.documents.values():
        if (document := checked.document).origin is Origin.LIST and document.file == file:
            rows["gezählt" if checked.status is Status.ACCEPTED else STATUS_NAMES[checked.status]] += 1
            if document.doubt or checked.status is Status.SUPERSEDED:
                codes = ", ".join(dict.fromkeys(CODE_NAMES[one.code] for one in checked.findings if one.blocking))
                lines.append(Passed(f"Zeile {document.page}", document.doubt or "", codes or "storniert"))
    for source in sources:
        rows.update(["nicht gezählt"] * len(source.left_out))
        for line in (*source.left_out, *source.passed):
            add(source, line)
    asked, old = project.questions(state=state), {one.id for one in known or ()}
    return Understood(
        sources=[one for one in sources if one.columns or one.kind is SourceKind.REB],
        rows=rows,
        lines=lines[:_SHOWN],
        more_lines=max(len(lines) - _SHOWN, 0),
        totals=_totals(state, [row for row in state.assessment.balance() if row.source in (file, *named)]),
        questions=[one for one in asked if file in one.message or (known is not None and one.id not in old)],
    )


def _totals(state: State, rows: Sequence[BalanceRow]) -> list[Total]:
    own: defaultdict[tuple[OZ, str], list[BalanceRow]] = defaultdict(list)
    for row in rows:
        own[row.oz, row.unit].append(row)
    return [
        Total(
            state.contract.by_oz[oz],
            unit,
            sum((r.stated for r in each), Decimal(0)),
            sum((r.counted for r in each), Decimal(0)),
        )
        for (oz, unit), each in own.items()
    ]


@router.get("/tabelle")
def table(visit: Visiting) -> Response:
    name = visit.text("file")
    if name not in visit.state.counting.files:
        raise HTTPException(404)
    return visit.page("web/inputs/table.html", name=name, table=understood(visit.project, visit.state, name))


@router.get("/bilanz")
def balance(visit: Visiting) -> Response:
    rows = visit.state.assessment.balance()
    return visit.page(
        "web/inputs/balance.html",
        positions=by_position(rows, visit.state.contract),
        kinds={kind: name for kind, name in SOURCE_NAMES.items() if any(row.kind is kind for row in rows)},
    )
