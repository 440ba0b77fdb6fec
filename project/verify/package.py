"""Checks a package with nothing but its own files: the client's side."""

import contextlib
import re
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from ...extractors.files.names import is_ignored, is_litter
from ...formats.storage import sha256_of
from ...model.errors import Fault, InputError
from ...model.german import counted, format_euro
from ...model.text import printable
from ...report.dossier import Dossier
from ...report.listing import ORIGINALS
from ..packages.files import CHECKSUMS, required_files
from ..packages.manifest import NAME, Stored, json_to_dossier
from .amounts import amount_differences, recompute
from .papers import paper_differences
from .reports import report_differences
from .spot_checks import spot_check_differences

MAX_FILES = 200_000
MAX_REPORT_BYTES = 512 * 2**20  # of each file that is read into memory
_MOST_SHRUNK = 100  # a real package is mostly scans, which hardly shrink
_INCOHERENT = f"{NAME}: Vertrag, Belege und Indizes passen nicht zusammen; die Datei wurde verändert."
_CHECKSUM = re.compile(r"([0-9a-fA-F]{64}) [ *](?:\./)?(.+)")


@dataclass(frozen=True, slots=True)
class Verdict:
    differences: list[str]
    summary: str = ""
    sha256: str | None = None  # of abrechnung.json, which holds the hashes of the rest


def verify_package(folder: Path) -> list[str]:
    """Every difference, in German; none for a sound package. Takes the folder or its zip."""
    return examine(folder).differences


def examine(path: Path) -> Verdict:
    with unpacked(path) as folder:
        hashes = {name: sha256_of(file) for name, file in package_files(folder).items()}
        differences = list(_checksum_differences(folder, hashes))
        try:
            if NAME not in hashes:
                raise InputError(Fault("Die Datei fehlt; ohne sie lässt sich nichts nachrechnen.", NAME))
            stored = json_to_dossier((folder / NAME).read_bytes())
            differences += _inventory_differences(stored, hashes)
            dossier = recompute(stored.dossier)
            differences += paper_differences(stored.dossier)
            differences += spot_check_differences(stored.dossier)
            differences += amount_differences(stored, dossier)
            differences += report_differences(folder, dossier, hashes.keys())
        except (LookupError, ArithmeticError, ValueError):
            return Verdict(_printable([*differences, _INCOHERENT]), sha256=hashes[NAME])
        except InputError as error:
            return Verdict(_printable([*differences, *map(str, error.faults)]), sha256=hashes.get(NAME))
    return Verdict(_printable(differences), _summary(dossier), hashes[NAME])


def _printable(texts: list[str]) -> list[str]:
    """Text from the package cannot steer the terminal."""
    return list(dict.fromkeys(map(printable, texts)))


def _summary(dossier: Dossier) -> str:
    settlement = dossier.settlement
    papers = counted(len({name for line in settlement.lines for name in line.documents}), "Beleg", "Belegen")
    return _printable([
        f"{'ENTWURF ' if dossier.draft else ''}{dossier.heading}, {dossier.contract.bezeichnung}: "
        f"{format_euro(settlement.due)} netto, {format_euro(dossier.gross)} brutto, nachgerechnet aus {papers}."
    ])[0]  # fmt: skip


@contextlib.contextmanager
def unpacked(path: Path) -> Iterator[Path]:
    """The folder of a package, from that folder, the one above it, or its zip."""
    if path.is_dir():
        yield _root(path, path)
    elif zipfile.is_zipfile(path):
        with tempfile.TemporaryDirectory(prefix="gleitwerk-") as scratch:
            _extract(path, Path(scratch))
            yield _root(Path(scratch), path)
    else:
        cause = "Das ist kein Ordner und keine vollständige Zip-Datei." if path.exists() else "Das gibt es nicht."
        raise InputError(Fault(f"{cause} Nennen Sie den Ordner eines Pakets oder seine Zip-Datei.", str(path)))


