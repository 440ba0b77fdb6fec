"""What papers are checked against: the contract, what reviewers taught, and the day."""

import datetime as dt
from collections.abc import Iterator, Sequence
from functools import cache, partial

from ..model.contract import Contract, Position
from ..model.decision import Lesson, Topic
from ..model.finding import Code
from ..model.oz import OZ
from .names.goods import Goods, named_in_text
from .names.keys import name_key
from .names.sites import Sites


class Terms:
    def __init__(self, contract: Contract, lessons: Sequence[Lesson], today: dt.date) -> None:
        lessons = sorted(lessons, key=lambda lesson: lesson.number)
        sites = [lesson.text for lesson in lessons if lesson.topic is Topic.SITE]
        self.contract = contract
        self.today = today
        self.first_day = contract.klausel.eroeffnung.first_day
        self.permitted_kg = int(contract.zulaessige_gesamtmasse * 1000)
        self.weights = {code: contract.weight(code) for code in Code}
        self.is_our_site = cache(Sites([contract.bezeichnung, contract.nummer, *contract.baustelle, *sites]).is_ours)
        self.positions_for = cache(Goods(contract.positions, _taught_goods(contract, lessons)).match)
        self.named_in_text = cache(partial(named_in_text, positions=contract.positions))
        self.suppliers = _taught_suppliers(lessons)

    def is_plausible(self, day: dt.date) -> bool:
        return self.first_day <= day <= self.today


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
