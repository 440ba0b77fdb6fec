"""The note on the forecast of a running contract."""

from collections.abc import Iterator
from decimal import Decimal

from ...model.german import counted, format_decimal, format_euro
from ...settlement.calculators.forecast import HIGHEST, LOWEST, Crossing, Forecast
from ...settlement.calculators.outlook import Remaining, Today
from .note import Grid, Note, Row, change, percent, price, quantity

_TOTALS = {
    "mehr": "Mehraufwendungen",
    "minder": "Minderaufwendungen",
    "bagatelle": "Bagatellbetrag",
    "selbstbeteiligung": "Selbstbeteiligung",
    "erstattung": "Erstattung am Ende",
}


def forecast_note(result: Forecast) -> Note:
    lower, steady, higher = result.scenarios
    return Note(
        title="Prognose der Stoffpreisgleitung",
        source="Formblatt 225 Nr. 2.2 bis 2.6, 3.4, 3.5 und 4",
        verdict=[
            f"Beim heutigen Index ergibt sich am Ende eine Erstattung von {format_euro(steady.settlement.erstattung)} "
            "netto.",
            f"Bis heute sind es {format_euro(result.now.erstattung)}. Der Rest bringt {format_euro(steady.brings)}; "
            f"bei {change(lower.change, None)} wären es {format_euro(lower.brings)}, "
            f"bei {change(higher.change, None)} {format_euro(higher.brings)}.",
        ],
        grids=[_amounts(result), _crossings(result), _quantities(result), *_lines(result)],
        remarks=list(_remarks(result)),
    )


def _amounts(result: Forecast) -> Grid:
    scenarios = result.scenarios
    rows = [
        Row((f"Index {today.material}", *(format_decimal(s.indices[today.material]) for s in scenarios)))
        for today in result.today
    ]
    for key, name in _TOTALS.items():
        amounts = (format_euro(getattr(s.settlement, key)) for s in scenarios)
        rows.append(Row((name, *amounts), "total" if key == "erstattung" else ""))
    rows.append(Row(("Davon bringt der Rest", *(format_euro(s.brings) for s in scenarios))))
    if billed := result.now.previously_paid:
        name = f"Noch fällig nach abgerechneten {format_euro(billed)}"
        rows.append(Row((name, *(format_euro(s.settlement.due) for s in scenarios))))
    header = ("Netto", *(f"Index {change(s.change, None)}" if s.change else "Heutiger Index" for s in scenarios))
    return Grid("Am Ende des Vertrags", header, rows, range(1, 4))


def _crossings(result: Forecast) -> Grid:
    header = ("Stoff", "Heutiger Index", "Nach oben: Auftraggeber zahlt", "Nach unten: Auftragnehmer zahlt")
    rows = [
        Row(
            (
                today.material,
                f"{format_decimal(today.index.value)} ({today.index.month.german})",
                _crossing(result.rise, today, "ab"),
                _crossing(result.fall, today, "bis"),
            )
        )
        for today in result.today
    ]
    return Grid("Index, bei dem die Bagatellgrenze überschritten ist", header, rows, range(1, 4))


def _crossing(crossing: Crossing, today: Today, side: str) -> str:
    if not crossing.scenario:
        return "bei jedem Index" if crossing.always else "bei keinem Index"
    index = crossing.scenario.indices[today.material]
    return f"{side} {format_decimal(index)} ({change(100 * index / today.index.value - 100, 1)})"


def _terms(rest: Remaining) -> Iterator[str]:
    position = rest.position
    if position.pauschal:
        yield "pauschal"
    if position.limit is not None:
        yield f"gleitet bis {quantity(position.limit, position.einheit)}"
    if position.verzug_nach:
        yield f"Verzug nach {position.verzug_nach.german}"
    if position.nachunternehmer:
        yield f"Nachunternehmer, nachgewiesen {format_euro(position.nachgewiesen)}"


def _quantities(result: Forecast) -> Grid:
    rows = []
    for rest in result.remaining:
        position = rest.position
        amounts = (quantity(amount, position.einheit) for amount in (position.menge, rest.built, rest.quantity))
        text = position.text + (f" ({terms})" if (terms := ", ".join(_terms(rest))) else "")
        rows.append(Row((str(position.oz), text, *amounts)))
    return Grid("Restmengen", ("OZ", "Position", "Laut Vertrag", "Nachgewiesen", "Rest"), rows, range(2, 5))


def _lines(result: Forecast) -> Iterator[Grid]:
    newest = {today.material: today.index.month for today in result.today}
    rows = [
        Row(
            (
                line.material,
                str(line.oz),
                quantity(line.quantity, line.unit),
                price(line.basiswert_2),
                price(line.basiswert_3),
                format_euro(line.amount),
            )
        )
        for line in result.scenarios[1].settlement.lines
        if line.month > newest[line.material]
    ]
    if rows:
        header = ("Stoff", "OZ", "Gleitende Menge", "Basiswert 2", "Basiswert 3", "Betrag")
        yield Grid("Der Rest beim heutigen Index, vor der Selbstbeteiligung", header, rows, range(2, 6))


def _remarks(result: Forecast) -> Iterator[str]:
    yield from result.omissions
    for today in result.today:
        if today.outdated:
            yield (
                f"{today.material}: Der Index nach {today.index.month.german} liegt nur auf einer anderen Basis vor "
                "und ist nicht verwendet. Die Prognose steht für diesen Stoff auf einem alten Wert."
            )
    if months := result.now.waiting_months:
        listed = ", ".join(month.german for month in months)
        yield f"Für {listed} fehlt der Index noch. Diese Mengen sind wie der Rest bewertet und in ihm enthalten."
    end = result.scenarios[1].settlement
    if end.bagatelle != result.now.bagatelle:
        yield (
            f"Mit der Abrechnungssumme statt der Auftragssumme ändert sich der Bagatellbetrag von "
            f"{format_euro(result.now.bagatelle)} auf {format_euro(end.bagatelle)}. Auch das zählt hier zum Rest."
        )
    if result.now.in_review:
        papers = counted(result.now.in_review, "Beleg ist", "Belege sind")
        yield f"{papers} noch zu prüfen. Deren Mengen gelten hier als noch nicht gebaut."
    yield (
        "Gerechnet ist eine Schlussrechnung, in der jede Position ihre Vertragsmenge erreicht. Monate mit "
        "veröffentlichtem Index behalten ihn; für alles Weitere gilt der angenommene. Heutiger Index ist der "
        "jüngste, der im Projekt liegt."
    )
    yield (
        "Alle Indizes ändern sich um denselben Satz, gerundet wie veröffentlichte Werte. Die Bagatellgrenze ist "
        f"zwischen {percent(Decimal(LOWEST))} und {change(Decimal(HIGHEST), 0)} gesucht. Ein negativer Betrag "
        "geht zu Lasten des Auftragnehmers."
    )
