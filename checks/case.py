"""A document prepared for the checks: decided, with its names unified and its positions found."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any, Generic, NamedTuple, TypeVar

from ..model.contract import Nachweis, Position
from ..model.decision import Verb
from ..model.document import Document, Origin
from ..model.finding import Code, Weight
from ..model.oz import OZ
from ..model.papers import Aufmassblatt, Direction, Paper, SheetLine, Stundenlohnzettel, Wiegeschein, title
from .decisions import Decided
from .direction import directed
from .names.keys import name_key, vehicle_key
from .names.nature import Nature
from .numbers import Number, Numbering, number_key, parse_number
from .terms import Terms

P = TypeVar("P", bound=Paper, covariant=True)

MINUTES_A_DAY = 1440
_SURE = frozenset[str]()


class Part(NamedTuple):
    """What a paper states for one position: a ticket, a share of it, or a line of a sheet."""

    written: OZ | None
    position: Position | None
    amount: Decimal | None  # negative on a return, 0 in a line that is replaced
    unit: str | None
    counts: bool  # the paper is of the position's nachweis kind


@dataclass(slots=True, eq=False)
class Case(Generic[P]):
    """Never changed once made, and compared by identity. Not frozen only because that triples its cost."""

    id: str
    order: str  # sorts by day, time and number, and never by arrival
    paper: P
    document: Document
    decided: Decided
    unsure: frozenset[str]
    rejected: bool
    listed: bool  # a row in lieferlisten/
    foreign: bool  # names another site
    elsewhere: bool  # and neither the contract nor a reviewer has taken it for ours
    number: Number | None
    vehicle: str | None
    day: int | None  # the date's ordinal, if it is sure and plausible
    minute: int | None  # of the day, if the time is sure
    parts: tuple[Part, ...]
    supplies: bool  # a delivery of goods that themselves glide
    numbering: Numbering

    def sure(self, field: str) -> Any:
        """The field's value; None where it is absent or doubtful."""
        return None if field in self.unsure else getattr(self.paper, field, None)

    @property
    def title(self) -> str:
        return title(self.paper)

    @property
    def place(self) -> str:
        return f"{self.document.file}, {'Zeile' if self.listed else 'Seite'} {self.document.page}"


Ticket = Case[Wiegeschein]
Sheet = Case[Aufmassblatt]
Timesheet = Case[Stundenlohnzettel]


class Link(NamedTuple):
    """Fields that another paper gives to this one: the day of a return's delivery, a sheet's successor."""

    document: str
    fields: tuple[tuple[str, object], ...]

    @classmethod
    def to(cls, case: Case[Any], **fields: object) -> "Link":
        return cls(case.id, tuple(fields.items()))


def linked(case: Case[Any], links: Iterable[Link]) -> Case[Any]:
    paper = replace(case.paper, **{name: value for link in links for name, value in link.fields})
    return replace(case, paper=paper, document=replace(case.document, paper=paper))


def open_case(decided: Decided, suppliers: Mapping[str, str], plates: Mapping[str, str], terms: Terms) -> Case[Any]:
    document = decided.document
    paper, vehicle, minute, parts, supplies = document.paper, None, None, (), False
    unsure = frozenset(name.partition(".")[0] for name in document.unsure) if document.unsure else _SURE
    if isinstance(paper, Wiegeschein):
        if "oz" in unsure and "material" not in unsure and _good_confirms_oz(paper, terms):
            unsure -= {"oz"}
            document = replace(document, unsure=tuple(name for name in document.unsure if name != "oz"))
        supplier, plate = suppliers.get(paper.supplier or ""), plates.get(paper.plate or "")
        if supplier != paper.supplier or plate != paper.plate:
            paper = replace(paper, supplier=supplier, plate=plate)
            document = replace(document, paper=paper)
        vehicle = vehicle_key(plate) if plate else None
        minute = paper.time.hour * 60 + paper.time.minute if paper.time and "time" not in unsure else None
        parts = _ticket_parts(paper, terms)
        position = parts[0].position
        paper = directed(paper, position, decided, document.origin is Origin.LIST, terms)
        if paper.direction is Direction.DELIVERY:
            supplies = parts[0].counts and position is not None and position.oz.parts in terms.supplied
            supplies = supplies and not (paper.disposal and position and terms.is_for(position, Nature.REMOVED))
        else:
            document = replace(document, paper=paper)
            parts = tuple(_turned(part, paper.direction) for part in _ticket_parts(paper, terms))
    elif isinstance(paper, Aufmassblatt):
        parts = tuple(_line_part(line, terms) for line in paper.lines)
    date, text, site = getattr(paper, "date", None), getattr(paper, "number", None), getattr(paper, "site", None)
    number = parse_number(text, date.year if date else None) if text else None
    moment = date.toordinal() * MINUTES_A_DAY + (minute or 0) if date else 0
    foreign = bool(site) and not terms.is_our_site(site)
    return Case(
        document.id,
        f"{moment:010}{number.serial if number else 0:018}{document.id}",
        paper,
        document,
        decided,
        unsure,
        decided.verdict is not None and decided.verdict.verb is Verb.REJECT,
        document.origin is Origin.LIST,
        foreign,
        foreign and not _site_is_waived(site or "", decided, terms),
        number,
        vehicle,
        date.toordinal() if date and "date" not in unsure and terms.is_plausible(date) else None,
        minute,
        parts,
        supplies,
        terms.numbering(getattr(paper, "supplier", None)),
    )


