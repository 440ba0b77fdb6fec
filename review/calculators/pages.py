"""The calculators' pages. Each turns its form into a Note, shown below the form or sent as a PDF. None writes."""

import datetime as dt
from collections.abc import Callable
from itertools import zip_longest

from fastapi import APIRouter, Response

from ...formats.lists.bids import sheets_to_bids
from ...formats.lists.purchases import sheets_to_purchases
from ...model.calculators import Purchase
from ...model.contract import Contract
from ...model.errors import InputError
from ...model.german import parse_date
from ...model.month import Month
from ...model.quantity import normal_unit
from ...project.calculators import project_forecast, timesheet_deadlines
from ...report.calculators.forecast import forecast_note
from ...report.calculators.hardship import hardship_note
from ...report.calculators.note import Note, note_to_pdf
from ...report.calculators.tender import applies_note, basiswert_note, bids_note
from ...report.calculators.timesheets import timesheets_note
from ...report.calculators.verzeichnis import verzeichnis_note
from ...report.vermerk.claim import claim_vermerk
from ...settlement.calculators.applies import Rules, Tender, applies
from ...settlement.calculators.hardship import hardship, refuse_retroactive
from ...settlement.calculators.prices import MOST_QUOTES, basiswert_1, compare_bids
from ...settlement.calculators.thresholds import day
from ..sites import NoContract
from ..visit import Visit, Visiting, download
from .forms import Form

router = APIRouter()

Calculation = Callable[[Form], Note]
_UNDER_313 = ("hardship", "purchases")


@router.get("/rechner")
def overview(visit: Visiting) -> Response:
    return visit.page("web/calculators/overview.html")


def calculator(path: str, template: str, *, at_once: bool = False) -> Callable[[Calculation], Calculation]:
    """Adds the page. One that needs nothing typed calculates `at_once`."""

    def add(calculate: Calculation) -> Calculation:
        @router.api_route(f"/rechner/{path}", methods=["GET", "POST"], name=template)
        def page(visit: Visiting) -> Response:
            form, note, error = Form(visit), None, None
            try:
                if template in _UNDER_313:
                    refuse_retroactive(_contract(visit))  # before anything is typed in vain
                note = calculate(form) if at_once or visit.request.method == "POST" else None
            except InputError as refusal:
                error = refusal
            if note and visit.text("pdf"):
                return download(note_to_pdf(note, _named_contract(visit)), f"{note.title}.pdf", "application/pdf")
            values = {"note": note, "error": error, "table": form.table, "here": f"/rechner/{path}"}
            return visit.page(f"web/calculators/{template}.html", status=None, **values)

        return calculate

    return add


def _contract(visit: Visit) -> Contract | None:
    try:
        return visit.project.contract()
    except NoContract:
        return None


def _named_contract(visit: Visit) -> Contract | None:
    """For a note's heading only. At the tender the contract is not filled in yet."""
    try:
        return _contract(visit)
    except InputError:
        return None


@calculator("forderung", "claim")
def claim_page(form: Form) -> Note:
    from ...project.audit import audit_claim  # pandas is slow to load

    until, table = form.optional("until", "Monat", Month.parse), form.finish_with_table()
    return claim_vermerk(audit_claim(form.visit.project, table.content, table.name, until), form.visit.known_name)


@calculator("anwendbarkeit", "applies")
def applies_page(form: Form) -> Note:
    visit = form.visit
    tender = Tender(
        months=form.figure("months", "Monate"),
        material_cost=form.figure("material_cost", "Stoffkosten"),
        contract_sum=form.figure("contract_sum", "Auftragssumme"),
        rules=Rules.DECREE if visit.text("rules").startswith(Rules.DECREE) else Rules.VHB,
        exception=bool(visit.text("exception")),
        other_material=visit.text("rules").endswith("other"),
        on=form.optional("on", "Tag der Vergabe", parse_date),
    )
    form.finish()
    return applies_note(applies(tender))


@calculator("basiswert", "basiswert")
def basiswert_page(form: Form) -> Note:
    visit, quotes = form.visit, []
    typed = zip_longest(visit.texts("supplier"), visit.texts("price")[: MOST_QUOTES + 1], fillvalue="")
    for number, (name, text) in enumerate(typed, 1):
        if name.strip() and not text.strip():
            raise InputError(f"Zu „{name}“ fehlt der Preis. Tragen Sie ihn ein oder leeren Sie die Zeile.")
        if (price := form.parsed(text, f"Preis {number}")) is not None:
            quotes.append((name.strip() or f"Lieferant {number}", price))
    month, places = form.optional("month", "Monat", Month.parse), form.optional("places", "Nachkommastellen")
    form.finish()
    result = basiswert_1(quotes, None if places is None else int(places))
    return basiswert_note(result, visit.text("material"), normal_unit(visit.text("unit")), month)


@calculator("verzeichnis", "verzeichnis", at_once=True)
def verzeichnis_page(form: Form) -> Note:
    return verzeichnis_note(form.visit.project.contract())


@calculator("bieter", "bids")
def bids_page(form: Form) -> Note:
    tolerance = form.optional("tolerance", "Auffällig ab")
    table = form.finish_with_table()
    return bids_note(compare_bids(sheets_to_bids(table.sheets()), tolerance), table.name)


@calculator("preisanpassung", "hardship")
def hardship_page(form: Form) -> Note:
    return _hardship(form, from_table=False)


@calculator("einkaeufe", "purchases")
def purchases_page(form: Form) -> Note:
    return _hardship(form, from_table=True)


def _hardship(form: Form, *, from_table: bool) -> Note:
    contract = _contract(form.visit)
    share, threshold = form.optional("share", "Anteil des Auftraggebers"), form.optional("threshold", "Schwelle")
    submitted = form.optional("submitted", "Submission", parse_date)
    if from_table:
        price = form.optional("price", "Kalkulierter Preis")
        table = form.finish_with_table()
        file, purchases = table.name, sheets_to_purchases(table.sheets(), price, day("hardship_after").value)
    else:
        price, actual = form.figure("price", "Kalkulierter Preis"), form.figure("actual", "Tatsächlicher Preis")
        file, purchases = None, [Purchase(price=price, actual=actual, quantity=form.figure("quantity", "Menge"))]
        form.finish()
    result = hardship(purchases, share=share, threshold=threshold, contract=contract, submitted=submitted)
    return hardship_note(result, file)


@calculator("prognose", "forecast", at_once=True)
def forecast_page(form: Form) -> Note:
    swing = form.optional("swing", "Änderung des Index")
    form.finish()
    return forecast_note(project_forecast(form.visit.project, swing))


@calculator("stundenlohn", "timesheets", at_once=True)
def timesheets_page(form: Form) -> Note:
    project, today = form.visit.project, dt.date.today()
    return timesheets_note(timesheet_deadlines(project, today), project.contract().bundesland, today)
