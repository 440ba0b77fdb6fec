"""What papers are checked against: the contract, what reviewers taught, and the day."""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, partial

from ..model.contract import Contract, Nachweis, Position
from ..model.decision import Lesson, Topic
from ..model.finding import Code
from ..model.oz import OZ
from ..model.quantity import conversion
from ..model.sharing import Rival
from .names.designation import look_alike
from .names.goods import Goods, named_in_text
from .names.keys import misread, name_key, supplier_key
from .names.nature import Nature, nature_of, says
from .names.sites import Sites
from .numbers import Numbering


class Terms:
    def __init__(
        self, contract: Contract, lessons: Sequence[Lesson], today: dt.date, rivals: Mapping[str, Rival] | None = None
    ) -> None:
        lessons = sorted(lessons, key=lambda lesson: lesson.number)
        sites = [lesson.text for lesson in lessons if lesson.topic is Topic.SITE]
        self.contract = contract
        self.today = today
        self.rivals = rivals or {}  # the papers that count in another project, by id
        self.first_day = contract.klausel.eroeffnung.first_day
        self.permitted_kg = int(contract.zulaessige_gesamtmasse * 1000)
        self.weights = {code: contract.weight(code) for code in Code}
        self.site_names = (contract.bezeichnung, contract.nummer, *contract.baustelle, *sites)
        self.is_our_site = cache(Sites(self.site_names).is_ours)
        self.positions_for = cache(Goods(contract.positions, _taught_goods(contract, lessons)).match)
        self.named_in_text = cache(partial(named_in_text, positions=contract.positions))
        self.look_alike = cache(partial(look_alike, goods=[good for p in contract.positions for good in p.waegegut]))
        self.suppliers = _taught_suppliers(lessons)
        self.numbering = cache(partial(_numbering, contract))
        self.supplied = _supplied(contract)
        self._taught = {(name_key(text), position.oz) for text, position in _taught_goods(contract, lessons)}
        weighed = [position for position in contract.listed if position.nachweis is Nachweis.WIEGESCHEIN]
        self._has_position = {nature: any(self.is_for(p, nature) for p in weighed) for nature in Nature}

    def is_plausible(self, day: dt.date) -> bool:
        return self.first_day <= day <= self.today

    def is_for(self, position: Position, nature: Nature) -> bool:
        """Whether the position pays for what is carried away, or for freight."""
        if any((named := nature_of(good)) and named.nature is nature for good in position.waegegut):
            return True
        removes = says(position.text, "removing") or not position.waegegut
        return nature is Nature.REMOVED and removes and position.oz.parts not in self.supplied

    def belongs_to(self, material: str, nature: Nature, position: Position) -> bool:
        return self.is_for(position, nature) or (name_key(material), position.oz) in self._taught

    def may_be_billed(self, material: str, nature: Nature, position: Position | None) -> bool:
        """Under the position found, or under another that glides."""
        return self._has_position[nature] or (position is not None and self.belongs_to(material, nature, position))


def _numbering(contract: Contract, supplier: str | None) -> Numbering:
    """A part of the name is enough: `Rabenklippe` for `Hartsteinwerk Rabenklippe GmbH`."""

    def among(names: Sequence[str]) -> bool:
        return bool(supplier) and any(supplier_key(n) in supplier_key(supplier) or misread(n, supplier) for n in names)

    return Numbering(
        among(contract.nummern_taeglich), among(contract.nummern_monatlich), 1 + among(contract.zwei_waagen)
    )


def _supplied(contract: Contract) -> frozenset[tuple[str, ...]]:
    """The parts of each OZ whose goods themselves glide, and not only the fuel for moving them."""
    return frozenset(
        oz.parts
        for stoff in contract.stoffe
        for oz in stoff.faktoren
        if conversion(stoff.einheit, "t") or conversion(stoff.einheit, contract.by_oz[oz].einheit)
    )


def _taught_goods(contract: Contract, lessons: Sequence[Lesson]) -> Iterator[tuple[str, Position]]:
    """A lesson whose OZ has left the contract teaches nothing."""
    for lesson in lessons:
        if lesson.topic is Topic.GOOD and lesson.meaning:
            try:
                yield lesson.text, contract.by_oz[OZ.parse(lesson.meaning)]
            except (KeyError, ValueError):
                continue


def _taught_suppliers(lessons: Sequence[Lesson]) -> dict[str, str]:
    """A later lesson carries earlier ones along, so that A is B and B is C make A a C."""
    taught: dict[str, str] = {}
    for lesson in lessons:
        if lesson.topic is Topic.SUPPLIER and lesson.meaning:
            key = name_key(lesson.text)
            taught = {old: lesson.meaning if name_key(name) == key else name for old, name in taught.items()}
            taught[key] = lesson.meaning
    return taught
