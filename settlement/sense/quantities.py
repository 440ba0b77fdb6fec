"""What was built, held against the contract's quantities, its Verzeichnis and the invoices made elsewhere."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from decimal import Decimal

from ...model.contract import Contract, Position, Stoff
from ...model.finding import Code, Weight
from ...model.german import format_decimal, format_euro
from ...model.month import Month
from ...model.oz import OZ
from ...model.quantity import printed_unit
from ...model.question import Figures
from .doubt import Doubt, Slip, nearest_power_of_ten, plain, with_contract, with_positions

# A small position can grow tenfold, which `quantity_overrun` notes. Beyond lie `60.000` for 60000, and kg for t.
_MOST_TIMES_THE_MENGE = 20
# Of the listed positions' Auftragssumme. An excess that is worth less hardly moves the amount.
_WORTH_ASKING = Decimal("0.1")
_SHORTFALL_PERCENT = 90  # § 2 Abs. 3 VOB/B
_NAMED = 5


def quantity_doubts(figures: Figures, built: Mapping[OZ, Decimal]) -> Iterator[Doubt]:
    contract = figures.contract
    ordered = sum(position.menge * position.einheitspreis for position in contract.listed)
    for position in contract.listed:
        amount = built.get(position.oz, Decimal(0))
        amount = amount if position.limit is None else min(amount, position.limit)
        excess = (amount - position.menge) * position.einheitspreis
        if amount < _MOST_TIMES_THE_MENGE * position.menge or excess <= _WORTH_ASKING * ordered:
            continue
        if not position.menge and (position.pauschal or not figures.final):
            yield _without_menge(position, amount)
        elif position.menge and contract.weight(Code.QUANTITY_OVERRUN) is not Weight.OFF:
            yield _far_beyond(position, amount)
    yield from _nothing_behind_earlier_invoices(figures)


def _with_menge(position: Position, menge: Decimal) -> Slip:
    mend = with_positions(lambda now: replace(now, menge=menge) if now.oz == position.oz else now)
    return Slip("menge", f"Die Vertragsmenge ist eher {plain(menge)} {printed_unit(position.einheit)}", mend)


def _menge_0_text(position: Position) -> str:
    effect = (
        "als Pauschale gleitet sie daher nicht" if position.pauschal else "im Abschlag fehlt sie daher in der Bagatelle"
    )
    return f"Die OZ {position.oz} steht im Verzeichnis, hat aber die Vertragsmenge 0; {effect}."


def _without_menge(position: Position, amount: Decimal) -> Doubt:
    return Doubt(
        topic="menge_0",
        subject=str(position.oz),
        place=f"OZ {position.oz}, menge",
        text=f"{_menge_0_text(position)} Nachgewiesen sind {plain(amount)} {printed_unit(position.einheit)}.",
        slips=(_with_menge(position, amount),),
        right="Die Position gehört nicht zur Auftragssumme",
    )


def _far_beyond(position: Position, amount: Decimal) -> Doubt:
    scale, unit = nearest_power_of_ten(amount / position.menge), printed_unit(position.einheit)

    def shrunk(figures: Figures) -> Figures:
        entries = [replace(e, amount=e.amount / scale) if e.oz == position.oz else e for e in figures.entries]
        return replace(figures, entries=entries)

    return Doubt(
        topic="far_beyond_menge",
        subject=f"{position.oz} {plain(position.menge)} {plain(scale)}",
        place=f"OZ {position.oz}, menge",
        text=f"Die Vertragsmenge ist {plain(position.menge)} {unit}, nachgewiesen sind aber {plain(amount)} {unit}.",
        slips=(
            _with_menge(position, position.menge * scale),
            Slip(
                "quantities",
                f"Gebaut sind eher {plain(amount / scale)} {unit}",
                shrunk,
                "Berichtigen Sie Komma oder Einheit der Mengen.",
            ),
        ),
        right="Beides stimmt",
    )


def _nothing_behind_earlier_invoices(figures: Figures) -> Iterator[Doubt]:
    """Whoever moves in and enters only the new months has the old invoices deducted from nothing."""
    invoices, listed = figures.contract.abgerechnet, {position.oz for position in figures.contract.listed}
    days = [entry.date for entry in figures.entries if entry.oz in listed]
    first = Month.of(min(days)) if days else None
    if first and (bare := [invoice for invoice in invoices if invoice.betrag and invoice.bis < first]):
        until, billed = max(invoice.bis for invoice in bare), sum((invoice.betrag for invoice in bare), Decimal(0))
        yield Doubt(
            topic="billed_without_quantities",
            subject=" ".join(f"{invoice.nummer} {invoice.bis}" for invoice in bare),
            place="[[abgerechnet]]",
            text=(
                f"Bis {until.german} sind {format_euro(billed)} abgerechnet, die Mengen beginnen aber erst "
                f"{first.german}. Gerechnet wird immer ab Vertragsbeginn."
            ),
            slips=(
                Slip(
                    "slip",
                    "Die früheren Mengen fehlen noch; ohne jene Rechnungen gerechnet",
                    with_contract(abgerechnet=tuple(invoice for invoice in invoices if invoice not in bare)),
                    "Tragen Sie auch die schon abgerechneten Mengen ein.",
                ),
            ),
            right="Es gab davor keine Mengen",
        )


def quantity_notes(contract: Contract, built: Mapping[OZ, Decimal], *, final: bool) -> Iterator[str]:
    for position in contract.listed:
        if not position.menge and (position.pauschal or not final):
            yield f"{_menge_0_text(position)} Tragen Sie die Menge ein, wenn die Position beauftragt ist."
    if final and (text := _shortfall(contract, built)):
        yield text


def _shortfall(contract: Contract, built: Mapping[OZ, Decimal]) -> str | None:
    """Every position with no quantity at all is named, since its Aufmaß may have been forgotten."""
    percents = sorted((100 * built.get(p.oz, Decimal(0)) / p.menge, p.oz) for p in contract.listed if p.menge)
    under = [(percent, oz) for percent, oz in percents if percent < _SHORTFALL_PERCENT]
    count = max(_NAMED, sum(percent <= 0 for percent, _ in under))
    named = ", ".join(f"{oz} ({format_decimal(percent, 0)} %)" for percent, oz in under[:count])
    more = " und weiteren" * (len(under) > count)
    text = (
        f"Die Vertragsmenge ist nicht erreicht bei OZ {named}{more}. Prüfen Sie, ob Belege fehlen oder woanders zählen."
    )
    return text if under else None


def unlisted(contract: Contract, built: Mapping[OZ, Decimal]) -> Iterator[tuple[Position, Stoff, str]]:
    """Positions that no Stoff lists, with the Stoff that they seem to be of and the name that says so.

    A Kurztext is weaker evidence than a Wägegut, so it counts only once something is built there.
    """
    listed = {position.oz for position in contract.listed}
    names = {
        name: stoff
        for stoff in reversed(contract.stoffe)
        if stoff.einheit != "l"
        for name in (
            stoff.listed_as or stoff.name,
            *(good for oz in stoff.faktoren for good in contract.by_oz[oz].waegegut),
        )
    }
    patterns = {name: _spaced_anyhow(name) for name in names}
    for position in contract.positions:
        if position.oz not in listed and (position.waegegut or built.get(position.oz)):
            texts = (*position.waegegut, position.text if built.get(position.oz) else "")
            if name := next((name for text in texts for name in names if patterns[name].search(text)), None):
                yield position, names[name], name


def _spaced_anyhow(name: str) -> re.Pattern[str]:
    signs = re.findall(r"\w", name) or [name]
    return re.compile(r"(?<!\w)" + r"\W*".join(map(re.escape, signs)) + r"(?!\w)", re.IGNORECASE)
