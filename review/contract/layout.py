"""The keys of vertrag.toml as fields of a form, table by table."""

from dataclasses import dataclass
from typing import Literal

from ...formats.contract.read import BUNDESLAENDER, LABEL_FIELDS
from ...model.contract import Zeitpunkt
from ...model.fields import FIELD_NAMES
from ...model.finding import CODE_NAMES, DEFAULT_WEIGHTS, FIXED_CODES, Code, Weight


@dataclass(frozen=True, slots=True)
class Key:
    name: str
    label: str
    kind: Literal["text", "number", "date", "month", "unit", "list", "flag"] = "text"
    hint: str = ""
    example: str = ""  # or what holds while the field is empty
    options: tuple[tuple[str, str], ...] = ()


_UNSET = ("", "bitte wählen")
_WEIGHTS = {Weight.BLOCKS: "sperrt", Weight.NOTE: "nur Hinweis", Weight.OFF: "aus"}
_ADDRESS = (
    Key("strasse", "Straße"), Key("plz", "PLZ"), Key("ort", "Ort"), Key("land", "Land", example="DE"),
    Key("email", "E-Mail"),
)  # fmt: skip


def _check(code: Code) -> Key:
    usual = ("", f"Vorgabe: {_WEIGHTS[DEFAULT_WEIGHTS[code]]}")
    return Key(code.value, CODE_NAMES[code], options=(usual, *((str(key), text) for key, text in _WEIGHTS.items())))


