"""Writes a set as a site with planted faults and as loose scans, each with its answers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, get_args

from PIL import Image

from ..page import Dice
from ..scans import bind
from ..sets import write_json
from .aufmass import MEASURED, Aufmass
from .catalogue import PaperSet
from .handling import handled
from .inking import flatten, layers
from .scanning import any_wear, forwarded, scan
from .sheet import Sheet
from .trips import Cancellation, Supplier, Trip, Unsigned, trips

_TICKETS, _TICKETS_IF_ALL_FAULTY, _PAGES_A_FILE = 18, 8, 10
_WITH_OZ = 0.25  # share of tickets on which the foreman notes the OZ
_QUALITY = 60  # of the JPEG streams


@dataclass(slots=True)
class Leaf:
    """A page to be scanned, and its entry among the answers."""

    sheet: Sheet
    layout: str
    wear: str
    fields: dict[str, Any]
    codes: Sequence[str] = ()
    trap: str | None = None

    def image(self) -> Image.Image:
        return scan(flatten(layers(self.sheet), self.sheet.paper), self.wear, self.sheet.dice)

    def entry(self, file: str, page: int) -> dict[str, Any]:
        answer = {"codes": list(self.codes), "verdict": "reject" if self.codes else "accept", "fields": self.fields}
        return {"file": file, "page": page, "layout": self.layout, "wear": self.wear, "trap": self.trap, **answer}


def ticket_leaf(trip: Trip, wear: str) -> Leaf:
    sheet = handled(trip)
    layout = trip.by.key + "_second" * trip.layout
    return Leaf(sheet, layout, wear, trip.truth(), trip.codes, trip.unsigned or trip.cancelled)


def positions(suppliers: Sequence[Supplier]) -> dict[str, tuple[str, Supplier]]:
    """The OZ and the supplier of each kind of goods."""
    return {
        goods: (f"0{2 + at // 3}.0{1 + at % 3}.00{row}0", by)
        for at, by in enumerate(suppliers)
        for row, goods in enumerate(by.goods, 1)
    }


def site_trips(chosen: PaperSet, dice: Dice, seed: str) -> tuple[list[Trip], list[str]]:
    """The site's tickets with their faults, and the numbers that were lost on the way."""
    made, missing, oz = [], [], positions(chosen.suppliers)
    for by in chosen.suppliers:
        count = _TICKETS_IF_ALL_FAULTY if by.stored_tare or by.signing == "never" else _TICKETS
        loses = by.number.format(1).isdigit() and count == _TICKETS
        series = trips(by, count + loses, chosen.site, seed, per_day=6 + loses)
        missing += [series.pop(dice.randint(1, 4)).number] if loses else []
        made += series
    for trip in made:
        trip.oz = oz[trip.goods][0] if dice.random() < _WITH_OZ else None
    sound = _in_turn([trip for trip in made if not trip.codes], dice)

    def take(code: str, *, weighed: bool = False) -> Trip:
        trip = next(trip for trip in sound if not trip.codes and (trip.by.scale == "lorry" or not weighed))
        trip.codes.append(code)
        return trip

    for manner in (*get_args(Unsigned), "driver only"):
        take("unsigned").unsigned = manner
    for manner in get_args(Cancellation):
        take("cancelled").cancelled = manner
    take("stored_tare", weighed=True).stored = True
    take("weights_mismatch", weighed=True).net += dice.choice([-600, 200, 1000])
    take("wrong_site").site = chosen.other_site
    stray = take("no_position")
    stray.goods, stray.oz = stray.by.goods[stray.goods], None
    return made, missing


def _in_turn(made: list[Trip], dice: Dice) -> list[Trip]:
    """Shuffled, one of each supplier after the other, so that faults spread evenly."""
    dice.shuffle(made)
    turn = {id(trip): sum(other.by is trip.by for other in made[:at]) for at, trip in enumerate(made)}
    return sorted(made, key=lambda trip: turn[id(trip)])


