"""A Stoff's Basiswert and factors, held against the prices and units of its positions."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import combinations

from ...model.contract import Contract, Position, Stoff, Zeitpunkt
from ...model.german import format_euro
from ...model.oz import OZ
from ...model.quantity import conversion, printed_unit
from .doubt import Doubt, Slip, nearest_power_of_ten, plain, with_positions, with_stoff

# The Stoff's cost as a share of the Einheitspreis. Asphalt and steel make up half to four fifths of theirs.
_USUAL_SHARE = Decimal("0.6")
# A bid may lie below the cost of its material, but hardly by half. A slipped comma or unit lies far beyond.
_MOST_SHARE = Decimal(2)
_MOST_SHARE_OF_ITSELF = Decimal(4)  # where the position is all Stoff, a slipped comma gives five and more
_LEAST_SHARE_OF_ITSELF = Decimal("0.1")  # where the position is the Stoff, tonne for tonne
_LEAST_SHARE = Decimal("0.001")  # where it has a factor; a Betriebsstoff may be any small part
_SMALL_SHARE = Decimal("0.05")  # worth a note
_MOST_PER_LITRE = Decimal(8)  # euros for a mineral oil; dealers quote it per 100 l
_MINERAL_OILS = "1920"  # the start of their GP numbers
_NAMED = 3


def price_doubts(contract: Contract) -> Iterator[Doubt]:
    for stoff in contract.stoffe:
        positions = [contract.by_oz[oz] for oz in stoff.faktoren]
        if stoff.einheit == "l" and stoff.gp.code.startswith(_MINERAL_OILS) and stoff.basiswert > _MOST_PER_LITRE:
            yield _per_litre(stoff)
            continue
        for group in _sharing_a_factor(stoff, positions):
            if not _is_fuel(stoff):
                yield _one_factor(stoff, group)
                positions = [position for position in positions if position not in group]
        by_slip: defaultdict[Decimal, list[Position]] = defaultdict(list)
        for position in positions:
            if (share := _share(stoff, position)) and _is_gross(stoff, position, share):
                by_slip[nearest_power_of_ten(_USUAL_SHARE / share)].append(position)
        yield from (_out_of_proportion(stoff, group, scale) for scale, group in by_slip.items())
    for first, second in combinations(contract.stoffe, 2):
        both = [oz for oz in second.faktoren if oz in first.faktoren] if first.gp == second.gp else []
        if twice := [oz for oz in both if all(_is_whole(one, contract.by_oz[oz]) for one in (first, second))]:
            yield _listed_twice(first, second, twice)


def price_notes(contract: Contract) -> Iterator[str]:
    for stoff in contract.stoffe:
        positions = [contract.by_oz[oz] for oz in stoff.faktoren]
        if _is_fuel(stoff):
            for group in _sharing_a_factor(stoff, positions):
                yield f"{_factor_text(stoff, group)} Prüfen Sie, ob das Verzeichnis es so nennt."
            continue
        for position in positions:
            share = _share(stoff, position)
            if share and not _SMALL_SHARE <= share <= _MOST_SHARE and not _is_gross(stoff, position, share):
                yield f"{_cost_text(stoff, position)} Prüfen Sie Faktor, Basiswert und Einheit."
    for position in contract.listed:
        if not position.einheitspreis:
            yield f"Die OZ {position.oz} hat den Einheitspreis 0 und trägt daher nichts zur Bagatelle bei."


def _is_fuel(stoff: Stoff) -> bool:
    return stoff.einheit in ("l", "kwh") or stoff.zeitpunkt is Zeitpunkt.VERWENDUNG


def _is_whole(stoff: Stoff, position: Position) -> bool:
    return stoff.faktoren[position.oz] == conversion(position.einheit, stoff.einheit)


def _share(stoff: Stoff, position: Position) -> Decimal | None:
    price = position.einheitspreis
    return stoff.basiswert * stoff.faktoren[position.oz] / price if price > 0 else None


def _is_gross(stoff: Stoff, position: Position, share: Decimal) -> bool:
    if _is_whole(stoff, position):
        return not _LEAST_SHARE_OF_ITSELF <= share <= _MOST_SHARE_OF_ITSELF
    return share > _MOST_SHARE or (share < _LEAST_SHARE and not _is_fuel(stoff))


def _sharing_a_factor(stoff: Stoff, positions: Sequence[Position]) -> Iterator[list[Position]]:
    """One piece or lump sum may well hold one tonne, so a factor of 1 for those is no coincidence to ask about."""
    by_factor: defaultdict[Decimal, list[Position]] = defaultdict(list)
    for position in positions:
        if stoff.faktoren[position.oz] != 1 or position.einheit not in ("St", "psch"):
            by_factor[stoff.faktoren[position.oz]].append(position)
    return (group for group in by_factor.values() if len({position.einheit for position in group}) > 1)


def _factor_text(stoff: Stoff, group: Sequence[Position]) -> str:
    first_in_unit = {position.einheit: position.oz for position in reversed(group)}
    uses = " und ".join(f"je {printed_unit(unit)} (OZ {oz})" for unit, oz in reversed(first_in_unit.items()))
    factor = f"{plain(stoff.faktoren[group[0].oz])} {printed_unit(stoff.einheit)}"
    return f"{stoff.name}: Derselbe Faktor, {factor}, gilt {uses}."


def _one_factor(stoff: Stoff, group: Sequence[Position]) -> Doubt:
    """Where the units convert, the position is probably all Stoff. Otherwise its price tells the likely size."""
    meant: dict[OZ, Decimal] = {}
    for position in group:
        factor, share = stoff.faktoren[position.oz], _share(stoff, position) or _USUAL_SHARE
        meant[position.oz] = conversion(position.einheit, stoff.einheit) or factor * nearest_power_of_ten(
            _USUAL_SHARE / share
        )
    changed = [position for position in group if meant[position.oz] != stoff.faktoren[position.oz]]
    supposed = ", ".join(f"{plain(meant[one.oz])} bei OZ {one.oz}" for one in changed[:_NAMED])
    doubted = {position.oz for position in changed or group}
    return Doubt(
        topic="one_factor",
        subject=f"{stoff.name} {plain(stoff.faktoren[group[0].oz])} {sorted({one.einheit for one in group})}",
        place=f"Stoff {stoff.name}, faktor",
        text=_factor_text(stoff, group),
        slips=(
            Slip(
                "slip",
                "Jede Einheit hat ihren eigenen Faktor" + (f", etwa {supposed}" if changed else ""),
                with_stoff(stoff.name, lambda now: replace(now, faktoren={**now.faktoren, **meant})),
                "Tragen Sie im Vertrag den Faktor je OZ ein.",
            ),
        ),
        right="Der Faktor gilt für alle diese OZ",
        holds=lambda entry: entry.oz in doubted,
    )


def _cost_text(stoff: Stoff, position: Position) -> str:
    factor = stoff.faktoren[position.oz]
    return (
        f"{stoff.name} kostet bei OZ {position.oz} {format_euro(stoff.basiswert * factor)} je "
        f"{printed_unit(position.einheit)} (Faktor {plain(factor)} × Basiswert {plain(stoff.basiswert)} € je "
        f"{printed_unit(stoff.einheit)}), der Einheitspreis ist aber {format_euro(position.einheitspreis)}."
    )


def _out_of_proportion(stoff: Stoff, group: Sequence[Position], scale: Decimal) -> Doubt:
    """85 for 0,085 t je m², or a Basiswert per t given per kg, multiplies the amount by a thousand."""
    first, ozs = group[0], {position.oz for position in group}

    def scale_factors(now: Stoff) -> Stoff:
        return replace(now, faktoren={oz: f * scale if oz in ozs else f for oz, f in now.faktoren.items()})

    def scale_price(now: Position) -> Position:
        return replace(now, einheitspreis=now.einheitspreis / scale) if now.oz in ozs else now

    factor = Slip(
        "faktor",
        f"Der Faktor ist eher {plain(stoff.faktoren[first.oz] * scale)}",
        with_stoff(stoff.name, scale_factors),
    )
    price = Slip(
        "einheitspreis",
        f"Der Einheitspreis ist eher {format_euro(first.einheitspreis / scale)}",
        with_positions(scale_price),
    )
    whole = any(_is_whole(stoff, position) for position in group)
    if len(group) == len(stoff.faktoren):
        slips = (_scaled_basiswert(stoff, scale), price) if whole else (factor, _scaled_basiswert(stoff, scale), price)
    else:
        slips = (price, factor) if whole else (factor, price)
    others = ", ".join(str(position.oz) for position in group[1 : _NAMED + 1]) + " und weiteren" * (
        len(group) > _NAMED + 1
    )
    figures = [(str(one.oz), plain(stoff.faktoren[one.oz]), plain(one.einheitspreis)) for one in group]
    return Doubt(
        topic="proportion",
        subject=f"{stoff.name} {plain(stoff.basiswert)} {sorted(figures)}",
        place=f"Stoff {stoff.name}, basiswert und faktor",
        text=_cost_text(stoff, first) + (f" Ähnlich ist es bei OZ {others}." if others else ""),
        slips=slips,
        right="Die Angaben stimmen",
        holds=lambda entry: entry.oz in ozs,
    )


def _scaled_basiswert(stoff: Stoff, scale: Decimal) -> Slip:
    meant = stoff.basiswert * scale
    mend = with_stoff(stoff.name, lambda now: replace(now, basiswert=meant))
    return Slip("basiswert", f"Der Basiswert ist eher {plain(meant)} € je {printed_unit(stoff.einheit)}", mend)


def _per_litre(stoff: Stoff) -> Doubt:
    return Doubt(
        topic="proportion",
        subject=f"{stoff.name} {plain(stoff.basiswert)} l",
        place=f"Stoff {stoff.name}, basiswert",
        text=f"Ein Liter {stoff.name} soll {format_euro(stoff.basiswert)} kosten. Der Basiswert gilt je Liter.",
        slips=(_scaled_basiswert(stoff, nearest_power_of_ten(1 / stoff.basiswert)),),
        right="Der Basiswert stimmt",
        holds=lambda entry: entry.oz in stoff.faktoren,
    )


def _listed_twice(first: Stoff, second: Stoff, twice: Sequence[OZ]) -> Doubt:
    def without(now: Stoff) -> Stoff:
        return replace(now, faktoren={oz: factor for oz, factor in now.faktoren.items() if oz not in twice})

    return Doubt(
        topic="listed_twice",
        subject=f"{first.name} {second.name} {sorted(map(str, twice))}",
        place=f"Stoff {second.name}, oz",
        text=f"Die OZ {twice[0]} gleitet zweimal nach GP {first.gp}: ganz als {first.name} und als {second.name}.",
        slips=(Slip("slip", f"Sie gleitet nur als {first.name}", with_stoff(second.name, without)),),
        right="Sie gleitet als beides",
        holds=lambda entry: entry.oz in twice,
    )
