"""Sentences for the report, wherever a rule or our reading of it moved the amount."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from statistics import mode

from ..model.contract import Contract, Formblatt, Klausel, Position, Stoff
from ..model.entry import Entry
from ..model.german import format_date, format_decimal, format_euro
from ..model.month import Month
from ..model.quantity import printed_unit
from ..model.settlement import BagatelleRow, Basis, Line, SubcontractorCap
from .quantities import Monthly, is_covered, settlement_day


def quantity_notes(
    contract: Contract,
    stoff: Stoff,
    position: Position,
    entries: Sequence[Entry],
    months: Sequence[Monthly],
    final: bool,
) -> Iterator[str]:
    def amount(value: Decimal | int) -> str:
        return f"{format_decimal(value, 3)} {printed_unit(position.einheit)}"

    klausel = contract.klausel
    proven, counted = sum(m.proven for m in months), sum(m.counted for m in months)
    early = sum(e.amount for e in entries if not is_covered(settlement_day(e, stoff.zeitpunkt), klausel))
    if early:
        ceiling = position.pauschal or position.limit is not None
        yield (
            f"OZ {position.oz}: {amount(early)} bis zum Stichtag {format_date(klausel.stichtag)} gleiten nicht "
            "(Erlass vom 22.06.2022, IV.4.3)."
            + (" Auf Pauschale oder Limit sind sie nicht angerechnet." if ceiling else "")
            + (" Sie zählen auch nicht zur Abrechnungssumme für den Bagatellbetrag." if final else "")
        )
    if position.pauschal and final and proven <= 0:
        yield f"OZ {position.oz} ist pauschaliert, aber für keinen Monat nachgewiesen und gleitet daher nicht."
    elif position.pauschal and final and proven != counted:
        yield (
            f"OZ {position.oz} ist pauschaliert: Die nachgewiesenen {amount(proven)} sind anteilig je Monat auf die "
            f"vereinbarten {amount(counted)} umgerechnet; der letzte Monat trägt den Rundungsrest (Nr. 2.2)."
        )
    elif proven != counted:
        yield (
            f"OZ {position.oz}: Von nachgewiesenen {amount(proven)} zählen in zeitlicher Folge nur die vereinbarten "
            f"{amount(counted)} (Nr. 2.2)."
        )


def index_notes(klausel: Klausel, stoff: Stoff, basis: Basis | None, lines: Sequence[Line]) -> Iterator[str]:
    if not basis or not lines:
        return
    if stoff.gleitet_ab:
        early = " Frühere Mengen sind an demselben Monat gemessen." * any(x.month < stoff.gleitet_ab for x in lines)
        yield f"{stoff.name}: Der Basiswert gilt für {stoff.gleitet_ab.german} und gleitet von da an.{early}"
    elif klausel.formblatt is Formblatt.RETROACTIVE and not stoff.preisstand:
        yield (
            f"{stoff.name}: Der Vertrag nennt keinen Preisstand. Der Preis gilt daher als der von "
            f"{klausel.eroeffnung.german} (Eröffnung) und ist auf den Monat des Stichtags fortgeschrieben."
        )
    for line in lines:
        if (ceiling := line.index.published.month) != line.month:
            yield (
                f"OZ {line.oz}, {stoff.name}: Wegen Verzugs gilt nach {ceiling.german} höchstens der Index "
                "dieses Monats (Nr. 2.2)."
            )
    for index in (basis.price_index, basis.reference_index, *(line.index for line in lines)):
        if index.link_own and index.link_other:
            newer = f"Reihe GP {stoff.gp_neu}" if stoff.gp_neu else "neuen Basis"
            yield (
                f"{stoff.name}: Wie vereinbart ist der Index nach {index.link_own.month.german} verkettet: Wert der "
                f"{newer} × {format_decimal(index.link_own.value)} / {format_decimal(index.link_other.value)}, "
                "ungerundet."
            )
        if index.published.flag in ("p", "s"):
            yield f"{stoff.name}: Der Index für {index.published.month.german} ist vorläufig und kann sich ändern."


def rounding_notes(stoffe: Sequence[Stoff]) -> Iterator[str]:
    """One sentence for all the Stoffe that have lines, naming those that depart from the commonest rounding."""
    if not stoffe:
        return
    usual = mode(stoff.nachkommastellen for stoff in stoffe)
    others = [f"bei {stoff.name} auf {stoff.nachkommastellen}" for stoff in stoffe if stoff.nachkommastellen != usual]
    yield (
        f"Basiswert 2 und 3 sind vor dem Weiterrechnen auf {usual} Nachkommastelle{'n' * (usual != 1)} gerundet"
        f"{''.join(f', {other}' for other in others)}, nach dem Beispiel in HVA B-StB 3.2 (44)."
    )


def cap_notes(contract: Contract, caps: Sequence[SubcontractorCap]) -> Iterator[str]:
    for cap in caps:
        if cap.counted < cap.claimed:
            yield (
                f"OZ {cap.oz} führt {subcontracted_part(contract.by_oz[cap.oz])}ein Nachunternehmer aus: Von "
                f"{format_euro(cap.claimed)} Mehraufwendungen zählen die nachgewiesenen {format_euro(cap.counted)} "
                "(Nr. 4)."
            )


def subcontracted_part(position: Position) -> str:
    """`ab 06/2025 zu 40 % `, or nothing for the whole position."""
    first, last, share = position.nachunternehmer_ab, position.nachunternehmer_bis, position.nachunternehmer_prozent
    months = "".join(f"{word} {month.german} " for word, month in (("ab", first), ("bis", last)) if month)
    return months + f"zu {format_decimal(share)} % " * (share != 100)


def bagatelle_notes(contract: Contract, rows: Sequence[BagatelleRow], nachlass: Decimal) -> Iterator[str]:
    if nachlass:
        effect = "Der Nachlass von {} mindert" if nachlass > 0 else "Das Aufgebot von {} erhöht"
        yield (
            f"{effect.format(format_euro(abs(nachlass)))} die Summe, aus der die Bagatelle folgt (Nr. 2.3). "
            "Auf die Mehr- und Minderaufwendungen wirkt das nicht."
        )
    for row in rows:
        if row.above and row.quantity:
            unit = printed_unit(contract.by_oz[row.oz].einheit)
            yield (
                f"OZ {row.oz}: Die {format_decimal(row.quantity, 3)} {unit} über 110 % der Vertragsmenge gehen mit "
                f"dem neuen Einheitspreis in die Bagatelle ein (§ 2 Abs. 3 VOB/B). Sie gleiten wie die übrige Menge."
            )


def period_notes(until: Month | None, last: Month | None) -> Iterator[str]:
    if until and last and last > until:
        yield f"Mengen nach {until.german} (vorhanden bis {last.german}) sind nicht enthalten."
