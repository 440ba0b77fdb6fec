"""Files in the very text of a mail: pictures pasted into HTML or RTF, and uuencoded attachments."""

import binascii
import re
from collections.abc import Iterator
from urllib.parse import unquote_to_bytes

from .member import DAMAGED, Member, held, is_logo, lost

_DATA_URI = re.compile(rb"data:(?:image|application)/([\w.+-]{1,40})(?:;[\w=.-]{1,80}){0,3};base64,([\w+/=%\s]+)", re.I)
_RTF_PICTURE = re.compile(rb"\\(jpeg|png)blip[^{}]{0,200}?(?:\{[^{}]{0,80}\}\s*)?((?:ffd8ff|89504e)[0-9a-f\s]+)", re.I)
_UUENCODED = re.compile(rb"^begin [0-7]{3,4} ([^\r\n]+)\r?\n((?:[ -`]*\r?\n)*+)(end)?", re.MULTILINE)
_NO_PAPER = re.compile(rb"svg|font", re.I)


def pasted_into(text: bytes) -> Iterator[Member]:
    found = [(kind, data, _base64) for kind, data in _DATA_URI.findall(text) if not _NO_PAPER.search(kind)]
    found += [(kind, data, _hexadecimal) for kind, data in _RTF_PICTURE.findall(text)]
    for number, (kind, data, decode) in enumerate(found, 1):
        name = f"Bild {number}.{kind.decode().lower()}"
        try:
            if not is_logo(content := decode(data)):
                yield held(name, content)
        except ValueError:
            yield lost(name, DAMAGED)
    for name, lines, end in _UUENCODED.findall(text):
        try:
            content = b"".join(binascii.a2b_uu(line) for line in lines.splitlines() if line)
        except ValueError:
            content = end = b""
        yield held(name.decode("cp1252", "replace"), content) if end else lost(name.decode("latin-1"), DAMAGED)


def _base64(data: bytes) -> bytes:
    return binascii.a2b_base64(unquote_to_bytes(data).partition(b"=")[0] + b"==")


def _hexadecimal(data: bytes) -> bytes:
    return binascii.a2b_hex(b"".join(data.split()))
