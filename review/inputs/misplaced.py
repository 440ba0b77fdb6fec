"""A file that was dropped in the wrong place is told where it belongs."""

import re
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from ...extractors.files.names import is_ignored
from ...formats.indices.read import read_indices
from ...formats.lists.deliveries import read_delivery_list
from ...formats.lists.quantities import read_quantities
from ...model.errors import Fault, InputError
from ...project.store.folder import Folder
from ..sites import NoContract, Site

_BY_SUFFIX = {
    "scans": re.compile(r"\.(pdf|jpe?g|png|tiff?|hei[cf])$", re.IGNORECASE),
    "lv": re.compile(r"\.[dpx]8[1-6]$", re.IGNORECASE),
    "mengen": re.compile(r"\.(da?11|x31)$", re.IGNORECASE),
    "table": re.compile(r"\.(csv|xls[xmb]?|ods)$", re.IGNORECASE),
}
_ADVICE = {
    "scans": "Das ist ein Scan oder ein PDF, keine Tabelle. Belege gehören unter „Hochladen“ zu „Scans und Fotos“.",
    "lv": "Das ist ein Leistungsverzeichnis. Laden Sie es auf der Seite „Vertrag“ hoch.",
    "table": "Das ist kein Scan. Tabellen gehören zu „Indizes“, „Mengen“ oder „Lieferlisten“.",
    "indizes": "Das ist eine Indexdatei. Sie gehört unter „Hochladen“ zu „Indizes“.",
    "mengen": "Das ist eine Mengendatei. Sie gehört unter „Hochladen“ zu „Mengen“.",
    "lieferlisten": "Das sieht wie eine Lieferliste aus. Sie gehört unter „Hochladen“ zu „Lieferlisten“.",
}


def refuse_by_name(name: str, home: str) -> None:
    kind = next((kind for kind, suffix in _BY_SUFFIX.items() if suffix.search(name)), home)
    if kind != home and (kind != "table" or home == "scans"):
        raise InputError(Fault(_ADVICE[kind], name))


def advice_by_content(site: Site, path: Path, home: str) -> list[Fault]:
    """For a table that could not be read as what `home` holds."""
    readers: dict[str, Callable[[], object]] = {
        "indizes": lambda: read_indices(path, path.name),
        "mengen": lambda: read_quantities(path, path.name, site.project.contract()),
        "lieferlisten": lambda: read_delivery_list(path, path.name).documents,
    }
    for kind, read in readers.items():
        with suppress(InputError, NoContract):
            if kind != home and read():
                return [Fault(_ADVICE[kind], path.name)]
    return []


def stray_scans(folder: Folder) -> list[str]:
    """Those beside the contract, where intake never looks."""
    names = (path.name for path in folder.root.glob("*") if not is_ignored(path.name))
    return sorted(name for name in names if _BY_SUFFIX["scans"].search(name))
