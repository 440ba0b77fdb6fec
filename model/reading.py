"""What reading a page gives, and what a project can tell the reader beforehand."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from .oz import OZ
from .papers import Paper


class Box(NamedTuple):
    """Fractions, 0 to 1, of the upright page image."""

    left: float
    top: float
    right: float
    bottom: float


@dataclass(frozen=True, slots=True)
class Word:
    text: str
    box: Box


@dataclass(frozen=True, slots=True, kw_only=True)
class Reading:
    """One paper as found on a page."""

    paper: Paper
    page: int = 1
    unsure: tuple[str, ...] = ()  # names of the paper's fields
    boxes: Mapping[str, Box] = field(default_factory=dict)  # by field; a sheet's rows as "lines.0.quantity"
    quality: int = 0  # 0 to 100; only ranks two copies of one paper
    continues: bool = False  # this page looks like the rest of the sheet on the page before
    continued: bool = False  # this page says that its sheet goes on
    more_pages: tuple[int, ...] = ()  # following pages that were joined to this one
    lasting: tuple[str, ...] = ()  # of `unsure`, what rests on this paper's own marks, so that no form settles it
    area: Box | None = None  # its share of a page that holds several papers
    remarks: tuple[str, ...] = ()  # sentences for the reviewer on what the picture does not show; each has a doubt
    turned: bool = False  # it lies another way than its page, whose words are therefore not its own


@dataclass(frozen=True, slots=True, kw_only=True)
class PageReading:
    """A blank page has no readings."""

    number: int
    readings: tuple[Reading, ...] = ()
    words: tuple[Word, ...] = ()
    image: bytes | None = None  # JPEG of the upright page, to which all boxes refer
    warning: str | None = None  # for the user: a part of the reader failed, and the page was read without it


@dataclass(frozen=True, slots=True, kw_only=True)
class Place:
    """Where one supplier prints a field, as a reviewer showed it."""

    supplier: str
    field: str
    box: Box
    label: str | None = None  # the printed word beside it, which finds the place again on a shifted scan


@dataclass(frozen=True, slots=True, kw_only=True)
class Hints:
    """Narrows the reader's candidates. Never makes a value sure by itself."""

    ozs: tuple[OZ, ...] = ()
    units: tuple[tuple[OZ, str], ...] = ()
    goods: tuple[str, ...] = ()
    ozs_of_goods: Mapping[str, tuple[OZ, ...]] = field(default_factory=dict)
    sites: tuple[str, ...] = ()
    parties: tuple[str, ...] = ()  # Auftraggeber and Auftragnehmer, who are not the supplier
    labels: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # a project's own, by field
    places: tuple[Place, ...] = ()
    is_ticket: bool = False  # the page is known to be of a ticket's form
