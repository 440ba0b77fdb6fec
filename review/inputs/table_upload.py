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
from ...formats.reb.entries import is_reb
from ...formats.storage import sha256_of
from ...formats.tables.month_names import month_in_name
from ...model.errors import Fault, InputError
from ...model.german import counted
from ...model.index import IndexValue
from ...model.month import Month
from ...model.source import Source
from ...settlement.revisions import latest_values
from ..sites import NoContract, Site
from .files import find_table, free_path, keep_copy, store
from .misplaced import advice_by_content
from .understood import Understood, understood

HOMES = ("indizes", "mengen", "lieferlisten")


class Question(InputError):
    """The upload needs an answer: its month, or what becomes of a file that is there."""

    def __init__(self, message: str, *, month: bool = False, rival: str | None = None, both: bool = False) -> None:
        super().__init__(message)
        self.month, self.rival, self.both = month, rival, both


class Preview(Exception):
    """The table could be taken in. This is how it would be understood."""

    def __init__(self, table: Understood) -> None:
        super().__init__()
        self.table = table


@dataclass(frozen=True, slots=True)
class Answers:
    month: Month | None = None
    replace: Sequence[str] = ()  # names such as "mengen/Juli.xlsx"
    keep_both: bool = False
    preview: bool = False  # show it first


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
        name = folder.name_of(target if target in replaced else free_path(target))
        if answers.preview and home != "indizes" and (table := _preview(site, staged, name, replaced)):
            raise Preview(table)
        for path in replaced:
            keep_copy(folder, path)
        # The old file goes first: for a moment too little may count, but never too much.
        for path in replaced:
            path.unlink()
        store(source, target := free_path(target))
    return f"{summary} übernommen, als {folder.name_of(target)}."


def _preview(site: Site, staged: Path, name: str, replaced: Sequence[Path]) -> Understood | None:
    """None while there is no contract to hold it against, or another file keeps the project from being read."""
    try:
        project = site.project
        state = project.state()
        supposed = state.with_table(name, staged, [site.folder.name_of(path) for path in replaced])
        return understood(project, supposed, name, known=project.questions(state=state))
    except (InputError, NoContract):
        return None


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
    """A new version of a table had better replace the old one than raise a question beside it."""
    contract = site.project.contract()
    sources = read_quantities(staged, name, contract)
    for path in others if not answers.keep_both else ():
        rival, known = site.folder.name_of(path), []
        with suppress(InputError):
            known = read_quantities(path, rival, contract)
        if same := len(_facts(sources) & _facts(known)):
            repeated = counted(same, "Menge steht", "Mengen stehen")
            raise Question(f"{repeated} schon in {rival}; das würde doppelt zählen.", rival=rival, both=True)
    return counted(sum(not row.undated for source in sources for row in source.rows), "Menge", "Mengen")


def _facts(sources: Sequence[Source]) -> set[tuple[object, ...]]:
    rows = [row for source in sources for row in source.rows]
    results = ((row.entry.oz, *result) for row in rows for result in row.results)
    return {*results, *((row.entry.date, row.entry.oz, row.entry.amount) for row in rows)}


def _delivery_list(_site: Site, staged: Path, name: str, _others: Sequence[Path], _answers: Answers) -> str:
    return counted(len(read_delivery_list(staged, name).documents), "Wägung", "Wägungen")


_CHECKS = {"indizes": _indices, "mengen": _quantities, "lieferlisten": _delivery_list}
