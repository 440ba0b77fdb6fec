"""The scans as Belege.pdf holds them."""

from pathlib import Path

import pikepdf

from ...report.dossier import Listed

_JPEG = b"\xff\xd8\xff"
_MAX_BYTES = 50 * 2**20  # a page's picture has about one megabyte


def pages_of(listed: Listed) -> range:
    """Its pages in Belege.pdf."""
    return range(listed.page, listed.page + len(listed.scans)) if listed.page else range(0)


def picture_on(belege: Path, page: int) -> bytes | None:
    """The JPEG itself, so the other party's PDF is never rendered."""
    try:
        with pikepdf.open(belege, inherit_page_attributes=False) as pdf:
            stream = pdf.pages.p(page).Resources.XObject.Scan
            content = stream.read_raw_bytes() if int(stream.Length) <= _MAX_BYTES else b""
    except (pikepdf.PdfError, pikepdf.PasswordError, OSError, LookupError, AttributeError, TypeError, ValueError):
        return None
    return content if content.startswith(_JPEG) else None
