"""Every typed row counted once."""

from collections.abc import Mapping, Sequence

from ...model.contract import Contract
from ...model.document import Checked
from ...model.question import Ask
from ...model.source import Source
from .calculations import count_calculations_once
from .corrections import place_corrections
from .repeats import leave_repeated_results, leave_repeated_rows
from .running import take_differences
from .same_rows import leave_same_rows
from .same_sums import leave_same_sums
from .sums import leave_sums
from .tally import Fate, Tally

# From the surest sign to the weakest. Each step sees what the earlier ones have left.
_STEPS = (
    leave_sums,
    leave_repeated_rows,
    leave_repeated_results,
    count_calculations_once,
    leave_same_rows,
    take_differences,
    leave_same_sums,
    place_corrections,
)


def reconcile(
    sources: Sequence[Source], papers: Mapping[str, Checked], contract: Contract, ask: Ask
) -> tuple[Fate, ...]:
    tally = Tally(sources, papers, contract, ask)
    for step in _STEPS if tally.sources else ():
        step(tally)
    return tally.fates()
