"""What a run did, in German: for the terminal, and in one line for the log and the web pages."""

from collections.abc import Iterator
from pathlib import Path

from ..model.document import Status
from ..model.german import counted, format_decimal, format_euro
from .outcome import Outcome


def one_line(outcome: Outcome, *, totals: bool = True) -> str | None:
    """None if the run came upon nothing to tell. `totals` are stale after the next decision, so no page shows them."""
    parts = [f"{counted(outcome.pages_read, 'Seite', 'Seiten')} gelesen"] if outcome.pages_read else []
    if outcome.sorted and outcome.sorted.pages:
        parts.append(f"{counted(outcome.sorted.pages.total(), 'Seite', 'Seiten')} verteilt")
    if refused := len(refusals(outcome)):
        parts.append(f"{counted(refused, 'Datei', 'Dateien')} zurückgewiesen")
    if known := len(outcome.taken.known):
        parts.append(f"{counted(known, 'Datei', 'Dateien')} schon bekannt")
    if totals and (statuses := outcome.statuses) is not None:
        accepted, review = statuses[Status.ACCEPTED], statuses[Status.REVIEW]
        parts.append(f"{counted(accepted, 'Beleg', 'Belege')} anerkannt, {format_decimal(review)} zu prüfen")
    if totals and parts and outcome.sorted and outcome.sorted.waiting:
        parts.append(f"{counted(outcome.sorted.waiting, 'Beleg', 'Belege')} zuzuordnen")
    if totals and outcome.settlement:
        parts.append(f"fällig {format_euro(outcome.settlement.due)} netto")
    return f"{', '.join(parts)}." if parts else None


def refusals(outcome: Outcome) -> list[str]:
    return [f"{file.name}: {file.refusal}" for file in (*outcome.taken.added, *outcome.taken.known) if file.refusal]


def problems(outcome: Outcome) -> tuple[str, ...]:
    return (*outcome.errors, *outcome.notes, *map(str, outcome.taken.left))


def summary(outcome: Outcome, folder: Path) -> Iterator[str]:
    """The lines for the terminal, without the errors."""
    for label, text in _figures(outcome):
        yield f"  {label:<14}{text}"
    lists = {
        "Zurückgewiesen (im Archiv aufbewahrt, in der Prüfung aufgeführt)": refusals(outcome),
        "Bleibt im Eingang": [str(left) for left in outcome.taken.left],
        "Hinweise": [*outcome.notes, *outcome.notices],
    }
    for heading, lines in lists.items():
        if lines:
            yield from ("", f"{heading}:", *(f"  {printable(line)}" for line in lines))
    if step := _next_step(outcome, f'"{folder}"'):
        yield from ("", f"Nächster Schritt: {step}")


def printable(text: str) -> str:
    """A message may quote a table or a paper, which must not steer the terminal."""
    return "".join(c if c.isprintable() or c in "\n\u00a0" else " " for c in text)


def _figures(outcome: Outcome) -> Iterator[tuple[str, str]]:
    taken, settlement = outcome.taken, outcome.settlement
    files = sum(bool(file.pages) for file in taken.added)
    read = counted(outcome.pages_read, "Seite", "Seiten") if outcome.pages_read else "keine neue Seite"
    new = f" ({counted(files, 'neue Datei', 'neue Dateien')} im Archiv)" if files else ""
    yield "Gelesen", read + new
    if unread := outcome.pages_total - outcome.pages_read:
        yield "Ungelesen", f"{counted(unread, 'Seite', 'Seiten')} im Archiv; der nächste Lauf liest sie"
    if taken.known:
        yield "Schon bekannt", counted(len(taken.known), "Datei", "Dateien")
    if outcome.sorted:
        for folder, pages in sorted(outcome.sorted.pages.items()):
            yield "Verteilt", f"{counted(pages, 'Seite', 'Seiten')} an {printable(folder.name)}"
        if waiting := outcome.sorted.waiting:
            advice = "in keinem Betrag enthalten; siehe „Zuordnen“ in gleitwerk serve … --inbox"
            yield "Zuzuordnen", f"{counted(waiting, 'Beleg', 'Belege')}, {advice}"
    if (statuses := outcome.statuses) is not None:
        yield "Anerkannt", counted(statuses[Status.ACCEPTED], "Beleg", "Belege")
        waiting = statuses[Status.REVIEW]
        yield "Zu prüfen", counted(waiting, "Beleg", "Belege") + (", im Betrag nicht enthalten" if waiting else "")
        if doubles := statuses[Status.DUPLICATE]:
            yield "Doppel", f"{counted(doubles, 'Beleg', 'Belege')}, nur einmal gezählt"
    if settlement:
        period = f" bis {settlement.until.german}" if settlement.until else ""
        billed = settlement.previously_paid
        earlier = f", nach Abzug von {format_euro(billed)} aus früheren Rechnungen" if billed else ""
        yield "Betrag", f"{format_euro(settlement.due)} netto{period}{earlier}"
        if asked := settlement.open_questions:
            yield "Zu klären", f"{counted(asked, 'Frage', 'Fragen')}; das Fragliche ist im Betrag nicht enthalten"
        if months := settlement.waiting_months:
            yield "Ohne Index", f"{', '.join(month.german for month in months)}; im Betrag nicht enthalten"
    if outcome.draft:
        yield "Bericht", str(outcome.draft / "Abrechnung.pdf")


def _next_step(outcome: Outcome, folder: str) -> str | None:
    if outcome.errors or outcome.statuses is None or not outcome.settlement:
        return None
    if outcome.statuses[Status.REVIEW]:
        return f"Prüfen Sie die offenen Belege im Browser: gleitwerk serve {folder}"
    if outcome.settlement.open_questions:
        return f"Beantworten Sie die offenen Fragen: gleitwerk questions {folder}"
    if outcome.taken.left:
        return f"Klären Sie die Dateien im Eingang, dann: gleitwerk run {folder}"
    if outcome.settlement.waiting_months:
        return f"Legen Sie die fehlenden Indexwerte nach indizes/, dann: gleitwerk run {folder}"
    if not outcome.settlement.lines:
        return f"Legen Sie Scans nach eingang/ oder Mengen nach mengen/, dann: gleitwerk run {folder}"
    if not outcome.settlement.due:
        return None
    if outcome.settlement.final:
        return f"Um die Änderung abzurechnen, stornieren Sie zuerst die Schlussrechnung: gleitwerk cancel {folder}"
    return f"Sehen Sie den Bericht durch und stellen Sie die Rechnung aus: gleitwerk package {folder} --issue"
