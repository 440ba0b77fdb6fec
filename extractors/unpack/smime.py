"""What a signed S/MIME mail or a .p7m file holds (RFC 5652). The signature is not checked.

Mail programs write BER in pieces of open length, which `cryptography` does not read.
"""

import re
from collections.abc import Iterator

from ...model.errors import IncompleteFile, UnreadableFile
from .mail import is_mail, mail_members
from .member import CUT_OFF, UNPACK_YOURSELF, Member, held

# A SEQUENCE that begins with an identifier below 1.2.840.113549.1: PKCS #7's, or S/MIME's own.
_START = re.compile(
    rb"\x30.{1,5}\x06(?:\x09\x2a\x86\x48\x86\xf7\x0d\x01\x07(.)|\x0b\x2a\x86\x48\x86\xf7\x0d\x01\x09)", re.S
)
_SIGNED = b"\x02"
_CONSTRUCTED = 0x20
# From the top: ContentInfo, its content, SignedData, encapContentInfo, eContent.
_WAY_TO_CONTENT = (0, 1, 0, 2, 1)

_Value = memoryview | list["_Value"]


class Encrypted(UnreadableFile):
    """Only its recipient's key opens it."""


def is_smime(head: bytes) -> bool:
    return bool(_START.match(head))


def smime_members(content: bytes, name: str) -> Iterator[Member]:
    """Nothing for a signature that stands beside what it signs."""
    start = _START.match(content)
    if not start or start[1] != _SIGNED:
        raise Encrypted(f"Die Datei ist verschlüsselt. {UNPACK_YOURSELF}")
    value: _Value = [_value(memoryview(content), 0)[0]]
    for step in _WAY_TO_CONTENT[:-1]:
        value = _children(value)[step]
    signed = b"".join(_pieces(_children(value)[_WAY_TO_CONTENT[-1] :]))
    if is_mail(signed[:8192], ""):
        yield from mail_members(signed)
    elif signed:
        yield held(re.sub(r"\.p7[ms]$", "", name, flags=re.IGNORECASE), signed)


def _value(data: memoryview, at: int) -> tuple[_Value, int]:
    """The value that begins at `at`, and where it ends."""
    if at + 2 > len(data):
        raise IncompleteFile(CUT_OFF)
    tag, length, at = data[at], data[at + 1], at + 2
    is_open = length == 0x80
    if length >= 0x80:
        length, at = int.from_bytes(data[at : at + length - 0x80]), at + length - 0x80
    end = at + length
    if end > len(data):
        raise IncompleteFile(CUT_OFF)
    if not tag & _CONSTRUCTED:
        return data[at:end], end
    children = []
    while data[at : at + 2] != b"\0\0" if is_open else at < end:
        child, at = _value(data if is_open else data[:end], at)
        children.append(child)
    return children, at + 2 if is_open else end


def _children(value: _Value) -> list[_Value]:
    if not isinstance(value, list):
        raise ValueError("not constructed")
    return value


def _pieces(value: _Value) -> Iterator[memoryview]:
    if isinstance(value, list):
        for child in value:
            yield from _pieces(child)
    else:
        yield value
