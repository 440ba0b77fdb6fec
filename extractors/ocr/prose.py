"""A known form's long lines. Blur and stains seldom leave all of one clear, so they are checked word by word."""

import re
from collections.abc import Callable, Iterator, Sequence

import numpy as np
from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from .glance import OTHER, shape_of
from .text import Glyph, digits, mean_confidence, text_of

Read = Callable[[np.ndarray], list[Glyph]]

LONG = 40  # characters
_WORD = re.compile(rf"(?:[^\W_]|{OTHER})+")
_SURE = 0.9  # the net's confidence in a word that is not blurred
_BLURRED = 4, 10  # letters of a word in which one, and two, may be blurred: "ungültig" never passes for "gültig"
_MOST_ANEW = 0.6  # of a line's characters; beyond that the recogniser had better see all of it
_NEAR = 6  # characters; two stretches that are nearer are read as one
_SMALL_PRINT = 24  # pixels of a crop; its digits seldom read alike twice, and its whole line reads no better
_MOST_WORDS = 3000


class Vocabulary:
    """The words that both readers have found on one form."""

    def __init__(self) -> None:
        self._words: dict[str, tuple[float, str]] = {}  # by their shape: the confidence, and the spelling

    def learn(self, seen: Sequence[Glyph], read: Sequence[Glyph]) -> None:
        agreed = set(_WORD.findall(shape_of(text_of(seen))))
        for word in _WORD.finditer(text_of(read)):
            shape, known = shape_of(word[0]), (mean_confidence(read[word.start() : word.end()]), word[0])
            if shape in agreed and not word[0].isdigit() and len(self._words) < _MOST_WORDS:
                self._words[shape] = max(known, self._words.get(shape, known))

    def has_most_of(self, seen: Sequence[Glyph]) -> bool:
        words = [word for word in _WORD.findall(text_of(seen)) if shape_of(word) in self._words or word.isdigit()]
        return sum(len(word) + 1 for word in words) > _MOST_ANEW * len(seen) and OTHER not in text_of(seen)

    def mended(self, seen: Sequence[Glyph], crop: np.ndarray, read: Read, sure_digit: float) -> list[Glyph] | None:
        """Known words in their known spelling, and all others as `read` finds them.

        None if those are too many, or if the readers differ on a digit: the whole line is then to be read.
        """
        words = {
            word.span(): self._spelt(seen[slice(*word.span())], sure_digit) for word in _WORD.finditer(text_of(seen))
        }
        spoilt = list(_stretches(text_of(seen), [span for span, glyphs in words.items() if not glyphs]))
        if not words or sum(end - start for start, end in spoilt) > _MOST_ANEW * len(seen):
            return None
        words = {(a, b): glyphs for (a, b), glyphs in words.items() if not any(s <= a < e for s, e in spoilt)}
        for start, end in spoilt:
            left = round((seen[start - 2].right + seen[start].left) / 2) if start else 0
            right = round((seen[end - 1].right + seen[end + 1].left) / 2) if end < len(seen) else crop.shape[1]
            anew = read(np.pad(crop[:, left:right], ((0, 0), (4, 4)), constant_values=255))
            if not anew or (len(crop) > _SMALL_PRINT and digits(text_of(anew)) != digits(text_of(seen[start:end]))):
                return None
            self.learn(seen[start:end], anew)
            words[start, end] = [one._replace(left=one.left + left - 4, right=one.right + left - 4) for one in anew]
        line = [glyph._replace(char=glyph.char.replace("·", ".")) for glyph in seen]
        for (start, end), glyphs in sorted(words.items(), reverse=True):
            line[start:end] = glyphs
        return line

    def _spelt(self, seen: Sequence[Glyph], sure_digit: float) -> list[Glyph]:
        """Empty for a word that needs the recogniser."""
        text, weakest = text_of(seen), min(glyph.confidence for glyph in seen)
        if any(glyph.char.isdigit() and glyph.confidence <= sure_digit for glyph in seen):
            return []
        if text.isdigit():
            return list(seen)
        shape = shape_of(text)
        if shape not in self._words and weakest < _SURE and text.isalpha() and not text.isupper():
            blurred = sum(len(text) >= length for length in _BLURRED)
            near = process.extractOne(shape, self._words.keys(), scorer=Levenshtein.distance, score_cutoff=blurred)
            shape = near[0] if near else shape
        if shape not in self._words or (len(text) < 3 and text.isupper() and weakest < _SURE):
            return []
        confidence, word = self._words[shape]
        if len(word) == len(seen):
            return [Glyph(char, one.left, one.right, confidence) for char, one in zip(word, seen, strict=True)]
        edges = np.linspace(seen[0].left, seen[-1].right, len(word) + 1).tolist()
        return [Glyph(char, edges[at], edges[at + 1], confidence) for at, char in enumerate(word)]


def _stretches(text: str, spoilt: Sequence[tuple[int, int]]) -> Iterator[tuple[int, int]]:
    """Widened to the spaces at both sides."""
    held: tuple[int, int] | None = None
    for start, end in spoilt:
        start, end = text.rfind(" ", 0, start) + 1, f"{text} ".find(" ", end)
        if held and start - held[1] < _NEAR:
            held = held[0], end
        else:
            yield from [held] if held else ()
            held = start, end
    yield from [held] if held else ()
