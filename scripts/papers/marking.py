"""Compares what was read from a file with its truth."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

Document = dict[str, Any]

DECISIVE = {
    *("number", "date", "gross_kg", "tare_kg", "net_kg", "stored_tare", "signed", "oz"),
    *("quantity", "unit", "replaced_by", "lines"),
}
_TO_REVIEW = ("unknown", "refused")


@dataclass(frozen=True)
class Verdict:
    silent: tuple[str, ...] = ()  # decisive fields that are wrong and not marked unsure
    minor: tuple[str, ...] = ()  # the same for other fields
    unsure: tuple[str, ...] = ()

    @property
    def straight(self) -> bool:
        """Right where it decides, and no person is asked."""
        return not self.silent and not self.unsure


def judge(truth: Document, read: Sequence[Document], *, by_hand: bool = False) -> Verdict:
    """`read` is all that came out of a file that holds the one paper `truth`."""
    if not read:
        return Verdict(silent=("the paper was lost",))
    doubts = tuple(name for document in read for name in _doubts(document))
    if len(read) > 1 or read[0]["kind"] != truth["kind"]:
        kinds = ", ".join(document["kind"] for document in read)
        noticed = all(_doubts(document) for document in read)
        return Verdict(silent=() if noticed else (f"one {truth['kind']} read as {kinds}",), unsure=doubts)
    silent, minor = [], []
    for name, wanted, found in _fields(truth, read[0]):
        field = name.rpartition(".")[2]
        if any(f"{name}.".startswith(f"{doubt}.") for doubt in doubts):
            continue
        if _plain(field, wanted) != _plain(field, found):
            (silent if field in DECISIVE else minor).append(f"{name}: {found!r} for {wanted!r}")
        elif by_hand and field == "quantity":
            silent.append(f"{name}: handwriting taken as sure")
    return Verdict(tuple(silent), tuple(minor), doubts)


def _doubts(document: Document) -> list[str]:
    return ["kind"] if document["kind"] in _TO_REVIEW else document.get("unsure", [])


def _fields(truth: Document, read: Document) -> Iterator[tuple[str, Any, Any]]:
    for name, wanted in truth.items():
        found = read.get(name)
        if name != "lines":
            yield name, wanted, found
        elif len(wanted) != len(found or ()):
            yield name, len(wanted), len(found or ())
        else:
            for row, (line, line_read) in enumerate(zip(wanted, found or (), strict=True)):
                yield from ((f"lines.{row}.{key}", value, line_read.get(key)) for key, value in line.items())


def _plain(field: str, value: Any) -> Any:
    """Without the differences that change nothing: spaces, case, an OZ's or a decimal's zeros."""
    if not isinstance(value, str):
        return value
    if field in ("quantity", "from_m", "to_m"):
        return Decimal(value)
    if field == "oz":
        return [part.lstrip("0") for part in re.split(r"[. ]+", value)]
    return re.sub(r"\s" if field in DECISIVE else r"\W", "", value).casefold()
