"""vertrag.toml to a Contract, with all its faults named at once."""

from decimal import Decimal
from pathlib import Path
from typing import Any

from ...model.contract import Contract, Formblatt, Klausel
from ...model.errors import Fault, InputError
from ...model.finding import FIXED_CODES, Code, Weight
from ...model.month import Month
from ..faults import raise_faults
from ..files import MEGABYTE, decode, read_bytes
from ..tables.words import folded
from . import values as kinds
from .invoice import read_earlier_invoices, read_invoice_details
from .positions import read_positions, read_tendered
from .stoffe import read_stoffe
from .toml_text import parse_toml
from .values import FILE, Section

MAX_CONTRACT_BYTES = 2 * MEGABYTE

BUNDESLAENDER = {
    "BW": "Baden-Württemberg", "BY": "Bayern", "BE": "Berlin", "BB": "Brandenburg", "HB": "Bremen",
    "HH": "Hamburg", "HE": "Hessen", "MV": "Mecklenburg-Vorpommern", "NI": "Niedersachsen",
    "NW": "Nordrhein-Westfalen", "RP": "Rheinland-Pfalz", "SL": "Saarland", "SN": "Sachsen",
    "ST": "Sachsen-Anhalt", "SH": "Schleswig-Holstein", "TH": "Thüringen",
}  # fmt: skip

LABEL_FIELDS = {
    "nummer": "number", "datum": "date", "uhrzeit": "time", "lieferwerk": "supplier", "baustelle": "site",
    "waegegut": "material", "kennzeichen": "plate", "brutto": "gross_kg", "tara": "tare_kg", "netto": "net_kg",
    "oz": "oz", "unterschrift": "signed",
}  # fmt: skip

_TABLES = ("vertrag", "klausel", "position", "stoff", "pruefung", "beschriftung", "rechnung", "abgerechnet")
_FORMBLATT = kinds.choice(
    dict.fromkeys(("225", "141", "145", "141/145"), Formblatt.F225)
    | dict.fromkeys(("225a", "141a", "145a", "141a/145a"), Formblatt.F225A)
    | {"nachtraeglich": Formblatt.RETROACTIVE}
)
_WEIGHT = kinds.choice({weight.value: weight for weight in Weight})
_UNFILLED = (
    "Der Vertrag ist noch nicht ausgefüllt. Tragen Sie die Bezeichnung, Formblatt und Monate der Klausel, "
    "die Positionen und die Stoffe ein; die Kommentare in der Datei erklären jede Angabe."
)


def read_contract(path: Path) -> Contract:
    return parse_contract(read_contract_text(path), path.parent)


def read_contract_text(path: Path) -> str:
    """The file's text in whatever encoding Notepad chose."""
    if not path.exists():
        doubled = path.with_name(path.name + ".txt")
        remedy = (
            f"Der Editor hat sie als {doubled.name} gespeichert; entfernen Sie die Endung .txt."
            if doubled.exists()
            else "Prüfen Sie den Ordner, oder legen Sie mit „gleitwerk init“ ein Projekt an."
        )
        raise InputError(Fault(f"Die Datei gibt es nicht. {remedy}", str(path)))
    return decode(read_bytes(path, FILE, MAX_CONTRACT_BYTES))


def parse_contract(text: str, folder: Path) -> Contract:
    if len(text) > MAX_CONTRACT_BYTES:
        raise InputError(Fault("Der Vertrag ist größer als 2 MB. Binden Sie das LV mit lv = ein.", FILE))
    root = Section("", parse_toml(text, FILE), [])
    if kinds.is_unfilled(root.values):
        raise InputError(Fault(_UNFILLED, FILE))
    root.allow(_TABLES)
    vertrag = root.table("vertrag")
    about = _about(vertrag)
    klausel = _klausel(root.table("klausel"))
    lv = read_tendered(vertrag, folder)
    drafts = read_positions(root.tables("position", "oz"), lv and lv.items, about.get("nachlass_prozent"))
    known = None if lv is None or root.misspelt & {"position"} or "lv" in vertrag.misspelt else drafts
    verzeichnis = root.tables("stoff", "name")
    stoffe = read_stoffe(verzeichnis, known, klausel and klausel.formblatt)
    if not verzeichnis and "stoff" not in root.misspelt:
        root.refuse("[[stoff]]", "Es ist kein Stoff eingetragen. Übernehmen Sie die Stoffe aus dem Verzeichnis.")
    checks = _checks(root.table("pruefung"))
    labels = _labels(root.table("beschriftung"))
    rechnung = read_invoice_details(root.table("rechnung"))
    abgerechnet = read_earlier_invoices(root.tables("abgerechnet", "nummer"))
    raise_faults(list(dict.fromkeys(root.faults)))
    assert klausel is not None and lv is not None
    positions = tuple(draft.position for draft in drafts.values())
    return Contract(
        **about,
        klausel=klausel,
        positions=positions,
        stoffe=stoffe,
        **checks,
        labels=labels,
        rechnung=rechnung,
        abgerechnet=abgerechnet,
        lv_totals=tuple(lv.totals),
    )


