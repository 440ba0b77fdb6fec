"""The values of vertrag.toml as the texts of a form, and back. What was not touched stays as it was written."""

import datetime as dt
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import Any

from ...formats.contract.edit import field_path
from ...formats.contract.values import flag, is_unfilled
from ...model.errors import Fault, InputError
from ...model.german import format_date, parse_decimal
from ...model.month import Month
from ...model.oz import OZ
from ...model.quantity import printed_unit
from ..cases.paper_form import row_numbers
from ..typed import show_number, typed_date
from ..wording import reworded
from .layout import REPEATED, SPECIAL, TABLES, Key

Values = dict[str, Any]
Texts = Mapping[str, Sequence[str]]  # by the name of the input: "klausel.versand", "stoff.0.oz"

_FAKTOR = Key("faktor", "Faktor", "number")
_TOML_EXAMPLE = re.compile(
    r", etwa (?:\w+ = |[0-9]+\.[0-9]).*(?=\.$)| (?:Schreiben Sie zum Beispiel \w+ =|Möglich: \").*"
)


def values_to_texts(values: Values) -> dict[str, list[str]]:
    texts = {"vertrag.lv": [str(name) for name in listed(_table(values, "vertrag").get("lv"))]}
    for table, prefix, record in _records(values):
        texts |= {f"{prefix}.{key.name}": [_shown(key, record.get(key.name))] for key in TABLES[table]}
        if table == "stoff":
            texts[f"{prefix}.oz"] = ozs = [str(oz) for oz in listed(record.get("oz"))]
            texts |= {f"{prefix}.faktor.{oz}": [_shown(_FAKTOR, _faktor(record, oz))] for oz in ozs}
    return texts


def unknown_keys(values: Values) -> list[str]:
    """What the file holds and the form has no field for, such as a misspelt key."""
    found = [f"[{name}]" for name in values if name not in TABLES]
    for table, _, record in _records(values):
        known = {*(key.name for key in TABLES[table]), *SPECIAL.get(table, ())}
        found += [f"{table}: {name} = {value}" for name, value in record.items() if name not in known]
    return found


class ContractForm:
    def __init__(self, old: Values, texts: Texts) -> None:
        self._old, self._texts, self._shown = old, texts, values_to_texts(old)
        self._kept: dict[str, list[str]] = {table: [] for table in REPEATED}
        self.errors: dict[str, str] = {}
        self.proposed: dict[str, str] = {}  # where the text of an input comes from, until it is saved

    def propose(self, name: str, text: str, source: str) -> None:
        """Never over what a person has typed."""
        if not self.text(name) or name in self.proposed:
            self._texts = {**self._texts, name: [text]}
            self.proposed[name] = source

    def recall_proposed(self) -> None:
        """The page sends each proposal back beside its input. One that was typed over is a proposal no more."""
        for name in [name.removeprefix("source.") for name in self._texts if name.startswith("source.")]:
            if self.text(name) == self.text(f"proposed.{name}"):
                self.proposed[name] = self.text(f"source.{name}")

    def text(self, name: str) -> str:
        return next(iter(self._texts.get(name, ())), "").strip()

    def ticked(self, name: str) -> list[str]:
        return list(dict.fromkeys(self._texts.get(name, ())))

    def rows(self, table: str) -> list[int]:
        return row_numbers(self._texts, table)

    def next_row(self, table: str) -> int:
        """Past the stored rows too: a row's number says which of them it was."""
        return max(self.rows(table) + row_numbers(self._shown, table), default=0) + 1

    def has_any(self, prefix: str, keys: Sequence[Key]) -> bool:
        return any(self.text(name := f"{prefix}.{key.name}") or name in self.errors for key in keys)

    def values(self) -> Values:
        """A field that cannot be parsed is left out, and noted in `errors`."""
        olds, new = {prefix: record for _, prefix, record in _records(self._old)}, {}
        for table in TABLES:
            if table in REPEATED:
                records = {(p := f"{table}.{n}"): self._record(table, p, olds.get(p, {})) for n in self.rows(table)}
                self._kept[table] = [prefix for prefix, record in records.items() if not is_unfilled(record)]
                value = [records[prefix] for prefix in self._kept[table]]
            else:
                value = self._record(table, table, olds[table])
            outer, _, inner = table.rpartition(".")
            if value or _table(self._old, table, None) == {}:
                (new.setdefault(outer, {}) if outer else new)[inner] = value
        return new

    def explain(self, error: InputError | None) -> InputError:
        """Puts each fault beside its field, and names its place as the form does."""
        general = []
        for fault in error.faults if error else ():
            message = reworded(_TOML_EXAMPLE.sub("", fault.message))
            if name := self._input_at(fault):
                self.errors.setdefault(name, message)
            else:
                general.append(fault if fault.file != "vertrag.toml" else Fault(message))
        return InputError([*(Fault(text, place=self._place(name)) for name, text in self.errors.items()), *general])

    def _record(self, table: str, prefix: str, old: Values) -> Values:
        record = {key.name: self._value(key, f"{prefix}.{key.name}", old.get(key.name)) for key in TABLES[table]}
        if table == "vertrag":
            record["lv"] = self._list("vertrag.lv", old.get("lv"))
        if table == "stoff":
            record["oz"] = self._list(f"{prefix}.oz", old.get("oz"))
            names = {oz: f"{prefix}.faktor.{oz}" for oz in self.ticked(f"{prefix}.oz")}
            faktoren = {oz: self._value(_FAKTOR, name, _faktor(old, oz)) for oz, name in names.items()}
            same = record["oz"] == old.get("oz") and all(value == _faktor(old, oz) for oz, value in faktoren.items())
            given = {oz: value for oz, value in faktoren.items() if value is not None}
            record["faktor"] = old.get("faktor") if same and not _has_stray_faktor(old) else given or None
        return {name: value for name, value in record.items() if value is not None}

    def _list(self, name: str, old: object) -> object:
        return old if sorted(self.ticked(name)) == sorted(self._shown.get(name, ())) else self.ticked(name) or None

    def _value(self, key: Key, name: str, old: object) -> object:
        text = self.text(name)
        if text == _shown(key, old).strip():
            return old
        try:
            return _PARSERS[key.kind](text) if text else None
        except ValueError as error:
            self.errors[name] = str(error)
            return None

    def _input_at(self, fault: Fault) -> str | None:
        path = field_path(fault.place) if fault.file == "vertrag.toml" else ()
        if len(path) == 3 and isinstance(row := path[1], int) and row < len(self._kept.get(str(path[0]), ())):
            return f"{self._kept[str(path[0])][row]}.{path[2]}"
        return ".".join(map(str, path)) if len(path) > 1 and path[0] not in REPEATED else None

    def _place(self, name: str) -> str:
        table, _, rest = name.partition(".")
        if table not in REPEATED:
            table, _, key = name.rpartition(".")
            label = next((one.label for one in TABLES.get(table, ()) if one.name == key), key.upper())
            return f"{label} ({table.partition('.')[2].title()})" if "." in table else label
        number, key = rest.split(".")[:2]
        label = next((one.label for one in (*TABLES[table], _FAKTOR) if one.name == key), "Positionen")
        called = self.text(f"{table}.{number}.{TABLES[table][0].name}") or "ohne Namen"
        return f"{table.title()} {called}, {label}"


