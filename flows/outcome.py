"""What comes of one intake."""

from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from ..model.document import Status
from ..model.settlement import Settlement
from ..project.intake.take import Taken
from ..project.office.sorting import Sorted


@dataclass(slots=True)
class Outcome:
    taken: Taken = field(default_factory=Taken)
    pages_read: int = 0
    pages_total: int = 0
    sorted: Sorted | None = None  # by the shared inbox
    statuses: Counter[Status] | None = None
    settlement: Settlement | None = None
    draft: Path | None = None
    notices: list[str] = field(default_factory=list)  # what the checks left out, and why
    notes: list[str] = field(default_factory=list)  # went wrong without stopping the run
    errors: list[str] = field(default_factory=list)
