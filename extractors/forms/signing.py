"""Whose signature field is whose. It is decided once, by the captions or by what a reviewer has confirmed."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from statistics import median

from ...model.form import Basis, FormField, Option, Sight
from ..fields.signatures import inked
from ..fields.writing import Inked
from ..image.geometry import Rect
from .blank import Blank
from .look import Looks, Stroke
from .stack import Laid, Stack
from .verdict import Rule, Verdict

_LOOKED_AT = 12  # papers, for fields that no known caption names
_ENOUGH = 4  # of those, where a caption names the recipient's and nobody signs outside the named ones
_USUAL = 0.35  # share of papers that have a field, or a signature in it
_UNUSED = 0.2  # share of papers that are signed in a field which is not really the recipient's
_ROOM = (2.5, 0.8)  # line heights around the usual signature
_OWN_INK = 3  # line heights of stroke; less is no signature, whatever the net takes for pen
_WHOLE = 0.8  # of a field
_SIGHTS = 3

Strokes = Callable[[Laid], Sequence[Stroke]]


@dataclass(frozen=True, slots=True)
class Room:
    rect: Rect  # on the form
    caption: str | None = None  # the field of a lone reading that names it


def signing_rule(stack: Stack, looks: Callable[[str], Looks]) -> Rule:
    @cache
    def strokes(laid: Laid) -> Sequence[Stroke]:
        return [stroke.on(laid.paper.to_rect) for stroke in looks(laid.paper.id).strokes()]

    rooms = _rooms(stack, strokes)

    def state(laid: Laid, room: Room) -> Inked:
        others = [laid.overlay.to_paper(other.rect) for other in rooms if other is not room]
        return inked(laid.overlay.to_paper(room.rect), others, strokes(laid))

    basis, chosen, refuted = _chosen(stack, rooms, state)
    blank = cache(lambda room: Blank(room.rect, stack.papers, looks))
    # One foreman's signatures can be as alike as print. A field that is empty once, or confirmed, holds no such print.
    by_hand = any(teaching.value for _, teaching in stack.taught("signed")) or any(
        _has(laid, "signed", room, sure=True) and not laid.paper.value("signed")
        for laid in stack.papers
        for room in chosen
    )

    def judge(verdict: Verdict) -> None:
        laid, alone = verdict.laid, verdict.value("signed")
        if not chosen:
            anothers = any(room.caption not in (None, "signed") and _has(laid, "signed", room) for room in rooms)
            return verdict.doubt("signed") if refuted or (alone and anothers) else None
        rect, at_place = laid.overlay.to_paper(chosen[0].rect), len(chosen) == 1 and _has(laid, "signed", chosen[0])
        if at_place and verdict.is_sure("signed") and (by_hand or not alone):
            return
        own = [blank(room).own_strokes(laid, verdict.looks) for room in chosen]
        is_print = not by_hand and any(length is not None and length < _OWN_INK for length in own)
        if at_place and verdict.is_sure("signed"):
            return verdict.doubt("signed") if is_print else None
        states = {state(laid, room) for room in chosen}
        doubted_there = at_place and not alone and _covers(laid.paper.rect("signed"), rect)  # on finer pixels
        denied = not alone and verdict.is_sure("signed") and chosen[0].caption == "signed"  # a stain may look signed
        if states == {Inked.SIGNED} and not (is_print or doubted_there or denied):
            verdict.settle("signed", True, rect)
        elif (
            states == {Inked.EMPTY}
            and not (alone or doubted_there)
            and all(length is not None and length < _OWN_INK for length in own)
        ):
            verdict.settle("signed", False, rect)
        elif alone or not verdict.is_sure("signed") or Inked.SIGNED in states:
            verdict.doubt("signed", Inked.SIGNED in states or alone, rect)

    first, single = stack.papers[0], len(chosen) == 1
    options = tuple(Option(_sights(stack, room), single and room in chosen) for room in rooms)
    box = first.paper.to_box(first.overlay.to_paper(chosen[0].rect)) if single else None
    return Rule(judge, (FormField("signed", basis if single else Basis.OPEN, box, options),))


def _chosen(
    stack: Stack, rooms: Sequence[Room], state: Callable[[Laid, Room], Inked]
) -> tuple[Basis, list[Room], bool]:
    """The fields that may be the recipient's, all of which must be signed; and whether the captions are refuted.

    A reviewer may accept one signature in the wrong field, so a field that is in use is never given up unasked.
    """
    for laid, teaching in reversed(stack.taught("signed")):
        shown = teaching.box and laid.overlay.to_form(laid.paper.to_rect(teaching.box))
        if room := next((room for room in rooms if shown and room.rect.holds(shown)), None):
            return Basis.TAUGHT, [room], False
    said = [(laid, bool(teaching.value)) for laid, teaching in stack.taught("signed") if not teaching.box]

    def misfits(room: Room) -> int:
        return sum(state(laid, room) is (Inked.EMPTY if signed else Inked.SIGNED) for laid, signed in said)

    for room in (room for room in rooms if room.caption == "signed"):
        sure = [laid.paper.value("signed") for laid in stack.papers if _has(laid, "signed", room, sure=True)]
        if stack.most(len(sure), _USUAL) and (stack.proves or said):
            if 2 * misfits(room) <= len(said):
                return Basis.TAUGHT if said else Basis.LABELS, [room], False
            if stack.most(sum(sure), _UNUSED):
                return Basis.OPEN, [], not any(signed for _, signed in said)
    if not any(signed for _, signed in said):
        return Basis.OPEN, [], False
    fitting = [room for room in rooms if 2 * misfits(room) < len(said)]
    fitting = [room for room in fitting if misfits(room) == min(map(misfits, fitting))]
    unnamed = [room for room in rooms if room.caption in (None, "signed")]
    return Basis.TAUGHT, [room for room in fitting if room in unnamed or not unnamed], False


def _has(laid: Laid, name: str, room: Room, *, sure: bool = False) -> bool:
    rect = laid.paper.rect(name)
    return bool(rect and room.rect.holds(laid.overlay.to_form(rect)) and (not sure or laid.paper.is_sure(name)))


def _covers(rect: Rect | None, room: Rect) -> bool:
    return bool(rect and rect.across(room) * max(0, rect.down(room)) > _WHOLE * room.width * room.height)


def _rooms(stack: Stack, strokes: Strokes) -> list[Room]:
    """Those that captions name, and then wherever else people sign as a rule."""
    rooms: list[Room] = []
    for name in ("signed", "operator_signed", "driver_signed"):
        rects = [laid.overlay.to_form(rect) for laid in stack.papers if (rect := laid.paper.rect(name))]
        found = _crowds(rects, _USUAL * len(stack.papers))
        rooms += [Room(rect, name) for rect in found[:1] if not any(room.rect.holds(rect) for room in rooms)]
    looked_at, loose = stack.papers[:_LOOKED_AT], []
    for count, laid in enumerate(looked_at, 1):
        signed = (one.rect for one in strokes(laid) if one.as_signature is Inked.SIGNED and laid.paper.covers(one.rect))
        loose += (rect for rect in map(laid.overlay.to_form, signed) if not any(r.rect.holds(rect) for r in rooms))
        if count == _ENOUGH and not loose and any(room.caption == "signed" for room in rooms):
            break
    rooms += [Room(rect.grown(*_ROOM)) for rect in _crowds(loose, max(2, _USUAL * len(looked_at)))]
    return sorted(rooms, key=lambda room: room.rect.x)


def _crowds(rects: Sequence[Rect], needed: float) -> list[Rect]:
    """The middle of each group that lies on one another, the largest first."""
    crowd = max(([other for other in rects if rect.grown(1, 0.5).holds(other)] for rect in rects), key=len, default=[])
    if not crowd or len(crowd) < needed:
        return []
    middle = Rect(*(median(edges) for edges in zip(*crowd, strict=True)))
    return [middle, *_crowds([r for r in rects if r not in crowd and not middle.grown(*_ROOM).holds(r)], needed)]


def _sights(stack: Stack, room: Room) -> tuple[Sight, ...]:
    return tuple(Sight(p.paper.id, p.paper.to_box(p.overlay.to_paper(room.rect))) for p in stack.papers[:_SIGHTS])
