"""Every column and row of a typed table is accounted for: it passes, is understood, or is asked about."""

import io

import openpyxl
import pytest
from openpyxl.styles import Font

from tests.formats.tables.samples import workbook
from tests.project.tables.sites import CONTRACT, HEAD, INDICES, JULY, JUNE, MAY, answer_all, site, still_open, write


def table(heading, *cells, amounts=(100, 200, 300)):
    """100 t in May, 200 t in June and 300 t in July bring 1,400 €."""
    rows = zip((MAY, JUNE, JULY), amounts, cells, strict=True)
    return [f"{HEAD};{heading}", *(f"{start};{amount};t;{cell}" for start, amount, cell in rows)]


HARMLESS = [
    ["Leistungsmeldung Juli 2025 zur 1. Abschlagsrechnung", *table("Beleg", "AM 1", "AM 2", "AM 3")],
    table("Dicke Ist;Station neu;Haftkleber (kg);Einbaugewicht (kg/m²)", *["14;120;300;190"] * 3),
    table("bereits abgerechnet", "100", "200", "0"),
    table("Schicht;Nachtarbeit;Foto", "Tag;nein;x", "Nacht;ja;", "Tag;nein;x"),
    ["Aufmaße und Abzüge", *table("Beleg", "", "", ""), "Vertragsmenge: 9000 t", "Einbau bis km 1+200, 8 m breit"],
    table("Kolonne;Wetter;Erfasst am", "2;Regen;01.08.2025", "1;trocken;01.08.2025", "2;Frost;02.08.2025"),
    table("EP;GP;Gesamt", "120;12000;14280", "120;24000;28560", "120;36000;42840"),
    table("von km;bis km;Länge (m);Breite;Temperatur", "0,1;0,2;100;7,5;160", "0,2;0,4;200;7,5;155", "0,4;1;310;7;170"),
    table("LV-Menge;Restmenge", "900;800", "900;600", "900;300"),
    table("Menge kumuliert", "100", "300", "600"),
    table("bisher;Menge gesamt", "0;100", "100;300", "300;600"),
    table("Menge (kg)", "100000", "200000", "300000"),
    table("Menge geprüft", "100", "", "300,00"),
    table("Fläche (m²)", "150", "290", "420"),
    table("Anzahl Fuhren", "4", "8", "12"),
    table("Anzahl;t je Fuhre", "2;50", "4;50", "6;50"),
    table("Anzahl", "1", "1", "1"),
    table("Anzahl Mitarbeiter", "3", "2", "2"),
    table("Bruttomenge;Abzug", "110;10", "200;", "305;5"),
    table("Aufmaßdatum;Lieferdatum", "02.06.2025;30.04.2025", "01.07.2025;31.05.2025", "04.08.2025;30.06.2025"),
    table("Monat", "Mai", "Juni", "Juli"),
    table("Status", "geprüft", "abgerechnet", "offen"),
    table("Storniert;abgerechnet", "nein;ja", "nein;ja", ";nein"),
    table("Bemerkung", "nach Abzug der Insel", "nicht storniert", "wie geplant, gesamte Breite"),
    table("Beleg", "Summe Lieferscheine Mai", "Summe Lieferscheine Juni", "LS 17"),
    table("Beleg", "AM 1 vom 03.06.2025", "AM 2 vom 02.07.2025", "AM 3"),
    table("Baustelle;Kostenstelle", "K7 Musterdorf;4711", "Musterdorf;4712", ";4711"),
    table("Bauleiter;Art", "Jan Meier;Handeinbau", "Mai;Fertiger", ";Fertiger"),
    ["Baustellenbericht Juli 2025", "Baustelle: K 7", *table("Nr.", "1", "2", "3"), "Summe;;600", "Geprüft: Meier"],
    [*table("Beleg", "", "", ""), "12.06.2025;1.30;50;t;geschätzt"],
]


@pytest.mark.parametrize("lines", HARMLESS, ids=lambda lines: lines[0].removeprefix(HEAD))
def test_what_cannot_move_an_amount_passes(tmp_path, lines):
    assert answer_all(site(tmp_path, {"m.csv": lines})) == 1400


