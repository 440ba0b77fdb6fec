"""`gleitwerk lv show`: what a GAEB or REB file says."""

import sys
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..model.errors import Fault, InputError
from ..model.german import counted, format_decimal, format_euro
from ..model.lv import LVItem
from ..model.rounding import to_cents
from .common import AsJson, print_json, print_table

if TYPE_CHECKING:
    from ..formats.reb.read import Measured

Files = Annotated[
    list[Path],
    typer.Argument(metavar="DATEI...", help="GAEB-Dateien (etwa eine X83 und ihre X84) oder eine DA11 oder X31."),
]

_TEXT_WIDTH = 48


def register(app: typer.Typer) -> None:
    group = typer.Typer(no_args_is_help=True, rich_markup_mode=None)
    group.command()(show)
    app.add_typer(group, name="lv", help="Leistungsverzeichnisse (GAEB) und Mengenermittlungen (REB) ansehen.")


def show(files: Files, as_json: AsJson = False) -> None:
    """Die Positionen eines Leistungsverzeichnisses oder die Mengen einer Mengenermittlung zeigen."""
    from ..formats.gaeb.read import read_lv_with_totals
    from ..formats.reb.entries import is_reb
    from ..formats.reb.read import read_reb

    takeoffs = [file for file in files if is_reb(file)]
    if not takeoffs:
        lv = read_lv_with_totals(files)
        _show_items(list(lv.items), as_json)
        for total in lv.totals:
            if total.ours is not None and not total.agrees:
                print(total.message, file=sys.stderr)
            elif not as_json:
                print(total.message)
    elif len(files) == 1:
        _show_measured(read_reb(files[0]), as_json)
    else:
        message = "Eine Mengenermittlung lässt sich nur einzeln zeigen. Geben Sie nur diese Datei an."
        raise InputError(Fault(message, takeoffs[0].name))


def _show_items(items: list[LVItem], as_json: bool) -> None:
    if as_json:
        print_json([_as_json(item) | {"in_total": item.in_total} | _nachlass(item) for item in items])
        return
    rows = [
        (str(i.oz), _cut(i.text), _german(i.quantity), i.unit or "", _price(i.unit_price), "" if i.in_total else "*")
        for i in items
    ]
    print_table(("OZ", "Kurztext", "Menge", "Einheit", "Einheitspreis", ""), rows, right=2)
    print(f"\n{counted(len(items), 'Position', 'Positionen')}.{_total(items)}")
    if not all(item.in_total for item in items):
        print("* Zählt nicht zur Summe: Bedarf ohne Gesamtbetrag, Wahlposition, freie Menge, entfallen, abgelehnt.")
    if rates := sorted({item.nachlass_prozent for item in items} - {0}):
        print(f"Nachlass auf Summen: {', '.join(f'{format_decimal(rate)} %' for rate in rates)}.")


def _total(items: list[LVItem]) -> str:
    amounts = [item.total for item in items if item.in_total]
    if not amounts or None in amounts:
        return ""
    return f" Summe netto, ohne Nachlässe und Zuschläge: {format_euro(sum(filter(None, amounts), Decimal(0)))}"


def _show_measured(measured: list["Measured"], as_json: bool) -> None:
    if as_json:
        print_json(
            [
                _as_json(LVItem(oz=one.oz, quantity=one.quantity))
                | {"refused": "\n".join(map(str, one.faults)) or None}
                for one in measured
            ]
        )
    else:
        rows = [(str(one.oz), _german(one.quantity) or "nicht gerechnet") for one in measured]
        print_table(("OZ", "Menge"), rows, right=1)
    for one in measured:
        for fault in one.faults:
            print(fault, file=sys.stderr)


def _as_json(item: LVItem) -> dict[str, object]:
    quantity, price = (None if number is None else f"{number:f}" for number in (item.quantity, item.unit_price))
    return {"oz": str(item.oz), "text": item.text, "quantity": quantity, "unit": item.unit, "unit_price": price}


def _nachlass(item: LVItem) -> dict[str, object]:
    return {"nachlass_prozent": f"{item.nachlass_prozent:f}"} if item.nachlass_prozent else {}


def _german(number: Decimal | None) -> str:
    return "" if number is None else format_decimal(number)


def _price(price: Decimal | None) -> str:
    """With a third place only where it says something."""
    return _german(to_cents(price) if price is not None and price == to_cents(price) else price)


def _cut(text: str | None) -> str:
    return f"{text[: _TEXT_WIDTH - 1]}…" if text and len(text) > _TEXT_WIDTH else text or ""
