"""Each readable file of a package, compared with the recomputed dossier."""

import csv
from collections.abc import Callable, Collection, Iterator
from functools import partial
from pathlib import Path

from ...formats.contract.read import parse_contract, read_contract_text
from ...formats.contract.toml_text import parse_toml
from ...formats.xrechnung import xrechnung_differences
from ...model.errors import InputError
from ...report.contract_changes import contract_changes
from ...report.dossier import Dossier
from ...report.reread.printed import (
    Page,
    belege_differences,
    extract_differences,
    html_differences,
    pdf_differences,
    read_page,
)
from ...report.reread.workbook import workbook_differences
from ..packages.files import CONTRACT, HTML, INDICES, INVOICE, PDF, SCANS, WORKBOOK, indices_csv
from ..packages.invoice import invoice_of

_MOST_PER_FILE = 20


def report_differences(folder: Path, dossier: Dossier, present: Collection[str]) -> Iterator[str]:
    page = read_page((folder / HTML).read_bytes()) if HTML in present else Page()
    checks: dict[str, Callable[[Path], Iterator[str]]] = {
        HTML: lambda _: html_differences(page, dossier),
        PDF: lambda path: pdf_differences(path, page, dossier),
        WORKBOOK: lambda path: workbook_differences(path, dossier),
        SCANS: lambda path: belege_differences(path, dossier),
        INVOICE: lambda path: _invoice_differences(path, dossier),
        CONTRACT: lambda path: _contract_differences(path, dossier),
        INDICES: lambda path: _index_differences(path, dossier),
    }
    checks |= {extract.name: partial(extract_differences, extract=extract) for extract in dossier.extracts}
    for name, check in checks.items():
        if name in present:
            found = list(dict.fromkeys(check(folder / name)))
            yield from (f"{name}: {difference}" for difference in found[:_MOST_PER_FILE])
            if len(found) > _MOST_PER_FILE:
                yield f"{name}: Weitere Abweichungen in dieser Datei: {len(found) - _MOST_PER_FILE}."


def _invoice_differences(path: Path, dossier: Dossier) -> Iterator[str]:
    if details := dossier.contract.rechnung:
        report = path.with_name(PDF).read_bytes() if path.with_name(PDF).is_file() else None
        yield from xrechnung_differences(path.read_bytes(), details, invoice_of(dossier), report)


def _contract_differences(path: Path, dossier: Dossier) -> Iterator[str]:
    """A contract that draws on a GAEB file cannot be read without it; its hash alone vouches for it."""
    try:
        text = read_contract_text(path)
        about = parse_toml(text, CONTRACT).get("vertrag")
        if isinstance(about, dict) and about.get("lv"):
            return
        written = parse_contract(text, path.parent)
    except InputError as error:
        yield f"Die Datei ist kein gültiger Vertrag. {error.faults[0].message}"
        return
    for change in contract_changes(written, dossier.contract):
        yield f"Gerechnet wurde mit anderen Angaben. {change.text}"


def _index_differences(path: Path, dossier: Dossier) -> Iterator[str]:
    def rows(content: bytes) -> set[str]:
        lines = content.decode("utf-8-sig", "replace").splitlines()[1:]
        return {" ".join(row[:4]).strip() for row in csv.reader(lines, delimiter=";") if row}

    try:
        found, used = rows(path.read_bytes()), rows(indices_csv(dossier))
    except csv.Error:
        yield "Die Datei ist keine lesbare Tabelle."
        return
    yield from (f"Mit „{row}“ wurde nicht gerechnet." for row in sorted(found - used))
    yield from (f"Es fehlt „{row}“." for row in sorted(used - found))
