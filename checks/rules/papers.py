"""Checks that every kind of paper faces on its own."""

from collections.abc import Iterator
from typing import Any

from ...model.finding import Code, Finding
from ...model.german import format_date
from ...model.papers import Aufmassblatt, Refused, Unknown
from ..case import Case, Ticket
from ..decisions import LACK, unsure_evidence
from ..findings import field_names, found
from ..names.keys import name_key
from ..terms import Terms


def unknown_document(case: Case[Unknown | Refused], terms: Terms) -> Iterator[Finding]:
    reason = f" {case.paper.reason.rstrip('.')}." if case.paper.reason else ""
    if isinstance(case.paper, Refused):
        what, remedy = f"Die Datei {case.document.file} lässt sich nicht lesen.", "Scannen Sie das Papier neu"
    else:
        what = f"{case.place} ist weder als Wiegeschein noch als Aufmaßblatt oder Stundenlohnzettel zu erkennen."
        remedy = "Ist es ein Beleg, wählen Sie seine Art und tragen Sie die Werte ein"
    message = f"{what}{reason} {remedy}; was nicht zählen soll, lehnen Sie ab."
    yield found(Code.UNKNOWN_DOCUMENT, case, message, fields=("kind",), evidence=LACK)


def unsure_reading(case: Case[Any], terms: Terms) -> Iterator[Finding]:
    if unsure := case.document.unsure:
        doubt = " ".join(case.document.remarks) or f"Zweifel an „{field_names(unsure)}“."
        also = f" Zu prüfen: {field_names(unsure)}." if case.document.remarks else ""
        message = (
            f"{case.title}: {doubt}{also} Vergleichen Sie mit dem Scan und bestätigen oder berichtigen Sie die Werte."
        )
        yield found(Code.UNSURE_READING, case, message, fields=unsure, evidence=unsure_evidence(case.decided.source))


def undated(case: Case[Any], terms: Terms) -> Iterator[Finding]:
    """The month decides the index (HVA B-StB 3.2 (43))."""
    if case.paper.date is None:
        message = f"{case.title}: Das Datum fehlt, und ohne Datum gibt es keinen Indexmonat. Tragen Sie es ein."
        yield found(Code.UNSURE_READING, case, message, paragraph=43, fields=("date",), evidence=LACK)


def wrong_site(case: Case[Any], terms: Terms) -> Iterator[Finding]:
    if case.foreign:
        message = (
            f"{case.title} nennt die Baustelle „{case.paper.site}“, der Vertrag „{terms.contract.bezeichnung}“. "
            "Lehnen Sie den Beleg ab, wenn er nicht hierher gehört. Ist es ein anderer Name dieser Baustelle, "
            "tragen Sie ihn in vertrag.toml unter „baustelle“ ein."
        )
        yield found(Code.WRONG_SITE, case, message, fields=("site",), evidence=name_key(case.paper.site))


def implausible_date(case: Case[Any], terms: Terms) -> Iterator[Finding]:
    day = case.paper.date
    if day and not terms.is_plausible(day):
        opened = terms.contract.klausel.eroeffnung.german
        why = "in der Zukunft" if day > terms.today else f"vor der Eröffnung der Angebote ({opened})"
        message = (
            f"{case.title}: Das Datum {format_date(day)} liegt {why}. Berichtigen Sie es oder lehnen Sie den Beleg ab."
        )
        yield found(Code.IMPLAUSIBLE_DATE, case, message, fields=("date",), evidence=str(day))


def implausible_einbau(case: Case[Any], terms: Terms) -> Iterator[Finding]:
    """Goods are built in after their delivery; a sheet is often drawn up after the work."""
    paper = case.paper
    day, installed = paper.date, paper.installed_on
    if not day or not installed:
        return
    if isinstance(paper, Aufmassblatt):
        first, since = min(day, terms.first_day), "der Eröffnung der Angebote"
    else:
        first = min(day, paper.delivered_on or day)
        since = f"dem Datum des Belegs ({format_date(first)})"
    if first <= installed <= max(day, terms.today):
        return
    why = f"vor {since}" if installed < first else "in der Zukunft"
    message = f"{case.title}: Der Tag des Einbaus, {format_date(installed)}, liegt {why}. Berichtigen Sie ihn."
    evidence = LACK if installed < first else f"einbau {installed}"
    yield found(Code.IMPLAUSIBLE_DATE, case, message, paragraph=43, fields=("installed_on",), evidence=evidence)


def implausible_delivery(case: Ticket, terms: Terms) -> Iterator[Finding]:
    day, delivered = case.paper.date, case.paper.delivered_on
    if day and delivered and not terms.first_day <= delivered <= day:
        why = f"nach der Rücklieferung ({format_date(day)})" if delivered > day else "vor der Eröffnung der Angebote"
        message = f"{case.title}: Der Tag der Lieferung, {format_date(delivered)}, liegt {why}. Berichtigen Sie ihn."
        yield found(Code.IMPLAUSIBLE_DATE, case, message, fields=("delivered_on",), evidence=f"lieferung {delivered}")
