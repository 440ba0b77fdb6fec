"""Known forms, whose print the small net spells out so that the recogniser need not.

Nothing is taken on trust from another page. A line is spared only if the net finds on its own pixels, letter for
letter, what both readers have found on this form before. Only the digits may be new, and those it must be sure of.
prose.py says what holds for long lines.
"""

import math
import re
from collections import Counter
from collections.abc import Callable, Sequence, Set
from contextvars import ContextVar
from itertools import pairwise

import numpy as np

from .glance import OTHER, glance_at, shape_of
from .prose import LONG, Read, Vocabulary
from .text import Glyph, mean_confidence, text_of

_WORDY = re.compile(r"[^\W\d_]{4}")
_DIGIT_GAP = re.compile(r"(?<=\d) +(?=\d)")
_FEWEST_LINES, _SHARE = 6, 0.3  # of a page's lines with words, so many must be a form's
_SURE_DIGIT, _SURE_SIGN, _SURE_LETTER = 0.95, 0.9, 0.5  # a sign is a lone capital, such as the S of "AC 32 T S"
_CLEAR = 0.6  # the recogniser's confidence in the weakest character of a line that is worth knowing
_PROVEN_DIGITS = 100  # on which both readers have agreed in this form's type, each of the ten among them
_USUAL = 0.1  # share of a form's pages
_WIDE = 2.5  # usual steps from letter to letter
_MOST_FORMS, _MOST_LINES = 200, 1500  # lines of each
_DIGITS = str.maketrans("123456789", "0" * 9)


class KnownForm:
    def __init__(self) -> None:
        self.lines: dict[str, list[Glyph]] = {}  # by their pattern
        self._words = Vocabulary()
        self._digits, self._slipped = Counter[str](), False
        self.is_ticket = True
        self._doubts, self._pages = Counter[str](), 0

    def note(self, is_ticket: bool, doubts: Set[str]) -> None:
        """What a page has turned out to be. Only a ticket's figures have a sum that checks them."""
        self.is_ticket = is_ticket
        self._doubts.update(doubts)
        self._pages += 1

    def usually_doubts(self, field: str) -> bool:
        return self._doubts[field] > max(1, _USUAL * self._pages)

    def prints(self, seen: Sequence[Glyph]) -> bool:
        return (_pattern(seen) in self.lines and len(seen) > 1) or (len(seen) >= LONG and self._words.has_most_of(seen))

    def recalled(self, seen: Sequence[Glyph], crop: np.ndarray, read_part: Read) -> list[Glyph] | None:
        proven = not self._slipped and len(self._digits) == 10 and self._digits.total() >= _PROVEN_DIGITS
        sure = _SURE_DIGIT if proven else math.inf
        known = self.lines.get(_pattern(seen))
        glyphs = known and _filled_in(known, _inked(seen), sure)
        return glyphs or (self._words.mended(seen, crop, read_part, sure) if len(seen) >= LONG else None)

    def learn(self, seen: Sequence[Glyph], read: Sequence[Glyph]) -> None:
        self._words.learn(seen, read)
        weakest = min((glyph.confidence for glyph in _inked(read)), default=0)
        if _pattern(_inked(seen)) != _pattern(_inked(read)) or weakest < _CLEAR:
            return
        for ours, theirs in zip(_inked(seen), _inked(read), strict=True):
            if theirs.char.isdigit() and min(ours.confidence, theirs.confidence) > _SURE_DIGIT:
                self._digits[theirs.char] += 1
                self._slipped |= shape_of(ours.char) != theirs.char
        for pattern, line in ((_pattern(seen), list(read)), *((_pattern(cell), cell) for cell in _cells(read))):
            self.lines[pattern] = max(self.lines.pop(pattern, line), line, key=_merit)
        while len(self.lines) > _MOST_LINES:
            del self.lines[next(iter(self.lines))]


