"""One Stoff's quantities and indices to its lines (Formblatt 225 Nr. 3.5)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from ..model.contract import Contract, Stoff
from ..model.finding import Finding
from ..model.index import IndexValue
from ..model.month import Month
from ..model.oz import OZ
from ..model.rounding import rounded
from ..model.settlement import Basis, Line, Waiting
from .amounts import product_in_cents
from .basiswerte import basis, carried_forward, index_for, index_months, stoff_indices
from .missing import index_missing
from .quantities import Monthly
from .revisions import index_revised, passed_over


@dataclass(slots=True)
class StoffResult:
    basis: Basis | None
    lines: list[Line] = field(default_factory=list)
    waiting: list[Waiting] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


def stoff_to_lines(
    contract: Contract,
    stoff: Stoff,
    quantities: Mapping[OZ, Sequence[Monthly]],
    indices: Sequence[IndexValue],
) -> StoffResult:
    known = stoff_indices(stoff, contract.klausel, indices)
    series = known.series
    start = basis(stoff, contract.klausel, series) if series else None
    result = StoffResult(start)
    needed: set[Month] = set(known.anchors)
    for oz, months in sorted(quantities.items()):
        position, faktor = contract.by_oz[oz], stoff.faktoren[oz]
        for monthly in months:
            quantity = rounded(Fraction(monthly.counted) * Fraction(faktor), 3)
            index = index_for(position, monthly.month, series) if series else None
            if index or quantity:
                needed.update(index_months(position, monthly.month))
            if start and index:
                basiswert_3 = carried_forward(start.basiswert_2, index, start.reference_index, stoff.nachkommastellen)
                line = Line(
                    material=stoff.name,
                    listed_as=stoff.listed_as,
                    oz=position.oz,
                    month=monthly.month,
                    proven=monthly.proven,
                    counted=monthly.counted,
                    faktor=faktor,
                    quantity=quantity,
                    unit=stoff.einheit,
                    index=index,
                    basiswert_2=start.basiswert_2,
                    basiswert_3=basiswert_3,
                    amount=product_in_cents(basiswert_3 - start.basiswert_2, quantity),
                    documents=monthly.documents,
                )
                result.lines.append(line)
            elif quantity:
                waiting = Waiting(
                    material=stoff.name,
                    oz=position.oz,
                    month=monthly.month,
                    quantity=quantity,
                    unit=stoff.einheit,
                    documents=monthly.documents,
                )
                result.waiting.append(waiting)
    result.findings += [index_revised(revision) for revision in known.revisions if revision.new.month in needed]
    result.findings += passed_over(known.bases, series.base_year, needed) if series else ()
    result.findings += index_missing(stoff, known, sorted(needed), indices)
    return result
