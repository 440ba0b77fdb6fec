"""Quantities without a scan: typing one in, and taking it back."""

import datetime as dt
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import TypeVar

from fastapi import APIRouter, Response

from ...formats.lists.quantities import append_quantity
from ...formats.tables.number_cells import split_unit
from ...model.contract import Contract, Position
from ...model.entry import Entry
from ...model.errors import Fault, InputError
from ...model.fields import MAX_TEXT
from ...model.german import format_date, format_decimal, parse_decimal
from ...model.month import Month
from ...model.oz import OZ
from ...model.quantity import conversion, printed_unit
from ...model.text import plain_line
from ...project.export.write import EXPORTS
from ...project.proportions import outsized
from ...project.state import State
from ..cases.worklist import paged
from ..failures import as_input_error
from ..notices import Notice
from ..typed import typed_date
from ..visit import Visit, Visiting
from .files import table_names

T = TypeVar("T")

router = APIRouter()

TYPED_FILE = "Eingaben.csv"
_TYPED_ROW = f"mengen/{TYPED_FILE}, "


@router.get("/mengen")
def show(visit: Visiting) -> Response:
    return _page(visit)


@router.post("/mengen")
def add(visit: Visiting) -> Response:
    try:
        with visit.site.editing:
            state = visit.project.state()
            entry = _typed_entry(visit, state.contract)
            _refuse_repeat(entry, _typed(state))
            return _append(visit, state.contract, entry, "erfasst", list(outsized(state.contract, [entry])))
    except (InputError, OSError) as error:
        return _page(visit, as_input_error(error))


@router.post("/mengen/stornieren")
def cancel(visit: Visiting) -> Response:
    """By a row with the opposite sign, so that the other rows keep the line numbers that packages cite."""
    with visit.site.editing:
        state = visit.project.state()
        entry = _cancellable(_typed(state)).get(visit.text("row"))
        if not entry or f"{entry.amount:f}" != visit.text("amount"):
            raise InputError("Diese Zeile ist schon storniert oder hat sich geändert. Sehen Sie sich die Mengen an.")
        beleg = f"{_reversal(entry)} (erfasst von {visit.signer()})"
        opposite = Entry(oz=entry.oz, date=entry.date, amount=-entry.amount, document="", beleg=beleg)
        return _append(visit, state.contract, opposite, "als Storno erfasst")


def _append(visit: Visit, contract: Contract, entry: Entry, done: str, doubts: Sequence[str] = ()) -> Response:
    unit = contract.by_oz[entry.oz].einheit
    append_quantity(visit.site.folder.quantities / TYPED_FILE, entry.date, entry.oz, entry.amount, unit, entry.beleg)
    amount = f"{format_decimal(entry.amount)} {printed_unit(unit)}"
    if any(not one.answer and TYPED_FILE in one.message for one in visit.project.state().questions):
        doubts = [*doubts, "Zu den eingetragenen Mengen ist eine Frage offen; sie steht unter „Fragen“."]
    sentences = [f"{amount} für die OZ {entry.oz} am {format_date(entry.date)} {done}.", *doubts]
    return visit.redirect("/mengen", Notice(" ".join(sentences), warning=bool(doubts)))


def _typed_entry(visit: Visit, contract: Contract) -> Entry:
    faults: list[Fault] = []

    def field(name: str, label: str, parse: Callable[[str], T]) -> T | None:
        try:
            if not visit.text(name):
                raise ValueError("Die Angabe fehlt.")
            return parse(visit.text(name))
        except ValueError as error:
            faults.append(Fault(str(error), place=label))
            return None

    day = field("date", "Datum", lambda text: _day(text, contract))
    position = field("oz", "Position", lambda text: _position(text, contract))
    amount, beleg = field("amount", "Menge", lambda text: _amount(text, position)), field("beleg", "Beleg", str)
    if amount is not None and not 0 < abs(amount) < 10**12:
        faults.append(Fault("Die Menge ist 0 oder hat mehr als zwölf Stellen. Berichtigen Sie sie.", place="Menge"))
    if faults or not (day and position and amount and beleg):
        raise InputError(faults)
    cited = plain_line(beleg)[: MAX_TEXT // 2]
    return Entry(oz=position.oz, date=day, amount=amount, document="", beleg=f"{cited} (erfasst von {visit.signer()})")


def _day(text: str, contract: Contract) -> dt.date:
    if not contract.klausel.eroeffnung.first_day <= (day := typed_date(text)) <= dt.date.today():
        raise ValueError(f"Der {format_date(day)} liegt vor der Eröffnung oder in der Zukunft. Prüfen Sie das Jahr.")
    return day


def _position(text: str, contract: Contract) -> Position:
    if not (position := contract.by_oz.get(OZ.parse(text))):
        raise ValueError(f"Die OZ {text} steht nicht im Vertrag.")
    return position


def _amount(text: str, position: Position | None) -> Decimal:
    """With or without its unit, as the pages print it."""
    digits, unit = split_unit(text)
    factor = conversion(unit, position.einheit) if unit and position else Decimal(1)
    if factor is None:
        raise ValueError(f"Die Einheit in „{text}“ passt nicht zur Position. Geben Sie die Menge in deren Einheit an.")
    return parse_decimal(digits) * factor


def _refuse_repeat(new: Entry, entries: Sequence[Entry]) -> None:
    def facts(entry: Entry) -> tuple[object, ...]:
        return entry.oz, entry.date, entry.amount, (entry.beleg or "").partition(" (erfasst von")[0]

    if twin := next((entry for entry in _cancellable(entries).values() if facts(entry) == facts(new)), None):
        raise InputError(
            f"Genau das steht schon in {twin.document}. Ist es eine weitere Menge, nennen Sie ihren Beleg."
        )


def _typed(state: State) -> list[Entry]:
    """As their tables state them, whether they count or not."""
    return [fate.row.entry for fate in state.assessment.fates if not fate.row.undated]


def _reversal(entry: Entry) -> str:
    return f"Storno zu {entry.document.removeprefix(_TYPED_ROW)}"


def _cancellable(entries: Sequence[Entry]) -> dict[str, Entry]:
    """By their place: the rows typed in here that neither are a Storno nor have one."""
    ours = [entry for entry in entries if entry.document.startswith(_TYPED_ROW)]
    cited = {(entry.beleg or "").partition(" (")[0] for entry in ours}
    standing = (entry for entry in ours if _reversal(entry) not in cited)
    return {entry.document: entry for entry in standing if not (entry.beleg or "").startswith("Storno zu Zeile")}


def _page(visit: Visit, error: InputError | None = None) -> Response:
    state = visit.state
    entries = _typed(state)
    return visit.page(
        "web/inputs/quantities.html",
        error=error,
        contract=state.contract,
        page=paged(sorted(entries, key=lambda entry: entry.date)[::-1], visit.text("seite")),
        causes={fate.row.entry.document: fate for fate in state.assessment.fates if fate.cause},
        cancellable=_cancellable(entries),
        files=table_names(visit.site.folder, "mengen"),
        exports=EXPORTS,
        months=sorted({Month.of(day) for day in {entry.date for entry in state.assessment.entries}}),
    )
