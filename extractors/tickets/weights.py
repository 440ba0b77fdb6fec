"""Brutto, Tara and Netto. Three masses with a − b = c prove each other; anything else needs a second reading."""

from collections.abc import Iterator, Sequence

from ..fields.quantities import NAMED
from ..layout.draft import Draft, Source
from ..layout.layout import Layout
from ..layout.pen import is_handwritten, seems_added
from ..layout.values import is_cut
from ..ocr.page import Page
from ..ocr.second import Claim
from ..ocr.text import Span
from .candidates import Mass
from .context import WEIGHTS
from .lone import judge_lone_net, net_candidates, scale_named, total_of_rows
from .recount import recounted
from .triples import FOREIGN, HEAVIEST, LORRY_ROLES, Weighing, precedes, sums_in, support
from .volume import is_concrete, read_volume, volumes_on

_LEAD = 2  # of support, by which a sure triple is ahead of any other
_SLIP = 2000  # kg by which a wrong Netto is still told from other masses
_LARGEST_DEDUCTION = 0.15  # of the Netto, for water or dirt
_REACH = 12  # heights of a line
_LIGHTEST = 100  # kg of a load
_LIGHTEST_LORRY, _HEAVIEST_LORRY = 2000, 20_000  # kg
_STEP = 10  # kg: no lorry scale shows finer ones
_CLEAR = 0.9  # confidence of print in which a wrong sum is the paper's and not the reader's


def read_weights(source: Source, draft: Draft, masses: Sequence[Mass]) -> Weighing:
    layout = source.layout
    if is_concrete(layout) and not layout.labels("gross_kg", "tare_kg"):
        masses = [mass for mass in masses if mass.unit]
    volumes = volumes_on(layout)
    lorry = any(mass.role in LORRY_ROLES for mass in masses) and not _is_batch(masses, layout)
    by_volume = not lorry and _is_by_volume(masses, layout)
    sums = sums_in(masses) if lorry or not (by_volume or scale_named(layout)) else []
    weighing = _proved(sums, draft) if sums else Weighing()
    if not sums and not by_volume:
        weighing = _unproved(source, draft, masses, lorry)
    for name, mass in weighing.named:
        if mass:
            draft.put(name, mass.kg, mass.span)
    tare, net = weighing.tare, weighing.net
    if tare and net and tare.kg > max(net.kg, _HEAVIEST_LORRY) and net.role != "net_kg":
        _doubt(draft, ("tare_kg", "net_kg"), "no empty lorry is so heavy")
    if any(mass.role == "deduction" or _amends(mass, weighing, source) for mass in masses):
        draft.doubt("net_kg", "a deduction or a correction", lasting=True)
    if any(weighing.kgs):
        _doubt_namesakes(weighing, masses, draft, layout)
    elif volumes:
        read_volume(volumes, draft, layout)
    else:
        _doubt(draft, (*WEIGHTS, "quantity", "unit"), "no quantity found")
    bulk = is_concrete(layout) or any(volume.unit in ("m3", "l") or volume.rank == NAMED for volume in volumes)
    if bulk and not sums and any(name == "net_kg" for name, _ in draft.doubts):
        _doubt(draft, ("quantity", "unit"), "the paper may state a volume")
    return weighing


def _doubt(draft: Draft, names: Sequence[str], reason: str) -> None:
    for name in names:
        draft.doubt(name, reason)


def _amends(mass: Mass, weighing: Weighing, source: Source) -> bool:
    """Near the Netto stands what is left of it after a deduction, or a hand has written another mass there."""
    net = weighing.net
    if not net or not mass.unit or mass.kg in weighing.kgs or mass.kg > net.kg or mass.role in FOREIGN:
        return False
    if net.read_anew and net.span.line.rect.holds(mass.span.rect):
        return False  # its first reading
    if abs(mass.span.rect.y - net.span.rect.y) > _REACH * source.layout.height:
        return False
    reduced = mass.kg > (1 - _LARGEST_DEDUCTION) * net.kg and precedes(net, mass)
    spans, page = [mass.span], source.page
    return reduced or (not mass.span.line.exact and is_handwritten(spans, page) and seems_added(spans, page))


