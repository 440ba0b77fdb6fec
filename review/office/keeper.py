"""Who may change the office, and how the served projects follow its list."""

from pathlib import Path

from fastapi import HTTPException

from ...model.errors import InputError
from ...project.office.office import Office
from ..sites import Site, open_sites
from ..visit import Guest


def office_of(guest: Guest) -> Office:
    """Only `serve` without a folder has one."""
    office = guest.request.app.state.office
    if not office or not guest.may_manage:
        raise HTTPException(404)
    return office


def follow_list(guest: Guest, folder: Path | None = None) -> Site | None:
    """Serves what the office now lists, and gives the site of `folder`."""
    shared = guest.request.app.state
    with shared.changing_sites:
        shared.sites = open_sites(shared.office.folders(), shared.sites)
        shared.on_change([site.folder.root for site in shared.sites.values()])
    return next((site for site in shared.sites.values() if site.folder.root == folder), None)


def chosen_site(guest: Guest, field: str = "site") -> Site:
    if site := next((site for site in guest.sites if site.slug == guest.text(field)), None):
        return site
    raise InputError("Dieses Projekt steht nicht oder nicht mehr in der Liste. Wählen Sie eines daraus.")


def typed_folder(guest: Guest) -> Path:
    """A path means something only to whoever sits at this machine. Explorer copies one with quotes."""
    if not guest.is_local:
        raise InputError("Einen Ordner können Sie nur an dem Rechner nennen, auf dem Gleitwerk läuft.")
    text = guest.text("folder").strip('"')
    if "\0" in text or not Path(text).is_absolute():
        raise InputError(f"„{text}“ ist kein vollständiger Pfad. Kopieren Sie ihn aus der Adresszeile des Explorers.")
    return Path(text)
