"""The Prüfvermerk on a package."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from ...model.cuts import Mark, Mismatch, Subject
from ...model.german import counted, format_decimal, format_euro
from ...model.index import IndexValue
from ...model.papers import title
from ...model.settlement import Line
from ...settlement.own_indices import IndexCheck
from ..calculators.note import Grid, Note, Row, quantity
from ..changes import key_of
from ..dossier import Dossier
from ..filters import DASH, day, signed

TEMPLATE = "report/vermerk.html"
SOURCE = "Stoffpreisgleitklausel, Prüfung nach § 14 VOB/B"
_ZERO = Decimal("0.00")
_MOST_DIFFERENCES = 30


@dataclass(frozen=True, slots=True, kw_only=True)
class Inspected:
    claimed: Dossier  # as the package states it
    checked: Dossier  # recomputed, after the cuts and with the client's indices
    sha256: str
    differences: Sequence[str]  # what `verify` found
    marks: Sequence[Mark]
    items: int  # how many could be marked
    indices: Sequence[IndexCheck]  # empty without a file of the client's
    reread: Mapping[str, Sequence[Mismatch]]  # by reference
    scanned: int  # how many papers could be read anew

    @property
    def cuts(self) -> tuple[Mark, ...]:
        return tuple(mark for mark in self.marks if mark.is_cut)

    def line_after(self, line: Line) -> Line | None:
        return next((one for one in self.checked.settlement.lines if key_of(one) == key_of(line)), None)


def named(dossier: Dossier, subject: Subject) -> str:
    """`W3 Wiegeschein 4711`, `M2 Stahlliste 7`."""
    listed = dossier.by_id.get(subject.document or "")
    return f"{dossier.refs_of(subject)} {title(listed.document.paper) if listed else subject.beleg or 'Tabelle'}"


def package_vermerk(result: Inspected, by: str = "") -> Note:
    claimed, checked, contract = result.claimed, result.checked, result.claimed.contract
    due, billed = checked.settlement.due, claimed.settlement.due
    verdict = [f"Geprüfter Betrag: {format_euro(due)} netto, {format_euro(checked.gross)} brutto."]
    if due == billed:
        verdict.append("Das ist der abgerechnete Betrag.")
    else:
        less = "weniger" if due < billed else "mehr"
        verdict.append(
            f"Das sind netto {format_euro(abs(due - billed))} {less} als die abgerechneten {format_euro(billed)}."
        )
    if due < 0:
        verdict.append("Der Betrag steht dem Auftraggeber zu.")
    if result.differences:
        verdict.append(
            f"Das Paket ist in sich nicht stimmig: {counted(len(result.differences), 'Abweichung', 'Abweichungen')}."
        )
    invoice = "Entwurf, keine Rechnung" if claimed.draft else f"{claimed.invoice_number} vom {day(claimed.at)}"
    facts = [("Auftragnehmer", contract.auftragnehmer), ("Rechnung", invoice), ("Geprüft von", by)]
    grids = (totals_grid(result), _lines(result), _cuts(result), indices_grid(result), _mismatches(result))
    return Note(
        title=f"Prüfvermerk: {claimed.heading}",
        source=SOURCE,
        verdict=verdict,
        facts=[fact for fact in facts if fact[1]],
        grids=[grid for grid in grids if grid.rows],
        remarks=list(_scope(result)),
        caveat="Was nicht gekürzt oder gestrichen ist, geht wie abgerechnet ein.",
        template=TEMPLATE,
    )


def totals_grid(result: Inspected) -> Grid:
    def steps(dossier: Dossier) -> dict[str, Decimal]:
        s = dossier.settlement
        return {
            "Mehraufwendungen": s.mehr,
            "Minderaufwendungen": s.minder,
            "Bagatelle": s.bagatelle,
            "Selbstbeteiligung, mindestens die Bagatelle": s.selbstbeteiligung,
            "Erstattung seit Baubeginn": s.erstattung,
            "Abzug früherer Rechnungen": s.erstattung - s.due,
            "Betrag netto": s.due,
            "Umsatzsteuer": dossier.vat,
            "Betrag brutto": dossier.gross,
        }

    after = steps(result.checked)
    rows = [
        Row([name, *compared(before, after[name])], "total" if name.startswith("Betrag") else "")
        for name, before in steps(result.claimed).items()
    ]
    return Grid("Ergebnis", ["", "Abgerechnet €", "Geprüft €", "Unterschied €"], rows, range(1, 4))


def compared(before: Decimal, after: Decimal) -> list[str]:
    return [format_decimal(before, 2), format_decimal(after, 2), signed(after - before) if after != before else DASH]


def _lines(result: Inspected) -> Grid:
    rows = []
    for number, line in enumerate(result.claimed.settlement.lines, 1):
        after = result.line_after(line)
        left, amount = (after.quantity, after.amount) if after else (_ZERO, _ZERO)
        if (left, amount) != (line.quantity, line.amount):
            place = [str(number), f"{line.material}\nOZ {line.oz}, {line.month.german}"]
            rows.append(
                Row(
                    [
                        *place,
                        quantity(line.quantity, line.unit),
                        quantity(left, line.unit),
                        *compared(line.amount, amount),
                    ]
                )
            )
    header = ["Zeile", "Stoff", "Menge", "anerkannt", "Abgerechnet €", "Geprüft €", "Unterschied €"]
    return Grid("Geänderte Zeilen", header, rows, range(2, 7))


def _cuts(result: Inspected) -> Grid:
    rows = []
    for mark in (mark for mark in result.marks if mark.reason):
        unit = result.checked.contract.by_oz[mark.subject.oz].einheit
        amounts = [quantity(mark.claimed, unit), quantity(mark.accepted, unit) if mark.accepted else "gestrichen"]
        rows.append(Row([named(result.checked, mark.subject), str(mark.subject.oz), *amounts, mark.reason]))
    return Grid("Kürzungen und Vermerke", ["Beleg", "OZ", "Abgerechnet", "Anerkannt", "Grund"], rows, range(2, 4))


def indices_grid(result: Inspected) -> Grid:
    rows = [
        Row([
            str(check.used.gp), check.used.month.german, _dated(check.used),
            _dated(check.own) if check.own else "fehlt", check.own.source if check.own else "",
        ])
        for check in result.indices
        if check.differs or not check.own
    ]  # fmt: skip
    return Grid("Abweichende Indizes", ["GP-Nummer", "Monat", "Im Paket", "Eigener Wert", "Quelle"], rows, range(2, 4))


def _dated(index: IndexValue) -> str:
    """The client's file may be the older one."""
    return format_decimal(index.value) + (f"\nStand {day(index.stand.date())}" if index.stand else "")


