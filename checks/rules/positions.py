"""Whether a paper's quantities find a position, and what they add to it."""

from collections.abc import Iterable, Iterator

from ...model.contract import Nachweis
from ...model.entry import Entry
from ...model.finding import Code, Finding
from ...model.papers import Aufmassblatt, Direction, Wiegeschein
from ...model.quantity import conversion, printed_unit
from ..case import Part, Sheet, Ticket
from ..decisions import LACK
from ..direction import is_chosen
from ..findings import found, listing
from ..names.keys import name_key
from ..names.nature import Nature, nature_of
from ..terms import Terms

PROOFS = {Nachweis.WIEGESCHEIN: "Wiegescheinen", Nachweis.AUFMASS: "Aufmaß"}


def _standing(case: Ticket | Sheet) -> Iterable[tuple[int, Part]]:
    """The parts with their places, but for lines that are replaced."""
    if isinstance(paper := case.paper, Aufmassblatt):
        return [(at, part) for at, part in enumerate(case.parts) if not paper.lines[at].replaced_by]
    return enumerate(case.parts)


def no_position(case: Ticket | Sheet, terms: Terms) -> Iterator[Finding]:
    for at, part in _standing(case):
        if part.position:
            continue
        if part.written:
            why = f"Die OZ {part.written} steht nicht im Vertrag. Berichtigen Sie sie oder ergänzen Sie den Nachtrag."
        elif isinstance(case.paper, Wiegeschein):
            why = _unassigned(case.paper.material, terms)
        else:
            why = "Die OZ fehlt. Tragen Sie sie ein."
        where, fields = _place(case, at, "oz")
        paragraph = 23 if isinstance(case.paper, Wiegeschein) else 11
        yield found(Code.NO_POSITION, case, f"{where}: {why}", paragraph=paragraph, fields=fields, evidence=LACK)


def _unassigned(material: str | None, terms: Terms) -> str:
    if not material:
        return "Weder OZ noch Wägegut sind angegeben. Tragen Sie die OZ ein."
    if several := [str(position.oz) for position in terms.positions_for(material).best]:
        return f"Das Wägegut „{material}“ passt zu den OZ {listing(several)}. Tragen Sie die richtige ein."
    named = [str(position.oz) for position in terms.named_in_text(material)]
    if not named and (like := terms.look_alike(material)):
        return (
            f"Das Wägegut „{material}“ gehört zu keiner Position; der Vertrag nennt nur das ähnliche „{like}“. "
            "Berichtigen Sie einen Lesefehler; sonst tragen Sie die OZ ein oder lehnen Sie den Schein ab."
        )
    hint = f" Es steht im Kurztext der OZ {listing(named)}." if named else ""
    return (
        f"Das Wägegut „{material}“ gehört zu keiner Position.{hint} Tragen Sie die OZ ein, oder nennen Sie es in "
        "vertrag.toml unter „waegegut“."
    )


def contradicting_oz(case: Ticket, terms: Terms) -> Iterator[Finding]:
    """A split is a reviewer's own word and contradicts nothing."""
    ticket = case.paper
    if not ticket.oz or not ticket.material or ticket.split or not (written := case.parts[0].position):
        return
    possible = terms.positions_for(ticket.material).possible
    if any(position is written for position in possible) or not (possible or written.waegegut):
        return
    if possible:
        why = f"gehört laut Vertrag zur OZ {listing([str(position.oz) for position in possible])}"
    else:
        why = f"ist dort nicht vorgesehen, sondern {listing([f'„{name}“' for name in written.waegegut])}"
    message = (
        f"{case.title} trägt die OZ {written.oz}, das Wägegut „{ticket.material}“ {why}. "
        f"Berichtigen Sie die OZ, oder erkennen Sie den Beleg für {written.oz} an."
    )
    evidence = f"{'.'.join(part.lstrip('0') for part in written.oz.parts)} {name_key(ticket.material)}"
    yield found(Code.NO_POSITION, case, message, fields=("oz", "material"), evidence=evidence)


