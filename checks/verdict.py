"""From a document's findings and decisions to its status."""

from collections.abc import Iterable, Sequence
from typing import Any

from ..model.document import Checked, Status
from ..model.finding import Code, Finding
from .case import Case, is_superseded
from .catalogue import checks_of
from .decisions import is_lack
from .findings import found, weighed, with_doubt
from .rivals import counts_elsewhere
from .rules.copies import Copy, duplicate_scan, rank
from .rules.positions import entries
from .terms import Terms


def judge(case: Case[Any], copies: Sequence[Copy], shared: Sequence[Finding], terms: Terms) -> Checked:
    """`shared` holds what the checks between papers found about this one, already weighed."""
    copy_of, settled = None, None
    if copies:
        copy = max(copies, key=lambda copy: rank(copy.original))
        copy_of, settled, findings = copy.original.id, Status.DUPLICATE, _weighed(duplicate_scan(copy), terms)
    elif is_superseded(case):
        settled, findings = Status.SUPERSEDED, [f for f in shared if f.code is Code.SUPERSEDED]
    else:
        findings = _weighed([f for check in checks_of(case) for f in check(case, terms)], terms)
        if case.unsure:
            findings = [with_doubt(finding, case) for finding in findings]
        if terms.rivals:
            findings += counts_elsewhere(case, terms)
        if shared:
            findings += sorted(shared, key=finding_order)
    if len(findings) > 1:
        findings = list({(f.code, f.message): f for f in findings}.values())
    overridden: list[Finding] = []
    if overrides := case.decided.overrides:
        overridden = [f for f in findings if f.blocking and f.key in overrides and not is_lack(f)]
        findings = [f for f in findings if f not in overridden]
    if (mark := case.decided.mark) and not settled and not any(finding.blocking for finding in findings):
        # The note may be about something that no check sees, so the paper does not slip out when its findings go.
        message = f"{case.title} wird noch geklärt. Ist das erledigt, bestätigen Sie den Beleg oder lehnen Sie ihn ab."
        findings.append(found(Code.IN_CLARIFICATION, case, message, evidence=str(mark.number)))
    status = settled or Status.ACCEPTED
    if case.rejected:
        status = Status.REJECTED
    elif findings and any(finding.blocking for finding in findings):
        status = Status.REVIEW
    return Checked(
        document=case.document,
        status=status,
        findings=tuple(findings),
        overridden=tuple(overridden),
        entries=() if settled else entries(case),
        copy_of=copy_of,
    )


def _weighed(findings: Iterable[Finding], terms: Terms) -> list[Finding]:
    return [kept for finding in findings if (kept := weighed(finding, terms))]


def finding_order(finding: Finding) -> tuple[Any, ...]:
    return (finding.code, finding.message, finding.evidence, finding.related, finding.documents)
