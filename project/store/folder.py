"""Where things lie in a project folder."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ...model.errors import Fault, InputError


@dataclass(frozen=True, slots=True)
class Folder:
    root: Path

    @property
    def contract(self) -> Path:
        return self.root / "vertrag.toml"

    @property
    def inbox(self) -> Path:
        return self.root / "eingang"

    @property
    def indices(self) -> Path:
        return self.root / "indizes"

    @property
    def quantities(self) -> Path:
        return self.root / "mengen"

    @property
    def delivery_lists(self) -> Path:
        return self.root / "lieferlisten"

    @property
    def archive(self) -> Path:
        return self.root / "archiv"

    @property
    def ledger(self) -> Path:
        return self.archive / "gleitwerk.sqlite"

    @property
    def packages(self) -> Path:
        return self.root / "pakete"

    def name_of(self, path: Path) -> str:
        """As messages name a file, the same on every system: `mengen/Juli.xlsx`."""
        return path.relative_to(self.root).as_posix()

    def make_subfolders(self) -> None:
        for folder in (self.inbox, self.indices, self.quantities, self.delivery_lists, self.packages):
            folder.mkdir(parents=True, exist_ok=True)


def is_package(path: Path) -> bool:
    """A package has a vertrag.toml too, but one file written into it would break it."""
    return (path / "abrechnung.json").is_file() and (path / "SHA256SUMS").is_file()


def create_project(root: Path, lv: Sequence[Path] = ()) -> Folder:
    """A folder with a commented contract to fill in; GAEB files are checked and copied into it."""
    from ...formats.contract.edit import new_contract_text
    from ...formats.storage import write_atomically

    folder = Folder(root)
    if folder.contract.exists():
        raise InputError(Fault("Hier liegt schon ein Projekt. Wählen Sie einen anderen Ordner.", str(root)))
    if lv:
        from ...formats.gaeb.read import read_lv

        read_lv(lv)
    folder.make_subfolders()
    for source in lv:
        write_atomically(root / source.name, source.read_bytes())
    write_atomically(folder.contract, new_contract_text([source.name for source in lv]).encode())
    return folder
