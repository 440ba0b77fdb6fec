"""Sends each page of the shared inbox to the project whose site it names."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

from ...model.errors import Fault
from ...model.reading import Hints
from .addresses import Addresses, site_names
from .neighbours import Neighbours
from .post import Post
from .transfer import deliver, send

T = TypeVar("T")


@dataclass(slots=True)
class Sorted:
    pages: Counter[Path] = field(default_factory=Counter)  # by the project that got them
    waiting: int = 0  # papers that a person must place
    faults: list[Fault] = field(default_factory=list)


def open_post(root: Path, neighbours: Neighbours) -> Post:
    return Post(root, lambda: joint_hints(neighbours.each(lambda project: project.hints()).values()))


def sort_pages(post: Post, neighbours: Neighbours) -> Sorted:
    addresses, result = Addresses(site_names(neighbours, post)), Sorted()
    if sure := [(piece, to) for piece in post.waiting() if (to := addresses.sure_of(piece))]:
        with post.ledger.database.transaction():
            for piece, to in sure:
                if post.ledger.readings(piece.file.sha256, piece.pages[0]):  # else a reviewer was quicker
                    send(post, piece, to, None)
    result.pages.update(Path(one.to or "") for one in post.sharing.undelivered())
    result.faults = deliver(post)
    result.pages -= Counter(Path(one.to or "") for one in post.sharing.undelivered())
    result.waiting = len(post.waiting())
    return result


def joint_hints(each: Iterable[Hints]) -> Hints:
    """For a page whose project is not known yet. An OZ that has two units among the contracts has none here."""
    hints = list(each)
    units = _joined(one.units for one in hints)
    uses = Counter(oz for oz, _ in units)
    return Hints(
        ozs=_joined(one.ozs for one in hints),
        units=tuple((oz, unit) for oz, unit in units if uses[oz] == 1),
        goods=_joined(one.goods for one in hints),
        sites=_joined(one.sites for one in hints),
        parties=_joined(one.parties for one in hints),
        labels={name: _joined(one.labels.get(name, ()) for one in hints) for own in hints for name in own.labels},
        places=_joined(one.places for one in hints),
    )


def _joined(groups: Iterable[Iterable[T]]) -> tuple[T, ...]:
    return tuple(dict.fromkeys(item for group in groups for item in group))
