"""Why a month has no index, and what to do about it."""

from collections.abc import Iterable, Iterator, Sequence

from ..model.contract import Stoff
from ..model.finding import RULES, Code, Finding
from ..model.gp import GPNumber
from ..model.gp_help import ended_series_message, last_months, missing_series_message
from ..model.index import IndexValue
from ..model.month import Month
from .basiswerte import StoffIndices
from .revisions import Bases
from .series import Series


def index_missing(
    stoff: Stoff, known: StoffIndices, needed: Sequence[Month], indices: Sequence[IndexValue]
) -> Iterator[Finding]:
    anchors, series, bases = known.anchors, known.series, known.bases
    if not bases:
        yield _finding(stoff, missing_series_message(stoff.gp, indices))
    elif not series:
        absent = [month for month in anchors if not any(month in values for values in bases.values())]
        cause = f"fehlt für {_listed(absent)}" if absent else f"liegt für {_listed(anchors)} nicht auf einer Basis vor"
        remedy = _ended(stoff.gp, anchors, indices) or (
            f"Laden Sie die Reihe ab {min(anchors).german} herunter und legen Sie sie in den Ordner indizes."
        )
        yield _finding(
            stoff,
            f"Der Index GP {stoff.gp} {cause}. Ohne ihn gibt es keinen Basiswert 2, und alle Monate warten. {remedy}",
        )
    else:
        absent = [month for month in needed if not series.at(month)]
        if stoff.gp_neu and (link := stoff.verkettung) and (later := [month for month in absent if month > link]):
            absent = [month for month in absent if month <= link]
            linked = _not_published(stoff.gp_neu, later, indices) if series.newer else None
            yield _finding(stoff, linked or _successor_missing(stoff, link, later))
        elsewhere = [month for month in absent if any(month in values for values in bases.values())]
        if unpublished := [month for month in absent if month not in elsewhere]:
            yield _finding(stoff, _not_published(stoff.gp, unpublished, indices))
        if elsewhere:
            yield _finding(stoff, _other_base(stoff, anchors, elsewhere, series, bases))


def _not_published(gp: GPNumber, months: Sequence[Month], indices: Sequence[IndexValue]) -> str:
    if ended := _ended(gp, months, indices):
        return f"Der Index GP {gp} fehlt für {_listed(months)}; die Mengen warten. {ended}"
    if max(months) < last_months(indices)[gp]:
        return (
            f"Der Index GP {gp} fehlt für {_listed(months)}, obwohl spätere Monate vorliegen; die Mengen warten. "
            "Legen Sie die ganze Reihe in den Ordner indizes."
        )
    return (
        f"Der Index GP {gp} liegt für {_listed(months)} noch nicht vor; die Mengen warten. Destatis veröffentlicht "
        "ihn etwa am 20. des Folgemonats. Legen Sie dann die neue Datei in den Ordner indizes."
    )


def _ended(gp: GPNumber, months: Sequence[Month], indices: Sequence[IndexValue]) -> str | None:
    return ended_series_message(gp, indices, needed=max(months)) if max(months) > last_months(indices)[gp] else None


def _successor_missing(stoff: Stoff, link: Month, months: Sequence[Month]) -> str:
    return (
        f"Für die Verkettung muss {link.german} unter GP {stoff.gp} und unter GP {stoff.gp_neu} vorliegen. "
        f"Die Mengen aus {_listed(months)} warten. Laden Sie beide Reihen herunter."
    )


def _other_base(stoff: Stoff, anchors: Sequence[Month], months: Sequence[Month], series: Series, bases: Bases) -> str:
    other = next(year for year, values in bases.items() if months[0] in values)
    if other is None or series.base_year is None:
        remedy = "Tragen Sie in der getippten Tabelle das Basisjahr in einer Spalte „Basis“ ein."
    elif stoff.verkettung:
        remedy = f"Für die Verkettung muss {stoff.verkettung.german} auf beiden Basen vorliegen und davor liegen."
    else:
        remedy = (
            f"Laden Sie die Reihe auf der neuen Basis ab {min(anchors).german} herunter. Gibt es sie so weit zurück "
            "nicht, vereinbaren Sie einen Verkettungsmonat und tragen ihn beim Stoff als „verkettung“ ein."
        )
    return (
        f"Der Index GP {stoff.gp} liegt für {_listed(months)} nur {_base(other)} vor, der Basiswert 2 ist aber "
        f"{_base(series.base_year)} gerechnet. Indizes verschiedener Basen werden nicht geteilt; die Mengen warten. "
        f"{remedy}"
    )


def _base(year: int | None) -> str:
    return f"auf Basis {year} = 100" if year else "ohne Angabe der Basis"


def _listed(months: Iterable[Month]) -> str:
    return ", ".join(month.german for month in sorted(set(months)))


def _finding(stoff: Stoff, message: str) -> Finding:
    return Finding(Code.INDEX_MISSING, (), f"{stoff.name}: {message}", RULES[Code.INDEX_MISSING], evidence=stoff.name)
