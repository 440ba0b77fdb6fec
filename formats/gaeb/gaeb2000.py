"""GAEB 2000: blocks from `#begin[Name]` to `#end[Name]` that hold fields `[Key]value[end]`."""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache

from ...model.lv import LVItem
from ...model.oz import OZ
from .listing import Listing, checked_phase, collect_items, is_alternative, priced, reading_sums
from .rtf import rtf_to_text
from .source import EXPORT_AGAIN, refusal
from .totals import Sum
from .values import one_line, parts_to_oz, written_number

MAX_DEPTH = 40
MAX_MARKS = 4_000_000

_MARK = re.compile(r"(#begin|#end)?\[([\w.-]{1,80})\]", re.IGNORECASE)
_VALUE_END = re.compile(r"\[end\]|#begin\[|#end\[", re.IGNORECASE)
_START = re.compile(r"#begin\[GAEB\]", re.IGNORECASE)
_LONG_TEXT_START = 100


@dataclass(slots=True, eq=False)
class _Block:
    """Names and keys are in lower case."""

    name: str
    line: int
    parent: "_Block | None" = None
    fields: dict[str, str] = field(default_factory=dict)
    blocks: list["_Block"] = field(default_factory=list)

    def get(self, key: str) -> str:
        return self.fields.get(key, "").strip()

    def find(self, name: str) -> Iterator["_Block"]:
        for block in self.blocks:
            if block.name == name:
                yield block
            else:
                yield from block.find(name)

    def groups(self) -> list["_Block"]:
        """The LV-Bereiche around it, outermost first."""
        if self.parent is None:
            return []
        return self.parent.groups() + ([self.parent] if self.parent.name == "lvbereich" else [])


@dataclass(frozen=True, slots=True)
class _Widths:
    levels: tuple[int, ...]
    position: int | None


def is_gaeb2000(text: str) -> bool:
    return _START.search(text, 0, 4096) is not None


def gaeb2000_to_listing(text: str, name: str) -> Listing:
    root = _text_to_blocks(text, name)
    phase = checked_phase(next((award.get("dp") for award in root.find("vergabe")), None), name)
    widths = _widths(root)
    sources = ((block.line, block) for block in root.find("position"))
    items = collect_items(name, sources, lambda block: _item(block, widths))

    @cache
    def sum_of(group: _Block | None) -> Sum:
        if group is None:
            return _sum([*root.find("lvinfo"), *root.find("lv")], None)
        return _sum([group], sum_of(_group_of(group)))

    with reading_sums(name):
        groups = [sum_of(_group_of(block)) for block in root.find("position")]
        markups = [
            (sum_of(_group_of(block)), written_number(block.get("gb"), "Der Zuschlag") or Decimal(0))
            for block in root.find("zuschlposition")
            if _in_total(block)
        ]
    head = {
        "bezeichnung": _first(root, "prjinfo", "bez") or _first(root, "prjinfo", "name"),
        "auftraggeber": _first(root, "ag/adresse", "name1"),
        "auftragnehmer": _first(root, "an/adresse", "name1"),
    }
    return Listing(name, phase, items, groups, markups, head)


def _first(root: _Block, path: str, key: str) -> str | None:
    block: _Block | None = root
    for name in path.split("/"):
        block = block and next(block.find(name), None)
    return block.get(key) if block else None


def _group_of(block: _Block) -> _Block | None:
    return next(reversed(block.groups()), None)


def _sum(holders: list[_Block], parent: Sum | None) -> Sum:
    def figure(key: str) -> Decimal | None:
        return written_number(next(filter(None, (one.get(key.lower()) for one in holders)), None), f"Die Angabe {key}")

    return Sum(
        parent=parent,
        stated=figure("Summe"),
        percent=figure("NachlassProz"),
        amount=None if figure("NachlassProz") else figure("NachlassAbs"),
        agreed=figure("SummePsch") or figure("SummeNachNL"),
    )


