"""Which paper a package calls W28. Each package numbers its own lists, so a reference may mean several."""

import json
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import lru_cache

from ..state import State
from . import manifest
from .books import Books
from .draft import DRAFT

_REFERENCE = re.compile(r"[WASXD]-?[0-9]+[a-z]?(?:-[0-9]+)?", re.IGNORECASE)


def papers_called(project: Books, state: State, text: str) -> dict[str, list[str]]:
    """By the paper's id: `W28 in Abschlag 2`. The newest package comes first."""
    called: dict[str, list[str]] = {}
    for title, papers in _packages(project, state) if _REFERENCE.fullmatch(text) else ():
        if found := papers.get(text.casefold()):
            called.setdefault(found[1], []).append(f"{found[0]} {title}")
    return called


def _packages(project: Books, state: State) -> Iterator[tuple[str, Mapping[str, tuple[str, str]]]]:
    with suppress(OSError):
        yield "im Entwurf", _references((project.folder.packages / DRAFT / manifest.NAME).read_bytes())
    for issue in reversed(state.issued):
        cancelled = " (storniert)" if issue.cancelled_at else ""
        yield f"in {issue.title}{cancelled}", _issued_references(project, issue.serial, issue.at)


@lru_cache(maxsize=64)
def _issued_references(project: Books, serial: int, _at: object) -> Mapping[str, tuple[str, str]]:
    """The time tells it from another package of that number, after a backup was restored."""
    return _references(project.ledger.issue_snapshot(serial))


def _references(content: bytes | str) -> dict[str, tuple[str, str]]:
    """Building the whole dossier would take ten times as long."""
    try:
        return {one["ref"].casefold(): (one["ref"], one["document"]["id"]) for one in json.loads(content)["papers"]}
    except (ValueError, LookupError, TypeError, AttributeError):
        return {}
