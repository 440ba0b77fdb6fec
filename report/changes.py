"""What stands differently than in the last package, and why."""

from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal

from ..model.cuts import Mark
from ..model.document import STATUS_NAMES, Status
from ..model.entry import Entry
from ..model.german import format_decimal
from ..model.month import Month
from ..model.oz import OZ
from ..model.papers import title
from ..model.settlement import Issued, Line, UsedIndex
from .contract_changes import ContractChange, contract_changes
from .dossier import Change, Comparison, Dossier

Key = tuple[str, OZ, Month]
_MOST_NAMED = 6
_CUT = "Kürzung des Auftraggebers"


def compare(last: Issued, then: Dossier | None, now: Dossier) -> Comparison:
    """`then` is what the last package stored. Without it the amounts can be compared, but not explained."""
    old = {key_of(line): line for line in last.settlement.lines}
    new = {key_of(line): line for line in now.settlement.lines}
    until = last.settlement.until
    amended = list(contract_changes(then.contract, now.contract)) if then else []
    changes = []
    for key in sorted(old.keys() | new.keys()):
        before, after = old.get(key), new.get(key)
        if until is None or key[2] > until or _gist(before) == _gist(after):
            continue
        causes = _causes(key, before, after, then, now, amended) if then else _UNEXPLAINED
        amount = before.amount if before else Decimal("0.00")
        changes.append(Change(material=key[0], oz=key[1], month=key[2], before=amount, causes=causes))
    return Comparison(
        title=last.title,
        saldo=last.settlement.mehr - last.settlement.minder,
        erstattung=last.settlement.erstattung,
        lines_total=sum((line.amount for line in old.values()), Decimal("0.00")),
        changes=tuple(changes),
        contract_changes=tuple(change.text for change in amended),
    )


_UNEXPLAINED = ("Ursache nicht feststellbar: Die Daten des letzten Pakets liegen nicht mehr vor.",)


def key_of(line: Line | Change) -> Key:
    return line.material, line.oz, line.month


def _gist(line: Line | None) -> tuple[Decimal, ...] | None:
    return line and (line.proven, line.quantity, line.basiswert_2, line.basiswert_3, line.amount)


def _causes(
    key: Key, before: Line | None, after: Line | None, then: Dossier, now: Dossier, amended: list[ContractChange]
) -> tuple[str, ...]:
    material, oz, month = key
    waited = next((w for w in then.settlement.waiting if (w.material, w.oz, w.month) == key), None)
    waits = next((w for w in now.settlement.waiting if (w.material, w.oz, w.month) == key), None)
    causes = [f"Vertragsänderung: {change.text}" for change in amended if change.touches(material, oz)]
    if waited and after:
        causes.append(f"Der Index für {month.german} liegt nun vor.")
    if waits:
        causes.append(f"Der Index für {month.german} liegt nicht mehr vor.")
    if all(material in d.stoffe and oz in d.stoffe[material].faktoren for d in (then, now)):
        old, new = before or waited, after or waits
        causes += _paper_causes(then.behind(old) if old else [], now.behind(new) if new else [], then, now)
    if before and after:
        causes += dict.fromkeys(_index_causes(before, after, then, now))
        if before.proven - before.counted != after.proven - after.counted:
            causes.append("Limit oder Pauschale verteilt sich anders auf die Monate.")
    return tuple(causes) or ("Andere Berechnungsgrundlage als im letzten Paket.",)


def _index_causes(before: Line, after: Line, then: Dossier, now: Dossier) -> Iterator[str]:
    old, new = then.bases[before.material], now.bases[after.material]
    pairs: list[tuple[UsedIndex, UsedIndex]] = [
        (old.price_index, new.price_index),
        (old.reference_index, new.reference_index),
        (before.index, after.index),
    ]
    for was, is_now in pairs:
        a, b = was.published, is_now.published
        if a.gp != b.gp or (was.value == is_now.value and a.base_year == b.base_year):
            continue
        if a.base_year != b.base_year:
            yield f"Index auf anderer Basis: {b.base_year or 'ohne Angabe'} statt {a.base_year or 'ohne Angabe'}."
        elif a.month == b.month:
            values = f"{format_decimal(is_now.value)} statt {format_decimal(was.value)}"
            yield f"Index berichtigt: {b.month.german} nun {values}."
        elif was is before.index:
            yield f"Wegen Verzugs gilt nun der Index von {b.month.german} statt {a.month.german}."


def _paper_causes(old: Sequence[Entry], new: Sequence[Entry], then: Dossier, now: Dossier) -> Iterator[str]:
    was, is_now = _amounts(old, then), _amounts(new, now)
    found: dict[str, list[str]] = {}
    for name in dict.fromkeys((*is_now, *was)):
        if was.get(name) != is_now.get(name):
            listed = now.by_id.get(name) or then.by_id[name]
            cited = f" ({listed.ref})" if name in now.by_id else ""
            found.setdefault(_what_happened(name, then, now), []).append(title(listed.document.paper) + cited)
    yield from (f"{cause}: {_some(names)}." for cause, names in found.items())
    yield from _row_causes(old, new, then, now)


def _amounts(entries: Sequence[Entry], dossier: Dossier) -> dict[str, Decimal]:
    sums: dict[str, Decimal] = {}
    for entry in entries:
        if entry.document in dossier.by_id:
            sums[entry.document] = sums.get(entry.document, Decimal(0)) + entry.amount
    return sums


def _what_happened(name: str, then: Dossier, now: Dossier) -> str:
    old, new = then.by_id.get(name), now.by_id.get(name)
    if old is None:
        return "Berichtigung" if name in then.later else "Nachgereichter Beleg"
    if new is None:
        return "Berichtigung" if name in now.later else "Entfallen"
    if new.status is not Status.ACCEPTED:
        return f"Nicht mehr angerechnet, da {STATUS_NAMES[new.status]}"
    if _taken(now, name) != _taken(then, name):
        return _CUT
    return "Berichtigung" if old.status is Status.ACCEPTED else "Nach Prüfung anerkannt"


def _taken(dossier: Dossier, name: str | None) -> list[Mark]:
    """The cuts that are taken over on a paper, or with None on typed rows."""
    return [cut.mark for cut in dossier.cuts if cut.taken and cut.subject.document == name]


def _row_causes(old: Sequence[Entry], new: Sequence[Entry], then: Dossier, now: Dossier) -> Iterator[str]:
    """Typed rows compare by content, because inserting one row renumbers all below it."""
    typed_then, typed_now = set(then.typed), set(now.typed)
    was = Counter((entry.date, entry.amount) for entry in old if entry in typed_then)
    rows = [entry for entry in new if entry in typed_now]
    cut_then = [entry.amount for entry in old if entry not in typed_then and entry.document not in then.by_id]
    cut_now = [entry for entry in new if entry not in typed_now and entry.document not in now.by_id]
    if cut_now and cut_then != [entry.amount for entry in cut_now]:
        yield f"{_CUT}: {_some([now.refs[entry.document] for entry in cut_now])}."
    added = []
    for entry in rows:
        was[entry.date, entry.amount] -= 1
        if was[entry.date, entry.amount] < 0:
            added.append(now.refs[entry.document])
    if added:
        yield f"{'Berichtigung' if +was else 'Nachgereichte Menge'} in den Mengentabellen: {_some(added)}."
    elif +was:
        yield "Berichtigung: In den Mengentabellen ist eine Menge entfallen."


def _some(names: Sequence[str]) -> str:
    rest = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + (f" und {format_decimal(rest)} weitere" if rest > 0 else "")
