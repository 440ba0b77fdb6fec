"""The files in lieferlisten/: suppliers' lists of weighings, each row a document."""

import hashlib
import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from pathlib import Path

from ...model.bulk import collector_paused
from ...model.document import Document, Origin
from ...model.german import parse_decimal
from ...model.papers import Wiegeschein
from ...model.quantity import normal_unit
from ..tables.cells import ORDNUNGSZAHL, TEXT, Context, as_plain, each, parse_text
from ..tables.date_cells import moment, parse_clock
from ..tables.header import Column
from ..tables.number_cells import groups_either_way, split_unit
from ..tables.sheet import Cell
from ..tables.table import Row, Table, read_table
from ..tables.words import synonyms

# No lorry weighs 100 t, and hardly a load under 100 kg is weighed on a lorry scale.
_TONNES_BELOW = 100
_MAX_KG = 10**7


@dataclass(frozen=True)
class Mass:
    amount: Decimal
    unit: str | None
    stored: bool = False  # marked PT or H

    @cached_property
    def plain_kg(self) -> int | None:
        """The usual case, which needs no look at the rest of the row."""
        plain = self.unit in (None, "kg") and _TONNES_BELOW <= self.amount < _MAX_KG and self.amount % 1 == 0
        return int(self.amount) if plain else None


def mass(context: Context) -> Callable[[Cell], Mass]:
    def parse(cell: Cell) -> Mass:
        if isinstance(cell, Decimal) or (isinstance(cell, str) and re.fullmatch("[0-9]{1,9}", cell)):
            return Mass(Decimal(cell), context.unit)
        bare, marks = re.subn(r"^(?:PT|H) ?| ?\(?(?:PT|H)\)?$", "", as_plain(cell))
        digits, unit = split_unit(bare)
        # No scale shows grams: 25.700 kg and 25,700 t are the same mass, whichever mark is meant how.
        if groups_either_way(digits) and (unit or context.unit) in (None, "kg", "t"):
            return Mass(parse_decimal(re.sub("[.,]", "", digits)), "kg", bool(marks))
        return Mass(parse_decimal(digits), unit or context.unit, bool(marks))

    return parse


def _number(cell: Cell) -> str:
    if isinstance(cell, str) and cell.isascii() and cell.isdigit() and len(cell) < 30:
        return cell
    shown = as_plain(parse_text(cell))
    if not re.search("[0-9]", shown) or shown.startswith("#DIV"):
        raise ValueError(f"„{shown}“ ist keine Nummer. Tragen Sie die des Wiegescheins ein.")
    if re.fullmatch(r"[0-9][.,][0-9]+E\+[0-9]+", shown):
        raise ValueError(f"Excel hat die Nummer zu „{shown}“ gekürzt. Formatieren Sie die Spalte als Text.")
    # A spreadsheet may show the number 4711 as 4.711 or 4711,0.
    if re.fullmatch(r"[1-9][0-9]{0,2}(?:[., ][0-9]{3})+", shown):
        return re.sub("[., ]", "", shown)
    return re.sub(r"^([0-9]+)[.,]0{1,2}$", r"\1", shown)


def _names(column: str) -> tuple[str, ...]:
    return synonyms("lieferlisten", column)


NUMMER = Column("Nummer", each(_number), _names("Nummer"))
DATUM = Column("Datum", moment, _names("Datum"))
UHRZEIT = Column("Uhrzeit", each(parse_clock), _names("Uhrzeit"), required=False)
LIEFERWERK = Column("Lieferwerk", TEXT, _names("Lieferwerk"), required=False)
BAUSTELLE = Column("Baustelle", TEXT, _names("Baustelle"), required=False)
WAEGEGUT = Column("Wägegut", TEXT, _names("Wägegut"), required=False)
KENNZEICHEN = Column("Kennzeichen", TEXT, _names("Kennzeichen"), required=False)
BRUTTO = Column("Brutto", mass, _names("Brutto"), required=False)
TARA = Column("Tara", mass, _names("Tara"), required=False)
NETTO = Column("Netto", mass, _names("Netto"))
EINHEIT = Column("Einheit", TEXT, _names("Einheit"), required=False)
OZ_COLUMN = Column("OZ", ORDNUNGSZAHL, _names("OZ"), required=False)
COLUMNS = (
    NUMMER, DATUM, UHRZEIT, LIEFERWERK, BAUSTELLE, WAEGEGUT, KENNZEICHEN, BRUTTO, TARA, NETTO, EINHEIT, OZ_COLUMN,
)  # fmt: skip


