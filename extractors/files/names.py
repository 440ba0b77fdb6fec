"""File names as they arrive: which are clutter, and how any of them can be shown."""

import contextlib
import unicodedata

_SYSTEM_NAMES = {
    "thumbs.db", "ehthumbs.db", "desktop.ini", "__macosx", "@eadir", "$recycle.bin", "#recycle", "icon\r",
    "system volume information",
}  # fmt: skip
_TEMPORARY_SUFFIXES = (
    ".tmp", ".temp", ".part", ".partial", ".crdownload", ".filepart", ".lock", ".lck", ".lnk", "~", ":zone.identifier",
)  # fmt: skip


def is_ignored(name: str) -> bool:
    """Temporary and system files, which scanners, browsers and file managers leave."""
    lower = name.lower()
    return lower.startswith((".", "~$")) or lower in _SYSTEM_NAMES or lower.endswith(_TEMPORARY_SUFFIXES)


def is_litter(name: str) -> bool:
    """What a file manager or an open Excel leaves beside a file. Narrower than `is_ignored`: it is never content."""
    return name.lower() in ("thumbs.db", "desktop.ini", ".ds_store") or name.startswith(("~$", "._", ".~lock."))


def clean_name(name: str) -> str:
    """A file name as text that every page, table and terminal can show, and the same on every system."""
    try:
        name.encode("utf-8")
    except UnicodeEncodeError:  # an old scanner wrote its own code page onto a Linux share
        with contextlib.suppress(UnicodeEncodeError):
            name = "/".join(_decoded(part.encode("utf-8", "surrogateescape")) for part in name.split("/"))
    shown = ("\ufffd" if unicodedata.category(c) in ("Cc", "Cf", "Cs", "Cn", "Zl", "Zp") else c for c in name)
    return unicodedata.normalize("NFC", "".join(shown))


def _decoded(raw: bytes) -> str:
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        return raw.decode("cp1252", "replace")
