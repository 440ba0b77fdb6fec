"""One spelling for each supplier and each vehicle, so that their tickets are compared with each other."""

from collections import Counter
from collections.abc import Callable, Mapping
from typing import NamedTuple

from .keys import misread, name_key, shape_key, supplier_key, with_address

# Bounds the work on a pile of badly read letterheads; the commonest suppliers come first.
_MAX_COMPARED = 200


class Spelling(NamedTuple):
    text: str
    vouched: bool  # typed by a person or exported by the supplier, so not misread


def _best_first(seen: Counter[Spelling]) -> list[Spelling]:
    """OCR loses spaces and umlauts and rarely invents them, so the richer spelling wins a tie."""
    return sorted(seen, key=lambda s: (not s.vouched, -seen[s], -len(s.text.encode(errors="replace")), s.text))


def _one_supplier(one: str, other: str) -> bool:
    return misread(one, other) or with_address(one, other)


def unify_plates(seen: Counter[Spelling]) -> dict[str, str]:
    """No letter may differ: the plates of one fleet are often neighbours."""
    chosen: dict[str, str] = {}
    return {text: chosen.setdefault(shape_key(text) or text, text) for text, _ in _best_first(seen)}


def unify_suppliers(seen: Counter[Spelling], taught: Mapping[str, str]) -> dict[str, str]:
    """`taught` gives the supplier for a spelling's `name_key`."""
    chosen = {supplier_key(name): name for name in taught.values()}
    names = list(chosen.values())
    unified = {}
    for text, vouched in _best_first(seen):
        meant = taught.get(name_key(text), text)
        key = supplier_key(meant)
        if key not in chosen:
            alike = () if vouched else (name for name in names[:_MAX_COMPARED] if _one_supplier(name, meant))
            chosen[key] = next(iter(alike), meant)
            if chosen[key] == meant:
                names.append(meant)
        unified[text] = chosen[key]
    return unified


Unify = Callable[[Counter[Spelling]], dict[str, str]]
