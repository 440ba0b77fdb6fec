"""Draws the demo's scans and index table, and works out its settlement without the product's arithmetic."""

import tomllib
from collections import defaultdict
from decimal import ROUND_HALF_UP, Decimal
from itertools import groupby
from pathlib import Path
from typing import Any

from gleitwerk.model.papers import Wiegeschein

from .demo_site import INDICES, OZ_OF_GOODS, Scan, scans
from .scans import bind, draw
from .sets import truth_of, write_json

CONTRACT = Path(__file__).parents[2] / "fixtures" / "demo" / "vertrag.toml"


def write_demo(fixtures: Path) -> None:
    for file, group in groupby(scans(), lambda scan: scan.file):
        pages = (page for scan in group for page in draw(scan.paper, scan.layout, scan.wear))
        bind(pages, fixtures / "demo" / "eingang" / file, quality=60)
    table = fixtures / "demo" / "indizes" / "erfundene_indizes.csv"
    table.parent.mkdir(exist_ok=True)
    table.write_text(index_table(), encoding="utf-8", newline="\n")
    write_json(demo_truth(), fixtures / "demo_truth.json")


def index_table() -> str:
    rows = [
        "ERFUNDENE Indexwerte, nur zum Ausprobieren. Keine Daten des Statistischen Bundesamtes.",
        "GP-Nummer;Monat;Index;Basis",
    ]
    for gp, values in INDICES.items():
        rows += [
            f"{gp};2025-{month:02};{value.replace('.', ',')};2021" for month, value in enumerate(values.split(), 1)
        ]
    return "\n".join(rows) + "\n"


def demo_truth() -> dict[str, Any]:
    documents = [
        {"file": file, "page": page, "status": scan.status, "finding": scan.finding} | truth_of(scan.paper)
        for file, group in groupby(scans(), lambda scan: scan.file)
        for page, scan in enumerate(group, 1)
    ]
    return {
        "settlement": _settle([scan for scan in scans() if scan.status == "accepted"]),
        "settlement_if_all_accepted": _settle([scan for scan in scans() if scan.status != "duplicate"]),
        "number_gap": [["48215", "48216"]],
        "documents": documents,
    }


def _round(value: Decimal, step: str = "0.01") -> Decimal:
    return value.quantize(Decimal(step), ROUND_HALF_UP)


def _quantities(counted: list[Scan]) -> dict[tuple[str, int], Decimal]:
    """By OZ and month."""
    sums: dict[tuple[str, int], Decimal] = defaultdict(Decimal)
    for paper in (scan.paper for scan in counted):
        if isinstance(paper, Wiegeschein):
            assert paper.material and paper.date and paper.net_kg
            sums[OZ_OF_GOODS[paper.material], paper.date.month] += Decimal(paper.net_kg) / 1000
        else:
            for line in paper.lines:
                assert paper.date and line.quantity
                sums[str(line.oz), paper.date.month] += line.quantity
    return sums


def _settle(counted: list[Scan]) -> dict[str, Any]:
    """Formblatt 225 for this contract alone: an interim settlement within 2025 in which every price rose."""
    contract = tomllib.loads(CONTRACT.read_text(encoding="utf-8"), parse_float=Decimal)
    versand, eroeffnung = (int(contract["klausel"][key][-2:]) for key in ("versand", "eroeffnung"))
    lines, mehr = [], Decimal(0)
    for (oz, month), amount in sorted(_quantities(counted).items()):
        (stoff,) = (stoff for stoff in contract["stoff"] if oz in stoff["oz"])
        index = dict(enumerate(map(Decimal, INDICES[stoff["gp"]].split()), 1))
        second = _round(stoff["basiswert"] * index[eroeffnung] / index[versand])
        third = _round(second * index[month] / index[eroeffnung])
        quantity = _round(amount * stoff.get("faktor", {}).get(oz, 1), "0.001")
        euros = _round((third - second) * quantity)
        mehr += euros
        line = {
            "oz": oz,
            "month": f"2025-{month:02}",
            "quantity": quantity,
            "basiswert_2": second,
            "basiswert_3": third,
            "amount": euros,
        }
        lines.append({key: str(value) for key, value in line.items()})
    bagatelle = _round(sum(_round(p["menge"] * p["einheitspreis"]) for p in contract["position"]) * Decimal("0.02"))
    own = max(_round(mehr / 10), bagatelle)
    totals = {
        "mehr": mehr,
        "minder": "0.00",
        "bagatelle": bagatelle,
        "selbstbeteiligung": own,
        "erstattung": mehr - own,
    }
    return {key: str(value) for key, value in totals.items()} | {"lines": lines}
