"""Billed quantities whose rows are no longer in any table, as when a new export holds only the latest month."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from decimal import Decimal

from ...model.contract import Contract, Zeitpunkt
from ...model.entry import Entry
from ...model.german import format_decimal, listing
from ...model.month import Month
from ...model.oz import OZ
from ...model.quantity import printed_unit
from ...model.question import Ask, Choice, Question
from ...model.settlement import Issued, Line
from ...model.source import Source
from ...model.text import digest

_TYPED, _LISTED = "mengen/", "L-"


def restored_entries(
    last: Issued,
    contract: Contract,
    sources: Sequence[Source],
    entries: Sequence[Entry],
    papers: Collection[str],
    ask: Ask,
) -> list[Entry]:
    """Empty but for pricing the question. A row that is only corrected, moved or struck out has not vanished."""
    lines = {(line.oz, line.month): line for line in reversed(last.settlement.lines) if line.oz in contract.by_oz}
    points = {stoff.name: stoff.zeitpunkt for stoff in contract.stoffe}
    rows = Counter(
        (row.entry.oz, Month.of(day))
        for one in sources
        for row in one.rows
        for day in {row.entry.date, row.entry.installed_on}
        if day
    )
    thinned = [
        line
        for cell, line in sorted(lines.items())
        if sum(name.startswith(_TYPED) for name in line.documents) > rows[cell]
        or any(name.startswith(_LISTED) and name not in papers for name in line.documents)
    ]
    lost: list[tuple[Line, Decimal]] = []
    for oz, material in dict.fromkeys((line.oz, line.material) for line in thinned):
        now = _months([entry for entry in entries if entry.oz == oz], points.get(material))
        billed = [line for line in last.settlement.lines if (line.oz, line.material) == (oz, material)]
        gone = sum((line.proven - now[line.month] for line in billed), Decimal(0))
        for line in (one for one in billed if one in thinned):
            # Where the client has cut the invoice, single rows are expected to go.
            expected = last.deducted < last.settlement.due and now[line.month] > 0
            if (amount := min(line.proven - now[line.month], gone)) > 0 and not expected:
                lost.append((line, amount))
                gone -= amount
    if not lost or ask(_question(last, contract, lost)) != "restore":
        return []
    return [Entry(oz=line.oz, date=line.month.last_day, amount=amount, document=last.title) for line, amount in lost]


def _months(entries: Sequence[Entry], point: Zeitpunkt | None) -> defaultdict[Month, Decimal]:
    months: defaultdict[Month, Decimal] = defaultdict(Decimal)
    for entry in entries:
        months[Month.of(entry.date if point is Zeitpunkt.LIEFERUNG else entry.installed_on or entry.date)] += (
            entry.amount
        )
    return months


def _question(last: Issued, contract: Contract, lost: Sequence[tuple[Line, Decimal]]) -> Question:
    def shown(oz: OZ, amount: Decimal) -> str:
        return f"{format_decimal(amount.normalize())} {printed_unit(contract.by_oz[oz].einheit)}"

    files = [name.partition(", ")[0] for line, _ in lost for name in line.documents if name.startswith(_TYPED)]
    amounts = [f"{shown(line.oz, amount)} der OZ {line.oz} aus {line.month.german}" for line, amount in lost]
    text = f"Mit {last.title} abgerechnete Mengen stehen in keiner Tabelle mehr: {listing(amounts)}."
    remedy = "Laden Sie die Zeilen wieder hoch; im Browser ersetzte Dateien liegen unter archiv/ersetzt."
    choices = (
        Choice(key="restore", text="Sie fehlen versehentlich", remedy=remedy),
        Choice(key="gone", text="Sie entfallen und werden zurückgerechnet", lasting=False),
    )
    file = listing(list(dict.fromkeys(files))) or "lieferlisten"
    return Question(
        topic="vanished", subject=str(last.serial), file=file, text=text, choices=choices, evidence=digest(amounts)
    )
