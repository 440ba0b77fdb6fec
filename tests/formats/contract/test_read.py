import datetime as dt
from decimal import Decimal

import pytest

from gleitwerk.formats.contract.read import parse_contract, read_contract
from gleitwerk.model.contract import Formblatt, Nachweis
from gleitwerk.model.finding import Code, Weight
from gleitwerk.model.month import Month
from gleitwerk.model.oz import OZ
from tests.formats.tables.samples import CONTRACT, SAMPLES, refusal, sample, saved

TEXT = sample("vertrag.toml")
INVOICE = """
[rechnung]
leitweg_id = "03999000-999-72"
steuernummer = "99/999/99999"
iban = "de89 3704 0044 0532 0130 00"
ansprechpartner = "Abrechnung"
telefon = "05999 1234"
email = "rechnung@example.org"
auftragnehmer = { strasse = "Musterweg 1", plz = "01999", ort = "Musterstadt" }
auftraggeber = { strasse = "Amtsplatz 1", plz = 29999, ort = "Musterstadt" }
"""


def parse(text):
    return parse_contract(text, SAMPLES)


def stoff_block(name, oz):
    keys = 'gp = "23"\nbasiswert = 80\neinheit = "t"\nzeitpunkt = "Einbau"\nfaktor = 1'
    return f'[[stoff]]\nname = "{name}"\n{keys}\noz = ["{oz}"]\n'


def test_a_versand_that_the_form_does_not_use_is_not_judged():
    late = TEXT.replace('"2024-11"', '"2025-11"').replace('"225"', '"225a"')
    assert parse(late).klausel.formblatt is Formblatt.F225A


def test_values_are_exact_and_defaults_filled_in():
    asphalt, steel = CONTRACT.stoffe
    assert {str(oz): str(faktor) for oz, faktor in asphalt.faktoren.items()} == {
        "01.01.0010": "1",
        "01.01.0020": "0.085",
    }
    assert (list(steel.faktoren.values()), steel.gp.code) == ([Decimal("0.001")], "2410")
    assert [(p.einheit, str(p.einheitspreis), p.nachweis) for p in CONTRACT.positions[:2]] == [
        ("t", "78.50", Nachweis.WIEGESCHEIN),
        ("m2", "11.20", Nachweis.AUFMASS),
    ]
    assert (CONTRACT.klausel.eroeffnung, CONTRACT.klausel.bagatelle_prozent) == (Month(2025, 1), 2)


ORDINARY = {
    **{page: TEXT.replace("\n", "\r\n").encode(page) for page in ("utf-8-sig", "utf-16", "cp1252")},
    "pasted spaces": TEXT.replace(" = ", "\u00a0=\u00a0"),
    "road form": TEXT.replace('"225"', "141"),
    "quoted number": TEXT.replace("78.50", '"78,50"'),
    "one OZ": TEXT.replace('["02.01.0010"]', '"2.1.10"'),
    "bare OZ as key": TEXT.replace('{ "01.01.0020"', "{ 01.01.0020"),
    "a day for the month": TEXT.replace('"01/2025"', "2025-01-14"),
    "the unit of the price": TEXT.replace('einheit = "t"\nzeitpunkt', 'einheit = "€/t"\nzeitpunkt'),
    "lower case": TEXT.replace('"Einbau"', '"einbau"'),
    "an unfilled block": TEXT + '[[position]]\noz = ""\n',
}


@pytest.mark.parametrize("content", ORDINARY.values(), ids=ORDINARY)
def test_an_ordinary_file_reads_like_the_clean_one(tmp_path, content):
    assert read_contract(saved(tmp_path, content, "vertrag.toml")) == CONTRACT


