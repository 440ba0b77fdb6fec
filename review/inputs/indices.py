"""The index files, how far they reach for each Stoff, and fetching them from GENESIS."""

import datetime as dt

from fastapi import APIRouter, Response

from ...formats.indices.genesis import fetch_indices, missing_series
from ...formats.indices.genesis_settings import checked_token, genesis_token, store_token
from ...model.errors import InputError
from ...model.gp_help import missing_series_message
from ...model.index import IndexValue
from ..curves import index_curve, series_of
from ..failures import as_input_error
from ..notices import Notice
from ..sites import NoContract
from ..visit import Visit, Visiting
from .files import table_names

router = APIRouter()


@router.get("/indizes")
def show(visit: Visiting) -> Response:
    return _page(visit)


@router.post("/indizes/abrufen")
def fetch(visit: Visiting) -> Response:
    """A typed token is kept only once it has worked."""
    contract, root = visit.project.contract(), visit.site.folder.root
    try:
        typed = checked_token(visit.text("token")) if visit.text("token") else None
        if not (token := typed or genesis_token()):
            raise InputError("Das Token fehlt. Sie finden es in Ihrem Konto bei GENESIS-Online.")
        path = fetch_indices(contract, root, token=token, today=dt.date.today())
        if typed:
            store_token(typed)
        missing = missing_series(contract, root)
    except (InputError, OSError) as error:
        return _page(visit, as_input_error(error))
    result = f"Neue Werte abgerufen: {path.name}." if path else "Destatis hat keine neueren Werte."
    return visit.redirect("/indizes", Notice(" ".join([result, *map(str, missing)]), warning=bool(missing)))


@router.post("/indizes/token-loeschen")
def forget_token(visit: Visiting) -> Response:
    store_token(None)
    return visit.redirect("/indizes", "Das gespeicherte Token ist gelöscht.")


def _page(visit: Visit, error: InputError | None = None) -> Response:
    """Shows what it can: the files must stay in reach when one of them, or the contract, is at fault."""
    indices: list[IndexValue] = []
    rows, has_token = [], False
    try:
        has_token = bool(genesis_token())
        indices = list(visit.site.indices())
        contract = visit.project.contract()
        labels = {value.gp: value.label for value in indices}
        for stoff in contract.stoffe:
            series = series_of(stoff, contract, indices)
            advice = None if stoff.gp in labels else missing_series_message(stoff.gp, indices)
            rows.append((stoff, labels.get(stoff.gp), series, index_curve(series) if series else {}, advice))
    except InputError as fault:
        error = error or fault
    except NoContract:
        pass
    return visit.page(
        "web/inputs/indices.html",
        error=error,
        rows=rows,
        files=table_names(visit.site.folder, "indizes"),
        has_token=has_token,
    )
