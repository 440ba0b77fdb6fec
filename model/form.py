"""A supplier's form (Vordruck) as its papers show it, and what reviewers tell about it."""

from dataclasses import dataclass
from enum import StrEnum, auto

from .reading import Box


class Basis(StrEnum):
    """What a field's place rests on."""

    SUMS = auto()
    SIBLINGS = auto()
    LABELS = auto()
    TAUGHT = auto()
    OPEN = auto()


BASIS_NAMES = {
    Basis.SUMS: "Brutto − Tara = Netto",
    Basis.SIBLINGS: "dem Vergleich der Belege",
    Basis.LABELS: "der Beschriftung",
    Basis.TAUGHT: "der Angabe eines Prüfers",
    Basis.OPEN: "– noch offen",
}

FORGET = "forget"  # in place of a field: read this form's papers alone, and drop what was taught before


@dataclass(frozen=True, slots=True)
class Teaching:
    """What a reviewer said of one paper: a field's value, or its place."""

    document: str
    field: str
    value: object = None
    box: Box | None = None


@dataclass(frozen=True, slots=True)
class Sight:
    """One paper's view of a place."""

    document: str
    box: Box


@dataclass(frozen=True, slots=True)
class Option:
    """A place that may hold a field."""

    sights: tuple[Sight, ...]
    chosen: bool = False


@dataclass(frozen=True, slots=True)
class FormField:
    name: str
    basis: Basis
    box: Box | None = None  # on the form's first paper
    options: tuple[Option, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class Form:
    members: tuple[str, ...]  # the papers' ids; the first is the cleanest scan, and stands for the form
    supplier: str | None = None
    kind: str | None = None  # None while nothing is learnt
    witnesses: int = 0  # different papers that were compared
    taught_on: tuple[str, ...] = ()
    forgotten: bool = False
    fields: tuple[FormField, ...] = ()

    @property
    def id(self) -> str:
        return self.members[0]

    @property
    def questions(self) -> tuple[FormField, ...]:
        return tuple(field for field in self.fields if field.basis is Basis.OPEN)
