"""A package's amounts, worked out again from its papers, contract and index values."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from ...model.german import format_decimal
from ...model.settlement import LINE_KEYS, Line, Settlement
from ...report.changes import key_of
from ...report.dossier import Dossier
from ...settlement.settle import settle
from ..packages.manifest import NAME, Stored, summary
from .papers import entries_from_fields

_TOTALS = {
    "mehr": "Mehraufwendungen",
    "minder": "Minderaufwendungen",
    "bagatelle": "Bagatelle",
    "selbstbeteiligung": "Selbstbeteiligung",
    "erstattung": "Erstattung",
    "previously_billed": "Bisher abgerechnet",
    "previously_paid": "Bisher bezahlt",
    "nachlass": "Nachlass",
    "due": "Betrag netto",
}
_LINE = {
    "proven": "nachgewiesene Menge",
    "counted": "angerechnete Menge",
    "faktor": "Faktor",
    "quantity": "Stoffmenge",
    "basiswert_2": "Basiswert 2",
    "basiswert_3": "Basiswert 3",
    "amount": "Betrag",
}
_PARTS = {
    "bases": "Die Basiswerte 2",
    "bagatelle_rows": "Die Positionen der Bagatelle",
    "caps": "Die Kürzungen bei Nachunternehmern",
    "waiting": "Die Mengen ohne Index",
}


def recompute(dossier: Dossier) -> Dossier:
    """The same dossier with nothing derived taken from it: not a quantity, and not an amount."""
    stated = dossier.settlement
    papers = tuple(replace(p, entries=entries_from_fields(p, dossier)) for p in dossier.papers)
    entries = replace(dossier, papers=papers).entries
    if dossier.draft and stated.open_questions:  # what they put in doubt is listed, but in no line
        counted = {(row.oz, name) for row in (*stated.lines, *stated.waiting) for name in row.documents}
        entries = [entry for entry in entries if (entry.oz, entry.document) in counted]
    settlement = settle(
        dossier.contract,
        entries,
        dossier.indices,
        until=stated.until,
        final=stated.final,
        previously_billed=sum((billed.due for billed in dossier.standing), Decimal("0.00")),
        previously_paid=sum((billed.deducted for billed in dossier.standing), Decimal("0.00")),
        in_review=stated.in_review,
        provisional=dossier.draft,
    )
    return replace(dossier, papers=papers, settlement=replace(settlement, notes=stated.notes))


def amount_differences(stored: Stored, dossier: Dossier) -> Iterator[str]:
    stated, computed = stored.dossier.settlement, dossier.settlement
    yield from _line_differences(stated, computed)
    for name, label in _TOTALS.items():
        yield from _differs(label, getattr(stated, name), getattr(computed, name))
    for name, label in _PARTS.items():
        if getattr(stated, name) != getattr(computed, name):
            yield f"{NAME}: {label} sind nicht die nachgerechneten."
    own = sum(billed.due for billed in dossier.earlier if not billed.cancelled_at)
    if dossier.comparison and dossier.comparison.erstattung != own + dossier.comparison.offset:
        yield f"{NAME}: Die früheren Rechnungen ergeben nicht die Erstattung nach {dossier.comparison.title}."
    yield from _summary_differences(stored)


def _differs(label: str, stated: Decimal, computed: Decimal) -> Iterator[str]:
    if stated != computed:
        yield f"{NAME}, {label}: Dort steht {format_decimal(stated)}, nachgerechnet sind es {format_decimal(computed)}."


def _name(line: Line) -> str:
    return f"{line.material}, OZ {line.oz}, {line.month.german}"


def _line_differences(stated: Settlement, computed: Settlement) -> Iterator[str]:
    wanted = {key_of(line): line for line in computed.lines}
    for line in stated.lines:
        if not (right := wanted.pop(key_of(line), None)):
            yield f"{NAME}, {_name(line)}: Diese Zeile folgt nicht aus den Belegen."
            continue
        for name, label in _LINE.items():
            yield from _differs(f"{_name(line)}, {label}", getattr(line, name), getattr(right, name))
        yield from _differs(f"{_name(line)}, Index", line.index.value, right.index.value)
        if line.documents != right.documents:
            yield f"{NAME}, {_name(line)}: Die Zeile nennt andere Belege, als zu ihr gehören."
    yield from (f"{NAME}, {_name(line)}: Diese Zeile fehlt." for line in wanted.values())


def _summary_differences(stored: Stored) -> Iterator[str]:
    """The top level, which scripts read, against the settlement further down that has just been checked."""
    wanted = summary(stored.dossier)
    top = {"previously_paid": stored.top.get("previously_billed"), **stored.top}  # format 1 knew no payments
    for key in ("until", "final", *_TOTALS, "vat", "gross", "waiting_months", "in_review"):
        if key in wanted and top.get(key) != wanted[key]:
            yield f"{NAME}, {key}: Dort steht {top.get(key)}, die Abrechnung ergibt {wanted[key]}."
    found, lines = stored.top.get("lines"), wanted["lines"]
    assert isinstance(lines, list)
    if not isinstance(found, list) or len(found) != len(lines) or not all(isinstance(row, dict) for row in found):
        yield f"{NAME}, lines: Das sind nicht die {len(lines)} Zeilen der Abrechnung."
        return
    for number, (row, line) in enumerate(zip(found, lines, strict=True), 1):
        for key in LINE_KEYS:
            if row.get(key) != line[key]:
                values = "" if key == "documents" else f" Dort steht {row.get(key)}, richtig ist {line[key]}."
                yield f"{NAME}, lines, Zeile {number}: {key} weicht ab.{values}"
