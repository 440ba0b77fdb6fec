"""The open findings of all documents as one list that reads well."""

from collections.abc import Hashable, Mapping
from dataclasses import replace

from ..model.document import Checked, Status
from ..model.finding import Code, Finding
from ..model.german import format_decimal
from ..model.papers import title
from .findings import listing

# Findings that say the same of thousands of papers. Their messages name no paper.
_REPEATING = frozenset({Code.MISSING_FIELD, Code.MISSING_SCAN, Code.SPOT_CHECK})
_NAMED = 3


def open_findings(documents: Mapping[str, Checked]) -> list[Finding]:
    """Each once, naming only the documents on which it is still open."""
    single: list[Finding] = []
    shared: dict[Hashable, tuple[Finding, list[str]]] = {}
    rejected = Status.REJECTED
    for id, checked in documents.items():
        if checked.status is rejected:
            continue
        for finding in checked.findings:
            if len(finding.documents) > 1:
                key = (finding.message, finding.documents[0])
            elif finding.blocking and finding.code is not Code.SPOT_CHECK:
                single.append(finding)
                continue
            elif finding.code in _REPEATING:
                key = finding.message
            else:
                # The position's comparison of totals stands for the notes on its single papers.
                if finding.code is not Code.OTHER_EVIDENCE:
                    single.append(finding)
                continue
            if key in shared:
                shared[key][1].append(id)
            else:
                shared[key] = (finding, [id])
    return single + [_joined(finding, tuple(ids), documents) for finding, ids in shared.values()]


def _joined(finding: Finding, ids: tuple[str, ...], documents: Mapping[str, Checked]) -> Finding:
    if len(finding.documents) > 1:
        return finding if ids == finding.documents else replace(finding, documents=ids)
    names = [title(documents[id].document.paper) for id in ids[:_NAMED]]
    if len(ids) > _NAMED:
        names.append(f"{format_decimal(len(ids) - _NAMED)} weitere" if len(ids) > _NAMED + 1 else "einen weiteren")
    return replace(finding, documents=ids, message=f"{finding.message} Betrifft {listing(names)}.")
