"""What to tell a user who looks for a GP number, whose number is in no index file, or whose series has ended."""

from collections.abc import Collection, Iterable, Sequence
from itertools import takewhile

from .gp import GPNumber
from .index import IndexValue
from .month import Month

ENDED_MONTHS = 3  # all series appear together; one that lags so far behind the others is not merely late
_SHOWN = 3
_AGREE = (
    "Vereinbaren Sie mit dem Vertragspartner eine Nachfolgereihe und einen Monat, in dem beide vorliegen, "
    "und tragen Sie das beim Stoff als „gp_neu“ und „verkettung“ ein."
)
_LAST_OLD_BASE, _LAST_OLD_MONTH = 2015, Month(2023, 12)  # Destatis moved to base 2021 and GP 2019 with January 2024
# A pattern for a Stoff's name, and how its usual GP number begins. The first that fits holds.
_USUAL = {
    "asphalt|mischgut": "239913", "matte": "259313", "betonstahl|stabstahl|bewehrung": "241062", "stahl$": "2410",
    "diesel|kraftstoff|betriebsstoff": "192026", "bitumen": "192042", "zement": "235112", "beton$": "236310",
    "sand$": "081211", "kies|schotter|splitt": "081212",
}  # fmt: skip


def series_for_stoffe(loaded: Collection[GPNumber]) -> list[tuple[str, list[str]]]:
    """For each pattern the loaded series that are usual for such a Stoff, or else the nearest group above them."""
    found = []
    for pattern, start in _USUAL.items():
        within = sorted((gp for gp in loaded if gp.code.startswith(start)), key=lambda gp: (-len(gp.code), gp))
        above = sorted(gp for gp in loaded if start.startswith(gp.code))
        found.append((pattern, [str(gp) for gp in within[:_SHOWN] or above[-1:]]))
    return found


def genesis_variable(gp: GPNumber) -> str:
    """The variable of table 61241-0004 that holds this number: one for each level, one for special items."""
    digits = gp.code.removeprefix("-")
    if not digits.isdigit() or len(digits) in (7, 8):
        return "GP19N2"
    return f"GP19M{len(digits)}" if len(digits) <= 6 else "GP19N1"


def last_months(indices: Iterable[IndexValue]) -> dict[GPNumber, Month]:
    last: dict[GPNumber, Month] = {}
    for value in indices:
        if value.gp:
            last[value.gp] = max(value.month, last.get(value.gp, value.month))
    return last


def living(indices: Iterable[IndexValue]) -> set[GPNumber]:
    last = last_months(value for value in indices if not _is_of_old_base(value))
    newest = max(last.values(), default=_LAST_OLD_MONTH)
    return {gp for gp, month in last.items() if month.plus(ENDED_MONTHS) > newest}


def _is_of_old_base(value: IndexValue) -> bool:
    return value.base_year is not None and value.base_year <= _LAST_OLD_BASE


def nearest_living(
    gp: GPNumber, indices: Sequence[IndexValue], least_shared: int = 2
) -> list[tuple[GPNumber, str | None]]:
    alive = living(indices)
    return nearest_series(gp, [value for value in indices if value.gp in alive], least_shared)


def nearest_series(
    gp: GPNumber, indices: Sequence[IndexValue], least_shared: int = 2
) -> list[tuple[GPNumber, str | None]]:
    """The numbers, with their labels, that share most leading digits with `gp`; at least its division."""
    labels: dict[GPNumber, str | None] = {}
    for value in indices:
        if value.gp and value.gp != gp:
            labels[value.gp] = value.label or labels.get(value.gp)

    def shared(other: GPNumber) -> int:
        pairs = zip(gp.code.replace("-", ""), other.code.replace("-", ""), strict=False)
        return len(list(takewhile(lambda pair: pair[0] == pair[1], pairs)))

    related = sorted(labels, key=lambda other: (-shared(other), abs(len(other.code) - len(gp.code)), other))
    return [(other, labels[other]) for other in related[:_SHOWN] if shared(other) >= least_shared]


