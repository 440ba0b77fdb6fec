"""A package's amounts as the items of an invoice."""

from dataclasses import replace

from ...formats.xrechnung import Invoice, Item
from ...model.german import format_euro
from ...report.dossier import ELSEWHERE_TITLE, Billed, Dossier, vat_on
from ...report.filters import day, german_time


def invoice_of(dossier: Dossier) -> Invoice:
    """Cumulative like the settlement, with each earlier invoice deducted (§ 14 Abs. 5 UStG)."""
    settlement = dossier.settlement
    standing = dossier.standing
    kept = settlement.erstattung - (settlement.mehr - settlement.minder)
    notes = (
        f"Stoffpreisgleitung, {dossier.heading}: {dossier.contract.bezeichnung}. "
        "Die prüfbare Aufstellung steht in Abrechnung.pdf.",
    )
    return Invoice(
        number=dossier.invoice_number,
        date=german_time(dossier.at).date(),
        final=settlement.final,
        since=dossier.since,
        until=settlement.until,
        items=(
            Item("Mehraufwendungen aus der Stoffpreisgleitklausel", settlement.mehr),
            Item("Minderaufwendungen aus der Stoffpreisgleitklausel", -settlement.minder),
            Item("Selbstbeteiligung, höchstens in Höhe des Saldos", kept),
            *(Item(_deduction(billed, dossier), -billed.deducted, dossier.rate_of(billed)) for billed in standing),
        ),
        vat_percent=dossier.vat_percent,
        vat=dossier.vat,
        days_to_pay=dossier.days_to_pay,
        notes=("ENTWURF, keine Rechnung. Nicht einreichen.", *notes) if dossier.draft else notes,
        follows=standing[-1].invoice_number if standing else None,
    )


def _deduction(billed: Billed, dossier: Dossier) -> str:
    own = "" if billed.title == ELSEWHERE_TITLE else f"{billed.title}, "
    named = f"{own}Rechnung {billed.invoice_number} vom {day(billed.at)}"
    if billed.deducted == billed.due:
        return f"Bisher abgerechnet: {named} (darauf Umsatzsteuer {format_euro(billed.vat)})"
    vat = vat_on(billed.deducted, dossier.vat_percent if billed.vat_percent is None else billed.vat_percent)
    return f"Bisher bezahlt: {named} über {format_euro(billed.due)} (auf das Bezahlte Umsatzsteuer {format_euro(vat)})"


def reversal_of(dossier: Dossier, cancelled: Billed) -> Invoice:
    """For a client who has already booked the cancelled invoice."""
    original = invoice_of(dossier)
    text = f"Storno der Rechnung {original.number} vom {day(dossier.at)}"
    return replace(
        original,
        number=f"{original.number}-STORNO",
        date=german_time(cancelled.cancelled_at or cancelled.at).date(),
        items=tuple(Item(text, -original.sign * net, rate) for rate, net, _ in original.taxes),
        vat=-original.vat,
        notes=(f"{text}: {cancelled.cancel_reason}",),
        follows=original.number,
    )
