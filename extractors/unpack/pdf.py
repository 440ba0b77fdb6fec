"""The files attached to a PDF, to its pages or, in a portfolio, in place of pages."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pikepdf

from .member import Member, held

# An e-invoice's data repeat its pages; Distiller attaches its settings, and cameras their proof of origin.
_NO_PAPER = re.compile(r"(?:factur-x|zugferd-invoice|xrechnung|order-x)\.xml$|\.(?:joboptions|c2pa)$", re.IGNORECASE)
_COVER = re.compile(r"portfolio|PDF[- ](?:Paket|package)|Adobe (?:Acrobat|Reader)|Acrobat (?:X|[0-9])", re.IGNORECASE)
_COVER_DIGITS = 12  # a cover names a version or two; any paper has a date, a number and a quantity


def pdf_members(path: Path) -> list[Member]:
    with pikepdf.open(path) as pdf:
        members: dict[object, Member] = {}
        for spec in _file_specs(pdf):
            name = re.sub(r"^<[0-9]+>", "", str(spec.get("/UF") or spec.get("/F") or "Anhang"))  # <n>: its folder
            if _NO_PAPER.search(name):
                continue
            listed = spec.get("/EF")
            values = listed.values() if isinstance(listed, pikepdf.Dictionary) else ()
            streams = [one for one in values if isinstance(one, pikepdf.Stream)]
            for stream in streams:
                members[stream.objgen] = members.get(stream.objgen) or held(name, _content(stream))
            if not streams:  # what is left of it is refused under its name
                members[name] = held(name, spec.unparse(resolved=True))
        return list(members.values())


def is_only_a_cover(path: Path) -> bool:
    """A portfolio's one page, which tells older programs that they cannot show it."""
    with pikepdf.open(path) as pdf:
        if "/Collection" not in pdf.Root or len(pdf.pages) != 1:
            return False
    import pypdfium2 as pdfium

    with pdfium.PdfDocument(path) as document:
        text = document[0].get_textpage().get_text_bounded()
    return bool(_COVER.search(text)) and sum(map(str.isdigit, text)) <= _COVER_DIGITS


def _file_specs(pdf: pikepdf.Pdf) -> Iterator[Any]:
    """The catalogue's list, paper clips on pages, and the associated files of both."""
    waiting, seen = [_entry(pdf.Root.get("/Names"), "/EmbeddedFiles"), pdf.Root.get("/AF")], set()
    for page in pdf.pages:
        notes = page.obj.get("/Annots")
        waiting += [_entry(note, "/FS") for note in notes] if isinstance(notes, pikepdf.Array) else []
        waiting.append(page.obj.get("/AF"))
    for item in waiting:  # grows as it is walked
        if not isinstance(item, pikepdf.Array | pikepdf.Dictionary) or item.objgen in seen:
            continue
        seen.update([item.objgen] if item.is_indirect else [])
        if isinstance(item, pikepdf.Array):
            waiting += list(item)
        elif "/EF" in item or "/UF" in item or "/F" in item:
            yield item
        else:
            waiting += [item.get("/Names"), item.get("/Kids")]


def _entry(holder: Any, key: str) -> Any:
    return holder.get(key) if isinstance(holder, pikepdf.Dictionary) else None


def _content(stream: Any) -> bytes:
    """One that cannot be decoded is handed on as it is, and so refused under its own name."""
    try:
        return stream.read_bytes()
    except (pikepdf.PdfError, RuntimeError):
        return stream.read_raw_bytes()
