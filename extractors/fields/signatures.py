"""Who signed: a pen's strokes in a field whose caption names the party. Lengths are in heights of a printed line."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import Any, Protocol

from ..image.geometry import Rect, around
from ..layout.draft import Draft, Source
from ..layout.vocabulary import nearly, says
from .captions import Field, print_height, printed_lines, signature_fields
from .certificate import certificate_at
from .parties import Party, is_worded
from .writing import Inked, writings_on

# Shares of a piece of writing.
_INSIDE = 0.5  # it stands in the room
_REACHES = 0.15  # less is a tail
_SPILLS = 0.35  # a neighbour's that runs over by more could hide initials
_FILLS = 0.6  # of the width of two rooms each: two signatures that touch
_STRAY = 6  # from a field, within which a signature in no field may be its own


class Piece(Protocol):
    """A `Writing`, or what is kept of one."""

    @property
    def rect(self) -> Rect: ...
    @property
    def flows(self) -> bool: ...
    @property
    def as_signature(self) -> Any: ...  # Inked; pyright takes no cached_property for a property
    def share_in(self, room: Rect) -> float: ...


def inked(room: Rect, others: Sequence[Rect], writings: Sequence[Piece]) -> Inked:
    """Whether `room` is signed. `others` are the rooms of the other parties, whose signatures may run over."""
    return max((_inked_by(writing, room, others, writings) for writing in writings), default=Inked.EMPTY)


def _inked_by(writing: Piece, room: Rect, others: Sequence[Rect], writings: Sequence[Piece]) -> Inked:
    share = writing.share_in(room)
    if share < _REACHES:
        return Inked.EMPTY
    rivals = [other for other in others if writing.share_in(other) >= _REACHES]
    if any(writing.share_in(other) > _INSIDE for other in rivals) and share < _SPILLS:
        return Inked.EMPTY
    if rivals and all(_fills(writing, one) and not one.holds(room) for one in rivals) and _fills(writing, room):
        return writing.as_signature
    # A neighbour who has signed in his own field has not signed in this one too.
    unsigned = [
        other
        for other in rivals
        if not any(one is not writing and one.flows and one.share_in(other) > 1 - _REACHES for one in writings)
    ]
    return writing.as_signature if share > _INSIDE and not unsigned else min(writing.as_signature, Inked.DOUBTFUL)


def _fills(writing: Piece, room: Rect) -> bool:
    return writing.rect.across(room) > _FILLS * room.width and room.top < writing.rect.y < room.bottom


class _Signing:
    """One paper's fields with what is written in them."""

    def __init__(self, source: Source) -> None:
        picture = source.page.picture
        self._height = print_height(printed_lines(source.layout, picture))
        writings = (*writings_on(picture, self._height), *map(certificate_at, source.page.certified))
        self._writings = [one for one in writings if source.area.holds(one.rect)]
        self.fields = signature_fields(source, self._writings)

    def of(self, *parties: Party) -> list[Field]:
        return [field for field in self.fields if field.party in parties]

    def state(self, own: Iterable[Field]) -> Inked:
        own = list(own)
        others = [field.room for field in self.fields if field.party not in {one.party for one in own}]
        return max((inked(field.room, others, self._writings) for field in own), default=Inked.EMPTY)

    def has_stray(self, own: Sequence[Field]) -> bool:
        """A signature that stands in no field, but near these. If they may be no fields, all the paper is near."""
        reach = _STRAY * self._height if any(all(_standing(field, self.fields)) for field in own) else math.inf
        return any(
            writing.flows
            and any(field.room.down(writing.rect) > -reach for field in own)
            and not any(writing.share_in(field.room) > _INSIDE for field in self.fields)
            and writing.as_signature is Inked.SIGNED
            for writing in self._writings
        )


