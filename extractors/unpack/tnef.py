"""The files in a winmail.dat (MS-OXTNEF)."""

import io
from collections.abc import Iterator

from ...model.errors import IncompleteFile
from . import mapi
from .member import CUT_OFF, DAMAGED, Member, lost

TNEF = b"\x78\x9f\x3e\x22"

_NEXT_ATTACHMENT, _TITLE, _DATA, _ATTACHMENT_PROPERTIES, _MESSAGE_PROPERTIES = 0x9002, 0x8010, 0x800F, 0x9005, 0x9003
_PLAIN = {_TITLE: mapi.tag(mapi.FILE_NAME, mapi.ANSI), _DATA: mapi.tag(mapi.DATA, mapi.BINARY)}
_FIXED_BYTES = {1: 4, 2: 4, 3: 4, 4: 4, 5: 8, 6: 8, 7: 8, 0x0A: 4, 0x0B: 4, 0x14: 8, 0x40: 8, 0x48: 16}  # by type
_SEVERAL = 0x1000
_FIRST_NAMED = 0x8000
_GUID_BYTES = 16


class _Stream(io.BytesIO):
    def take(self, count: int) -> bytes:
        if len(data := self.read(count)) < count:
            raise IncompleteFile(CUT_OFF)
        return data

    def number(self, size: int = 4) -> int:
        return int.from_bytes(self.take(size), "little")

    def padded(self) -> bytes:
        data = self.take(self.number())
        self.read(-len(data) % 4)
        return data


def tnef_members(content: bytes) -> Iterator[Member]:
    """Each as soon as it is whole, so that damage further on does not cost it."""
    attachment: dict[int, bytes] | None = None
    number, seen = 1, set()
    for attribute, data, is_sound in _attributes(content):
        if not is_sound and attribute in (_MESSAGE_PROPERTIES, _ATTACHMENT_PROPERTIES, _DATA):
            yield lost(f"Teil {number}", DAMAGED)
        if attribute == _MESSAGE_PROPERTIES:
            yield from mapi.body_members(dict(_properties(data)))
        elif attribute in (_NEXT_ATTACHMENT, _ATTACHMENT_PROPERTIES, *_PLAIN):
            if attachment is not None and (attribute == _NEXT_ATTACHMENT or attribute in seen):
                yield from mapi.attachment_members(attachment, number)
                attachment, number, seen = None, number + 1, set()
            seen.add(attribute)
            attachment = attachment or {}
            if attribute == _ATTACHMENT_PROPERTIES:
                attachment.update(_properties(data))
            elif attribute in _PLAIN:
                attachment[_PLAIN[attribute]] = data
    if attachment is not None:
        yield from mapi.attachment_members(attachment, number)


def _attributes(content: bytes) -> Iterator[tuple[int, bytes, bool]]:
    """Each with whether its checksum holds. Some writers leave that empty."""
    stream = _Stream(content)
    stream.take(len(TNEF) + 2)
    end = len(content.rstrip(b"\r\n\0"))  # some gateways add a line break
    while stream.tell() < end:
        if stream.number(1) not in (1, 2):  # of the message, of an attachment
            raise ValueError("no attribute")
        attribute, data = stream.number() & 0xFFFF, stream.take(stream.number())
        yield attribute, data, stream.number(2) in (0, sum(data) & 0xFFFF)


def _properties(data: bytes) -> Iterator[tuple[int, bytes]]:
    stream = _Stream(data)
    for _ in range(stream.number()):
        kind, number = stream.number(2), stream.number(2)
        if number >= _FIRST_NAMED:
            stream.take(_GUID_BYTES)
            _ = stream.padded() if stream.number() else stream.number()  # its name or its number
        fixed = _FIXED_BYTES.get(kind & ~_SEVERAL)
        for _ in range(stream.number() if kind & _SEVERAL or not fixed else 1):
            value = stream.take(fixed) if fixed else stream.padded()
            if kind == mapi.OBJECT:  # a forwarded mail or an OLE object, after the name of its interface
                yield mapi.tag(number, mapi.BINARY), value[_GUID_BYTES:]
            else:
                yield mapi.tag(number, kind), value
