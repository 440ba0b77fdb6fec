"""Writing, issuing, cancelling and zipping invoice packages."""

import zipfile
from decimal import Decimal
from pathlib import Path

from ...extractors.files.names import is_litter
from ...formats.storage import replacing, write_atomically
from ...model.errors import Conflict, Fault, InputError
from ...model.german import format_euro
from ...model.month import Month
from ...model.settlement import Issued, Settlement
from ..questions import refusal
from ..state import State
from . import manifest
from .books import Books
from .dossier import billed_by, gather, standing, stored_dossier
from .draft import drop_draft, write_draft
from .files import INVOICE
from .issue import finish_interrupted, issue_package, says_the_same
from .strays import CANCELLED, strays_notice

_NOTE = "Storno.pdf"
_ALREADY_PACKED = frozenset({".pdf", ".xlsx", ".jpg", ".jpeg", ".png", ".heic", ".zip"})


def write_package(
    project: Books,
    *,
    until: Month | None = None,
    final: bool = False,
    issue: bool = False,
    by: str = "",
    expect_due: Decimal | None = None,
) -> Path:
    """The draft, or with `issue` a numbered and frozen package.

    Issuing what the last package already says returns that package, so a second click, or a second
    try after a crash, bills nothing twice. `expect_due` is the amount that the user was shown.
    """
    with project.lock("package"):
        packages = project.folder.packages
        _tidy(project)
        contract = project.folder.contract.read_bytes()
        state = project.state()
        dossier = gather(project, state, until, final)
        if project.folder.contract.read_bytes() != contract:
            raise Conflict("Die vertrag.toml hat sich soeben geändert. Versuchen Sie es noch einmal.")
        last = state.last_issued
        if not issue:
            _check_due(dossier.settlement, expect_due)
            return write_draft(packages, project.archive, dossier, contract)
        if strays := strays_notice(packages, state.issued):
            raise InputError(f"Es lässt sich keine Rechnung stellen. {strays}")
        if dossier.settlement.open_questions:
            raise refusal("Es lässt sich keine Rechnung stellen", project.questions(final, state=state))
        if last and says_the_same(last.settlement, dossier.settlement):
            folder = _folder_of(packages, last)
        else:
            _check_issuable(project, state, last, dossier.settlement)
            _check_due(dossier.settlement, expect_due)
            folder = issue_package(packages, project.archive, project.ledger, dossier, contract, " ".join(by.split()))
        drop_draft(packages)
        return folder


def _tidy(project: Books) -> list[Issued]:
    """Completes what a crash has left half done."""
    packages, issued = project.folder.packages, project.ledger.issued()
    finish_interrupted(packages, issued)
    for issue in issued:
        noted = (cancellation_folder(project, issue) / _NOTE).exists()
        if issue.cancelled_at and not noted and (packages / issue.folder).exists():
            _write_cancellation(project, issue)
    return issued


def _folder_of(packages: Path, issue: Issued) -> Path:
    if not (packages / issue.folder).is_dir():
        message = f"{issue.title} ist schon gestellt und unverändert gültig, liegt aber nicht mehr an diesem Ort."
        raise InputError(Fault(f"{message} Holen Sie den Ordner zurück.", f"pakete/{issue.folder}"))
    return packages / issue.folder


def _check_due(settlement: Settlement, expected: Decimal | None) -> None:
    if expected is not None and expected != settlement.due:
        raise Conflict(
            f"Der Betrag ist inzwischen {format_euro(settlement.due)} netto statt {format_euro(expected)}. "
            "Es wurde nichts gestellt; sehen Sie sich den neuen Stand an."
        )


