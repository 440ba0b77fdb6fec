"""Moving a paper to another project."""

from fastapi import APIRouter, HTTPException, Response

from ...model.errors import InputError
from ...model.papers import title
from ...project.office.addresses import Addresses, site_names
from ...project.office.moving import move
from ...project.office.transfer import deliver
from ..failures import as_input_error
from ..notices import Notice
from ..visit import Visit, Visiting
from .keeper import chosen_site
from .targets import targets

router = APIRouter()


@router.get("/belege/{id}/verschieben")
def choose(visit: Visiting, id: str) -> Response:
    return _page(visit, id)


@router.post("/belege/{id}/verschieben")
def send(visit: Visiting, id: str) -> Response:
    try:
        target = chosen_site(visit)
        if target is visit.site or not target.folder.contract.is_file():
            raise InputError("Wählen Sie ein anderes Projekt, das schon einen Vertrag hat.")
        move(visit.project, visit.state, id, target.folder.root, visit.signer())
    except (InputError, OSError) as error:
        return _page(visit, id, as_input_error(error))
    faults = deliver(visit.project)
    for site in (visit.site, target):
        visit.request.app.state.request_intake(site.folder.root)
    said = f"{title(visit.state.assessment.documents[id].document.paper)} liegt jetzt in {target.title}."
    return visit.redirect("/pruefen", Notice(" ".join(map(str, faults)) or said, bool(faults)))


def _page(visit: Visit, id: str, error: InputError | None = None) -> Response:
    if not (checked := visit.state.assessment.documents.get(id)) or not visit.may_edit:
        raise HTTPException(404)
    named = getattr(checked.document.paper, "site", None) or ""
    fitting = Addresses(site_names(visit.firm.neighbours)).named_by(named)
    return visit.page(
        "web/office/moving.html",
        error=error,
        checked=checked,
        named=named,
        billed=checked.status == "accepted" and bool(visit.state.last_issued),
        targets=[one for one in targets(visit.sites, fitting) if one.site is not visit.site],
    )
