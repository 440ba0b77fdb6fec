"""The files in lieferlisten/: suppliers' lists of weighings, each row a document."""

import hashlib
import re
from bisect import bisect
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from ...model.bulk import collector_paused
from ...model.document import Document, Origin
from ...model.errors import Fault
from ...model.german import parse_decimal
from ...model.papers import Direction, Scale, Wiegeschein
from ...model.quantity import conversion, normal_unit
from ...model.source import Passed, Source, SourceKind
from ..faults import MAX_FAULTS, raise_faults
from ..surplus.deliveries import Deliveries, Weighing, is_service
from ..surplus.figures import is_money
from ..surplus.survey import UNASKED, Field, Setting, Survey, line_text, other_sheets, quoted, record_text
from ..tables.cells import ORDNUNGSZAHL, TEXT, Context, as_plain, as_text, each, parse_text
from ..tables.date_cells import moment, parse_clock
from ..tables.filler_rows import Filler
from ..tables.header import Column, unit_in
from ..tables.load import read_sheets
from ..tables.number_cells import Measure, groups_either_way, split_unit
from ..tables.sheet import Cell
from ..tables.table import Other, Part, Row, Table, hopeless, read_part, sheets_to_parts
from ..tables.words import names_a_sum, synonyms

# No lorry weighs 100 t, and hardly a load under 100 kg is weighed on a lorry scale.
_TONNES_BELOW = 100
_MAX_KG = 10**7
_SAMPLED = 200  # rows that tell whether Netto is a price
_EUROS_A_TONNE = (4, 400)  # from sand to mastic asphalt; a weight in t would give 1, one in kg 1000
_NO_GOODS = ("h", "min", "km", "tkm", "psch", "€", "eur", "euro", "%")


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
_FIELDS = {NUMMER: "number", DATUM: "date", BAUSTELLE: "site", WAEGEGUT: "material", NETTO: "net_kg"}


class DeliveryList(NamedTuple):
    documents: list[Document]
    sources: list[Source]  # one for each sheet


@collector_paused()
def read_delivery_list(path: Path, name: str, setting: Setting = UNASKED) -> DeliveryList:
    """A row that cannot be read becomes a document with a doubt. Only a list of hardly anything else is refused."""
    sheets = read_sheets(path, name)
    parts, faults = sheets_to_parts(sheets, COLUMNS)
    asked_about = (DATUM, BRUTTO, TARA, NETTO)
    faults += [fault for part in parts for column, fault in part.header.doubled.items() if column not in asked_about]
    raise_faults(faults)
    documents, sources = [], []
    for part in map(_by_weight, parts):
        odd = list(_odd_rows(part))
        sound = [_weighing(row) for row in part.rows]
        _refuse_if_hopeless(part, [*odd, *sound])
        survey = Survey(part, setting)
        fields = {name: survey.used[column] for column, name in _FIELDS.items() if column in survey.used}
        Deliveries(survey, fields, sound).account(_in_kg)
        rows = sorted([*sound, *odd], key=lambda one: one.row.line) if odd else sound
        documents += [
            Document(id=one.id, file=name, page=one.row.line, paper=one.ticket, origin=Origin.LIST, doubt=one.doubt)
            for one in rows
            if not one.left_out
        ]
        left_out = (
            Passed(f"Zeile {one.row.line}", line_text(one.row.cells), one.left_out) for one in rows if one.left_out
        )
        source = Source(file=name, title=part.sheet.title, kind=SourceKind.LIST, shape=survey.shape)
        sources.append(replace(source, columns=survey.columns(), passed=survey.passed(), left_out=tuple(left_out)))
    return DeliveryList(documents, [*sources, *other_sheets(sheets, parts, SourceKind.LIST)])


def _by_weight(part: Part) -> Part:
    """On an invoice's list, Netto and Brutto are euros, and the weight is the `Menge`."""
    rows = [*part.rows[:_SAMPLED], *(other.row for other in part.broken[:_SAMPLED])]
    survey = Survey(Part(part.sheet, part.header, rows), UNASKED)
    net = survey.used[NETTO]
    figures = [field for field in survey.extras if field.measures]
    masses = [one for one in figures if (one.says("quantity") or one.says("measure")) and not is_money(one)]
    prices = [one for one in figures if is_money(one)]
    weight = next((one for one in masses if is_money(net) or _is_priced(net, one, prices, TARA in survey.used)), None)
    if weight is None:
        return part
    places = {
        column: place for column, place in part.header.places.items() if column is not BRUTTO or TARA in survey.used
    }
    units = {column: unit for column, unit in part.header.units.items() if column is not NETTO}
    if unit := unit_in(weight.heading):
        units[NETTO] = unit
    return read_part(part.sheet, replace(part.header, places=places | {NETTO: weight.place}, units=units))


def _is_priced(total: Field, mass: Field, prices: Sequence[Field], weighed: bool) -> bool:
    """In most rows the total is the tonnes times a price: one of the list's, or one that building goods have."""
    agreeing = 0
    for at, cell in enumerate(total.cells):
        figure, load = total.measures.get(cell), mass.measures.get(mass.cells[at])
        if figure and load and (tonnes := abs(_in_kg(load) or 0) / Decimal(1000)):
            stated = (one.amount for price in prices if (one := price.measures.get(price.cells[at])))
            usual = load.unit and not weighed and _EUROS_A_TONNE[0] <= abs(figure.amount) / tonnes <= _EUROS_A_TONNE[1]
            agreeing += bool(usual) or any(abs(abs(figure.amount) - tonnes * abs(price)) <= 1 for price in stated)
    return 2 * agreeing > len(total.cells)


