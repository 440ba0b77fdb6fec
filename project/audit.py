"""A claim made elsewhere, held against a project's papers. The project is only read."""

import hashlib
from dataclasses import replace

from ..formats.folders import table_files
from ..formats.lists.claims import sheets_to_claim
from ..formats.storage import sha256_of
from ..formats.tables.load import bytes_to_sheets
from ..model.claim import Audit
from ..model.document import Status
from ..model.errors import Fault, InputError
from ..model.german import counted
from ..model.month import Month
from ..settlement.audit.compare import audit
from .omissions import unread_notice
from .project import Project
from .store.inbox import inbox_files


def audit_claim(project: Project, content: bytes, name: str, until: Month | None = None) -> Audit:
    """With `until`, both sides end with that month."""
    state = project.state()
    claim = sheets_to_claim(bytes_to_sheets(content, name), state.contract)
    if until and not (claim := replace(claim, rows=tuple(row for row in claim.rows if row.month <= until))).rows:
        raise InputError(Fault(f"Die Forderung enthält keine Zeile bis {until.german}.", name))
    settlement = project.settle(until, state=state)
    waiting = (one for one in state.assessment.documents.values() if one.status is Status.REVIEW)
    result = audit(claim, state.contract, settlement, project.indices(), (e for one in waiting for e in one.entries))
    warnings = []
    sha256 = hashlib.sha256(content).hexdigest()
    for path in table_files(project.folder.quantities):
        if sha256_of(path) == sha256:
            warnings.append(
                f"Dieselbe Datei liegt als {project.folder.name_of(path)} im Projekt und zählt dort als Nachweis. "
                "Eine Forderung belegt sich nicht selbst; nehmen Sie sie dort heraus."
            )
    if settlement.in_review:
        warnings.append(
            f"{counted(settlement.in_review, 'Beleg ist', 'Belege sind')} noch zu prüfen und nicht enthalten."
        )
    if (last := max(row.month for row in claim.rows)) < max(line.month for line in result.lines):
        warnings.append(f"Die Forderung endet mit {last.german}; verglichen sind auch die Belege späterer Monate.")
    warnings += filter(None, [unread_notice(len(inbox_files(project.folder.inbox)), project.ledger.unread_count())])
    return replace(result, warnings=tuple(warnings))
