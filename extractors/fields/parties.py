"""Whose signature a caption asks for."""

import re
import tomllib
from enum import StrEnum, auto
from functools import cache, lru_cache
from pathlib import Path

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from ..layout.vocabulary import fold, folded, is_firm, nearly, says


class Party(StrEnum):
    OPERATOR = auto()
    DRIVER = auto()
    CLIENT = auto()
    RECIPIENT = auto()
    BARE = auto()  # "Unterschrift" alone
    UNKNOWN = auto()  # a caption that the vocabulary does not have


NAMED = (Party.OPERATOR, Party.DRIVER, Party.CLIENT, Party.RECIPIENT)
_LETTERS_A_SLIP = 6  # one letter in so many may be misread
_WORD = re.compile(r"[A-ZÄÖÜ]+(?![a-zäöüß])|[^\W\d_][a-zäöüßéè]*")  # also where a space was lost
_EITHER = re.compile(r"[/,]|\b(?:oder|bzw|or)\b")
_CONTRACTOR = re.compile(r"\bAN\b|(?i:auftragnehmer|empf|kunde)")
_PERSON = re.compile(r"(?i)(?:ers?|in|ung|firma|personal|wart|me)$")
_BOX_NUMBER = re.compile(r"^\d\d?\.? ")


@cache
def signing_words(group: str) -> frozenset[str]:
    lists = tomllib.loads(Path(__file__).with_name("signing.toml").read_text(encoding="utf-8"))
    return frozenset(map(fold, lists[group].split(",")))


def has_word(text: str, group: str) -> bool:
    return not signing_words(group).isdisjoint(map(fold, _WORD.findall(text)))


def is_worded(text: str) -> bool:
    """It asks for a signature in so many words."""
    return says(text, "signature") or says(text, "receipt")


def party_of(text: str) -> Party | None:
    """ "Fahrer: Ladung übernommen" is the driver's; "Ware erhalten" alone is the recipient's."""
    if has_word(text, "cash"):
        return Party.OPERATOR
    return named_party(text) or (Party.RECIPIENT if says(text, "receipt") else None)


@lru_cache(maxsize=4096)
def named_party(text: str) -> Party | None:
    words = [word for word in _WORD.findall(text) if not _is_filler(word)]
    whole = {party for word in words for party in [_nearest(word)] if party}
    named = whole or {party for party in NAMED for word in words if _has_stem(word, party)}
    if {Party.DRIVER, Party.RECIPIENT} <= named and not _EITHER.search(text):
        return Party.DRIVER  # "Fahrer des Kunden"
    if Party.RECIPIENT in named:
        # "Fahrer / Empfänger" is the recipient's too; "Bauleitung AG" is not.
        rivals = () if _CONTRACTOR.search(text) else (Party.CLIENT, Party.OPERATOR)
        return next((party for party in rivals if party in named), Party.RECIPIENT)
    return next((party for party in NAMED if party in named), None)


def is_plain_caption(text: str) -> bool:
    """Its words alone show it. "Kunde: Tiefbau Muster GmbH" is an address, "für den Auftragnehmer" a caption."""
    text = _BOX_NUMBER.sub("", text)
    if says(text, "signature"):
        return True
    if has_word(text, "blanks") and not says(text, "receipt"):
        return False
    if says(text, "copy") or re.search(r"\d\d", text) or (is_firm(text.replace("AG", "")) and "(" not in text):
        return False
    if says(text, "receipt"):
        return True
    words = [word for word in _WORD.findall(text) if not _is_filler(word) and not (word.islower() and len(word) < 9)]
    strange = [word for word in words if not named_party(word)]
    someone = any(_nearest(word) or (named_party(word) and _PERSON.search(word)) for word in words)
    return someone and len(strange) <= bool(re.search(r"[/(]", text))


def _is_filler(word: str) -> bool:
    short = len(word) < 3 and not word.isupper()
    return short or fold(word) in folded("caption_fillers") or (nearly(word, "caption_fillers") and not _nearest(word))


@lru_cache(maxsize=4096)
def _nearest(word: str) -> Party | None:
    """Auftragnehmer and Auftraggeber are only three letters apart, so the nearer wins, and a tie is neither."""
    plain, slips = fold(word), {}
    for party in NAMED:
        for form in (plain, plain.removesuffix("s")) if len(plain) > 4 else (plain,):
            known, distance, _ = process.extractOne(form, sorted(folded(party)), scorer=Levenshtein.distance)
            if distance <= len(known) // _LETTERS_A_SLIP:
                slips[party] = min(distance, slips.get(party, distance))
    best = [party for party, distance in slips.items() if distance == min(slips.values())]
    return best[0] if len(best) == 1 else None


def _has_stem(word: str, party: Party) -> bool:
    return any(stem in fold(word) for stem in folded(f"{party}_stems")) and fold(word) not in folded("receipt")
