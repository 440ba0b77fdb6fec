"""A decision on a list's row follows the weighing into the supplier's next export.

A row's id is the hash of all that it says, so another spelling of the Wägegut makes another row. The ledger
therefore notes what each decided row said, and a new row for the same weighing takes over the old id.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from ...checks.names.keys import supplier_key
from ...checks.numbers import parse_number
from ...model.codec import from_json, to_json
from ...model.decision import Decision, Verb, in_force
from ...model.document import Document
from ...model.errors import InputError
from ...model.german import format_date, listing
from ...model.papers import Wiegeschein
from ...model.question import Ask, Choice, Question
from .database import Database

_LISTED = "L-"


def with_decided_ids(
    rows: Sequence[Document], decisions: Sequence[Decision], database: Database, ask: Ask
) -> Sequence[Document]:
    standing = [decision for decision in in_force(decisions) if decision.document.startswith(_LISTED)]
    if not standing or not rows:
        return rows
    decided = {decision.document for decision in standing}
    present = {row.id: row.paper for row in rows if row.id in decided and isinstance(row.paper, Wiegeschein)}
    noted = dict(database.query("SELECT document, record FROM decided_rows"))
    _note(database, {id: ticket for id, ticket in present.items() if id not in noted})
    verdicts = {d.document: d for d in standing if d.verb in (Verb.ACCEPT, Verb.REJECT)}
    rejected = {id: verdict for id, verdict in verdicts.items() if verdict.verb is Verb.REJECT}
    if unknown := [verdict for id, verdict in rejected.items() if id not in present and id not in noted]:
        ask(_lost_rejections(unknown))
    gone = {id: from_json(Wiegeschein, noted[id]) for id in sorted(decided - present.keys()) if id in noted}
    heirs = dict(_heirs(gone, [row for row in rows if row.id not in decided], rejected)) if gone else {}
    return [replace(row, id=heirs[row.id]) if row.id in heirs else row for row in rows] if heirs else rows


def _note(database: Database, tickets: Mapping[str, Wiegeschein]) -> None:
    """A folder that cannot be written to is still read."""
    if tickets:
        with suppress(InputError), database.transaction() as db:
            records = ((id, to_json(Wiegeschein, ticket)) for id, ticket in tickets.items())
            db.executemany("INSERT OR IGNORE INTO decided_rows VALUES (?, ?)", records)


def _serial(ticket: Wiegeschein) -> int:
    return parse_number(ticket.number or "", ticket.date and ticket.date.year).serial


def _heirs(
    gone: Mapping[str, Wiegeschein], rows: Sequence[Document], rejected: Collection[str]
) -> Iterator[tuple[str, str]]:
    """The same number, day and Netto. A rejection also holds where the supplier has corrected one of the last two."""
    wanted: dict[int, list[tuple[str, Wiegeschein]]] = {_serial(ticket): [] for ticket in gone.values()}
    for row in rows:
        if isinstance(row.paper, Wiegeschein):
            wanted.get(_serial(row.paper), []).append((row.id, row.paper))
    for id, old in gone.items():
        candidates = wanted[_serial(old)]
        alike = [one for one in candidates if _is_same_weighing(old, one[1], loosely=id in rejected)]
        if alike:
            heir = max(alike, key=lambda one: (one[1].material == old.material, one[1].net_kg == old.net_kg))
            candidates.remove(heir)
            yield heir[0], id


def _is_same_weighing(old: Wiegeschein, new: Wiegeschein, *, loosely: bool) -> bool:
    day, net = old.date == new.date, old.net_kg == new.net_kg
    supplier = supplier_key(old.supplier or "") == supplier_key(new.supplier or "")
    witnessed = day or (net and old.gross_kg == new.gross_kg and old.time == new.time and old.time is not None)
    return old.direction is new.direction and ((day and net) or (loosely and supplier and witnessed))


def _lost_rejections(verdicts: Sequence[Decision]) -> Question:
    """Made by a release that did not note the row, and the list has changed since."""
    told = listing([f"{one.by} am {format_date(one.at.date())} („{one.reason}“)" for one in verdicts])
    text = (
        "Abgelehnte Zeilen stehen so in keiner Lieferliste mehr; anders geschrieben zählen sie wieder. "
        f"Abgelehnt von {told}."
    )
    choices = (
        Choice(
            key="back",
            text="Die Wägung steht wieder in der Liste",
            remedy="Lehnen Sie sie erneut ab, und antworten Sie dann.",
        ),
        Choice(key="done", text="Sie ist entfallen oder erneut abgelehnt", lasting=False),
    )
    evidence = " ".join(one.document for one in verdicts)
    return Question(
        topic="lost_rejection", subject="", file="lieferlisten", text=text, choices=choices, evidence=evidence
    )