def read_ticket_signatures(source: Source, draft: Draft) -> None:
    signing = _Signing(source)
    for name, party in (("operator_signed", Party.OPERATOR), ("driver_signed", Party.DRIVER)):
        if fields := signing.of(party):
            draft.rects[name] = max(fields, key=lambda field: _standing(field, signing.fields)).rect
    draft.put("operator_signed", signing.state(signing.of(Party.OPERATOR)) is Inked.SIGNED)
    named, bare, unknown = (signing.of(party) for party in (Party.RECIPIENT, Party.BARE, Party.UNKNOWN))
    if not named and len(bare) == 1 and not (unknown or signing.of(Party.CLIENT) or _names_someone(bare[0])):
        named, bare = bare, []
    best = max((_standing(field, signing.fields) for field in named), default=None)
    own = [field for field in named if _standing(field, signing.fields) == best]
    states = {field: signing.state([field]) for field in own}
    if Inked.SIGNED in states.values():
        signed = [field for field in own if states[field] is Inked.SIGNED]
        # Of two fields side by side, the signed one may only sound like the recipient's.
        torn = any(not states[field] and _is_rival(field, signed[0]) for field in own)
        _put(draft, True, not torn, signed[:1])
        return
    rest = named + bare + unknown + signing.of(Party.CLIENT)  # to a supplier, the builder is the Auftraggeber
    sure = bool(named or bare or unknown) and not signing.state(rest) and not signing.has_stray(rest)
    possible = [field for field in bare + unknown if signing.state([field]) is Inked.SIGNED]
    _put(draft, bool(possible) and not own, sure, (own or possible or bare + unknown)[:1])


def _names_someone(bare: Field) -> bool:
    """ "Unterschrift" with a word that is illegible or unknown may be anyone's."""
    words = re.findall(r"[^\W\d_]{5,}", bare.text)
    return any(not (says(word, "signature") or nearly(word, "caption_fillers")) for word in words)


def _is_rival(empty: Field, signed: Field) -> bool:
    """Not a blank for the name on the same line, unless both captions ask for a signature."""
    if not empty.caption.in_row(signed.caption):
        return empty.zone.side == "above" and signed.zone.side != "above" and signed.room.touches(empty.room)
    both = says(empty.text, "receipt") and says(signed.text, "receipt")
    return both or empty.zone.line != signed.zone.line or not empty.zone.line


def _standing(field: Field, fields: Sequence[Field]) -> tuple[bool, bool]:
    """Which of one party's fields is the one to sign in, and no blank for a name or a place."""
    in_row = any(other.party != field.party and other.caption.in_row(field.caption) for other in fields)
    return says(field.text, "signature") or in_row, bool(field.zone.line) or is_worded(field.text)


def read_sheet_signatures(source: Source, draft: Draft) -> None:
    signing = _Signing(source)
    foot = max((rect.bottom for name, rect in draft.rects.items() if name.startswith("lines.")), default=math.inf)
    fields = [f for f in signing.fields if f.caption.top > foot or f.zone.side == "above" or is_worded(f.text)]
    sides = [[field for field in fields if field.party == party] for party in (Party.RECIPIENT, Party.CLIENT)]
    lowest = max(fields, key=lambda field: field.caption.y, default=None)
    last = [field for field in fields if lowest and field.caption.in_row(lowest.caption)]
    if not all(sides) and len(last) == 2:
        sides = [last[:1], last[1:]]  # two fields side by side are the two parties', whatever they are called
    both = sides[0] + sides[1]
    state = min(signing.state(side) if side else Inked.DOUBTFUL for side in sides)
    others = signing.state(
        field for field in fields if field.party in (Party.BARE, Party.UNKNOWN) and field not in both
    )
    sure = state is Inked.SIGNED or not (state or others or signing.has_stray(both))
    _put(draft, state is Inked.SIGNED, sure, both)


def _put(draft: Draft, signed: bool, sure: bool, fields: Sequence[Field]) -> None:
    draft.put("signed", signed)
    if fields:
        draft.rects["signed"] = around(field.rect for field in fields)
    if not sure:
        draft.doubt("signed", "faint strokes, a note, strokes beside the field, or no known caption")
