"""The invoice as an XRechnung 3 in the syntax CII, and its figures read back."""

import base64
import datetime as dt
import re
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from typing import Any

from lxml import etree

from ..model.contract import Contract
from ..model.invoice import REVERSE_CHARGE, Address, InvoiceDetails
from ..model.month import Month
from ..model.rounding import to_cents

ABSCHLAG, SCHLUSS, CREDIT_NOTE = "875", "877", "381"
_GUIDELINE = "urn:cen.eu:en16931:2017#compliant#urn:xeinkauf.de:kosit:xrechnung_3.0"
_PROCESS = "urn:fdc:peppol.eu:2017:poacc:billing:01:1.0"
_REPORT = "Abrechnung.pdf"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


@dataclass(frozen=True, slots=True)
class Item:
    text: str
    amount: Decimal  # net; negative where it is in the client's favour
    vat_percent: Decimal | None = None  # where it is not the invoice's


@dataclass(frozen=True, slots=True, kw_only=True)
class Invoice:
    number: str
    date: dt.date
    final: bool
    since: Month | None
    until: Month | None
    items: tuple[Item, ...]
    vat_percent: Decimal
    vat: Decimal
    days_to_pay: int
    notes: tuple[str, ...] = ()
    follows: str | None = None  # the invoice before this one, or the one that it cancels

    @property
    def net(self) -> Decimal:
        return sum((item.amount for item in self.items), Decimal("0.00"))

    @property
    def sign(self) -> int:
        """A credit note states what the client gets as a positive amount."""
        return -1 if self.net + self.vat < 0 else 1

    def rate_of(self, item: Item) -> Decimal:
        return self.vat_percent if item.vat_percent is None else item.vat_percent

    @property
    def taxes(self) -> list[tuple[Decimal, Decimal, Decimal]]:
        """Rate, net amount and tax, for each rate, as the file states them."""
        nets: dict[Decimal, Decimal] = {}
        for item in self.items:
            nets[self.rate_of(item)] = nets.get(self.rate_of(item), Decimal("0.00")) + self.sign * item.amount
        return [(rate, net, to_cents(net * rate / 100)) for rate, net in nets.items()]

    @property
    def type_code(self) -> str:
        return CREDIT_NOTE if self.sign < 0 else SCHLUSS if self.final else ABSCHLAG


def write_xrechnung(
    contract: Contract, details: InvoiceDetails, invoice: Invoice, report: bytes | None = None
) -> bytes:
    """`report` is the PDF to embed."""
    from drafthorse.models.document import Document
    from drafthorse.models.note import IncludedNote

    document: Any = Document()
    document.context.business_parameter.id = _PROCESS
    document.context.guideline_parameter.id = _GUIDELINE
    document.header.id = _text(invoice.number)
    document.header.type_code = invoice.type_code
    document.header.issue_date_time = invoice.date
    for note in (*invoice.notes, *([REVERSE_CHARGE] if details.reverse_charge else [])):
        document.header.notes.add(IncludedNote(content=_text(note)))
    for number, item in enumerate(invoice.items, 1):
        document.trade.items.add(_line(number, item, details, invoice))
    _set_parties(document.trade.agreement, contract, details)
    _set_payment(document.trade.settlement, details, invoice)
    _set_totals(document.trade.settlement, details, invoice)
    if report:
        document.trade.agreement.additional_references.add(_attachment(report))
    return document.serialize(schema="FACTUR-X_EN16931")


def _text(text: str) -> str:
    return _NOT_IN_XML.sub(" ", text)


def _category(details: InvoiceDetails, rate: Decimal) -> str:
    return "S" if rate else "AE" if details.reverse_charge else "Z"


def _set_tax(tax: Any, details: InvoiceDetails, rate: Decimal) -> None:
    tax.type_code = "VAT"
    tax.category_code = _category(details, rate)
    tax.rate_applicable_percent = rate


def _attachment(report: bytes) -> Any:
    from drafthorse.models.references import AdditionalReferencedDocument

    reference: Any = AdditionalReferencedDocument()
    reference.issuer_assigned_id = _REPORT
    reference.type_code = "916"  # a supporting document
    reference.name = "Prüfbare Aufstellung"
    reference.attached_object = ("application/pdf", _REPORT, base64.b64encode(report).decode())
    return reference


