"""The page on which a person takes proposals over into the contract."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from fastapi import APIRouter, Response

from ...formats.contract.edit import contract_values, updated_contract_text
from ...formats.contract.read import parse_contract
from ...formats.contract.values import is_unfilled
from ...model.errors import Conflict, InputError
from ...model.german import counted
from ...project.proposals.proposal import Proposal
from ..failures import as_input_error
from ..sites import NoContract
from ..visit import Visit, Visiting
from .form import Values, listed, same_oz
from .stored import stored_text, version, write_contract

router = APIRouter()

PATH = "/vertrag/vorschlaege"
_LISTS = ("waegegut", "baustelle")


@router.get(PATH)
def show(visit: Visiting) -> Response:
    return _page(visit)


@router.post(PATH)
def take_over(visit: Visiting) -> Response:
    text = stored_text(visit)
    try:
        if not (chosen := list(_chosen(visit))):
            return visit.redirect("/", "Der Vertrag bleibt, wie er ist.")
        values = contract_values(text)
        for one in chosen:
            record = _record(values, one)
            record[one.key] = [*listed(record.get(one.key)), one.value] if one.key in _LISTS else one.value
        parse_contract(updated := updated_contract_text(text, values), visit.site.folder.root)
        return save_and_go_on(
            visit, updated, f"{counted(len(chosen), 'Vorschlag steht', 'Vorschläge stehen')} im Vertrag."
        )
    except (InputError, OSError) as error:
        return _page(visit, as_input_error(error))


def save_and_go_on(visit: Visit, text: str, said: str) -> Response:
    """To the proposals if the new contract has brought some. Those that were left standing do not ask again."""
    before = _ids(visit)
    write_contract(visit, text)
    return visit.redirect(PATH if _ids(visit) - before else "/", said)


def _ids(visit: Visit) -> set[str]:
    with suppress(NoContract, InputError, OSError):  # the overview says what is wrong
        return {one.id for one in _offered(visit)}
    return set()


def _offered(visit: Visit) -> list[Proposal]:
    """Against what the contract says in so many words, only papers may speak."""
    proposals, values = visit.site.proposals()[0], contract_values(stored_text(visit))
    return [one for one in proposals if one.papers or not _record(values, one).get(one.key)]


def _chosen(visit: Visit) -> Iterator[Proposal]:
    offered, positions = {one.id: one for one in _offered(visit)}, visit.state.contract.positions
    picked = {name.removeprefix("oz."): visit.text(name) for name in visit.form if name.startswith("oz.")}
    for id in dict.fromkeys([*visit.texts("take"), *(id for id, oz in picked.items() if oz)]):
        one = offered.get(id)
        if one and one.key == "waegegut" and not one.position:
            position = next((position for position in positions if str(position.oz) == picked.get(id)), None)
            one = position and replace(one, position=position)
        if not one:
            raise Conflict("Die Vorschläge haben sich inzwischen geändert. Nichts ist übernommen; wählen Sie neu.")
        yield one


def _record(values: Values, proposal: Proposal) -> Values:
    """The table of vertrag.toml that it belongs in. A position of the LV is given one."""
    if proposal.stoff is not None:
        return [record for record in listed(values["stoff"]) if not is_unfilled(record)][proposal.stoff]
    if not proposal.position:
        return values["vertrag"]
    records = values["position"] = listed(values.get("position"))
    if not (own := [record for record in records if same_oz(record.get("oz"), proposal.position.oz)]):
        records += (own := [{"oz": str(proposal.position.oz)}])
    return own[0]


def _page(visit: Visit, error: InputError | None = None) -> Response:
    return visit.page(
        "web/contract/proposals.html",
        error=error,
        contract=visit.state.contract,
        documents=visit.state.assessment.documents,
        proposals=_offered(visit),
        withheld=visit.site.proposals()[1],
        version=version(stored_text(visit)),
    )
