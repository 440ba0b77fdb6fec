"""A paper's fields as JSON has them, and as a reviewer types them."""

import datetime as dt
from collections.abc import Callable, Mapping
from dataclasses import fields, is_dataclass, replace
from decimal import Decimal
from typing import Any

from .errors import Fault, InputError
from .german import number_with, parse_date, parse_decimal, parse_time
from .oz import OZ
from .papers import (
    Aufmassblatt,
    Direction,
    Paper,
    Scale,
    Share,
    SheetLine,
    Statement,
    Stundenlohnzettel,
    Unknown,
    Wiegeschein,
    Worker,
)
from .quantity import normal_unit
from .text import plain_line

MAX_TEXT = 500

FIELD_NAMES = {
    "kind": "Art",
    "number": "Nummer",
    "date": "Datum",
    "time": "Uhrzeit",
    "supplier": "Lieferwerk",
    "site": "Baustelle",
    "material": "Wägegut",
    "plate": "Kennzeichen",
    "gross_kg": "Brutto",
    "tare_kg": "Tara",
    "net_kg": "Netto",
    "stored_tare": "Tara gespeichert",
    "signed": "Unterschrift",
    "cancelled": "Storno-Vermerk",
    "oz": "OZ",
    "scale": "Art der Waage",
    "scale_id": "Waagen-Nr.",
    "buckets": "Schaufeln",
    "statements": "Aufgedruckte Hinweise",
    "operator_signed": "Unterschrift des Wägers",
    "disposal": "Entsorgung",
    "quantity": "Menge",
    "unit": "Einheit",
    "direction": "Vorgang",
    "refers_to": "Zu Wiegeschein",
    "delivered_on": "Tag der Lieferung",
    "installed_on": "Tag des Einbaus",
    "split": "Aufteilung",
    "control_kg": "Kontrollwägung",
    "replaced_by": "Ersetzt durch",
    "replaces": "Ersetzt Blatt",
    "remark": "Vermerk",
    "invalid": "Ungültig",
    "lines": "Zeilen",
    "from_m": "Station von",
    "to_m": "Station bis",
    "text": "Bezeichnung",
    "calculation": "Berechnung",
    "dimensions": "Maße",
    "work": "Art der Leistung",
    "workers": "Arbeitskräfte",
    "name": "Name",
    "group": "Lohngruppe",
    "hours": "Stunden",
    "received_on": "Zugang",
    "reason": "Grund",
}

# A reviewer knows these; the paper does not say them.
ANNOTATIONS = frozenset({"installed_on", "split", "control_kg", "received_on"})

_KINDS = {kind().kind: kind for kind in (Wiegeschein, Aufmassblatt, Stundenlohnzettel, Unknown)}


def paper_to_fields(paper: Paper) -> dict[str, Any]:
    return _plain("paper", paper)


def _plain(name: str, value: Any) -> Any:
    if value is None or isinstance(value, bool | int):
        return value
    if isinstance(value, Decimal):
        return int(value) if name in ("from_m", "to_m") and value == int(value) else f"{value:f}"
    if isinstance(value, dt.time):
        return f"{value:%H:%M}"
    if isinstance(value, tuple):
        return [_plain(name, item) for item in value]
    if is_dataclass(value) and not isinstance(value, OZ):
        return {field.name: _plain(field.name, getattr(value, field.name)) for field in fields(value)}
    return str(value)


def with_fields(paper: Paper, given: Mapping[str, object]) -> Paper:
    """The paper with the given fields set. Another `kind` keeps the fields that both kinds have.

    A fault's `place` is the field's German name.
    """
    kind = given.get("kind", paper.kind)
    if kind != paper.kind:
        if not isinstance(kind, str) or kind not in _KINDS:
            raise InputError(Fault(f"„{kind}“ gibt es nicht. Möglich: {', '.join(_KINDS)}.", place="Art"))
        shared = ({f.name for f in fields(_KINDS[kind])} & {f.name for f in fields(paper)}) - {"kind"}
        paper = _KINDS[kind](**{name: getattr(paper, name) for name in shared})
    return replace(paper, **_parsed(paper, {name: v for name, v in given.items() if name != "kind"}))


