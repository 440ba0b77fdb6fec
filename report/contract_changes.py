"""The differences between two states of a contract that can move an amount."""

import datetime as dt
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal

from ..model.contract import Contract, Nachweis, Stoff
from ..model.german import format_date, format_decimal
from ..model.month import Month
from ..model.oz import OZ

_KLAUSEL = {"formblatt": "Formblatt", "versand": "Versand", "eroeffnung": "Eröffnung", "stichtag": "Stichtag"}
_SHARES = {"bagatelle_prozent": "Bagatelle in %", "selbstbeteiligung_prozent": "Selbstbeteiligung in %"}
_STOFF = {
    "gp": "GP-Nummer",
    "einheit": "Einheit",
    "basiswert": "Basiswert",
    "zeitpunkt": "Abrechnungszeitpunkt",
    "nachkommastellen": "Nachkommastellen",
    "preisstand": "Preisstand",
    "verkettung": "Verkettung",
    "gp_neu": "neue GP-Nummer",
    "gleitet_ab": "gleitet ab",
}
_QUANTITY = {
    "einheit": "Einheit",
    "nachweis": "Nachweis",
    "limit": "Limit",
    "pauschal": "Pauschale",
    "verzug_nach": "Verzug nach",
}
_TOTALS = {
    "einheitspreis": "Einheitspreis",
    "nachunternehmer": "Nachunternehmer",
    "nachgewiesen": "nachgewiesene Mehraufwendungen",
    "nachunternehmer_ab": "Nachunternehmer ab",
    "nachunternehmer_bis": "Nachunternehmer bis",
    "nachunternehmer_prozent": "Anteil des Nachunternehmers in %",
    "preis_ueber_110": "Einheitspreis über 110 %",
    "nachlass_prozent": "Nachlass in %",
}
_EARLIER = {
    "datum": "Datum",
    "bis": "bis",
    "betrag": "Betrag",
    "bezahlt": "bezahlt",
    "umsatzsteuer_prozent": "Umsatzsteuer in %",
}


@dataclass(frozen=True, slots=True)
class ContractChange:
    text: str
    material: str | None = None  # None: whichever
    oz: OZ | None = None
    moves_lines: bool = True  # False where only the totals feel it

    def touches(self, material: str, oz: OZ) -> bool:
        return self.moves_lines and self.material in (None, material) and self.oz in (None, oz)


def contract_changes(old: Contract, new: Contract) -> Iterator[ContractChange]:
    for text in _differences("Klausel", old.klausel, new.klausel, _KLAUSEL):
        yield ContractChange(text)
    for text in _differences("Klausel", old.klausel, new.klausel, _SHARES):
        yield ContractChange(text, moves_lines=False)
    yield from (ContractChange(text, moves_lines=False) for text in _invoice_changes(old, new))
    was, now = ({stoff.name: stoff for stoff in contract.stoffe} for contract in (old, new))
    for name in was | now:
        yield from _stoff_changes(name, was.get(name), now.get(name))
    for position in new.listed:
        if earlier := old.by_oz.get(position.oz):
            subject, oz = f"OZ {position.oz}", position.oz
            for labels, moves in ((_QUANTITY, True), ({"menge": "Menge"}, position.pauschal), (_TOTALS, False)):
                for text in _differences(subject, earlier, position, labels):
                    yield ContractChange(text, oz=oz, moves_lines=moves)


def _invoice_changes(old: Contract, new: Contract) -> Iterator[str]:
    if old.rechnung and new.rechnung:
        labels = {"umsatzsteuer_prozent": "Umsatzsteuer in %", "reverse_charge": "§ 13b UStG"}
        yield from _differences("Rechnung", old.rechnung, new.rechnung, labels)
    was, now = ({invoice.nummer: invoice for invoice in contract.abgerechnet} for contract in (old, new))
    for number in was | now:
        if number in was and number in now:
            yield from _differences(f"Frühere Rechnung {number}", was[number], now[number], _EARLIER)
        else:
            yield f"Die frühere Rechnung {number} wird {'nun' if number in now else 'nicht mehr'} abgezogen."


def _stoff_changes(name: str, old: Stoff | None, new: Stoff | None) -> Iterator[ContractChange]:
    if old is None or new is None:
        yield ContractChange(f"{name} steht {'neu' if new else 'nicht mehr'} im Verzeichnis.", name)
        return
    for text in _differences(name, old, new, _STOFF):
        yield ContractChange(text, name)
    for oz in sorted({*old.faktoren, *new.faktoren}):
        was, now = old.faktoren.get(oz), new.faktoren.get(oz)
        if was is None or now is None:
            yield ContractChange(f"{name} gleitet {'nun auch' if was is None else 'nicht mehr'} bei OZ {oz}.", name, oz)
        elif was != now:
            yield ContractChange(f"{name}, OZ {oz}: Faktor {_shown(now)} statt {_shown(was)}.", name, oz)


def _differences(subject: str, old: object, new: object, labels: Mapping[str, str]) -> Iterator[str]:
    for field, label in labels.items():
        if (was := getattr(old, field)) != (now := getattr(new, field)):
            yield f"{subject}: {label} {_shown(now)} statt {_shown(was)}."


def _shown(value: object) -> str:
    match value:
        case None:
            return "ohne Angabe"
        case Nachweis():
            return "Aufmaß" if value is Nachweis.AUFMASS else "Wiegescheine"
        case bool():
            return "ja" if value else "nein"
        case Decimal():
            return format_decimal(value)
        case Month():
            return value.german
        case dt.date():
            return format_date(value)
    return str(value)