def _check_issuable(project: Books, state: State, last: Issued | None, settlement: Settlement) -> None:
    if last and last.settlement.final:
        raise InputError(
            "Die Schlussabrechnung ist gestellt; nach ihr gibt es kein weiteres Paket. Hat sich etwas geändert, "
            "stornieren Sie sie mit „gleitwerk cancel“ und stellen Sie sie neu."
        )
    if not (settlement.lines or last or (settlement.final and settlement.until)):
        raise InputError(
            "Es gibt noch nichts abzurechnen: Keine anerkannte Menge hat einen Index. Was fehlt, zeigt der Entwurf."
        )
    if state.contract.rechnung and not (state.contract.auftraggeber and state.contract.auftragnehmer):
        message = "Eine Rechnung nennt beide Seiten. Tragen Sie auftraggeber und auftragnehmer ein."
        raise InputError(Fault(message, "vertrag.toml", "[vertrag]"))
    latest = project.settle(state=state).until if settlement.final else None
    if latest and settlement.until and latest > settlement.until:
        raise InputError(
            f"Die Schlussabrechnung bis {settlement.until.german} ließe Mengen aus, die bis {latest.german} reichen. "
            "Stellen Sie sie ohne Endmonat."
        )


def cancel_last(project: Books, *, by: str, reason: str, expect_serial: int | None = None) -> Issued:
    """Takes the last package that stands out of later settlements. Its folder stays as it is.

    `expect_serial` names the package meant, so that a second click does not cancel the one before it too.
    """
    by, reason = " ".join(by.split()), " ".join(reason.split())
    if not by or not reason:
        raise InputError("Name oder Begründung fehlt. Ein Storno wird mit beiden festgehalten.")
    with project.lock("package"):
        issued = _tidy(project)
        if not standing(issued):
            raise InputError("Es gibt kein gestelltes Paket, das sich stornieren ließe.")
        serial = standing(issued)[-1].serial
        if expect_serial not in (None, serial):
            raise Conflict(f"Nur das letzte gültige Paket, Nr. {serial}, lässt sich stornieren. Nichts wurde geändert.")
        project.ledger.cancel_issue(serial, by, reason)
        cancelled = next(issue for issue in project.ledger.issued() if issue.serial == serial)
        drop_draft(project.folder.packages)
        _write_cancellation(project, cancelled)
        return cancelled


def cancellation_folder(project: Books, issue: Issued) -> Path:
    return project.folder.packages / f"{issue.folder}{CANCELLED}"


def _write_cancellation(project: Books, issue: Issued) -> None:
    from ...formats.xrechnung import write_xrechnung
    from ...report.pdf.render import html_to_pdf, render
    from .invoice import reversal_of

    dossier, folder = stored_dossier(project, issue), cancellation_folder(project, issue)
    contract, billed = dossier.contract if dossier else project.contract(), billed_by(issue, dossier)
    if dossier and contract.rechnung:
        write_atomically(folder / INVOICE, write_xrechnung(contract, contract.rechnung, reversal_of(dossier, billed)))
    note = render("report/storno.html", contract=contract, billed=billed, by=issue.cancelled_by)
    write_atomically(folder / _NOTE, html_to_pdf(note))


def zip_package(folder: Path, target: Path) -> None:
    """The zip holds one folder of the package's name."""
    if not (folder / manifest.NAME).is_file():
        raise InputError(Fault(f"Das ist kein Paket: {manifest.NAME} fehlt. Prüfen Sie den Pfad.", str(folder)))
    if folder.resolve() in target.resolve().parents:
        raise InputError(
            Fault("Die Zip-Datei darf nicht im Paket selbst liegen. Wählen Sie einen anderen Ort.", str(target))
        )
    with replacing(target) as stream, zipfile.ZipFile(stream, "w", strict_timestamps=False) as archive:
        for path in sorted(folder.rglob("*")):
            if path.is_file() and not path.is_symlink() and not is_litter(path.name):
                method = zipfile.ZIP_STORED if path.suffix in _ALREADY_PACKED else zipfile.ZIP_DEFLATED
                archive.write(path, f"{folder.name}/{path.relative_to(folder).as_posix()}", method)
