"""What the client paid on earlier invoices. Later ones deduct that, not the billed sum (§ 14 Abs. 5 UStG)."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from ...model.errors import InputError
from ...model.german import format_euro, parse_decimal
from ...model.rounding import to_cents
from ...model.settlement import Issued, Payment
from ..state import State
from ..store.ledger import now
from .books import Books
from .dossier import billed_by, stored_dossier

COUNTS_AS_PAID = "Skonto, Sicherheitseinbehalt und Bauabzugsteuer zählen als bezahlt."


def record_payment(project: Books, number: int | str, amount: Decimal | str, by: str, reason: str | None) -> Payment:
    net, by = _euros(amount), " ".join(by.split())
    if not by:
        raise InputError("Der Name fehlt. Eine Zahlung wird mit ihm festgehalten.")
    with project.lock("package"):
        issue = _find(project, project.ledger.issued(), str(number).strip())
        reason = " ".join((reason or "").split()) or None
        _check(project, issue, net, explained=bool(reason))
        payment = Payment(serial=issue.serial, amount=net, by=by, at=now(), reason=reason)
        project.ledger.add_payment(payment)
        return payment


def _euros(amount: Decimal | str) -> Decimal:
    try:
        value = parse_decimal(amount.strip().removesuffix("€")) if isinstance(amount, str) else Decimal(amount)
    except ValueError as error:
        raise InputError(str(error)) from None
    if not value.is_finite() or abs(value) >= 10**12 or to_cents(value) != value:
        raise InputError(f"„{amount}“ ist kein Betrag in Euro und Cent. Schreiben Sie zum Beispiel 14000,00.")
    return to_cents(value)


def _find(project: Books, issued: Sequence[Issued], number: str) -> Issued:
    """By the number that starts its folder's name, by that name, or by its invoice number."""
    for issue in issued:
        if number.lstrip("0") == str(issue.serial) or number == issue.folder:
            return issue
    for issue in issued:
        if number == billed_by(issue, stored_dossier(project, issue)).invoice_number:
            return issue
    known = ", ".join(f"{issue.serial} ({issue.title})" for issue in issued if not issue.cancelled_at)
    raise InputError(
        f"Ein gestelltes Paket Nr. {number} gibt es nicht. Gestellt ist: {known or 'keines'}. "
        "Für eine Rechnung aus der Zeit vor Gleitwerk steht die Zahlung im Vertrag, unter „bezahlt“."
    )


def _check(project: Books, issue: Issued, net: Decimal, *, explained: bool) -> None:
    """A client may pay more than was billed, but a slipped comma or the gross amount is likelier."""
    due = issue.settlement.due
    if issue.cancelled_at and net:
        raise InputError(
            f"{issue.title} (Nr. {issue.serial}) ist storniert. Halten Sie die Zahlung beim neuen Paket fest."
        )
    if min(due, 0) <= net <= max(due, 0):
        return
    if net == due + billed_by(issue, stored_dossier(project, issue)).vat:
        raise InputError(f"{format_euro(net)} ist der Bruttobetrag. Nennen Sie die Zahlung netto: {format_euro(due)}.")
    if not explained:
        raise InputError(
            f"{issue.title} lautet über {format_euro(due)} netto; {format_euro(net)} liegen nicht zwischen null und "
            "diesem Betrag. Prüfen Sie Komma, Vorzeichen und ob er netto ist. Stimmt er, nennen Sie eine Begründung."
        )


def payment_notes(state: State, *, final: bool) -> Iterator[str]:
    """`final`: this is the Schluss, which must say what it takes for paid."""
    invoices = [(f"Rechnung {one.nummer}", one.betrag, one.bezahlt) for one in state.contract.abgerechnet]
    invoices += [(one.title, one.settlement.due, one.paid) for one in state.issued if not one.cancelled_at]
    for name, billed, paid in invoices:
        if paid is not None and paid != billed:
            yield (
                f"{name}: Von {format_euro(billed)} sind {format_euro(paid)} bezahlt. Abgezogen wird das Bezahlte "
                f"(§ 14 Abs. 5 UStG). {COUNTS_AS_PAID}"
            )
    if final and (assumed := [name for name, billed, paid in invoices if billed and paid is None]):
        yield (
            f"Für {', '.join(assumed)} ist keine Zahlung festgehalten. Die Schlussrechnung nimmt an, dass der "
            "abgerechnete Betrag voll bezahlt ist."
        )
    for issue in state.issued:
        for twin in state.contract.abgerechnet:
            if not issue.cancelled_at and (twin.bis, twin.betrag) == (issue.settlement.until, issue.settlement.due):
                yield (
                    f"Die Rechnung {twin.nummer} gleicht {issue.title} in Zeitraum und Betrag; beide sind abgezogen. "
                    "Löschen Sie sie im Vertrag, wenn es dieselbe ist."
                )
        if issue.cancelled_at and issue.paid:
            yield (
                f"Auf das stornierte Paket Nr. {issue.serial} wurden {format_euro(issue.paid)} bezahlt. Sie sind "
                "hier nicht abgezogen und mit dem Storno zu verrechnen."
            )