@collector_paused()
def read_delivery_list(path: Path, name: str) -> list[Document]:
    table = read_table(path, name, COLUMNS)
    documents = []
    for row in table.rows:
        ticket = _ticket(table, row)
        documents.append(Document(id=_id(ticket), file=name, page=row.line, paper=ticket, origin=Origin.LIST))
    table.raise_faults()
    return documents


def _ticket(table: Table, row: Row) -> Wiegeschein:
    (day, clock), tare = row[DATUM], row.get(TARA)
    return Wiegeschein(
        number=row[NUMMER],
        date=day,
        time=row.get(UHRZEIT) or clock,
        supplier=row.get(LIEFERWERK),
        site=row.get(BAUSTELLE),
        material=row.get(WAEGEGUT),
        plate=row.get(KENNZEICHEN),
        gross_kg=_kg(table, row, BRUTTO),
        tare_kg=_kg(table, row, TARA),
        net_kg=_kg(table, row, NETTO),
        stored_tare=tare is not None and tare.stored,
        oz=row.get(OZ_COLUMN),
    )


def _kg(table: Table, row: Row, column: Column[Mass]) -> int | None:
    weighed = row.get(column)
    if weighed is None:
        return None
    stated = row.get(EINHEIT)
    if weighed.plain_kg is not None and stated is None:
        return weighed.plain_kg
    unit = normal_unit(stated) if stated else None
    if unit not in (None, "kg", "t") or weighed.unit not in (None, "kg", "t"):
        if column is NETTO or weighed.unit not in (None, "kg", "t"):
            other = weighed.unit if unit in (None, "kg", "t") else unit
            table.refuse(row, column, f"„{other}“ ist kein Gewicht. Geben Sie Gewichte in kg oder t an.")
        return None
    # The column Einheit often speaks of the Netto alone.
    unit = weighed.unit or (unit if column is NETTO else None) or _unit_by_size(row, weighed)
    kg = weighed.amount * 1000 if unit == "t" else weighed.amount
    if not 0 <= kg < _MAX_KG or kg != int(kg):
        message = (
            f"„{as_plain(weighed.amount)} {unit}“ zeigt keine Waage an. "
            "Prüfen Sie Vorzeichen, Komma und Einheit; eine Stornierung löschen Sie samt ihrer Wägung."
        )
        table.refuse(row, column, message)
        return None
    return int(kg)


def _unit_by_size(row: Row, weighed: Mass) -> str:
    if weighed.amount >= _TONNES_BELOW:
        return "kg"
    gross, tare = row.get(BRUTTO), row.get(TARA)
    in_kg = gross and tare and gross.amount >= _TONNES_BELOW and gross.amount - tare.amount == weighed.amount
    return "kg" if in_kg else "t"


def _id(ticket: Wiegeschein) -> str:
    """Decisions are stored under this id, so what goes into it must never change."""
    t = ticket
    oz = t.oz and ".".join(part.lstrip("0") for part in t.oz.parts)
    content = (t.number, t.date, t.time, t.supplier, t.site, t.material, t.plate, t.gross_kg, t.tare_kg, t.net_kg)
    text = "\x1f".join(["" if part is None else str(part) for part in (*content, t.stored_tare, oz)])
    return "L-" + hashlib.sha256(text.encode()).hexdigest()[:12]
