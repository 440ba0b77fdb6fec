"""An uploaded table is read, and held against those already there, before it counts."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import BinaryIO

from ...formats.folders import table_files
from ...formats.indices.read import read_indices
from ...formats.lists.deliveries import read_delivery_list
from ...formats.lists.quantities import read_quantities
from ...formats.reb.entries import is_reb, refuse_repeats
from ...formats.storage import sha256_of
from ...formats.tables.month_names import month_in_name
from ...model.contract import Contract
from ...model.entry import Entry
from ...model.errors import Fault, InputError
from ...model.german import counted
from ...model.index import IndexValue
from ...model.month import Month
from ...settlement.revisions import latest_values
from ..sites import Site
from .files import find_table, free_path, keep_copy, store
from .misplaced import advice_by_content

HOMES = ("indizes", "mengen", "lieferlisten")


class Question(InputError):
    """The upload needs an answer: its month, or what becomes of a file that is there."""

    def __init__(self, message: str, *, month: bool = False, rival: str | None = None, both: bool = False) -> None:
        super().__init__(message)
        self.month, self.rival, self.both = month, rival, both


@dataclass(frozen=True, slots=True)
class Answers:
    month: Month | None = None
    replace: Sequence[str] = ()  # names such as "mengen/Juli.xlsx"
    keep_both: bool = False


def take_table(site: Site, home: str, name: str, source: BinaryIO, answers: Answers) -> str:
    """Returns what to tell the user. Nothing changes if it raises."""
    folder = site.folder
    with site.editing, TemporaryDirectory() as scratch:
        store(source, staged := Path(scratch, name))
        target = _target(site, home, staged, answers)
        replaced = [find_table(folder, one) for one in dict.fromkeys(answers.replace)]
        others = [path for path in table_files(folder.root / home) if path not in replaced]
        if twin := _twin(site, staged, target, others):
            return f"Liegt schon im Projekt, als {folder.name_of(twin)}."
        try:
            summary = _CHECKS[home](site, staged, folder.name_of(target), others, answers)
        except Question:
            raise
        except InputError as error:
            raise InputError([*advice_by_content(site, staged, home), *error.faults]) from None
        rival = next((path for path in others if str(path).casefold() == str(target).casefold()), None)
        if rival and not answers.keep_both and not (home == "indizes" and _has_stand(staged)):
            known = folder.name_of(rival)
            raise Question(f"Eine andere Datei heißt schon {known}.", rival=known, both=True)
        for path in replaced:
            keep_copy(folder, path)
        # The old file goes first: for a moment too little may count, but never too much.
        for path in replaced:
            path.unlink()
        store(source, target := free_path(target))
    return f"{summary} übernommen, als {folder.name_of(target)}."


def _has_stand(path: Path) -> bool:
    """Every download from Destatis has the same name. All are kept: their Stand says which value holds."""
    return all(value.stand for value in read_indices(path, path.name))


def _target(site: Site, home: str, staged: Path, answers: Answers) -> Path:
    folder = site.folder.root / home
    if home != "mengen" or not is_reb(staged) or month_in_name(staged.name):
        return folder / staged.name
    if not answers.month:
        raise Question("Für welchen Monat gelten diese Mengen? Eine REB-Datei sagt es nicht.", month=True)
    return folder / str(answers.month) / staged.name


def _twin(site: Site, staged: Path, target: Path, others: Sequence[Path]) -> Path | None:
    """The same REB file under another month is no twin; the check for repeats then asks about it."""
    content, month = sha256_of(staged), month_in_name(site.folder.name_of(target))
    twins = (path for path in others if path.is_file() and sha256_of(path) == content)
    return next((one for one in twins if not is_reb(one) or month_in_name(site.folder.name_of(one)) == month), None)


def _indices(site: Site, staged: Path, name: str, others: Sequence[Path], _answers: Answers) -> str:
    values = read_indices(staged, name)
    series = {value.gp for value in values if value.gp}
    if not series:
        advice = "Die Datei enthält keine Erzeugerpreise nach GP-Nummern. Laden Sie die Tabelle 61241-0004 herunter."
        raise InputError(Fault(advice, staged.name))
    for path in others:
        known: list[IndexValue] = []
        with suppress(InputError):
            known = read_indices(path, site.folder.name_of(path))
        if fault := next(_contradictions(values, known), None):
            rival = site.folder.name_of(path)
            raise Question(f"{fault.place}: Die Datei nennt einen anderen Wert als {rival}, und kein „Stand“ sagt, "
                           "welcher der neuere ist.", rival=rival)  # fmt: skip
    return counted(len(series), "Indexreihe", "Indexreihen")


def _contradictions(new: Sequence[IndexValue], known: Sequence[IndexValue]) -> Iterator[Fault]:
    by_series: dict[object, list[IndexValue]] = {}
    for value in (*known, *new):
        by_series.setdefault(value.gp or value.code, []).append(value)
    for values in by_series.values():
        try:
            latest_values(values)
        except InputError as error:
            yield from error.faults


def _quantities(site: Site, staged: Path, name: str, others: Sequence[Path], answers: Answers) -> str:
    contract = site.project.contract()
    entries = read_quantities(staged, name, contract)
    for path in others:
        rival = site.folder.name_of(path)
        try:
            known = read_quantities(path, rival, contract)
        except InputError:
            continue
        if is_reb(staged) and is_reb(path):
            _refuse_reb_repeat(staged, name, path, rival, contract)
        if (same := len(_facts(entries) & _facts(known))) and not answers.keep_both:
            repeated = counted(same, "Zeile steht", "Zeilen stehen")
            raise Question(f"{repeated} schon in {rival}; das würde doppelt zählen.", rival=rival, both=True)
    return counted(len(entries), "Menge", "Mengen")


def _refuse_reb_repeat(staged: Path, name: str, path: Path, rival: str, contract: Contract) -> None:
    try:
        refuse_repeats([(staged, f"{name} (neu)"), (path, rival)], contract)
    except InputError:
        message = f"Die Ansätze stehen großenteils schon in {rival}. Exportieren Sie je Monat nur den Zuwachs."
        raise Question(message, rival=rival) from None


def _facts(entries: Sequence[Entry]) -> set[tuple[object, ...]]:
    return {(entry.date, entry.oz, entry.amount) for entry in entries}


def _delivery_list(_site: Site, staged: Path, name: str, _others: Sequence[Path], _answers: Answers) -> str:
    return counted(len(read_delivery_list(staged, name)), "Wägung", "Wägungen")


_CHECKS = {"indizes": _indices, "mengen": _quantities, "lieferlisten": _delivery_list}
