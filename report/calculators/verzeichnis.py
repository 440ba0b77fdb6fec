"""The Verzeichnis für Stoffpreisgleitklausel of a contract, with the five columns of the form."""

from collections.abc import Iterator

from ...model.contract import Contract, Formblatt, Stoff, Zeitpunkt
from ...model.german import format_date
from ...model.quantity import printed_unit
from ...settlement.basiswerte import price_month
from ..filters import trimmed
from .note import Grid, Note, Row, percent, price, quantity

_ZEITPUNKTE = {
    Zeitpunkt.EINBAU: "der Stoff fest mit dem Baugrund verbunden wurde",
    Zeitpunkt.LIEFERUNG: "der Stoff auf der Baustelle ankam",
    Zeitpunkt.VERWENDUNG: "der Stoff in einer beweglichen Sache aufging oder als Betriebsstoff verbraucht wurde",
}


def verzeichnis_note(contract: Contract) -> Note:
    """It goes to all bidders, so it shows neither the contractor nor, under 225a, any price."""
    klausel = contract.klausel
    source, fourth = {
        Formblatt.F225: (
            "Formblatt 225 Nr. 3.1 (im Straßenbau Vordruck 145)",
            f"Basiswert 1 netto, Zeitpunkt {klausel.versand.german if klausel.versand else ''}",
        ),
        Formblatt.F225A: (
            "Formblatt 225a Nr. 3.1 und 3.3, ohne Basiswert 1 (im Straßenbau Vordruck 145a)",
            "Stoffpreis netto ohne AGK, BGK und W+G, vom Bieter anzugeben",
        ),
        Formblatt.RETROACTIVE: (
            f"Erlass vom 22.06.2022, IV.4: nachträglich, für Leistungen nach dem {format_date(klausel.stichtag)}",
            "Stoffpreis netto, mit Preisstand",
        ),
    }[klausel.formblatt]
    header = ("Stoffe", "Verwendung bei OZ", "GP-Nummer", fourth, "Abrechnungszeitpunkt, Abrechnungseinheit, Sonstiges")
    used = [name for name in Zeitpunkt if any(stoff.zeitpunkt is name for stoff in contract.stoffe)]
    remarks = [f"{name}: Es gilt der Index des Monats, in dem {_ZEITPUNKTE[name]} (Nr. 3.2)." for name in used]
    remarks.append(
        f"Bagatellgrenze: {percent(klausel.bagatelle_prozent)} der Abrechnungssumme dieser Positionen. "
        f"Selbstbeteiligung: {percent(klausel.selbstbeteiligung_prozent)}, mindestens der Bagatellbetrag "
        "(Nr. 2.3, 2.4)."
    )
    if klausel.formblatt is Formblatt.F225A:
        remarks.append("Spalte 4 ist für jeden Stoff auszufüllen. Fehlende Stoffpreise werden nicht nachgefordert.")
    return Note(
        title="Verzeichnis für Stoffpreisgleitklausel",
        source=source,
        grids=[Grid("", header, [_verzeichnis_row(contract, stoff) for stoff in contract.stoffe], range(3, 4))],
        remarks=remarks,
        caveat="Eine Berechnung und Aufstellung aus den Vertragsdaten. Die rechtliche Beurteilung bleibt beim Nutzer.",
        template="calculators/verzeichnis.html",
    )


def _verzeichnis_row(contract: Contract, stoff: Stoff) -> Row:
    klausel = contract.klausel
    fourth = (
        f"€/{printed_unit(stoff.einheit)}"
        if klausel.formblatt is Formblatt.F225A
        else price(stoff.basiswert, stoff.einheit)
    )
    if klausel.formblatt is Formblatt.RETROACTIVE:
        fourth += f"\n{price_month(stoff, klausel).german}"
    positions = "\n".join(map(str, sorted(stoff.faktoren)))
    return Row((stoff.name, positions, str(stoff.gp), fourth, "\n".join((stoff.zeitpunkt, *_terms(contract, stoff)))))


def _terms(contract: Contract, stoff: Stoff) -> Iterator[str]:
    """Column 5 is the place for factors between units (Erlass II.5)."""
    for oz, faktor in sorted(stoff.faktoren.items()):
        position, terms = contract.by_oz[oz], []
        if faktor != 1 or stoff.einheit != position.einheit:
            terms.append(f"{trimmed(faktor)}\u00a0{printed_unit(stoff.einheit)}/{printed_unit(position.einheit)}")
        if position.pauschal:
            terms.append(f"pauschal {quantity(position.menge, position.einheit)}")
        if position.limit is not None:
            terms.append(f"bis {quantity(position.limit, position.einheit)}")
        if terms:
            yield f"OZ {oz}: {', '.join(terms)}"