def write_site(chosen: PaperSet, folder: Path, seed: str) -> None:
    dice, inbox = Dice(f"site {seed}"), folder / "eingang"
    made, missing = site_trips(chosen, dice, seed)
    made.sort(key=lambda trip: trip.left.toordinal() + dice.uniform(0, 45))
    leaves = [ticket_leaf(trip, any_wear(dice)) for trip in made]
    repeated = dice.choice([leaf for leaf in leaves if not leaf.codes and leaf.wear in ("grey", "colour")])
    sheets = [Aufmass(number, chosen.site, seed, by_hand=False) for number in (1, 2, 4)]
    files = {
        "Fax.tif": [leaf for leaf in leaves if leaf.wear == "fax"],
        "Aufmaß 1-4.pdf": [Leaf(one.drawn(chosen.form), "aufmass_typed", "grey", one.truth()) for one in sheets],
    }
    rest = [leaf for leaf in leaves if leaf.wear != "fax"]
    files |= {f"Stapel_{at:03}.pdf": rest[at : at + _PAGES_A_FILE] for at in range(0, len(rest), _PAGES_A_FILE)}
    documents: list[dict[str, Any]] = []

    def pages(file: str) -> Iterator[Image.Image]:
        for page, leaf in enumerate(files[file], 1):
            image = leaf.image()
            documents.append(leaf.entry(file, page))
            for dpi in (150, 140, 130) if leaf is repeated else ():
                name = bind([forwarded(image, dpi)], inbox / f"WG Lieferschein {dpi}.pdf", quality=35).name
                documents.append(
                    leaf.entry(name, 1) | {"wear": "forwarded", "codes": ["duplicate_scan"], "verdict": "copy"}
                )
            yield image

    for file in filter(files.__getitem__, files):
        bind(pages(file), inbox / file, quality=_QUALITY)
    (folder / "vertrag.toml").write_text(contract(chosen), encoding="utf-8")
    (folder / "indizes").mkdir(exist_ok=True)
    (folder / "indizes" / "erfundene_indizes.csv").write_text(_indices(dice), encoding="utf-8")
    answers = {"missing_numbers": missing, "missing_sheets": ["3"], "settlements": [], "documents": documents}
    write_json(answers, folder / "expected.json")


def write_scans(chosen: PaperSet, folder: Path, seed: str) -> None:
    """Three tickets of each supplier, each from a site of its own, and six Aufmaßblätter."""
    dice, oz = Dice(f"scans {seed}"), positions(chosen.suppliers)
    sites = ["K 58 Radweg Oberaula", "BAB 7 PWC Rotgraben", "Erschließung Am Hasenpfad"]
    made = [
        trips(by, 18, site, f"{seed} {site}")[6 * day + dice.randrange(6)]
        for by in chosen.suppliers
        for day, site in enumerate(sites)
    ]
    for trip in made:
        trip.oz = oz[trip.goods][0] if dice.random() < _WITH_OZ else None
    sound = _in_turn([trip for trip in made if not trip.codes], dice)
    sound[0].unsigned, sound[1].unsigned = "driver only", dice.choice(["stamp", "note"])
    sound[2].cancelled = dice.choice(get_args(Cancellation))
    next(trip for trip in sound[3:] if trip.by.scale == "lorry").stored = True
    leaves = [ticket_leaf(trip, any_wear(dice)) for trip in made]
    for at, number in enumerate(dice.sample(range(5, 240), 6)):
        one = Aufmass(number, sites[at % 3], seed, by_hand=at >= 2)
        leaves.append(
            Leaf(one.drawn(chosen.form), "aufmass_pen" if one.hand else "aufmass_typed", any_wear(dice), one.truth())
        )
    dice.shuffle(leaves)
    truth = {}
    for at, leaf in enumerate(leaves):
        name = f"scan_{at:03}.{ {'phone': 'jpg', 'fax': 'tif'}.get(leaf.wear, 'pdf') }"
        bind([leaf.image()], folder / name, quality=_QUALITY)
        truth[name] = {"layout": leaf.layout, "wear": leaf.wear, "trap": leaf.trap, "documents": [leaf.fields]}
        if leaf.fields.get("cancelled"):
            truth[name] |= {"must_not_pass": True, "note": f"cancelled by {leaf.trap}"}
    write_json(truth, folder / "truth.json")


def contract(chosen: PaperSet) -> str:
    blocks = [
        f'[vertrag]\nbezeichnung = "{chosen.site}"\nauftragnehmer = "{chosen.suppliers[0].region.customer}"',
        '[klausel]\nformblatt = "225"\nversand = "2025-01"\neroeffnung = "2025-02"',
    ]
    position = '[[position]]\noz = "{}"\ntext = "{}"\neinheit = "{}"\nmenge = {}\neinheitspreis = {}'
    blocks += [position.format(*measured, 9000, 6.5) for measured in MEASURED]
    delivered = positions(chosen.suppliers)
    for goods, (oz, by) in delivered.items():
        block = position.format(oz, f"{goods} liefern und einbauen", "m3" if by.scale == "concrete" else "t", 700, 64.5)
        blocks.append(f'{block}\nnachweis = "wiegeschein"\nwaegegut = ["{goods}"]')
    listed = ", ".join(f'"{oz}"' for oz, _ in delivered.values())
    blocks.append(
        f'[[stoff]]\nname = "Diesel"\ngp = "19"\nbasiswert = 1.38\neinheit = "l"\n'
        f'zeitpunkt = "Verwendung"\noz = [{listed}]\n'
        f"faktor = {{ {listed.replace(',', ' = 1.1,')} = 1.1 }}"
    )
    return "\n\n".join(blocks) + "\n"


def _indices(dice: Dice) -> str:
    rows = [f"19;2025-{month:02};{118 + 2 * month},{dice.randrange(10)};2021\n" for month in range(1, 13)]
    return "ERFUNDENE Indexwerte. Keine Daten des Statistischen Bundesamtes.\nGP-Nummer;Monat;Index;Basis\n" + "".join(
        rows
    )
