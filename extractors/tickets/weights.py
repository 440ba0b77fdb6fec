"""Brutto, Tara and Netto. Three masses with a − b = c prove each other; anything else needs a second reading."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ...model.papers import Scale
from ..fields.quantities import NAMED, Amount
from ..layout.draft import Draft, Source
from ..layout.labels import is_sentence
from ..layout.layout import Layout
from ..layout.values import dates_in, is_cut, times_in
from ..layout.vocabulary import fold, folded, is_firm, says
from ..ocr.second import Claim
from ..ocr.text import Line
from .candidates import Mass, other_amounts
from .context import WEIGHTS
from .triples import FOREIGN, Weighing, adds_up, precedes, sums_in, support

_HEAVIEST = 60_000
_SLIP = 2000  # kg by which a wrong Netto is still told from other masses
_LARGEST_BUCKET, _LARGEST_LOAD = 9000, 32_000


def read_weights(source: Source, draft: Draft, masses: Sequence[Mass]) -> Weighing:
    layout = source.layout
    scale = _scale_named(layout)
    lorry_words = any(mass.role in ("gross_kg", "tare_kg", "weighing") for mass in masses)
    sums = sums_in(masses) if lorry_words or scale is None else []
    if not sums and not lorry_words and any(amount.rank == NAMED for amount in other_amounts(layout)):
        masses = [mass for mass in masses if mass.unit or mass.role == "net_kg"]  # a concrete's recipe is no delivery
    if not lorry_words and any(mass.role == "total" and adds_up(mass, masses) for mass in masses):
        masses = [replace(mass, role=None) if mass.role == "net_kg" else mass for mass in masses]  # "1. Zuladung"
    weighing = _proved(sums, draft) if sums else _by_label(masses, draft)
    for name, mass in weighing.named:
        if mass:
            draft.put(name, mass.kg, mass.span)
            rivals = [other for other in masses if other.role == name and other.kg != mass.kg]
            if any(other.unit or not (mass.unit or (sums and other.span.text.isdigit())) for other in rivals):
                draft.doubt(name, "another mass has the same label")
    if any(mass.role == "deduction" for mass in masses):
        draft.doubt("net_kg", "a deduction")
    if not weighing.gross and not weighing.tare:
        _lone_quantity(source, draft, masses, weighing, scale)
    elif weighing.gross and weighing.tare:
        draft.put("disposal", _arrived_full(weighing.gross, weighing.tare, layout))
    return weighing


def _proved(sums: Sequence[Weighing], draft: Draft) -> Weighing:
    best = sums[0]
    for rival in sums[1:]:
        if support(rival) > support(best) - 2:
            for name, ours, theirs in zip(WEIGHTS, best.kgs, rival.kgs, strict=True):
                if ours != theirs:
                    draft.doubt(name, "the masses add up in another way too")
    named = any(mass and mass.role == name for name, mass in best.named[1:])
    if not named and best.tare and best.net and best.tare.kg > best.net.kg and precedes(best.net, best.tare):
        for name in ("tare_kg", "net_kg"):  # the sum cannot tell these two apart
            draft.doubt(name, "Tara and Netto may be swapped")
    for name, mass in best.named:
        if mass and mass.role in WEIGHTS and mass.role != name:
            draft.doubt(name, "its label says otherwise")
            draft.doubt(mass.role, "its label says otherwise")
    return best


def _by_label(masses: Sequence[Mass], draft: Draft) -> Weighing:
    def named(*roles: str) -> list[Mass]:
        return sorted((mass for mass in masses if mass.role in roles), key=lambda mass: mass.unit is None)

    gross, tare, net = (next(iter(named(name)), None) for name in WEIGHTS)
    if tare and net and not gross:
        gross = next((mass for mass in named("total") if abs(mass.kg - tare.kg - net.kg) <= _SLIP), None)
    pair = [
        mass
        for mass in named("weighing")
        if mass.unit or not mass.span.text.isdigit() or not any(m.unit for m in masses)
    ][:2]
    if len(pair) == 2 and not gross and not tare:
        tare, gross = sorted(pair, key=lambda mass: mass.kg)
    elif pair and bool(gross) != bool(tare):
        gross, tare = gross or pair[0], tare or pair[0]
    elif net and not gross and not tare:
        gross, tare = _nearly_adding_up(net, masses)
    if net is None:
        amounts = named("total") or named("amount") or [mass for mass in named(None) if mass.unit]  # type: ignore[arg-type]
        amounts = [mass for mass in amounts if not is_sentence(mass.span.line)]
        if gross and tare:
            amounts = [mass for mass in amounts if abs(gross.kg - tare.kg - mass.kg) <= _SLIP] or amounts
        net = amounts[-1] if amounts else None
        if net and (len({mass.kg for mass in amounts}) > 1 or bool(gross) != bool(tare)) and not adds_up(net, masses):
            draft.doubt("net_kg", "no label says which mass is the net")
    weighing = Weighing(gross, tare, net)
    for name, mass in weighing.named:
        if mass:
            draft.claims.append(Claim(name, mass.span))
            if not 100 <= mass.kg <= _HEAVIEST or (mass.unit is None and mass.kg < 2000):
                draft.doubt(name, "an unlikely mass")
            elif is_cut(mass.span):
                draft.doubt(name, "only a part of its digits")
        elif gross or tare:
            for other in WEIGHTS:
                draft.doubt(other, "one of three is missing")
    if (
        gross
        and tare
        and net
        and (
            gross.kg < tare.kg
            or any(m.kg % 10 for m in (gross, tare, net))
            or min(m.span.confidence for m in (gross, tare, net)) < 0.9
        )
    ):
        for name in WEIGHTS:
            draft.doubt(name, "they do not add up, and the print is poor")
    return weighing


def _nearly_adding_up(net: Mass, masses: Sequence[Mass]) -> tuple[Mass | None, Mass | None]:
    """The two weighings of a ticket that has no label for them, and whose sum is wrong."""
    pair = sorted((mass for mass in masses if mass.role is None and mass.unit), key=lambda mass: -mass.kg)
    if len(pair) == 2 and pair[1].kg > 3000 and abs(pair[0].kg - pair[1].kg - net.kg) <= _SLIP:
        return pair[0], pair[1]
    return None, None


def _scale_named(layout: Layout) -> Scale | None:
    if layout.labels("buckets") or any(says(line.text, "loader") for line in layout.lines):
        return Scale.LOADER
    return Scale.BELT if any(says(line.text, "belt") for line in layout.lines) else None


def _lone_quantity(
    source: Source, draft: Draft, masses: Sequence[Mass], weighing: Weighing, scale: Scale | None
) -> None:
    layout, net = source.layout, weighing.net
    weighed = layout.labels("weighing_title", "weighing_number")
    draft.put("scale", scale or (Scale.LORRY if weighed else Scale.NONE))
    unread = [label for label in layout.labels("gross_kg", "tare_kg") if label.leads and len(label.span.text) > 3]
    others = [
        mass for mass in masses if net and net.kg != mass.kg <= _HEAVIEST and mass.unit and mass.role not in FOREIGN
    ]
    buckets = (
        net and scale and net.role == "total" and all(m.kg < _LARGEST_BUCKET < net.kg < _LARGEST_LOAD for m in others)
    )
    if buckets or (net and adds_up(net, masses)):
        others = []
    half = not scale and any(mass.role == "weighing" and mass is not net for mass in masses)
    if unread or half or (others and not scale):
        for name in WEIGHTS:
            draft.doubt(name, "there may be a weighing that was not read")
    elif net and net.role != "net_kg" and others:
        draft.doubt("net_kg", "several masses")
    volumes = other_amounts(layout)
    if net is None:
        _read_volume(volumes, draft, layout)
    elif (
        net.unit is None and not (scale and net.role and re.fullmatch(r"\d\d,\d\d", net.span.text) and not volumes)
    ) or (net.role is None and (volumes or (not scale and weighed))):
        for name in ("net_kg", *(("quantity", "unit") if volumes else ()), *(() if scale else WEIGHTS)):
            draft.doubt(name, "nothing says that this is the net mass")


def _read_volume(volumes: Sequence[Amount], draft: Draft, layout: Layout) -> None:
    """A Lieferschein for cubic metres or litres."""
    if not volumes:
        for name in (*WEIGHTS, "quantity", "unit"):
            draft.doubt(name, "no quantity found")
        return
    amount = volumes[0]
    value, ambiguous = amount.value()
    draft.put("quantity", value, amount.span)
    draft.put("unit", amount.unit)
    draft.put("scale", Scale.NONE)
    draft.claims += amount.claims("quantity")
    if ambiguous or is_cut(amount.span) or amount.rank != NAMED or any(other.rank == NAMED for other in volumes[1:]):
        draft.doubt("quantity", "not plainly the one quantity")
    if amount.rank != NAMED or layout.labels("net_kg", "weighing_title"):
        draft.doubt("net_kg", "a mass may have been missed")


def _arrived_full(gross: Mass, tare: Mass, layout: Layout) -> bool:
    moments = [
        (
            [date for part in mass.context for _, date in dates_in(part)],
            [time for part in mass.context for _, time in times_in(part)],
        )
        for mass in (gross, tare)
    ]
    if all(times for _, times in moments) and moments[0] != moments[1] and bool(moments[0][0]) == bool(moments[1][0]):
        return moments[0] < moments[1]
    texts = (re.sub("(?i)leergew", "", mass.context_text) for mass in (gross, tare))  # all but "Erstgewicht"
    first, second = (says(text, "first") or bool(re.search(r"\b1\. ?W|ung 1\b", text)) for text in texts)
    if first != second:
        return first
    if says(gross.context_text, "second"):
        return False
    return any(map(_speaks_of_disposal, layout.lines))


def _speaks_of_disposal(line: Line) -> bool:
    """Matched to the letter, since "Lieferschein" is all but "Anlieferschein". A firm or its street does not count."""
    if is_sentence(line) or is_firm(line.text) or re.search(r"\b\d{5} [A-ZÄÖÜ]", line.text):
        return False
    return any(fold(word.text).startswith(tuple(folded("disposal"))) for word in line.words())
