"""What is odd but may well be right, as findings that block nothing unless the contract says so."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from functools import cache

from ...model.contract import Contract, Formblatt, Stoff
from ...model.finding import RULES, Code, Finding
from ...model.german import counted, format_decimal, format_euro
from ...model.month import Month
from ...model.oz import OZ
from ...model.quantity import conversion, printed_unit
from ...model.question import Figures
from ...model.settlement import Settlement
from ..basiswerte import FINE_PLACES, enough_places
from ..quantities import summed
from ..settle import settle, weighed
from .doubt import Mend, built_by_oz, plain, with_stoff
from .indices import index_notes
from .prices import price_notes
from .quantities import quantity_notes, unlisted

_LONGEST_TENDER = 12  # months from Versand to Eröffnung; a mistyped year gives more
_COARSE_BELOW = 10  # euros; under this Basiswert a cent is a thousandth or more
_WORTH_A_NOTE = Decimal("0.01")  # of the Saldo that rounding moves
_OTHERS_AGREE_WITHIN = Decimal("0.05")  # of what was billed elsewhere; another program rounds otherwise

Supposing = Callable[[Mend, Month | None, bool], Settlement]


def oddities(figures: Figures, vetted: Figures, settlement: Settlement, until: Month | None) -> Iterator[Finding]:
    """`vetted` is what was settled: `figures` without the quantities that open questions hold back."""
    contract, built = figures.contract, built_by_oz(figures.entries)

    @cache
    def condensed() -> Figures:
        return replace(vetted, entries=summed(vetted.entries, contract.klausel))

    def supposing(mend: Mend, last: Month | None, final: bool) -> Settlement:
        other = mend(condensed())
        return settle(other.contract, other.entries, other.indices, until=last, final=final, provisional=True)

    about_contract = (
        *price_notes(contract),
        *quantity_notes(contract, built, final=figures.final),
        *_unlisted_notes(contract, built, settlement, until, supposing),
        *_rounding_notes(contract, settlement, supposing),
        *(_earlier_notes(contract, supposing) if len(vetted.entries) == len(figures.entries) else ()),
        *_paperwork_notes(contract),
    )
    texts = {Code.ODD_CONTRACT: about_contract, Code.ODD_INDEX: tuple(index_notes(figures))}
    return weighed(contract, (Finding(code, (), text, RULES[code]) for code in texts for text in texts[code]))


def _unlisted_notes(
    contract: Contract, built: Mapping[OZ, Decimal], settlement: Settlement, until: Month | None, supposing: Supposing
) -> Iterator[str]:
    """The clause also holds for Nachträge (Nr. 1), but only the parties can say that this is one."""
    for position, stoff, name in unlisted(contract, built):
        worth = ""
        if built.get(position.oz) and (factor := conversion(position.einheit, stoff.einheit)):
            added = {**stoff.faktoren, position.oz: factor}
            mend = with_stoff(stoff.name, lambda now, added=added: replace(now, faktoren=added))
            other = supposing(mend, until, settlement.final)
            amounts = (format_euro(one.erstattung) for one in (other, settlement))
            worth = f" Mit ihr wäre die Erstattung {' statt '.join(amounts)}."
        yield (
            f"Die OZ {position.oz} nennt „{name}“, steht aber bei keinem Stoff und gleitet daher nicht.{worth} "
            f"Ergänzen Sie sie beim Stoff {stoff.name}, wenn die Klausel für sie gilt, etwa als Nachtrag."
        )


def _rounding_notes(contract: Contract, settlement: Settlement, supposing: Supposing) -> Iterator[str]:
    for stoff in contract.stoffe:
        changed = (places := enough_places(stoff.basiswert, stoff.nachkommastellen)) > stoff.nachkommastellen
        coarse = stoff.basiswert < _COARSE_BELOW and stoff.nachkommastellen < FINE_PLACES
        if changed or coarse:
            places = max(places, FINE_PLACES)
            finer = supposing(
                with_stoff(stoff.name, lambda now, n=places: replace(now, nachkommastellen=n)),
                settlement.until,
                settlement.final,
            )
            ours, theirs = (_saldo(one, stoff) for one in (settlement, finer))
            if changed or abs(theirs - ours) > max(_WORTH_A_NOTE * abs(ours), 1):
                yield _rounding_text(stoff, places, ours, theirs)


def _saldo(settlement: Settlement, stoff: Stoff) -> Decimal:
    return sum((line.amount for line in settlement.lines if line.material == stoff.name), Decimal(0))


def _rounding_text(stoff: Stoff, places: int, ours: Decimal, finer: Decimal) -> str:
    carried = counted(stoff.nachkommastellen, "Nachkommastelle", "Nachkommastellen")
    effect = f" Mit {places} Stellen ergäbe der Stoff {format_euro(finer)} statt {format_euro(ours)}." * (finer != ours)
    return (
        f"{stoff.name}: Der Basiswert {plain(stoff.basiswert)} €/{printed_unit(stoff.einheit)} wird auf {carried} "
        f"gerundet fortgeschrieben, wie {format_decimal(stoff.basiswert, stoff.nachkommastellen)}.{effect} "
        f"Tragen Sie beim Stoff {places} Nachkommastellen ein, wenn der Auftraggeber zustimmt."
    )


def _earlier_notes(contract: Contract, supposing: Supposing) -> Iterator[str]:
    """Gross for net, a running total for one invoice's amount, or quantities that were not taken over."""
    if invoices := contract.abgerechnet:
        until, billed = max(one.bis for one in invoices), sum((one.betrag for one in invoices), Decimal(0))
        ours = supposing(lambda figures: figures, until, False).erstattung
        if abs(billed - ours) > _OTHERS_AGREE_WITHIN * abs(billed):
            yield (
                f"Die früheren Rechnungen bis {until.german} ergeben {format_euro(billed)}, die Mengen bis dahin "
                f"{format_euro(ours)}; der Unterschied wird ausgeglichen. Prüfen Sie, ob jeder Betrag netto und nicht "
                "kumuliert eingetragen ist und ob alle früheren Mengen erfasst sind."
            )


def _paperwork_notes(contract: Contract) -> Iterator[str]:
    klausel, rechnung = contract.klausel, contract.rechnung
    yield from (total.message for total in contract.lv_totals if total.ours is not None and not total.agrees)
    sent = klausel.versand if klausel.formblatt is Formblatt.F225 else None
    if sent and sent.plus(_LONGEST_TENDER) <= klausel.eroeffnung:
        yield (
            f"Zwischen Versand ({sent.german}) und Eröffnung ({klausel.eroeffnung.german}) liegt ein Jahr oder mehr. "
            "Prüfen Sie beide Monate."
        )
    for stoff in contract.stoffe:
        if (since := stoff.gleitet_ab) and since < klausel.eroeffnung:
            yield f"{stoff.name} gleitet ab {since.german}, also schon vor der Eröffnung. Prüfen Sie den Monat."
    if rechnung and rechnung.leitweg_fault:
        yield rechnung.leitweg_fault
    if rechnung and not rechnung.umsatzsteuer_prozent and not rechnung.reverse_charge:
        yield "Die Rechnung weist 0 % Umsatzsteuer aus. Tragen Sie reverse_charge ein, wenn § 13b UStG der Grund ist."