_PARSERS = {
    **dict.fromkeys(("text", "month", "unit"), str),  # the contract's own reader judges these
    "number": lambda text: parse_decimal(text.removesuffix("%").removesuffix("€")),
    "date": typed_date,
    "list": lambda text: [part.strip() for part in text.split(";") if part.strip()],
    "flag": lambda _text: True,
}


def _shown(key: Key, value: object) -> str:
    if key.kind == "flag":
        with suppress(ValueError):
            return "1" if value not in (None, "") and flag(value) else ""
    if key.kind == "month" and isinstance(value, str):
        with suppress(ValueError):
            return Month.parse(value).german
    if key.kind == "unit" and isinstance(value, str):
        return printed_unit(value)
    if isinstance(value, list):
        return "; ".join(_shown(key, item) for item in value)
    if isinstance(value, Decimal):
        return show_number(value) if value.is_finite() and abs(value.adjusted()) < 30 else str(value)
    return format_date(value) if isinstance(value, dt.date) else "" if value is None else str(value)


def listed(value: object) -> list[Any]:
    return [item for item in (value if isinstance(value, list) else [value]) if item not in (None, "")]


def _table(values: Values, path: str, absent: Any = ...) -> Any:
    found: Any = values
    for name in path.split("."):
        found = found.get(name) if isinstance(found, dict) else None
    return found if isinstance(found, dict) else {} if absent is ... else absent


def _records(values: Values) -> Iterator[tuple[str, str, Values]]:
    """Each table with the start of its inputs' names."""
    for table in TABLES:
        if table not in REPEATED:
            yield table, table, _table(values, table)
            continue
        records = (record for record in listed(values.get(table)) if isinstance(record, dict))
        yield from ((table, f"{table}.{number}", record) for number, record in enumerate(records))


def same_oz(one: object, other: object) -> bool:
    try:
        return OZ.parse(str(one)) == OZ.parse(str(other))
    except ValueError:
        return one == other


def _faktor(stoff: Values, oz: str) -> object:
    given = stoff.get("faktor")
    return next((v for key, v in given.items() if same_oz(key, oz)), None) if isinstance(given, dict) else given


def _has_stray_faktor(stoff: Values) -> bool:
    """One for an OZ that the Stoff does not list has no field, so saving is the only way to be rid of it."""
    given, ozs = stoff.get("faktor"), listed(stoff.get("oz"))
    return isinstance(given, dict) and not all(any(same_oz(key, oz) for oz in ozs) for key in given)
