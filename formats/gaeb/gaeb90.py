"""GAEB 90: records of 80 columns, the first two giving their kind."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache

from ...model.lv import LVItem
from .listing import Listing, checked_phase, collect_items, priced, reading_sums
from .source import EXPORT_AGAIN, RECORD_WIDTH, columns, refusal, text_to_records
from .totals import Sum
from .values import DEFAULT_MASK, checked_mask, fixed_number, masked_oz, one_line, parts_to_oz

_HEADER = re.compile(r"(?:^|T9.{78})00.{8}[0-9]{2}", re.MULTILINE)
_HEAD = {"02": "bezeichnung", "03": "auftraggeber"}
# The first columns of sum, factor, Auf- or Abgebot in euros and Pauschale: for a group, a Los and the whole.
_SUM_COLUMNS = {"32": (13, 25, 33, 46), "33": (5, 17, 41, 54), "99": (3, 15, 39, 52)}


@dataclass(slots=True)
class _Position:
    line: int
    lot: str
    oz: str
    head: str = ""  # record 21
    price: str = ""  # record 23, or 22 in a Kostenanschlag
    texts: list[str] = field(default_factory=list)  # records 25


def is_gaeb90(text: str) -> bool:
    return _HEADER.search(text) is not None


def gaeb90_to_listing(text: str, name: str) -> Listing:
    records = [(number, _aligned(record)) for number, record in text_to_records(text, name)]
    line, header = next(((n, record) for n, record in records if record.startswith("00")), (1, ""))
    if columns(header, 11, 16) == "23.003":
        message = "Das ist eine Mengenermittlung (DA11), kein Leistungsverzeichnis. Sie gehört nach mengen/."
        raise refusal(message, name)
    phase = checked_phase(columns(header, 11, 12), name)
    try:
        mask = checked_mask(columns(header, 63, 71)) or DEFAULT_MASK
    except ValueError as error:
        raise refusal(f"{error} {EXPORT_AGAIN}", name, f"Zeile {line}") from None
    positions = list(_positions(records, name))
    _check_complete(records, len(positions), name)
    # The Los is no part of the OZ here, so each Los may start again at 01.
    by_lot = len({position.oz for position in positions}) < len(positions)
    sources = ((position.line, position) for position in positions)
    items = collect_items(name, sources, lambda source: _item(source, mask, by_lot))
    with reading_sums(name):
        groups = _groups(records, positions, mask)
        markups = [
            (group, _signed(position.price, 25, 36, 2, "Der Zuschlag") or Decimal(0))
            for position, group in zip(positions, groups, strict=True)
            if _is_markup(position)
        ]
    head = {_HEAD[record[:2]]: columns(record, 3, 62) for _, record in records if record[:2] in _HEAD}
    return Listing(name, phase, items, groups, markups, head)


def _groups(records: list[tuple[int, str]], positions: list[_Position], mask: str) -> list[Sum]:
    """A sum is known by its path: the Los, then each level of the OZ."""
    levels = [run.span() for run in re.finditer(r"([1-9])\1*", mask)]

    def path_of(lot: str, oz: str) -> tuple[str, ...]:
        return (lot.lstrip("0 "), *(oz[start:end].lstrip("0 ") for start, end in levels if oz[start:end].strip()))

    stated: dict[tuple[str, ...], str] = {}
    lot = ""
    for _, record in records:
        lot = columns(record, 3, 4) if record[:2] in ("10", "33") else lot
        if record[:2] in _SUM_COLUMNS:
            oz = columns(record, 3, 11) if record[:2] == "32" else ""
            stated.setdefault(() if record[:2] == "99" else path_of(lot, oz), record)

    @cache
    def sum_at(path: tuple[str, ...]) -> Sum:
        return _sum(stated.get(path, "99"), sum_at(path[:-1]) if path else None)

    return [sum_at(path_of(position.lot, position.oz)) for position in positions]


def _sum(record: str, parent: Sum | None) -> Sum:
    total, factor, amount, lump = _SUM_COLUMNS[record[:2]]
    added = _signed(record, amount, amount + 11, 2, "Das Auf- oder Abgebot")
    signed = record[:2] == "32"
    return Sum(
        parent=parent,
        stated=fixed_number(columns(record, total - signed, total + 11), 2, "Die Summe"),
        percent=_discount(record, factor),
        amount=-added if added and not _discount(record, factor) else None,
        agreed=_signed(record, lump, lump + 11, 2, "Die Pauschale"),
    )


def _discount(record: str, first: int) -> Decimal | None:
    """In percent, from the factor of an Auf- or Abgebot. Zeros stand for an empty field."""
    factor = fixed_number(columns(record, first, first + 6), 6, "Der Faktor des Auf- oder Abgebots")
    return 100 * (1 - factor) if factor else None


def _is_markup(position: _Position) -> bool:
    return columns(position.head, 20, 20) == "Z" if position.head else bool(columns(position.price, 56, 74).strip("0 "))


def _aligned(record: str) -> str:
    """Where UTF-8 was padded by bytes, the running number has moved left into the text."""
    if len(record) < RECORD_WIDTH == len(record.encode()) and record[-6:].isdigit():
        return record[:-6].ljust(RECORD_WIDTH - 6) + record[-6:]
    return record


def _positions(records: list[tuple[int, str]], name: str) -> Iterator[_Position]:
    latest: dict[tuple[str, str], _Position] = {}
    described, lot = None, ""
    for line, record in records:
        kind, oz = record[:2], columns(record, 3, 11)
        if not re.fullmatch(r"[0-9T][0-9]", kind):
            message = f"Die Zeile beginnt mit keiner Zeilenart von GAEB 90. {EXPORT_AGAIN}"
            raise refusal(message, name, f"Zeile {line}")
        if kind == "21":
            described = latest[lot, oz] = _Position(line, lot, oz, head=record)
            yield described
        elif kind in ("22", "23"):
            position = latest.get((lot, oz))
            if position is None or position.price.startswith(kind):  # an Angebot has prices alone
                position = latest[lot, oz] = _Position(line, lot, oz)
                yield position
            position.price = max(position.price, record)
        elif kind == "25" and described:
            described.texts.append(columns(record, 3, 72))
        elif kind == "10":
            described, lot = None, columns(record, 3, 4)
        elif kind == "99":
            return
        elif kind not in ("26", "27", "28", "29", "30"):
            described = None  # a Kurztext from here on belongs to a Hinweis or an Unterbeschreibung


def _check_complete(records: list[tuple[int, str]], found: int, name: str) -> None:
    ends = [index for index, (_, record) in enumerate(records) if record.startswith("99")]
    if not ends:
        raise refusal(f"Die Datei bricht vor ihrer Schlusszeile (99) ab. {EXPORT_AGAIN}", name)
    if any(record.startswith(("21", "22", "23")) for _, record in records[ends[0] :]):
        message = "Nach der Schlusszeile (99) folgen Positionen. Speichern Sie jedes Verzeichnis einzeln."
        raise refusal(message, name, f"Zeile {records[ends[0]][0]}")
    line, last = records[ends[0]]
    stated, running = columns(last, 70, 74).strip(), columns(last, 75, 80).strip()
    # Programs count Hinweise differently, so a higher count is a loss only if records are missing too.
    records_lost = not running.isdecimal() or int(running) > ends[0] + 1
    if stated.isdecimal() and int(stated) > found and records_lost:
        message = f"Die Schlusszeile nennt {int(stated)} Positionen, die Datei enthält {found}. {EXPORT_AGAIN}"
        raise refusal(message, name, f"Zeile {line}")


def _item(position: _Position, mask: str, by_lot: bool) -> LVItem:
    head, price = position.head, position.price
    oz = masked_oz(position.oz, mask)
    # A Bedarfsposition is E without a Gesamtbetrag and M with one.
    alternative, optional = columns(head, 12, 12) == "A", columns(head, 13, 13) == "E"
    dropped = columns(head, 62, 62) == "R"
    quantity = _signed(head, 24, 34, 3, "Die Menge")
    if not quantity and price.startswith("23"):
        quantity = _signed(price, 38, 48, 3, "Die freie Menge") or quantity
    item = LVItem(
        oz=parts_to_oz([position.lot, str(oz)]) if by_lot else oz,
        text=one_line(" ".join(position.texts)),
        quantity=quantity,
        unit=one_line(columns(head, 35, 38)),
        unit_price=_unit_price(price),
        in_total=not (alternative or optional or dropped or _is_markup(position)),
        free_quantity=columns(head, 22, 22) == "X",
    )
    discount = _discount(price, 49) if price.startswith("23") else None
    return priced(item, _signed(price, 25, 36, 2, "Der Gesamtbetrag"), discount)


def _unit_price(record: str) -> Decimal | None:
    """Column 23 may add a tenth of a cent."""
    if columns(record, 23, 23) == " ":
        return _signed(record, 13, 22, 2, "Der Einheitspreis")
    return _signed(record, 13, 23, 3, "Der Einheitspreis")


def _signed(record: str, first: int, last: int, places: int, what: str) -> Decimal | None:
    """The sign has its own column before the digits."""
    return fixed_number(columns(record, first - 1, last), places, what)
