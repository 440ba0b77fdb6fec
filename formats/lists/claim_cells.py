"""The OZ and the month in the cells of a claim, with whatever their author wrote around them."""

import re
from collections.abc import Callable
from contextlib import suppress

from ...model.contract import Contract
from ...model.month import Month
from ...model.oz import OZ
from ..tables.cells import Context, as_plain, is_excel_date, parse_oz, parse_year
from ..tables.date_cells import day_or_month, month_in_cell
from ..tables.sheet import Cell
from ..tables.words import month_number

_LEADING_OZ = re.compile(
    r"(?i)(?:(?:LV-?)?(?:Pos(?:ition)?|OZ)[.:]* ?)?([A-Z]{0,2}[0-9]+(?:\. ?\w+| [0-9]+\b(?![,/]))*)\.?(?:[ :–-].*)?"
)
_ANY_OZ = re.compile(r"\w+(?:\.\w+)+")
_DAYS = re.compile(r"[0-9]{1,2}\.(?:([0-9]{1,2})\.([0-9]{2,4})?)? ?(?:-|–|bis) ?[0-9]{1,2}\.([0-9]{1,2})\.([0-9]{2,4})")
_LABELLED = re.compile(r"(?i)\w*(?:monat|zeitraum):? (.+)")


class Positions:
    """An OZ in the contract's spelling, also where it was typed without its points."""

    def __init__(self, contract: Contract) -> None:
        self._known = contract.by_oz
        self._by_digits: dict[str, list[OZ]] = {}
        for oz in contract.by_oz:
            self._by_digits.setdefault(re.sub(r"\W", "", oz.text).lstrip("0"), []).append(oz)

    def parse(self, cell: Cell) -> OZ:
        match = _LEADING_OZ.fullmatch(as_plain(cell)) if isinstance(cell, str) else None
        if isinstance(cell, str) and not match:
            with suppress(ValueError, KeyError):
                return self._known[OZ.parse(cell)].oz
            raise ValueError(f"„{as_plain(cell)}“ ist keine OZ. Schreiben Sie zum Beispiel 01.02.0010.")
        oz = parse_oz(match[1] if match and not is_excel_date(cell) else cell)
        if oz in self._known:
            return self._known[oz].oz
        alike = self._by_digits.get(oz.text.lstrip("0"), ())
        return alike[0] if len(alike) == 1 else oz

    def within(self, text: str) -> OZ | None:
        """The one position of the contract that a heading names."""
        named = set()
        for word in _ANY_OZ.findall(text):
            with suppress(ValueError, KeyError):
                named.add(self._known[OZ.parse(word)].oz)
        return named.pop() if len(named) == 1 else None


def months(context: Context) -> Callable[[Cell, Cell], Month]:
    """Of a month, a day, or days within one month. The second cell is that of a column for the year."""
    parse_day = day_or_month(context)

    def parse(cell: Cell, year: Cell) -> Month:
        text = as_plain(cell)
        number = int(text) if text.isdecimal() and len(text) < 3 else month_number(text.rstrip("."))
        if number and year != "":
            return Month.parse(f"{parse_year(year)}-{number}")
        if number:
            raise ValueError(f"Zum Monat „{text}“ fehlt das Jahr. Schreiben Sie zum Beispiel 06/2025.")
        if days := _DAYS.fullmatch(text):
            if int(days[1] or days[3]) != int(days[3]) or (days[2] or days[4])[-2:] != days[4][-2:]:
                raise ValueError(f"„{text}“ reicht über mehrere Monate. Die Klausel braucht die Menge je Monat.")
            cell = f"1.{days[3]}.{days[4]}"
        try:
            found = parse_day(cell)
        except ValueError as error:
            raise ValueError(str(error).replace("kein Datum.", "kein Monat und kein Datum.")) from None
        return found if isinstance(found, Month) else Month.of(found)

    return parse


def month_heading(text: str) -> Month | None:
    """`Juni 2025` or `Monat: 06/2025`, but not `Abrechnung bis Juni 2025`."""
    labelled = _LABELLED.fullmatch(text)
    return month_in_cell(labelled[1] if labelled else text)
