"""The gaps that findings name, one by one, each with the explanation that holds for it."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from ..model.document import Checked, Document
from ..model.finding import Finding
from ..model.gap import Explanation, Gap
from .numbers import Number, parse_number


class KnownGap(NamedTuple):
    gap: Gap
    explanation: Explanation | None


def known_gaps(
    findings: Iterable[Finding], documents: Mapping[str, Checked], explanations: Sequence[Explanation]
) -> list[KnownGap]:
    """An explanation also holds for what is left of its gap when scans arrive, but not for a wider one."""
    undone = {one.undoes for one in explanations}
    told: dict[tuple[str, str], list[tuple[Gap, Explanation]]] = {}
    for explanation in reversed(explanations):
        for gap in explanation.gaps if explanation.number not in undone else ():
            told.setdefault((gap.kind, gap.series), []).append((gap, explanation))
    unchanged = {gap: explanation for own in told.values() for gap, explanation in reversed(own)}
    known = []
    for finding in (finding for finding in findings if finding.missing):
        following = {id: documents[id].document for id in finding.related if id in documents}
        for gap in _gaps(finding, following.values()):
            holding = (
                explanation
                for old, explanation in told.get((gap.kind, gap.series), ())
                if old.low <= gap.low
                and gap.high <= old.high
                and (old.following in following or (old.supplier, old.day) == (gap.supplier, gap.day))
            )
            known.append(KnownGap(gap, unchanged.get(gap) or next(holding, None)))
    return known


def _gaps(finding: Finding, following: Iterable[Document]) -> Iterator[Gap]:
    papers = sorted(((_number(one), one) for one in following), key=lambda pair: (pair[0].serial, pair[1].id))
    serials, (prefix, suffix) = [number.serial for number, _ in papers], finding.affixes
    supplier = next(filter(None, (getattr(one.paper, "supplier", None) for _, one in papers)), None)
    for first, last in finding.missing if papers else ():
        low, high = (int(end.removeprefix(prefix).removesuffix(suffix)) for end in (first, last))
        number, after = papers[min(bisect_right(serials, high), len(papers) - 1)]
        yield Gap(
            kind=after.paper.kind, supplier=supplier, series=number.series, low=low, high=high,
            text=first if first == last else f"{first} bis {last}", following=after.id,
            day=getattr(after.paper, "date", None),
        )  # fmt: skip


def _number(document: Document) -> Number:
    day = getattr(document.paper, "date", None)
    return parse_number(getattr(document.paper, "number", None) or "", day.year if day else None)
