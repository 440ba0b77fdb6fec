"""What a check found."""

from dataclasses import dataclass
from enum import StrEnum, auto
from functools import cache


class Code(StrEnum):
    UNSURE_READING = auto()
    UNKNOWN_DOCUMENT = auto()
    STORED_TARE = auto()
    REPEATED_TARE = auto()
    WEIGHTS_MISMATCH = auto()
    NUMBER_GAP = auto()
    NUMBER_ORDER = auto()
    DUPLICATE_NUMBER = auto()
    DUPLICATE_SCAN = auto()
    COUNTS_ELSEWHERE = auto()
    UNSIGNED = auto()
    CANCELLED = auto()
    UNCLEAR_DIRECTION = auto()
    NOT_ADDED = auto()
    MISSING_FIELD = auto()
    OVERLOAD = auto()
    WRONG_SITE = auto()
    NO_POSITION = auto()
    IMPLAUSIBLE_DATE = auto()
    IMPOSSIBLE_TRIP = auto()
    CONTROL_WEIGHING = auto()
    MISSING_SCAN = auto()
    LIST_MISMATCH = auto()
    SHEET_GAP = auto()
    SUPERSEDED = auto()
    DOUBLE_MEASUREMENT = auto()
    SHEET_CALCULATION = auto()
    UNIT_MISMATCH = auto()
    OTHER_EVIDENCE = auto()
    QUANTITY_OVERRUN = auto()
    INDEX_MISSING = auto()
    INDEX_REVISED = auto()
    ODD_INDEX = auto()
    ODD_CONTRACT = auto()
    TIMESHEET_DEADLINE = auto()
    OPEN_QUESTION = auto()
    SPOT_CHECK = auto()
    IN_CLARIFICATION = auto()


class Weight(StrEnum):
    BLOCKS = "sperrt"
    NOTE = "hinweis"
    OFF = "aus"


# Without these a guess would be paid, so no contract can relax them.
FIXED_CODES = frozenset(
    {
        Code.UNSURE_READING,
        Code.UNKNOWN_DOCUMENT,
        Code.NO_POSITION,
        Code.OPEN_QUESTION,
        Code.COUNTS_ELSEWHERE,
        Code.UNCLEAR_DIRECTION,
    }
    | {Code.SPOT_CHECK, Code.IN_CLARIFICATION}
)


@cache
def hva(paragraph: int) -> str:
    return f"HVA B-StB 3.2 ({paragraph})"


