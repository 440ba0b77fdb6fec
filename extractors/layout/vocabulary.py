"""The words of vocabulary.toml, matched as loosely as OCR reads them."""

import re
import tomllib
import unicodedata
from collections.abc import Mapping
from functools import cache, lru_cache, reduce
from importlib.resources import files
from itertools import product
from operator import getitem

from rapidfuzz import fuzz, process
from rapidfuzz.distance import Levenshtein

NUMBER_OF = {
    "weighing_title": "weighing_number",
    "delivery_title": "delivery_number",
    "sheet_title": "measurement_number",
    "hours_title": "hours_number",
}
_SAME_SHAPE = str.maketrans("i1t0a58", "llloosb")
_PROJECT_FIELDS = {"date": "event_date", "number": "project_number"}


@lru_cache(maxsize=20000)
def fold(text: str) -> str:
    """Letters and digits alone, with each umlaut and its two-letter spelling reduced to the vowel."""
    plain = re.sub("[^a-z0-9]", "", unicodedata.normalize("NFKD", text.casefold()))
    return re.sub("(?<=[aou])e", "", plain).replace("nummer", "nr")


def spelt_out(label: str) -> str:
    """The recogniser has no "№", and reads one as an N with any small letter or none."""
    return re.sub(r"(?<=[^\W\d]{2}-)N[eégoOQº°]?$", "Nr", label)


@cache
def _lists(*table: str) -> dict[str, tuple[str, ...]]:
    content = tomllib.loads(files(str(__package__)).joinpath("vocabulary.toml").read_text(encoding="utf-8"))
    lists = reduce(getitem, table, content)
    return {name: tuple(word.strip() for word in words.split(",")) for name, words in lists.items()}


@cache
def folded(group: str) -> frozenset[str]:
    return frozenset(map(fold, _lists("words")[group]))


@cache
def _months() -> dict[str, int]:
    lists = _lists("months")
    return {fold(name).replace("i", "l"): int(number) for number, names in lists.items() for name in names}


def month_named(word: str) -> int:
    """0 for any other word. Needle print makes an l of an i."""
    return _months().get(fold(word).replace("i", "l"), 0)


@lru_cache(maxsize=20000)
def says(text: str, group: str) -> bool:
    """Whether the text holds one of the group's words."""
    whole = fold(text)
    words = {fold(word) for word in re.findall(r"[^\W\d_]+", text)}
    if group.endswith("_alone"):
        return not words.isdisjoint(folded(group))
    if group == "unweighed":  # two letters from their opposite
        return any(word in whole for word in folded(group))
    whole = (
        reduce(lambda rest, word: rest.replace(word, ""), folded("lookalikes"), whole) if group == "stored" else whole
    )
    for word in folded(group):
        if word in words or (len(word) > 4 and word in whole):
            return True
        if len(whole) >= len(word) - 1 >= 7 and fuzz.partial_ratio(word, whole, score_cutoff=88):
            return True
    return False


