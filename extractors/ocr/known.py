"""The print of known forms: a line that was read before is not read again where its pixels show the same letters.

A line with a date, a time, a mass or a decimal is never taken from here. In any other, each word with a digit or a
lone capital is read on its own pixels as well, so that B 213 never passes for B 212.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from contextvars import ContextVar
from dataclasses import dataclass
from itertools import count

import numpy as np

from ..image.imprint import BLOCK, GLANCE, Print, crop_to_print, differences
from .pp_ocr import HEIGHT, recognise
from .text import Glyph, mean_confidence, text_of

Read = Callable[[np.ndarray], list[Glyph]]

VALUE = re.compile(r"\d[.,:+](?:\d| \d{1,3}\b)|\d{3} ?(?i:kg)")
_SIGN = re.compile(r"\d|(?<![^\W\d])(?:[A-Z]{1,2}|[IVX]+)(?![^\W\d])")
_WORDY = re.compile(r"[^\W\d_]{4}|^\D{3,}$|.{26}")  # of a bare number or code, all would be read in any case
_SAME = 0.2  # of full black; the most alike letters that differ, such as 0 and 8, leave a spot of 0.23 or more
_LIKELY = 0.75  # correlation of two thumbnails from which the lines are compared
_TRIES = 3
_STRETCH = 1.2  # by which a line's length may differ, in its own heights
_PROSE = 60  # characters; in such a line, words that a fold or a stain has spoilt are read alone
_MOST_ANEW = 0.5  # of the blocks of such a line
_CLEAR, _CLEAR_PROSE = 0.8, 0.96  # confidence of a line's weakest character, and the mean of prose
_WITNESSES = 2  # readings that must agree before a short line is trusted, so that one slip does not spread
_MOST_LOOKS = 8  # imprints of one text: pale, bold, faxed
_MOST_LINES = 8000  # about 50 forms, in 80 MB
_SMALL_PRINT = 29  # pixels of a crop; its digits seldom read alike twice, and its whole line reads no better
_PITCH = 17  # pixels at the recogniser that leave a digit room
_NEAR = 5  # characters; two stretches that are nearer are read as one


@dataclass(frozen=True, slots=True)
class _Line:
    text: str
    imprint: np.ndarray
    length: int
    letters: np.ndarray  # each one's left and right in shares of the length, and its confidence

    def glyphs_on(self, seen: Print) -> list[Glyph]:
        width = seen.end - seen.start
        placed = self.letters * (width, width, 1) + (seen.start, seen.start, 0)
        return [Glyph(char, *rest) for char, rest in zip(self.text, placed.tolist(), strict=True)]


class KnownPrint:
    """What one worker has read so far. The line that was not met for longest makes room."""

    def __init__(self, room: int = _MOST_LINES) -> None:
        self._lines: dict[int, _Line] = {}
        self._glances = np.zeros((room, GLANCE[0] * GLANCE[1]), np.float32)
        self._lengths = np.zeros(room, np.float32)  # 0 until a line is trusted
        self._met = np.zeros(room, np.int64)
        self._clock = count(1)
        self._places: dict[str, list[int]] = {}

    def glyphs_in(self, crop: np.ndarray, read: Callable[[], list[Glyph]], read_part: Read) -> list[Glyph]:
        """`read` gives the whole crop's characters, and `read_part` those of a piece of it."""
        seen = crop_to_print(crop)
        if seen and (glyphs := self._recalled(seen, crop, read_part)):
            return glyphs
        glyphs = read()
        if seen and _is_worth_keeping(glyphs):
            self._keep(seen, glyphs)
        return glyphs

    def _recalled(self, seen: Print, crop: np.ndarray, read_part: Read) -> list[Glyph] | None:
        tried = []
        for at in self._likely(seen):
            line = self._lines[at]
            spoilt = (differences(line.imprint, line.length, seen) > _SAME).nonzero()[0].tolist()
            tried.append((len(spoilt), at, spoilt))
            if not spoilt:
                break
        if not tried:
            return None
        _, at, spoilt = min(tried)
        line = self._lines[at]
        if spoilt and (len(line.text) < _PROSE or len(spoilt) * BLOCK > _MOST_ANEW * line.length):
            return None
        self._met[at] = next(self._clock)
        spots = [
            (seen.column(block * BLOCK, line.length), seen.column((block + 1) * BLOCK, line.length)) for block in spoilt
        ]
        return _borne_out(line.glyphs_on(seen), spots, crop, read_part)

    def _likely(self, seen: Print) -> list[int]:
        near = ((self._lengths > seen.length / _STRETCH) & (self._lengths < seen.length * _STRETCH)).nonzero()[0]
        if not len(near):
            return []
        likeness = self._glances[near] @ seen.glance
        return [int(near[at]) for at in np.argsort(-likeness)[:_TRIES] if likeness[at] > _LIKELY]

    def _keep(self, seen: Print, glyphs: Sequence[Glyph]) -> None:
        key = _key(text := text_of(glyphs))
        alike = self._places.get(key, [])
        at = min(alike, key=self._met.__getitem__) if len(alike) >= _MOST_LOOKS else int(self._met.argmin())
        if old := self._lines.get(at):
            self._places[gone := _key(old.text)].remove(at)
            if not self._places[gone]:
                del self._places[gone]
        width = seen.end - seen.start
        letters = (np.array([glyph[1:] for glyph in glyphs]) - (seen.start, seen.start, 0)) / (width, width, 1)
        self._lines[at] = _Line(text, seen.imprint(seen.length), seen.length, letters)
        self._glances[at], self._lengths[at], self._met[at] = seen.glance, 0, next(self._clock)
        alike = self._places.setdefault(key, [])
        alike.append(at)
        if len(alike) >= _WITNESSES or len(glyphs) >= _PROSE:
            self._lengths[alike] = [self._lines[place].length for place in alike]


