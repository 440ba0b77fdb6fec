"""A message tells the contractor what was found and what to do. The client is told only what was found."""

import re

# "Scannen Sie", "Sie müssen", "Bitte prüfen". In "Sie ergibt 12 t" the word means a calculation.
_ADDRESS = re.compile(r"\b(?:\w+n Sie|Sie \w+en|Ihre?[mnrs]?|Ihnen|Bitte)\b")
_QUOTED = re.compile(r"„[^“]*“")
_SENTENCE_END = re.compile(r"(?<!\bNr)(?<!\bAbs)[.?!](?= [A-ZÄÖÜ„]|$)")
_CLAUSE_END = re.compile(r"[;:] ")


def without_advice(message: str) -> str:
    """Each sentence ends before the first clause that speaks to the reader."""
    plain = _QUOTED.sub(lambda quoted: "_" * len(quoted[0]), message)
    kept, start = [], 0
    for end in (*(found.end() for found in _SENTENCE_END.finditer(plain)), len(plain)):
        if not (address := _ADDRESS.search(plain, start, end)):
            kept.append(message[start:end])
        elif clauses := list(_CLAUSE_END.finditer(plain, start, address.start())):
            kept.append(f"{message[start : clauses[-1].start()]}.")
        start = end
    return "".join(kept).strip()
