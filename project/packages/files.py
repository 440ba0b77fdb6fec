"""The files of a package, written into an empty folder."""

import csv
import io
import os
import shutil
import tempfile
from collections.abc import Mapping
from pathlib import Path

from ...formats.contract.toml_text import without_comments
from ...formats.storage import sha256_of, sync_folder
from ...model.errors import Fault, InputError
from ...model.german import format_date
from ...report.dossier import AFTER_FINAL_TITLE, Dossier, Listed
from ...report.listing import ORIGINALS
from ..store.archive import Archive
from . import manifest

HTML, PDF, WORKBOOK = "Abrechnung.html", "Abrechnung.pdf", "Abrechnung.xlsx"
SCANS, OVERLOADS = "Belege.pdf", "Ueberladungen.pdf"
CONTRACT, INDICES, INVOICE, CHECKSUMS = "vertrag.toml", "indizes.csv", "xrechnung.xml", "SHA256SUMS"


def has_invoice(dossier: Dossier) -> bool:
    return dossier.contract.rechnung is not None and dossier.title != AFTER_FINAL_TITLE


def required_files(dossier: Dossier) -> set[str]:
    names = {HTML, PDF, WORKBOOK, SCANS, CONTRACT, INDICES, *originals_of(dossier)}
    return names | ({OVERLOADS} if dossier.overloaded else set()) | ({INVOICE} if has_invoice(dossier) else set())


def originals_of(dossier: Dossier) -> dict[str, Listed]:
    return {listed.original: listed for listed in reversed(dossier.papers) if listed.original}


def write_files(archive: Archive, dossier: Dossier, contract: bytes, folder: Path) -> bytes:
    """Returns abrechnung.json."""
    (folder / ORIGINALS).mkdir(parents=True)
    hashes = {}
    for name, listed in originals_of(dossier).items():
        whole = listed.document.sha256 not in dossier.extracted
        sha256 = _take_original(archive, listed, folder / name if whole else None)
        hashes |= {name: sha256} if whole else {}
    (folder / CONTRACT).write_bytes(without_comments(contract))
    (folder / INDICES).write_bytes(indices_csv(dossier))
    _write_reports(archive, dossier, folder)
    hashes |= {name: sha256_of(folder / name) for name in required_files(dossier) - hashes.keys()}
    content = manifest.dossier_to_json(dossier, dict(sorted(hashes.items())))
    (folder / manifest.NAME).write_bytes(content)
    (folder / CHECKSUMS).write_bytes(_checksums(hashes | {manifest.NAME: sha256_of(folder / manifest.NAME)}))
    return content


def _write_reports(archive: Archive, dossier: Dossier, folder: Path) -> None:
    # Imported here, so that a draft that is up to date costs none of these libraries.
    from ...formats.xrechnung import write_xrechnung
    from ...report.pdf.abrechnung import abrechnung_html, abrechnung_pdf
    from ...report.workbook.write import write_workbook
    from .invoice import invoice_of

    (folder / HTML).write_bytes(abrechnung_html(dossier).encode())
    (folder / PDF).write_bytes(abrechnung_pdf(dossier))
    write_workbook(dossier, folder / WORKBOOK)
    _write_scans(archive, dossier, folder)
    if has_invoice(dossier) and (details := dossier.contract.rechnung):
        report = (folder / PDF).read_bytes()
        (folder / INVOICE).write_bytes(write_xrechnung(dossier.contract, details, invoice_of(dossier), report))


def _write_scans(archive: Archive, dossier: Dossier, folder: Path) -> None:
    from ...report.pdf.belege import write_belege, write_extract, write_overloads
    from ...report.pdf.pictures import write_covered

    covered: dict[tuple[str, int], Path] = {}

    def picture(sha256: str, page: int) -> Path:
        return covered.get((sha256, page)) or archive.page_image(sha256, page)

    def scan_path(listed: Listed, page: int) -> Path:
        return picture(listed.document.sha256 or "", page)

    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        for extract in dossier.extracts:
            for page in extract.windows:
                target = covered[extract.sha256, page] = Path(scratch, f"{len(covered)}.jpg")
                write_covered(archive.page_image(extract.sha256, page), extract.windows[page], target)
            write_extract(dossier, extract, [picture(extract.sha256, n) for n in extract.pages], folder / extract.name)
        write_belege(dossier, scan_path, folder / SCANS)
        if dossier.overloaded:
            write_overloads(dossier, scan_path, folder / OVERLOADS)


def _take_original(archive: Archive, listed: Listed, target: Path | None) -> str:
    """Checks it, and copies it to `target`. Never a link: whoever saves over it must not reach the archive."""
    document = listed.document
    source = archive.original(document.sha256, document.file) if document.sha256 else None
    if source and source.is_file():
        sha256 = sha256_of(shutil.copyfile(source, target) if target else source)
        if sha256 == document.sha256:
            return sha256
    message = (
        "Das Original fehlt im Archiv oder ist verändert. Stellen Sie es aus der letzten Sicherung wieder her; "
        "„gleitwerk doctor“ nennt alle betroffenen Dateien."
    )
    raise InputError(Fault(message, listed.document.file))


def indices_csv(dossier: Dossier) -> bytes:
    """In the shape of a typed table, so that the client's own project can read it."""
    text = io.StringIO()
    table = csv.writer(text, delimiter=";")
    table.writerow(["GP-Nummer", "Monat", "Index", "Basis", "Stand", "Quelle"])
    for value in dossier.used_indices:
        number = f"{value.value:f}".replace(".", ",")
        stand = value.stand and format_date(value.stand)
        source = f"'{value.source}" if value.source.startswith(tuple("=+-@\t\r")) else value.source
        table.writerow([f"GP-{value.gp and value.gp.code}", value.month, number, value.base_year, stand, source])
    return text.getvalue().encode("utf-8-sig")


def _checksums(hashes: Mapping[str, str]) -> bytes:
    """As `sha256sum --check` reads it."""
    return "".join(f"{sha256}  {name}\n" for name, sha256 in sorted(hashes.items())).encode()


def flush(folder: Path) -> None:
    """Puts everything on the disk itself, before the ledger says that it exists."""
    for path in folder.rglob("*"):
        if path.is_file():
            with path.open("r+b") as stream:
                os.fsync(stream.fileno())
    for path in (folder / ORIGINALS, folder, folder.parent):
        sync_folder(path)
