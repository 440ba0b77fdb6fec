"""The bidders' Stoffpreise of Formblatt 225a: a row for each price, or a column for each bidder."""

from collections.abc import Iterator, Sequence

from ...model.calculators import Bid
from ...model.errors import InputError
from ..tables.cells import TEXT, as_text
from ..tables.header import Column, find_header
from ..tables.number_cells import Measure
from ..tables.sheet import Sheet
from ..tables.table import Row
from ..tables.words import folded, names_a_sum
from .price_cells import EINHEIT, Names, Units, column, is_one_of, read_rows, unit_price_or_none

BIETER = column("Bieter", TEXT)
STOFF = column("Stoff", TEXT)
OZ_TEXT = column("OZ", TEXT, required=False)
STOFFPREIS = column("Stoffpreis", unit_price_or_none, may_be_empty=True)
_OF_THE_STOFF = (STOFF, OZ_TEXT, EINHEIT)

MAX_BIDDERS = 50
MAX_STOFFE = 200

Price = Column[Measure | None]


def sheets_to_bids(sheets: Sequence[Sheet]) -> list[Bid]:
    across = _bidder_columns(sheets)
    table = read_rows(sheets, (*_OF_THE_STOFF, *(across or (BIETER, STOFFPREIS))))
    bidders, materials, units = Names(), Names(), Units(table)
    bids: dict[tuple[str, str], Bid] = {}
    for row in table.rows:
        material = materials(f"{row[STOFF]} (OZ {oz})" if (oz := row.get(OZ_TEXT)) else row[STOFF])
        for name, cell in _prices(row, across):
            bidder, price = bidders(name), row.get(cell)
            if (bidder, material) in bids:
                message = (
                    f"{bidder} steht für {material} zweimal in der Tabelle. Löschen Sie eine Zeile, oder "
                    "unterscheiden Sie mehrere Hauptangebote im Namen des Bieters."
                )
                table.refuse(row, cell, message)
            unit = units.of(row, material, price)
            bids[bidder, material] = Bid(bidder=bidder, material=material, price=price and price.amount, unit=unit)
    table.faults = list(dict.fromkeys(table.faults))
    table.raise_faults()
    if len({bidder for bidder, _ in bids}) > MAX_BIDDERS or len({material for _, material in bids}) > MAX_STOFFE:
        raise _too_many(sheets[0])
    return list(bids.values())


def _too_many(sheet: Sheet) -> InputError:
    return InputError(sheet.fault(f"Es sind über {MAX_BIDDERS} Bieter oder {MAX_STOFFE} Stoffe. Teilen Sie sie auf."))


def _prices(row: Row, across: Sequence[Price]) -> Iterator[tuple[str, Price]]:
    yield from ((cell.name, cell) for cell in across) if across else [(row[BIETER], STOFFPREIS)]


def _bidder_columns(sheets: Sequence[Sheet]) -> list[Price]:
    """A Preisspiegel has neither of the columns Bieter and Stoffpreis, and at least two others."""
    headers = [(sheet, find_header(sheet, (*_OF_THE_STOFF, BIETER, STOFFPREIS))) for sheet in sheets]
    if any(BIETER in header.places or STOFFPREIS in header.places for _, header in headers):
        return []
    names: dict[str, str] = {}
    for sheet, header in headers:
        for place, cell in enumerate(sheet.lines[header.index][1] if STOFF in header.places else ()):
            name = as_text(cell)
            if folded(name) and place not in header.places.values() and not is_one_of("no_bidder", name):
                names.setdefault(folded(name), name)
    bidders = [name for name in names.values() if " " in name or not names_a_sum(name)]
    if len(bidders) > MAX_BIDDERS:
        raise _too_many(sheets[0])
    return [Column(name, unit_price_or_none, may_be_empty=True) for name in bidders] if len(bidders) > 1 else []
