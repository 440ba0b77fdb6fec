"""Lines → Wiegeschein."""

from ..fields.dates import read_date, read_time
from ..fields.number import TICKET_RANKS, read_number
from ..fields.signatures import read_ticket_signatures
from ..layout.draft import Draft, Source
from ..layout.pen import is_handwritten, is_struck
from .candidates import Mass
from .direction import arrived_full, read_direction, read_reference
from .names import read_material, read_site
from .particulars import find_supplier, read_plate, read_small_print
from .position import read_oz
from .storno import read_storno
from .tare import read_stored_tare
from .weights import read_weights

_DECISIVE = ("number", "date", "gross_kg", "tare_kg", "net_kg", "quantity")
_CLEAR = 0.99  # confidence


def source_to_ticket(source: Source, masses: list[Mass]) -> Draft:
    draft = Draft()
    ranks = dict(TICKET_RANKS)
    if not source.layout.labels("weighing_title"):
        ranks["weighing_number"] = ranks["delivery_number"]  # on a Lieferschein, either may be meant
    read_number(source, draft, ranks, serial=True)
    weighing = read_weights(source, draft, masses)
    if weighing.gross and weighing.tare:
        draft.put("disposal", arrived_full(weighing.gross, weighing.tare, source.layout))
    read_direction(source, draft, weighing)
    first = (weighing.tare, weighing.gross if draft.values.get("disposal") else None)
    read_date(source, draft, [part for mass in first if mass for part in mass.context])
    read_time(source, draft, [part for mass in (weighing.gross, weighing.tare) if mass for part in mass.context])
    read_stored_tare(source, draft, weighing)
    read_ticket_signatures(source, draft)
    read_storno(source, draft)
    if draft.values.get("cancelled") and "direction" not in draft.values:
        read_reference(source.layout, draft)
    for name, mass in weighing.named:
        if mass and is_struck(mass.span, source.page):
            draft.doubt(name, "struck out", lasting=True)
    for claim in draft.claims:
        if claim.field in _DECISIVE and claim.span.confidence < _CLEAR and is_handwritten([claim.span], source.page):
            draft.doubt(claim.field, "written by hand")
    if supplier := find_supplier(source):
        draft.put("supplier", supplier.text, supplier)
    for read in (read_site, read_material, read_plate, read_oz, read_small_print):
        read(source, draft)
    return draft
