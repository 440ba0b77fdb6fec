"""Further names of the site. None is ticked beforehand: a stack of another site looks just the same."""

from collections.abc import Iterator, Sequence

from ...checks.names.keys import distance, name_key
from ...checks.names.sites import Sites
from ...checks.terms import Terms
from ...model.document import Checked, Status
from ...model.finding import Code
from ...model.german import counted, listing
from .proposal import FEWEST_PAPERS, Proposal, Withheld

_MOST_NAMES = 100  # the commonest; each is held against all the others


def site_proposals(terms: Terms, documents: Sequence[Checked]) -> Iterator[Proposal | Withheld]:
    ours, foreign = _printed(terms, documents)
    known = list(terms.site_names)
    for name, papers in list(ours.items())[:1]:
        # While the contract names no road, "B 213 OU Berne" is as much its site as "B 212 OU Berne".
        sharper = Sites([*known, name])
        if len(papers) >= FEWEST_PAPERS and (odd := [other for other in ours if not sharper.is_ours(other)]):
            count = sum(len(ours[other]) for other in odd)
            source = (
                f"Steht auf {len(papers)} Belegen. Mit diesem Namen fällt {_quoted(odd)} als andere Baustelle auf "
                f"({counted(count, 'Beleg', 'Belege')}); bisher zählt das mit."
            )
            yield Proposal(key="baustelle", value=name, source=source, papers=count)
            known.append(name)
    served: set[str] = set()
    for name, papers in foreign.items():
        if name in served:
            continue
        wider = Sites([*known, name])
        also = [other for other in foreign if other != name and other not in served and wider.is_ours(other)]
        as_common = [other for other in foreign if other != name and len(foreign[other]) >= len(papers)]
        if like := next((one for one in (*known, *as_common) if _is_another(name, one)), None):
            yield Withheld(name, tuple(papers), f"passt nicht zu „{like}“")
        elif any(_is_another(one, other) for one in also for other in also):
            yield Withheld(name, tuple(papers), f"gälte zugleich für {_quoted(also)}")
        elif len(papers) >= FEWEST_PAPERS:
            source = f"Steht auf {len(papers)} Belegen, die als „Andere Baustelle“ warten."
            source += f" Der Name gälte auch für {_quoted(also)}." if also else ""
            count = sum(len(foreign[one]) for one in (name, *also))
            yield Proposal(key="baustelle", value=name, source=source, papers=count)
            served.update(also)
            known.append(name)


def _printed(terms: Terms, documents: Sequence[Checked]) -> list[dict[str, list[str]]]:
    """The surely read names that pass as ours, and those that wait as another's; each with its papers."""
    ours: dict[str, list[str]] = {}
    foreign: dict[str, list[str]] = {}
    spellings: dict[str, str] = {}
    for checked in documents:
        site = getattr(checked.document.paper, "site", None)
        if not site or not name_key(site) or "site" in checked.document.unsure:
            continue
        site = spellings.setdefault(name_key(site), site)
        if terms.is_our_site(site):
            ours.setdefault(site, []).append(checked.document.id)
        elif checked.status is Status.REVIEW and any(f.code is Code.WRONG_SITE for f in checked.findings):
            foreign.setdefault(site, []).append(checked.document.id)
    return [dict(sorted(names.items(), key=lambda one: -len(one[1]))[:_MOST_NAMES]) for names in (ours, foreign)]


def _is_another(name: str, other: str) -> bool:
    """By its road, Los or Bauabschnitt, or by a single letter or digit."""
    return Sites([other]).contradicts(name) or distance(name_key(name), name_key(other)) == 1


def _quoted(names: Sequence[str]) -> str:
    return listing([f"„{name}“" for name in names])
