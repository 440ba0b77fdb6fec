"""Numbering and freezing a package, all or nothing.

The files are written under a hidden name and flushed; one row in the ledger then issues the package; last,
the folder gets its name. Whatever a crash leaves of these steps, `finish_interrupted` completes or removes.
"""

import shutil
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ...formats.storage import sync_folder, when_free
from ...model.settlement import Issued, Settlement
from ...report.dossier import Dossier
from ..store.archive import Archive
from ..store.ledger import Ledger
from .dossier import invoice_number
from .files import flush, write_files

_UNFINISHED = ".ausgabe"
_SCAN_SECONDS = 30  # only a virus scanner knows the hidden folder, and it has all of its files to go through


def _staging(packages: Path, name: str) -> Path:
    return packages / f".{name}{_UNFINISHED}"


def finish_interrupted(packages: Path, issued: Sequence[Issued]) -> None:
    names = {_staging(packages, issue.folder): issue.folder for issue in issued}
    for staging in list(packages.glob(f".*{_UNFINISHED}")):
        if staging not in names:
            shutil.rmtree(staging)
        elif not (packages / names[staging]).exists():
            when_free(staging.rename, packages / names[staging], _SCAN_SECONDS)
            sync_folder(packages)


def says_the_same(one: Settlement, other: Settlement) -> bool:
    """Whether issuing `other` after `one` would only repeat it."""

    def gist(settlement: Settlement) -> object:
        lines = [(line.material, line.oz, line.month, line.quantity, line.amount) for line in settlement.lines]
        return settlement.until, settlement.final, settlement.erstattung, lines

    return gist(one) == gist(other) and other.previously_billed == one.previously_billed + one.due


def issue_package(packages: Path, archive: Archive, ledger: Ledger, draft: Dossier, contract: bytes, by: str) -> Path:
    serial = ledger.next_number("issues")
    dossier = replace(draft, draft=False, by=by, invoice_number=invoice_number(draft.contract, serial))
    name = f"{serial:02}_{dossier.title.replace(' ', '-')}"
    staging = _staging(packages, name)
    issue = Issued(serial=serial, title=dossier.title, folder=name, by=by, at=dossier.at, settlement=dossier.settlement)
    try:
        snapshot = write_files(archive, dossier, contract, staging)
        flush(staging)
        ledger.add_issue(issue, snapshot.decode())
    finally:
        # The ledger alone knows whether an interrupted commit went through.
        finish_interrupted(packages, ledger.issued())
    return packages / name
