"""The files in Windows's compound files: Outlook's .msg (MS-OXMSG), and an object pasted into a mail or a text."""

import io
import logging
import re
from collections.abc import Iterator

import olefile

from ...model.errors import IncompleteFile
from . import mapi
from .member import CUT_OFF, Member, held, lost

OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"

logging.getLogger("olefile").setLevel(logging.CRITICAL)

_PROPERTY = re.compile(r"__substg1\.0_([0-9a-f]{8})")
_MESSAGE, _ATTACHMENT, _NESTED = "__properties_version1.0", "__attach_version1.0_", "__substg1.0_3701000d"
_ATTACHMENT_COUNT = slice(20, 24)  # in the header of a message's properties
_PACKAGED, _PLAIN = "\x01ole10native", ("contents", "package")

_Storage = dict[str, "_Storage | bytes"]


def ole_members(content: bytes, name: str) -> Iterator[Member] | None:
    """None for a file that is neither, such as an old Word or Excel file."""
    root = _root(content)
    if _MESSAGE in root or any(key.startswith(_ATTACHMENT) for key in root):
        return _message_members(root)
    pasted = None if "worddocument" in root else _object(root, name)
    return pasted and iter([pasted])


def _root(content: bytes) -> _Storage:
    """The directory may stand anywhere, so a file that is still being written looks like a damaged one."""
    root: _Storage = {}
    try:
        with olefile.OleFileIO(io.BytesIO(content), raise_defects=olefile.DEFECT_INCORRECT) as file:
            left = len(content)
            for path in file.listdir():
                if (left := left - file.get_size(path)) < 0:
                    raise ValueError("more in its streams than in the file")
                storage = root
                for part in path[:-1]:
                    storage = storage.setdefault(part.lower(), {})
                    assert isinstance(storage, dict)
                storage[path[-1].lower()] = file.openstream(path).read()
    except Exception:  # olefile raises every kind of error on a damaged file
        raise IncompleteFile(CUT_OFF) from None
    return root


def _message_members(message: _Storage) -> Iterator[Member]:
    yield from mapi.body_members(_properties(message))
    attachments = [message[key] for key in sorted(message) if key.startswith(_ATTACHMENT)]
    for number, attachment in enumerate(attachments, 1):
        assert isinstance(attachment, dict)
        properties, nested = _properties(attachment), attachment.get(_NESTED)
        if not isinstance(nested, dict):
            yield from mapi.attachment_members(properties, number)
        elif _MESSAGE in nested:
            yield from _message_members(nested)
        else:
            name = mapi.attachment_name(properties, number)
            yield _object(nested, name) or lost(name, "ein Objekt eines anderen Programms")
    if int.from_bytes(_stream(message, _MESSAGE)[_ATTACHMENT_COUNT], "little") > len(attachments):
        yield lost("ein Anhang", "nicht in der E-Mail enthalten")


def _properties(storage: _Storage) -> mapi.Properties:
    found = ((_PROPERTY.fullmatch(key), value) for key, value in storage.items())
    return {int(match[1], 16): value for match, value in found if match and isinstance(value, bytes)}


def _object(storage: _Storage, name: str) -> Member | None:
    """A picture or a PDF stands there as it is. Any other file is wrapped, after its name and two paths."""
    if plain := next(filter(None, (_stream(storage, key) for key in _PLAIN)), None):
        return held(name, plain)
    native = _stream(storage, _PACKAGED)[4:]
    if not native.startswith(b"\x02\0"):  # Paint's bitmap
        return held(name, native) if native else None
    label, _, rest = native[2:].split(b"\0", 2)
    rest = rest[8 + int.from_bytes(rest[4:8], "little") :]
    return held(label.decode("cp1252", "replace"), rest[4 : 4 + int.from_bytes(rest[:4], "little")])


def _stream(storage: _Storage, key: str) -> bytes:
    value = storage.get(key)
    return value if isinstance(value, bytes) else b""
