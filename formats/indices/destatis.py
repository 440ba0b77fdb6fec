"""What all shapes of a Destatis download share: codes, base years, markers and flags."""

import re
from decimal import Decimal
from functools import lru_cache

from ...model.german import number_with
from ...model.gp import GPNumber
from ..tables.cells import as_plain
from ..tables.sheet import Cell

# Not yet published, unknown, nothing, not meaningful, too uncertain. None of them is zero.
MARKERS = frozenset({"", "...", ".", "-", "–", "x", "X", "/"})
FLAGS = frozenset({"e", "p", "r", "s", "v", "()"})

# Producer prices. Import and export prices carry the same GP numbers, and must not pass for them.
STATISTIC = "61241"

DOWNLOAD_AGAIN = "Laden Sie die Datei neu herunter, ohne sie zu bearbeiten."
NOT_MONTHLY = (
    "Die Datei enthält Jahres- oder Quartalswerte, die Klausel braucht Monatswerte. "
    "Laden Sie bei GENESIS-Online die Tabelle 61241-0004 (Erzeugerpreise nach Monaten) herunter."
)
NO_INDEX = (
    "Die Datei enthält keine Indexwerte mit einer Basis wie 2021=100, nur andere Zahlen oder Veränderungsraten. "
    "Laden Sie bei GENESIS-Online die Tabelle 61241-0004 herunter."
)

_BASE = re.compile(r"(?<![0-9])((?:19|20)[0-9]{2}) ?= ?100(?![0-9])")
_FLAGGED = re.compile(r"\(([0-9.,]+)\)|([0-9.,]+) ?([eprsv])")


@lru_cache(maxsize=256)
def base_year(text: str) -> int | None:
    match = _BASE.search(text)
    return int(match[1]) if match else None


@lru_cache(maxsize=8192)
def gp_of(code: str) -> GPNumber | None:
    """Only codes of the Güterverzeichnis: `CC13-24` must never pass for GP 24."""
    try:
        return GPNumber.parse(code) if code.upper().startswith("GP") else None
    except ValueError:
        return None


def index_in_cell(cell: Cell) -> tuple[Decimal, str | None] | None:
    """The value and a flag written in the same cell; None for a marker. Destatis never groups thousands."""
    if isinstance(cell, Decimal):
        return checked_index(cell), None
    text, flag = as_plain(cell), None
    if text in MARKERS:
        return None
    if match := _FLAGGED.fullmatch(text):
        text, flag = match[1] or match[2], match[3] or "()"
    value = number_with(text, "," if text.rfind(",") > text.rfind(".") else ".") if isinstance(cell, str) else None
    if value is None:
        raise ValueError(f"„{text}“ ist kein Indexwert. {DOWNLOAD_AGAIN}")
    return checked_index(value), flag


def checked_index(value: Decimal) -> Decimal:
    """With the one decimal place that a workbook drops from 118,0."""
    if not 0 < value < 10_000:
        raise ValueError(
            f"{as_plain(value)} kann kein Indexwert sein. Berichtigen Sie ihn; "
            "für einen noch nicht veröffentlichten Monat bleibt die Zelle leer."
        )
    return value.quantize(Decimal("0.1")) if value == int(value) else value