# Each code's German name, its weight unless the contract gives another, and the rule that it usually cites.
_CODES = {
    Code.UNSURE_READING: ("Unsicher gelesen", Weight.BLOCKS, hva(3)),
    Code.UNKNOWN_DOCUMENT: ("Unbekanntes Papier", Weight.BLOCKS, hva(4)),
    Code.STORED_TARE: ("Gespeicherte Tara", Weight.BLOCKS, hva(22)),
    Code.REPEATED_TARE: ("Stets gleiche Tara", Weight.BLOCKS, hva(23)),
    Code.WEIGHTS_MISMATCH: ("Gewichte stimmen nicht", Weight.BLOCKS, hva(23)),
    Code.NUMBER_GAP: ("Lücke in den Nummern", Weight.NOTE, hva(22)),
    Code.NUMBER_ORDER: ("Nummer außer der Reihe", Weight.BLOCKS, hva(22)),
    Code.DUPLICATE_NUMBER: ("Nummer doppelt vergeben", Weight.BLOCKS, hva(22)),
    Code.DUPLICATE_SCAN: ("Doppelt gescannt", Weight.NOTE, hva(23)),
    Code.COUNTS_ELSEWHERE: ("Zählt in anderem Projekt", Weight.BLOCKS, hva(23)),
    Code.UNSIGNED: ("Unterschrift fehlt", Weight.BLOCKS, hva(20)),
    Code.CANCELLED: ("Storniert", Weight.BLOCKS, hva(20)),
    Code.UNCLEAR_DIRECTION: ("Zugang oder Abzug unklar", Weight.BLOCKS, hva(43)),
    Code.NOT_ADDED: ("Keine Lieferung", Weight.NOTE, hva(43)),
    Code.MISSING_FIELD: ("Angabe fehlt", Weight.NOTE, hva(22)),
    Code.OVERLOAD: ("Überladung", Weight.NOTE, hva(26)),
    Code.WRONG_SITE: ("Andere Baustelle", Weight.BLOCKS, hva(22)),
    Code.NO_POSITION: ("Keine OZ", Weight.BLOCKS, hva(23)),
    Code.IMPLAUSIBLE_DATE: ("Datum unplausibel", Weight.BLOCKS, hva(23)),
    Code.IMPOSSIBLE_TRIP: ("Fahrt nicht möglich", Weight.NOTE, hva(23)),
    Code.CONTROL_WEIGHING: ("Kontrollwägung", Weight.NOTE, hva(23)),
    Code.MISSING_SCAN: ("Wiegeschein fehlt", Weight.BLOCKS, hva(20)),
    Code.LIST_MISMATCH: ("Abweichung zur Lieferliste", Weight.BLOCKS, hva(24)),
    Code.SHEET_GAP: ("Aufmaßblatt fehlt", Weight.NOTE, hva(13)),
    Code.SUPERSEDED: ("Aufmaßblatt ersetzt", Weight.NOTE, hva(17)),
    Code.DOUBLE_MEASUREMENT: ("Doppelaufmaß", Weight.BLOCKS, hva(18)),
    Code.SHEET_CALCULATION: ("Berechnung im Aufmaß", Weight.NOTE, hva(8)),
    Code.UNIT_MISMATCH: ("Einheit passt nicht", Weight.BLOCKS, hva(3)),
    Code.OTHER_EVIDENCE: ("Nachweis anderer Art", Weight.NOTE, hva(4)),
    Code.QUANTITY_OVERRUN: ("Menge überschritten", Weight.NOTE, "§ 2 Abs. 3 VOB/B"),
    Code.INDEX_MISSING: ("Index fehlt", Weight.NOTE, "Formblatt 225 Nr. 3.4"),
    Code.INDEX_REVISED: ("Index berichtigt", Weight.NOTE, "Formblatt 225 Nr. 3.4"),
    Code.ODD_INDEX: ("Index auffällig", Weight.NOTE, "Formblatt 225 Nr. 3.4"),
    Code.ODD_CONTRACT: ("Vertragsangabe auffällig", Weight.NOTE, "Formblatt 225 Nr. 3.1"),
    Code.TIMESHEET_DEADLINE: ("Frist für Stundenlohnzettel", Weight.NOTE, hva(30)),
    Code.OPEN_QUESTION: ("Offene Frage", Weight.BLOCKS, hva(3)),
    Code.SPOT_CHECK: ("Fehler in der Stichprobe", Weight.BLOCKS, hva(3)),
    Code.IN_CLARIFICATION: ("In Klärung", Weight.BLOCKS, hva(3)),
}
CODE_NAMES = {code: name for code, (name, _, _) in _CODES.items()}
DEFAULT_WEIGHTS = {code: weight for code, (_, weight, _) in _CODES.items()}
RULES = {code: rule for code, (_, _, rule) in _CODES.items()}


@dataclass(frozen=True, slots=True)
class Finding:
    code: Code
    documents: tuple[str, ...]  # the ids that it flags
    message: str
    rule: str  # "HVA B-StB 3.2 (22)"
    blocking: bool = False  # set from the contract's weights
    missing: tuple[tuple[str, str], ...] = ()  # a gap's ranges, as the papers would print them
    fields: tuple[str, ...] = ()  # the paper's fields that a reviewer should look at
    related: tuple[str, ...] = ()  # ids that explain it without being flagged
    evidence: str = ""  # tells this case from a later one of the same code on the same document
    affixes: tuple[str, str] = ("", "")  # what stands before and after the running number in `missing`

    @property
    def key(self) -> str:
        """What an `accept` records, so that it overrides this finding and no later one."""
        return f"{self.code}:{self.evidence}"

    def as_json(self) -> dict[str, object]:
        return {
            "code": str(self.code),
            "blocking": self.blocking,
            "message": self.message,
            "rule": self.rule,
            "documents": list(self.documents),
            **(self._gap_as_json() if self.missing else {}),
            **({"question": self.evidence} if self.code is Code.OPEN_QUESTION else {}),
        }

    def _gap_as_json(self) -> dict[str, object]:
        """The ranges hold digits alone, so that a script can count through them."""
        prefix, suffix = self.affixes
        ranges = [[end.removeprefix(prefix).removesuffix(suffix) for end in span] for span in self.missing]
        return {"missing": ranges, "prefix": prefix or None, "suffix": suffix or None}
