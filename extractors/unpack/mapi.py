"""Outlook's view of a mail, which .msg and winmail.dat share: numbered properties (MS-OXPROPS)."""

from collections.abc import Iterator, Mapping

import compressed_rtf

from .body import pasted_into
from .member import DAMAGED, Member, held, is_logo, lost

Properties = Mapping[int, bytes]  # by tag: the property's number, then 16 bits for its type

UNICODE, ANSI, BINARY, OBJECT = 0x001F, 0x001E, 0x0102, 0x000D
DATA, FILE_NAME = 0x3701, 0x3704
_NAMES = (0x3707, FILE_NAME, 0x3001)  # the long one, the short one, the one shown
_TEXT, _RTF, _HTML, _CONTENT_ID = 0x1000, 0x1009, 0x1013, 0x3712


def tag(number: int, kind: int) -> int:
    return number << 16 | kind


def body_members(message: Properties) -> Iterator[Member]:
    """A mail may hold its text in three forms at once; the richest has the pictures."""
    if html := message.get(tag(_HTML, BINARY)) or _text(message, _HTML).encode():
        yield from pasted_into(html)
    elif packed := message.get(tag(_RTF, BINARY)):
        try:
            rtf = compressed_rtf.decompress(packed)
        except Exception:  # it raises no finer kind
            yield lost("der Text", DAMAGED)
        else:
            yield from pasted_into(rtf)
    else:
        yield from pasted_into(_text(message, _TEXT).encode())


def attachment_members(attachment: Properties, number: int) -> Iterator[Member]:
    name = attachment_name(attachment, number)
    content = attachment.get(tag(DATA, BINARY))
    if content is None:  # such as a link to a share or a cloud
        yield lost(name, "nicht in der E-Mail enthalten")
    elif not (_text(attachment, _CONTENT_ID) and is_logo(content)):
        yield held(name, content)


def attachment_name(attachment: Properties, number: int) -> str:
    return next(filter(None, (_text(attachment, name) for name in _NAMES)), f"Anhang {number}")


def _text(properties: Properties, number: int) -> str:
    wide, narrow = (properties.get(tag(number, kind), b"") for kind in (UNICODE, ANSI))
    return (wide.decode("utf-16-le", "replace") or narrow.decode("cp1252", "replace")).rstrip("\0")
