"""The whole clause: quantities, indices and contract to a Settlement."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from ..model.contract import Contract
from ..model.entry import Entry
from ..model.errors import InputError
from ..model.finding import Finding, Weight
from ..model.german import counted
from ..model.index import IndexValue
from ..model.month import Month
from ..model.oz import OZ
from ..model.settlement import Settlement
from . import amounts
from .lines import StoffResult, stoff_to_lines
from .notes import bagatelle_notes, cap_notes, index_notes, period_notes, quantity_notes, rounding_notes
from .quantities import counted_months, entries_to_months


def settle(
    contract: Contract,
    entries: Iterable[Entry],
    indices: Sequence[IndexValue],
    *,
    until: Month | None = None,
    final: bool = False,
    previously_billed: Decimal = amounts.ZERO,
    previously_paid: Decimal | None = None,
    in_review: int = 0,
    provisional: bool = False,
) -> Settlement:
    """Always cumulative from the start of the contract, so a late paper or a revised index needs no special case.

    A final settlement is refused while something is open, unless it is only `provisional`.
    """
    klausel = contract.klausel
    by_oz: defaultdict[OZ, list[Entry]] = defaultdict(list)
    for entry in entries:
        by_oz[entry.oz].append(entry)
    proven = {
        (oz, zeitpunkt): entries_to_months(by_oz[oz], zeitpunkt, klausel)
        for oz, zeitpunkt in {(oz, stoff.zeitpunkt) for stoff in contract.stoffe for oz in stoff.faktoren}
    }
    last = max((months[-1].month for months in proven.values() if months), default=None)
    until = until or last

    results: list[StoffResult] = []
    built: dict[OZ, Decimal] = {}
    notes: list[str] = []
    for stoff in contract.stoffe:
        quantities = {}
        for oz in stoff.faktoren:
            position = contract.by_oz[oz]
            months = [monthly for monthly in proven[oz, stoff.zeitpunkt] if until and monthly.month <= until]
            quantities[oz] = months = counted_months(months, position, final)
            built.setdefault(oz, sum((monthly.counted for monthly in months), Decimal(0)))
            notes += quantity_notes(contract, stoff, position, by_oz[oz], months, final)
        results.append(result := stoff_to_lines(contract, stoff, quantities, indices))
        notes += index_notes(klausel, stoff, result.basis, result.lines)

    notes += rounding_notes([stoff for stoff, result in zip(contract.stoffe, results, strict=True) if result.lines])
    lines = [line for result in results for line in result.lines]
    caps = amounts.subcontractor_caps(lines, contract.listed)
    mehr, minder = amounts.mehr(lines, caps), amounts.minder(lines)
    rows = [row for p in contract.listed for row in amounts.bagatelle_rows(p, built[p.oz] if final else None)]
    nachlass = amounts.nachlass(rows)
    notes += bagatelle_notes(contract, rows, nachlass)
    deducted = previously_billed if previously_paid is None else previously_paid
    bagatelle = amounts.bagatelle(rows, klausel.bagatelle_prozent)
    selbstbeteiligung = amounts.selbstbeteiligung(mehr - minder, bagatelle, klausel.selbstbeteiligung_prozent)
    erstattung = amounts.erstattung(mehr - minder, selbstbeteiligung)
    settlement = Settlement(
        until=until,
        final=final,
        mehr=mehr,
        minder=minder,
        bagatelle=bagatelle,
        selbstbeteiligung=selbstbeteiligung,
        erstattung=erstattung,
        previously_billed=previously_billed + amounts.ZERO,
        unpaid=previously_billed - deducted + amounts.ZERO,
        due=erstattung - deducted,
        in_review=in_review,
        lines=tuple(lines),
        waiting=tuple(waiting for result in results for waiting in result.waiting),
        bases=tuple(result.basis for result in results if result.basis),
        bagatelle_rows=tuple(rows),
        nachlass=nachlass,
        caps=tuple(caps),
        notes=tuple(dict.fromkeys([*period_notes(until, last), *cap_notes(contract, caps), *notes])),
        findings=tuple(weighed(contract, (finding for result in results for finding in result.findings))),
    )
    if final and not provisional:
        _refuse_unfinished(settlement)
    return settlement


def weighed(contract: Contract, findings: Iterable[Finding]) -> Iterator[Finding]:
    for finding in dict.fromkeys(findings):
        if (weight := contract.weight(finding.code)) is not Weight.OFF:
            yield replace(finding, blocking=weight is Weight.BLOCKS)


def _refuse_unfinished(settlement: Settlement) -> None:
    causes = []
    if months := settlement.waiting_months:
        causes.append(f"für {', '.join(month.german for month in months)} der Index fehlt")
    if settlement.in_review:
        causes.append(counted(settlement.in_review, "Beleg zu prüfen ist", "Belege zu prüfen sind"))
    if causes:
        raise InputError(
            f"Die Schlussrechnung ist nicht möglich, solange {' und '.join(causes)}. "
            "Erledigen Sie das zuerst oder rechnen Sie einen Abschlag ab."
        )