def _mistyped(gp: GPNumber, indices: Sequence[IndexValue]) -> IndexValue | None:
    """A series that `gp` names but for a lost leading zero, or a digit too few or too many of nine."""

    def shortened(code: str) -> set[str]:
        return {code[:at] + code[at + 1 :] for at in range(len(code))}

    for other, value in {value.gp.code: value for value in indices if value.gp}.items():
        if other == f"0{gp.code}" or (len(other) == 9 and (gp.code in shortened(other) or other in shortened(gp.code))):
            return value
    return None


def missing_series_message(gp: GPNumber, indices: Sequence[IndexValue], *, fetched: bool = False) -> str:
    """`fetched` leaves out the advice to fetch, for a user who just did."""
    if meant := _mistyped(gp, indices):
        label = f" ({meant.label})" if meant.label else ""
        return (
            f"Für die GP-Nummer {gp.code} steht im Ordner indizes kein Index. "
            f"Gemeint ist vielleicht {meant.gp}{label}; berichtigen Sie dann die Nummer im Vertrag. "
            f"Sonst besorgen Sie die Reihe bei Destatis (Tabelle 61241-0004, Merkmal {genesis_variable(gp)})."
        )
    near = _listed(nearest_living(gp, indices) or nearest_series(gp, indices))
    if fetched and near:
        return f"Die Nummer ist falsch, oder die Reihe ist eingestellt. Am nächsten liegen: {near}. {_AGREE}"
    present = f" Am nächsten liegen dort: {near}." if near else ""
    fetch = "" if fetched else "; oder rufen Sie „gleitwerk indices fetch“ auf"
    return (
        f"Für die GP-Nummer {gp} steht im Ordner indizes kein Index.{present} "
        "So bekommen Sie ihn: Öffnen Sie bei GENESIS-Online (Destatis) die Tabelle 61241-0004, wählen Sie "
        f"unter „Anpassen“ das Merkmal {genesis_variable(gp)} und alle Jahre ab der Ausschreibung, "
        f"und legen Sie den Download in den Ordner indizes{fetch}. "
        "Führt Destatis die Nummer nicht mehr, vereinbaren Sie mit dem Vertragspartner eine andere."
    )


def ended_series_message(
    gp: GPNumber, indices: Sequence[IndexValue], *, needed: Month | None = None, fetched: bool = False
) -> str | None:
    """None while the series may simply be waiting for its next month.

    It has ended for certain if a download holds it and goes on without it, or if GENESIS has no more. Otherwise
    its file may only be older than the others.
    """
    own = max((value for value in indices if value.gp == gp), key=lambda v: (v.month, v.base_year or 0), default=None)
    if own is None:
        return None
    later = [value for value in indices if value.gp and value.month >= own.month.plus(ENDED_MONTHS)]
    sources = {value.source for value in indices if value.gp == gp}
    near = _listed(nearest_living(gp, indices))
    near = f" Am nächsten liegen diese fortgeführten Reihen: {near}." if near else ""
    find = "" if near or fetched else " Die nächsten fortgeführten Nummern nennt „gleitwerk indices fetch“."
    if any(value.code.startswith("GP") and (fetched or value.source in sources) for value in later):
        return f"Die Reihe GP {gp} endet mit {own.month.german}; Destatis hat sie eingestellt.{near}{find} {_AGREE}"
    if _is_of_old_base(own) and (fetched or (needed or own.month) > _LAST_OLD_MONTH):
        cause = (
            f"Die Reihe GP {gp} auf Basis {own.base_year} = 100 ist eingestellt; diese Basis endet spätestens mit "
            f"{_LAST_OLD_MONTH.german}. Laden Sie die Reihe auf der neuen Basis herunter."
        )
    elif later and not fetched:
        cause = (
            f"Die Reihe GP {gp} endet hier mit {own.month.german}, andere reichen bis "
            f"{max(value.month for value in later).german}. Besorgen Sie ihren neuesten Stand."
        )
    else:
        return None
    return f"{cause}{near}{find} Falls Destatis die Nummer eingestellt hat: {_AGREE}"


def _listed(series: Iterable[tuple[GPNumber, str | None]]) -> str:
    return ", ".join(f"{gp} ({label})" if label else str(gp) for gp, label in series)