def _in_kg(figure: Measure) -> Decimal | None:
    unit = figure.unit or ("t" if abs(figure.amount) < _TONNES_BELOW else "kg")
    return figure.amount * factor if (factor := conversion(unit, "kg")) else None


def _odd_rows(part: Part) -> Iterator[Weighing]:
    """The lines that are no sound records, but for sums. One without date and weight is a subheading from now on."""
    lines = [row.line for row in part.rows]
    for at, (row, filler, faults) in enumerate(part.others):
        if (
            not filler
            and not any(column in row.values for column in (DATUM, NETTO))
            and row.cells.count("") + 3 >= len(row.cells)
        ):
            part.others[at] = Other(row, Filler.NOTE, [])
        elif not filler or (filler is Filler.LABELLED_SUM and _is_a_load(row, part.rows[: bisect(lines, row.line)])):
            part.others[at] = Other(row, None, faults)
            yield _weighing(row, faults)


def _is_a_load(row: Row, above: Sequence[Row]) -> bool:
    """It has `Summe` or the like in it, but a load's weight and a day, and is no sum of the rows above."""
    if NETTO not in row.values or not (DATUM in row.values or (NUMMER in row.values and not names_a_sum(row[NUMMER]))):
        return False
    totals = accumulate(one[NETTO].amount for one in reversed(above))
    return (
        abs(_in_kg(Measure(row[NETTO].amount, row[NETTO].unit)) or 0) < _TONNES_BELOW * 1000
        and row[NETTO].amount not in totals
    )


def _refuse_if_hopeless(part: Part, weighings: Sequence[Weighing]) -> None:
    faults = [one.faults for one in weighings if one.faults and not one.left_out]
    sound = sum(not one.faults for one in weighings)
    if len(part.broken) > hopeless(len(part.rows)) or len(faults) > (MAX_FAULTS + sound if sound else 0):
        raise_faults([fault for own in faults or [other.faults for other in part.broken] for fault in own])


def _weighing(row: Row, known: Sequence[Fault] = ()) -> Weighing:
    table = Table(faults=list(known))
    ticket = _ticket(table, row)
    weighing = Weighing(row, _id(ticket, line_text(row.cells) if table.faults else ""), ticket)
    if (ticket.net_kg or 0) < 0:
        weighing.ticket = _as_return(ticket)
    if table.faults:
        weighing.faults = table.faults
        texts = [as_text(cell) for cell in row.cells]
        unit = normal_unit(row.get(EINHEIT) or "") or (NETTO in row.values and row[NETTO].unit)
        if ticket.net_kg is None and (unit in _NO_GOODS or is_service(texts)):
            weighing.left_out = "keine Ware"
        elif unit and NETTO in row.values and ticket.net_kg is None and conversion(unit, "kg") is None:
            weighing.ticket = replace(ticket, quantity=row[NETTO].amount, unit=unit, scale=Scale.NONE)
        causes = " ".join(fault.message.partition(". ")[0].rstrip(".") + "." for fault in table.faults)
        weighing.doubt = f"Die Zeile lautet {quoted(record_text(row))}. {causes}"
    return weighing


def _as_return(ticket: Wiegeschein) -> Wiegeschein:
    gross, tare = (mass and abs(mass) for mass in (ticket.gross_kg, ticket.tare_kg))
    if gross and tare and gross < tare:  # the scale took its first weighing for the Tara
        gross, tare = tare, gross
    return replace(ticket, gross_kg=gross, tare_kg=tare, net_kg=abs(ticket.net_kg or 0), direction=Direction.RETURN)


def _ticket(table: Table, row: Row) -> Wiegeschein:
    (day, clock), tare = row.get(DATUM) or (None, None), row.get(TARA)
    return Wiegeschein(
        number=row.get(NUMMER),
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
    if abs(kg) >= _MAX_KG or kg != int(kg):
        message = f"„{as_plain(weighed.amount)} {unit}“ zeigt keine Waage an. Prüfen Sie Komma und Einheit."
        table.refuse(row, column, message)
        return None
    return int(kg)


def _unit_by_size(row: Row, weighed: Mass) -> str:
    if abs(weighed.amount) >= _TONNES_BELOW:
        return "kg"
    gross, tare = row.get(BRUTTO), row.get(TARA)
    in_kg = gross and tare and gross.amount >= _TONNES_BELOW and gross.amount - tare.amount == weighed.amount
    return "kg" if in_kg else "t"


def _id(ticket: Wiegeschein, unread: str) -> str:
    """Decisions are stored under this id, so what goes into it must never change. `unread` is a broken row's text."""
    t = ticket
    oz = t.oz and ".".join(part.lstrip("0") for part in t.oz.parts)
    content = (t.number, t.date, t.time, t.supplier, t.site, t.material, t.plate, t.gross_kg, t.tare_kg, t.net_kg)
    text = "\x1f".join(["" if part is None else str(part) for part in (*content, t.stored_tare, oz)])
    return "L-" + hashlib.sha256((text + unread).encode(errors="replace")).hexdigest()[:12]