def _about(vertrag: Section) -> dict[str, Any]:
    optional = {
        **dict.fromkeys(("nummer", "auftraggeber", "auftragnehmer"), kinds.text),
        "baustelle": kinds.list_of(kinds.text),
        "bundesland": _bundesland,
        "nachlass_prozent": _nachlass,
    }
    vertrag.allow(("bezeichnung", *optional, "lv"))
    name = vertrag.need("bezeichnung", kinds.text, "Tragen Sie den Namen der Baumaßnahme ein.")
    return {"bezeichnung": name, **vertrag.given(optional)}


def _nachlass(value: object) -> Decimal:
    if (rate := kinds.percent(value)) == 100:
        raise ValueError("Ein Nachlass ist kleiner als 100 %. Schreiben Sie 3 für 3 %.")
    return rate


def _bundesland(value: object) -> str:
    written = folded(kinds.text(value).upper().removeprefix("DE-").replace("NRW", "NW"))
    for code, name in BUNDESLAENDER.items():
        if written in (folded(code), folded(name)):
            return code
    raise ValueError(f"„{value}“ ist kein Bundesland. Möglich: der Name oder {', '.join(BUNDESLAENDER)}.")


def _klausel(section: Section) -> Klausel | None:
    optional = {
        "versand": kinds.month,
        "stichtag": kinds.day,
        "bagatelle_prozent": kinds.percent,
        "selbstbeteiligung_prozent": kinds.percent,
    }
    section.allow(("formblatt", "eroeffnung", *optional))
    formblatt = section.need("formblatt", _FORMBLATT, 'Möglich: "225", "225a" oder "nachtraeglich".')
    opened = section.need("eroeffnung", kinds.month, 'Nennen Sie den Monat der Eröffnung, etwa "2025-02".')
    given = section.given(optional)
    sent: Month | None = given.get("versand")
    if formblatt is Formblatt.F225 and not section.has("versand"):
        section.need("versand", kinds.month, "Formblatt 225 braucht den Monat, in dem die Unterlagen versandt wurden.")
    if formblatt in (None, Formblatt.F225) and sent and opened and sent > opened:
        message = f"Der Versand ({sent.german}) liegt nach der Eröffnung ({opened.german}). Prüfen Sie beide Monate."
        section.refuse("versand", message)
    if "stichtag" in given and formblatt not in (None, Formblatt.RETROACTIVE):
        section.refuse("stichtag", 'Das gilt nur bei formblatt = "nachtraeglich". Löschen Sie die Angabe.')
    return Klausel(formblatt=formblatt, eroeffnung=opened, **given) if formblatt and opened else None


def _checks(section: Section) -> dict[str, Any]:
    suppliers = dict.fromkeys(("nummern_taeglich", "nummern_monatlich", "zwei_waagen"), kinds.list_of(kinds.text))
    options = {"zulaessige_gesamtmasse": _tonnes, **suppliers}
    section.allow((*(code.value for code in Code), *options))
    weights = {Code(code): weight for code, weight in section.given(dict.fromkeys(Code, _WEIGHT)).items()}
    for code in sorted(FIXED_CODES):
        if weights.get(code, Weight.BLOCKS) is not Weight.BLOCKS:
            section.refuse(code, "Diese Prüfung sperrt immer, sonst würde Geratenes bezahlt. Löschen Sie die Zeile.")
    return {"weights": weights, **section.given(options)}


def _tonnes(value: object) -> object:
    if (mass := kinds.positive(value)) > 1000:
        raise ValueError("Die Masse steht hier in Tonnen. Schreiben Sie zum Beispiel 40.")
    return mass


def _labels(section: Section) -> dict[str, tuple[str, ...]]:
    section.allow(LABEL_FIELDS)
    given = section.given(dict.fromkeys(LABEL_FIELDS, kinds.list_of(kinds.text)))
    return {LABEL_FIELDS[key]: labels for key, labels in given.items()}
