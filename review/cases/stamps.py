"""A form says which state of a document its reviewer saw, so that nobody decides on something else."""

import hashlib
from collections import Counter
from dataclasses import dataclass
from typing import Self

from ...model.document import Checked
from ...model.errors import Conflict, InputError
from ...model.papers import title
from ...project.state import State


@dataclass(frozen=True, slots=True)
class Stamp:
    document: str
    seen: int  # the length of its history
    digest: str  # of its reading and its blocking findings, which intake can change

    @classmethod
    def parse(cls, text: str) -> Self:
        document, seen, digest = ["", "", *text.rsplit(":", 2)][-3:]
        if not document or not seen.isdecimal() or len(seen) > 9:
            raise InputError("Das Formular ist unvollständig. Laden Sie die Seite neu.")
        return cls(document, int(seen), digest)

    def __str__(self) -> str:
        return f"{self.document}:{self.seen}:{self.digest}"


class Stamper:
    def __init__(self, state: State) -> None:
        self._state = state
        self._lengths = Counter(decision.document for decision in state.decisions)

    def __call__(self, checked: Checked) -> Stamp:
        document = checked.document
        shown = (document.paper, document.unsure, sorted(one.key for one in checked.findings if one.blocking))
        return Stamp(document.id, self._lengths[document.id], hashlib.sha256(repr(shown).encode()).hexdigest()[:12])

    def unchanged(self, stamp: Stamp) -> Checked:
        """Raises Conflict if the document is no longer as it was shown."""
        checked = self._state.assessment.documents.get(stamp.document)
        if not checked:
            raise Conflict("Diesen Beleg gibt es nicht mehr. Ihre Eingabe wurde nicht gespeichert.")
        if self(checked) == stamp:
            return checked
        deciders = [decision.by for decision in self._state.decisions if decision.document == stamp.document]
        name = title(checked.document.paper)
        cause = (
            f"{deciders[-1]} hat den Beleg „{name}“ inzwischen bearbeitet."
            if len(deciders) > stamp.seen
            else f"Zum Beleg „{name}“ gibt es inzwischen eine neue Lesung oder andere Befunde."
        )
        raise Conflict(f"{cause} Ihre Eingabe wurde nicht gespeichert; sehen Sie sich den neuen Stand an.")
