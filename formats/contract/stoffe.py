"""The Verzeichnis für Stoffpreisgleitklausel: each [[stoff]] with its positions and factors."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from ...model.contract import Formblatt, Stoff, Zeitpunkt
from ...model.oz import OZ
from ...model.quantity import conversion, printed_unit
from ..positions import unknown_oz_message
from . import values as kinds
from .positions import Draft
from .values import Section

_OPTIONAL = {
    "nachkommastellen": kinds.whole(8),
    "preisstand": kinds.month,
    "verkettung": kinds.month,
    "gp_neu": kinds.gp,
    "gleitet_ab": kinds.month,
}
_KEYS = ("name", "gp", "einheit", "oz", "basiswert", "zeitpunkt", "faktor", *_OPTIONAL)
_LACKING = {"menge": "keine Menge", "einheitspreis": "keinen Einheitspreis", "einheit": "keine Einheit"}
_ZEITPUNKT = kinds.choice({when.value: when for when in Zeitpunkt})


def read_stoffe(
    sections: Sequence[Section], drafts: Mapping[OZ, Draft] | None, formblatt: Formblatt | None
) -> tuple[Stoff, ...]:
    """`drafts` is None where the LV could not be read, so that nothing is known about an OZ."""
    stoffe: dict[str, Stoff] = {}
    for section in sections:
        stoff = _stoff(section, drafts)
        if section.has("preisstand") and formblatt not in (None, Formblatt.RETROACTIVE):
            section.refuse("preisstand", 'Das gilt nur bei formblatt = "nachtraeglich". Löschen Sie die Angabe.')
        if section.has("preisstand") and section.has("gleitet_ab"):
            section.refuse("preisstand", "Mit gleitet_ab ist jener Monat auch der Preisstand. Löschen Sie eine Angabe.")
        if section.has("gp_neu") and not section.has("verkettung"):
            message = (
                "Die Angabe fehlt. Nennen Sie den vereinbarten Monat, in dem die neue Reihe an die alte anschließt. "
                "Reicht die neue Reihe weit genug zurück, genügt es, ihre Nummer als gp einzutragen."
            )
            section.refuse("verkettung", message)
        if stoff and stoff.gp_neu == stoff.gp:
            section.refuse("gp_neu", "Das ist die bisherige GP-Nummer. Löschen Sie die Angabe.")
        if stoff and stoff.name in stoffe:
            stoff = _namesake(section, stoff, stoffe)
        if stoff:
            stoffe[stoff.name] = stoff
    return tuple(stoffe.values())


def _namesake(section: Section, stoff: Stoff, earlier: Mapping[str, Stoff]) -> Stoff | None:
    """A Verzeichnis often has one Stoff in several rows, with a Basiswert for each position. Never one OZ twice."""
    if not stoff.faktoren:  # its OZ are at fault, which has been said
        return None
    name = f"{stoff.name} (OZ {min(stoff.faktoren)})"
    taken = {oz for other in earlier.values() if stoff.name in (other.name, other.listed_as) for oz in other.faktoren}
    if twice := taken & stoff.faktoren.keys():
        message = (
            f"Den Stoff „{stoff.name}“ gibt es schon für die OZ {min(twice)}; er würde doppelt zählen. "
            "Nennen Sie die OZ nur einmal, oder geben Sie zwei verschiedenen Stoffen eigene Namen."
        )
    elif name in earlier:
        message = f"Den Stoff „{name}“ gibt es schon. Geben Sie jedem einen eigenen Namen."
    else:
        return replace(stoff, name=name, listed_as=stoff.name)
    section.refuse("name", message)
    return None


def _stoff(section: Section, drafts: Mapping[OZ, Draft] | None) -> Stoff | None:
    section.allow(_KEYS)
    needed: dict[str, Any] = {
        "name": section.need("name", kinds.text, 'Schreiben Sie zum Beispiel name = "Betonstahl".'),
        "gp": section.need("gp", kinds.gp, 'Tragen Sie die GP-Nummer ein, etwa gp = "24 10 62 100".'),
        "einheit": section.need("einheit", kinds.unit, 'Nennen Sie die Einheit des Basiswerts, etwa "t".'),
        "basiswert": section.need("basiswert", kinds.positive, "Tragen Sie Basiswert 1 in Euro ein, etwa 720.00."),
        "zeitpunkt": section.need("zeitpunkt", _ZEITPUNKT, 'Möglich: "Einbau", "Lieferung", "Verwendung".'),
    }
    listed = section.need("oz", kinds.list_of(kinds.oz), 'Nennen Sie die Positionen, etwa oz = ["01.02.0010"].')
    faktoren = _faktoren(section, listed or (), needed["einheit"], drafts)
    optional = section.given(_OPTIONAL)
    return None if None in needed.values() else Stoff(**needed, faktoren=faktoren, **optional)


def _faktoren(
    section: Section, listed: Sequence[OZ], einheit: str | None, drafts: Mapping[OZ, Draft] | None
) -> dict[OZ, Decimal]:
    given = section.get("faktor", lambda value: _given_faktoren(value, listed), {})
    faktoren: dict[OZ, Decimal] = {}
    if drafts is None:
        return faktoren
    for oz in dict.fromkeys(listed):
        if oz not in drafts:
            section.refuse("oz", unknown_oz_message(oz, drafts))
            continue
        position = drafts[oz].position
        _require_price_and_quantity(drafts[oz], section)
        if given is None or not einheit or not position.einheit or "faktor" in section.misspelt:
            continue
        if faktor := given.get(oz) or conversion(position.einheit, einheit):
            faktoren[position.oz] = faktor
        else:
            own, other = printed_unit(einheit), printed_unit(position.einheit)
            message = (
                f"Die OZ {position.oz} wird in {other} abgerechnet, der Stoff in {own}. Nennen Sie den Verbrauch "
                f'in {own} je {other}, etwa faktor = {{ "{position.oz}" = 0.085 }}.'
            )
            section.refuse("faktor", message)
    return faktoren


def _given_faktoren(value: object, listed: Sequence[OZ]) -> dict[OZ, Decimal]:
    if not isinstance(value, dict):
        return dict.fromkeys(listed, kinds.positive(value))
    faktoren = {}
    for key, faktor in flattened(value):
        oz = OZ.parse(key)
        if listed and oz not in listed:
            raise ValueError(f"Die OZ {oz} hat einen Faktor, steht aber nicht unter oz. Ergänzen Sie sie dort.")
        if oz in faktoren:
            raise ValueError(f"Die OZ {oz} hat zwei Faktoren. Löschen Sie den falschen.")
        faktoren[oz] = kinds.positive(faktor)
    return faktoren


def flattened(table: Mapping[str, object], prefix: str = "") -> Iterator[tuple[str, object]]:
    """To TOML, an OZ without quotation marks is tables within tables."""
    for key, value in table.items():
        if isinstance(value, dict) and prefix.count(".") < 9:
            yield from flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def _require_price_and_quantity(draft: Draft, stoff: Section) -> None:
    """The Bagatelle is a share of the listed positions' sum."""
    oz = draft.position.oz
    for key in draft.lacks:
        if draft.section:
            draft.section.refuse(key, "Die Angabe fehlt. Eine Position, die ein Stoff nennt, braucht sie.")
        else:
            message = (
                f"Für die OZ {oz} nennt das LV {_LACKING[key]}. Ergänzen Sie unter lv das Angebot (X84) "
                "oder tragen Sie den Wert in einer [[position]] ein."
            )
            stoff.refuse("oz", message)
