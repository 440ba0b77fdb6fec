"""Lays out the sample project that ships with the program."""

from importlib.resources import files
from pathlib import Path

from ...extractors.files.names import is_ignored
from ...formats.storage import write_atomically
from ...model.errors import Fault, InputError
from ..store.folder import Folder

_MARK = ".gleitwerk-demo"


def lay_out_demo(root: Path) -> bool:
    """False if the demo lies there already. Any other folder with content is refused."""
    folder, mark = Folder(root), root / _MARK
    if mark.exists() and folder.contract.exists():
        return False
    if root.exists() and not mark.exists() and not _is_empty_folder(root):
        message = "Hier liegt schon etwas anderes. Nennen Sie für das Beispiel einen neuen oder leeren Ordner."
        raise InputError(Fault(message, str(root)))
    source = files(f"{__name__.partition('.')[0]}.demo")
    try:
        write_atomically(mark, b"")
        folder.make_subfolders()
        for target in (folder.inbox, folder.indices, folder.quantities):
            for file in (source / target.name).iterdir():
                write_atomically(target / file.name, file.read_bytes())
        # Last, so that a demo that was interrupted is laid out again.
        write_atomically(folder.contract, (source / folder.contract.name).read_bytes())
    except OSError:
        message = "Das Beispiel lässt sich hier nicht anlegen. Prüfen Sie Schreibrechte und Platz."
        raise InputError(Fault(message, str(root))) from None
    return True


def _is_empty_folder(root: Path) -> bool:
    return root.is_dir() and all(is_ignored(path.name) for path in root.iterdir())
