"""What lies in pakete/ and is newer than the ledger, as after an older backup was restored."""

import re
from collections.abc import Sequence
from pathlib import Path

from ...model.settlement import Issued

CANCELLED = "_STORNO"  # ends the name of the folder with a package's Storno
_NAME = re.compile(r"([0-9]{2,6})_(?:Abschlag-[0-9]+|Schluss)")


def stray_packages(packages: Path, issued: Sequence[Issued]) -> list[Path]:
    """Folders, and zips without their folder, in the order of their numbers."""
    found: dict[int, Path] = {}
    for path in sorted(packages.glob("[0-9]*")):
        match = _NAME.fullmatch(path.name.removesuffix(".zip"))
        if match and int(match[1]) > len(issued):
            found.setdefault(int(match[1]), path)
    return [found[serial] for serial in sorted(found)]


def stray_cancellations(packages: Path, issued: Sequence[Issued]) -> list[Issued]:
    return [one for one in issued if not one.cancelled_at and (packages / f"{one.folder}{CANCELLED}").is_dir()]


def strays_notice(packages: Path, issued: Sequence[Issued]) -> str | None:
    names = [path.name for path in stray_packages(packages, issued)]
    names += [f"{issue.folder}{CANCELLED}" for issue in stray_cancellations(packages, issued)]
    if not names:
        return None
    return (
        f"In pakete/ liegt, was das Projekt nicht kennt und nicht verrechnet: {', '.join(names)}. Wurde eine ältere "
        "Sicherung eingespielt? Übernehmen Sie es auf der Seite „Abrechnung“ oder mit „gleitwerk adopt“; sonst "
        "wird falsch abgerechnet."
    )
