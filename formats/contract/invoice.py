"""The table [rechnung]: what an XRechnung needs beyond the settlement."""

import re
from typing import Any

from ...model.invoice import Address, InvoiceDetails
from . import values as kinds
from .values import Parser, Section


def _shaped(pattern: str, what: str, example: str, *, compact: bool = False) -> Parser[str]:
    def parse(value: object) -> str:
        written = kinds.text(value).replace(" ", "").upper() if compact else kinds.text(value)
        if not re.fullmatch(pattern, written):
            raise ValueError(f'„{value}“ ist {what}. Schreiben Sie zum Beispiel "{example}".')
        return written

    return parse


_EMAIL = _shaped(r"[^@\s]+@[^@\s]+\.[^@\s.]+", "keine E-Mail-Adresse", "rechnung@example.org")
_TELEFON = _shaped(r"(?:[^0-9]*[0-9]){3}.*", "keine Telefonnummer", "0441 123456")
_LAND = _shaped("[A-Z]{2}", "kein Länderkürzel", "DE", compact=True)
_UST_ID = _shaped("DE[0-9]{9}|(?!DE)[A-Z]{2}[0-9A-Z+*]{2,13}", "keine USt-IdNr.", "DE123456789", compact=True)
_IBAN = _shaped(
    "DE[0-9]{20}|(?!DE)[A-Z]{2}[0-9]{2}[0-9A-Z]{11,30}", "keine IBAN", "DE89 3704 0044 0532 0130 00", compact=True
)


def _iban(value: object) -> str:
    """ISO 13616: with its first four characters at the end and letters as numbers, it leaves 1 of 97."""
    iban = _IBAN(value)
    if int("".join(str(int(letter, 36)) for letter in iban[4:] + iban[:4])) % 97 != 1:
        raise ValueError(f"Die Prüfziffern der IBAN „{value}“ stimmen nicht. Suchen Sie den Tippfehler.")
    return iban


_NEEDED: dict[str, tuple[Parser[Any], str]] = {
    "leitweg_id": (kinds.text, "Die Leitweg-ID nennt Ihnen der Auftraggeber."),
    "iban": (_iban, "Nennen Sie das Konto des Auftragnehmers."),
    "ansprechpartner": (kinds.text, "Eine XRechnung nennt eine Person oder Stelle für Rückfragen."),
    "telefon": (_TELEFON, "Eine XRechnung nennt eine Telefonnummer für Rückfragen."),
    "email": (_EMAIL, "Eine XRechnung nennt eine E-Mail-Adresse für Rückfragen."),
}
_OPTIONAL: dict[str, Parser[Any]] = {
    "umsatzsteuer_prozent": kinds.percent,
    "ust_id": _UST_ID,
    "steuernummer": kinds.text,
    "zahlungsziel_tage": kinds.whole(365),
    "nummernkreis": kinds.text,
}
_PARTIES = ("auftragnehmer", "auftraggeber")


def read_invoice_details(section: Section) -> InvoiceDetails | None:
    if kinds.is_unfilled(section.values):
        return None
    section.allow((*_NEEDED, *_OPTIONAL, *_PARTIES))
    needed = {key: section.need(key, parse, remedy) for key, (parse, remedy) in _NEEDED.items()}
    if not section.has("ust_id") and not section.has("steuernummer"):
        section.need("ust_id", _UST_ID, "Eine Rechnung braucht ust_id oder steuernummer (§ 14 Abs. 4 UStG).")
    values: dict[str, Any] = needed | {party: _address(section.table(party)) for party in _PARTIES}
    optional = section.given(_OPTIONAL)
    return None if None in values.values() else InvoiceDetails(**values, **optional)


def _address(section: Section) -> Address | None:
    section.allow(("strasse", "plz", "ort", "land", "email"))
    remedy = "Eine Rechnung braucht beide Anschriften vollständig."
    needed: dict[str, Any] = {key: section.need(key, kinds.text, remedy) for key in ("strasse", "plz", "ort")}
    optional = section.given({"land": _LAND, "email": _EMAIL})
    return None if None in needed.values() else Address(**needed, **optional)
