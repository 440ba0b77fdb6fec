"""Making backups of the office's projects, and restoring one."""

from fastapi import APIRouter, Response

from ...model.errors import Fault, InputError
from ...model.german import counted
from ...project.office.office import Office
from ...project.office.restore import Kept, Restored, backups_in, first_name, restore
from ...project.project import Project
from ...project.upkeep.backup import back_up
from ..failures import as_input_error
from ..notices import Notice
from ..sites import Site
from ..visit import Calling, Guest, Visit
from .keeper import chosen_site, follow_list, office_of, typed_folder

router = APIRouter()

HOME = "/sicherungen"


@router.get(HOME)
def show(guest: Calling) -> Response:
    return _page(guest)


@router.post(HOME)
def make(guest: Calling) -> Response:
    """One project's failure does not keep the others from being saved."""
    office, made, faults = office_of(guest), 0, []
    if office.backups.is_relative_to(office.root):
        office.backups.mkdir(parents=True, exist_ok=True)
    elif not office.backups.is_dir():
        gone = Fault("Der Ordner für Sicherungen fehlt. Ist das Laufwerk angeschlossen?", str(office.backups))
        return _page(guest, InputError(gone))
    for site in [chosen_site(guest)] if guest.text("site") else guest.sites:
        if site.folder.contract.is_file() or not site.folder.root.is_dir() or guest.text("site"):
            try:
                faults += back_up(Project(site.folder.root), office.backups).faults
                made += 1
            except (InputError, OSError) as error:
                faults += as_input_error(error).faults
    if faults:
        return _page(guest, InputError([Fault("Die Sicherung ist unvollständig."), *faults]))
    return guest.redirect(HOME, f"{counted(made, 'Projekt ist', 'Projekte sind')} gesichert und geprüft.")


@router.post(HOME + "/ort")
def choose_place(guest: Calling) -> Response:
    office = office_of(guest)
    try:
        office.keep_backups_in(typed_folder(guest))
    except (InputError, OSError) as error:
        return _page(guest, as_input_error(error))
    return guest.redirect(HOME, "Sicherungen kommen jetzt in diesen Ordner. Die bisherigen bleiben, wo sie sind.")


@router.post(HOME + "/wiederherstellen")
def bring_back(guest: Calling) -> Response:
    office = office_of(guest)
    try:
        kept = _chosen_backup(office, guest.text("backup"))
        old = next((site.folder.root for site in _owners(guest.sites, kept)), None)
        restored = restore(kept, old.parent if old and old.is_dir() else office.place_for(kept.project).parent, old)
    except (InputError, OSError) as error:
        return _page(guest, as_input_error(error))
    if old:
        guest.request.app.state.accounts.follow_move(old, restored.folder)
        office.exchange(old, restored.folder)
    else:
        office.add(restored.folder)
    site = follow_list(guest, restored.folder)
    assert site
    return Visit(guest.request, guest.form, site).redirect("/", _told(kept, restored, replaces=bool(old)))


def _chosen_backup(office: Office, name: str) -> Kept:
    if kept := next((kept for kept in backups_in(office.backups) if kept.folder.name == name), None):
        return kept
    raise InputError("Diese Sicherung gibt es nicht mehr. Wählen Sie eine aus der Liste.")


def _owners(sites: list[Site], kept: Kept) -> list[Site]:
    """Two folders may have one name; then the contract tells them apart."""
    named = [site for site in sites if first_name(site.folder.root.name) == kept.project]
    if len(named) > 1:
        named = [site for site in named if site.title == Project(kept.folder).contract().bezeichnung]
        if len(named) != 1:
            raise InputError(f"Mehrere Projekte heißen „{kept.project}“. Nehmen Sie die anderen kurz aus der Liste.")
    return named


def _told(kept: Kept, restored: Restored, *, replaces: bool) -> Notice:
    parts = [f"Der Stand vom {kept.at:%d.%m.%Y, %H:%M} Uhr liegt jetzt in {restored.folder}."]
    if replaces:
        parts.append("Der bisherige Ordner bleibt liegen. Spätere Entscheidungen und Tabellen müssen Sie nachtragen.")
    if restored.scans:
        parts.append(f"{counted(restored.scans, 'späterer Scan wird', 'spätere Scans werden')} neu gelesen.")
    if restored.packages:
        parts.append("Übernehmen Sie die seither gestellten Rechnungen auf der Seite „Abrechnung“.")
    return Notice(" ".join([*parts, *map(str, restored.faults[:5])]), bool(restored.faults or restored.packages))


def _page(guest: Guest, error: InputError | None = None) -> Response:
    office = office_of(guest)
    found = backups_in(office.backups)
    newest = {kept.project: kept for kept in reversed(found)}
    rows = [(site, newest.get(first_name(site.folder.root.name))) for site in guest.sites]
    return guest.page("web/office/backups.html", error=error, office=office, rows=rows, found=found)
