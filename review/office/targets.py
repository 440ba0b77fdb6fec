"""The projects to which a paper can be sent, each with its key."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import chain, repeat
from pathlib import Path
from string import ascii_lowercase

from ..sites import Site


@dataclass(frozen=True, slots=True)
class Target:
    site: Site
    key: str
    fits: bool


def targets(sites: Sequence[Site], fitting: Collection[Path]) -> list[Target]:
    """By name and never by fit, so that a project's key is the same for every paper."""
    ordered = sorted((site for site in sites if site.folder.contract.is_file()), key=lambda site: site.title.casefold())
    keys = chain("123456789", ascii_lowercase, repeat(""))
    return [Target(site, key, site.folder.root in fitting) for site, key in zip(ordered, keys, strict=False)]
