"""A net mass with no Brutto and Tara: from a loader or a belt, or the total of a Lieferschein's rows."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import accumulate, islice

from ...model.papers import Scale
from ..layout.draft import Draft, Source
from ..layout.labels import is_sentence
from ..layout.layout import Layout
from ..layout.values import figure_to_decimal, figures_in
from ..layout.vocabulary import says
from ..ocr.text import Span
from .candidates import Mass
from .context import WEIGHTS
from .triples import FOREIGN, HEAVIEST
from .volume import is_concrete, volumes_on

_LARGEST_BUCKET, _LARGEST_LOAD = 9000, 32_000  # kg
_UNIT = 1.5  # heights of a line that a unit is wide
_FIRST_OF_SEVERAL = re.compile(r"(?i)\b(?:seite|blatt)\W*(\d) ?(?:von|v\.|/) ?(?!\1)\d\b")


def scale_named(layout: Layout) -> Scale | None:
    if layout.labels("buckets") or any(says(line.text, "loader") for line in layout.lines):
        return Scale.LOADER
    return Scale.BELT if any(says(line.text, "belt") for line in layout.lines) else None


def net_candidates(masses: Sequence[Mass]) -> list[Mass]:
    """The masses with the best claim to be the net, in the paper's order."""
    listed = [mass for mass in masses if mass.role == "net_kg" or not is_sentence(mass.span.line)]
    for role in ("net_kg", "total", "amount", None):
        if found := [mass for mass in listed if mass.role == role and (role or mass.unit)]:
            return found
    return []


def total_of_rows(masses: Sequence[Mass], layout: Layout) -> Mass | None:
    """A total that its buckets or rows add up to, which proves its digits. A subtotal does not count."""
    totals = [mass for mass in masses if mass.role in ("total", "net_kg", "amount") and mass.kg <= HEAVIEST]
    proved = [total for total in totals if _sums_the_rest(total, masses) or _sums_its_column(total, layout)]
    grand = max((total.kg for total in totals if total.role == "total"), default=0)
    return max((total for total in proved if total.kg >= grand), key=lambda mass: mass.kg, default=None)


def _sums_the_rest(total: Mass, masses: Sequence[Mass]) -> bool:
    parts = [mass.kg for mass in masses if mass is not total and mass.role not in FOREIGN and mass.is_marked_as_mass]
    return len(parts) > 1 and sum(parts) == total.kg


def _sums_its_column(total: Mass, layout: Layout) -> bool:
    """Each row may be rounded by half a kg."""
    return any(abs(kg - total.kg) <= Decimal(rows) / 2 for rows, kg in _column_sums(total, layout))


def _lacks_a_digit(total: Mass, layout: Layout) -> bool:
    """Its rows make the same digits with another one before them. Both readers miss what a streak covers."""
    sums = (kg for _, kg in _column_sums(total, layout) if total.kg < kg <= HEAVIEST)
    return any(str(round(kg))[1:].lstrip("0") == str(total.kg) for kg in sums)


def _column_sums(total: Mass, layout: Layout) -> Iterator[tuple[int, Decimal]]:
    """Of ever more figures straight above it or its unit, in kg or t."""
    place = total.span.rect._replace(right=total.span.rect.right + _UNIT * layout.height * bool(total.unit))
    column = [
        span.text
        for line in layout.above(place)
        if not any(
            label.field in ("total", "other_mass") for one in layout.row(line) for label in layout.labels_in(one)
        )
        for span, _ in figures_in(line.whole)
        if span.rect.across(place) > 0
    ]
    for point_is_decimal, factor in ((False, 1), (False, 1000), (True, 1), (True, 1000)):
        values = [(figure_to_decimal(text, point_is_decimal)[0] or Decimal(0)) * factor for text in column]
        yield from islice(enumerate(accumulate(values), 1), 1, None)


def judge_lone_net(source: Source, draft: Draft, masses: Sequence[Mass], net: Mass, proved: bool) -> None:
    layout, scale = source.layout, scale_named(source.layout)
    weighed = bool(layout.labels("weighing_title", "weighing_number"))
    draft.put("scale", scale or (Scale.LORRY if weighed else Scale.NONE))
    others = [] if proved else _unexplained(net, masses, scale)
    half = not scale and any(mass.role == "weighing" and mass is not net for mass in masses)
    unread = any(label.leads and len(label.span.text) > 3 for label in layout.labels("gross_kg", "tare_kg"))
    doubted: list[str] = []
    if unread or half or (others and not scale):
        doubted += WEIGHTS
    elif others and net.role != "net_kg":
        doubted.append("net_kg")
    for name in doubted:
        draft.doubt(name, "other masses are unexplained")
    if not _is_plainly_net(net, layout, scale, weighed):
        for name in ("net_kg",) if scale else WEIGHTS:
            draft.doubt(name, "nothing says that this is the net mass")
    if not proved and _lacks_a_digit(net, layout):
        draft.doubt("net_kg", "its rows make a larger total", lasting=True)
    if next(_notes_of_more_pages(layout), None) and not scale:
        draft.doubt("net_kg", "the rows go on over several pages", lasting=True)
    if proved and not scale and not any(says(line.text, "steel") or "B500" in line.text for line in layout.level):
        draft.doubt("material", "the total may be of several goods", lasting=True)


def _unexplained(net: Mass, masses: Sequence[Mass], scale: Scale | None) -> list[Mass]:
    others = [mass for mass in masses if net.kg != mass.kg <= HEAVIEST and mass.unit and mass.role not in FOREIGN]
    others = [mass for mass in others if not is_sentence(mass.span.line)]
    buckets = scale and net.role == "total" and all(m.kg < _LARGEST_BUCKET < net.kg < _LARGEST_LOAD for m in others)
    return [] if buckets else others


def _is_plainly_net(net: Mass, layout: Layout, scale: Scale | None, weighed: bool) -> bool:
    volumes = volumes_on(layout)
    if is_concrete(layout) and not weighed:
        return False  # the mass of its batch
    if net.unit is None:
        return bool(scale and net.role and re.fullmatch(r"\d\d,\d\d", net.span.text) and not volumes)
    return net.role is not None or not (volumes or (weighed and not scale))


def _notes_of_more_pages(layout: Layout) -> Iterator[Span]:
    for line in layout.level:
        if _FIRST_OF_SEVERAL.search(line.text) or (says(line.text, "carried") and not is_sentence(line)):
            yield line.whole
