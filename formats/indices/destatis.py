"""What all shapes of a Destatis download share: codes, base years, markers and flags."""

import datetime as dt
import re
from decimal import Decimal
from functools import lru_cache

from ...model.german import number_with
from ...model.gp import GPNumber
from ..tables.cells import as_plain
from ..tables.sheet import Cell, Sheet
from ..tables.words import month_number

# Not yet published, unknown, nothing, not meaningful, too uncertain. None of them is zero.
MARKERS = frozenset({"", "...", ".", "-", "–", "x", "X", "/"})
FLAGS = frozenset({"e", "p", "r", "s", "v", "()"})

# Producer prices. Import and export prices carry the same GP numbers, and must not pass for them.
STATISTIC = "61241"

TABLE_NUMBER = re.compile(r"(?<![0-9])([0-9]{5})-[0-9]{4}(?![0-9])")
OTHER_STATISTIC = re.compile(
    r"einfuhr|ausfuhr|import|export|großhandel|wholesale|produktionsindex|verbraucherpreis", re.IGNORECASE
)

NOT_UNDERSTOOD = (
    "Gleitwerk versteht die Datei so nicht. Wurde sie bearbeitet, nehmen Sie das Original. Sonst tippen Sie die "
    "nötigen Werte in eine Tabelle mit den Spalten GP-Nummer, Monat, Index und Basis."
)
NOT_MONTHLY = (
    "Die Datei enthält Jahres- oder Quartalswerte, die Klausel braucht Monatswerte. "
    "Laden Sie bei GENESIS-Online die Tabelle 61241-0004 (Erzeugerpreise nach Monaten) herunter."
)
NO_INDEX = (
    "Die Datei enthält keine Indexwerte mit einer Basis wie 2021=100, nur andere Zahlen oder Veränderungsraten. "
    "Laden Sie bei GENESIS-Online die Tabelle 61241-0004 herunter."
)

BASE = re.compile(r"(?<![0-9])((?:19|20)[0-9]{2}) ?= ?100(?![0-9])")
_MONTHLY = re.compile(r"monat|month|^[0-9]{4}[-/.P]?M?[01][0-9]$|^[01]?[0-9][-/.][0-9]{4}$", re.IGNORECASE)
_QUARTER = re.compile(r"QUART[1-4]|[1-4]\. Quartal")
_FLAGGED = re.compile(r"\(([0-9.,]+)\)|([0-9.,]+) ?([eprsv])")
_SPACED_GP = re.compile(
    r"GP(?:([0-9]{2}-|-) ?| ?(?:-?Nr\.?)?[ =:]+)(-?X?[0-9][0-9/-]*(?: [0-9]{1,4}(?:[/-][0-9]+)*(?!\S)(?! ?=))*)(?!\S)"
)
_CODE = re.compile(r"(?:[A-Z]{2,}[0-9]*-[0-9A-Z-]*[0-9][0-9A-Z-]*|[A-Z]{2,}[0-9]{2}[0-9A-Z-]*)(?!\S)")


def code_and_label(text: str) -> tuple[str | None, str]:
    """Publications write a GP number with spaces: `GP09-1920 26 005 Diesel` is not of the group 1920."""
    if match := _SPACED_GP.match(text):
        return f"GP{match[1] or '-'}{match[2].replace(' ', '')}", text[match.end() :].strip()
    match = _CODE.match(text)
    return (match[0], text[match.end() :].strip()) if match else (None, text)


@lru_cache(maxsize=256)
def base_year(text: str) -> int | None:
    match = BASE.search(text)
    return int(match[1]) if match else None


def why_no_months(sheet: Sheet) -> str:
    """A file that speaks of months, in whatever way, is not annual."""
    cells = [cell for _, cells in sheet.lines[:200] for cell in cells[:200] if cell != ""]
    quarterly = any(_QUARTER.fullmatch(str(cell)) for cell in cells)
    if not quarterly and any(isinstance(cell, dt.date) or _names_a_month(str(cell)) for cell in cells):
        return f"Die Monate sind nicht zu erkennen. {NOT_UNDERSTOOD}"
    return NOT_MONTHLY


def _names_a_month(text: str) -> bool:
    short = len(text) <= len("September 2025 (p)")  # a title or a Stand may name a month too
    return bool(_MONTHLY.search(text)) or (short and any(map(month_number, re.findall(r"[^\W\d]+", text))))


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
        raise ValueError(f"„{text}“ ist kein Indexwert. {NOT_UNDERSTOOD}")
    return checked_index(value), flag


def checked_index(value: Decimal) -> Decimal:
    """With the one decimal place that a workbook drops from 118,0."""
    if not 0 < value < 10_000:
        raise ValueError(
            f"{as_plain(value)} kann kein Indexwert sein. Berichtigen Sie ihn; "
            "für einen noch nicht veröffentlichten Monat bleibt die Zelle leer."
        )
    return value.quantize(Decimal("0.1")) if value == int(value) else value
