"""The note on a split under § 313 BGB."""

from ...model.german import counted, format_date, format_euro
from ...settlement.calculators.hardship import Hardship, Split, StoffHardship
from ...settlement.calculators.thresholds import day
from ..filters import DASH
from .note import Grid, Note, Row, change, percent, price, quantity

_FIGURES = ("Menge", "Kalkuliert", "Tatsächlich", "Neuer Preis", "Mehrbetrag")


def hardship_note(result: Hardship, file: str | None = None) -> Note:
    """With a `file` the purchases came from a table, and have dates."""
    after = format_date(day("hardship_after").value)
    facts = [
        ("Schwelle", f"Steigerung der Stoffkosten um mehr als {percent(result.threshold)}"),
        ("Teilung", f"{percent(result.share)} Auftraggeber, {percent(100 - result.share)} Auftragnehmer"),
    ]
    remarks = [
        "Neuer Preis = kalkulierter Preis + Anteil des Auftraggebers an der ganzen Differenz, gerundet auf Cent oder "
        "so viele Stellen, wie die Preise haben. Mehrbetrag = (neuer − kalkulierter Preis) × Menge.",
        "Ein Selbstbehalt wird nicht abgezogen; er steckt im Anteil des Auftragnehmers. Schwelle und Teilung nennt "
        "der Erlass nur als Beispiel.",
        f"Es zählen nur Leistungen, die nach dem {after} ausgeführt wurden.",
    ]
    verdict = [_verdict(result), *(_rise(stoff, result, after) for stoff in result.stoffe), *result.warnings]
    if result.unrounded != result.amount:
        verdict.append(f"Mit ungerundeten Preisen wäre der Mehrbetrag {format_euro(result.unrounded)}.")
    if file:
        splits = [split for stoff in result.stoffe for split in stoff.splits]
        facts.append(("Tabelle", f"{file}: {counted(len(splits), 'Einkauf', 'Einkäufe')}"))
        remarks.append("Die Schwelle gilt je Stoff für die Summe seiner Einkäufe; günstige mindern den Mehrbetrag.")
    return Note(
        title="Preisanpassung nach § 313 BGB",
        source="Erlass des BMWSB vom 22.06.2022, IV.3",
        verdict=verdict,
        facts=facts,
        grids=[_grid(stoff) if file else _single(stoff.splits[0]) for stoff in result.stoffe],
        remarks=[*remarks, *_scope()],
    )


def _scope() -> list[str]:
    before, last = day("existing_before"), day("decree_last_day")
    return [
        "Der Erlass meint nur Verträge ohne Stoffpreisgleitklausel, deren Submission vor dem "
        f"{format_date(before.value)} lag (IV). Eine nachträglich vereinbarte Klausel schließt die Anpassung "
        "aus (IV.4.1).",
        "Ab welcher Steigerung ein Anspruch besteht, entscheidet sich im Einzelfall (IV.2).",
        f"Der Erlass ist am {format_date(last.value)} ausgelaufen; § 313 BGB selbst gilt weiter.",
    ]


def _verdict(result: Hardship) -> str:
    if not any(stoff.exceeded for stoff in result.stoffe):
        return "Es ergibt sich kein Mehrbetrag."
    new = f" bei einem neuen Preis von {price(result.unit_price)} je Einheit" if result.unit_price else ""
    return f"Der Mehrbetrag ist {format_euro(result.amount)} netto{new}."


def _rise(stoff: StoffHardship, result: Hardship, after: str) -> str:
    name = f"{stoff.material}: " if stoff.material else ""
    if stoff.rise is None:
        return f"{name}Nach dem {after} bleibt keine Menge."
    return (
        f"{name}Kalkuliert waren {format_euro(stoff.calculated)}, tatsächlich sind es {format_euro(stoff.paid)} "
        f"({change(stoff.rise)}). Die Schwelle von {percent(result.threshold)} ist "
        f"{'' if stoff.exceeded else 'nicht '}überschritten."
    )


def _figures(split: Split) -> tuple[str, ...]:
    own = split.purchase
    result = (price(split.unit_price), format_euro(split.amount)) if split.counts else (DASH, "zählt nicht")
    return quantity(own.quantity, own.unit), price(own.price), price(own.actual), *result


def _single(split: Split) -> Grid:
    return Grid("Berechnung", _FIGURES, [Row(_figures(split))], range(5))


def _row(split: Split) -> Row:
    own = split.purchase
    cells = (format_date(own.date) if own.date else DASH, own.beleg or DASH, *_figures(split))
    return Row(cells, "" if split.counts else "marked")


def _grid(stoff: StoffHardship) -> Grid:
    rows = map(_row, stoff.splits)
    total = Row(("Summe", "", "", "", "", "", format_euro(stoff.amount)), "total")
    return Grid(stoff.material or "Einkäufe", ("Ausführung", "Beleg", *_FIGURES), [*rows, total], range(2, 7))
