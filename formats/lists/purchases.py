"""Dated purchases of Stoffe, for the split under § 313 BGB."""

import datetime as dt
from collections.abc import Sequence
from decimal import Decimal

from ...model.calculators import Purchase
from ...model.german import format_date
from ...model.month import Month
from ..tables.cells import TEXT
from ..tables.date_cells import day_or_month
from ..tables.number_cells import measure
from ..tables.sheet import Sheet
from ..tables.table import Row, Table
from .price_cells import EINHEIT, Names, Units, column, read_rows, unit_price

DATUM = column("Datum", day_or_month)
AUSFUEHRUNG = column("Ausführung", day_or_month, required=False)
STOFF = column("Stoff", TEXT, required=False)
MENGE = column("Menge", measure)
PREIS = column("Preis", unit_price)
KALKULIERT = column("Kalkuliert", unit_price, required=False)
BELEG = column("Beleg", TEXT, required=False)
COLUMNS = (DATUM, AUSFUEHRUNG, STOFF, MENGE, EINHEIT, PREIS, KALKULIERT, BELEG)


def sheets_to_purchases(sheets: Sequence[Sheet], price: Decimal | None, stichtag: dt.date) -> list[Purchase]:
    """`price` is the calculated price of rows that give none. It can serve one Stoff only."""
    table = read_rows(sheets, COLUMNS)
    materials, units = Names(), Units(table)
    several = len({materials(row.get(STOFF) or "") for row in table.rows}) > 1
    purchases = []
    for row in table.rows:
        material, own = materials(row.get(STOFF) or ""), row.get(KALKULIERT)
        calculated = own.amount if own else None if several else price
        if several and not material:
            table.refuse(row, STOFF, "Der Stoff fehlt. Tragen Sie ihn in jeder Zeile ein.")
        elif calculated is None:
            remedy = "" if several else " oder geben Sie ihn für die ganze Tabelle an"
            message = f"Der kalkulierte Preis fehlt. Tragen Sie ihn in einer Spalte „Kalkuliert“ ein{remedy}."
            table.refuse(row, KALKULIERT, message)
        elif not row[PREIS].amount or (own and not own.amount):
            table.refuse(row, KALKULIERT if row[PREIS].amount else PREIS, "Der Preis ist 0. Berichtigen Sie ihn.")
        else:
            purchase = Purchase(
                date=_day_of_work(table, row, stichtag),
                material=material,
                quantity=row[MENGE].amount,
                unit=units.of(row, material, row[MENGE], row[PREIS], own),
                price=calculated,
                actual=row[PREIS].amount,
                beleg=row.get(BELEG),
            )
            purchases.append(purchase)
    table.raise_faults()
    return purchases


def _day_of_work(table: Table, row: Row, stichtag: dt.date) -> dt.date:
    dated = AUSFUEHRUNG if row.get(AUSFUEHRUNG) else DATUM
    if not isinstance(when := row[dated], Month):
        return when
    if when == Month.of(stichtag):
        message = f"Im {when.name} zählt nur, was nach dem {format_date(stichtag)} liegt. Nennen Sie den Tag."
        table.refuse(row, dated, message)
    return when.last_day
