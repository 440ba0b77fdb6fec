"""Notes for the tender: whether the clause applies, Basiswert 1, the bidders' prices."""

from ...model.german import counted, format_date, format_euro
from ...model.month import Month
from ...settlement.calculators.applies import Applicability, Rules
from ...settlement.calculators.prices import Basiswert1, Compared, Comparison, Mark, StoffBids
from ...settlement.calculators.thresholds import day, figure
from .note import Grid, Note, Row, change, percent, price

_MARKS = {
    Mark.OK: "",
    Mark.MISSING: "Preis fehlt",
    Mark.HIGH: "auffällig hoch",
    Mark.LOW: "auffällig niedrig",
    Mark.ALONE: "kein Vergleich möglich",
}


def applies_note(result: Applicability) -> Note:
    tender = result.tender
    decree = tender.rules is Rules.DECREE
    facts = [
        ("Stoffkosten", f"{format_euro(tender.material_cost)}, geschätzt"),
        ("Auftragssumme", f"{format_euro(tender.contract_sum)}, geschätzt"),
    ]
    if decree:
        facts.append(("Stoff", f"im Erlass {'nicht ' if tender.other_material else ''}genannt"))
    if tender.exception and not tender.lowered:
        facts.append(("Ausnahmefall", "als begründet angenommen"))
    verdict = [f"Die rechnerischen Voraussetzungen für die Klausel sind {'' if result.applies else 'nicht '}erfüllt."]
    verdict += [f"Der Erlass galt nur bis zum {format_date(day('decree_last_day').value)}."] if decree else []
    rows = [
        Row((c.name, c.given, c.wanted, "erfüllt" if c.met else "nicht erfüllt", c.source), "" if c.met else "marked")
        for c in result.conditions
    ]
    return Note(
        title="Anwendbarkeit der Stoffpreisgleitklausel",
        source="Erlass des BMWSB vom 22.06.2022, II.1 bis II.3" if decree else "VHB, Richtlinien zu 225, Nr. 2.1",
        verdict=verdict,
        facts=facts,
        grids=[Grid("Voraussetzungen", ("Merkmal", "Gegeben", "Verlangt", "Ergebnis", "Quelle"), rows)],
        remarks=result.remarks,
    )


def basiswert_note(result: Basiswert1, material: str = "", unit: str = "", month: Month | None = None) -> Note:
    rows = [Row((q.name, price(q.price, unit), _MARKS[q.mark]), _style(q)) for q in result.quotes]
    mean = f"Mittel: {price(result.total)} geteilt durch {len(rows)}"
    remarks = [
        "Es zählen Nettopreise einschlägiger Lieferanten im Monat, in dem die Vergabeunterlagen versandt werden "
        "(Nr. 6.1.1). Das Mittel ist kaufmännisch gerundet.",
        "Bei Stahl gehören Abmessungs- und Güteaufpreis und Schrottzuschlag zum Preis, Lieferanten- und "
        "Transportzuschläge nicht (Nr. 6.2).",
    ]
    if any(row.style for row in rows):
        far = percent(figure("bid_tolerance_percent").value)
        remarks.insert(0, f"Auffällige Preise liegen über {far} neben dem Median. Sie zählen mit; prüfen Sie sie.")
    return Note(
        title="Basiswert 1",
        source=figure("suppliers").source,
        verdict=[f"Basiswert 1 beträgt {price(result.value, unit)} netto."],
        facts=[fact for fact in (("Stoff", material), ("Zeitpunkt", month.name if month else "")) if fact[1]],
        grids=[
            Grid(
                "Preise der Lieferanten",
                ("Lieferant", "Preis netto", "Hinweis"),
                [*rows, Row((mean, price(result.value, unit), ""), "total")],
                range(1, 2),
            )
        ],
        remarks=remarks,
    )


def bids_note(result: Comparison, file: str) -> Note:
    far, incomplete = result.bidders(Mark.HIGH, Mark.LOW), result.bidders(Mark.MISSING)
    limit = percent(result.tolerance)
    verdict = [f"Es fehlen Stoffpreise von: {', '.join(incomplete)}."] if incomplete else []
    verdict += [f"Um mehr als {limit} weichen Stoffpreise ab von: {', '.join(far)}."] if far else []
    verdict += (
        ["Ein Preis ohne einen zweiten daneben ließ sich nicht vergleichen."] if result.bidders(Mark.ALONE) else []
    )
    size = (
        f"{counted(len(result.bidders(*Mark)), 'Bieter', 'Bieter')}, {counted(len(result.stoffe), 'Stoff', 'Stoffe')}"
    )
    return Note(
        title="Vergleich der Stoffpreise nach Formblatt 225a",
        source=figure("bid_tolerance_percent").source,
        verdict=verdict or [f"Alle Stoffpreise sind angegeben, und keiner weicht um mehr als {limit} ab."],
        facts=[("Tabelle", f"{file}: {size}"), ("Auffällig", f"bei mehr als {limit} Abweichung")],
        grids=[_bids_grid(stoff) for stoff in result.stoffe],
        remarks=[
            "Fehlende Stoffpreise werden nicht nachgefordert. Bei erheblicher Abweichung ist der Bieter zur "
            "Aufklärung aufzufordern (II.4).",
            "Was erheblich ist, beziffert der Erlass nicht; die Grenze ist eine Annahme dieser Berechnung.",
            "Vergleichswert ist der Median aller Preise über 0 €, bei nur zwei Preisen der des anderen Bieters.",
        ],
    )


def _style(compared: Compared) -> str:
    return "" if compared.mark is Mark.OK else "marked"


def _bids_grid(stoff: StoffBids) -> Grid:
    rows = [
        Row(
            (b.name, price(b.price, stoff.unit), price(b.reference, stoff.unit), change(b.deviation), _MARKS[b.mark]),
            _style(b),
        )
        for b in stoff.bids
    ]
    return Grid(stoff.material, ("Bieter", "Stoffpreis", "Vergleichswert", "Abweichung", "Hinweis"), rows, range(1, 4))
