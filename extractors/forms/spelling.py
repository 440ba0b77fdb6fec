"""Tells a misread name from another name. `Asphaltaeckschicht` is the former, `B 213` beside `B 212` the latter."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache

from rapidfuzz.distance import Levenshtein

_LOOKALIKES = ("0OoQD", "1lIi|", "5S", "8B", "2Z", "6G", "aä", "oö", "uü", "AÄ", "OÖ", "UÜ", "ßB")
_ALIKE = {(a, b) for group in _LOOKALIKES for a in group for b in group}
_LONG_WORD = 8  # letters; a word of that length is known with one wrong, a place such as Berne or Werne is not


def _bare(text: str) -> str:
    return re.sub(r"[\W_]", "", text)


@lru_cache(maxsize=20000)
def is_misread(text: str, name: str) -> bool:
    """Whether `text` is `name`, but for spaces, signs that look alike and a letter in each long word."""
    if Levenshtein.distance(_bare(text).lower(), _bare(name).lower(), score_cutoff=4) > 4:
        return False
    words = re.findall(r"[^\W\d_]+|\d+", name)
    owners = [index for index, word in enumerate(words) for _ in word]
    read, known = _bare(text), "".join(words)
    slips = Counter[int]()
    for edit in Levenshtein.editops(known.lower(), read.lower()):
        at = min(edit.src_pos, len(known) - 1)
        if edit.tag == "replace" and (known[at], read[edit.dest_pos]) in _ALIKE:
            continue
        if edit.tag == "insert" and (edit.src_pos in (0, len(known)) or owners[at - 1] != owners[at]):
            return False
        slips[owners[at]] += 1
    return all(words[i].isalpha() and count <= len(words[i]) // _LONG_WORD for i, count in slips.items())


class Spellings:
    """Names that are known, and then those that the papers print, the commonest first."""

    def __init__(self, known: Sequence[str], printed: Iterable[str]) -> None:
        self.names = [name for name in known if _bare(name)]
        counts = Counter(text for text in printed if _bare(text))
        for text, count in sorted(counts.items(), key=lambda item: (-item[1], -len(item[0]), item[0])):
            if count > 1 and not self.of(text):
                self.names.append(text)

    def of(self, text: str | None) -> str | None:
        if not text or text in self.names:
            return text or None
        same = (name for name in self.names if _bare(name).lower() == _bare(text).lower())
        return next(same, None) or next((name for name in self.names if is_misread(text, name)), None)
