"""What goes wrong with a user's input, said in German with its place."""

import errno
import sys
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Fault:
    """One thing wrong: `message` gives cause and remedy, `place` a line, cell or key."""

    message: str
    file: str | None = None
    place: str | None = None

    def __str__(self) -> str:
        where = ", ".join(part for part in (self.file, self.place) if part)
        return f"{where}: {self.message}" if where else self.message


class InputError(Exception):
    """Input was refused. Carries every fault found, so that one round of mending is enough."""

    def __init__(self, faults: str | Fault | Iterable[Fault]) -> None:
        one = Fault(faults) if isinstance(faults, str) else faults
        self.faults = (one,) if isinstance(one, Fault) else tuple(one)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class UnreadableFile(InputError):
    """A scan that cannot be opened at all."""


class IncompleteFile(UnreadableFile):
    """A scan that is empty or cut off. A scanner may still be writing it."""


class Conflict(InputError):
    """Somebody else changed the thing since it was shown."""


# Windows ends a folder's path at 248 characters and a file's at 260, and reports a longer one as not found.
_LONG_WINDOWS_PATH = 248

_SYSTEM_CAUSES = {
    errno.ENOSPC: "Der Datenträger ist voll. Schaffen Sie Platz und versuchen Sie es erneut.",
    errno.ENOENT: "Die Datei oder der Ordner fehlt. Prüfen Sie den Pfad.",
    errno.EACCES: "Kein Zugriff. Schließen Sie das Programm, das die Datei offen hält, oder prüfen Sie die Rechte.",
    errno.EROFS: "Der Ordner ist schreibgeschützt. Arbeiten Sie in einer Kopie.",
    errno.EISDIR: "Das ist ein Ordner. Geben Sie eine Datei an.",
    errno.ENOTDIR: "Das ist kein Ordner. Prüfen Sie den Pfad.",
    errno.EEXIST: "Unter diesem Namen liegt schon etwas anderes. Wählen Sie einen anderen Namen.",
    errno.ENAMETOOLONG: "Der Pfad ist zu lang. Legen Sie das Projekt in einen Ordner mit kürzerem Pfad.",
}


def loading_advice(cause: str) -> str:
    """For a library that does not load. Those for OCR use a part of Windows that a bare one lacks."""
    if "DLL load failed" in cause:
        return (
            "Vermutlich fehlt Microsofts „Visual C++ Redistributable“ (x64), oder es ist zu alt. Installieren Sie es, "
            "oder nehmen Sie das Installationsprogramm von Gleitwerk, das es enthält."
        )
    return "Versuchen Sie es noch einmal; hilft das nicht, installieren Sie Gleitwerk neu."


def is_path_too_long(error: OSError) -> bool:
    long = len(str(error.filename2 or error.filename or "")) >= _LONG_WINDOWS_PATH
    return error.errno == errno.ENAMETOOLONG or (error.errno == errno.ENOENT and sys.platform == "win32" and long)


def system_fault(error: OSError) -> Fault:
    """What the operating system refused, in the user's words."""
    other = f"Das Betriebssystem meldet „{error.strerror or error}“. Prüfen Sie Datenträger und Netzlaufwerk."
    # A failed rename names our temporary file first, and second the one that the user has open.
    path = str(error.filename2 or error.filename or "")
    cause = errno.ENAMETOOLONG if is_path_too_long(error) else error.errno or 0
    return Fault(_SYSTEM_CAUSES.get(cause, other), path or None)
