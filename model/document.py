"""A paper in a project: where it came from, and what the checks made of it."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from .entry import Entry
from .finding import Finding
from .papers import Paper
from .reading import Box


class Origin(StrEnum):
    SCAN = "scan"
    LIST = "list"  # a row in lieferlisten/; `page` is its line
    TYPED = "typed"  # added by a reviewer for a paper that the reader overlooked on a page


class Status(StrEnum):
    ACCEPTED = "accepted"
    REVIEW = "review"
    REJECTED = "rejected"
    DUPLICATE = "duplicate"
    SUPERSEDED = "superseded"


STATUS_NAMES = {
    Status.ACCEPTED: "anerkannt",
    Status.REVIEW: "zu prüfen",
    Status.REJECTED: "abgelehnt",
    Status.DUPLICATE: "Doppel",
    Status.SUPERSEDED: "ersetzt",
}


@dataclass(frozen=True, slots=True, kw_only=True)
class Document:
    """The id follows from the content, never from the order of arrival."""

    id: str
    file: str  # the name that it arrived under
    page: int = 1
    paper: Paper
    origin: Origin = Origin.SCAN
    sha256: str | None = None  # of the archived original; None for a list row
    unsure: tuple[str, ...] = ()
    boxes: Mapping[str, Box] = field(default_factory=dict)
    quality: int = 0
    more_pages: tuple[int, ...] = ()
    arrived: dt.date | None = None
    doubt: str | None = None  # why a list's row must be looked at
    area: Box | None = None  # see Reading
    remarks: tuple[str, ...] = ()  # see Reading


@dataclass(frozen=True, slots=True, kw_only=True)
class Checked:
    """A document after decisions and checks."""

    document: Document  # with corrections applied, and `unsure` emptied once it is confirmed
    status: Status
    findings: tuple[Finding, ...] = ()  # blocking and notes, without the overridden ones
    overridden: tuple[Finding, ...] = ()  # blocking findings that a reviewer accepted
    entries: tuple[Entry, ...] = ()  # what it adds once accepted, as far as that is known
    copy_of: str | None = None  # the id that counts in place of this duplicate or list row