def _is_batch(masses: Sequence[Mass], layout: Layout) -> bool:
    """What goes into a load of concrete is weighed too, but has no Tara and no Netto that adds up."""
    poured = is_concrete(layout) and any(one.unit == "m3" and one.rank == NAMED for one in volumes_on(layout))
    named = [mass for mass in masses if mass.role in (*LORRY_ROLES, "net_kg")]
    return poured and not layout.labels("tare_kg") and not sums_in(named)


def _is_by_volume(masses: Sequence[Mass], layout: Layout) -> bool:
    """The masses of a concrete's recipe are no delivery."""
    volumes = volumes_on(layout)
    if not volumes:
        return False
    netted = any(mass.role == "net_kg" for mass in masses)
    if is_concrete(layout) and any(one.unit == "m3" and (one.rank == NAMED or not netted) for one in volumes):
        return True
    if netted:
        return False
    return volumes[0].rank == NAMED and not any(mass.unit for mass in net_candidates(masses))


def _proved(sums: Sequence[Weighing], draft: Draft) -> Weighing:
    best = sums[0]
    for rival in sums[1:]:
        if support(rival) > support(best) - _LEAD:
            differing = [
                name for name, ours, theirs in zip(WEIGHTS, best.kgs, rival.kgs, strict=True) if ours != theirs
            ]
            _doubt(draft, differing, "the masses add up in another way too")
    named = any(mass and mass.role == name for name, mass in best.named[1:])
    if not named and best.tare and best.net and best.tare.kg > best.net.kg and precedes(best.net, best.tare):
        _doubt(draft, ("tare_kg", "net_kg"), "Tara and Netto may be swapped")  # the sum cannot tell these two apart
    if best.gross and best.tare and best.gross.role == "total" and best.tare.role not in LORRY_ROLES:
        _doubt(draft, WEIGHTS, "it may be the total of two rows")
    for name, mass in best.named:
        if mass and mass.role in WEIGHTS and mass.role != name:
            _doubt(draft, (name, mass.role), "its label says otherwise")
    return best


def _doubt_namesakes(weighing: Weighing, masses: Sequence[Mass], draft: Draft, layout: Layout) -> None:
    """A second "Netto" may be a correction, or another ticket's. A total's rows may all be called so."""
    if not weighing.gross and weighing.net is total_of_rows(masses, layout):
        return
    for name, mass in weighing.named:
        if mass and any(other.role == name and _rivals(other, mass, layout) for other in masses):
            draft.doubt(name, "another mass has the same label")


def _rivals(other: Mass, mass: Mass, layout: Layout) -> bool:
    far = abs(other.span.rect.y - mass.span.rect.y) > _REACH * layout.height
    if far and not any(label.field == other.role for label in layout.labels_of(other.span)):
        return False  # it only stands somewhere under the column's head
    if mass.read_anew and mass.span.line.rect.holds(other.span.rect):
        return False
    alike = other.unit or (not mass.unit and other.is_marked_as_mass >= mass.is_marked_as_mass)
    return bool(alike) and mass.kg != other.kg <= HEAVIEST


