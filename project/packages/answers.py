"""Taking in a client's answer, and replying to its cuts."""

import hashlib
from collections.abc import Sequence

from ...formats.client_answer import MAX_REASON, json_to_answer
from ...model.cuts import ClientAnswer, Cut, Reply
from ...model.errors import Fault, InputError
from ...model.settlement import Issued
from ..store.ledger import Ledger, now
from .manifest import json_to_dossier


def take_answer(ledger: Ledger, content: bytes, name: str) -> tuple[Issued, ClientAnswer]:
    """A later answer to the same package takes the place of the earlier one. The same again changes nothing."""
    answer = json_to_answer(content, name)
    with ledger.database.transaction():
        issue = _answered(ledger, answer, name)
        known = ledger.client_answers().get(issue.serial)
        if known and known.at > answer.at:
            raise InputError(Fault(f"Zu {issue.title} liegt schon eine neuere Antwort vor; diese gilt nicht.", name))
        if known != answer:
            ledger.add_client_answer(issue.serial, answer)
    return issue, answer


def _answered(ledger: Ledger, answer: ClientAnswer, name: str) -> Issued:
    for issue in reversed(ledger.issued()):
        snapshot = ledger.issue_snapshot(issue.serial)
        if hashlib.sha256(snapshot.encode()).hexdigest() != answer.package:
            continue
        dossier = json_to_dossier(snapshot).dossier
        claimed = {subject: item.amount for subject, item in dossier.items.items()}
        stated = (answer.title, answer.claimed, *(cut.claimed for cut in answer.cuts))
        if stated != (dossier.title, dossier.settlement.due, *(claimed.get(cut.subject) for cut in answer.cuts)):
            message = (
                f"Die Antwort nennt Mengen oder Beträge, die nicht in {issue.title} stehen. Fordern Sie sie neu an."
            )
            raise InputError(Fault(message, name))
        return issue
    message = (
        f"Die Antwort gehört zu einem anderen Paket ({answer.title}, Rechnung {answer.invoice_number}), das dieses "
        "Projekt nicht gestellt hat. Geben Sie sie in das Projekt, aus dem das Paket stammt."
    )
    raise InputError(Fault(message, name))


def reply_to(ledger: Ledger, cuts: Sequence[Cut], taken: bool | None, *, by: str, reason: str = "") -> None:
    """Takes the cuts over, disputes them, or with None opens them again."""
    by, reason = " ".join(by.split()), " ".join(reason.split())
    if not by:
        raise InputError("Der Name fehlt. Jede Entscheidung wird mit Namen festgehalten.")
    if (taken is False and not reason) or len(reason) > MAX_REASON:
        raise InputError(f"Ein Widerspruch braucht eine Begründung von höchstens {MAX_REASON} Zeichen.")
    with ledger.database.transaction():
        for cut in cuts:
            case = {"serial": cut.serial, "subject": cut.mark.subject, "accepted": cut.mark.accepted}
            ledger.add_reply(Reply(**case, taken=taken, reason=reason, by=by, at=now()))
