"""The contract and its Verzeichnis für Stoffpreisgleitklausel, validated and with defaults filled in."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum
from functools import cached_property

from .finding import DEFAULT_WEIGHTS, Code, Weight
from .gp import GPNumber
from .invoice import EarlierInvoice, InvoiceDetails
from .lv import LVTotal
from .month import Month
from .oz import OZ


class Formblatt(StrEnum):
    F225 = "225"
    F225A = "225a"
    RETROACTIVE = "nachtraeglich"


class Nachweis(StrEnum):
    WIEGESCHEIN = "wiegeschein"
    AUFMASS = "aufmass"


class Zeitpunkt(StrEnum):
    EINBAU = "Einbau"
    LIEFERUNG = "Lieferung"
    VERWENDUNG = "Verwendung"


@dataclass(frozen=True, slots=True, kw_only=True)
class Position:
    """A position that a Stoff lists always has `menge` and `einheitspreis` from the contract."""

    oz: OZ
    text: str
    menge: Decimal
    einheit: str  # a normal_unit
    einheitspreis: Decimal
    nachweis: Nachweis
    waegegut: tuple[str, ...] = ()
    limit: Decimal | None = None
    pauschal: bool = False
    verzug_nach: Month | None = None
    nachunternehmer: bool = False
    nachgewiesen: Decimal = Decimal(0)
    nachunternehmer_ab: Month | None = None  # these three narrow the subcontractor's part
    nachunternehmer_bis: Month | None = None
    nachunternehmer_prozent: Decimal = Decimal(100)
    preis_ueber_110: Decimal | None = None  # the Einheitspreis agreed for the quantity above 110 %
    nachlass_prozent: Decimal = Decimal(0)  # the contract's, or else the LV's

    def is_subcontracted(self, month: Month) -> bool:
        first, last = self.nachunternehmer_ab or month, self.nachunternehmer_bis or month
        return self.nachunternehmer and first <= month <= last


@dataclass(frozen=True, slots=True, kw_only=True)
class Stoff:
    name: str  # unique: a second row of the Verzeichnis under one name has its OZ added
    listed_as: str | None = None  # the name in vertrag.toml, where that differs
    gp: GPNumber
    einheit: str
    basiswert: Decimal
    zeitpunkt: Zeitpunkt
    faktoren: Mapping[OZ, Decimal]  # every listed OZ, with Stoff units per unit of the position
    nachkommastellen: int = 2
    preisstand: Month | None = None
    verkettung: Month | None = None
    gp_neu: GPNumber | None = None  # the number under which the series goes on after `verkettung`
    gleitet_ab: Month | None = None  # a Nachtrag's own month of the price and of reference

    @property
    def gp_numbers(self) -> tuple[GPNumber, ...]:
        return (self.gp, self.gp_neu) if self.gp_neu else (self.gp,)


@dataclass(frozen=True, slots=True, kw_only=True)
class Klausel:
    formblatt: Formblatt
    eroeffnung: Month
    versand: Month | None = None  # always there under 225
    stichtag: dt.date = dt.date(2022, 2, 24)
    bagatelle_prozent: Decimal = Decimal(2)
    selbstbeteiligung_prozent: Decimal = Decimal(10)


@dataclass(frozen=True, kw_only=True)
class Contract:
    bezeichnung: str
    nummer: str = ""
    auftraggeber: str = ""
    auftragnehmer: str = ""
    baustelle: tuple[str, ...] = ()
    bundesland: str | None = None  # "NI"; its holidays are no Werktage
    nachlass_prozent: Decimal | None = None  # as typed; each position has the rate that holds for it
    klausel: Klausel
    positions: tuple[Position, ...]
    stoffe: tuple[Stoff, ...]
    weights: Mapping[Code, Weight] = field(default_factory=dict)  # only those that [pruefung] sets
    zulaessige_gesamtmasse: Decimal = Decimal(40)  # t
    # Names of Lieferwerke, by how they number their tickets:
    nummern_taeglich: tuple[str, ...] = ()  # the counter restarts each day
    nummern_monatlich: tuple[str, ...] = ()
    zwei_waagen: tuple[str, ...] = ()  # two counters, and the tickets do not say which
    labels: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # [beschriftung], by field
    rechnung: InvoiceDetails | None = None
    abgerechnet: tuple[EarlierInvoice, ...] = ()
    lv_totals: tuple[LVTotal, ...] = ()

    @cached_property
    def by_oz(self) -> Mapping[OZ, Position]:
        return {position.oz: position for position in self.positions}

    @cached_property
    def listed(self) -> tuple[Position, ...]:
        """The positions that the Verzeichnis names, each once."""
        return tuple(self.by_oz[oz] for oz in sorted({oz for stoff in self.stoffe for oz in stoff.faktoren}))

    @cached_property
    def gp_numbers(self) -> frozenset[GPNumber]:
        return frozenset(gp for stoff in self.stoffe for gp in stoff.gp_numbers)

    def weight(self, code: Code) -> Weight:
        return self.weights.get(code, DEFAULT_WEIGHTS[code])
