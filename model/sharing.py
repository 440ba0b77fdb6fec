"""What passes between the projects of one office: pages, tickets that count elsewhere, and knowledge of forms."""

import datetime as dt
from dataclasses import dataclass

from .form import Teaching
from .reading import Reading, Word


@dataclass(frozen=True, slots=True, kw_only=True)
class Departure:
    """A page that has left the shared inbox or a project."""

    token: str  # the receiver notes it, and so takes the page only once
    sha256: str
    page: int  # 0 for a file that could not be opened
    readings: tuple[Reading, ...]
    to: str | None  # a folder; None if it was set aside
    by: str | None  # None if the site that it names decided
    at: dt.datetime

    @property
    def consignment(self) -> str:
        """The same for pages that left together."""
        return self.token.partition(".")[0]


@dataclass(frozen=True, slots=True, kw_only=True)
class Rival:
    """The same paper as `document`, counting in another project."""

    document: str
    folder: str
    project: str
    place: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Witness:
    """Another project's paper. It shows a form here, and never counts."""

    id: str
    sha256: str
    page: int
    reading: Reading
    words: tuple[Word, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Loan:
    """What another project knows of a form."""

    document: str  # an own paper of that form
    lender: str  # its folder
    digest: str = ""  # tells it from an earlier loan; without one, it ends that
    witnesses: tuple[Witness, ...] = ()
    teachings: tuple[Teaching, ...] = ()