TABLES: dict[str, tuple[Key, ...]] = {
    "vertrag": (
        Key("bezeichnung", "Baumaßnahme"),
        Key("nummer", "Vertragsnummer"),
        Key("auftraggeber", "Auftraggeber"),
        Key("auftragnehmer", "Auftragnehmer"),
        Key("baustelle", "Weitere Namen der Baustelle", "list", "Wie auf den Scheinen; mit ; getrennt."),
        Key("bundesland", "Bundesland", hint="Für Feiertage in Fristen.", options=(
            ("", "ohne Angabe"), *BUNDESLAENDER.items(),
        )),
        Key("nachlass_prozent", "Nachlass in %", "number", "Leer: wie im LV."),
    ),
    "klausel": (
        Key("formblatt", "Formblatt", options=(
            _UNSET, ("225", "225 (auch 141/145)"), ("225a", "225a (auch 141a/145a)"),
            ("nachtraeglich", "nachträglich vereinbart"),
        )),
        Key("versand", "Versand der Vergabeunterlagen", "month", hint="Nötig bei Formblatt 225.", example="MM/JJJJ"),
        Key("eroeffnung", "Eröffnung der Angebote", "month", example="MM/JJJJ"),
        Key("bagatelle_prozent", "Bagatelle in %", "number", example="2"),
        Key("selbstbeteiligung_prozent", "Selbstbeteiligung in %", "number", example="10"),
        Key("stichtag", "Stichtag", "date", "Nur bei nachträglicher Klausel.", "24.02.2022"),
    ),
    "position": (
        Key("oz", "OZ"),
        Key("text", "Kurztext"),
        Key("menge", "Menge", "number"),
        Key("einheit", "Einheit", "unit"),
        Key("einheitspreis", "Einheitspreis in €", "number"),
        Key("waegegut", "Wägegut", "list", example="mehrere mit ; getrennt"),
        Key("nachweis", "Nachweis", options=(
            ("", "nach der Einheit"), ("wiegeschein", "Wiegescheine"), ("aufmass", "Aufmaß"),
        ), hint="t und kg: Wiegescheine; sonst Aufmaß."),
        Key("limit", "Höchstmenge", "number", "Mehr nimmt an der Gleitung nicht teil."),
        Key("verzug_nach", "Verzug nach", "month", hint="Letzter Monat der Vertragsfrist.", example="MM/JJJJ"),
        Key("pauschal", "Pauschalposition", "flag"),
        Key("nachunternehmer", "Nachunternehmer", "flag"),
        Key("nachgewiesen", "Nachgewiesen in €", "number", "Mehraufwand des Nachunternehmers."),
        Key("nachunternehmer_ab", "Nachunternehmer ab", "month", "Leer: von Anfang an.", "MM/JJJJ"),
        Key("nachunternehmer_bis", "Nachunternehmer bis", "month", "Leer: bis zum Ende.", "MM/JJJJ"),
        Key("nachunternehmer_prozent", "Sein Anteil in %", "number", "An den Mengen dieser Monate.", "100"),
        Key("preis_ueber_110", "Preis über 110 % in €", "number", "Falls für die Mehrmenge neu vereinbart."),
    ),
    "stoff": (
        Key("name", "Stoff"),
        Key("gp", "GP-Nummer", example="Nummer oder Name"),
        Key("basiswert", "Basiswert 1 in €", "number", "Bei 225a der Stoffpreis des Bieters."),
        Key("einheit", "je Einheit", "unit"),
        Key("zeitpunkt", "Abrechnungszeitpunkt", options=(_UNSET, *((one.value, one.value) for one in Zeitpunkt))),
        Key("nachkommastellen", "Nachkommastellen", "number", "Der Basiswerte 2 und 3.", "2"),
        Key("preisstand", "Preisstand", "month", hint="Nur bei nachträglicher Klausel.", example="MM/JJJJ"),
        Key("verkettung", "Verkettung im Monat", "month", "Falls für einen Basiswechsel vereinbart.", "MM/JJJJ"),
        Key("gp_neu", "GP-Nummer danach", hint="Falls die Reihe unter neuer Nummer weiterläuft."),
        Key("gleitet_ab", "Gleitet ab", "month", "Für einen Nachtrag mit eigenem Preisstand.", "MM/JJJJ"),
    ),
    "abgerechnet": (
        Key("nummer", "Rechnungsnummer"),
        Key("datum", "Datum", "date", example="TT.MM.JJJJ"),
        Key("bis", "Leistungen bis", "month", example="MM/JJJJ"),
        Key("betrag", "Gleitung netto in €", "number", "Nur diese Rechnung, nicht kumuliert."),
        Key("bezahlt", "Davon bezahlt in €", "number", "Leer: alles."),
        Key("umsatzsteuer_prozent", "Umsatzsteuer in %", "number", "Leer: der heutige Satz."),
    ),
    "pruefung": (
        Key("zulaessige_gesamtmasse", "Zulässige Gesamtmasse in t", "number", example="40"),
        Key("nummern_taeglich", "Lieferwerke, deren Nummern täglich neu beginnen", "list"),
        Key("nummern_monatlich", "Lieferwerke, deren Nummern monatlich neu beginnen", "list"),
        Key("zwei_waagen", "Lieferwerke mit zwei Waagen, die der Schein nicht nennt", "list"),
        *(_check(code) for code in Code if code not in FIXED_CODES),
    ),
    "beschriftung": tuple(Key(key, FIELD_NAMES[field], "list") for key, field in LABEL_FIELDS.items()),
    "rechnung": (
        Key("leitweg_id", "Leitweg-ID"),
        Key("bestellnummer", "Bestellnummer", hint="Falls der Auftraggeber eine genannt hat."),
        Key("lieferantennummer", "Lieferantennummer", hint="Ihre Nummer beim Auftraggeber."),
        Key("ust_id", "USt-IdNr."),
        Key("steuernummer", "oder Steuernummer"),
        Key("umsatzsteuer_prozent", "Umsatzsteuer in %", "number", "Der heute geltende Satz.", "19"),
        Key("reverse_charge", "Der Auftraggeber schuldet die Steuer (§ 13b UStG)", "flag"),
        Key("iban", "IBAN"),
        Key("ansprechpartner", "Ansprechpartner"),
        Key("telefon", "Telefon"),
        Key("email", "E-Mail"),
        Key("zahlungsziel_tage", "Zahlungsziel in Tagen", "number", "Leer: nach § 16 VOB/B."),
        Key("nummernkreis", "Anfang der Rechnungsnummern", hint="Leer: die Vertragsnummer."),
    ),
    "rechnung.auftragnehmer": _ADDRESS,
    "rechnung.auftraggeber": (*_ADDRESS, Key("ust_id", "USt-IdNr.", hint="Nur bei § 13b UStG.")),
}  # fmt: skip

REPEATED = ("position", "stoff", "abgerechnet")
# Keys that the form shows in a way of their own.
SPECIAL = {"vertrag": ("lv",), "stoff": ("oz", "faktor"), "rechnung": ("auftragnehmer", "auftraggeber")}
