"""Which of the served projects a paper names as its site."""

import contextlib
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path

from rapidfuzz import fuzz

from ...checks.names.keys import name_key, shape_key, tokens
from ...checks.names.sites import Sites
from ...formats.storage import write_atomically
from ...model.codec import from_json, to_json
from ...model.decision import Topic
from ..project import Project
from .neighbours import Neighbours
from .post import Piece, Post

_NEAR = 80  # per cent of its letters, from which a name may be another one misread

Names = dict[str, tuple[str, ...]]  # by folder


def site_names(neighbours: Neighbours, post: Post | None = None) -> Names:
    """A project that cannot be opened just now keeps its last names, or a name that fits two would seem to fit one."""
    names = {str(project.folder.root): own for project, own in neighbours.each(_names_of).items()}
    if post and post.folder.archive.is_dir():
        path, kept = post.folder.archive / "namen.json", {}
        with contextlib.suppress(OSError, ValueError):
            kept = from_json(Names, path.read_bytes())
        names = {name: kept[name] for name in map(str, neighbours.folders()) if name in kept} | names
        if names != kept:
            with contextlib.suppress(OSError):  # another process has it open, and the next look writes it
                write_atomically(path, to_json(Names, names).encode())
    return names


def _names_of(project: Project) -> tuple[str, ...]:
    contract, taught = project.contract(), (one.text for one in project.lessons() if one.topic is Topic.SITE)
    return tuple(filter(name_key, (contract.bezeichnung, contract.nummer, *contract.baustelle, *taught)))


class Addresses:
    def __init__(self, names: Mapping[str, tuple[str, ...]]) -> None:
        self._names = {Path(folder): own for folder, own in names.items()}
        self._sites = {folder: Sites(own) for folder, own in self._names.items()}
        self.named_by = cache(self._named_by)

    def _named_by(self, site: str) -> list[Path]:
        """A project that has this very name goes before those of which it is a shorter or longer form."""
        if not name_key(site):
            return []
        exact = [folder for folder, own in self._names.items() if shape_key(site) in map(shape_key, own)]
        return exact or [folder for folder, sites in self._sites.items() if sites.is_ours(site, every_digit=True)]

    def fitting(self, piece: Piece) -> list[Path]:
        return list(dict.fromkeys(folder for site in piece.sites for folder in self.named_by(site)))

    def sure_of(self, piece: Piece) -> Path | None:
        """Every paper on it names that project, and no name that is in doubt could be another's misread."""
        fitting = self.fitting(piece)
        if len(fitting) != 1 or not all(map(self.named_by, piece.sites)):
            return None
        doubted = [site for one in piece.readings if "site" in one.unsure and (site := getattr(one.paper, "site", ""))]
        near = {folder for site in doubted for folder in self.near(site)}
        shares_a_page = len(piece.readings) > len(piece.pages)
        unnamed = shares_a_page and not all(getattr(one.paper, "site", None) for one in piece.readings)
        return None if unnamed or near - {*fitting} else fitting[0]

    def near(self, site: str) -> list[Path]:
        key = shape_key(site)
        scores = {
            folder: max((fuzz.ratio(key, shape_key(name)) for name in own), default=0)
            for folder, own in self._names.items()
        }
        return [folder for folder in sorted(scores, key=lambda folder: -scores[folder]) if scores[folder] >= _NEAR]

    def is_safe_to_learn(self, piece: Piece) -> bool:
        """A sure name that no project has. "B 213" beside a "B 212" is more likely a slip than another name for it."""
        if len(piece.sites) != 1 or self.fitting(piece) or any("site" in one.unsure for one in piece.readings):
            return False
        site = piece.sites[0]
        numbered = [name for own in self._names.values() for name in own if _numbers(name) and _numbers(site)]
        return not any(
            _numbers(name) != _numbers(site) and fuzz.partial_ratio(shape_key(site), shape_key(name)) >= _NEAR
            for name in numbered
        )


def _numbers(name: str) -> Sequence[str]:
    return [token for token in tokens(name) if token.isdigit()]
