"""A zip's files, and the pictures in a Word or Writer file, which is a zip too."""

import contextlib
import lzma
import re
import shutil
import zipfile
import zlib
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from ...model.errors import IncompleteFile, UnreadableFile
from ..files.names import clean_name, is_ignored
from .member import CUT_OFF, DAMAGED, Member, is_logo, lost

ZIP = (b"PK\x03\x04", b"PK\x05\x06")

_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError, ValueError, OverflowError)
_PASTED = re.compile(r"(?:word/(?:media|embeddings)|media|Pictures)/([^/]+)|(Object [0-9]+)")
_WITH_A_TWIN = (".svg", ".wdp")  # Word keeps a plain picture beside each of these
_TEXT = re.compile(r"word/document[0-9]*\.xml|content\.xml")
_CAPTION_CHARACTERS = 300  # more text than this is no caption, and may be a paper itself
_END_BYTES = 22 + 0xFFFF  # the closing record, with the longest comment
_MOST_TEXT_BYTES = 20 * 2**20


def zip_members(path: Path, stack: contextlib.ExitStack) -> list[Member] | None:
    """None for an office file without pictures. The members can be written until `stack` closes."""
    try:
        archive = stack.enter_context(zipfile.ZipFile(path))
    except _DAMAGE:
        raise IncompleteFile(CUT_OFF) from None
    if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
        pasted = list(_pasted(archive))
        return [*pasted, *_own_text(archive)] if pasted else None
    members = []
    for entry in archive.infolist():
        parts = [part for part in re.split(r"[/\\]", _zip_name(entry)) if part.strip(".")]
        if parts and not entry.filename.endswith(("/", "\\")) and not any(map(is_ignored, parts)):
            members.append(_member("/".join(parts), archive, entry))
    if not members:
        raise UnreadableFile("Die ZIP-Datei enthält keine Dateien. Packen Sie die Scans noch einmal ein.")
    return members + [lost("das Inhaltsverzeichnis", DAMAGED)] * (_stated_count(path) > len(archive.infolist()))


def _stated_count(path: Path) -> int:
    """zipfile stops at a damaged entry of the directory without a word."""
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - _END_BYTES))
        record = file.read().rpartition(ZIP[1])[2]
    return int.from_bytes(record[6:8], "little") % 0xFFFF  # which stands for "see zip64"


def _member(name: str, archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> Member:
    return Member(clean_name(name), entry.file_size, partial(_extract, archive, entry))


def _pasted(archive: zipfile.ZipFile) -> Iterator[Member]:
    """In the order of their numbers, which is that of the text."""
    for entry in sorted(archive.infolist(), key=lambda entry: (len(Path(entry.filename).stem), entry.filename)):
        match = _PASTED.fullmatch(entry.filename)
        if not match or entry.filename.endswith(_WITH_A_TWIN):
            continue
        with contextlib.suppress(*_DAMAGE), archive.open(entry) as picture:  # damage is named on writing
            if is_logo(picture):
                continue
        yield _member(match[1] or match[2], archive, entry)


def _own_text(archive: zipfile.ZipFile) -> Iterator[Member]:
    """A typed Aufmaß with a photo in it must not pass for the photo alone."""
    for name in filter(_TEXT.fullmatch, archive.namelist()):
        with archive.open(name) as file:
            markup = file.read(_MOST_TEXT_BYTES)
        text = re.sub(rb"<wp(?:14)?:[^<>]*>[^<]*|<[^<>]*>|\s", b"", markup)  # wp: holds a picture's position
        if len(text) > _CAPTION_CHARACTERS or (text and re.search(rb"<w:tbl>|<table:table ", markup)):
            yield lost("der Text", "kein Bild und wird nur als PDF gelesen")


def _zip_name(entry: zipfile.ZipInfo) -> str:
    """Without the UTF-8 flag, macOS writes UTF-8 all the same, and German Windows its DOS code page."""
    if entry.flag_bits & 0x800:
        return entry.filename
    try:
        return entry.filename.encode("cp437").decode("utf-8")
    except UnicodeDecodeError:
        return entry.filename.encode("cp437").decode("cp850")
    except UnicodeEncodeError:
        return entry.filename


def _extract(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, target: Path) -> None:
    if entry.flag_bits & 1:
        raise UnreadableFile("mit einem Passwort geschützt")
    # zipfile bounds what one read unpacks only for these two.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise UnreadableFile("mit einem unüblichen Verfahren gepackt")
    try:
        if entry.header_offset < 0:
            raise zipfile.BadZipFile
        with archive.open(entry) as packed, target.open("wb") as unpacked:
            shutil.copyfileobj(packed, unpacked)
    except _DAMAGE:
        raise UnreadableFile(DAMAGED) from None
