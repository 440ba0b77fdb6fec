"""Percentages: a cell that Excel shows as 2 % holds 0.02."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal

from ...model.contract import Contract
from ...model.question import Figures
from .doubt import Doubt, Mend, Slip, plain, with_contract, with_positions

# In percent: the least and the most that contracts agree on, with room to spare. Zero always passes.
_AGREED = {
    "bagatelle_prozent": (Decimal("0.25"), Decimal(8)),
    "selbstbeteiligung_prozent": (Decimal(1), Decimal(60)),
    "nachlass_prozent": (Decimal("0.15"), Decimal(50)),
    "nachunternehmer_prozent": (Decimal(1), Decimal(100)),
    "umsatzsteuer_prozent": (Decimal(1), Decimal(30)),
}
_USUAL = {
    "bagatelle_prozent": Decimal(2),
    "selbstbeteiligung_prozent": Decimal(10),
    "umsatzsteuer_prozent": Decimal(19),
}


def rate_doubts(contract: Contract) -> Iterator[Doubt]:
    for place, key, rate, mend in _rates(contract):
        least, most = _AGREED[key]
        if rate and not least <= rate <= most:
            meant = rate * 100 if least <= rate * 100 <= most else _USUAL.get(key, 100 - rate)
            yield Doubt(
                topic="rate",
                subject=f"{place} {key} {plain(rate)}",
                place=f"{place}, {key}",
                text=f"Hier stehen {plain(rate)} %. Ein Satz wird in Prozent eingetragen, etwa 2 für 2 %.",
                slips=(Slip("slip", f"Gemeint sind {plain(meant)} %", mend(meant)),),
                right=f"Vereinbart sind {plain(rate)} %",
            )


def _rates(contract: Contract) -> Iterator[tuple[str, str, Decimal, Callable[[Decimal], Mend]]]:
    def of_klausel(key: str) -> Callable[[Decimal], Mend]:
        return lambda rate: lambda f: with_contract(klausel=replace(f.contract.klausel, **{key: rate}))(f)

    def of_positions(key: str, now: Decimal) -> Callable[[Decimal], Mend]:
        return lambda rate: with_positions(lambda p: replace(p, **{key: rate}) if getattr(p, key) == now else p)

    def net_amount_stays(_: Decimal) -> Callable[[Figures], Figures]:
        return lambda figures: figures

    for key in ("bagatelle_prozent", "selbstbeteiligung_prozent"):
        yield "[klausel]", key, getattr(contract.klausel, key), of_klausel(key)
    if rate := contract.nachlass_prozent:
        yield "[vertrag]", "nachlass_prozent", rate, of_positions("nachlass_prozent", rate)
    for position in contract.listed:
        key, rate = "nachunternehmer_prozent", position.nachunternehmer_prozent
        yield f"OZ {position.oz}", key, rate, of_positions(key, rate)
    if contract.rechnung:
        yield "[rechnung]", "umsatzsteuer_prozent", contract.rechnung.umsatzsteuer_prozent, net_amount_stays
    for invoice in contract.abgerechnet:
        if rate := invoice.umsatzsteuer_prozent:
            yield f"Rechnung {invoice.nummer}", "umsatzsteuer_prozent", rate, net_amount_stays
