"""Any file that holds tables to its sheets. The content decides what it is, never the name."""

import re
from pathlib import Path, PurePosixPath

from ...model.errors import Fault, InputError
from ..files import MAX_FILE_BYTES, MAX_UNPACKED_BYTES, MEGABYTE, decode, is_zip, read_bytes, unzip
from ..folders import is_clutter
from .csv_text import text_to_sheet
from .markup import markup_to_sheets
from .sheet import Sheet
from .workbook import check_workbook, is_workbook, workbook_to_sheets

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
_MAX_PACKED_FILES = 20
_NO_TABLE = (
    "Die Datei ist keine Tabelle. Speichern Sie die Tabelle als CSV oder XLSX; Scans gehören in den Ordner eingang."
)


def read_sheets(path: Path, name: str) -> list[Sheet]:
    return bytes_to_sheets(read_bytes(path, name), name)


def bytes_to_sheets(data: bytes, name: str) -> list[Sheet]:
    """At least one sheet, and none that is empty."""
    sheets = [sheet for sheet in _sheets(data, name, MAX_UNPACKED_BYTES, packed=False) if sheet.lines]
    if not sheets:
        raise InputError(Fault("Die Datei ist leer. Speichern Sie sie neu oder entfernen Sie sie.", name))
    return sheets


def _sheets(data: bytes, name: str, limit: int, *, packed: bool) -> list[Sheet]:
    if data.startswith(_OLD_EXCEL):
        from .old_excel import old_excel_to_sheets

        return old_excel_to_sheets(data, name)
    if not is_zip(data):
        text = decode(data)
        start = text[:2000].lstrip()
        if start.startswith("<") and (sheets := markup_to_sheets(text, name)):
            return sheets
        if start.startswith(("%PDF", "<?xml", "<!", "<html", "{\\rtf")) or len(_CONTROL.findall(start)) > 3:
            raise InputError(Fault(_NO_TABLE, name))
        return [text_to_sheet(text, name)]
    members = unzip(data, name, limit)
    if is_workbook(members):
        check_workbook(members, name)
        return workbook_to_sheets(data, name, members)
    files = sorted(file for file in members if not any(map(is_clutter, PurePosixPath(file).parts)))
    if packed or len(files) > _MAX_PACKED_FILES:
        message = f"Das ZIP-Archiv enthält weitere Archive oder über {_MAX_PACKED_FILES} Dateien. Entpacken Sie es."
        raise InputError(Fault(message, name))
    if sum(map(len, members.values())) > MAX_FILE_BYTES:
        raise InputError(
            Fault(f"Die Datei hat entpackt mehr als {MAX_FILE_BYTES // MEGABYTE} MB. Teilen Sie sie auf.", name)
        )
    return [
        sheet
        for file in files
        for sheet in _sheets(
            members[file], name if len(files) == 1 else f"{name}/{file}", limit // len(files), packed=True
        )
    ]
