"""Draws the demo's scans and tables, and works out its settlement without the product's arithmetic."""

import datetime as dt
import tomllib
from collections import defaultdict
from collections.abc import Iterator
from decimal import ROUND_HALF_UP, Decimal
from itertools import groupby
from pathlib import Path
from typing import Any

from .demo_site import INDICES, OPEN_FORM, OZ_OF_GOODS, TABLE, scans
from .scans import bind
from .sets import write_json

CONTRACT = Path(__file__).parents[2] / "fixtures" / "demo" / "vertrag.toml"

Stated = tuple[str, str, str]  # day, OZ and quantity


def write_demo(fixtures: Path) -> None:
    for file, group in groupby(scans(), lambda scan: scan.file):
        bind((scan.image() for scan in group), fixtures / "demo" / "eingang" / file, quality=45)
    for name, text in tables().items():
        (fixtures / "demo" / name).parent.mkdir(exist_ok=True)
        (fixtures / "demo" / name).write_text(text, encoding="utf-8", newline="\n")
    write_json(demo_truth(), fixtures / "demo_truth.json")


def tables() -> dict[str, str]:
    return {"indizes/erfundene_indizes.csv": _index_table(), "mengen/Bewehrung_Kappen.csv": _quantity_table()}


def _quantity_table() -> str:
    rows = [
        f"{dt.date.fromisoformat(day):%d.%m.%Y};{oz};{laid.replace('.', ',')};{checked.replace('.', ',')};t;{beleg}\n"
        for day, oz, laid, checked, beleg in TABLE
    ]
    return "Datum;OZ;Menge;Menge geprüft;Einheit;Beleg\n" + "".join(rows)


def _index_table() -> str:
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
    """As the demo ends, and once the form's question is answered and the table's checked column chosen."""
    documents = [
        {"file": file, "page": page, "status": scan.status, "finding": scan.finding} | scan.fields
        for file, group in groupby(scans(), lambda scan: scan.file)
        for page, scan in enumerate(group, 1)
    ]
    accepted = [one for one in documents if one["status"] == "accepted"]
    freed = [one for one in documents if one["file"] == OPEN_FORM]
    rows = [(day, oz, checked) for day, oz, _, checked, _ in TABLE]
    agreed = [(day, oz, checked) for day, oz, laid, checked, _ in TABLE if laid == checked]
    return {
        "settlement": _settle([*_stated(accepted), *agreed]),
        "settlement_after_answers": _settle([*_stated(accepted + freed), *rows]),
        "documents": documents,
    }


def _round(value: Decimal, step: str = "0.01") -> Decimal:
    return value.quantize(Decimal(step), ROUND_HALF_UP)


def _stated(papers: list[dict[str, Any]]) -> Iterator[Stated]:
    for paper in papers:
        if paper["kind"] == "wiegeschein":
            yield paper["date"], OZ_OF_GOODS[paper["material"]], f"{paper['net_kg']}e-3"
        else:
            yield from ((paper["date"], line["oz"], line["quantity"]) for line in paper["lines"])


def _quantities(counted: list[Stated]) -> dict[tuple[str, int], Decimal]:
    """By OZ and month."""
    sums: dict[tuple[str, int], Decimal] = defaultdict(Decimal)
    for day, oz, amount in counted:
        sums[oz, dt.date.fromisoformat(day).month] += Decimal(amount)
    return sums


def _settle(counted: list[Stated]) -> dict[str, Any]:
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
