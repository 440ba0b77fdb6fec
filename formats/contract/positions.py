"""The positions of a contract: those of its LV, with each [[position]] laid over them."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path, PureWindowsPath

from ...model.contract import Nachweis, Position
from ...model.errors import InputError
from ...model.lv import LVItem
from ...model.oz import OZ
from ...model.quantity import normal_unit
from . import values as kinds
from .values import Section

_OPTIONAL = {
    "waegegut": kinds.list_of(kinds.text),
    "limit": kinds.not_negative,
    "pauschal": kinds.flag,
    "verzug_nach": kinds.month,
    "nachunternehmer": kinds.flag,
    "nachgewiesen": kinds.not_negative,
}
_KEYS = ("oz", "text", "menge", "einheit", "einheitspreis", "nachweis", *_OPTIONAL)
_NACHWEIS = kinds.choice({kind.value: kind for kind in Nachweis})


@dataclass(frozen=True, slots=True)
class Draft:
    """A position, and what it lacks for a Stoff to list it."""

    position: Position
    lacks: tuple[str, ...]
    section: Section | None  # None for one that only the LV has


def read_lv_items(vertrag: Section, folder: Path) -> list[LVItem] | None:
    """None where the LV could not be read."""
    if not vertrag.has("lv"):
        return []
    paths = vertrag.get("lv", kinds.list_of(lambda value: _inside(folder, value)))
    if not paths:
        return None
    from ..gaeb.read import read_lv

    try:
        return read_lv(paths)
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


def read_positions(sections: Sequence[Section], lv: Sequence[LVItem] | None) -> dict[OZ, Draft]:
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
    return drafts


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
    if given.has("nachgewiesen") and not position.nachunternehmer and not given.has("nachunternehmer"):
        given.refuse("nachgewiesen", "Das gilt nur für Nachunternehmer. Ergänzen Sie nachunternehmer = true.")
    known = {"menge": menge, "einheitspreis": item.unit_price, "einheit": section or item.unit}
    lacks = tuple(k for k, value in known.items() if value is None and not given.has(k) and k not in given.misspelt)
    return Draft(position, lacks, section)
