"""The Prüfvermerk on a claim that was made elsewhere."""

from decimal import Decimal

from ...model.claim import CLAIM_FIELDS, Audit, AuditLine, Difference
from ...model.german import counted, format_decimal, format_euro
from ..calculators.note import Grid, Note, Row, quantity
from ..filters import DASH, signed
from .package import SOURCE, TEMPLATE, compared


def claim_vermerk(audit: Audit, by: str = "") -> Note:
    gap, differing = audit.claimed - audit.proven, sum(bool(line.differences) for line in audit.lines)
    verdict = [f"Gefordert sind {format_euro(audit.claimed)}, belegt sind {format_euro(audit.proven)}."]
    if differing:
        size = f"Die Forderung liegt um {format_euro(abs(gap))} zu {'hoch' if gap > 0 else 'niedrig'}. " if gap else ""
        lines = f"{format_decimal(differing)} von {counted(len(audit.lines), 'Zeile', 'Zeilen')}"
        verdict.append(f"{size}{lines} {'weicht' if differing == 1 else 'weichen'} ab.")
    else:
        verdict.append("Keine Zeile weicht ab.")
    s = audit.settlement
    share = (
        f"Aus den Belegen folgt nach der Selbstbeteiligung von {format_euro(s.selbstbeteiligung)} eine Erstattung "
        f"seit Baubeginn von {format_euro(s.erstattung)} netto."
    )
    return Note(
        title="Prüfvermerk: Forderung",
        source=SOURCE,
        verdict=[*verdict, share, *audit.warnings],
        facts=[fact for fact in (("Forderung", audit.file), ("Geprüft von", by)) if fact[1]],
        grids=[grid for grid in (_differences(audit), _lines(audit)) if grid.rows],
        remarks=[*audit.notes, "Wo die Forderung keinen Betrag nennt, ist er aus ihren übrigen Angaben gerechnet."],
        caveat="Gefordert und belegt sind die Summen der Zeilen, netto und vor der Selbstbeteiligung.",
        template=TEMPLATE,
    )


def _place(line: AuditLine) -> str:
    return f"{line.material}\nOZ {line.oz}, {line.month.german}"


def _differences(audit: Audit) -> Grid:
    def value(line: AuditLine, one: Difference, figure: Decimal) -> str:
        return quantity(figure, line.unit) if one.field == "quantity" else format_decimal(figure)

    rows = [
        Row([
            "" if place else _place(line), CLAIM_FIELDS[one.field], value(line, one, one.claimed),
            value(line, one, one.proven), signed(one.euros) if one.euros else DASH, one.cause,
        ])
        for line in audit.lines
        for place, one in enumerate(line.differences)
    ]  # fmt: skip
    return Grid("Abweichungen", ["Zeile", "Angabe", "Gefordert", "Belegt", "Zu viel €", "Ursache"], rows, range(2, 5))


def _amounts(of: Audit | AuditLine) -> list[str]:
    proven, claimed, excess = compared(of.proven, of.claimed)
    return [claimed, proven, excess]


def _lines(audit: Audit) -> Grid:
    rows = [
        Row(
            [
                _place(line),
                *(quantity(one, line.unit) for one in (line.claimed_quantity, line.proven_quantity)),
                *_amounts(line),
            ],
            "marked" if line.differences else "",
        )
        for line in audit.lines
    ]
    rows.append(Row(["Summe", "", "", *_amounts(audit)], "total"))
    header = ["Zeile", "Menge gefordert", "belegt", "Gefordert €", "Belegt €", "Zu viel €"]
    return Grid("Zeile für Zeile", header, rows, range(1, 6))
