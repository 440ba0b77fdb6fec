"""A restored backup takes over the packages that were issued since it was made."""

import datetime as dt
import shutil
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

from ...formats.storage import replacing, sha256_of, when_free
from ...model.errors import Fault, InputError
from ...model.settlement import Issued, Payment
from ...report.dossier import Dossier
from ..packages import manifest
from ..packages.dossier import billed_by, stored_dossier
from ..packages.draft import drop_draft
from ..packages.files import originals_of
from ..packages.strays import CANCELLED, stray_cancellations, stray_packages
from ..project import Project
from ..verify.package import unpacked, verify_package


@dataclass(slots=True)
class Adopted:
    packages: list[str] = field(default_factory=list)  # their folders' names
    cancelled: list[str] = field(default_factory=list)
    scans: int = 0  # originals that the archive lacked, now in eingang/

    @property
    def message(self) -> str:
        if not self.packages and not self.cancelled:
            return "Es gibt nichts zu übernehmen: Das Projekt kennt schon jedes dieser Pakete."
        names = ", ".join([*self.packages, *(f"Storno von {name}" for name in self.cancelled)])
        scans = f" Scans daraus, die im Archiv fehlten, liegen im Eingang ({self.scans})." * bool(self.scans)
        return (
            f"Übernommen: {names}.{scans} Tabellen, Entscheidungen und Zahlungen aus der Zeit seit der Sicherung "
            "müssen Sie nachtragen, soweit sie fehlen."
        )


def adopt(project: Project, sources: Sequence[Path] = (), *, by: str) -> Adopted:
    """`sources` are folders or zips; by default those in pakete/ that the ledger lacks. All or none are taken."""
    if not (by := " ".join(by.split())):
        raise InputError("Der Name fehlt. Eine Übernahme wird mit ihm festgehalten.")
    packages, adopted = project.folder.packages, Adopted()
    packages.mkdir(exist_ok=True)
    with project.lock("package"), TemporaryDirectory(dir=packages, prefix=".") as scratch, ExitStack() as stack:
        given = sources or stray_packages(packages, project.ledger.issued())
        opened = [_open(source, stack) for source in given]
        opened.sort(key=lambda one: len(one[2].earlier))
        with project.ledger.database.transaction():
            new = [one for one in opened if _enter(project, *one, by=by, adopted=adopted)]
            for issue in stray_cancellations(packages, project.ledger.issued()):
                made = (packages / f"{issue.folder}{CANCELLED}").stat().st_mtime
                at = dt.datetime.fromtimestamp(int(made)).astimezone()
                project.ledger.cancel_issue(
                    issue.serial, by, "Nach einer Wiederherstellung übernommen; siehe Storno.pdf", at
                )
                adopted.cancelled.append(issue.folder)
        for (_, folder, dossier), name in zip(new, adopted.packages, strict=True):
            adopted.scans += sum(1 for _ in _return_scans(project, folder, dossier))
            if not (packages / name).exists():
                when_free(Path(shutil.copytree(folder, Path(scratch, name))).rename, packages / name)
        drop_draft(packages)
    return adopted


def _open(source: Path, stack: ExitStack) -> tuple[Path, Path, Dossier]:
    if differences := verify_package(source):
        message = f"Das Paket ist verändert und wird nicht übernommen. {differences[0]} Alles zeigt „gleitwerk verify“."
        raise InputError(Fault(message, source.name))
    folder = stack.enter_context(unpacked(source))
    dossier = manifest.json_to_dossier((folder / manifest.NAME).read_bytes()).dossier
    if dossier.draft:
        raise InputError(Fault("Das ist ein Entwurf. Übernehmen lassen sich nur gestellte Pakete.", source.name))
    return source, folder, dossier


def _enter(project: Project, source: Path, folder: Path, dossier: Dossier, *, by: str, adopted: Adopted) -> bool:
    """With the cancellations and payments that it knows of. False if the ledger has it already."""
    ledger, issued, serial = project.ledger, project.ledger.issued(), len(dossier.earlier) + 1
    _check_fits(project, issued, dossier, source.name)
    if serial <= len(issued):
        return False
    for issue, billed in zip(issued, dossier.earlier, strict=True):
        if billed.cancelled_at and not issue.cancelled_at:
            ledger.cancel_issue(issue.serial, by, billed.cancel_reason or "", billed.cancelled_at)
            adopted.cancelled.append(issue.folder)
        if billed.paid not in (None, issue.paid) and not (issue.payment and issue.payment.at > dossier.at):
            ledger.add_payment(
                Payment(
                    serial=issue.serial, amount=billed.deducted, by=by, at=dossier.at, reason=f"laut {dossier.title}"
                )
            )
    abschlag = sum(not one.cancelled_at for one in dossier.earlier) + 1
    name = f"{serial:02}_Schluss" if dossier.settlement.final else f"{serial:02}_Abschlag-{abschlag}"
    issue = Issued(
        serial=serial, title=dossier.title, folder=name, by=dossier.by, at=dossier.at, settlement=dossier.settlement
    )
    ledger.add_issue(issue, (folder / manifest.NAME).read_text(encoding="utf-8"))
    adopted.packages.append(name)
    return True


def _check_fits(project: Project, issued: Sequence[Issued], dossier: Dossier, name: str) -> None:
    ours, theirs = project.contract(), dossier.contract
    same = ours.nummer == theirs.nummer if ours.nummer and theirs.nummer else ours.bezeichnung == theirs.bezeichnung
    listed = [(one.invoice_number, one.at, one.due) for one in dossier.earlier]
    listed.append((dossier.invoice_number, dossier.at, dossier.settlement.due))
    known = [billed_by(issue, stored_dossier(project, issue)) for issue in issued]
    other = next(
        (one for one, stated in zip(known, listed, strict=False) if (one.invoice_number, one.at, one.due) != stated),
        None,
    )
    twice = [invoice.nummer for invoice in ours.abgerechnet if invoice.nummer == dossier.invoice_number]
    if not same:
        message = f"Das Paket gehört zu einem anderen Vertrag: {theirs.bezeichnung} {theirs.nummer}".rstrip() + "."
    elif other:
        message = f"Das Paket passt nicht zu {other.title} (Rechnung {other.invoice_number}) in diesem Projekt."
    elif len(dossier.earlier) > len(issued):
        lacking = dossier.earlier[len(issued)]
        message = f"Davor fehlt {lacking.title} (Rechnung {lacking.invoice_number}). Holen Sie es dazu."
    elif twice:
        message = (
            f"Die Rechnung {twice[0]} steht im Vertrag unter „abgerechnet“ und zählte doppelt. Löschen Sie sie dort."
        )
    else:
        return
    raise InputError(Fault(f"{message} Nichts wurde übernommen.", name))


def _return_scans(project: Project, folder: Path, dossier: Dossier) -> Iterator[Path]:
    for name, listed in originals_of(dossier).items():
        sha256, original = listed.document.sha256, folder / name
        if sha256 and not project.ledger.file(sha256) and original.is_file() and sha256_of(original) == sha256:
            target = project.folder.inbox / f"aus Paket {len(dossier.earlier) + 1}" / original.name
            with original.open("rb") as incoming, replacing(target) as outgoing:
                shutil.copyfileobj(incoming, outgoing)
            yield target