PLAIN = [
    ([*table("Beleg", "", "", ""), "Zusammenstellung", "Mai 2025;1.10;100;t", "Juli 2025;1.10;300;t"], 1400),
    ([f"{HEAD};von;Beleg", f"{MAY};100;t;0;AM 1", f"{MAY};100;t;250;AM 1", f"{MAY};200;t;;Σ"], 200),
    (table("Einbaudatum", "", "30.05.2025", "28.06.2025"), 900),
    (table("Leistungsmonat", "Mai", "05/2025", "6"), 900),
    (table("Ausführungszeitraum", "1.5.-9.5.", "02.05.2025 - 30.05.2025", "Juni 2025"), 900),
    (table("Status", "geprüft", "STORNIERT", "geprüft"), 1000),
    (table("Bemerkung", "", "ungültig", ""), 1000),
    (table("gelöscht", "", "x", ""), 1000),
    (table("Storno", "0", "1", "0"), 1000),
    ([*table("Status", "", "storniert", ""), "02.07.2025;1.10;-200;t;Storno"], 1000),
    ([*table("Belegart", *["Lieferung"] * 3), f"{JUNE};20;t;Retoure"], 1360),
    ([*table("+/-", "+", "+", "+"), f"{JUNE};20;t;-"], 1360),
    (
        [*table("Kurztext", "", "", ""), "31.07.2025;1.10;300;t;Zwischensumme Juli", "31.07.2025;1.10;600;t;Gesamt"],
        1400,
    ),
]


@pytest.mark.parametrize(
    ("lines", "due"), PLAIN, ids=[f"{lines[0].removeprefix(HEAD)} {n}" for n, (lines, _) in enumerate(PLAIN)]
)
def test_what_is_plain_is_understood(tmp_path, lines, due):
    assert answer_all(site(tmp_path, {"m.csv": lines})) == due


ASKED = [
    (table("Bemerkung", "", "Einbau am 28.05.", ""), "28.05.", {"words": 1200, "date": 1400}),
    ([HEAD, "Mai 2025", f"{JUNE};100;t"], "Mai 2025", {"words": 100}),
    ([HEAD, f"{MAY};100;t", f"{JUNE};20;t", "Mai 2025;1.10;100;t"], "Summe", {"leave": 140}),
    (table("Menge 2", "", "50", ""), "Menge 2", {"plus-E": 1500}),
    (table("Stornomenge", "", "50", ""), "Stornomenge", {"minus-E": 1300}),
    (table("Anzahl", "4", "8", "12"), "Anzahl", {"column-C": 1400}),
    (table("Verdichtung", "", "entfällt", ""), "Verdichtung", {"count": 1400}),
    (table("Typ", "L", "R", "L"), "Typ", {"leave": 1000}),
    (table("Was", "Lieferung", "Umbuchung", "Lieferung"), "Umbuchung", {"leave": 1000}),
    (table("Beleg", "1. AR", "2. AR", "3. AR"), "kumuliert", {"growth": 600}),
    ([HEAD, f"{MAY};100;t", "zuzüglich 20 t Handeinbau im Juni"], "Handeinbau", {"count": 140}),
    (["Retouren Mai", HEAD, f"{MAY};100;t"], "Retouren", {"deduct": -100}),
    (table("Menge geprüft", "100", "150", ""), "Menge geprüft", {"column-C": 1400, "column-E": 1300}),
    (table("Ist-Menge", "100", "150", "300"), "Ist-Menge", {"column-E": 1300}),
    (table("lt. Bauamt", "90", "190", "300"), "lt. Bauamt", {"column-E": 1370}),
    (table("Zuwachs", "100", "100", "100"), "Zuwachs", {"column-E": 600}),
    (table("davon bisher", "0", "100", "200"), "bisher", {"minus-E": 600}),
    (table("Anzahl", "1", "2", "1"), "Anzahl", {"times-E": 1800}),
    (table("Anteil %", "100", "50", "100"), "Anteil", {"times-E": 1200}),
    (table("Abzug", "", "50", ""), "Abzug", {"minus-E": 1300}),
    (table("Datum 2", "14.05.2025", "30.05.2025", "09.07.2025"), "Datum 2", {"column-A": 1400, "column-E": 1200}),
    (table("Einbaudatum", "14.05.2025", "11.06.2025", "offen"), "offen", {"count": 1400}),
    (table("OZ neu", "", "1.30", ""), "OZ neu", {"column-E": 1000}),
    (table("Status", "geprüft", "Klärfall", "geprüft"), "Klärfall", {"leave": 1000, "count": 1400}),
    (table("davon Stadtwerke", "", "50", ""), "davon Stadtwerke", {"minus-E": 1300}),
    (table("abrechnen", "ja", "nein", "ja"), "abrechnen", {"leave": 1000}),
    (table("Bemerkung", "", "vom AG gestrichen, s. Mail", ""), "gestrichen", {"leave": 1000}),
    (table("Bemerkung", "", "", "Menge geschätzt"), "geschätzt", {"leave": 500}),
    ([*table("Beleg", "", "", ""), f"{JUNE};20;t;Abzug Insel"], "Abzug Insel", {"deduct": 1360, "count": 1440}),
    ([*table("Beleg", "", "", ""), f"{JUNE};200;t;Storno"], "Storno", {"deduct": 1000, "leave": 1400}),
    (table("Baustelle", "K 7", "B 12 Anderswo", "K 7"), "B 12 Anderswo", {"leave": 1000}),
    ([HEAD, f"{MAY};100;t", "Prognose", f"{JULY};300;t"], "Prognose", {"leave": 100}),
    ([HEAD, f"{MAY};100;t", "Rücklieferungen", f"{MAY};30;t"], "Rücklieferungen", {"deduct": 70}),
    (["Stand kumuliert", HEAD, f"{MAY};100;t", f"{JUNE};300;t"], "kumuliert", {"growth": 500, "count": 700}),
    ([HEAD, f"{MAY};100;t", "Gesamt Brücke Juni;1.10;70;t"], "Gesamt Brücke", {"count": 240, "leave": 100}),
    ([HEAD, "Übertrag;;70", f"{MAY};100;t"], "Übertrag", {"count": 170}),
    ([HEAD, f"{MAY};40;t", f"{MAY};60;t", "31.05.2025;1.10;100;t"], "Zeile 4", {"leave": 100, "count": 200}),
    ([*table("Beleg", "AM 1", "AM 2", "AM 3"), f"{JUNE};200;t;AM 2"], "AM 2", {"once": 1400, "both": 1800}),
    ([*table("Beleg", "AM 1", "AM 2", "AM 3"), f"{JULY};-40;t;zu AM 1"], "−40", {"earlier": 1360, "own": 1280}),
    ([*table("Beleg", "AM 1", "AM 2", "AM 3"), f"{JULY};90;t;ersetzt AM 1"], "ersetzt AM 1", {"instead": 1390}),
    ([HEAD, f"{MAY};100;t", f"{JULY};-40;t"], "Zeile 3", {"earlier": 60}),
]


