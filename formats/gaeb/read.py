"""A Leistungsverzeichnis from GAEB files of any generation."""

from collections.abc import Sequence
from pathlib import Path

from ...model.errors import InputError
from ...model.lv import LV, LVItem
from .da_xml import xml_to_listing
from .gaeb90 import gaeb90_to_listing, is_gaeb90
from .gaeb2000 import gaeb2000_to_listing, is_gaeb2000
from .join import join_listings
from .listing import Listing
from .markup import is_xml
from .source import load_text, refusal


def read_lv(paths: Sequence[Path]) -> list[LVItem]:
    return list(read_lv_with_totals(paths).items)


def read_lv_with_totals(paths: Sequence[Path]) -> LV:
    """The positions of one file in its order, or of several (an X83 and its X84) joined and sorted by OZ."""
    listings, faults = [], []
    for path in paths:
        try:
            listings.append(text_to_listing(load_text(path, path.name), path.name))
        except InputError as error:
            faults += error.faults
    if faults:
        raise InputError(faults)
    return join_listings(listings)


def text_to_listing(text: str, name: str) -> Listing:
    """The content tells the format: files get renamed on their way through portals and mail."""
    if is_xml(text):
        return xml_to_listing(text, name)
    if is_gaeb2000(text):
        return gaeb2000_to_listing(text, name)
    if is_gaeb90(text):
        return gaeb90_to_listing(text, name)
    message = (
        "Das ist keine GAEB-Datei. Exportieren Sie das Leistungsverzeichnis als GAEB DA XML (.x83, .x86), "
        "GAEB 2000 (.p83) oder GAEB 90 (.d83)."
    )
    raise refusal(message, name)