def _site_is_waived(site: str, decided: Decided, terms: Terms) -> bool:
    """Whoever corrects a paper rather than rejecting it means it to count; the site is then likely misread."""
    accepted = f"{Code.WRONG_SITE}:{name_key(site)}" in decided.overrides
    return accepted or decided.confirmed or terms.weights[Code.WRONG_SITE] is not Weight.BLOCKS


def _good_confirms_oz(ticket: Wiegeschein, terms: Terms) -> bool:
    """A handwritten OZ is often doubtful, but decides nothing where the printed Wägegut leads to the same."""
    possible = terms.positions_for(ticket.material).possible if ticket.material else ()
    return [position.oz for position in possible] == [ticket.oz]


def _part(oz: OZ | None, amount: Decimal | None, unit: str | None, kind: Nachweis, terms: Terms) -> Part:
    position = terms.contract.by_oz.get(oz) if oz else None
    return Part(oz, position, amount, unit, position is not None and position.nachweis is kind)


def _line_part(line: SheetLine, terms: Terms) -> Part:
    return _part(line.oz, Decimal(0) if line.replaced_by else line.quantity, line.unit, Nachweis.AUFMASS, terms)


def _turned(part: Part, direction: Direction) -> Part:
    if direction is Direction.RETURN:
        return part._replace(amount=part.amount and -part.amount)
    return part._replace(position=None, counts=False)


def _ticket_parts(ticket: Wiegeschein, terms: Terms) -> tuple[Part, ...]:
    kind = Nachweis.WIEGESCHEIN
    if ticket.split:
        return tuple(_part(share.oz, Decimal(share.net_kg), "kg", kind, terms) for share in ticket.split)
    amount, unit = (ticket.quantity, ticket.unit) if ticket.net_kg is None else (Decimal(ticket.net_kg), "kg")
    if not ticket.oz and ticket.material and len(best := terms.positions_for(ticket.material).best) == 1:
        return (Part(None, best[0], amount, unit, best[0].nachweis is kind),)
    return (_part(ticket.oz, amount, unit, kind, terms),)


def content(paper: Wiegeschein | Aufmassblatt) -> tuple[Hashable, ...]:
    """The date and quantities, in a form that prints alike however they were written."""
    if isinstance(paper, Wiegeschein):
        return (paper.date, paper.gross_kg, paper.net_kg, paper.quantity and paper.quantity.normalize())
    lines = (f"{line.oz and line.oz.parts} {line.quantity and line.quantity.normalize()}" for line in paper.lines)
    return (paper.date, *sorted(lines))


def replacement_key(sheet: Aufmassblatt) -> str | None:
    return number_key(sheet.replaced_by) if sheet.replaced_by else None


def is_superseded(case: Case[Any]) -> bool:
    """A sheet cannot replace itself: that is a misreading, and goes to review.

    A list says beyond doubt that a row is cancelled, where a mark on a scan needs a look.
    """
    if not isinstance(case.paper, Aufmassblatt):
        return case.listed and getattr(case.paper, "cancelled", False)
    own = case.number.key if case.number else None
    return bool(case.sure("invalid") or (case.sure("replaced_by") and replacement_key(case.paper) != own))