known_print: ContextVar[KnownPrint | None] = ContextVar("known_print", default=None)


def _key(text: str) -> str:
    return text.replace(" ", "")


def _is_worth_keeping(glyphs: Sequence[Glyph]) -> bool:
    text = text_of(glyphs)
    if VALUE.search(text) or not _WORDY.search(text):
        return False
    if len(text) >= _PROSE:
        return mean_confidence(glyphs) > _CLEAR_PROSE
    return min((glyph.confidence for glyph in glyphs if glyph.char.isalnum()), default=0) > _CLEAR


def _borne_out(
    glyphs: list[Glyph], spots: Sequence[tuple[float, float]], crop: np.ndarray, read_part: Read
) -> list[Glyph] | None:
    """With the words at the `spots` read anew. None if a digit or lone capital reads otherwise than it was known."""
    is_prose = len(glyphs) >= _PROSE
    for start, end, spoilt in reversed(list(_stretches(glyphs, spots))):
        left = round((glyphs[start - 2].right + glyphs[start].left) / 2) if start > 1 else 0
        right = round((glyphs[end - 1].right + glyphs[end + 1].left) / 2) if end + 1 < len(glyphs) else crop.shape[1]
        part, known = crop[:, left:right], glyphs[start:end]
        if not part.size:
            return None
        squeeze = (len(known) + 1) * _PITCH * len(part) / HEIGHT / part.shape[1]
        if not spoilt and _signs(recognise(part, squeeze, "skim")) == _signs(known):
            continue
        anew = read_part(part) if is_prose else []
        if not anew or (_signs(anew) != _signs(known) and len(crop) > _SMALL_PRINT):
            return None
        glyphs[start:end] = [glyph._replace(left=glyph.left + left, right=glyph.right + left) for glyph in anew]
    return None if VALUE.search(text_of(glyphs)) else glyphs


def _signs(glyphs: Sequence[Glyph]) -> str:
    return "".join(char for char in text_of(glyphs) if char.isdigit() or char.isupper()).replace("O", "0")


def _stretches(glyphs: Sequence[Glyph], spots: Sequence[tuple[float, float]]) -> Iterator[tuple[int, int, bool]]:
    """The start and end of the words to read, and whether their pixels differ."""
    held: tuple[int, int, bool] | None = None
    for word in re.finditer(r"\S+", text_of(glyphs)):
        start, end = word.span()
        left = glyphs[start - 2].right if start > 1 else -np.inf  # with the white at both sides
        right = glyphs[end + 1].left if end + 1 < len(glyphs) else np.inf
        spoilt = any(a < right and left < b for a, b in spots)
        if spoilt or _SIGN.search(word[0]):
            if held and start - held[1] < _NEAR:
                held = held[0], end, held[2] or spoilt
            else:
                yield from [held] if held else ()
                held = start, end, spoilt
    yield from [held] if held else ()
