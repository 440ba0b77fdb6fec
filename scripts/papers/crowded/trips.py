"""Suppliers, and the sound series of deliveries that they make."""

import datetime as dt
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import holidays

from ..page import Dice
from ..spelling import figure, tonnes
from .region import Region
from .sheet import Sheet

Unsigned = Literal["blank", "driver only", "stamp", "note"]
Cancellation = Literal["print", "stamp", "watermark", "pen"]

_CALENDAR = holidays.country_holidays("DE", subdiv="HE")


@dataclass(frozen=True, slots=True, kw_only=True)
class Supplier:
    key: str
    name: str
    address: str
    goods: dict[str, str]  # each, and its look-alike that the contract lacks
    layouts: Sequence[Callable[["Trip"], Sheet]]  # a second one serves the last delivery day
    number: str = "{}"  # format of the running number
    first: int = 10000
    scale: Literal["lorry", "loader", "concrete", "steel"] = "lorry"
    step: int = 20  # kg
    signing: Literal["crew", "foreman", "tablet", "never"] = "crew"
    stored_tare: bool = False  # on every ticket
    region: Region = field(default_factory=Region)


@dataclass(slots=True, kw_only=True)
class Trip:
    by: Supplier
    seed: str
    layout: int
    serial: int
    came: dt.datetime  # the first weighing
    left: dt.datetime  # the last weighing, or the end of loading
    site: str
    goods: str
    plate: str
    trailer: str
    driver: str
    haulier: str
    tare: int
    gross: int
    net: int  # kg; litres of concrete
    load: int  # the day's count
    today: int  # the day's and the order's totals, this load included
    so_far: int
    customer_no: str
    order: str
    alibi: tuple[int, int]
    remark: str  # mostly empty
    oz: str | None = None  # written on it by hand
    stored: bool = False
    unsigned: Unsigned | None = None
    cancelled: Cancellation | None = None
    codes: list[str] = field(default_factory=list)

    @property
    def number(self) -> str:
        return self.by.number.format(self.serial)

    @property
    def article(self) -> str:
        return Dice(self.by.name + self.goods).digits(5)

    @property
    def customer(self) -> str:
        return self.by.region.customer

    @property
    def postal(self) -> str:
        return f"{self.customer}\n{self.by.region.street}\n{self.by.region.town}"

    @property
    def weigher(self) -> str:
        return self.crew()[3]

    def crew(self) -> list[str]:
        """Three who sign on the site, the scale's operator and the client's inspector."""
        return Dice(self.seed).sample(self.by.region.crew.split("|"), 5)

    def terms(self, sentences: int) -> str:
        return " ".join(Dice(self.by.name).sample(self.by.region.terms.splitlines(), sentences))

    def after(self, minutes: int) -> str:
        return f"{self.left + dt.timedelta(minutes=minutes):%H:%M}"

    def dice(self) -> Dice:
        return Dice(f"{self.seed} {self.serial}")

    def kg(self, group: str = ".") -> list[str]:
        """Tara, Brutto, Netto, the day's total and the order's."""
        return [figure(mass, group) for mass in (self.tare, self.gross, self.net, self.today, self.so_far)]

    def tonnes(self, places: int = 2, mark: str = ",") -> list[str]:
        return [tonnes(mass, places, mark) for mass in (self.tare, self.gross, self.net, self.today, self.so_far)]

    def mark(self, stored: str = "PT", weighed: str = "") -> str:
        return stored if self.stored else weighed

    def tare_alibi(self) -> str:
        return "" if self.stored else str(self.alibi[0])

    def truth(self) -> dict[str, Any]:
        """With the keys of `gleitwerk read --json`."""
        weighed, poured = self.by.scale == "lorry", self.by.scale == "concrete"
        return {
            "kind": "wiegeschein", "number": self.number, "date": f"{self.left:%Y-%m-%d}", "time": f"{self.left:%H:%M}",
            "supplier": self.by.name, "site": self.site, "material": self.goods, "plate": self.plate,
            "gross_kg": self.gross if weighed else None, "tare_kg": self.tare if weighed else None,
            "net_kg": None if poured else self.net, "stored_tare": self.stored, "signed": not self.unsigned,
            "oz": self.oz,
            **({"quantity": tonnes(self.net, 2, "."), "unit": "m3"} if poured else {}),
            **({"cancelled": True} if self.cancelled else {}),
        }  # fmt: skip