def _line(number: int, item: Item, details: InvoiceDetails, invoice: Invoice) -> Any:
    """A price may not be negative (BR-27), so a deduction has the quantity −1."""
    from drafthorse.models.tradelines import LineItem

    amount = invoice.sign * item.amount + 0
    line: Any = LineItem()
    line.document.line_id = str(number)
    line.product.name = _text(item.text)
    line.agreement.net.amount = abs(amount)
    line.delivery.billed_quantity = (Decimal(-1 if amount < 0 else 1), "C62")
    line.settlement.monetary_summation.total_amount = amount
    _set_tax(line.settlement.trade_tax, details, invoice.rate_of(item))
    return line


def _set_parties(agreement: Any, contract: Contract, details: InvoiceDetails) -> None:
    from drafthorse.models.party import TaxRegistration

    agreement.buyer_reference = _text(details.leitweg_id)
    seller, buyer = agreement.seller, agreement.buyer
    _set_party(seller, contract.auftragnehmer, details.auftragnehmer, ("EM", details.email))
    _set_party(buyer, contract.auftraggeber, details.auftraggeber, ("0204", details.leitweg_id))
    seller.contact.person_name = _text(details.ansprechpartner)
    seller.contact.telephone.number = _text(details.telefon)
    seller.contact.email.address = _text(details.email)
    for scheme, number in (("VA", details.ust_id), ("FC", details.steuernummer)):
        if number:
            seller.tax_registrations.add(TaxRegistration(id=(scheme, _text(number))))
    if details.auftraggeber.ust_id:
        buyer.tax_registrations.add(TaxRegistration(id=("VA", details.auftraggeber.ust_id)))
    if seller_id := _seller_id(details):
        seller.id = _text(seller_id)
    if details.bestellnummer:
        agreement.buyer_order.issuer_assigned_id = _text(details.bestellnummer)
    if contract.nummer:
        agreement.contract.issuer_assigned_id = _text(contract.nummer)


def _seller_id(details: InvoiceDetails) -> str | None:
    """Without a USt-IdNr., BR-CO-26 wants some identifier."""
    return details.lieferantennummer or (None if details.ust_id else details.steuernummer)


def _set_party(party: Any, name: str, address: Address, fallback: tuple[str, str]) -> None:
    party.name = _text(name)
    party.address.line_one = _text(address.strasse)
    party.address.postcode = _text(address.plz)
    party.address.city_name = _text(address.ort)
    party.address.country_id = address.land
    scheme, target = ("EM", address.email) if address.email else fallback
    party.electronic_address.uri_ID = (scheme, _text(target))


def _set_payment(settlement: Any, details: InvoiceDetails, invoice: Invoice) -> None:
    from drafthorse.models.payment import PaymentMeans, PaymentTerms

    settlement.currency_code = "EUR"
    settlement.payment_reference = _text(invoice.number)
    means: Any = PaymentMeans()
    if invoice.sign > 0:
        means.type_code = "58"  # SEPA transfer
        means.payee_account.iban = details.iban.replace(" ", "")
        terms = f"Zahlbar binnen {invoice.days_to_pay} Tagen nach Zugang der Rechnung, ohne Abzug."
    else:
        means.type_code = "97"  # set off between the parties
        terms = "Der Betrag wird von der Vergütung abgesetzt."
    settlement.payment_means.add(means)
    settlement.terms.add(PaymentTerms(description=terms))
    if invoice.since and invoice.until:
        settlement.period.start = invoice.since.first_day
        settlement.period.end = invoice.until.last_day
    if invoice.follows:
        settlement.invoice_referenced_document.issuer_assigned_id = _text(invoice.follows)


