"""What a reviewer must know of a PDF and cannot see on its picture: sticky notes, and figures under other figures."""

from collections.abc import Sequence

from ..model.papers import Unknown
from ..model.reading import Reading
from .kinds import Kind
from .layout.draft import Draft
from .ocr.text import Line

_AMOUNTS = {"wiegeschein": "net_kg", "aufmassblatt": "lines", "stundenlohnzettel": "workers"}
# Time, plate and the like decide no amount, and are never doubted.
_DECISIVE = {"number", "date", "gross_kg", "tare_kg", "net_kg", "quantity", "oz", "lines", "replaced_by", "workers"}


def add_remarks(kind: Kind, draft: Draft, notes: Sequence[str], hidden: Sequence[Line]) -> None:
    """A note may dispute anything, on any paper of its page, so it holds the amount."""
    draft.remarks += map(_noted, notes)
    if notes and kind == "unknown":
        draft.put("reason", " ".join(filter(None, (draft.values.get("reason"), *draft.remarks))))
    elif notes:
        draft.doubt("quantity" if draft.values.get("quantity") else _AMOUNTS[kind], "a sticky note", lasting=True)
    for line in hidden:
        place = line.rect.grown(line.rect.height, 0)
        names = {
            name.partition(".")[0] for name, rect in draft.rects.items() if rect.touches(place) and rect.in_row(place)
        }
        for name in sorted(names & _DECISIVE):
            draft.doubt(name, "the PDF's text says otherwise", lasting=True)
        if names & _DECISIVE:
            draft.remarks.append(
                f"Die PDF-Datei enthält an einer Stelle den Text „{line.text}“, zeigt dort aber etwas anderes."
            )


def on_a_blank_page(notes: Sequence[str], number: int) -> tuple[Reading, ...]:
    return (Reading(paper=Unknown(reason=" ".join(map(_noted, notes))), page=number),) if notes else ()


def _noted(note: str) -> str:
    return f"An der Seite haftet die Notiz „{note}“."