def doubtful_goods(case: Ticket, terms: Terms) -> Iterator[Finding]:
    """Where such a Wägegut is plain, direction.py has set the ticket aside already."""
    material, (_, position, _, _, counts) = case.paper.material, case.parts[0]
    if not material or not (named := nature_of(material)) or named.nature is Nature.RETURNED:
        return
    if position and counts and not terms.belongs_to(material, named.nature, position) and not is_chosen(case.decided):
        what = "Fracht oder Zuschlag" if named.nature is Nature.CHARGE else "abgefahrenem Material"
        message = (
            f"{case.title} in {case.place}: „{material}“ klingt nach {what}, würde aber zur OZ {position.oz} zählen. "
            "Wählen Sie als Vorgang „Abfuhr, Fracht oder Zuschlag“ oder eine andere OZ; anerkannt zählt es dort."
        )
        fields = ("direction", "material")
        yield found(Code.UNCLEAR_DIRECTION, case, message, fields=fields, evidence=name_key(material))


def no_quantity(case: Ticket | Sheet, terms: Terms) -> Iterator[Finding]:
    if not case.parts:
        message = f"{case.title}: Es wurde keine Zeile gelesen. Tragen Sie OZ, Menge und Einheit ein."
        yield found(Code.UNSURE_READING, case, message, fields=("lines",), evidence=LACK)
    for at, part in _standing(case):
        if part.amount is None or not part.unit:
            is_weighed = isinstance(case.paper, Wiegeschein) and not part.unit
            field = "unit" if part.amount is not None else "net_kg" if is_weighed else "quantity"
            where, fields = _place(case, at, field)
            message = f"{where}: Die {'Einheit' if field == 'unit' else 'Menge'} fehlt. Tragen Sie sie ein."
            if isinstance(case.paper, Aufmassblatt) and part.amount is None and case.paper.lines[at].dimensions:
                message = (
                    f"{where} nennt nur Maße ({case.paper.lines[at].dimensions}). Tragen Sie die Menge hier ein, oder "
                    f"in einer Mengentabelle mit dem Beleg „{case.title}“."
                )
            yield found(Code.UNSURE_READING, case, message, fields=fields, evidence=LACK)


def unit_mismatch(case: Ticket | Sheet, terms: Terms) -> Iterator[Finding]:
    for at, (_, position, _, unit, counts) in _standing(case):
        if position and counts and unit and conversion(unit, position.einheit) is None:
            where, fields = _place(case, at, "unit")
            message = (
                f"{where}: Die Menge steht in {printed_unit(unit)}, die OZ {position.oz} wird in "
                f"{printed_unit(position.einheit)} abgerechnet; so zählt sie nicht. Berichtigen Sie Einheit oder OZ."
            )
            yield found(Code.UNIT_MISMATCH, case, message, fields=fields, evidence=LACK)


def other_kind(case: Ticket | Sheet, terms: Terms) -> Iterator[Finding]:
    """Says on the paper why it adds nothing; totals.other_evidence compares the sums."""
    for _, part in _standing(case):
        if part.position and not part.counts:
            message = (
                f"Die OZ {part.position.oz} wird nach {PROOFS[part.position.nachweis]} abgerechnet; dieser Beleg "
                "dient dort nur dem Vergleich. Soll er zählen, ändern Sie „nachweis“ in vertrag.toml."
            )
            yield found(Code.OTHER_EVIDENCE, case, message)


def _place(case: Ticket | Sheet, at: int, field: str) -> tuple[str, tuple[str, ...]]:
    if isinstance(case.paper, Wiegeschein):
        return case.title, ("split" if case.paper.split else field,)
    return f"{case.title}, Zeile {at + 1}", (f"lines.{at}.{field}",)


def entries(case: Ticket | Sheet) -> tuple[Entry, ...]:
    """What the paper adds once it is accepted."""
    return tuple([entry for _, part in _standing(case) if (entry := _entry(case, part))])


def _entry(case: Ticket | Sheet, part: Part) -> Entry | None:
    _, position, amount, unit, counts = part
    paper = case.paper
    if not (position and counts and unit and paper.date) or amount is None:
        return None
    if (factor := conversion(unit, position.einheit)) is None:
        return None
    day = paper.date
    if isinstance(paper, Wiegeschein) and paper.direction is Direction.RETURN:
        day = paper.delivered_on or day
    return Entry(oz=position.oz, date=day, amount=amount * factor, document=case.id, installed_on=paper.installed_on)
