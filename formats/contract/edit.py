"""Writing vertrag.toml: a new one, and changes that keep the user's comments and order."""

import json
import re
from collections.abc import Mapping, MutableMapping, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, InlineTable

from ...model.errors import Fault, InputError
from .stoffe import flattened
from .toml_text import parse_toml, plain_spaces
from .values import FILE

TEMPLATE = Path(__file__).with_name("vertrag_vorlage.toml").read_text(encoding="utf-8")

_NAMED_BY = {"position": "oz", "stoff": "name", "abgerechnet": "nummer"}
_NAME = r"[ \t]*\[\[? ?[a-z][\w.]* ?\]\]?"
_TABLE_NAME = re.compile(rf"({_NAME})([ \t]*(?:#.*)?)\n")
_PLACE = re.compile(r"(?:\[\[(\w+)\]\](?: Nr\. ([0-9]+)(?: \(.*\))?)?|\[([\w.]+)\])(?:, (.+))?")


def new_contract_text(lv: Sequence[str] = ()) -> str:
    """With an LV the positions come from there, so the empty one becomes a comment."""
    if not lv:
        return TEMPLATE
    names = tomlkit.item(list(lv)).as_string()
    text = re.sub(r"(?m)^# lv = .*$", lambda _: f"lv = {names}", TEMPLATE)
    start, end = text.index("\n[[position]]\n"), text.index("\n[[stoff]]\n")
    return text[:start] + re.sub(r"(?m)^(?=[\[a-z])", "# ", text[start:end]) + text[end:]


def contract_values(text: str) -> dict[str, Any]:
    """What the file says, unchecked: texts, dates, flags, lists, dicts, and Decimal for every number."""
    values = _with_decimals(parse_toml(text, FILE))
    for stoff in values["stoff"] if isinstance(values.get("stoff"), list) else ():
        if isinstance(stoff, dict) and isinstance(stoff.get("faktor"), dict):
            stoff["faktor"] = dict(flattened(stoff["faktor"]))
    return values


def _with_decimals(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _with_decimals(item) for key, item in value.items() if item is not None}
    if isinstance(value, list | tuple):
        return [_with_decimals(item) for item in value]
    return Decimal(value) if type(value) is int else value


def updated_contract_text(text: str, values: Mapping[str, Any]) -> str:
    """The text that says exactly `values`: a key that is absent or None is removed. Does not validate."""
    old, new = contract_values(text), _with_decimals(values)
    try:
        bare, leads, tail = _lift_comments(plain_spaces(text))
        document = tomlkit.parse(bare)
        _update(document, old, new)
        updated = _restore_comments(tomlkit.dumps(document), leads, tail)
        if _as_written(contract_values(updated)) == _as_written(new):
            return updated
    except (TOMLKitError, InputError):
        pass
    # Rather no change than one that says something else.
    raise InputError(Fault("Die Änderung lässt sich nicht eintragen. Bearbeiten Sie die Datei im Editor.", FILE))


def _lift_comments(text: str) -> tuple[str, list[tuple[str, str]], str]:
    """To tomlkit a comment above a table's name ends the table before, and new keys would follow it.

    So each name carries a number in place of the comments above and beside it. Also gives the file's tail.
    """
    lines: list[str] = []
    leads: list[tuple[str, str]] = []

    def lift() -> str:
        start = len(lines)
        while start and lines[start - 1].lstrip()[:1] in ("", "#"):
            start -= 1
        # Comments right below a key stay with it, as far as the first empty line.
        start = next((i for i in range(start, len(lines)) if not lines[i].strip()), start)
        lifted, lines[start:] = "".join(lines[start:]), []
        return lifted

    for line in re.findall(r".*\n", text if text.endswith("\n") else text + "\n"):
        if name := _TABLE_NAME.fullmatch(line):
            leads.append((lift(), name[2]))
            line = f"{name[1]} #{len(leads) - 1}\n"
        lines.append(line)
    tail = lift()
    return "".join(lines), leads, tail


def _restore_comments(text: str, leads: list[tuple[str, str]], tail: str) -> str:
    def restore(name: re.Match[str]) -> str:
        above, beside = leads[int(name[2])] if name[2] else ("\n", "")
        return f"{above}{name[1]}{beside}\n"

    return re.sub(rf"(?m)(?:^\n)*^({_NAME})(?: #([0-9]+))?\n", restore, text).rstrip("\n") + "\n" + tail


def field_path(place: str | None) -> tuple[str | int, ...]:
    """A fault's place as keys into `contract_values`: `("position", 1, "menge")`; empty for a line."""
    match = _PLACE.fullmatch(place or "")
    if not match:
        return ()
    tables = match[3].split(".") if match[3] else [match[1], *([int(match[2]) - 1] if match[2] else [])]
    return (*tables, *([match[4]] if match[4] else []))


def _as_written(value: Any) -> Any:
    """An OZ or a month is written as its text."""
    if isinstance(value, dict):
        return {str(key): _as_written(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_as_written(item) for item in value]
    return value if isinstance(value, bool | Decimal) or hasattr(value, "isoformat") else str(value)


def _update(table: MutableMapping[str, Any], old: Mapping[str, Any], new: Mapping[str, Any]) -> None:
    for key in old.keys() - new.keys():
        del table[key]
    for key, value in new.items():
        if key in old and old[key] == value and isinstance(old[key], bool) == isinstance(value, bool):
            continue
        present = table.get(key)
        if isinstance(present, AoT) and _is_tables(value):
            _update_tables(present, old[key], value, _NAMED_BY.get(key, ""))
        elif isinstance(present, dict) and isinstance(value, dict) and not _is_inline(key, present):
            _update(present, old[key], value)
        else:
            if isinstance(present, AoT | dict) and not isinstance(present, InlineTable):
                del table[key]
            table[key] = _item(key, value)


def _is_inline(key: str, table: object = None) -> bool:
    return key == "faktor" or isinstance(table, InlineTable)


def _is_tables(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(item, dict) for item in value)


def _update_tables(tables: AoT, old: list[dict[str, Any]], new: list[dict[str, Any]], named_by: str) -> None:
    """An entry keeps its comments: it is known by its OZ or name, or else by standing in the same place."""
    free = list(range(len(old)))
    origins: list[int | None] = []
    for entry in new:
        origins.append(next((i for i in free if old[i].get(named_by) == entry.get(named_by)), None))
        free = [i for i in free if i != origins[-1]]
    kept = []
    for place, (entry, origin) in enumerate(zip(new, origins, strict=True)):
        origin = place if origin is None and place in free else origin
        if origin is None:
            kept.append(_item("", entry))
        else:
            _update(tables[origin], old[origin], entry)
            kept.append(tables[origin])
    while len(tables):
        del tables[-1]
    for table in kept:
        tables.append(table)


def _item(key: str, value: Any) -> Any:
    if isinstance(value, Decimal):
        return tomlkit.value(f"{value:f}" if value.is_finite() else "nan")
    if isinstance(value, dict):
        table = tomlkit.inline_table() if _is_inline(key) else tomlkit.table()
        table.update({str(name): _item(str(name), item) for name, item in value.items()})
        return table
    if isinstance(value, list):
        items = tomlkit.aot() if _is_tables(value) else tomlkit.array()
        for item in value:
            items.append(_item("", item))
        return items
    written = _as_written(value)
    # JSON's escapes are those that every version of TOML knows.
    return tomlkit.value(_quoted(written)) if isinstance(written, str) else written


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")
