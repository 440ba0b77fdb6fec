"""Columns of numbers. `1.250` means what its column shows it to mean, and is refused where nothing does."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal

from ...model.german import dash_as_zeros, number_with, parse_decimal
from ...model.quantity import normal_unit
from .cells import Context, as_plain, is_excel_date
from .sheet import Cell

_WITH_UNIT = re.compile(r"(?:(€|EUR) ?)?([^A-Za-z€]*[0-9][^A-Za-z€]*?) ?([A-Za-z€][A-Za-zü€/.^]*[23]?)?")
_EITHER_WAY = re.compile(r"[+−–-]? ?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_UNGROUPED = re.compile(r"[0-9]{4}[.,]|^\D?[0-9]{4}|[0-9][ '’][0-9]{3}")  # thousands with no point or comma


@dataclass(frozen=True, slots=True)
class Measure:
    amount: Decimal
    unit: str | None  # a normal_unit, from the cell or else from the heading


def split_unit(cell: Cell) -> tuple[str, str | None]:
    """`12,5 t` gives `12,5` and `t`. Bookkeepers' `12,5-` and `12,-` become plain numbers."""
    shown = as_plain(cell)
    match = _WITH_UNIT.fullmatch(shown[:80]) if len(shown) <= 80 else None
    if not match:
        return shown, None
    digits, unit = match[2].strip(), match[1] or match[3]
    if (digits := dash_as_zeros(digits)).endswith("-"):
        digits = "-" + digits[:-1]
    return digits, unit and normal_unit(unit)


def groups_either_way(digits: str) -> bool:
    return bool(_EITHER_WAY.fullmatch(digits))


def _meanings(numbers: Iterable[str], english: bool) -> dict[str, str]:
    """The decimal mark to read `1.250` with, under ".", and `1,250`, under ","; absent where in doubt."""
    decimal: set[str] = set()
    grouping: set[str] = set()
    doubtful: set[str] = set()
    ungrouped = False
    for digits in numbers:
        if match := _EITHER_WAY.fullmatch(digits):
            doubtful.add(match[1])
            continue
        for mark, other in (",.", ".,"):
            if number_with(digits, mark) is not None:  # type: ignore[arg-type]
                decimal |= {mark} & set(digits)
                grouping |= {other} & set(digits)
                ungrouped = ungrouped or bool(_UNGROUPED.search(digits))
    if "," in doubtful and not english and "." not in decimal and "," not in grouping:
        decimal.add(",")
    meanings = {}
    for mark, other in (",.", ".,"):
        # A column that writes 5446,464 does not group, so its 29.956 may be a slip of the finger.
        groups = mark in grouping or (mark == "." and other in decimal and not ungrouped)
        is_decimal = mark in decimal or other in grouping
        if is_decimal and mark not in grouping and (mark == "," or other not in decimal):
            meanings[mark] = mark
        elif groups and not is_decimal:
            meanings[mark] = other
    if english and "." not in meanings and "," not in decimal | doubtful:
        meanings["."] = "."
    return meanings


def measure(context: Context) -> Callable[[Cell], Measure]:
    texts = {cell: split_unit(cell) for cell in context.cells if isinstance(cell, str)}
    meanings = _meanings((digits for digits, _ in texts.values()), context.english)

    def parse(cell: Cell) -> Measure:
        if isinstance(cell, Decimal):
            return Measure(cell, context.unit)
        if not isinstance(cell, str) or is_excel_date(cell):
            raise ValueError(
                f"Excel hat aus der Zahl das Datum „{as_plain(cell)}“ gemacht. "
                "Formatieren Sie die Zelle als Zahl und tragen Sie sie mit Komma neu ein."
            )
        digits, unit = texts.get(cell) or split_unit(cell)
        return Measure(_amount(digits, meanings), unit or context.unit)

    return parse


def _amount(digits: str, meanings: dict[str, str]) -> Decimal:
    match = _EITHER_WAY.fullmatch(digits)
    if not match:
        return _without_float_noise(parse_decimal(digits))
    if match[1] not in meanings:
        whole, fraction = digits.split(match[1])
        # With other than three places, nobody can take them for thousands.
        places = fraction[:2] if fraction.endswith("0") else fraction + "0"
        raise ValueError(
            f"„{digits}“ ist mehrdeutig: Tausender oder Nachkommastellen? "
            f"Schreiben Sie {whole}{fraction} oder {whole},{places}."
        )
    return parse_decimal(digits, "," if meanings[match[1]] == "," else ".")


def _without_float_noise(value: Decimal) -> Decimal:
    """Programs that export floats write 99.6 as 99.59999999999999."""
    _, digits, exponent = value.as_tuple()
    return Decimal(f"{Decimal(f'{value:.15g}').normalize():f}") if len(digits) > 15 and int(exponent) < -6 else value


def number(context: Context) -> Callable[[Cell], Decimal]:
    """A plain number or an amount in euros."""
    measured = measure(Context(cells=context.cells, english=context.english))

    def parse(cell: Cell) -> Decimal:
        value = measured(cell)
        if value.unit not in (None, "€", "eur", "euro"):
            raise ValueError(f"„{as_plain(cell)}“ ist keine Zahl. Schreiben Sie zum Beispiel 1234,5.")
        return value.amount

    return parse