def _root(folder: Path, given: Path) -> Path:
    """Unpacking a zip leaves the package one level down."""
    inside = [path for path in folder.iterdir() if not is_ignored(path.name)]
    for candidate in (folder, *(inside if len(inside) == 1 else ())):
        if (candidate / NAME).exists() or (candidate / CHECKSUMS).exists():
            return candidate
    raise InputError(Fault(f"Das ist kein Paket: {NAME} fehlt. Nennen Sie einen Ordner aus pakete/.", str(given)))


def _extract(path: Path, target: Path) -> None:
    try:
        with zipfile.ZipFile(path) as archive:
            names, size = archive.namelist(), sum(member.file_size for member in archive.infolist())
            room = min(shutil.disk_usage(target).free, _MOST_SHRUNK * path.stat().st_size + MAX_REPORT_BYTES)
            if len(names) > MAX_FILES or size > room or len(set(names)) < len(names):
                message = "Die Zip-Datei ist entpackt zu groß oder enthält Namen doppelt. Fordern Sie sie neu an."
                raise InputError(Fault(message, str(path)))
            archive.extractall(target)  # keeps every member inside `target`
    except (zipfile.BadZipFile, zlib.error, RuntimeError, NotImplementedError, EOFError):
        message = "Die Zip-Datei ist beschädigt oder verschlüsselt. Entpacken Sie sie oder fordern Sie sie neu an."
        raise InputError(Fault(message, str(path))) from None


def package_files(folder: Path) -> dict[str, Path]:
    """Without what a file manager or an open Excel leaves behind. A link is no file of the package."""
    files = {}
    for path in folder.rglob("*"):
        name = path.relative_to(folder).as_posix()
        if path.is_file() and not path.is_symlink() and not is_litter(path.name):
            streamed = name.startswith(f"{ORIGINALS}/") or name in ("Belege.pdf", "Ueberladungen.pdf")
            if len(files) >= MAX_FILES or (path.stat().st_size > MAX_REPORT_BYTES and not streamed):
                raise InputError(Fault("Die Datei ist zu groß, oder das Paket hat zu viele Dateien.", name))
            files[name] = path
    return files


def _checksum_differences(folder: Path, hashes: Mapping[str, str]) -> Iterator[str]:
    if CHECKSUMS not in hashes:
        yield f"{CHECKSUMS}: Die Datei fehlt."
        return
    listed = {}
    for number, line in enumerate((folder / CHECKSUMS).read_text("utf-8-sig", "replace").splitlines(), 1):
        if match := _CHECKSUM.fullmatch(line):
            listed[match[2]] = match[1].lower()
        elif line.strip():
            yield f"{CHECKSUMS}, Zeile {number}: Das ist keine Prüfsumme."
    for name in sorted((listed.keys() | hashes.keys()) - {CHECKSUMS}):
        if name not in hashes:
            yield f"{name}: Die Datei fehlt."
        elif name not in listed:
            yield f"{name}: Die Datei steht nicht in {CHECKSUMS}."
        elif listed[name] != hashes[name]:
            yield f"{name}: Die Datei wurde verändert; ihre Prüfsumme ist nicht die aus {CHECKSUMS}."


def _inventory_differences(stored: Stored, hashes: Mapping[str, str]) -> Iterator[str]:
    required, extracted = required_files(stored.dossier), stored.dossier.extracted
    whole = [listed for listed in stored.dossier.papers if listed.document.sha256 not in extracted]
    originals = {listed.original: listed for listed in reversed(whole)}
    for name in sorted((required | hashes.keys()) - {NAME, CHECKSUMS}):
        if name not in hashes:
            yield f"{name}: Die Datei fehlt."
        elif name not in required:
            yield f"{name}: Die Datei gehört nicht zum Paket."
        elif name not in originals and stored.files.get(name) != hashes[name]:
            yield f"{name}: Das ist nicht die Datei, die mit {NAME} geschrieben wurde."
    for listed in whole:
        if listed.original in hashes and hashes[listed.original or ""] != listed.document.sha256:
            first = originals[listed.original]
            yield f"{listed.original}: Das ist nicht das Original, aus dem {first.ref} gelesen wurde."
