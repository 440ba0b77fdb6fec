"""Opens zips and mails for the files in them. No name from inside ever becomes a path."""

import contextlib
import email
import email.errors
import email.policy
import io
import lzma
import re
import shutil
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from email.message import Message
from functools import partial
from pathlib import Path, PurePosixPath

from PIL import Image

from ...model.errors import IncompleteFile, UnreadableFile
from ...model.german import format_decimal
from .containers import kind_of
from .limits import MAX_FILE_BYTES
from .names import clean_name, is_ignored

MAX_MEMBERS = 10_000
MAX_UNPACKED_BYTES = 2 * 2**30
MAX_RATIO = 500  # an uncompressed, nearly white page shrinks to about a hundredth
MAX_DEPTH = 3  # a zip in a mail in a zip
MAX_MAIL_BYTES = 150 * 2**20

_LOGO_PIXELS = 150_000  # a till roll's ticket at 100 dpi has more
_MAIL_TRIMMINGS = (".p7s", ".asc", ".sig", ".vcf", ".ics")
_UNPACK_YOURSELF = "Packen Sie die Scans selbst aus und legen Sie sie in den Eingang."
_CUT_OFF = "Die Datei ist abgeschnitten, ihr Ende fehlt. Speichern oder kopieren Sie sie noch einmal."
_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError, ValueError, OverflowError)


@dataclass(frozen=True, slots=True)
class Member:
    name: str
    size: int
    write_to: Callable[[Path], object]  # raises UnreadableFile


@dataclass(slots=True)
class Allowance:
    """What is left for one file in the inbox, with all that is nested in it."""

    members: int = MAX_MEMBERS
    size: int = MAX_UNPACKED_BYTES

    def spend(self, members: list[Member], packed: int, depth: int) -> None:
        size = sum(member.size for member in members)
        if depth >= MAX_DEPTH:
            raise UnreadableFile(f"Die Datei ist mehr als {MAX_DEPTH}-fach verpackt. {_UNPACK_YOURSELF}")
        if len(members) > self.members:
            raise UnreadableFile(
                f"Die Datei enthält mehr als {format_decimal(MAX_MEMBERS)} Dateien. {_UNPACK_YOURSELF}"
            )
        too_dense = size > max(packed * MAX_RATIO, 64 * 2**20)
        if size > self.size or too_dense or any(member.size > MAX_FILE_BYTES for member in members):
            raise UnreadableFile(f"Die Datei wäre ausgepackt zu groß. {_UNPACK_YOURSELF}")
        self.members -= len(members)
        self.size -= size


def members_of(path: Path, name: str, stack: contextlib.ExitStack) -> list[Member] | None:
    """None if the file is neither zip nor mail. The members can be written until `stack` closes."""
    with path.open("rb") as file:
        head = file.read(1024)
    suffix = PurePosixPath(name).suffix.lower()
    if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _zip_members(path, stack)
    if suffix == ".eml" and re.match(rb"(\xef\xbb\xbf)?\s*(From |[!-9;-~]+:)", head):
        return _attachments(path)
    if suffix == ".msg" and kind_of(head) is None and head.strip(b"\0"):
        raise UnreadableFile("Outlook-Nachrichten (.msg) öffnet Gleitwerk nicht. Speichern Sie die Anhänge einzeln.")
    return None


def _zip_members(path: Path, stack: contextlib.ExitStack) -> list[Member] | None:
    try:
        archive = stack.enter_context(zipfile.ZipFile(path))
    except _DAMAGE:
        raise IncompleteFile(_CUT_OFF) from None
    if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
        return None  # Word, Excel and LibreOffice files are zips too
    members = []
    for entry in archive.infolist():
        parts = [part for part in re.split(r"[/\\]", _zip_name(entry)) if part.strip(".")]
        if parts and not entry.filename.endswith(("/", "\\")) and not any(map(is_ignored, parts)):
            members.append(Member(clean_name("/".join(parts)), entry.file_size, partial(_extract, archive, entry)))
    if not members:
        raise UnreadableFile("Die ZIP-Datei enthält keine Dateien. Packen Sie die Scans noch einmal ein.")
    return members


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
        raise UnreadableFile("beschädigt") from None


def _attachments(path: Path) -> list[Member]:
    if path.stat().st_size > MAX_MAIL_BYTES:
        raise UnreadableFile(f"Die E-Mail ist größer als {MAX_MAIL_BYTES // 2**20} MB. {_UNPACK_YOURSELF}")
    content = path.read_bytes().removeprefix(b"\xef\xbb\xbf").lstrip()
    try:
        mail = email.message_from_bytes(content, policy=email.policy.default)
        members = [member for number, part in enumerate(mail.walk(), 1) if (member := _attachment(part, number))]
    except Exception:  # the header parser raises all kinds of errors on a damaged mail
        raise UnreadableFile(f"Die E-Mail ist beschädigt. {_UNPACK_YOURSELF}") from None
    unfinished = (email.errors.CloseBoundaryNotFoundDefect, email.errors.StartBoundaryNotFoundDefect)
    if any(isinstance(defect, unfinished) for defect in mail.defects):
        raise IncompleteFile(_CUT_OFF)
    if not members:
        # Until its body begins, a mail that is being written looks the same.
        raise IncompleteFile("Die E-Mail hat keinen Anhang. Ist ihr Text der Beleg, drucken Sie sie als PDF.")
    return members


def _attachment(part: Message, number: int) -> Member | None:
    name = re.split(r"[/\\]", part.get_filename() or "")[-1]
    is_body = part.get_content_maintype() == "text" and not name
    content = None if part.is_multipart() or is_body else part.get_payload(decode=True)
    if not isinstance(content, bytes) or name.lower().endswith(_MAIL_TRIMMINGS) or _is_logo(part, content):
        return None
    shown = clean_name(name or f"Anhang {number}.{part.get_content_subtype()}")
    return Member(shown, len(content), lambda target: target.write_bytes(content))


def _is_logo(part: Message, content: bytes) -> bool:
    """Phones put photos into the text as well, so only the size tells a signature's picture from a paper."""
    if part.get_content_maintype() != "image" or part.get_content_disposition() == "attachment":
        return False
    with contextlib.suppress(Exception), Image.open(io.BytesIO(content)) as image:
        return image.width * image.height < _LOGO_PIXELS
    return False
