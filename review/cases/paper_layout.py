"""Which fields the form of each kind of paper has, in which groups, and how each is shown and parsed."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ...model.fields import FIELD_NAMES
from ...model.german import format_date, format_station, parse_decimal
from ...model.oz import OZ
from ...model.papers import DIRECTION_NAMES, Scale, Statement
from ...model.quantity import printed_unit
from .. import typed


@dataclass(frozen=True, slots=True)
class Kind:
    """`widget` tells the template what to draw, and the script what to take from a word on the scan."""

    widget: str = "text"
    show: Callable[[Any], str] = str
    parse: Callable[[str], object] = str


FLAG = Kind("flag", lambda value: "1" if value else "0", lambda text: text == "1")
_DATE = Kind("date", format_date, lambda text: typed.typed_date(text).isoformat())
_WEIGHT = Kind("weight", typed.show_weight, typed.typed_weight)
_KINDS = {
    **dict.fromkeys(("date", "delivered_on", "installed_on", "received_on"), _DATE),
    **dict.fromkeys(("gross_kg", "tare_kg", "net_kg", "control_kg"), _WEIGHT),
    **dict.fromkeys(("quantity", "hours"), Kind("number", typed.show_number, parse_decimal)),
    **dict.fromkeys(("from_m", "to_m"), Kind("station", format_station, typed.typed_station)),
    **dict.fromkeys(("stored_tare", "signed", "cancelled", "operator_signed", "disposal", "invalid", *Statement), FLAG),
    "time": Kind("time", lambda value: f"{value:%H:%M}", lambda text: f"{typed.typed_time(text):%H:%M}"),
    "oz": Kind("oz", str, lambda text: str(OZ.parse(text))),
    "unit": Kind("unit", printed_unit),
    "buckets": Kind("number", str, typed.typed_count),
    "scale": Kind("scale"),
    "direction": Kind("direction"),
}  # fmt: skip

_SCALES = {
    Scale.LORRY: "Fahrzeugwaage",
    Scale.LOADER: "Schaufelladerwaage",
    Scale.BELT: "Förderbandwaage",
    Scale.NONE: "ohne Wägung",
}
CHOICES = {"scale": _SCALES, "direction": DIRECTION_NAMES}  # by widget
_LABELS = {
    ("wiegeschein", "refers_to"): "Gehört zu Wiegeschein Nr.",
    ("wiegeschein", "delivered_on"): "Tag jener Lieferung",
    ("wiegeschein", "signed"): "Vom Empfänger unterschrieben",
    ("wiegeschein", "stored_tare"): "Tara gespeichert (PT, Hand)",
    ("wiegeschein", "cancelled"): "Storniert oder ungültig",
    ("wiegeschein", "operator_signed"): "Vom Wäger unterschrieben",
    ("wiegeschein", "disposal"): "Entsorgung: kam beladen an",
    ("wiegeschein", "control_kg"): "Netto der Kontrollwägung",
    ("wiegeschein", "quantity"): "Menge statt Gewicht",
    ("wiegeschein", Statement.CALIBRATED): "Aufdruck: Waage geeicht",
    ("wiegeschein", Statement.PROGRAMMABLE): "Aufdruck: frei programmierbare Zusatzeinrichtung",
    ("wiegeschein", Statement.INSPECTABLE): "Aufdruck: geeichte Messwerte einsehbar",
    ("aufmassblatt", "signed"): "Von beiden Seiten unterschrieben",
    ("aufmassblatt", "invalid"): "Als ungültig gekennzeichnet",
    ("aufmassblatt", "replaced_by"): "Ersetzt durch Blatt Nr.",
    ("aufmassblatt", "replaces"): "Ersetzt Blatt Nr.",
    ("stundenlohnzettel", "received_on"): "Zugang beim Auftraggeber",
}

# A field that holds rows, with its columns.
TABLES = {
    "lines": ("oz", "quantity", "unit", "from_m", "to_m", "text", "calculation", "dimensions", "replaced_by"),
    "workers": ("name", "group", "hours"),
    "split": ("oz", "net_kg"),
}

# Groups by where they stand: in the open, folded away as seldom needed, or among what only a reviewer knows.
LAYOUTS: dict[str, dict[str, tuple[tuple[str, ...], ...]]] = {
    "wiegeschein": {
        "main": (
            ("number", "date", "time"),
            ("gross_kg", "tare_kg", "net_kg"),
            ("oz", "material"),
            ("supplier", "plate"),
            ("site", "direction"),
            ("signed", "stored_tare", "cancelled"),
        ),
        "rare": (
            ("refers_to", "delivered_on"),
            ("scale", "scale_id", "buckets"), ("quantity", "unit"), ("operator_signed", "disposal"), tuple(Statement),
        ),
        "notes": (("installed_on", "control_kg"), ("split",)),
    },
    "aufmassblatt": {
        "main": (("number", "date"), ("lines",), ("site", "replaces", "replaced_by"), ("signed", "invalid")),
        "rare": (("remark",),),
        "notes": (("installed_on",),),
    },
    "stundenlohnzettel": {"main": (("number", "date", "received_on"), ("site",), ("work",), ("workers",))},
}  # fmt: skip


def kind_of(field: str) -> Kind:
    return _KINDS.get(field, Kind())


def label_of(paper_kind: str, field: str) -> str:
    return _LABELS.get((paper_kind, field)) or FIELD_NAMES[field]