class KnownPrint:
    """The forms that one worker has met. The one that was not met for longest makes room."""

    def __init__(self, room: int = _MOST_FORMS) -> None:
        self._forms: list[KnownForm] = []
        self._room = room
        self.met: tuple[KnownForm | None, bool] = None, False  # the last page's form, and whether it was known
        self._last: dict[tuple[int, bytes], list[Glyph]] = {}

    def glyphs_in(
        self,
        crops: Sequence[np.ndarray],
        read: Callable[[int, str], list[Glyph]],
        read_part: Read,
        doubted: Set[int] = frozenset(),
    ) -> list[list[Glyph]]:
        """For all lines of one page.

        `read` has the recogniser read one of them, with what the net saw there; and `read_part` a piece of one.
        The `doubted` lines are read as on a new form.
        """
        glances = self._glanced(crops)
        form, is_known = self.met = self._form_of(glances)
        lines = []
        for at, seen in enumerate(glances):
            trusted = is_known and at not in doubted
            glyphs = form.recalled(seen, crops[at], read_part) if trusted else None
            if glyphs is None:
                form.learn(seen, glyphs := read(at, text_of(seen) if trusted else ""))
            lines.append(glyphs)
        if len(form.lines) >= _FEWEST_LINES:
            self._forms = [form, *(other for other in self._forms if other is not form)][: self._room]
        return lines

    @property
    def has_forms(self) -> bool:
        return bool(self._forms)

    def explains(self, crops: Sequence[np.ndarray]) -> list[int]:
        """Which of a page's lines are those of a known form."""
        glances = self._glanced(crops)
        form, is_known = self._form_of(glances)
        return [at for at, seen in enumerate(glances) if is_known and form.prints(seen)]

    def _glanced(self, crops: Sequence[np.ndarray]) -> list[list[Glyph]]:
        """Most lines of a page are asked for twice."""
        keys, last = [(len(crop), crop.tobytes()) for crop in crops], self._last
        new = {key: crop for key, crop in zip(keys, crops, strict=True) if key not in last}
        self._last = dict(zip(new, glance_at(list(new.values())), strict=True))
        return [last[key] if key in last else self._last[key] for key in keys]

    def _form_of(self, glances: Sequence[Sequence[Glyph]]) -> tuple[KnownForm, bool]:
        """The form that is to learn from the page, and whether it knows enough of it."""
        wordy = {_pattern(seen) for seen in glances if _WORDY.search(text_of(seen))}
        form = max(self._forms, key=lambda form: len(form.lines.keys() & wordy), default=KnownForm())
        shared = len(form.lines.keys() & wordy)
        is_known = shared >= max(_FEWEST_LINES, _SHARE * len(wordy))
        return (form, is_known and form.is_ticket) if is_known or shared >= 2 * _FEWEST_LINES else (KnownForm(), False)


known_print: ContextVar[KnownPrint | None] = ContextVar("known_print", default=None)


def _inked(glyphs: Sequence[Glyph]) -> list[Glyph]:
    return [glyph for glyph in glyphs if glyph.char != " "]


def _pattern(glyphs: Sequence[Glyph]) -> str:
    """With a nought for each digit, and no spaces but those that part digits."""
    return shape_of(_DIGIT_GAP.sub("\t", text_of(glyphs))).replace(" ", "").translate(_DIGITS)


def _merit(line: Sequence[Glyph]) -> tuple[int, int, float]:
    """The recogniser drops spaces between words at will, and only now and then finds the thin one of "93 219"."""
    return -len(_DIGIT_GAP.findall(text_of(line))), len(line), mean_confidence(line)


def _cells(line: Sequence[Glyph]) -> list[list[Glyph]]:
    """Its parts between wide gaps, as which it may be found on another page."""
    letters = [at for at, glyph in enumerate(line) if glyph.char != " "]
    steps = np.diff([line[at].left for at in letters])
    cuts = (np.flatnonzero(steps > _WIDE * np.median(steps)) + 1).tolist() if len(steps) else []
    parts = pairwise((0, *cuts, len(letters)))
    return [list(line[letters[start] : letters[end - 1] + 1]) for start, end in parts if cuts]


def _filled_in(known: Sequence[Glyph], seen: Sequence[Glyph], sure_digit: float) -> list[Glyph] | None:
    """The known line's spelling and spaces, with the places and digits that were seen."""
    words = re.finditer(r"[^\W\d_]{3,}", text_of(known))
    in_word = {at for word in words for at in range(*word.span())}
    glyphs, rest = list[Glyph](), iter(seen)
    for at, old in enumerate(known):
        if old.char == " ":
            glyphs += [Glyph(" ", glyphs[-1].right, glyphs[-1].right, old.confidence)] if glyphs else []
            continue
        new = next(rest)
        if old.char.isdigit() and new.char.isdigit() and new.confidence > sure_digit:
            glyphs.append(new)
        elif old.char.isdigit() or shape_of(old.char) != shape_of(new.char) or new.char == OTHER:
            return None
        elif new.confidence > (_SURE_SIGN if old.char.isupper() and at not in in_word else _SURE_LETTER):
            glyphs.append(Glyph(old.char, new.left, new.right, old.confidence))
        else:
            return None
    return glyphs
