"""The files in a mail as it travels (.eml)."""

import binascii
import email
import email.errors
import email.policy
import re
from collections.abc import Iterator
from email.message import Message

from ...model.errors import IncompleteFile
from .body import pasted_into
from .member import CUT_OFF, DAMAGED, Member, held, is_logo, lost

_HEADERS = re.compile(rb"(\xef\xbb\xbf)?\s*(From |[!-9;-~]+:)")
_MIME = re.compile(rb"^(?:\xef\xbb\xbf)?(?:content-type|mime-version):", re.IGNORECASE | re.MULTILINE)
_NEXT_MAIL = re.compile(rb"\r?\n(?=From \S+ +[A-Z][a-z]{2} [A-Z][a-z]{2} )")  # in an mbox
# In base64: how a PDF, JPEG, PNG, TIFF, zip, winmail.dat and S/MIME begin, at the start of a part.
_ENCODED = re.compile(r"(?:\A|\n\r?\n)(?:JVBERi0|/9j/|iVBORw0|SUkqA|TU0AK|UEsDB|eJ8\+I|MIAGC)[A-Za-z0-9+/]{40}")
_UNFINISHED = (
    email.errors.CloseBoundaryNotFoundDefect,
    email.errors.StartBoundaryNotFoundDefect,
    email.errors.NoBoundaryInMultipartDefect,
)


def is_mail(head: bytes, name: str) -> bool:
    return bool(_HEADERS.match(head) and (name.lower().endswith(".eml") or _MIME.search(head)))


def mail_members(content: bytes) -> Iterator[Member]:
    content = content.removeprefix(b"\xef\xbb\xbf").lstrip()
    for one in _NEXT_MAIL.split(content) if content.startswith(b"From ") else [content]:
        mail = email.message_from_bytes(one, policy=email.policy.default)
        for number, part in enumerate(mail.walk(), 1):
            yield from _part_members(part, number)
            if _has_swallowed(part):
                yield lost(f"Anhang {number}", DAMAGED)
        if any(isinstance(defect, _UNFINISHED) for defect in mail.defects):
            raise IncompleteFile(CUT_OFF)


def _has_swallowed(part: Message) -> bool:
    """Where a boundary or a header is damaged, the code of an attachment passes for text, or for more of another."""
    if part.is_multipart():
        return any(_ENCODED.search(text or "") for text in (part.preamble, part.epilogue))
    found = len(_ENCODED.findall(str(part.get_payload())))
    return found > (str(part.get("content-transfer-encoding", "")).strip().lower() == "base64")


def _part_members(part: Message, number: int) -> Iterator[Member]:
    given, kind = part.get_filename(), part.get_content_type()
    name = given or f"Anhang {number}.{part.get_content_subtype()}"
    encoded = str(part.get("content-transfer-encoding", "")).strip().lower() == "base64"
    if kind in ("message/partial", "message/external-body"):
        yield lost(name, "nicht ganz in der E-Mail enthalten")
    elif kind == "multipart/encrypted":
        yield lost("der Inhalt", "verschlüsselt")
    elif kind == "message/rfc822" and encoded:  # forbidden, and done; the parser takes the code for the mail's text
        code = part.get_payload(0)
        assert isinstance(code, Message)
        yield from mail_members(binascii.a2b_base64(code.as_bytes() + b"=="))
    elif not part.is_multipart() and isinstance(content := part.get_payload(decode=True), bytes):
        attached = part.get_content_disposition() == "attachment"
        if part.get_content_maintype() == "text" and not given and not (attached and kind != "text/calendar"):
            yield from pasted_into(content)
        elif attached or not is_logo(content):
            yield held(name, content)