def trips(by: Supplier, count: int, site: str, seed: str, *, per_day: int = 6) -> list[Trip]:
    """Numbers run on within a day; each lorry's Tara drifts and it is back after an hour at the earliest."""
    seed = f"{seed} {by.name}"
    dice, made, region = Dice(seed), [], by.region
    fleet = [
        (_plate(region, dice), _plate(region, dice), driver, dice.randrange(12600, 15200, 100))
        for driver in dice.sample(region.drivers.split("|"), 3)
    ]
    customer_no, order, haulier = (
        dice.digits(5),
        dice.digits(dice.choice([6, 7])),
        dice.choice(region.hauliers.split("|")),
    )
    serial, alibi, so_far = by.first + dice.randrange(900), dice.randrange(20000, 80000), dice.randrange(40) * 10000
    left, today, goods = dt.datetime(2025, 4, 1) + dt.timedelta(dice.randrange(120)), 0, ""
    for at in range(count):
        day, load = divmod(at, per_day)
        if not load:
            left += dt.timedelta(dice.choice([1, 1, 2, 8, 19]))
            while not _CALENDAR.is_working_day(left):
                left += dt.timedelta(1)
            left = left.replace(hour=dice.randint(6, 9), minute=dice.randrange(60), second=dice.randrange(60))
            skipped, today, goods = dice.randint(25, 140), 0, list(by.goods)[day % len(by.goods)]
            serial, alibi = serial + skipped, alibi + 2 * skipped
        left += dt.timedelta(seconds=dice.randint(24 * 60, 65 * 60))
        plate, trailer, driver, tare = fleet[at % len(fleet)]
        if not by.stored_tare:
            tare += by.step * (dice.randint(0, 2) + 3 * (at // len(fleet) % 3))  # never the trip before's
        net = _net(by, tare, dice)
        serial, alibi, today, so_far = serial + 1, alibi + 2, today + net, so_far + net
        made.append(Trip(
            by=by, seed=seed, layout=(len(by.layouts) - 1) * (day % 3 == 2), serial=serial, left=left,
            came=left - dt.timedelta(seconds=dice.randint(360, 1200)), site=site, goods=goods, plate=plate,
            trailer=trailer, driver=driver, haulier=haulier, tare=tare, gross=tare + net, net=net, load=load + 1,
            today=today, so_far=so_far, customer_no=customer_no, order=order, alibi=(alibi, alibi + 1),
            remark=dice.choice(region.remarks.split("|")) if dice.random() < 0.3 else "", stored=by.stored_tare,
            unsigned=dice.choice(["driver only", "driver only", "stamp"]) if by.signing == "never" else None,
            codes=["stored_tare"] * by.stored_tare + ["unsigned"] * (by.signing == "never"),
        ))  # fmt: skip
    return made


def _net(by: Supplier, tare: int, dice: Dice) -> int:
    if by.scale == "concrete":
        return dice.choice([8000, 8000, 7500, 7500, 7000, 6500, 5250, 3750])
    if by.scale == "steel":
        return dice.randint(3200, 21000)
    return dice.randrange(36000, 40001, by.step) - tare


def _plate(region: Region, dice: Dice) -> str:
    letters = "".join(dice.choices("ABDEFGHLMNPRTUVWZ", k=dice.choice([1, 2, 2])))
    return f"{dice.choice(region.districts.split('|'))}-{letters} {dice.randint(21, 4999)}"
