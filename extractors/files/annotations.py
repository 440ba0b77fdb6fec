"""What a PDF page carries beside its pixels: notes that open only on a click, and certificate signatures."""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pikepdf

PdfRect = tuple[float, float, float, float]  # left, bottom, right and top, in the page's own units

_HIDDEN = 2 | 32  # flags: Hidden, NoView
_NO_NOTE = ("/Link", "/Widget", "/Popup", "/FileAttachment", "/Watermark", "/PrinterMark")
_DRAWN = ("/FreeText", "/Stamp", "/Ink")
_SENTENCE_WORDS = 3  # what is drawn and has fewer words fills in a form, or is a tool's name for a stamp
_MOST_NOTE_CHARACTERS = 500
_LEAST_SIDE = 4  # points; an invisible signature has a rectangle of none


@dataclass(frozen=True, slots=True)
class Annotations:
    notes: tuple[str, ...] = ()
    signatures: tuple[PdfRect, ...] = ()  # visible and filled; the certificate is not checked


def annotations_of(source: Path | bytes, number: int) -> Annotations:
    with pikepdf.open(io.BytesIO(source) if isinstance(source, bytes) else source) as pdf:
        listed = pdf.pages[number - 1].obj.get("/Annots")
        shown = [
            one
            for one in (listed if isinstance(listed, pikepdf.Array) else ())
            if isinstance(one, pikepdf.Dictionary) and not (isinstance(flags := one.get("/F"), int) and flags & _HIDDEN)
        ]
        return Annotations(
            tuple(dict.fromkeys(filter(None, map(_note, shown)))), tuple(rect for one in shown for rect in _signed(one))
        )


def _note(annotation: Any) -> str | None:
    kind, rich = annotation.get("/Subtype"), annotation.get("/RC")
    markup = rich.read_bytes().decode(errors="replace") if isinstance(rich, pikepdf.Stream) else str(rich or "")
    text = str(annotation.get("/Contents") or "") or re.sub(r"<[^<>]*>", " ", markup)
    text = " ".join("".join(char if char.isprintable() else " " for char in text).split())
    is_drawn = kind in _DRAWN and (kind != "/FreeText" or "/AP" in annotation)
    typed_in = is_drawn and annotation.get("/IT") in ("/FreeTextTypeWriter", "/FreeTextTypewriter")
    if kind in _NO_NOTE or typed_in or (is_drawn and len(re.findall(r"[^\W\d]{3,}", text)) < _SENTENCE_WORDS):
        return None
    return text[:_MOST_NOTE_CHARACTERS] + "…" * (len(text) > _MOST_NOTE_CHARACTERS)


def _signed(widget: Any) -> Iterator[PdfRect]:
    parent = widget.get("/Parent")
    field = parent if "/FT" not in widget and isinstance(parent, pikepdf.Dictionary) else widget
    value, rect = field.get("/V"), widget.get("/Rect")
    is_signed = field.get("/FT") == "/Sig" and isinstance(value, pikepdf.Dictionary) and "/AP" in widget
    if is_signed and field.V.get("/Type") != "/DocTimeStamp" and isinstance(rect, pikepdf.Array) and len(rect) == 4:
        (left, right), (bottom, top) = (sorted((float(rect[at]), float(rect[at + 2]))) for at in (0, 1))
        if min(right - left, top - bottom) >= _LEAST_SIDE:
            yield left, bottom, right, top
