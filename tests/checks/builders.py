"""A small contract, and sound papers that a test spoils in one respect."""

import datetime as dt
from dataclasses import replace
from decimal import Decimal

from gleitwerk.checks.assess import Assessor
from gleitwerk.model.contract import Contract, Formblatt, Klausel, Nachweis, Position, Stoff, Zeitpunkt
from gleitwerk.model.decision import Decision, Lesson, Verb
from gleitwerk.model.document import Document, Origin
from gleitwerk.model.gp import GPNumber
from gleitwerk.model.month import Month
from gleitwerk.model.oz import OZ
from gleitwerk.model.papers import Aufmassblatt, SheetLine, Statement, Wiegeschein
from gleitwerk.model.question import Asker
from gleitwerk.model.source import Source, SourceKind, Typed

TODAY = dt.date(2026, 6, 30)
DAY = dt.date(2025, 6, 30)
NOW = dt.datetime(2026, 6, 30, 12)
SITE, SUPPLIER = "B 212 OU Berne", "Mischwerk Süderbrück KG"
SOIL, GRAVEL, BASE, BINDER, TOP, STEEL = map(
    OZ.parse, ("01.01.0030", "01.02.0010", "02.01.0010", "02.01.0020", "02.01.0030", "03.02.0010")
)


def _position(oz, menge, einheit, nachweis, *waegegut):
    return Position(
        oz=oz, text="Leistung", menge=Decimal(menge), einheit=einheit, einheitspreis=Decimal(50),
        nachweis=nachweis, waegegut=waegegut,
    )  # fmt: skip


CONTRACT = Contract(
    bezeichnung=SITE,
    klausel=Klausel(formblatt=Formblatt.F225, versand=Month(2025, 1), eroeffnung=Month(2025, 2)),
    positions=(
        _position(SOIL, 60000, "m3", Nachweis.AUFMASS),
        _position(GRAVEL, 250, "t", Nachweis.WIEGESCHEIN, "Schotter 0/45"),
        _position(BASE, 9000, "t", Nachweis.WIEGESCHEIN, "AC 32 T S"),
        _position(BINDER, 600, "t", Nachweis.WIEGESCHEIN, "AC 16 B S"),
        _position(TOP, 3800, "m2", Nachweis.AUFMASS),
        _position(STEEL, 40, "t", Nachweis.AUFMASS),
    ),
    stoffe=(
        Stoff(
            name="Asphaltmischgut", gp=GPNumber.parse("23"), einheit="t", basiswert=Decimal(61),
            zeitpunkt=Zeitpunkt.EINBAU, faktoren={BASE: Decimal(1), BINDER: Decimal(1), TOP: Decimal("0.085")},
        ),
    ),
)  # fmt: skip


def ticket(n, id=None, unsure=(), quality=0, **fields):
    """The n-th sound weighing: number 4700 + n, twenty a day, half an hour apart, on one lorry."""
    tare, net = fields.get("tare_kg") or 13000 + n % 50 * 20, 24000 + n % 47 * 20
    paper = Wiegeschein(
        number=str(4700 + n), date=DAY + dt.timedelta(days=n // 20), time=dt.time(6 + n % 20 // 2, n % 2 * 30),
        supplier=SUPPLIER, site=SITE, material="AC 32 T S 50/70", plate="BRA-W 497", signed=True,
        gross_kg=tare + net, tare_kg=tare, net_kg=net, statements=tuple(Statement),
    )  # fmt: skip
    id = id or f"t{n}"
    return Document(id=id, file=f"{id}.pdf", paper=replace(paper, **fields), unsure=unsure, quality=quality)


def row(n, id=None, **fields):
    listed = ticket(n, id or f"r{n}", signed=False, statements=(), **fields)
    return replace(listed, origin=Origin.LIST, file="lieferlisten/Juni.csv", page=n + 2)


def line(start=None, end=None, quantity="100.00", oz=SOIL, unit="m3", **fields):
    start, end, quantity = (None if value is None else Decimal(value) for value in (start, end, quantity))
    return SheetLine(oz=oz, quantity=quantity, unit=unit, from_m=start, to_m=end, **fields)


def sheet(n, *lines, id=None, unsure=(), **fields):
    lines = lines or (line(n * 100, n * 100 + 100),)
    paper = Aufmassblatt(number=str(n), date=DAY + dt.timedelta(days=n), signed=True, lines=lines)
    return Document(id=id or f"s{n}", file="Aufmaße.pdf", page=n, paper=replace(paper, **fields), unsure=unsure)


def lesson(topic, text, meaning=None, number=1):
    return Lesson(number=number, topic=topic, text=text, meaning=meaning, by="Muster", at=NOW)


def typed_source(entries):
    rows = (Typed(entry=entry, source="mengen/m.csv", place=f"Zeile {n}") for n, entry in enumerate(entries, 2))
    return Source(file="mengen/m.csv", kind=SourceKind.TABLE, rows=tuple(rows))


class Desk:
    """Documents and decisions, recorded as a project records them."""

    def __init__(self, *documents, lessons=(), typed=(), **contract):
        self.documents, self.decisions, self.typed = list(documents), [], typed
        self.ask = Asker()
        self.terms = (replace(CONTRACT, **contract), lessons, TODAY)
        self.assessor = Assessor(*self.terms)

    @property
    def now(self):
        return self.assessor.assess(self.documents, self.decisions, [typed_source(self.typed)], self.ask)

    def add(self, *documents):
        self.documents += documents
        return self

    def decide(self, id, verb, **more):
        number = len(self.decisions) + 1
        self.decisions.append(Decision(number=number, document=id, verb=verb, by="Muster", at=NOW, **more))
        return self

    def accept(self, id):
        return self.decide(id, Verb.ACCEPT, overrides=tuple(f.key for f in self[id].findings if f.blocking))

    def reject(self, id):
        return self.decide(id, Verb.REJECT, beside=self[id].copy_of)

    def correct(self, id, **fields):
        return self.decide(id, Verb.CORRECT, after=fields)

    def annotate(self, id, **fields):
        return self.decide(id, Verb.ANNOTATE, after=fields)

    def undo(self):
        return self.decide(self.decisions[-1].document, Verb.UNDO, undoes=self.decisions[-1].number)

    def __getitem__(self, id):
        return self.now.documents[id]

    def codes(self, id):
        return {str(finding.code) for finding in self[id].findings}

    def having(self, status):
        return {id for id, checked in self.now.documents.items() if checked.status == status}

    def findings(self, code):
        return [finding for finding in self.now.findings if finding.code == code]

    def flagged(self, code):
        return {id for finding in self.findings(code) for id in finding.documents}

    @property
    def counted(self):
        return [entry.document for entry in self.now.entries]
