"""Checks of one Wiegeschein, for a delivery or a disposal alike (HVA B-StB 3.2 (20) to (27))."""

import sys
from collections.abc import Iterator
from decimal import Decimal

from ...model.document import Origin
from ...model.finding import Code, Finding, Weight
from ...model.german import format_decimal
from ...model.papers import Scale, Statement, Wiegeschein
from ..case import Ticket
from ..decisions import LACK
from ..findings import field_names, found, kg, listing, supplier_name, when
from ..terms import Terms

# What a lorry can weigh at all. The heaviest grows with a permit: one and a half times the permitted mass.
HEAVIEST_KG = 60_000
TARE_KG = range(500, 30_001)
LIGHTEST_LOAD_KG = 10

SHORTFALL_PERCENT = 1

_ALWAYS = ("supplier", "site", "material", "number", "date")
_REQUIRED = {
    Scale.LORRY: (*_ALWAYS, "time", "tare_kg", "gross_kg", "net_kg", "plate"),
    Scale.LOADER: (*_ALWAYS, "time", "net_kg", "plate", "buckets", "operator_signed"),
    Scale.BELT: (*_ALWAYS, "time", "net_kg", "plate", "operator_signed"),
    Scale.NONE: _ALWAYS,
}
_STATEMENTS = {
    Statement.CALIBRATED: "die Erklärung, dass die Waage geeicht ist",
    Statement.PROGRAMMABLE: "der Vermerk zur frei programmierbaren Zusatzeinrichtung",
    Statement.INSPECTABLE: "der Hinweis, dass die geeichten Messwerte eingesehen werden können",
}


def stored_tare(case: Ticket, terms: Terms) -> Iterator[Finding]:
    if case.paper.stored_tare:
        yield tare_not_weighed(case, "")


def tare_not_weighed(case: Ticket, according_to: str) -> Finding:
    tare = case.paper.tare_kg
    message = (
        f"{case.title}: Die Tara{f' von {kg(tare)}' if tare else ''} ist{according_to} gespeichert, von Hand "
        "eingegeben oder von einem früheren Tag. Sie muss bei jeder Wägung neu ermittelt werden. "
        "Verlangen Sie einen Nachweis des Lieferwerks oder lehnen Sie den Schein ab."
    )
    return found(Code.STORED_TARE, case, message, fields=("tare_kg", "stored_tare"), evidence=str(tare))


