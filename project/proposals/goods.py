"""Wägegut: from a position's Kurztext, and from tickets whose goods belong to no position."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ...checks.names.designation import Designation, designations, of_ticket
from ...checks.names.goods import stands_in
from ...checks.names.keys import name_key
from ...checks.names.nature import nature_of, says
from ...checks.terms import Terms
from ...model.contract import Contract, Nachweis, Position
from ...model.document import Checked, Status
from ...model.finding import Code
from ...model.german import counted, listing
from ...model.oz import OZ
from ...model.papers import Wiegeschein
from .proposal import FEWEST_PAPERS, Proposal, Withheld

_MOST_GOODS = 100  # the commonest; each is held against all the others


@dataclass(slots=True, eq=False)
class _Good:
    """The tickets of one designation."""

    name: Designation
    waiting: list[str]
    written: list[OZ]  # the OZ that some of them bear


def goods_proposals(terms: Terms, documents: Sequence[Checked]) -> Iterator[Proposal | Withheld]:
    contract, goods = terms.contract, _strangers(terms, documents)
    named = [(name, p) for p in contract.positions for name in _supplied(p)]
    known = [name for p in contract.positions for text in p.waegegut if (name := of_ticket(text))]
    served: set[_Good] = set()
    for position in contract.listed:
        if position.waegegut or len(own := _supplied(position)) != 1:
            continue
        name = own[0]
        # Where two positions share the goods, only an OZ on the ticket can tell them apart.
        if _naming(name, named) == [position] and not terms.positions_for(str(name)).best:
            served.update(covered := _covered(name, goods))
            yield _with_rivals(_from_text(name, position, covered), contract)
    for at, good in enumerate(goods):
        if good in served or not good.waiting:
            continue
        positions = _naming(good.name, named)
        commoner = [one.name for one in goods if one is not good and len(one.waiting) >= len(good.waiting)]
        others = [*known, *(name for name, _ in named), *commoner]
        if not positions and (like := next((one for one in others if good.name.resembles(one)), None)):
            yield Withheld(str(good.name), tuple(good.waiting), f"ähnelt „{like}“, ist aber ein anderes Wägegut")
        elif len(ozs := sorted({*(p.oz for p in positions), *good.written})) > 1:
            why = f"passt zu den OZ {listing([str(oz) for oz in ozs])}"
            yield Withheld(str(good.name), tuple(good.waiting), why)
        elif len(good.waiting) >= FEWEST_PAPERS:
            also = _covered(good.name, goods[:at] + goods[at + 1 :])
            position = contract.by_oz[ozs[0]] if ozs else None
            yield _with_rivals(_from_tickets(good, position, bool(positions), also), contract)


def _with_rivals(proposal: Proposal, contract: Contract) -> Proposal:
    """A Nachtrag may name the mix that a plain "Asphalttragschicht" of the same Stoff is built of too."""
    own = proposal.position if proposal.ticked else None
    siblings = {oz for stoff in contract.stoffe if own and own.oz in stoff.faktoren for oz in stoff.faktoren}
    weighed = (p for oz in sorted(siblings) if (p := contract.by_oz[oz]).nachweis is Nachweis.WIEGESCHEIN)
    nameless = [str(p.oz) for p in weighed if not (p.waegegut or designations(p.text) or says(p.text, "steel"))]
    if not nameless:
        return proposal
    doubt = f"Prüfen Sie, ob es auch bei OZ {listing(nameless)} eingebaut wird; dort ist kein Wägegut genannt."
    return replace(proposal, ticked=False, source=f"{proposal.source} {doubt}")


def _supplied(position: Position) -> Sequence[Designation]:
    """Not what the position mills off, or pays a surcharge on."""
    found = designations(position.text)
    return () if found and (nature_of(position.text) or says(position.text, "removing")) else found


def _naming(name: Designation, named: Sequence[tuple[Designation, Position]]) -> list[Position]:
    return list({position.oz: position for other, position in named if name.agrees(other)}.values())


def _covered(name: Designation, goods: Sequence[_Good]) -> list[_Good]:
    return [good for good in goods if stands_in(str(name), str(good.name))]


def _strangers(terms: Terms, documents: Sequence[Checked]) -> list[_Good]:
    """Surely read goods of this site that no Wägegut takes in; those with most waiting tickets first."""
    goods: dict[str, _Good] = {}
    for checked in documents:
        paper, unsure = checked.document.paper, checked.document.unsure
        if not isinstance(paper, Wiegeschein) or not paper.material or terms.positions_for(paper.material).best:
            continue
        codes = {finding.code for finding in checked.findings if finding.blocking}
        if "material" in unsure or Code.WRONG_SITE in codes or nature_of(paper.material):
            continue
        if name := of_ticket(paper.material):
            good = goods.setdefault(name_key(str(name)), _Good(name, [], []))
            if checked.status is Status.REVIEW and Code.NO_POSITION in codes:
                good.waiting.append(checked.document.id)
            if paper.oz and paper.oz in terms.contract.by_oz and "oz" not in unsure:
                good.written.append(paper.oz)
    return sorted(goods.values(), key=lambda good: (-len(good.waiting), good.name))[:_MOST_GOODS]


def _from_text(name: Designation, position: Position, covered: Sequence[_Good]) -> Proposal:
    source, waiting = "Steht im Kurztext.", sum(len(good.waiting) for good in covered)
    if waiting:
        source += f" Darauf {'wartet' if waiting == 1 else 'warten'} {counted(waiting, 'Schein', 'Scheine')}."
    if [str(good.name) for good in covered] not in ([], [str(name)]):
        source += f" Es gilt für {listing([f'„{good.name}“' for good in covered])}."
    if elsewhere := sorted({str(oz) for good in covered for oz in good.written if oz != position.oz}):
        source += f" Solche Scheine tragen aber auch die OZ {listing(elsewhere)}."
    sure = not elsewhere and len(covered) < 2
    return Proposal(key="waegegut", value=str(name), position=position, source=source, ticked=sure, papers=waiting)


def _from_tickets(good: _Good, position: Position | None, in_text: bool, also: Sequence[_Good]) -> Proposal:
    waiting = len(good.waiting)
    source = f"Steht auf {counted(waiting, 'Wiegeschein', 'Wiegescheinen')} ohne OZ"
    source += f" und auf {counted(len(good.written), 'Schein', 'Scheinen')} mit dieser OZ" if good.written else ""
    source += "; der Kurztext nennt es auch." if in_text else "."
    if also:
        source += f" Es gälte auch für {listing([f'„{one.name}“' for one in also])}."
    return Proposal(
        key="waegegut", value=str(good.name), position=position, source=source, ticked=in_text and not also,
        papers=waiting,
    )  # fmt: skip
