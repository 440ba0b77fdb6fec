"""Quantities as a DA11 or an X31 for a billing program: for each a comment with its proof, and a formula 91."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import count
from string import ascii_uppercase

from lxml import etree

from ...model.contract import Contract
from ...model.entry import Entry
from ...model.errors import InputError
from ...model.oz import OZ
from ...model.rounding import rounded
from ...model.text import printable
from ..gaeb.markup import Element
from ..gaeb.source import RECORD_WIDTH
from .formulas import PLACES
from .layout import Divided, Layout, divide

MAX_ENTRIES = 9999 * len(ascii_uppercase) // 2  # two rows each, on sheets 0001 to 9999

_NAMESPACE = "http://www.gaeb.de/GAEB_DA_XML/DA31/3.3"
_COMMENT_WIDTH = 56
_BLANK_LEVEL = " "


def entries_to_da11(contract: Contract, entries: Sequence[Entry]) -> bytes:
    rows = _rows(entries)
    divided, layout = _divided(contract, rows)
    if layout.mask is None:
        raise InputError("Die OZ des Vertrags sind länger als die 9 Stellen einer DA11. Exportieren Sie als .x31.")
    records = [f"00{_fitted(contract.nummer, 8)}23.0032009{_fitted(contract.bezeichnung, 51)}{layout.mask}"]
    records += [f"11{layout.packed(divided[oz])} {row}" for oz in rows for row in rows[oz]]
    text = "".join(f"{record:{RECORD_WIDTH}}\r\n" for record in (*records, "99"))
    return text.encode("cp850", errors="replace")


def entries_to_x31(contract: Contract, entries: Sequence[Entry]) -> bytes:
    rows = _rows(entries)
    divided, layout = _divided(contract, rows)
    root = etree.Element(f"{{{_NAMESPACE}}}GAEB", nsmap={None: _NAMESPACE})  # pyright: ignore[reportArgumentType]
    today = dt.date.today().isoformat()
    _add(root, "GAEBInfo", Version="3.3", VersDate="2021-05", Date=today, ProgSystem="Gleitwerk")
    takeoff = _add(root, "QtyDeterm")
    title = _fitted(contract.bezeichnung, 50).strip()
    _add(takeoff, "QtyDetermInfo", MethodDescription="REB23003-2009", ProjDescr=title)
    _add(takeoff, "DP").text = "31"
    boq = _add(takeoff, "BoQ")
    _add_breakdown(boq, layout, list(divided.values()))
    bodies: dict[tuple[str, ...], Element] = {(): _add(boq, "BoQBody")}
    parents = {divided[oz].levels[:depth] for oz in rows for depth in range(len(divided[oz].levels))}
    for oz in rows:
        # A body holds either groups or positions, so a position beside groups goes into a level left blank.
        levels = divided[oz].levels
        placed = replace(divided[oz], levels=(*levels, _BLANK_LEVEL)) if levels in parents else divided[oz]
        quantities = _add(_add_item(bodies, placed), "QtyDeterm")
        for row in rows[oz]:
            _add(_add(quantities, "QDetermItem"), "QTakeoff").set("Row", f"{'':12}{row}".ljust(RECORD_WIDTH))
    for number, element in enumerate(root.iter("{*}BoQ", "{*}BoQCtgy", "{*}Item"), 1):
        element.set("ID", f"ID{number}")
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def _rows(entries: Sequence[Entry]) -> dict[OZ, list[str]]:
    """Columns 13 to 75, in the order of OZ and date."""
    if not entries:
        raise InputError("Für diesen Zeitraum gibt es keine anerkannten Mengen. Wählen Sie einen anderen.")
    if len(entries) > MAX_ENTRIES:
        raise InputError("So viele Mengen passen nicht auf 9999 REB-Blätter. Exportieren Sie monatsweise.")
    rows: dict[OZ, list[str]] = defaultdict(list)
    sums: dict[OZ, Decimal] = defaultdict(Decimal)
    addresses = _addresses()
    for entry in sorted(entries, key=lambda entry: (entry.oz, entry.date, entry.document)):
        # A row has three places. Rounding the running sum keeps the position's total right.
        amount = rounded(sums[entry.oz] + entry.amount, PLACES) - rounded(sums[entry.oz], PLACES)
        sums[entry.oz] += entry.amount
        expression = f"{abs(amount):f}=".replace(".", ",")
        rows[entry.oz] += [
            f"*{_fitted(entry.beleg or entry.document, _COMMENT_WIDTH)}{next(addresses)}",
            f" {entry.date:%d.%m.%y} {'-' if amount < 0 else ' '}{'':6}91{expression:38}{next(addresses)}",
        ]
    return rows


def _addresses() -> Iterator[str]:
    return (f"{sheet:04}{line}0" for sheet in count(1) for line in ascii_uppercase)


def _fitted(text: str, width: int) -> str:
    """Users' text can neither start a record nor move a column."""
    plain = printable(text.replace("–", "-"))
    return " ".join(plain.split())[:width].ljust(width)


def _divided(contract: Contract, rows: dict[OZ, list[str]]) -> tuple[dict[OZ, Divided], Layout]:
    """The layout is that of the whole contract, which the billing program knows."""
    spelled = {oz: oz for oz in (*rows, *contract.by_oz)}
    divided = {oz: divide(spelling, spelled) for oz, spelling in spelled.items()}
    return divided, Layout.of(divided.values())


def _add(parent: Element, tag: str, **fields: str) -> Element:
    element = etree.SubElement(parent, f"{{{_NAMESPACE}}}{tag}")
    for name, text in fields.items():
        _add(element, name).text = text
    return element


def _add_breakdown(boq: Element, layout: Layout, divided: Sequence[Divided]) -> None:
    def numeric(parts: Iterator[str]) -> str:
        return "Yes" if all(part.isdigit() for part in parts) else "No"

    for n, width in enumerate(layout.levels):
        parts = (one.levels[n] for one in divided if n < len(one.levels))
        _add(boq, "BoQBkdn", Type="BoQLevel", Length=str(width), Num=numeric(parts))
    _add(boq, "BoQBkdn", Type="Item", Length=str(layout.position), Num=numeric(d.position for d in divided))
    _add(boq, "BoQBkdn", Type="Index", Length="1", Num="No")


def _add_item(bodies: dict[tuple[str, ...], Element], oz: Divided) -> Element:
    for depth, part in enumerate(oz.levels):
        if oz.levels[: depth + 1] not in bodies:
            category = _add(bodies[oz.levels[:depth]], "BoQCtgy")
            category.set("RNoPart", part)
            bodies[oz.levels[: depth + 1]] = _add(category, "BoQBody")
    items = bodies[oz.levels].find("{*}Itemlist")
    item = _add(_add(bodies[oz.levels], "Itemlist") if items is None else items, "Item")
    item.set("RNoPart", oz.position)
    if oz.index:
        item.set("RNoIndex", oz.index)
    return item
