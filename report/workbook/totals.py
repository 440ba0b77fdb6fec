"""The sheets of Abrechnung.xlsx that lead from the lines to the amount due."""

from decimal import Decimal
from typing import Any

from ...model.rounding import to_cents
from ..dossier import Dossier
from ..filters import day
from .sheets import FIRST_ROW, Book, Cell, Column, Figure, exactly_rounded, places_of

OVERVIEW = "Übersicht"
_STRESSED = ("Erstattung", "Netto", "Brutto")


def write_overview(book: Book, dossier: Dossier) -> None:
    contract, until = dossier.contract, dossier.settlement.until
    totals = _totals(dossier)
    facts: list[list[Cell]] = [
        [],
        ["Baumaßnahme", contract.bezeichnung],
        ["Vertrag", contract.nummer],
        ["Auftraggeber", contract.auftraggeber],
        ["Auftragnehmer", contract.auftragnehmer],
        ["Zeitraum bis", until and until.name],
        ["Rechnung", dossier.invoice_number],
        ["Stand", day(dossier.at)],
    ]
    hint = "Gelbe Zellen sind Eingaben. Zum Ausprobieren speichern Sie eine Kopie außerhalb des Pakets."
    columns = [Column("Ergebnis", 52), Column("€", 44, True)]
    rows = [*([label, figure] for _, label, figure in totals), *facts]
    sheet = book.table(OVERVIEW, f"Stoffpreisgleitung: {dossier.heading}", hint, columns, rows)
    for row, (name, label, figure) in enumerate(totals, FIRST_ROW):
        book.name(name, OVERVIEW, 1, row)
        if name in _STRESSED:
            book.write(sheet, row - 1, 0, label, bold=True)
            book.write(sheet, row - 1, 1, figure, bold=True)


def _totals(dossier: Dossier) -> list[tuple[str, str, Figure]]:
    s, klausel = dossier.settlement, dossier.contract.klausel
    saldo = s.mehr - s.minder
    last = FIRST_ROW + len(s.bagatelle_rows) - 1
    rises, falls = (f'SUMIF(Zeilenbetraege,"{sign}0")' if s.lines else "0" for sign in "><")
    cut = sum((cap.claimed - cap.counted for cap in s.caps), Decimal(0))
    totals, rates = (f"Bagatelle!{column}{FIRST_ROW}:{column}{last}" for column in "FI")

    def percent(value: Decimal) -> Figure:
        return Figure(value, places_of(value, 1), is_input=True)

    def money(value: Decimal, formula: str) -> Figure:
        return Figure(value, 2, f"ROUND({formula},2)")

    def share(value: Decimal, formula: str) -> Figure:
        return Figure(value, 2, exactly_rounded(f"{formula}/100", 2, 7))

    def only(condition: object, *row: Any) -> list[Any]:
        return [row] if condition else []

    base = money(s.bagatelle_base, f"SUM({totals}){'-Nachlass' if s.nachlass else ''}")
    retaxed, taxed_at_old_rates = [], []
    for n, (rate, net) in enumerate(dossier.retaxed.items(), 1):
        retaxed += [
            (f"Abschlaege_{n}", "Davon mit anderem Steuersatz", Figure(net, is_input=True)),
            (f"Altsatz_{n}", "Dieser Satz in %", percent(rate)),
        ]
        taxed_at_old_rates.append((f"Abschlaege_{n}", exactly_rounded(f"Abschlaege_{n}*Altsatz_{n}/100", 2, 7)))
    taxable = "+".join(["Netto", *(net for net, _ in taxed_at_old_rates)])
    vat = "-".join([exactly_rounded(f"({taxable})*Steuersatz/100", 2, 7), *(tax for _, tax in taxed_at_old_rates)])
    own_share = to_cents(abs(saldo) * klausel.selbstbeteiligung_prozent / 100)
    return [
        ("Kuerzung", "Bei Nachunternehmern nicht nachgewiesen", money(cut, f"SUM(Bagatelle!H{FIRST_ROW}:H{last})")),
        ("Mehr", "Mehraufwendungen", money(s.mehr, f"{rises}-Kuerzung")),
        ("Minder", "Minderaufwendungen", money(s.minder, f"0-{falls}")),
        ("Saldo", "Saldo", money(saldo, "Mehr-Minder")),
        *only(
            s.nachlass, "Nachlass", "Nachlass auf die Positionen", share(s.nachlass, f"SUMPRODUCT({totals},{rates})")
        ),
        ("Positionssumme", "Summe der Positionen im Verzeichnis" + ", nach Nachlass" * bool(s.nachlass), base),
        ("Bagatellsatz", "Bagatelle in %", percent(klausel.bagatelle_prozent)),
        ("Bagatellbetrag", "Bagatelle", share(s.bagatelle, "Positionssumme*Bagatellsatz")),
        ("Beteiligungssatz", "Selbstbeteiligung in %", percent(klausel.selbstbeteiligung_prozent)),
        ("Anteil", "Dieser Anteil des Saldos", share(own_share, "ABS(Saldo)*Beteiligungssatz")),
        ("Selbstbeteiligung", "Selbstbeteiligung", Figure(s.selbstbeteiligung, 2, "MAX(Anteil,Bagatellbetrag)")),
        (
            "Erstattung",
            "Erstattung seit Baubeginn",
            money(s.erstattung, "SIGN(Saldo)*MAX(0,ABS(Saldo)-Selbstbeteiligung)"),
        ),
        ("Bisher", "Bisher abgerechnet", Figure(s.previously_billed, is_input=True)),
        *only(s.unpaid, "Bezahlt", "Darauf bezahlt", Figure(s.previously_paid, is_input=True)),
        *retaxed,
        ("Netto", "Betrag dieser Abrechnung, netto", money(s.due, f"Erstattung-{'Bezahlt' if s.unpaid else 'Bisher'}")),
        ("Steuersatz", "Umsatzsteuer in %", percent(dossier.vat_percent)),
        ("Umsatzsteuer", "Umsatzsteuer", money(dossier.vat, vat)),
        ("Brutto", "Betrag dieser Abrechnung, brutto", money(dossier.gross, "Netto+Umsatzsteuer")),
    ]
