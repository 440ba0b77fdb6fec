"""The tables [rechnung], for the XRechnung, and [[abgerechnet]], for invoices made elsewhere."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from ...model.invoice import Address, EarlierInvoice, InvoiceDetails, is_leitweg_id
from ...model.rounding import to_cents
from ..tables.words import folded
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
    "bestellnummer": kinds.text,
    "lieferantennummer": kinds.text,
    "reverse_charge": kinds.flag,
}
_PARTIES = ("auftragnehmer", "auftraggeber")


def read_invoice_details(section: Section) -> InvoiceDetails | None:
    if kinds.is_unfilled(section.values):
        return None
    section.allow((*_NEEDED, *_OPTIONAL, *_PARTIES))
    needed = {key: section.need(key, parse, remedy) for key, (parse, remedy) in _NEEDED.items()}
    if not section.has("ust_id") and not section.has("steuernummer"):
        section.need("ust_id", _UST_ID, "Eine Rechnung braucht ust_id oder steuernummer (§ 14 Abs. 4 UStG).")
    values: dict[str, Any] = needed | {party: _address(section.table(party), party) for party in _PARTIES}
    optional = section.given(_OPTIONAL)
    if optional.get("reverse_charge"):
        _check_reverse_charge(section, needed["leitweg_id"], optional.get("umsatzsteuer_prozent"))
        optional["umsatzsteuer_prozent"] = Decimal(0)
    return None if None in values.values() else InvoiceDetails(**values, **optional)


def _check_reverse_charge(section: Section, reference: str | None, rate: Decimal | None) -> None:
    client = section.table("auftraggeber")
    if rate:
        section.refuse("umsatzsteuer_prozent", "Nach § 13b UStG wird keine Steuer ausgewiesen. Löschen Sie den Satz.")
    client.need("ust_id", _UST_ID, "Eine XRechnung nach § 13b UStG nennt die USt-IdNr. des Auftraggebers.")
    if reference and not is_leitweg_id(reference):
        client.need("email", _EMAIL, "Ohne Leitweg-ID braucht eine XRechnung die E-Mail-Adresse des Auftraggebers.")


def _address(section: Section, party: str) -> Address | None:
    parsers = {"land": _LAND, "email": _EMAIL} | ({"ust_id": _UST_ID} if party == "auftraggeber" else {})
    section.allow(("strasse", "plz", "ort", *parsers))
    remedy = "Eine Rechnung braucht beide Anschriften vollständig."
    needed: dict[str, Any] = {key: section.need(key, kinds.text, remedy) for key in ("strasse", "plz", "ort")}
    optional = section.given(parsers)
    return None if None in needed.values() else Address(**needed, **optional)


def _euros(value: object) -> Decimal:
    """`16.980` would be under seventeen euros."""
    if int((amount := kinds.number(value)).as_tuple().exponent) == -3:
        raise ValueError("Ein Betrag hat zwei Nachkommastellen und keinen Tausenderpunkt, etwa 16980.50.")
    return to_cents(amount)


_EARLIER: dict[str, tuple[Parser[Any], str]] = {
    "nummer": (kinds.text, "Nennen Sie die Nummer der Rechnung."),
    "datum": (kinds.day, "Nennen Sie den Tag der Rechnung."),
    "bis": (kinds.month, "Nennen Sie den letzten Monat, den sie abrechnet."),
    "betrag": (_euros, "Nennen Sie die Gleitung dieser einen Rechnung, netto."),
}


def read_earlier_invoices(sections: Sequence[Section]) -> tuple[EarlierInvoice, ...]:
    invoices: dict[str, EarlierInvoice] = {}
    for section in sections:
        optional = {"bezahlt": _euros, "umsatzsteuer_prozent": kinds.percent}
        section.allow((*_EARLIER, *optional))
        needed = {key: section.need(key, parse, remedy) for key, (parse, remedy) in _EARLIER.items()}
        given: dict[str, Any] = needed | section.given(optional)
        if None in needed.values():
            continue
        invoice = EarlierInvoice(**given)
        if invoices.setdefault(folded(invoice.nummer), invoice) is not invoice:
            section.refuse("nummer", "Diese Rechnung steht schon da und würde zweimal abgezogen. Löschen Sie eine.")
    return tuple(sorted(invoices.values(), key=lambda invoice: invoice.datum))