def test_the_optional_keys():
    text = (
        TEXT.replace('"225"', '"nachträglich"\nstichtag = "11.03.2022"\nbagatelle_prozent = 0.5')
        .replace("[klausel]", 'bundesland = "Thüringen"\nbaustelle = "OU"\n[klausel]')
        .replace("menge = 900", 'menge = 1.250\nlimit = 1\nverzug_nach = "2025-05"\npauschal = true')
    )
    extra = 'preisstand = "2022-07"\n[pruefung]\nunsigned = "aus"\nzulaessige_gesamtmasse = 44\n'
    contract = parse(text + extra + '[beschriftung]\nnetto = ["Ladung"]\n' + INVOICE)
    first, klausel = contract.positions[0], contract.klausel
    assert (first.menge, first.limit, first.verzug_nach, first.pauschal) == (Decimal("1.25"), 1, Month(2025, 5), True)
    assert (klausel.formblatt, klausel.stichtag) == (Formblatt.RETROACTIVE, dt.date(2022, 3, 11))
    assert (contract.bundesland, contract.baustelle, contract.labels) == ("TH", ("OU",), {"net_kg": ("Ladung",)})
    assert (contract.weight(Code.UNSIGNED), contract.zulaessige_gesamtmasse) == (Weight.OFF, 44)
    assert (contract.rechnung.iban, contract.rechnung.auftraggeber.plz) == ("DE89370400440532013000", "29999")
    assert contract.stoffe[1].preisstand == Month(2022, 7)


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("78.50", "1.078,50", "Zeile 17: Zahlen haben hier einen Punkt statt des Kommas"),
        ("0.085", "0,085", "0.085 statt 0,085"),
        ('"Einbau"', "„Einbau“", "typografische"),
        ('"2024-11"', "2024-11", 'versand = "2024-11"'),
        ("eroeffnung", "eröffnung", "ö wird oe"),
        ('["AC 32 T S"]', '["AC 32 T S"', "Zeile 18: Eine Klammer"),
        ("menge = 900", "menge = 900\nmenge = 800", "„menge“ steht doppelt"),
        ("menge = 900", "menge = 900 t", "Einheit weg"),
        ("einheitspreis = 78", "einheitpreis = 78", "Gemeint ist vielleicht „einheitspreis“"),
        ("einheitspreis = 78.50", "", "[[position]] Nr. 1 (01.01.0010), einheitspreis: Die Angabe fehlt"),
        ("menge = 900", "menge = -900", "negativ"),
        ("menge = 900", "menge = nan", "zwölf Stellen"),
        ("menge = 900", "menge = 1e999999", "zwölf Stellen"),
        ("menge = 900", "menge = true", "eine Zahl erwartet"),
        ("menge = 900", "menge = 900\nnachgewiesen = 5", "nachunternehmer = true"),
        ('versand = "2024-11"', "", "Formblatt 225 braucht"),
        ('"2024-11"', '"2025-11"', "liegt nach der Eröffnung"),
        ('"225"', '"226"', "Möglich: 225"),
        ('"225"', '"225"\nstichtag = 2022-02-24', "nur bei"),
        ('["02.01.0010"]', '["02.01.0100"]', "Gemeint ist vielleicht 02.01.0010"),
        ('["02.01.0010"]', "[2.10]", "in Anführungszeichen"),
        ('faktor = { "01.01.0020" = 0.085 }', "", "in t je m²"),
        ('{ "01.01.0020"', '{ "02.01.0010"', "steht aber nicht unter oz"),
        ("# Das Verz", stoff_block("Asphaltmischgut", "1.1.20") + "#", "gibt es schon für die OZ 01.01.0020"),
        ("720.00", "0", "größer als 0"),
        ("# Das Verz", '[[position]]\noz = "2.1.10"\nmenge=1\neinheitspreis=1\neinheit = "t"\n#', "schon in"),
        ("# Das Verz", '[pruefung]\nno_position = "aus"\n#', "sperrt immer"),
        ("# Das Verz", INVOICE.replace("0130", "0310") + "#", "Prüfziffern"),
        ("# Das Verz", INVOICE.replace("steuernummer", "#") + "#", "ust_id oder steuernummer"),
        ("[klausel]", 'lv = "../geheim.X83"\n[klausel]', "außerhalb"),
        ("[klausel]", "lv = 'C:\\LV.X83'\n[klausel]", "außerhalb"),
        ("[klausel]", 'lv = "LV.X83"\n[klausel]', "gibt es im Projektordner nicht"),
    ],
)
def test_one_slip_gives_one_message(old, new, expected):
    (message,) = refusal(parse, TEXT.replace(old, new)).splitlines()
    assert message.startswith("vertrag.toml, ")
    assert expected in message


def test_all_faults_come_at_once():
    assert len(refusal(parse, TEXT.replace(".50", ",50").replace(".20", ",20")).splitlines()) == 2
    faulty = TEXT.replace("01/2025", "13/2025").replace("GP19-2410", "Stahl").replace("text =", "txt =")
    assert len(refusal(parse, faulty).splitlines()) == 5


def test_notepads_second_suffix_is_named(tmp_path):
    saved(tmp_path, TEXT, "vertrag.toml.txt")
    assert "Endung .txt" in refusal(read_contract, tmp_path / "vertrag.toml")


LV = """<GAEB xmlns="http://www.gaeb.de/GAEB_DA_XML/DA86/3.2"><Award><DP>86</DP><BoQ><BoQBody><Itemlist>
<Item RNoPart="010"><Qty>900</Qty><QU>to</QU><UP>78.5</UP></Item>
<Item RNoPart="020"><Provis>WithoutTotal</Provis><Qty>50</Qty><QU>t</QU><UP>80</UP></Item>
<Item RNoPart="030"><Qty>5</Qty><QU>t</QU></Item>
</Itemlist></BoQBody></BoQ></Award></GAEB>"""
WITH_LV = """
vertrag = { bezeichnung = "B 999", lv = "LV.X86" }
klausel = { formblatt = "225a", eroeffnung = "2025-01" }
position = [{ oz = "10", einheitspreis = 70, waegegut = "AC" }]
stoff = [{ name = "A", gp = 23, basiswert = 60, einheit = "t", zeitpunkt = "Einbau", oz = ["10", "20"] }]
"""


def test_positions_come_from_the_lv_and_may_be_overridden(tmp_path):
    saved(tmp_path, LV, "LV.X86")
    contract = parse_contract(WITH_LV, tmp_path)
    assert [(str(p.oz), p.menge, p.einheit, p.einheitspreis) for p in contract.listed] == [
        ("010", 900, "t", 70),
        ("020", 0, "t", 80),
    ]
    assert OZ.parse("30") in contract.by_oz
    assert "nennt das LV keinen Einheitspreis" in refusal(parse_contract, WITH_LV.replace('"20"', '"30"'), tmp_path)
