"""The sets. Each is meant for one first try."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib import import_module

from .aufmass import Aufmass
from .sheet import Sheet
from .trips import Supplier


@dataclass(frozen=True, slots=True)
class PaperSet:
    site: str
    other_site: str  # differs by one character
    form: Callable[[Aufmass], Sheet]
    suppliers: Sequence[Supplier]


def _set(site: str, other_site: str, form: str, suppliers: str) -> PaperSet:
    found = [import_module(f".suppliers.{name}", __package__).SUPPLIER for name in suppliers.split()]
    return PaperSet(site, other_site, import_module(f".sheets.{form}", __package__).draw, found)


SETS = {
    1: _set("L 3171 OD Eiterbach", "L 3177 OD Eiterbach", "ledger", "basalt ulster kalkofen haune sandhof rhoenbeton"),
    2: _set(
        "K 153 Ausbau Dittlofrod",
        "K 158 Ausbau Dittlofrod",
        "landscape",
        "endlos werrakies fuldaaue biegerei rezyklat diabas",
    ),
    3: _set(
        "B 84 Knoten Rasdorf",
        "B 87 Knoten Rasdorf",
        "blocks",
        "mischbeton nordasphalt meissner bandwaage genossen grauwacke",
    ),
    4: _set(
        "A 44 Rampe Wichmannshausen",
        "A 49 Rampe Wichmannshausen",
        "notebook",
        "mattenwerk quarzsand ederkies gussasphalt frischbeton schlacke",
    ),
    5: _set(
        "K 6735 Ausbau Aichelau",
        "K 6738 Ausbau Aichelau",
        "urkunde",
        "albasphalt jurakalk illerkies donaumisch lauterbeton kreislauf",
    ),
    6: _set(
        "L 263 Radweg Wrangelsburg",
        "L 268 Radweg Wrangelsburg",
        "feldblatt",
        "seehafen peenemisch boddenstahl ryckkai kiesgrube bodenhof",
    ),
    7: _set(
        "S 214 Ersatzneubau Zethau",
        "S 211 Ersatzneubau Zethau",
        "protokoll",
        "gneisbruch muldebeton erzasphalt zschopau porphyr abbruch",
    ),
    8: _set(
        "K 27 OD Steiningen",
        "K 21 OD Steiningen",
        "gemeinde",
        "moselasphalt lavagrube maarbeton kyllmisch dolomit wertstoff",
    ),
    9: _set(
        "St 2156 Kreisel Altendorf",
        "St 2159 Kreisel Altendorf",
        "messblatt",
        "granit naabkies stiftland bewehrung regensand baustoffring",
    ),
    10: _set(
        "K 41 Hangsicherung Oberrarbach",
        "K 47 Hangsicherung Oberrarbach",
        "kreisblatt",
        "ruhrasphalt hoennekalk lennebeton haldenhof biggemisch volmestahl",
    ),
    11: _set(
        "K 6326 Ausbau Görne",
        "K 6329 Ausbau Görne",
        "firmenblatt",
        "havelkies rhinasphalt elbumschlag markbeton dossesand brechplatz",
    ),
}
SUPPLIERS = {supplier.key: supplier for chosen in SETS.values() for supplier in chosen.suppliers}
