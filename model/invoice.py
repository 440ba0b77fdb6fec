"""What the contract says about invoices: `[rechnung]` for our own, `[[abgerechnet]]` for those made elsewhere."""

import datetime as dt
import re
from dataclasses import dataclass
from decimal import Decimal

from .month import Month

REVERSE_CHARGE = "Steuerschuldnerschaft des Leistungsempfängers (§ 13b UStG)"
# Grobadressierung, optional Feinadressierung, check digits.
_LEITWEG_ID = re.compile(r"[0-9]{2,12}(?:-[0-9A-Z]{1,30})?-[0-9]{2}")


def is_leitweg_id(text: str) -> bool:
    """ISO 7064, mod 97-10: without its hyphens and with letters as numbers, it leaves 1 of 97."""
    written = text.upper()
    digits = _LEITWEG_ID.fullmatch(written) and "".join(str(int(sign, 36)) for sign in written.replace("-", ""))
    return bool(digits) and int(digits) % 97 == 1


@dataclass(frozen=True, slots=True, kw_only=True)
class EarlierInvoice:
    """Gleitung that was billed without Gleitwerk. Amounts are net."""

    nummer: str
    datum: dt.date
    bis: Month
    betrag: Decimal  # of this invoice alone
    bezahlt: Decimal | None = None
    umsatzsteuer_prozent: Decimal | None = None  # default: the contract's present rate

    @property
    def deducted(self) -> Decimal:
        return self.betrag if self.bezahlt is None else self.bezahlt


@dataclass(frozen=True, slots=True, kw_only=True)
class Address:
    strasse: str
    plz: str
    ort: str
    land: str = "DE"
    email: str | None = None
    ust_id: str | None = None  # the client's, for reverse charge


@dataclass(frozen=True, slots=True, kw_only=True)
class InvoiceDetails:
    leitweg_id: str
    umsatzsteuer_prozent: Decimal = Decimal(19)
    ust_id: str | None = None  # this or `steuernummer` is always there
    steuernummer: str | None = None
    iban: str
    ansprechpartner: str
    telefon: str
    email: str
    zahlungsziel_tage: int | None = None  # default: § 16 VOB/B, 21 for an Abschlag and 30 for the Schluss
    nummernkreis: str | None = None  # start of the invoice numbers; default: the contract's number
    bestellnummer: str | None = None
    lieferantennummer: str | None = None
    reverse_charge: bool = False  # § 13b UStG; the rate is then 0
    auftragnehmer: Address
    auftraggeber: Address

    @property
    def leitweg_fault(self) -> str | None:
        """A firm that receives a subcontractor's invoice has no Leitweg-ID, and may name any reference."""
        if self.reverse_charge or is_leitweg_id(self.leitweg_id):
            return None
        return (
            f"Aufbau oder Prüfziffern der Leitweg-ID „{self.leitweg_id}“ stimmen nicht; ein Rechnungsportal wiese "
            "die XRechnung zurück. Vergleichen Sie sie mit dem Auftragsschreiben."
        )
