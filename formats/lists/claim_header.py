"""Which lines of a claim name its columns. Nobody has told its author what to call them."""

import datetime as dt
import re
import tomllib
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import accumulate, zip_longest
from pathlib import Path

from ...model.claim import CLAIM_FIELDS
from ...model.errors import InputError
from ...model.month import Month
from ...model.quantity import is_known_unit, normal_unit
from ..tables.cells import as_text
from ..tables.date_cells import month_in_cell
from ..tables.sheet import Cell, Sheet, column_letters

_LONGEST_HEADING = 100  # characters; more is a sentence
_MOST_COLUMNS = 200
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_FIGURE = re.compile(r"[-+−–]?[0-9][0-9.,/ -]*(?:€|%)?")


@dataclass(frozen=True, slots=True, kw_only=True)
class Layout:
    start: int  # the index of the header's first line
    body: int  # and of the line below it
    headings: Sequence[str]
    places: Mapping[str, int]  # by field
    months: Mapping[int, Month]  # by place, where each month has a column of quantities

    def unit(self) -> str | None:
        """The `t` of `Menge [t]`."""
        words = re.findall(r"[^\W_]+", self.headings[self.places["quantity"]]) if "quantity" in self.places else []
        return next((normal_unit(word) for word in reversed(words) if is_known_unit(word)), None)

    def described(self) -> str:
        named = [
            f"{CLAIM_FIELDS[name]} aus „{self.headings[at] or column_letters(at)}“" for name, at in self.places.items()
        ]
        return ", ".join([*named, *(["die Mengen aus den Spalten der Monate"] if self.months else [])])


@cache
def _patterns() -> dict[str, tuple[list[re.Pattern[str]], re.Pattern[str]]]:
    words = tomllib.loads(Path(__file__).with_name("claim_words.toml").read_text(encoding="utf-8"))
    return {name: ([*map(re.compile, own["names"])], re.compile(own.get("never", "$^"))) for name, own in words.items()}


@lru_cache(maxsize=4096)
def _field_of(heading: str) -> tuple[str, int] | None:
    """With its rank among the names of that field."""
    plain = unicodedata.normalize("NFKC", heading).casefold().translate(_UMLAUTS)
    plain = re.sub(r"[^a-z0-9€]+", " ", re.sub(r"(?<=[a-z])- (?=[a-z]{4})", "", plain)).strip()
    for name, (names, never) in _patterns().items() if 0 < len(plain) < _LONGEST_HEADING else ():
        if not never.search(plain) and (ranks := [rank for rank, one in enumerate(names) if one.search(plain)]):
            return name, ranks[0]
    return None


def layouts(sheet: Sheet, zeitpunkt: str) -> Iterator[Layout]:
    """A sheet may hold a table for each Stoff, each under its own header of one line or two.

    Of a day of Lieferung and one of Einbau, that of the contract's `zeitpunkt` counts.
    """
    index = 0
    while index < len(sheet.lines):
        found = [one for height in (1, 2) if (one := _layout(sheet, index, height, zeitpunkt))]
        below = _layout(sheet, index + 1, 1, zeitpunkt) if found else None
        best = max(found, key=lambda one: (len(one.places), bool(one.unit())), default=None)
        if best and not (below and len(below.places) >= len(best.places)):
            _refuse_rivals(sheet, best, zeitpunkt)
            yield best
            index = best.body
        else:
            index += 1


def _layout(sheet: Sheet, index: int, height: int, zeitpunkt: str) -> Layout | None:
    lines = [cells[:_MOST_COLUMNS] for _, cells in sheet.lines[index : index + height]]
    if len(lines) < height or any(len(cells) - cells.count("") < 2 for cells in lines[:1]):
        return None
    months = _month_columns(lines[-1])
    figures = (cell for cells in lines for at, cell in enumerate(cells) if at not in months and _is_figure(cell))
    if sum(1 for _ in figures) > (2 if height == 2 else 0):  # the 2 and 3 under "Basiswert"
        return None
    headings = _headings(lines)
    candidates = _candidates(headings, months, zeitpunkt)
    places = {name: min(own)[1] for name, own in candidates.items()}
    if len(candidates.get("quantity", ())) > 1 and "unit" in places:
        del places["unit"]  # one that stands elsewhere may be the other quantity's
        if places["quantity"] + 1 in (at for _, at in candidates["unit"]):
            places["unit"] = places["quantity"] + 1
    if months and "oz" in places and "month" not in places:
        places = {name: at for name, at in places.items() if name in ("oz", "material", "unit")}
    elif months or "quantity" not in places or len(places) < 2:
        return None
    ordered = {name: places[name] for name in CLAIM_FIELDS if name in places}
    return Layout(start=index, body=index + height, headings=headings, places=ordered, months=months)


def _is_figure(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(_FIGURE.fullmatch(cell))


def _month_columns(cells: Sequence[Cell]) -> dict[int, Month]:
    months = {at: Month.of(c) if isinstance(c, dt.date) else month_in_cell(c) for at, c in enumerate(cells) if c != ""}
    found = {at: month for at, month in months.items() if month}
    return found if len(set(found.values())) == len(found) > 1 else {}


def _headings(lines: Sequence[Sequence[Cell]]) -> list[str]:
    """Of two lines, a merged upper cell stands over the columns to its right too."""
    texts = [[as_text(cell) for cell in cells] for cells in lines]
    if len(texts) == 1:
        return texts[0]
    pairs = list(zip_longest(*texts, fillvalue=""))
    spread = accumulate((upper for upper, _ in pairs), lambda left, upper: upper or left)
    return [
        lower if not upper and _field_of(lower) else f"{above if lower else upper} {lower}".strip()
        for (upper, lower), above in zip(pairs, spread, strict=True)
    ]


def _candidates(
    headings: Sequence[str], months: Mapping[int, Month], zeitpunkt: str
) -> dict[str, list[tuple[int, int]]]:
    """By field, the rank and place of each column that may hold it."""
    found: dict[str, list[tuple[int, int]]] = {}
    for place, heading in enumerate(headings):
        if place not in months and (field := _field_of(heading)):
            agreed = field[0] == "month" and zeitpunkt and zeitpunkt.lower().removesuffix("ung") in heading.lower()
            found.setdefault(field[0], []).append((2 * field[1] + (not agreed), place))
    return found


def _refuse_rivals(sheet: Sheet, layout: Layout, zeitpunkt: str) -> None:
    for name, own in _candidates(layout.headings, layout.months, zeitpunkt).items():
        rivals = [at for rank, at in own if rank == min(own)[0]]
        if len(rivals) > 1 and name in layout.places and name not in ("unit", "material"):
            both = " und ".join(f"„{layout.headings[at]}“ ({column_letters(at)})" for at in rivals[:2])
            message = (
                f"Als „{CLAIM_FIELDS[name]}“ kommen {both} in Frage. Löschen Sie in einer Kopie die falsche Spalte."
            )
            raise InputError(sheet.fault(message, sheet.lines[layout.start][0]))