def _mismatches(result: Inspected) -> Grid:
    outcomes = {result.checked.refs_of(mark.subject): mark.outcome for mark in result.marks}
    rows = [
        Row([ref, one.field, one.listed, one.read + ("" if one.sure else " (unsicher)"), outcomes.get(ref, "offen")])
        for ref, found in result.reread.items()
        for one in found
    ]
    return Grid("Beim erneuten Lesen aufgefallen", ["Beleg", "Angabe", "In der Liste", "Gelesen", "Prüfung"], rows)


def indices_summary(result: Inspected) -> str:
    if not result.indices:
        return "Die Indexwerte sind mit keiner eigenen Datei verglichen."
    differing, absent = sum(c.differs for c in result.indices), sum(not c.own for c in result.indices)
    same = len(result.indices) - differing - absent
    return (
        f"{same} von {counted(len(result.indices), 'Indexwert', 'Indexwerten')} wie in der eigenen Datei."
        + (f" Abweichend: {differing}; gerechnet ist mit den eigenen Werten." if differing else "")
        + (f" Dort auf dieser Basis nicht enthalten: {absent}." if absent else "")
    )


def reread_summary(result: Inspected) -> str:
    if not result.reread:
        return "Die Scans sind nicht erneut gelesen."
    sure = sum(any(one.sure for one in found) for found in result.reread.values())
    unsure = sum(map(bool, result.reread.values())) - sure
    return (
        f"{format_decimal(len(result.reread))} von {counted(result.scanned, 'Scan', 'Scans')} erneut gelesen: "
        f"{format_decimal(len(result.reread) - sure - unsure)} wie in der Liste, {sure} abweichend, {unsure} unsicher."
    )


def _scope(result: Inspected) -> Iterator[str]:
    if not result.differences:
        yield "Das Paket ist aus seinen Dateien nachgerechnet; es ergab sich keine Abweichung."
    yield from result.differences[:_MOST_DIFFERENCES]
    yield (
        f"Einzeln geprüft: {format_decimal(len(result.marks))} von "
        f"{counted(result.items, 'Belegmenge', 'Belegmengen')}, "
        f"davon {format_decimal(len(result.cuts))} gekürzt oder gestrichen."
    )
    yield reread_summary(result)
    yield indices_summary(result)
    yield "Vertragswerte und frühere Rechnungen sind aus dem Paket übernommen."
    yield f"SHA-256 der abrechnung.json: {result.sha256}"