def _unproved(source: Source, draft: Draft, masses: Sequence[Mass], lorry: bool) -> Weighing:
    """The weights as their labels name them."""
    total = None if lorry else total_of_rows(masses, source.layout)
    weighing = Weighing(net=total) if total else _labelled(masses, draft)
    if mended := recounted(weighing, source):
        return mended
    for name, mass in weighing.named:
        if mass and not total:
            draft.claims.append(Claim(name, mass.span))
            for reason in _flaws(mass, source.page):
                draft.doubt(name, reason)
    found = [mass for _, mass in weighing.named if mass]
    if weighing.net and len(found) == 1:
        judge_lone_net(source, draft, masses, weighing.net, proved=bool(total))
    elif 0 < len(found) < len(WEIGHTS):
        _doubt(draft, WEIGHTS, "one of three is missing")
    elif found and (found[0].kg < found[1].kg or any(m.kg % _STEP or m.span.confidence < _CLEAR for m in found)):
        _doubt(draft, WEIGHTS, "they do not add up, and the print is poor")
    return weighing


def _labelled(masses: Sequence[Mass], draft: Draft) -> Weighing:
    gross, tare, net = (next(iter(_with_role(masses, name)), None) for name in WEIGHTS)
    gross, tare = _both_weighings(gross, tare, net, masses)
    if net is None:
        amounts = [mass for mass in net_candidates(masses) if mass not in (gross, tare)]
        if gross and tare:
            amounts = [mass for mass in amounts if abs(gross.kg - tare.kg - mass.kg) <= _SLIP] or amounts
        net = amounts[-1] if amounts else None
        if len({mass.kg for mass in amounts}) > 1:
            draft.doubt("net_kg", "no label says which mass is the net")
    return Weighing(gross, tare, net)


def _with_role(masses: Sequence[Mass], role: str | None) -> list[Mass]:
    """An Alibi-Nr. shares its row with a mass, and so comes last."""
    found = [mass for mass in masses if mass.role == role]
    return sorted(found, key=lambda mass: (mass.unit is None, not mass.is_marked_as_mass))


def _both_weighings(
    gross: Mass | None, tare: Mass | None, net: Mass | None, masses: Sequence[Mass]
) -> tuple[Mass | None, Mass | None]:
    """Brutto and Tara, where one or both are called otherwise or nothing."""
    united = any(mass.unit for mass in masses)
    pair = [mass for mass in _with_role(masses, "weighing") if mass.is_marked_as_mass or not united][:2]
    if tare and net and not gross:
        gross = next((mass for mass in _with_role(masses, "total") if abs(mass.kg - tare.kg - net.kg) <= _SLIP), None)
    if gross or tare:
        spare = next(iter(pair), None)
        return gross or spare, tare or spare
    unnamed = [mass for mass in _with_role(masses, None) if mass.unit and mass.kg > _LIGHTEST_LORRY]
    unnamed = [mass for mass in unnamed if net and precedes(mass, net)]
    if net and len(pair) < 2 == len(unnamed) and abs(abs(unnamed[0].kg - unnamed[1].kg) - net.kg) <= _SLIP:
        pair = unnamed
    pair.sort(key=lambda mass: mass.kg)
    return (pair[1], pair[0]) if len(pair) == 2 else (None, None)


def _flaws(mass: Mass, page: Page) -> Iterator[str]:
    if not (_LIGHTEST if mass.unit else _LIGHTEST_LORRY) <= mass.kg <= HEAVIEST:
        yield "an unlikely mass"
    if is_cut(mass.span):
        yield "only a part of its digits"
    if _is_overdrawn(mass.span, page):
        yield "a ring, a tick or a stamp runs into it"
    if not mass.span.line.exact and any(bar.touches(mass.span.rect.grown(-2, -2)) for bar in page.ink.bars):
        yield "a form's line runs through it"


def _is_overdrawn(span: Span, page: Page) -> bool:
    """Ink that is joined to the figure is much larger than a digit. Both readers may then see the same wrong one."""
    rect = span.rect
    left, top, right, bottom = page.ink.pieces[:, :4].T
    touching = (left < rect.right) & (right > rect.left) & (top < rect.y) & (bottom > rect.y)
    large = (bottom - top > 1.35 * rect.height) | ((right - left > 1.1 * rect.width) & (bottom - top > rect.height))
    return not span.line.exact and bool((touching & large).any())