def _text_to_blocks(text: str, name: str) -> _Block:
    if text.count("[") > MAX_MARKS:
        raise refusal("Die Datei hat mehr als 4 Millionen Marken. Exportieren Sie nur das Los.", name)
    stack, at, counted, line = [_Block("", 1)], 0, 0, 1
    while mark := _MARK.search(text, at):
        line, counted = line + text.count("\n", counted, mark.start()), mark.start()
        kind, key, at = (mark[1] or "").lower(), mark[2].lower(), mark.end()
        if kind == "#begin" and len(stack) < MAX_DEPTH:
            stack.append(_Block(key, line, stack[-1]))
            stack[-2].blocks.append(stack[-1])
        elif kind == "#end" and key == stack[-1].name:
            stack.pop()
        elif not kind and key != "end" and (end := _VALUE_END.search(text, at)) and end[0].lower() == "[end]":
            stack[-1].fields.setdefault(key, text[at : end.start()])
            at = end.end()
        else:
            message = f"„{mark[0]}“ hat kein Gegenstück oder steht an der falschen Stelle. {EXPORT_AGAIN}"
            raise refusal(message, name, f"Zeile {line}")
    if len(stack) > 1:
        raise refusal(f"Die Datei bricht vor #end[GAEB] ab. {EXPORT_AGAIN}", name)
    return stack[0]


def _widths(root: _Block) -> _Widths:
    levels, position = [], None
    for level in root.find("lvglied"):
        if not re.fullmatch(r"[0-9]{1,2}", level.get("laenge")):
            return _Widths((), None)
        if level.get("typ").lower() == "position":
            position = int(level.get("laenge"))
            break
        levels.append(int(level.get("laenge")))
    return _Widths(tuple(levels), position)


def _oz(block: _Block, widths: _Widths) -> OZ:
    """The OZ has no separators. It is cut by the stated widths or, where it is shorter, along its groups."""
    rest = block.fields.get("oz", "").rstrip()
    if "." in rest or not rest:
        return parts_to_oz([rest])
    groups = [group.fields.get("oz", "").rstrip() for group in block.groups()]
    if widths.position and (len(rest) >= sum(widths.levels) + widths.position or not groups):
        lengths = widths.levels
    elif groups and rest.startswith(groups[-1]) and len(rest) != widths.position:
        lengths = [len(inner) - len(outer) for outer, inner in zip(["", *groups], groups, strict=False)]
    else:
        lengths, rest = _own_parts(groups, rest)
    parts = []
    for length in lengths:
        parts.append(rest[:length])
        rest = rest[length:]
    cut = widths.position or len(rest)
    return parts_to_oz([*parts, rest[:cut], rest[cut:]])


def _own_parts(groups: list[str], position: str) -> tuple[list[int], str]:
    """Where a position states only its own part: the lengths of the levels, and the whole OZ."""
    lengths, whole = [], ""
    for group in groups:
        longer = group if group.startswith(whole) and group != whole else whole + group
        lengths.append(len(longer) - len(whole))
        whole = longer
    return lengths, whole + position


def _item(block: _Block, widths: _Widths) -> LVItem:
    item = LVItem(
        oz=_oz(block, widths),
        text=_text(block),
        quantity=written_number(block.get("menge"), "Die Menge"),
        unit=one_line(block.get("me")),
        unit_price=written_number(block.get("ep"), "Der Einheitspreis"),
        in_total=_in_total(block),
        free_quantity=_yes(block, "frmenge"),
    )
    discount = written_number(block.get("nachlassproz"), "Der Nachlass")
    return priced(item, written_number(block.get("gb"), "Der Gesamtbetrag"), discount)


def _in_total(block: _Block) -> bool:
    """A Bedarfsposition is E without a Gesamtbetrag and M with one."""
    optional = block.get("bedarf").upper() == "E" and not _yes(block, "bedarfauftr")
    return not optional and all(map(_chosen, (block, *block.groups())))


def _yes(block: _Block, key: str) -> bool:
    return block.get(key).upper() in ("J", "JA")


def _chosen(block: _Block) -> bool:
    """Not dropped, and the Grundausführung unless the award took the alternative (B) in its place (Z)."""
    if _yes(block, "entf"):
        return False
    if award := block.get("beauftragt").upper():
        return award != "Z"
    return not is_alternative(block.get("zzlfdnr") or block.get("zzvlfdnr"))


def _text(block: _Block) -> str | None:
    holders = [block, *(inner for inner in block.blocks if inner.name == "beschreibung")]
    for key, length in (("kurztext", None), ("langtext", _LONG_TEXT_START)):
        for holder in holders:
            plain = rtf_to_text(holder.get(key)[:20_000])
            if text := one_line(re.sub(r"&#[0-9]{1,5};", lambda found: html.unescape(found[0]), plain)):
                return text[:length]
    return None