@pytest.mark.parametrize(("lines", "named", "dues"), ASKED, ids=[named for _, named, _ in ASKED])
def test_whatever_else_could_move_an_amount_is_asked(tmp_path, lines, named, dues):
    project = site(tmp_path, {"m.csv": lines})
    (question,) = still_open(project)
    assert question.message.startswith("mengen/m.csv, Zeile") and named in question.message
    for key, due in dues.items():
        assert answer_all(project, key) == due
        project.take_back(question.id, by="Erika")


def test_only_the_doubtful_rows_wait(tmp_path):
    assert site(tmp_path, {"m.csv": table("Menge geprüft", "100", "150", "")}).settle().due == 1000


def test_an_answer_holds_for_the_next_file_of_that_shape_alone(tmp_path):
    project = site(tmp_path, {"m.csv": table("Menge geprüft", "100", "150", "")})
    answer_all(project, "column-E")
    write(tmp_path, {"August.csv": [f"{HEAD};Menge geprüft", "05.08.2025;1.10;70;t;50"]})
    assert answer_all(project) == 1500
    write(tmp_path, {"August.csv": [f"{HEAD};Menge anerkannt", "05.08.2025;1.10;70;t;50"]})
    assert len(still_open(project)) == 1


def test_each_stoff_takes_the_date_that_fits_it(tmp_path):
    diesel = 'name = "Diesel"\ngp = "19"\nbasiswert = 1.5\neinheit = "l"\nzeitpunkt = "Lieferung"\nfaktor = 2\n'
    files = {
        "m.csv": ["Einbaudatum;Lieferdatum;OZ;Menge (t)", "02.06.2025;30.05.2025;1.10;100"],
        "indizes/diesel.csv": INDICES.replace("23;", "19;"),
    }
    settled = site(tmp_path, files, f'{CONTRACT}[[stoff]]\n{diesel}oz = ["1.10"]').settle().lines
    assert [(line.material, str(line.month)) for line in settled] == [("Asphalt", "2025-06"), ("Diesel", "2025-05")]


@pytest.mark.parametrize("how", ["ausgeblendet", "durchgestrichen", "Blatt ist ausgeblendet"])
def test_what_is_hidden_or_struck_is_asked(tmp_path, how):
    rows = [line.split(";") for line in table("Beleg", "", "", "")]
    sheets = {"A": rows} if " " not in how else {"A": [rows[0], rows[1], rows[3]], "B": [rows[0], rows[2]]}
    book = openpyxl.load_workbook(io.BytesIO(workbook(["B"], **sheets)))
    book["A"].row_dimensions[3].hidden = how == "ausgeblendet"
    book["A"]["C3"].font = Font(strike=how == "durchgestrichen")
    book.save(data := io.BytesIO())
    project = site(tmp_path, {"m.xlsx": data.getvalue()})
    assert how in still_open(project)[0].message and project.settle().due == 1000
    assert answer_all(project, "count") == 1400


def test_a_row_that_is_left_out_is_named(tmp_path):
    project = site(tmp_path, {"m.csv": table("Status", "", "storniert", "")})
    assert (
        "Nicht gezählt: mengen/m.csv, Zeile 3 (in der Spalte „Status“ (E) steht „storniert“)." in project.settle().notes
    )