def weights_mismatch(case: Ticket, terms: Terms) -> Iterator[Finding]:
    ticket = case.paper
    gross, tare, net = ticket.gross_kg, ticket.tare_kg, ticket.net_kg
    amount = ticket.quantity if net is None else net
    nothing = amount is not None and amount <= 0
    if amount is not None and nothing:
        why = f"Die gelieferte Menge ist {format_decimal(amount)}, muss aber größer als 0 sein"
    elif gross is not None and tare is not None and net is not None and gross - tare != net:
        why = f"Brutto {kg(gross)} − Tara {kg(tare)} ergibt {kg(gross - tare)}, als Netto stehen dort {kg(net)}"
    elif not (why := _impossible_mass(ticket, max(HEAVIEST_KG, terms.permitted_kg * 3 // 2))):
        return
    message = f"{case.title}: {why}. Berichtigen Sie die Gewichte nach dem Scan oder lehnen Sie den Schein ab."
    evidence = LACK if nothing else f"{gross}-{tare}={net}"
    yield found(Code.WEIGHTS_MISMATCH, case, message, fields=("gross_kg", "tare_kg", "net_kg"), evidence=evidence)


def _impossible_mass(ticket: Wiegeschein, heaviest: int) -> str | None:
    gross, tare, net = ticket.gross_kg, ticket.tare_kg, ticket.net_kg
    if gross is not None and not (net or 0) < gross <= heaviest:
        return f"Ein Brutto von {kg(gross)} ist bei einem Lkw mit dieser Ladung nicht möglich"
    if tare is not None and tare not in TARE_KG:
        return f"Eine Tara von {kg(tare)} hat kein Lkw"
    if net is not None and ticket.scale is not Scale.NONE and not LIGHTEST_LOAD_KG <= net <= heaviest:
        return f"Ein Netto von {kg(net)} ist keine Lkw-Ladung"
    return None


def uneven_split(case: Ticket, terms: Terms) -> Iterator[Finding]:
    split, net = case.paper.split, case.paper.net_kg
    if split and ((total := sum(share.net_kg for share in split)) != net or any(s.net_kg < 0 for s in split)):
        message = (
            f"{case.title}: Die Aufteilung ergibt {kg(total)}, "
            f"das Netto {'fehlt' if net is None else f'ist {kg(net)}'}. Teilen Sie genau das Netto auf."
        )
        yield found(Code.WEIGHTS_MISMATCH, case, message, fields=("split", "net_kg"), evidence=LACK)


def unsigned_ticket(case: Ticket, terms: Terms) -> Iterator[Finding]:
    if not case.paper.signed and not case.listed:
        remedy = "die unterschriebene Ausfertigung oder lehnen Sie den Schein ab."
        if "signed" in case.unsure:
            message = (
                f"{case.title}: Eine Unterschrift des Empfängers ist nicht sicher zu erkennen. "
                f"Steht sie auf dem Scan, tragen Sie das ein; sonst scannen Sie {remedy}"
            )
        else:
            message = (
                f"{case.title} trägt keine Unterschrift des Empfängers und darf so nicht abgerechnet werden. "
                f"Scannen Sie {remedy}"
            )
        yield found(Code.UNSIGNED, case, message, fields=("signed",))


def overload(case: Ticket, terms: Terms) -> Iterator[Finding]:
    gross = case.paper.gross_kg
    if gross is not None and gross > terms.permitted_kg and "gross_kg" not in case.unsure:
        message = (
            f"{case.title}: Das Brutto von {kg(gross)} liegt {kg(gross - terms.permitted_kg)} über der zulässigen "
            f"Gesamtmasse von {kg(terms.permitted_kg)}. Geben Sie der Baudienststelle zeitnah eine Kopie."
        )
        yield found(Code.OVERLOAD, case, message, fields=("gross_kg",), evidence=str(gross))


def missing_values(case: Ticket, terms: Terms) -> Iterator[Finding]:
    """Like the next, the message does not name the ticket, so that equal notes are listed as one."""
    if case.listed:
        return
    ticket = case.paper
    if absent := tuple(f for f in _REQUIRED[ticket.scale] if not getattr(ticket, f) and f not in case.unsure):
        message = (
            f"Auf dem Wiegeschein{f' von {ticket.supplier}' if ticket.supplier else ''} fehlt: {field_names(absent)}. "
            "Tragen Sie nach, was auf dem Scan steht; sonst verlangen Sie vollständige Scheine."
        )
        yield found(Code.MISSING_FIELD, case, message, fields=absent, evidence=",".join(absent))


def missing_statements(case: Ticket, terms: Terms) -> Iterator[Finding]:
    """Only where the reader saw a ticket: nobody types in small print."""
    ticket, read = case.paper, case.decided.source
    if read.origin is not Origin.SCAN or read.paper.kind != ticket.kind or ticket.scale is Scale.NONE:
        return
    wanted = [s for s in _STATEMENTS if s is not Statement.CALIBRATED or ticket.scale is not Scale.LORRY]
    if absent := [statement for statement in wanted if statement not in ticket.statements]:
        message = (
            f"Im Vordruck von {supplier_name(case)} wurde nicht gefunden: "
            f"{listing([_STATEMENTS[statement] for statement in absent])}. "
            "Fehlt der Aufdruck wirklich, bitten Sie das Lieferwerk, ihn zu ergänzen."
        )
        yield found(Code.MISSING_FIELD, case, message, paragraph=23, fields=("statements",), evidence=",".join(absent))


def short_control_weighing(case: Ticket, terms: Terms) -> Iterator[Finding]:
    net, control = case.paper.net_kg, case.paper.control_kg
    if net and control is not None and (net - control) * 100 > net * SHORTFALL_PERCENT:
        message = (
            f"{case.title}: Die Kontrollwägung ergab {kg(control)} statt {kg(net)}, also "
            f"{format_decimal(Decimal(net - control) * 100 / net, 2)} % weniger. Gezählt wird das Netto des Scheins; "
            "prüfen Sie, ob der Vertrag einen Abzug vorsieht."
        )
        fields = ("control_kg", "net_kg")
        yield found(Code.CONTROL_WEIGHING, case, message, fields=fields, evidence=f"{control}<{net}")


def missing_scan(case: Ticket, terms: Terms) -> Iterator[Finding]:
    """Only rows without a ticket get here: the others have given way to theirs."""
    weight, net = terms.weights[Code.MISSING_SCAN], case.paper.net_kg
    if not case.listed or weight is Weight.OFF:
        return
    if weight is Weight.NOTE:
        message = (
            f"Die Wägung steht nur in der Lieferliste {case.document.file} und zählt laut vertrag.toml ohne "
            "Wiegeschein. Bewahren Sie die Liste als Nachweis auf."
        )
        message = sys.intern(message)  # one string for 100,000 rows
    else:
        message = (
            f"{case.title} von {supplier_name(case)} ({when(case)}{f', {kg(net)}' if net else ''}) steht in "
            f"{case.place}, ist aber nicht gescannt und zählt nicht. Scannen Sie den Schein, fordern Sie eine "
            "Zweitschrift an, oder erkennen Sie die Zeile mit Begründung an."
        )
    yield found(Code.MISSING_SCAN, case, message, evidence=str(net), weight=weight)
