"""Opens one file, one level deep. Strangers' bytes meet native code here, so `pool/opener.py` calls it in a worker."""

import contextlib
import uuid
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from ...model.errors import IncompleteFile, UnreadableFile
from ..files.containers import kind_of
from ..files.survey import count_pages, damage_refused
from .mail import is_mail, mail_members
from .member import DAMAGED, UNPACK_YOURSELF, Allowance, Member, lost
from .ole import OLE, ole_members
from .smime import Encrypted, is_smime, smime_members
from .tnef import TNEF, tnef_members
from .zips import ZIP, zip_members

MAX_MAIL_BYTES = 150 * 2**20

_HEAD_BYTES = 8192  # a mail's first kilobytes name only the servers that it has passed
_MAX_WRAPPINGS = 8  # signed, and forwarded in a winmail.dat, four times over
_TRIMMINGS = (".p7s", ".asc", ".sig", ".vcf", ".ics")
_NAMED_FAILURES = 5


@dataclass(frozen=True, slots=True)
class Part:
    name: str
    path: Path


@dataclass(frozen=True, slots=True)
class Contents:
    pages: int  # its own
    parts: tuple[Part, ...]
    failure: str | None  # names the parts that could not be had; never beside pages
    left: Allowance


def open_file(path: Path, name: str, scratch: Path, allowance: Allowance, depth: int) -> Contents:
    """Writes the parts into `scratch`. Raises IncompleteFile or UnreadableFile where nothing can be had."""
    with contextlib.ExitStack() as stack:
        with damage_refused():
            pages, members = _survey(path, name, stack)
        if members:
            allowance.spend(members, path.stat().st_size, depth)
        parts, failed = [], []
        for member in members:
            try:
                member.write_to(target := scratch / uuid.uuid4().hex)
                parts.append(Part(member.name, target))
            except UnreadableFile as error:
                failed.append(f"{member.name} ist {error}")
    listed = "; ".join(failed[:_NAMED_FAILURES]) + ("; und weitere" if failed[_NAMED_FAILURES:] else "")
    failure = f"Nicht alles ließ sich auspacken: {listed}. Legen Sie das einzeln in den Eingang."
    return Contents(pages, tuple(parts), failure if failed else None, allowance)


def _survey(path: Path, name: str, stack: contextlib.ExitStack) -> tuple[int, list[Member]]:
    with path.open("rb") as file:
        head = file.read(_HEAD_BYTES)
    members = None
    if head.startswith(ZIP):
        members = zip_members(path, stack)
    elif _is_wrapping(head) or is_mail(head, name):
        members = _letter_members(path, name)
    if members is not None:
        return 0, members
    pages = count_pages(path)
    if kind_of(head) != "pdf":
        return pages, []
    from .pdf import is_only_a_cover, pdf_members

    members = pdf_members(path)
    return 0 if members and is_only_a_cover(path) else pages, members


def _letter_members(path: Path, name: str) -> list[Member] | None:
    if path.stat().st_size > MAX_MAIL_BYTES:
        raise UnreadableFile(f"Die E-Mail ist größer als {MAX_MAIL_BYTES // 2**20} MB. {UNPACK_YOURSELF}")
    inner = _inside(path.read_bytes(), name)
    members = None if inner is None else list(_unwrapped(inner, 0))
    if members == []:
        # Until its body begins, a mail that is being written looks the same.
        raise IncompleteFile("Die E-Mail hat keinen Anhang. Ist ihr Text der Beleg, drucken Sie sie als PDF.")
    return members


def _is_wrapping(head: bytes) -> bool:
    return head.startswith((TNEF, OLE)) or is_smime(head)


def _inside(content: bytes, name: str) -> Iterable[Member] | None:
    if content.startswith(TNEF):
        return tnef_members(content)
    if content.startswith(OLE):
        return ole_members(content, name)
    return smime_members(content, name) if is_smime(content) else mail_members(content)


def _unwrapped(members: Iterable[Member], depth: int) -> Iterator[Member]:
    """What mail programs wrap around attachments is no level of its own, and often holds none."""
    for member in members:
        # Outlook keeps a signed mail's MIME under this name.
        signed = member.name.lower() == "smime.p7m" and is_mail(member.content[:_HEAD_BYTES], "")
        if not (signed or _is_wrapping(member.content)):
            yield from () if member.name.lower().endswith(_TRIMMINGS) else [member]
        elif depth >= _MAX_WRAPPINGS:
            yield lost(member.name, "zu tief verpackt")
        else:
            try:
                inner = _inside(member.content, member.name)
                yield from [member] if inner is None else _unwrapped(inner, depth + 1)
            except Exception as error:  # parsers raise every kind of error on damaged data
                yield lost(member.name, "verschlüsselt" if isinstance(error, Encrypted) else DAMAGED)
