"""One line of a package: its papers beside their scans, to tick, cut or strike."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from fastapi import APIRouter, HTTPException, Response

from ...model.cuts import Subject
from ...model.errors import InputError
from ...model.settlement import Line
from ...model.typed import typed_figure
from ...project.inspection.opened import COPY
from ...project.inspection.pictures import pages_of, picture_on
from ...project.packages.files import SCANS
from ...report.pdf.values import changed_fields
from ...report.pdf.view import View
from ...report.vermerk.package import named
from ...settlement.cuts import Item
from .visit import HOME, Inspecting, Inspector

router = APIRouter(prefix=HOME + "/{key}")


@router.get("/bild/{page}")
def picture(visit: Inspecting, page: int) -> Response:
    if not (content := picture_on(visit.inspection.folder / COPY / SCANS, page)):
        raise HTTPException(404)
    return Response(content, media_type="image/jpeg")


@router.get("/zeile/{number}")
def show(visit: Inspecting, number: int) -> Response:
    return _page(visit, number)


@router.post("/zeile/{number}")
def mark(visit: Inspecting, number: int) -> Response:
    inspection, action = visit.inspection, visit.text("action")
    line, items, place = _chosen(visit, number)
    item, marks = items[place - 1], inspection.marks()
    try:
        if action == "reopen":
            inspection.unmark([item.subject])
            return visit.redirect(f"/zeile/{number}", beleg=place)
        if action == "lower":
            accepted, reason = inspection.lowered_to(line, _figure(visit, "total")), visit.text("line_reason")
        elif action == "tick_all":
            accepted, reason = {one.subject: one.amount for one in items if one.subject not in marks}, ""
        else:
            amount = Decimal(0) if action == "strike" else _figure(visit, "accepted")
            accepted, reason = {item.subject: amount}, visit.text("reason")
        inspection.mark(accepted, by=visit.signer(), reason=reason)
    except InputError as error:
        return _page(visit, number, error)
    return _onward(visit, number, place)


def _figure(visit: Inspector, name: str) -> Decimal:
    try:
        return typed_figure(visit.text(name))
    except ValueError as error:
        raise InputError(str(error)) from None


def _chosen(visit: Inspector, number: int) -> tuple[Line, list[Item], int]:
    """Without a choice, the first paper that is still open."""
    lines = visit.inspection.dossier.settlement.lines
    if not 1 <= number <= len(lines) or not (items := visit.inspection.items_of(lines[number - 1])):
        raise HTTPException(404)
    given = visit.text("beleg")
    if given and not (given.isdecimal() and len(given) < 9 and 1 <= int(given) <= len(items)):
        raise HTTPException(404)
    return lines[number - 1], items, int(given or _first_open(items, visit.inspection.marks()) or 1)


def _first_open(items: Sequence[Item], marks: Mapping[Subject, object], after: int = 0) -> int | None:
    return next((place for place, one in enumerate(items, 1) if place > after and one.subject not in marks), None)


def _onward(visit: Inspector, number: int, place: int) -> Response:
    inspection, marks = visit.inspection, visit.inspection.marks()
    for later, line in enumerate(inspection.dossier.settlement.lines[number - 1 :], number):
        if following := _first_open(inspection.items_of(line), marks, place if later == number else 0):
            return visit.redirect(f"/zeile/{later}", beleg=following)
    return visit.redirect("", "Gespeichert. Danach ist kein Beleg mehr offen.")


def _page(visit: Inspector, number: int, error: InputError | None = None) -> Response:
    dossier, result = visit.inspection.dossier, visit.inspection.result()
    line, items, place = _chosen(visit, number)
    item = items[place - 1]
    listed, view = dossier.by_id.get(item.subject.document or ""), View(dossier)
    return visit.page(
        "web/client/line.html",
        error=error,
        result=result,
        number=number,
        line=line,
        items=items,
        place=place,
        item=item,
        listed=listed,
        pages=pages_of(listed) if listed else (),
        findings=view.findings_of(listed) if listed else (),
        decisions=[(one, view.verb_of(one)) for one in dossier.decisions if one.document == item.subject.document],
        changes=changed_fields,
        earlier=[cut for cut in dossier.cuts if cut.subject == item.subject],
        marks={one.subject: one for one in result.marks},
        named=lambda subject: named(dossier, subject),
    )
