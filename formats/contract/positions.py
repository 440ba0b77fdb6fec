"""The positions of a contract: those of its LV, with each [[position]] laid over them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path, PureWindowsPath

from ...model.contract import Nachweis, Position
from ...model.errors import InputError
from ...model.lv import LV, LVItem
from ...model.oz import OZ
from ...model.quantity import normal_unit
from ...model.rounding import to_cents
from . import values as kinds
from .values import Section

_OPTIONAL = {
    "waegegut": kinds.list_of(kinds.text),
    "limit": kinds.not_negative,
    "pauschal": kinds.flag,
    "verzug_nach": kinds.month,
    "nachunternehmer": kinds.flag,
    "nachgewiesen": kinds.not_negative,
    "nachunternehmer_ab": kinds.month,
    "nachunternehmer_bis": kinds.month,
    "nachunternehmer_prozent": kinds.percent,
    "preis_ueber_110": kinds.not_negative,
}
_OF_SUBCONTRACTORS = ("nachgewiesen", "nachunternehmer_ab", "nachunternehmer_bis", "nachunternehmer_prozent")
_KEYS = ("oz", "text", "menge", "einheit", "einheitspreis", "nachweis", *_OPTIONAL)
_NACHWEIS = kinds.choice({kind.value: kind for kind in Nachweis})


@dataclass(frozen=True, slots=True)
class Draft:
    """A position, and what it lacks for a Stoff to list it."""

    position: Position
    lacks: tuple[str, ...]
    section: Section | None  # None for one that only the LV has


def read_tendered(vertrag: Section, folder: Path) -> LV | None:
    """None where the LV could not be read."""
    if not vertrag.has("lv"):
        return LV()
    paths = vertrag.get("lv", kinds.list_of(lambda value: _inside(folder, value)))
    if not paths:
        return None
    from ..gaeb.read import read_lv_with_totals

    try:
        return read_lv_with_totals(paths)
    except InputError as error:
        vertrag.faults.extend(error.faults)
        return None


def _inside(folder: Path, value: object) -> Path:
    """The folder is the whole project, and a contract edited in the browser must not read other files."""
    kinds.text(value)
    written = PureWindowsPath(str(value).strip())
    path = folder.joinpath(*written.parts)
    try:
        inside = not written.anchor and path.resolve().is_relative_to(folder.resolve())
        exists = inside and path.is_file()
    except (OSError, ValueError, RuntimeError):
        inside, exists = True, False
    if not inside:
        raise ValueError(f"„{value}“ liegt außerhalb des Projektordners. Kopieren Sie die Datei hinein.")
    if not exists:
        raise ValueError(f"Die Datei „{value}“ gibt es im Projektordner nicht. Prüfen Sie den Namen.")
    return path


def read_positions(
    sections: Sequence[Section], lv: Sequence[LVItem] | None, nachlass: Decimal | None
) -> dict[OZ, Draft]:
    """The contract's `nachlass` stands in place of every one that the LV gives on a sum."""
    items = {item.oz: item for item in lv or ()}
    drafts = {oz: _draft(item, Section("", {}, []), None) for oz, item in items.items()}
    for section in sections:
        section.allow(_KEYS)
        oz = section.need("oz", kinds.oz, 'Schreiben Sie zum Beispiel oz = "01.02.0010".')
        if oz is None:
            _draft(LVItem(oz=OZ.parse("0")), section, section)  # for the faults of its other keys
            continue
        if oz in drafts and (earlier := drafts[oz].section):
            section.refuse("oz", f"Die OZ {oz} steht schon in {earlier.title}. Führen Sie jede OZ nur einmal auf.")
        item = items.get(oz, LVItem(oz=oz))
        if lv is not None and not item.unit and not section.has("einheit"):
            section.need("einheit", kinds.unit, 'Schreiben Sie zum Beispiel einheit = "t".')
        drafts[oz] = _draft(item, section, section)
    # A Nachtrag that the LV lacks gets what all of its positions get.
    common = min((item.nachlass_prozent for item in items.values()), key=abs, default=Decimal(0))
    for oz, draft in drafts.items():
        item = items.get(oz, LVItem(oz=oz, nachlass_prozent=common))
        rate = item.nachlass_prozent if nachlass is None else nachlass
        if rate and not _is_taken_off(draft.position.einheitspreis, item.unit_price, (rate, item.nachlass_prozent)):
            drafts[oz] = replace(draft, position=replace(draft.position, nachlass_prozent=rate))
    return drafts


def _is_taken_off(price: Decimal, tendered: Decimal | None, rates: Sequence[Decimal]) -> bool:
    """Whether a typed Einheitspreis is the LV's less the Nachlass, which must not be taken a second time."""
    if tendered is None or price == tendered:
        return False
    return any(to_cents(price) == to_cents(tendered * (100 - rate) / 100) for rate in rates if rate)


def _draft(item: LVItem, given: Section, section: Section | None) -> Draft:
    menge = item.quantity if item.in_total else Decimal(0)
    einheit = given.get("einheit", kinds.unit) or normal_unit(item.unit or "")
    weighed = Nachweis.WIEGESCHEIN if einheit in ("t", "kg") else Nachweis.AUFMASS
    position = Position(
        oz=item.oz,
        text=given.get("text", kinds.text) or item.text or "",
        menge=given.get("menge", kinds.not_negative, menge) or Decimal(0),
        einheit=einheit,
        einheitspreis=given.get("einheitspreis", kinds.number, item.unit_price) or Decimal(0),
        nachweis=given.get("nachweis", _NACHWEIS) or weighed,
        **given.given(_OPTIONAL),
    )
    if item.rejected and not given.has("menge"):  # only paid quantities glide (Nr. 2.2)
        position = replace(position, limit=Decimal(0))
    for key in _OF_SUBCONTRACTORS:
        if given.has(key) and not given.has("nachunternehmer"):
            given.refuse(key, "Das gilt nur für Nachunternehmer. Ergänzen Sie nachunternehmer = true.")
    if (first := position.nachunternehmer_ab) and (last := position.nachunternehmer_bis) and last < first:
        given.refuse("nachunternehmer_bis", f"Das Ende liegt vor dem Beginn ({first.german}). Prüfen Sie beide Monate.")
    known = {"menge": menge, "einheitspreis": item.unit_price, "einheit": section or item.unit}
    lacks = tuple(k for k, value in known.items() if value is None and not given.has(k) and k not in given.misspelt)
    return Draft(position, lacks, section)
