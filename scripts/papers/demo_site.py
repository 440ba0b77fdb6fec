"""What happened on the demo's site: its papers, the faults planted among them, and its invented indices."""

import datetime as dt
from dataclasses import dataclass, replace
from decimal import Decimal

from gleitwerk.model.oz import OZ
from gleitwerk.model.papers import Aufmassblatt, SheetLine, Statement, Wiegeschein

SITE = "B 999 Ausbau Musterdorf"
# January to September 2025.
INDICES = {
    "23 99 13 200": "131.2 132.0 134.9 139.6 144.8 149.3 152.7 154.1 153.4",
    "08 12 12 300": "124.5 124.9 126.1 128.0 129.2 129.8 130.1 130.6 130.4",
    "24 10 62 100": "112.4 113.1 117.8 124.6 130.9 133.5 131.2 128.7 127.0",
}
OZ_OF_GOODS = {"Schotter 0/45": "01.02.0010", "AC 32 T S": "02.01.0010", "AC 16 B S": "02.01.0020"}


@dataclass(frozen=True)
class Scan:
    file: str
    paper: Wiegeschein | Aufmassblatt
    layout: str
    wear: str = "office"
    status: str = "accepted"
    finding: str | None = None


def _tickets(supplier: str, material: str, day: str, trips: list[tuple[int, str, str, int, int]]) -> list[Wiegeschein]:
    return [
        Wiegeschein(
            number=str(number), date=dt.date.fromisoformat(day), time=dt.time.fromisoformat(time),
            supplier=supplier, site=SITE, material=material, plate=plate, gross_kg=gross, tare_kg=tare,
            net_kg=gross - tare, signed=True, operator_signed=True, statements=tuple(Statement),
        )
        for number, time, plate, gross, tare in trips
    ]  # fmt: skip


def _sheet(number: int, day: str, *lines: tuple[str, str, str, str, int, int]) -> Aufmassblatt:
    rows = tuple(
        SheetLine(
            oz=OZ.parse(oz),
            text=text,
            quantity=Decimal(amount),
            unit=unit,
            from_m=Decimal(start),
            to_m=Decimal(end),
        )
        for oz, text, amount, unit, start, end in lines
    )
    return Aufmassblatt(number=str(number), date=dt.date.fromisoformat(day), site=SITE, signed=True, lines=rows)


def scans() -> list[Scan]:
    pit, plant = "Kieswerk Beispielau GmbH", "Asphaltmischwerk Musterhöhe GmbH"
    gravel = _tickets(pit, "Schotter 0/45", "2025-04-15", [
        (7311, "06:52", "CE-MB 412", 39_420, 13_860), (7312, "07:18", "CE-MB 527", 39_780, 14_240),
        (7313, "08:41", "CE-MB 412", 38_960, 13_820), (7314, "09:07", "CE-MB 527", 39_540, 14_200),
        (7315, "10:33", "CE-MB 412", 39_880, 13_780), (7316, "11:02", "CE-MB 527", 39_120, 14_160),
    ])  # fmt: skip
    # 48215 and 48216 never reached the site office.
    base = _tickets(plant, "AC 32 T S", "2025-06-17", [
        (48211, "06:24", "H-TK 238", 39_640, 13_420), (48212, "06:47", "H-TK 964", 39_860, 14_080),
        (48213, "07:15", "PE-RS 73", 39_280, 12_940), (48214, "08:19", "H-TK 238", 39_720, 13_380),
        (48217, "10:12", "H-TK 238", 39_480, 13_340), (48218, "10:38", "H-TK 964", 39_920, 14_020),
        (48219, "11:06", "PE-RS 73", 39_360, 12_880), (48220, "12:27", "H-TK 238", 39_580, 13_300),
    ])  # fmt: skip
    binder = _tickets(plant, "AC 16 B S", "2025-07-08", [
        (48221, "06:35", "H-TK 964", 39_740, 14_120), (48222, "07:02", "PE-RS 73", 39_440, 12_980),
        (48223, "07:29", "H-TK 238", 39_820, 13_460), (48224, "08:44", "H-TK 964", 39_560, 14_060),
        (48225, "09:13", "PE-RS 73", 39_680, 12_920), (48226, "09:51", "H-TK 238", 39_240, 13_400),
    ])  # fmt: skip
    steel, top = "Betonstahl einbauen", "Asphaltdeckschicht herstellen"
    sheets = [
        _sheet(1, "2025-05-13", ("03.01.0010", steel, "18.460", "t", 120, 180)),
        _sheet(2, "2025-06-05", ("03.01.0010", steel, "21.275", "t", 180, 245)),
        _sheet(
            3,
            "2025-07-29",
            ("02.01.0030", top, "1425.00", "m2", 0, 190),
            ("02.01.0030", top, "1237.50", "m2", 190, 355),
        ),
        _sheet(4, "2025-08-12", ("02.01.0030", top, "1087.50", "m2", 355, 500)),
    ]
    found = [Scan("Schotter_2025-04-15.pdf", ticket, "kieswerk") for ticket in gravel]
    found += [Scan("Asphalt_2025-06-17.pdf", ticket, "mischwerk") for ticket in base]
    found += [Scan("Asphalt_2025-07-08.pdf", ticket, "mischwerk") for ticket in binder]
    found += [Scan("Aufmassblaetter.pdf", sheet, "hva_form") for sheet in sheets]
    found.append(Scan("Durchschlag_48212.pdf", base[1], "mischwerk", "faded", "duplicate", "duplicate_scan"))
    return [_with_fault(scan) for scan in found]


def _with_fault(scan: Scan) -> Scan:
    faults = {
        "7314": ("unsigned", {"signed": False}),
        "48218": ("stored_tare", {"stored_tare": True}),
        "48224": ("weights_mismatch", {"net_kg": 26_500}),
    }
    if scan.paper.number not in faults:
        return scan
    finding, change = faults[scan.paper.number]
    return replace(scan, paper=replace(scan.paper, **change), status="review", finding=finding)
