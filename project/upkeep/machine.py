"""Examines this machine: the drive that a project lies on, and the installation."""

import contextlib
import io
import re
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from importlib.metadata import PackageNotFoundError, requires, version
from pathlib import Path

import psutil

from ...model.errors import Fault, InputError, loading_advice
from ...model.german import format_decimal
from ...model.reading import PageReading
from .doctor import Examination

_NETWORK = re.compile(r"cifs|smb|nfs|afpfs|webdav|davfs|sshfs|rclone|9p")
_NO_LOCKS = {"nolock", "nolocks", "nobrl", "local_lock=all", "local_lock=posix", "local_lock=flock", "locallocks"}
_SYNCED = re.compile(r"onedrive|dropbox|nextcloud|owncloud|google ?drive|icloud|sharepoint|hidrive", re.IGNORECASE)
_LITTLE_ROOM = 2**30
_LONGEST_WINDOWS_ROOT = 120  # characters of 260: a package's scans lie up to 105 deeper, and a backup's name adds 28
_TRY_TO_WRITE = "import sqlite3, sys; sqlite3.connect(sys.argv[1], 0, isolation_level=None).execute('BEGIN IMMEDIATE')"


def examine_drive(root: Path, found: Examination) -> None:
    free = shutil.disk_usage(root).free
    found.result = f"{format_decimal(free // 2**30)} GB frei, Sperren wirken"
    if free < _LITTLE_ROOM:
        found.notes.append(f"Es sind nur noch {free // 2**20} MB frei. Schaffen Sie Platz.")
    found.notes += drive_notes(root, *_mount_of(root))
    if not _locks_hold(root):
        message = (
            "Auf diesem Laufwerk wirken Dateisperren nicht; zwei Programme zugleich würden die Datenbank beschädigen. "
            "Legen Sie das Projekt auf eine lokale Platte und geben Sie nur eingang/ frei."
        )
        raise InputError(Fault(message, str(root)))


def drive_notes(root: Path, kind: str, options: set[str]) -> list[str]:
    notes = []
    if options & _NO_LOCKS:
        notes.append(
            f"Das Netzlaufwerk ist mit „{min(options & _NO_LOCKS)}“ eingebunden: Andere Rechner sehen die Sperren "
            "nicht. Öffnen Sie das Projekt nur von diesem Rechner, sonst wird die Datenbank beschädigt."
        )
    elif _NETWORK.search(kind.lower()) or "remote" in options or root.drive.startswith("\\\\"):
        notes.append(
            "Das Projekt liegt auf einem Netzlaufwerk. Reißt die Verbindung ab oder versagt eine Sperre, kann die "
            "Datenbank Schaden nehmen. Legen Sie es auf die Platte des Rechners, auf dem Gleitwerk läuft; alle "
            "anderen nutzen den Browser."
        )
    if synced := _SYNCED.search(str(root)):
        notes.append(
            f"Der Ordner wird wohl synchronisiert ({synced[0]}). Solche Dienste geben Sperren nicht weiter: Wer auf "
            "zwei Rechnern arbeitet, verliert Entscheidungen. Legen Sie dort nur Sicherungen ab."
        )
    if root.drive and len(str(root)) > _LONGEST_WINDOWS_ROOT:
        notes.append(
            f"Der Pfad des Projekts hat {len(str(root))} Zeichen. Windows erlaubt meist 260, und Pakete und "
            f"Sicherungen liegen tief darunter. Wählen Sie einen Ort mit höchstens {_LONGEST_WINDOWS_ROOT} Zeichen."
        )
    return notes


def examine_installation(found: Examination) -> None:
    found.result = f"Gleitwerk {version('gleitwerk')}, Python {sys.version.split()[0]}, Texterkennung und PDF arbeiten"
    needed = [re.split(r"[^\w.-]", line)[0] for line in requires("gleitwerk") or () if ";" not in line]
    if missing := [name for name in needed if not _is_installed(name)]:
        raise InputError(f"Es fehlen Pakete: {', '.join(missing)}. Installieren Sie Gleitwerk neu.")
    try:
        page = _print_and_read("Wiegeschein 4711")
    except (ImportError, OSError) as error:
        raise InputError(f"Ein Paket lässt sich nicht laden ({error}). {loading_advice(str(error))}") from None
    if not any("4711" in word.text for word in page.words):
        raise InputError("Die Texterkennung liest die Probeseite nicht. Installieren Sie Gleitwerk neu.")
    from ...extractors.ocr.tesseract import find_tesseract

    if page.warning:
        found.notes.append(page.warning)
    elif not find_tesseract():
        found.notes.append("Tesseract, der zweite Leser, fehlt oder ist abgeschaltet. Es geht auch ohne ihn.")


def _is_installed(name: str) -> bool:
    try:
        return bool(version(name))
    except PackageNotFoundError:
        return False


def _print_and_read(text: str) -> PageReading:
    """Through the report's PDF writer and, as pixels, through a real worker."""
    import pypdfium2

    from ...extractors.pool.page_pool import PagePool
    from ...report.pdf.render import html_to_pdf

    picture = io.BytesIO()
    with pypdfium2.PdfDocument(html_to_pdf(f"<p style='font-size: 16pt'>{text}</p>" * 4)) as pdf:
        pdf[0].render(scale=2).to_pil().save(picture, "PNG")
    with PagePool(1) as pool:
        return pool.read(picture.getvalue(), 1)


def _mount_of(root: Path) -> tuple[str, set[str]]:
    mounts = [mount for mount in psutil.disk_partitions(all=True) if root.is_relative_to(mount.mountpoint)]
    mount = max(reversed(mounts), key=lambda mount: len(mount.mountpoint), default=None)
    return (mount.fstype, set(mount.opts.split(","))) if mount else ("", set())


def _locks_hold(root: Path) -> bool:
    """While we write to a scratch database beside the ledger, a second process must be turned away."""
    with tempfile.TemporaryDirectory(prefix=".", dir=root, ignore_cleanup_errors=True) as scratch:
        path = Path(scratch, "probe.sqlite")
        try:
            with contextlib.closing(sqlite3.connect(path, 1, isolation_level=None)) as ours:
                ours.execute("CREATE TABLE probe (x)")
                ours.execute("BEGIN IMMEDIATE")
                theirs = subprocess.run([sys.executable, "-I", "-c", _TRY_TO_WRITE, path], capture_output=True)
        except sqlite3.OperationalError:
            return False
    return b"locked" in theirs.stderr
