"""What the listed papers prove by their own fields.

Deliberately not the checks run again: those change between releases, and a package must stay verifiable.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from decimal import Decimal

from ...model.contract import Nachweis
from ...model.decision import Topic, Verb, in_force
from ...model.document import Origin, Status
from ...model.entry import Entry
from ...model.finding import Code, Weight
from ...model.german import format_date, format_decimal
from ...model.oz import OZ
from ...model.papers import Aufmassblatt, Wiegeschein, title
from ...model.quantity import conversion
from ...report.dossier import Dossier, Listed
from ..packages.manifest import NAME

_Part = tuple[OZ | None, Decimal | None, str | None]


def entries_from_fields(listed: Listed, dossier: Dossier) -> tuple[Entry, ...]:
    paper = listed.document.paper
    if listed.status is not Status.ACCEPTED or not isinstance(paper, Wiegeschein | Aufmassblatt) or not paper.date:
        return ()
    if isinstance(paper, Wiegeschein):
        nachweis, parts = Nachweis.WIEGESCHEIN, _ticket_parts(paper, listed, dossier)
    else:
        nachweis, parts = Nachweis.AUFMASS, [(x.oz, x.quantity, x.unit) for x in paper.lines if not x.replaced_by]
    sign = paper.direction.sign if isinstance(paper, Wiegeschein) else 1
    day = paper.delivered_on or paper.date if isinstance(paper, Wiegeschein) and sign < 0 else paper.date
    entries = []
    for oz, amount, unit in parts if sign else ():
        position = dossier.contract.by_oz.get(oz) if oz else None
        factor = position and unit and position.nachweis is nachweis and conversion(unit, position.einheit)
        if position and factor and amount is not None:
            name, built = listed.document.id, paper.installed_on
            entries.append(
                Entry(oz=position.oz, date=day, amount=sign * amount * factor, document=name, installed_on=built)
            )
    return tuple(entries)


def _ticket_parts(ticket: Wiegeschein, listed: Listed, dossier: Dossier) -> list[_Part]:
    if ticket.split:
        return [(share.oz, Decimal(share.net_kg), "kg") for share in ticket.split]
    delivered = ticket.delivered
    return [(ticket.oz or _assigned(ticket, listed, dossier), delivered.amount, delivered.unit)] if delivered else []


def _assigned(ticket: Wiegeschein, listed: Listed, dossier: Dossier) -> OZ | None:
    """A Wägegut that the contract names to the letter fixes the OZ. Otherwise the package's word has to stand."""
    stated = next((entry.oz for entry in listed.entries), None)
    named = [position.oz for position in dossier.contract.positions if ticket.material in position.waegegut]
    taught = {OZ.parse(lesson.meaning or "") for lesson in dossier.lessons if lesson.topic is Topic.GOOD}
    # Without entries, a lesson may have sent it to a position that tickets do not count for.
    is_taught = stated in taught if stated else bool(taught)
    return named[0] if len(named) == 1 and not is_taught else stated


def paper_differences(dossier: Dossier) -> Iterator[str]:
    for what, names in (
        ("Kürzel", [listed.ref for listed in dossier.papers]),
        ("Kennung", [*(listed.document.id for listed in dossier.papers), *(row.document for row in dossier.typed)]),
    ):
        yield from (f"{NAME}: {what} {name} kommt doppelt vor." for name, n in Counter(names).items() if n > 1)
    flagged = {(f.code, name) for f in (*dossier.findings, *dossier.overridden) for name in f.documents}
    last = {d.document: d.verb for d in in_force(dossier.decisions) if d.verb in (Verb.ACCEPT, Verb.REJECT)}
    seen: dict[object, Listed] = {}
    for listed in dossier.papers:
        faults = list(_entry_faults(listed, dossier))
        if listed.entries:
            known = {code for code in Code if (code, listed.document.id) in flagged}
            known |= {code for code, weight in dossier.contract.weights.items() if weight is Weight.OFF}
            faults += _unexplained(listed, known, seen)
            if last.get(listed.document.id) is Verb.REJECT:
                faults.append("Der Beleg wurde abgelehnt und zählt trotzdem.")
        yield from (f"{NAME}, {listed.ref} ({title(listed.document.paper)}): {fault}" for fault in faults)


def _entry_faults(listed: Listed, dossier: Dossier) -> Iterator[str]:
    stated, proven = _sums(listed.entries), _sums(entries_from_fields(listed, dossier))
    if stated != proven:
        yield f"Angerechnet ist {_told(stated)}; nach seinen Angaben belegt er {_told(proven)}."


def _sums(entries: Iterable[Entry]) -> dict[str, Decimal]:
    sums: dict[str, Decimal] = {}
    for entry in entries:
        built = f" (Einbau {format_date(entry.installed_on)})" if entry.installed_on else ""
        key = f"für OZ {entry.oz} am {format_date(entry.date)}{built}"
        sums[key] = sums.get(key, Decimal(0)) + entry.amount
    return sums


def _told(sums: dict[str, Decimal]) -> str:
    return ", ".join(f"{format_decimal(amount)} {key}" for key, amount in sums.items()) or "nichts"


def _unexplained(listed: Listed, known: set[Code], seen: dict[object, Listed]) -> Iterator[str]:
    """Contradictions in a counted paper that the report does not disclose."""
    document, paper = listed.document, listed.document.paper
    if document.origin is not Origin.LIST and not listed.original:
        yield "Zu diesem Beleg nennt das Paket kein Original."
    if not isinstance(paper, Wiegeschein):
        return
    if paper.split and sum(share.net_kg for share in paper.split) > (paper.net_kg or 0):
        yield "Die Aufteilung ergibt mehr als die Nettomasse."
    if paper.gross_kg is not None and paper.tare_kg is not None and paper.net_kg is not None:
        weighed = paper.gross_kg - paper.tare_kg
        if weighed != paper.net_kg and Code.WEIGHTS_MISMATCH not in known:
            yield f"Brutto − Tara ergibt {format_decimal(weighed)} kg, nicht {format_decimal(paper.net_kg)} kg."
    key = (
        paper.supplier,
        paper.scale_id,
        paper.number,
        paper.date,
        paper.time,
        paper.plate,
        paper.net_kg,
        paper.direction,
    )
    if paper.number and (first := seen.setdefault(key, listed)) is not listed and Code.DUPLICATE_NUMBER not in known:
        yield f"Derselbe Wiegeschein zählt schon als {first.ref}."
