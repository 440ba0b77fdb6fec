"""From the lines' amounts to the Erstattung (Formblatt 225 Nr. 2.3 to 2.6, 4)."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction

from ..model.contract import Position
from ..model.rounding import to_cents
from ..model.settlement import BagatelleRow, Line, SubcontractorCap

ZERO = Decimal("0.00")
AT_CONTRACT_PRICE = Decimal("1.1")  # times the contract's quantity (§ 2 Abs. 3 Nr. 1 VOB/B)


def product_in_cents(one: Decimal, other: Decimal) -> Decimal:
    return to_cents(Fraction(one) * Fraction(other))


def percent_of(amount: Decimal, percent: Decimal) -> Decimal:
    return product_in_cents(amount, percent / 100)


def subcontractor_caps(lines: Sequence[Line], positions: Iterable[Position]) -> list[SubcontractorCap]:
    """A subcontracted rise counts as far as it is proven; a fall needs no proof (Nr. 4)."""
    caps = []
    for position in positions:
        if position.nachunternehmer:
            theirs = (line for line in lines if line.oz == position.oz and position.is_subcontracted(line.month))
            rises = sum((line.amount for line in theirs if line.amount > 0), ZERO)
            claimed = percent_of(rises, position.nachunternehmer_prozent)
            counted = min(claimed, to_cents(position.nachgewiesen))
            caps.append(SubcontractorCap(oz=position.oz, claimed=claimed, counted=counted))
    return caps


def mehr(lines: Iterable[Line], caps: Iterable[SubcontractorCap]) -> Decimal:
    rises = sum((line.amount for line in lines if line.amount > 0), ZERO)
    return rises - sum(cap.claimed - cap.counted for cap in caps)


def minder(lines: Iterable[Line]) -> Decimal:
    return sum((-line.amount for line in lines if line.amount < 0), ZERO)


def bagatelle_rows(position: Position, built: Decimal | None) -> Iterator[BagatelleRow]:
    """HVA B-StB 3.2 (44): the Auftragssumme stands in until the Abrechnungssumme, and so `built`, is known."""

    def row(quantity: Decimal, price: Decimal, above: bool = False) -> BagatelleRow:
        return BagatelleRow(
            oz=position.oz,
            quantity=quantity,
            einheitspreis=price,
            total=product_in_cents(quantity, price),
            nachlass_prozent=position.nachlass_prozent,
            above=above,
        )

    if built is None or position.preis_ueber_110 is None:
        yield row(position.menge if built is None else built, position.einheitspreis)
    else:
        within = min(built, position.menge * AT_CONTRACT_PRICE)
        yield row(within, position.einheitspreis)
        yield row(built - within, position.preis_ueber_110, above=True)


def nachlass(rows: Iterable[BagatelleRow]) -> Decimal:
    """Rounded once, as an invoice takes it off its sum."""
    return to_cents(sum((Fraction(row.total) * Fraction(row.nachlass_prozent) / 100 for row in rows), Fraction(0)))


def bagatelle(rows: Sequence[BagatelleRow], percent: Decimal) -> Decimal:
    """Nr. 2.3: a share of what the listed positions are worth."""
    return percent_of(sum((row.total for row in rows), ZERO) - nachlass(rows), percent)


def selbstbeteiligung(saldo: Decimal, bagatelle: Decimal, percent: Decimal) -> Decimal:
    """The contractor's own share of a rise or a fall (Nr. 2.4, 2.5)."""
    return max(percent_of(abs(saldo), percent), bagatelle)


def erstattung(saldo: Decimal, selbstbeteiligung: Decimal) -> Decimal:
    """Rises and falls are netted first (Nr. 2.6); negative means that the contractor owes it."""
    beyond = abs(saldo) - selbstbeteiligung
    return beyond.copy_sign(saldo) if beyond > 0 else ZERO
