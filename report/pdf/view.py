"""The dossier, arranged as the templates walk through it."""

import datetime as dt
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from ...model.decision import VERB_NAMES, Decision, Verb, in_force
from ...model.document import STATUS_NAMES, Origin, Status
from ...model.finding import CODE_NAMES, Code, Finding
from ...model.german import format_date, format_decimal
from ...model.index import IndexValue
from ...model.month import Month
from ...model.oz import OZ
from ...model.papers import DIRECTION_NAMES, Aufmassblatt, Direction, Wiegeschein
from ...model.settlement import Line
from ..balance import PositionBalance, by_position
from ..dossier import Dossier, Listed
from ..listing import day_of
from ..series import Series, series_of
from .values import changed_fields

WEEKDAYS = ("Montag", "Dienstag", "Mittwoch", "Donnerstag", "Freitag", "Samstag", "Sonntag")


@dataclass(frozen=True, slots=True)
class Section:
    number: int
    title: str


@dataclass(frozen=True)
class View:
    dossier: Dossier

    @cached_property
    def sections(self) -> Mapping[str, Section]:
        """Those that have something to show, by the name of their template."""
        dossier, settlement = self.dossier, self.dossier.settlement
        wanted = {
            "verzeichnis": ("Verzeichnis für Stoffpreisgleitklausel", True),
            "basiswerte": ("Fortschreibung der Basiswerte", settlement.bases),
            "zeilen": ("Mehr- und Minderaufwendungen", True),
            "bagatelle": ("Bagatelle und bisherige Abrechnungen" if dossier.earlier else "Bagatelle", True),
            "aenderungen": ("Änderungen zum letzten Paket", dossier.comparison),
            "kuerzungen": ("Kürzungen des Auftraggebers", dossier.cuts),
            "indizes": ("Verwendete Indizes", self.series),
            "nachweis": ("Mengennachweis", settlement.lines),
            "bilanz": ("Mengenbilanz", dossier.balance),
            "fragen": ("Fragen und Antworten", dossier.questions),
            "wiegescheine": ("Liste der Wiegescheine", self.lettered("W")),
            "aufmasse": ("Aufmaßblätter", self.lettered("A")),
            "tabellen": ("Mengen aus Tabellen", dossier.typed),
            "stundenlohn": ("Stundenlohnzettel", self.lettered("S")),
            "pruefung": ("Prüfung der Belege", dossier.papers or dossier.findings),
            "stichprobe": ("Ungesehene Belege und Stichprobe", dossier.unseen and dossier.unseen.counting),
            "ausgelassen": ("Nicht beigefügte Papiere", dossier.withheld.counts or dossier.extracts),
            "unterschriften": ("Unterschriften", True),
        }
        shown = [(name, title) for name, (title, filled) in wanted.items() if filled]
        return {name: Section(number, title) for number, (name, title) in enumerate(shown, 1)}

    @cached_property
    def series(self) -> list[Series]:
        return series_of(self.dossier)

    @cached_property
    def balance(self) -> list[PositionBalance]:
        return by_position(self.dossier.balance, self.dossier.contract)

    def index_number(self, value: IndexValue) -> int:
        return self.dossier.used_indices.index(value) + 1

    def lines_of(self, material: str) -> list[tuple[int, Line]]:
        numbered = enumerate(self.dossier.settlement.lines, 1)
        return [(number, line) for number, line in numbered if line.material == material]

    def months_of(self, material: str) -> dict[tuple[Month, IndexValue], tuple[int, Line]]:
        """One line for each Basiswert 3 of a Stoff."""
        lines = sorted(self.lines_of(material), key=lambda numbered: numbered[1].month)
        return {(line.month, line.index.published): (number, line) for number, line in lines}

    def same_proof(self, line: Line) -> int:
        """The number of the first line with these papers: two Stoffe of one position share them."""
        return self._proofs[line.oz, line.documents]

    @cached_property
    def _proofs(self) -> dict[tuple[object, ...], int]:
        numbered = reversed(list(enumerate(self.dossier.settlement.lines, 1)))
        return {(line.oz, line.documents): number for number, line in numbered}

    def lettered(self, letter: str) -> list[Listed]:
        return [listed for listed in self.dossier.papers if listed.ref[0] == letter]

    def days(self) -> list[tuple[dt.date | None, list[Listed]]]:
        by_day = groupby(self.lettered("W"), key=lambda listed: day_of(listed.document))
        return [(day, list(tickets)) for day, tickets in by_day]

    def with_status(self, *statuses: str) -> list[Listed]:
        return [listed for listed in self.dossier.papers if listed.status in statuses]

    def cited(self, ids: Iterable[str]) -> list[Listed]:
        found = (self.dossier.by_id[name] for name in dict.fromkeys(ids) if name in self.dossier.by_id)
        return sorted(found, key=lambda listed: (listed.ref[0], self._order[listed.ref]))

    @cached_property
    def _order(self) -> dict[str, int]:
        return {listed.ref: place for place, listed in enumerate(self.dossier.papers)}

    @cached_property
    def _findings(self) -> dict[str, list[Finding]]:
        found: dict[str, list[Finding]] = {}
        for finding in (*self.dossier.findings, *self.dossier.overridden):
            for name in finding.documents:
                found.setdefault(name, []).append(finding)
        return found

    def findings_of(self, listed: Listed) -> list[Finding]:
        return self._findings.get(listed.document.id, [])

    def deadline_notes(self, listed: Listed) -> list[str]:
        return [f.message for f in self.findings_of(listed) if f.code is Code.TIMESHEET_DEADLINE]

    @cached_property
    def _uses(self) -> dict[str, list[tuple[OZ, int | None]]]:
        """By paper, the lines that it enters. A quantity that waits for its index has no number."""
        settlement = self.dossier.settlement
        uses: dict[str, list[tuple[OZ, int | None]]] = {}
        for number, row in (*enumerate(settlement.lines, 1), *((None, row) for row in settlement.waiting)):
            for name in row.documents:
                uses.setdefault(name, []).append((row.oz, number))
        return uses

    def use_of(self, name: str, oz: OZ | None = None) -> str:
        """Where the quantity of a paper or a typed row went."""
        listed = self.dossier.by_id.get(name)
        if listed and listed.status is not Status.ACCEPTED:
            return STATUS_NAMES[listed.status]
        uses = [number for used, number in self._uses.get(name, ()) if oz in (None, used)]
        if numbers := [str(number) for number in uses if number]:
            return f"Zeile {', '.join(numbers)}"
        return "Index fehlt" if uses else "ohne Gleitung"

    def left_out(self) -> list[Listed]:
        return [p for p in self.dossier.papers if p.status is not Status.ACCEPTED or p.ref[0] == "X"]

    @cached_property
    def _rejections(self) -> dict[str, str]:
        decisions = in_force(self.dossier.decisions)
        return {d.document: d.reason or "" for d in decisions if d.verb is Verb.REJECT}

    def why_not(self, listed: Listed) -> str:
        if listed.status is Status.REJECTED:
            return self._rejections.get(listed.document.id, "")
        if listed.copy_of in self.dossier.refs:
            return f"Dasselbe Papier wie {self.dossier.refs[listed.copy_of or '']}"
        if successor := getattr(listed.document.paper, "replaced_by", None):
            return f"Ersetzt durch Aufmaßblatt Nr. {successor}"
        findings = self.findings_of(listed)
        decisive = [finding for finding in findings if finding.blocking] or findings
        return "; ".join(dict.fromkeys(CODE_NAMES[finding.code] for finding in decisive))

    def ranges(self, ids: Iterable[str]) -> str:
        """`W3, W7–W12`: a finding about a whole scale may cite thousands of tickets."""
        numbered = enumerate(listed.ref for listed in self.cited(ids))
        runs = groupby(numbered, key=lambda at: (at[1][0], int(at[1][1:]) - at[0]) if at[1][1:].isdigit() else at)
        spans = ([ref for _, ref in run] for _, run in runs)
        return ", ".join(f"{span[0]}–{span[-1]}" if len(span) > 2 else ", ".join(span) for span in spans)

    def verb_of(self, decision: Decision) -> str:
        confirms = decision.verb is Verb.CORRECT and not changed_fields(decision)
        return "Lesung bestätigt" if confirms else VERB_NAMES[decision.verb]

    def missing_sheets(self) -> list[str]:
        """Gaps in their numbers, and sheets that are to replace another but are not there."""
        gaps = [span for finding in self.dossier.findings if finding.code is Code.SHEET_GAP for span in finding.missing]
        sheets = [listed.document.paper for listed in self.dossier.papers]
        sheets = [paper for paper in sheets if isinstance(paper, Aufmassblatt)]
        known = {_bare(number) for number in (*(sheet.number for sheet in sheets), *(end for s in gaps for end in s))}
        unmet = [sheet.replaced_by for sheet in sheets if sheet.replaced_by and _bare(sheet.replaced_by) not in known]
        return [*(first if first == last else f"{first} bis {last}" for first, last in gaps), *dict.fromkeys(unmet)]

    def remarks(self, listed: Listed) -> list[str]:
        paper = listed.document.paper
        remarks = [_ORIGINS[listed.document.origin]] if listed.document.origin in _ORIGINS else []
        if installed_on := getattr(paper, "installed_on", None):
            remarks.append(f"Einbau am {format_date(installed_on)}")
        if isinstance(paper, Wiegeschein):
            remarks += [f"{format_decimal(share.net_kg)} kg zu OZ {share.oz}" for share in paper.split]
            if paper.control_kg is not None:
                remarks.append(f"Kontrollwägung {format_decimal(paper.control_kg)} kg")
            if paper.direction is not Direction.DELIVERY:
                remarks.append(_direction(paper))
            elif paper.disposal:
                remarks.append("Entsorgung")
        if isinstance(paper, Aufmassblatt):
            remarks += [f"ersetzt Blatt {paper.replaces}"] if paper.replaces else []
            remarks += [f"für OZ {x.oz} gilt Blatt {x.replaced_by}" for x in paper.lines if x.replaced_by]
        # The remarks above say more than the names of these notes.
        told = (Code.NOT_ADDED, Code.SUPERSEDED) if listed.status is Status.ACCEPTED else (Code.NOT_ADDED,)
        return remarks + list(dict.fromkeys(CODE_NAMES[f.code] for f in self.findings_of(listed) if f.code not in told))


def _direction(ticket: Wiegeschein) -> str:
    load = f" zu Wiegeschein {ticket.refers_to}" if ticket.refers_to else ""
    day = f" (Lieferung vom {format_date(ticket.delivered_on)})" if ticket.delivered_on else ""
    return f"{DIRECTION_NAMES[ticket.direction]}{load}{day}, {'abgezogen' if ticket.direction.sign else 'zählt nicht'}"


def _bare(number: str | None) -> str:
    return re.sub(r"(?<![0-9])0+|\W", "", number or "").lower()


_ORIGINS = {Origin.LIST: "aus der Lieferliste, ohne Scan", Origin.TYPED: "von Hand erfasst"}
