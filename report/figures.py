"""Every figure that the report prints, as printed, under a name.

The HTML carries these names, so a later release can check an old report without knowing its layout.
A name therefore keeps its meaning and its notation for ever.
"""

from collections.abc import Iterator
from decimal import Decimal

from ..model.document import Status
from ..model.german import format_date, format_decimal
from ..model.papers import Aufmassblatt, Wiegeschein
from ..model.rounding import to_cents
from ..model.settlement import UsedIndex
from .changes import key_of
from .dossier import Dossier, vat_on
from .filters import DASH, trimmed

Named = Iterator[tuple[str, str]]
TOTALS = ("mehr", "minder", "bagatelle", "selbstbeteiligung", "erstattung", "previously_billed", "due")
_ZERO = Decimal(0)


def figures(dossier: Dossier) -> dict[str, str]:
    parts = (_totals, _bases, _lines, _positions, _bagatelle, _comparison, _cuts, _papers)
    return {name: text for part in parts for name, text in part(dossier)}


def essential(dossier: Dossier) -> list[str]:
    """The names that every report shows."""
    lines = [f"line.{n}.amount" for n in range(1, len(dossier.settlement.lines) + 1)]
    proofs = [f"{p.ref}.{'net_kg' if p.ref[0] == 'W' else 'number'}" for p in dossier.papers if p.entries]
    paid = ["previously_paid"] if dossier.settlement.unpaid else []
    return [*TOTALS, *paid, "vat", "gross", *lines, *proofs]


def _money(value: Decimal) -> str:
    return format_decimal(value, 2)


def _quantity(value: Decimal) -> str:
    return trimmed(value, 3)


def _index(used: UsedIndex) -> str:
    """A chained index is written out, since its quotient has no exact decimal."""
    published = format_decimal(used.published.value)
    if used.link_own and used.link_other:
        return f"({published} × {format_decimal(used.link_own.value)} ÷ {format_decimal(used.link_other.value)})"
    return published


def _totals(dossier: Dossier) -> Named:
    settlement = dossier.settlement
    saldo = settlement.mehr - settlement.minder
    amounts = {name: getattr(settlement, name) for name in TOTALS} | {
        "saldo": saldo,
        "saldo_size": abs(saldo),
        "share": to_cents(abs(saldo) * dossier.contract.klausel.selbstbeteiligung_prozent / 100),
        "vat": dossier.vat,
        "gross": dossier.gross,
        "gross_size": abs(dossier.gross),
        "bagatelle_base": settlement.bagatelle_base,
        "before_nachlass": settlement.bagatelle_base + settlement.nachlass,
        "nachlass": -settlement.nachlass,
        "previously_paid": settlement.previously_paid,
        "retaxed_base": settlement.due + sum(dossier.retaxed.values()),
        "retaxed_vat": vat_on(settlement.due + sum(dossier.retaxed.values()), dossier.vat_percent),
    }
    yield from ((name, _money(amount)) for name, amount in amounts.items())
    for n, (rate, net) in enumerate(dossier.retaxed.items(), 1):
        yield f"retaxed.{n}.base", _money(net)
        yield f"retaxed.{n}.vat", _money(-vat_on(net, rate))
    for n, billed in enumerate(dossier.invoices, 1):
        yield f"earlier.{n}.paid", _money(billed.deducted)
        yield f"earlier.{n}.due", _money(billed.due)
        yield f"earlier.{n}.vat", _money(billed.vat)
        yield f"earlier.{n}.gross", _money(billed.due + billed.vat)


def _bases(dossier: Dossier) -> Named:
    for n, stoff in enumerate(dossier.contract.stoffe, 1):
        yield f"stoff.{n}.basiswert", trimmed(stoff.basiswert, 2)
        amounts = [line.amount for line in dossier.settlement.lines if line.material == stoff.name]
        yield f"stoff.{n}.mehr", _money(sum((amount for amount in amounts if amount > 0), _ZERO))
        yield f"stoff.{n}.minder", _money(sum((-amount for amount in amounts if amount < 0), _ZERO))
        if basis := dossier.bases.get(stoff.name):
            yield f"stoff.{n}.price_index", _index(basis.price_index)
            yield f"stoff.{n}.reference_index", _index(basis.reference_index)
            yield f"stoff.{n}.basiswert_2", format_decimal(basis.basiswert_2)
    for n, value in enumerate(dossier.used_indices, 1):
        yield f"index.{n}", format_decimal(value.value)


