"""The served folders, each with its one `Project` and what the pages derive from it."""

import re
import threading
import unicodedata
from collections.abc import Callable, Collection, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from ..model.errors import InputError
from ..model.index import IndexValue
from ..project.office.firm import Firm
from ..project.project import Project
from ..project.proposals.collect import proposals_of
from ..project.proposals.proposal import Proposal, Withheld
from ..project.store.folder import Folder
from ..project.store.inputs import Inputs
from .background import Background

T = TypeVar("T")


class NoContract(Exception):
    """The folder has no vertrag.toml yet."""


class Site:
    def __init__(self, path: Path, slug: str) -> None:
        self.folder = Folder(path)
        self.slug = slug
        self.editing = threading.Lock()  # held while one of the user's files is compared and written
        self.background = Background()
        self._project: Project | None = None
        self._opening = threading.Lock()
        self._derived: dict[str, tuple[Sequence[object], Any]] = {}

    @property
    def project(self) -> Project:
        if not self.folder.contract.is_file():
            raise NoContract
        with self._opening:
            self._project = self._project or Project(self.folder.root)
            self._project.behind = self.background.pending.append
            return self._project

    @property
    def title(self) -> str:
        try:
            return self.project.contract().bezeichnung
        except (NoContract, InputError, OSError):
            return self.folder.root.name

    def indices(self) -> Sequence[IndexValue]:
        """Also before there is a contract, whose form offers them by name."""
        return self.project.indices() if self.folder.contract.is_file() else Inputs(self.folder).indices()

    def proposals(self) -> tuple[list[Proposal], list[Withheld]]:
        state = self.project.state()
        return self.derived("proposals", (state,), lambda: proposals_of(state))

    def derived(self, name: str, sources: Sequence[object], compute: Callable[[], T]) -> T:
        """Computed again only when one of the `sources` is another object than last time."""
        known = self._derived.get(name)
        if not known or any(old is not new for old, new in zip(known[0], sources, strict=True)):
            known = self._derived[name] = (sources, compute())
        return known[1]


def open_sites(folders: Sequence[Path], earlier: Mapping[str, Site] | None = None) -> dict[str, Site]:
    """By their name in addresses, which follows from the folder's name so that bookmarks last."""
    paths = dict.fromkeys(folder.resolve() for folder in folders)
    sites = {slug: site for slug, site in (earlier or {}).items() if site.folder.root in paths}
    kept = {site.folder.root for site in sites.values()}
    for path in (path for path in paths if path not in kept):
        slug = stem = _slug(path.name)
        count = 1
        while slug in sites:
            count += 1
            slug = f"{stem}-{count}"
        sites[slug] = Site(path, slug)
    return sites


def firm_of(served: Callable[[], Collection[Site]], inbox: Path | None) -> Firm:
    """It works on the sites' own projects, so that each is held in memory once."""

    def opened(root: Path) -> Project:
        try:
            return next(site.project for site in served() if site.folder.root == root)
        except (StopIteration, NoContract):  # gone this very moment
            return Project(root)

    return Firm(lambda: [site.folder.root for site in served()], inbox, opened)


def _slug(name: str) -> str:
    spelt = unicodedata.normalize("NFC", name).lower().translate({228: "ae", 246: "oe", 252: "ue", 223: "ss"})
    return re.sub(r"[^a-z0-9]+", "-", spelt).strip("-") or "projekt"
