"""What happened on the demo's site: its papers, the faults planted among them, its table and its invented indices."""

import datetime as dt
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from PIL import Image, ImageFilter

from .crowded.aufmass import Aufmass, Line
from .crowded.handling import handled
from .crowded.inking import DPI, flatten, layers
from .crowded.scanning import forwarded
from .crowded.sheet import Sheet
from .crowded.sheets import ledger
from .crowded.suppliers import basalt, gussasphalt, ulster
from .crowded.trips import Supplier, Trip, trips
from .page import Text

SITE = "B 999 Ausbau Musterdorf"
# January to September 2025.
INDICES = {
    "23 99 13 200": "131.2 132.0 134.9 139.6 144.8 149.3 152.7 154.1 153.4",
    "08 12 12 300": "124.5 124.9 126.1 128.0 129.2 129.8 130.1 130.6 130.4",
    "24 10 62 100": "112.4 113.1 117.8 124.6 130.9 133.5 131.2 128.7 127.0",
}
OZ_OF_GOODS = {"Schotter 0/45": "01.02.0010", "AC 32 T S": "02.01.0010", "AC 16 B S": "02.01.0020"}
# Day, OZ, tonnes as laid, tonnes as checked, Beleg. Which of the two columns counts is the demo's question.
TABLE = [
    ("2025-06-24", "03.01.0020", "4.820", "4.820", "Stahlliste 11"),
    ("2025-07-10", "03.01.0020", "6.135", "5.710", "Stahlliste 12"),
    ("2025-08-06", "03.01.0020", "3.465", "3.290", "Stahlliste 13"),
]
OPEN_FORM = "Binder_2025-07-08.pdf"  # its tickets wait for one answer about their form


@dataclass(frozen=True)
class Scan:
    file: str
    fields: dict[str, Any]  # with the keys of `gleitwerk read --json`
    image: Callable[[], Image.Image]
    status: str = "accepted"
    finding: str | None = None


def scans() -> list[Scan]:
    pit = replace(basalt.SUPPLIER, name="Basaltwerk Beispielau KG", address="Am Bruch 1, 29999 Beispielau")
    plant = replace(ulster.SUPPLIER, name="Asphaltwerk Musterhöhe GmbH", address="Werkstraße 4, 29999 Musterhöhe")
    other = replace(gussasphalt.SUPPLIER, name="Mischwerk Probstfeld GmbH", address="Im Vorwerk 6, 29999 Probstfeld")
    gravel = _day(replace(pit, layouts=[_without_letters]), "Schotter 0/45", "2025-04-15", 6)
    base = _day(plant, "AC 32 T S", "2025-06-17", 6)
    binder = _day(replace(other, layouts=[_with_two_numbers]), "AC 16 B S", "2025-07-08", 5)

    gravel[1].unsigned, gravel[1].codes = "driver only", ["unsigned"]
    gravel[4].net, gravel[4].codes = gravel[4].net + 1000, ["weights_mismatch"]
    base[5].cancelled, base[5].codes = "stamp", ["cancelled"]
    del base[3]  # it never reached the site office
    first = _ticket("Tragschicht_2025-06-17.pdf", base[0])
    steel, top = ("03.01.0010", "Betonstahl einbauen", "t"), ("02.01.0030", "Asphaltdeckschicht herstellen", "m²")
    return [
        *(_ticket("Schotter_2025-04-15.pdf", trip) for trip in gravel),
        *(_ticket(first.file, trip) for trip in base),
        *(replace(_ticket(OPEN_FORM, trip), status="review", finding="unsure_reading") for trip in binder),
        _sheet(1, "2025-05-13", Line(*steel, "0+120", "0+180", "", "", "18,46")),
        _sheet(2, "2025-06-05", Line(*steel, "0+180", "0+245", "", "", "21,27")),
        _sheet(
            3,
            "2025-07-29",
            Line(*top, "0+000", "0+190", "190,00", "7,50", "1.425,00"),
            Line(*top, "0+190", "0+500", "310,00", "7,50", "2.325,00"),
        ),
        Scan("Weitergeleitet.pdf", first.fields, lambda: forwarded(first.image(), 150), "duplicate", "duplicate_scan"),
    ]


def _day(by: Supplier, goods: str, day: str, count: int) -> list[Trip]:
    made = trips(replace(by, goods={goods: ""}), count, SITE, "demo", per_day=count)
    shift = dt.date.fromisoformat(day) - made[0].left.date()
    return [replace(trip, came=trip.came + shift, left=trip.left + shift) for trip in made]


def _without_letters(trip: Trip) -> Sheet:
    """A needle printer's lone T is now and then doubted for a PT, which would move the demo's amount."""
    sheet = basalt.draw(trip)
    sheet.out.marks = [mark for mark in sheet.out.marks if not (isinstance(mark, Text) and len(mark.text) == 1)]
    return sheet


def _with_two_numbers(trip: Trip) -> Sheet:
    """The plant prints its own count on a pad that the print shop has numbered. Only a person knows which is meant."""
    sheet = gussasphalt.draw(replace(trip, remark=""))
    sheet.out.text(142, 72.4, f"Beleg-Nr. {trip.serial - 22_641}")
    return sheet


def _ticket(file: str, trip: Trip) -> Scan:
    fault = trip.codes[0] if trip.codes else None
    return Scan(file, trip.truth(), lambda: _scanned(handled(trip)), "review" if fault else "accepted", fault)


def _sheet(number: int, day: str, *lines: Line) -> Scan:
    sheet = Aufmass(number, SITE, "demo", by_hand=False)
    sheet.date, sheet.lines = dt.date.fromisoformat(day), list(lines)
    return Scan("Aufmassblaetter.pdf", sheet.truth(), lambda: _scanned(sheet.drawn(ledger.draw)))


def _scanned(sheet: Sheet) -> Image.Image:
    """Askew but clean, so that the amount does not hang on a speck, and the files stay small."""
    paper = flatten(layers(sheet), sheet.paper).filter(ImageFilter.GaussianBlur(0.5))
    image = paper.rotate(sheet.dice.uniform(-1, 1), Image.Resampling.BICUBIC, fillcolor=(246, 246, 246))
    image.info["dpi"] = (DPI, DPI)
    return image