def _set_totals(settlement: Any, details: InvoiceDetails, invoice: Invoice) -> None:
    from drafthorse.models.accounting import ApplicableTradeTax

    for rate, basis, amount in invoice.taxes:
        tax: Any = ApplicableTradeTax(calculated_amount=amount, basis_amount=basis)
        _set_tax(tax, details, rate)
        if _category(details, rate) == "AE":
            tax.exemption_reason, tax.exemption_reason_code = REVERSE_CHARGE, "VATEX-EU-AE"
        settlement.trade_tax.add(tax)
    net, vat = invoice.sign * invoice.net + 0, invoice.sign * invoice.vat + 0
    totals = settlement.monetary_summation
    totals.line_total = totals.tax_basis_total = net
    totals.tax_total = (vat, "EUR")
    totals.grand_total = totals.due_amount = net + vat


def xrechnung_differences(
    xml: bytes, details: InvoiceDetails, invoice: Invoice, report: bytes | None = None
) -> list[str]:
    """What a file says otherwise than the invoice: its number, kind, recipient, account, amounts and report."""
    try:
        root = etree.fromstring(xml, etree.XMLParser(resolve_entities=False, no_network=True, huge_tree=True))
    except etree.XMLSyntaxError:
        return ["Die Datei ist kein lesbares XML."]
    differences = []
    for label, path, wanted in _stated(details, invoice):
        found = [(node.text or "").strip() for node in root.iterfind(".//{*}" + path.replace("/", "/{*}"))]
        if len(found) != len(wanted) or not all(map(_same, found, wanted)):
            shown = "; ".join(map(str, wanted)) or "nichts"
            differences.append(f"{label}: Dort steht {'; '.join(found) or 'nichts'}, richtig ist {shown}.")
    embedded = {"".join((node.text or "").split()) for node in root.iterfind(".//{*}AttachmentBinaryObject")}
    if report and embedded - {base64.b64encode(report).decode()}:
        differences.append(f"Die eingebettete Datei ist nicht {_REPORT}.")
    return differences


def _stated(details: InvoiceDetails, invoice: Invoice) -> list[tuple[str, str, list[Any]]]:
    net, vat, taxes = invoice.sign * invoice.net, invoice.sign * invoice.vat, invoice.taxes
    rates = [*map(invoice.rate_of, invoice.items), *(rate for rate, _, _ in taxes)]
    sums = "SpecifiedTradeSettlementHeaderMonetarySummation"
    amounts = [invoice.sign * item.amount for item in invoice.items]
    return [
        ("Rechnungsnummer", "ExchangedDocument/ID", [_text(invoice.number).strip()]),
        ("Rechnungsart", "ExchangedDocument/TypeCode", [invoice.type_code]),
        ("Leitweg-ID", "BuyerReference", [details.leitweg_id]),
        ("Bestellnummer", "BuyerOrderReferencedDocument/IssuerAssignedID", _listed(details.bestellnummer)),
        ("Lieferantennummer", "SellerTradeParty/ID", _listed(_seller_id(details))),
        ("IBAN", "IBANID", [details.iban.replace(" ", "")] if invoice.sign > 0 else []),
        ("Preise", "NetPriceProductTradePrice/ChargeAmount", [abs(amount) for amount in amounts]),
        ("Positionen", "SpecifiedTradeSettlementLineMonetarySummation/LineTotalAmount", amounts),
        ("Steuersatz", "RateApplicablePercent", rates),
        ("Steuerart", "ApplicableTradeTax/CategoryCode", [_category(details, rate) for rate in rates]),
        ("Summe der Positionen", f"{sums}/LineTotalAmount", [net]),
        ("Nettobetrag", f"{sums}/TaxBasisTotalAmount", [net]),
        ("Bemessungsgrundlage", "ApplicableTradeTax/BasisAmount", [basis for _, basis, _ in taxes]),
        ("Steuerbetrag", "ApplicableTradeTax/CalculatedAmount", [amount for _, _, amount in taxes]),
        ("Umsatzsteuer", f"{sums}/TaxTotalAmount", [vat]),
        ("Bruttobetrag", f"{sums}/GrandTotalAmount", [net + vat]),
        ("Zahlbetrag", f"{sums}/DuePayableAmount", [net + vat]),
    ]


def _listed(text: str | None) -> list[str]:
    return [_text(text).strip()] if text else []


def _same(found: str, wanted: str | Decimal) -> bool:
    try:
        return found == wanted if isinstance(wanted, str) else Decimal(found) == wanted
    except InvalidOperation:
        return False
