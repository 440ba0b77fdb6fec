"""abrechnung.json: what `settle --json` gives, the dossier behind it, and the hashes of the other files."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ...model.codec import MOST_DIGITS, from_plain, has_absurd_values, to_plain
from ...model.errors import Fault, InputError
from ...report.dossier import FORMAT, Dossier

NAME = "abrechnung.json"


@dataclass(frozen=True, slots=True)
class Stored:
    dossier: Dossier
    top: Mapping[str, Any]  # the whole file
    files: Mapping[str, str]


def summary(dossier: Dossier) -> dict[str, object]:
    return {**dossier.settlement.as_json(), "vat": f"{dossier.vat:f}", "gross": f"{dossier.gross:f}"}


def dossier_to_json(dossier: Dossier, files: Mapping[str, str]) -> bytes:
    content = {"format": dossier.format, **summary(dossier), **to_plain(Dossier, dossier), "files": dict(files)}
    return json.dumps(content, indent=1).encode("ascii")


def json_to_dossier(content: bytes | str) -> Stored:
    """The file may come from the other party, so nothing in it is taken on trust."""
    try:
        top = json.loads(content)
        if top["format"] > FORMAT:
            message = "Das Paket stammt aus einer neueren Version von Gleitwerk. Aktualisieren Sie Gleitwerk."
            raise InputError(Fault(message, NAME))
        dossier = from_plain(Dossier, top)
        places = [stoff.nachkommastellen for stoff in dossier.contract.stoffe]
        if has_absurd_values(dossier) or not all(0 <= count <= MOST_DIGITS for count in places):
            raise ValueError
        return Stored(dossier, top, from_plain(dict[str, str], top["files"]))
    except (ValueError, TypeError, KeyError, RecursionError):
        message = "Die Datei ist beschädigt oder wurde verändert. Fordern Sie das Paket neu an."
        raise InputError(Fault(message, NAME)) from None