def _parsed(record: Any, given: Mapping[str, object]) -> dict[str, Any]:
    known = {field.name: field for field in fields(record)}
    values, faults = {}, []
    for name, value in given.items():
        try:
            if name not in known:
                raise ValueError(f"Dieses Feld gibt es hier nicht. Möglich: {', '.join(known)}.")
            empty = value is None or (isinstance(value, str) and not value.strip())
            default = known[name].default
            blank = default if isinstance(default, bool | tuple | Scale | Direction) else None
            values[name] = blank if empty else _PARSERS.get(name, _text)(value)
        except (ValueError, InputError) as error:
            faults.append(Fault(str(error), place=FIELD_NAMES.get(name, name)))
    if faults:
        raise InputError(faults)
    return values


def _text(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | Decimal):
        raise ValueError("Hier wird ein Text oder eine Zahl erwartet.")
    text = plain_line(str(value))
    if len(text) > MAX_TEXT:
        raise ValueError(f"Der Text ist länger als {MAX_TEXT} Zeichen. Kürzen Sie ihn.")
    return text


def _decimal(value: object) -> Decimal:
    """JSON's notation first, so `18.420` is 18,42; German notation where that gives no number."""
    text = _text(value)
    return parse_decimal(text, "," if "," in text or text.count(".") > 1 else ".")


def _whole(value: object) -> int:
    """`25.700` is 25700: no scale shows fractions of a kilogram."""
    text = _text(value)
    # A JSON number such as 25.000 could be tonnes; only typed text groups its thousands.
    number = number_with(text, ",") if isinstance(value, str) or "." not in text else None
    if number is None or "," in text or not 0 <= number < 10**9:
        raise ValueError(f"„{value}“ ist keine ganze Zahl ab 0. Gewichte stehen hier in kg, etwa 25700.")
    return int(number)


def _flag(value: object) -> bool:
    if not isinstance(value, bool):
        raise ValueError("Hier wird true oder false erwartet.")
    return value


def _member(choices: Any) -> Callable[[object], Any]:
    def parse(value: object) -> Any:
        if value not in list(choices):
            raise ValueError(f"„{value}“ gibt es nicht. Möglich: {', '.join(choices)}.")
        return choices(value)

    return parse


def _each(parse: Callable[[Any], Any]) -> Callable[[object], tuple[Any, ...]]:
    def parse_all(value: object) -> tuple[Any, ...]:
        if not isinstance(value, list | tuple):
            raise ValueError("Hier wird eine Liste erwartet.")
        return tuple(parse(item) for item in value)

    return parse_all


def _record(shape: Any, *required: str) -> Callable[[object], Any]:
    def parse(value: object) -> Any:
        if not isinstance(value, Mapping):
            raise ValueError("Jeder Eintrag muss ein Objekt mit Feldern sein.")
        values = _parsed(shape, value)
        if absent := [FIELD_NAMES[name] for name in required if values.get(name) is None]:
            raise ValueError(f"In einem Eintrag fehlt: {', '.join(absent)}.")
        return shape(**values)

    return parse


_PARSERS: dict[str, Callable[[object], Any]] = {
    **dict.fromkeys(("date", "delivered_on", "installed_on", "received_on"), lambda value: parse_date(_text(value))),
    **dict.fromkeys(("gross_kg", "tare_kg", "net_kg", "control_kg", "buckets"), _whole),
    **dict.fromkeys(("stored_tare", "signed", "cancelled", "operator_signed", "disposal", "invalid"), _flag),
    **dict.fromkeys(("quantity", "from_m", "to_m", "hours"), _decimal),
    "time": lambda value: parse_time(_text(value)),
    "oz": lambda value: OZ.parse(_text(value)),
    "unit": lambda value: normal_unit(_text(value)),
    "scale": _member(Scale),
    "direction": _member(Direction),
    "statements": _each(_member(Statement)),
    "split": _each(_record(Share, "oz", "net_kg")),
    "lines": _each(_record(SheetLine)),
    "workers": _each(_record(Worker)),
}
