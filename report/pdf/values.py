"""A decision's fields in words."""

import datetime as dt
import re
from collections.abc import Mapping
from decimal import Decimal

from ...model.decision import Decision
from ...model.fields import FIELD_NAMES
from ...model.german import format_date, format_decimal
from ...model.papers import DIRECTION_NAMES, KIND_NAMES

_NUMBERS = frozenset({"quantity", "from_m", "to_m", "hours"})
_PLAIN_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")
_WORDS = {
    "kind": KIND_NAMES,
    "direction": DIRECTION_NAMES,
    "scale": {"lorry": "Fahrzeugwaage", "loader": "Schaufellader", "belt": "Förderband", "none": "keine"},
    "statements": {"calibrated": "geeicht", "programmable": "Zusatzeinrichtung", "inspectable": "Eichspeicher"},
}


def changed_fields(decision: Decision) -> list[str]:
    """`Netto: 25.100 kg → 25.700 kg`. A value that was only confirmed is left out."""
    changes = []
    for name, value in decision.after.items():
        before = decision.before.get(name)
        differs = _as_meant(name, value) != _as_meant(name, before)
        if name != "status" and differs and (name in decision.before or value not in (None, False, [])):
            was = f"{in_words(name, before)} → " if name in decision.before else ""
            changes.append(f"{FIELD_NAMES.get(name, name)}: {was}{in_words(name, value)}")
    return changes


def _as_meant(name: str, value: object) -> object:
    """Retyping 18,420 as 18,42 corrects nothing."""
    if isinstance(value, Mapping):
        return {key: _as_meant(key, part) for key, part in value.items()}
    if isinstance(value, list):
        return [_as_meant(name, item) for item in value]
    return Decimal(str(value)) if name in _NUMBERS and _PLAIN_NUMBER.fullmatch(str(value)) else value


def in_words(name: str, value: object) -> str:
    """`value` is as JSON has it."""
    if value is None or value in ("", [], ()):
        return "leer"
    if isinstance(value, bool):
        return "ja" if value else "nein"
    if isinstance(value, Mapping):
        return " ".join(in_words(key, part) for key, part in value.items() if part is not None)
    if isinstance(value, list | tuple):
        return "; ".join(in_words(name, item) for item in value)
    text = str(value)
    if name.endswith("_kg") and text.isdecimal():
        return f"{format_decimal(int(text))} kg"
    if name in _NUMBERS and _PLAIN_NUMBER.fullmatch(text):
        prefix = {"from_m": "von ", "to_m": "bis "}.get(name, "")
        return prefix + format_decimal(Decimal(text))
    if name in ("date", "delivered_on", "installed_on", "received_on") and re.fullmatch(
        r"[0-9]{4}(-[0-9]{2}){2}", text
    ):
        return format_date(dt.date.fromisoformat(text))
    return _WORDS.get(name, {}).get(text, text)