def _lines(dossier: Dossier) -> Named:
    for n, line in enumerate(dossier.settlement.lines, 1):
        yield f"line.{n}.proven", _quantity(line.proven)
        yield f"line.{n}.counted", _quantity(line.counted)
        yield f"line.{n}.faktor", trimmed(line.faktor)
        yield f"line.{n}.quantity", _quantity(line.quantity)
        yield f"line.{n}.index", _index(line.index)
        yield f"line.{n}.basiswert_2", format_decimal(line.basiswert_2)
        yield f"line.{n}.basiswert_3", format_decimal(line.basiswert_3)
        yield f"line.{n}.difference", format_decimal(line.basiswert_3 - line.basiswert_2)
        yield f"line.{n}.amount", _money(abs(line.amount))  # the column says Mehr or Minder
        for k, entry in enumerate(dossier.behind(line), 1):
            yield f"line.{n}.entry.{k}", _quantity(entry.amount)
    for n, waiting in enumerate(dossier.settlement.waiting, 1):
        yield f"waiting.{n}.quantity", _quantity(waiting.quantity)


def _positions(dossier: Dossier) -> Named:
    for n, lines in enumerate(dossier.lines_by_oz.values(), 1):
        amounts = [line.amount for line in lines]
        yield f"oz.{n}.mehr", _money(sum((amount for amount in amounts if amount > 0), _ZERO))
        yield f"oz.{n}.minder", _money(sum((-amount for amount in amounts if amount < 0), _ZERO))
        yield f"oz.{n}.saldo", _money(sum(amounts, _ZERO))
        for k, material in enumerate(dict.fromkeys(line.material for line in lines), 1):
            yield (
                f"oz.{n}.{k}.quantity",
                _quantity(sum((li.quantity for li in lines if li.material == material), _ZERO)),
            )
    yield "oz.all.saldo", _money(sum((line.amount for line in dossier.settlement.lines), _ZERO))


def _cuts(dossier: Dossier) -> Named:
    for n, cut in enumerate(dossier.cuts, 1):
        yield f"cut.{n}.claimed", _quantity(cut.mark.claimed)
        yield f"cut.{n}.accepted", _quantity(cut.mark.accepted)


def _bagatelle(dossier: Dossier) -> Named:
    for n, row in enumerate(dossier.settlement.bagatelle_rows, 1):
        yield f"bagatelle.{n}.quantity", _quantity(row.quantity)
        yield f"bagatelle.{n}.einheitspreis", trimmed(row.einheitspreis, 2)
        yield f"bagatelle.{n}.total", _money(row.total)
    for n, cap in enumerate(dossier.settlement.caps, 1):
        yield f"cap.{n}.claimed", _money(cap.claimed)
        yield f"cap.{n}.counted", _money(cap.counted)
        yield f"cap.{n}.cut", _money(cap.counted - cap.claimed)


def _comparison(dossier: Dossier) -> Named:
    """The steps from the last package's Erstattung to this one's."""
    if not (last := dossier.comparison):
        return
    settlement = dossier.settlement
    amounts = {key_of(line): line.amount for line in settlement.lines}
    changed = _ZERO
    for n, change in enumerate(last.changes, 1):
        after = amounts.get(key_of(change), _ZERO)
        changed += after - change.before
        yield f"change.{n}.before", _money(change.before)
        yield f"change.{n}.after", _money(after)
        yield f"change.{n}.difference", _money(after - change.before)
    saldo, total = settlement.mehr - settlement.minder, sum(amounts.values(), _ZERO)
    yield "bridge.last", _money(last.erstattung)
    yield "bridge.changed", _money(changed)
    yield "bridge.new", _money(total - last.lines_total - changed)
    yield "bridge.caps", _money((saldo - total) - (last.saldo - last.lines_total))
    yield "bridge.share", _money((settlement.erstattung - saldo) - (last.erstattung - last.saldo))


def _papers(dossier: Dossier) -> Named:
    days: dict[str, int] = {}
    for listed in dossier.papers:
        ref, paper = listed.ref, listed.document.paper
        if isinstance(paper, Wiegeschein | Aufmassblatt):
            yield f"{ref}.number", paper.number or DASH
            yield f"{ref}.date", format_date(paper.date) if paper.date else DASH
        if isinstance(paper, Wiegeschein):
            for name, mass in (("gross_kg", paper.gross_kg), ("tare_kg", paper.tare_kg), ("net_kg", paper.booked_kg)):
                yield f"{ref}.{name}", DASH if mass is None else format_decimal(mass)
            counts = (paper.net_kg or 0) * paper.direction.sign if listed.status is Status.ACCEPTED else 0
            for day in (f"day.{paper.date}", "day.all"):
                days[day] = days.get(day, 0) + counts
        if isinstance(paper, Aufmassblatt):
            for n, row in enumerate(paper.lines, 1):
                yield f"{ref}.{n}.quantity", DASH if row.quantity is None else _quantity(row.quantity)
    yield from ((name, format_decimal(mass)) for name, mass in days.items())
    for n, entry in enumerate(dossier.typed, 1):
        yield f"M{n}.amount", _quantity(entry.amount)