@lru_cache(maxsize=20000)
def nearly(word: str, group: str) -> bool:
    """Whether the word is one of the group's, perhaps in the genitive or with a letter in six misread."""
    plain = fold(word)
    if plain in folded(group) or (len(plain) > 4 and plain.removesuffix("s") in folded(group)):
        return True
    return any(Levenshtein.distance(plain, known) <= len(known) // 6 for known in folded(group))


def is_firm(text: str) -> bool:
    """Whether it holds a legal form. After a figure, "KG" is none."""
    return says(re.sub(r"\bkg\b|(?:\d|\b(?i:in)) ?KG\b|[(\[]KG", "", text).replace("e.K", "eK"), "company")


def says_replaced(text: str) -> bool:
    """ "Ersetzt durch" is written by hand, and so matched more loosely than print."""
    plain = fold(text)
    near = len(plain) >= 9 and fuzz.partial_ratio("ersetztdurch", plain) >= (70 if "durc" in plain else 82)
    return near or says(text, "replaced")


class Labels:
    """Which field a printed label names."""

    def __init__(self, own: tuple[tuple[str, tuple[str, ...]], ...]) -> None:
        lists = _lists("labels")
        self._fields = {fold(word): field for field, words in lists.items() for word in words}
        for field, beginnings in _lists("compounds", "beginnings").items():
            for parts in product(beginnings, _lists("compounds", "endings")[field]):
                self._fields.setdefault(fold("".join(parts)), field)
        for title, number in NUMBER_OF.items():
            for word in lists[title]:
                self._fields.setdefault(fold(f"{word} vom"), title)  # no misread "… No"
                for label in (f"{word} Nr", f"{word} No", f"{word} Number", f"Nr des {word}s", f"Nr des {word}es"):
                    self._fields.setdefault(fold(label), number)
        for field, words in own:
            self._fields |= {fold(word): _PROJECT_FIELDS.get(field, field) for word in words if fold(word)}
        self._long = [word for word in self._fields if len(word) >= 5]
        self._nearest = lru_cache(maxsize=20000)(self._search)

    def exactly(self, text: str) -> str | None:
        word = fold(spelt_out(text))
        glued = self._fields.get(re.sub("(kg|t)$", "", word), "")  # "Tara t" often loses its space
        known = self._fields.get(word) or (
            len(word) > 3 and self._fields.get(fold(re.sub(r"(?<=[A-Z])I\b", "l", text)))
        )
        return known or (glued if glued.endswith("_kg") and " " not in text else None)

    def by_ending(self, text: str) -> str | None:
        """A German compound is what its last part is: a Massenaufmaß is an Aufmaß."""
        word = fold(text)
        if word in folded("removed"):  # "Fräsgut" is goods, and no label of them
            return None
        for field, endings in _lists("endings").items():
            if any(word.endswith(ending) and len(word) > len(ending) + 2 for ending in map(fold, endings)):
                foreign = word.startswith(tuple(map(fold, _lists("compounds", "beginnings")["other_mass"])))
                return "other_mass" if foreign and field in ("amount", "net_kg", "gross_kg") else field
        return None

    def abbreviated(self, text: str) -> str | None:
        """The field of all the labels that begin so, if it is one."""
        word = fold(text)
        fields = {self._fields[label] for label in self._long if len(word) > 4 and label.startswith(word)}
        return (
            fields.pop()
            if len(fields) == 1 and not any(field.endswith(("number", "title", "date")) for field in fields)
            else None
        )

    def loosely(self, text: str, legible: bool) -> str | None:
        """None also where two fields are equally near."""
        return self._nearest(fold(spelt_out(text)), legible)

    def _search(self, word: str, legible: bool) -> str | None:
        if len(word) < 5 or word in folded("stored"):  # "Festwert" is no "Restwert"
            return None
        allowed = 1 if len(word) < 11 else 2
        near = process.extract(word, self._long, scorer=Levenshtein.distance, score_cutoff=allowed, limit=4)
        if not re.search("n.?$|[mh]r$", word):  # "Wieger" is no "Wiege-Nr."
            near = [match for match in near if not match[0].endswith("nr")]
        # "Lader-Nr." is no misread "Lade-Nr.", but "Ifd. Nr." is "lfd. Nr."
        if word.endswith("nr") and len(word) < (9 if legible else 7):
            near = [match for match in near if match[0].translate(_SAME_SHAPE) == word.translate(_SAME_SHAPE)]
        fields = {self._fields[label] for label, distance, _ in near if distance == near[0][1]}
        return fields.pop() if len(fields) == 1 else None


_labels = lru_cache(maxsize=8)(Labels)


def labels_with(own: Mapping[str, tuple[str, ...]]) -> Labels:
    return _labels(tuple(sorted((field, tuple(words)) for field, words in own.items())))
