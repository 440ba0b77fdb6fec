"""Setting up and editing the contract, as a form or as text. Only a contract that reads back is written."""

import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from fastapi import APIRouter, Response

from ...formats.contract.edit import contract_values, updated_contract_text
from ...formats.contract.positions import read_tendered
from ...formats.contract.read import parse_contract
from ...formats.contract.values import Section
from ...formats.gaeb.read import read_lv
from ...formats.storage import sha256_of
from ...model.errors import Conflict, Fault, InputError
from ...model.gp_help import series_for_stoffe
from ...model.lv import LV
from ..failures import as_input_error
from ..inputs.files import free_path, safe_name, store
from ..inputs.table_upload import Answers, take_table
from ..visit import Visit, Visiting
from .form import ContractForm, unknown_keys, values_to_texts
from .layout import TABLES
from .proposals import save_and_go_on
from .stored import require_unchanged, stored_text, version

router = APIRouter()

_SAVED = "Der Vertrag ist gespeichert."
_GAEB_NAME = re.compile(r".+\.([dpx]8[1-6]|xml|gaeb)", re.IGNORECASE)


@router.get("/vertrag")
def show(visit: Visiting) -> Response:
    text = stored_text(visit)
    try:
        values = contract_values(text)
    except InputError as error:
        return _text_page(visit, text, error)
    form, fault = ContractForm(values, values_to_texts(values)), None
    if form.text("vertrag.bezeichnung") or form.text("klausel.formblatt"):
        try:
            parse_contract(text, visit.site.folder.root)
        except InputError as error:
            form.values()
            fault = form.explain(error)
    elif visit.request.app.state.office:
        form.propose("vertrag.bezeichnung", visit.site.folder.root.name, "dem Namen des Projekts")
    return _page(visit, text, form, fault)


@router.post("/vertrag")
def save(visit: Visiting) -> Response:
    text = stored_text(visit)
    texts: dict[str, list[str]] = {}
    for name, value in visit.form.multi_items():
        texts.setdefault(name, []).extend([value] if isinstance(value, str) else [])
    form = ContractForm(contract_values(text), texts)
    form.recall_proposed()
    try:
        _take_files(visit, texts.setdefault("vertrag.lv", []))
        if visit.text("action") == "files":
            return _page(visit, text, form, None, unsaved=True)
        require_unchanged(visit, text)
        updated = updated_contract_text(text, form.values())
        _check(visit, updated, text)
        if form.errors:
            raise InputError([])
        return save_and_go_on(visit, updated, _SAVED)
    except Conflict as error:
        return _page(visit, text, form, error, unsaved=True)
    except (InputError, OSError) as error:
        return _page(visit, text, form, form.explain(as_input_error(error)), unsaved=True)


@router.get("/vertrag/text")
def show_text(visit: Visiting) -> Response:
    return _text_page(visit, stored_text(visit), None)


@router.post("/vertrag/text")
def save_text(visit: Visiting) -> Response:
    typed = visit.text("text").replace("\r\n", "\n") + "\n"
    try:
        _check(visit, typed, stored_text(visit))
        return save_and_go_on(visit, typed, _SAVED)
    except (InputError, OSError) as error:
        return _text_page(visit, typed, as_input_error(error))


def _check(visit: Visit, text: str, stored: str) -> None:
    """A wrong Leitweg-ID is refused as it is typed. One that the file had already gets a warning elsewhere."""
    details = parse_contract(text, visit.site.folder.root).rechnung
    if details and details.leitweg_fault and f'"{details.leitweg_id}"' not in stored.replace("'", '"'):
        raise InputError(Fault(details.leitweg_fault, "vertrag.toml", "[rechnung], leitweg_id"))


def _take_files(visit: Visit, lv_names: list[str]) -> None:
    """Index files count at once. An LV is put beside the contract, and counts once that is saved."""
    for file in visit.files("index_file"):
        take_table(visit.site, "indizes", safe_name(file.filename or ""), file.file, Answers(keep_both=True))
    with visit.site.editing, TemporaryDirectory() as scratch:
        staged = []
        for file in visit.files("lv_file"):
            name = safe_name(file.filename or "")
            staged.append(free_path(Path(scratch, name if _GAEB_NAME.fullmatch(name) else f"{name}.gaeb")))
            store(file.file, staged[-1])
            read_lv(staged[-1:])
        for path in staged:
            target = visit.site.folder.root / path.name
            if target.is_symlink() or not target.is_file() or sha256_of(target) != sha256_of(path):
                with path.open("rb") as source:
                    store(source, target := free_path(target))
            lv_names.append(target.name)


def _lv(visit: Visit, names: Sequence[str]) -> tuple[LV, InputError | None]:
    section = Section("[vertrag]", {"lv": list(names)}, [])
    lv = read_tendered(section, visit.site.folder.root)
    return lv or LV(), InputError(section.faults) if section.faults else None


def _page(visit: Visit, stored: str, form: ContractForm, error: InputError | None, unsaved: bool = False) -> Response:
    lv, lv_fault = _lv(visit, form.ticked("vertrag.lv"))
    for key, (text, file) in lv.head.items() if visit.files("lv_file") else ():
        form.propose(f"vertrag.{key}", text, file)
    series = {}
    with suppress(InputError):
        series = {value.gp: value.label for value in visit.site.indices() if value.gp}
    return visit.page(
        "web/contract/form.html",
        error=error or lv_fault,
        form=form,
        tables=TABLES,
        version=visit.text("version") or version(stored),
        unknown=unknown_keys(contract_values(stored)),
        lv=lv.items,
        series=sorted(series.items()),
        usual_series=series_for_stoffe(series),
        is_new=not visit.site.folder.contract.exists(),
        unsaved=unsaved,
    )


def _text_page(visit: Visit, text: str, error: InputError | None) -> Response:
    return visit.page(
        "web/contract/text.html",
        error=error,
        text=text,
        version=visit.text("version") or version(text),
    )
