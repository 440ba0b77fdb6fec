"""Notices about what a settlement leaves out, which no single paper's check can see."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from ..checks.balance.tally import Fate
from ..model.contract import Nachweis, Position
from ..model.german import counted, listing
from ..model.source import HELD, Source

_NAMED = 5
_WRONG_KIND = {
    Nachweis.WIEGESCHEIN: "nur Aufmaßblätter vor, abgerechnet wird sie aber nach Wiegescheinen",
    Nachweis.AUFMASS: "nur Wiegescheine vor, abgerechnet wird sie aber nach Aufmaß",
}


def unread_notice(files: int, pages: int) -> str | None:
    parts = [counted(files, "Datei im Eingang", "Dateien im Eingang")] if files else []
    parts += [counted(pages, "Seite im Archiv", "Seiten im Archiv")] if pages else []
    return f"Noch nicht gelesen und nicht enthalten: {' und '.join(parts)}." if parts else None


def unproven_notices(positions: Iterable[Position]) -> Iterator[str]:
    """Steel in t that is measured, not weighed, would otherwise be left out although all its papers are accepted."""
    for position in positions:
        yield (
            f"Nicht enthalten: Für die OZ {position.oz} liegen {_WRONG_KIND[position.nachweis]}. "
            "Reichen Sie den Nachweis ein, oder ändern Sie im Vertrag den Nachweis der Position."
        )


def other_sites_notices(rows_by_site: Mapping[str, int]) -> Iterator[str]:
    """A list that spells this site in an unknown way would otherwise be dropped unseen."""
    if rows_by_site:
        largest = sorted(rows_by_site, key=lambda site: (-rows_by_site[site], site))
        sites = ", ".join(f"„{site}“" for site in largest[:_NAMED]) + (" und weitere" if largest[_NAMED:] else "")
        rows = counted(sum(rows_by_site.values()), "Zeile der Lieferlisten nennt", "Zeilen der Lieferlisten nennen")
        yield (
            f"{rows} eine andere Baustelle ({sites}). "
            "Ist damit diese gemeint, tragen Sie den Namen im Vertrag unter „baustelle“ ein."
        )


def left_out_notices(sources: Iterable[Source], fates: Iterable[Fate]) -> Iterator[str]:
    """Rows that were understood not to count. An open question speaks for its own."""
    places: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
    for row, entries, cause in fates:
        if cause and not entries and not row.undated:
            places[row.source, cause].append(row.place)
    for source in sources:
        for row in source.left_out:
            places[source.name, row.why].append(row.place)
    told = [
        f"{name}, {own[0].partition(' ')[0]} {listing([place.partition(' ')[2] for place in own])} ({cause})"
        for (name, cause), own in places.items()
        if cause != HELD
    ]
    if told:
        yield f"Nicht gezählt: {listing(told)}."
