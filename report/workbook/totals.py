"""The sheets of Abrechnung.xlsx that lead from the lines to the amount due."""

from decimal import Decimal

from ...model.quantity import printed_unit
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
    base = sum((row.total for row in s.bagatelle_rows), Decimal(0))

    def percent(value: Decimal) -> Figure:
        return Figure(value, places_of(value, 1), is_input=True)

    def money(value: Decimal, formula: str) -> Figure:
        return Figure(value, 2, f"ROUND({formula},2)")

    def share(value: Decimal, formula: str) -> Figure:
        return Figure(value, 2, exactly_rounded(f"{formula}/100", 2, 7))

    own_share = to_cents(abs(saldo) * klausel.selbstbeteiligung_prozent / 100)
    return [
        ("Kuerzung", "Bei Nachunternehmern nicht nachgewiesen", money(cut, f"SUM(Bagatelle!H{FIRST_ROW}:H{last})")),
        ("Mehr", "Mehraufwendungen", money(s.mehr, f"{rises}-Kuerzung")),
        ("Minder", "Minderaufwendungen", money(s.minder, f"0-{falls}")),
        ("Saldo", "Saldo", money(saldo, "Mehr-Minder")),
        ("Positionssumme", "Summe der Positionen im Verzeichnis", money(base, f"SUM(Bagatelle!F{FIRST_ROW}:F{last})")),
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
        ("Netto", "Betrag dieser Abrechnung, netto", money(s.due, "Erstattung-Bisher")),
        ("Steuersatz", "Umsatzsteuer in %", percent(dossier.vat_percent)),
        ("Umsatzsteuer", "Umsatzsteuer", share(dossier.vat, "Netto*Steuersatz")),
        ("Brutto", "Betrag dieser Abrechnung, brutto", money(dossier.gross, "Netto+Umsatzsteuer")),
    ]


def write_bagatelle(book: Book, dossier: Dossier) -> None:
    settlement = dossier.settlement
    columns = [
        Column("OZ", 13), Column("Leistung", 40), Column("Einheit", 8), Column("Menge", 14, True),
        Column("Einheitspreis €", 15, True), Column("Gesamtpreis €", 16, True),
        Column("Nachunternehmer: nachgewiesen €", 33, True), Column("Kürzung €", 14, True),
    ]  # fmt: skip
    caps = {cap.oz: cap for cap in settlement.caps}
    rows: list[list[Cell]] = []
    for row, item in enumerate(settlement.bagatelle_rows, FIRST_ROW):
        position = dossier.contract.by_oz[item.oz]
        quantity, price = places_of(item.quantity, 3), places_of(item.einheitspreis, 2)
        cells: list[Cell] = [
            str(item.oz),
            position.text,
            printed_unit(position.einheit),
            Figure(item.quantity, quantity, is_input=True),
            Figure(item.einheitspreis, price, is_input=True),
            Figure(item.total, 2, exactly_rounded(f"D{row}*E{row}", 2, max(quantity + price, 6))),
            None,
            None,
        ]
        if (cap := caps.get(item.oz)) and settlement.lines:
            # SUMIFS would read an OZ such as 01.02.0010 as a date.
            own = f"(Zeilen!$C${FIRST_ROW}:$C${FIRST_ROW + len(settlement.lines) - 1}=A{row})"
            claimed = f"SUMPRODUCT({own}*(Zeilenbetraege>0)*Zeilenbetraege)"
            cells[-2] = Figure(to_cents(position.nachgewiesen), is_input=True)
            cells[-1] = Figure(cap.claimed - cap.counted, 2, f"ROUND(MAX(0,{claimed}-G{row}),2)")
        rows.append(cells)
    basis = "abgerechneten Mengen" if settlement.final else "Vertragsmengen"
    book.table("Bagatelle", "Positionen im Verzeichnis", f"Die Bagatelle folgt aus den {basis}.", columns, rows)
    book.name("Vertragsmengen", "Bagatelle", 3, FIRST_ROW, len(rows))
    book.name("Einheitspreise", "Bagatelle", 4, FIRST_ROW, len(rows))
