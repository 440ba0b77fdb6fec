import datetime as dt
import json
from decimal import Decimal

import pdfplumber
import pytest

from gleitwerk import Project
from gleitwerk.cli.main import exit_code
from gleitwerk.model.german import format_decimal
from gleitwerk.model.papers import Stundenlohnzettel, Worker
from gleitwerk.project.calculators import timesheet_deadlines
from tests.project.ledgers import new_project, scan, ticket

APPLIES = ("applies", "--months", "1", "--contract-sum", "1.000.000,00 €", "--rules", "2022", "--material-cost")
HARDSHIP = ("hardship", "--price", "100", "--actual", "200", "--quantity", "10")


@pytest.fixture
def call(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: (exit_code(list(map(str, arguments))), *capsys.readouterr())


@pytest.fixture
def both(call, tmp_path):
    """A command's JSON, and the text of its note."""

    def run(*arguments):
        code, out, _ = call(*arguments, "--json", "--pdf", "note.pdf")
        text = printed(tmp_path / "note.pdf")
        assert (code, "Dies ist eine Berechnung" in text, "rechtliche Beurteilung" in text) == (0, True, True)
        assert "rechtliche Beurteilung" in call(*arguments)[1]
        return json.loads(out), text

    return run


def printed(path):
    with pdfplumber.open(path) as pdf:
        return " ".join(" ".join(page.extract_text() for page in pdf.pages).split())


def test_applies(call, both):
    plain, text = both(*APPLIES, "5000.01")
    assert (plain["applies"], "II.3" in text, "30.06.2023" in text) == (True, True, True)
    assert json.loads(call(*APPLIES, "5000", "--json")[1])["applies"] is False


def test_basiswert(both):
    plain, text = both("basiswert", "Muster <b>Stahl=700", "710,50", "990", "--unit", "to")
    assert (plain["basiswert_1"], plain["prices"][2]["mark"]) == ("800.17", "high")
    assert all(part in text for part in ("800,17 €/t", "Muster <b>Stahl", "Nr. 6.2"))


def test_bids(both, tmp_path):
    (tmp_path / "b.csv").write_text("Stoff;A;B;C;D\nStahl;800;810;1200;\n", encoding="utf-8")
    plain, text = both("bids", "b.csv")
    assert (plain["incomplete"], plain["to_clarify"]) == (["D"], ["C"])
    assert "C 1.200,00 € 810,00 € +48,15 % auffällig hoch" in text


def test_hardship(both, tmp_path):
    plain, text = both(*HARDSHIP)
    assert (plain["unit_price"], plain["amount"], "IV.3" in text) == ("150.00", "500.00", True)
    (tmp_path / "k.csv").write_text("Datum;Menge;Preis\n24.02.2022;1;200\n25.02.2022;2;200\n", encoding="utf-8")
    plain, text = both("hardship", "--table", "k.csv", "--price", "100")
    assert (plain["amount"], "zählt nicht" in text) == ("100.00", True)


def test_hardship_is_refused_beside_the_retroactive_clause(call, fixtures):
    code, out, error = call(*HARDSHIP, fixtures / "clause" / "retroactive", "--json")
    assert (code, out, "IV.4.1" in error) == (1, "", True)


@pytest.mark.parametrize(("case", "priced"), [("hva_example", True), ("225a", False)])
def test_the_verzeichnis_leaves_the_bidders_column_empty(call, fixtures, tmp_path, case, priced):
    contract = Project(fixtures / "clause" / case).contract()
    assert call("verzeichnis", fixtures / "clause" / case)[0] == 0
    text = printed(tmp_path / "Verzeichnis.pdf")
    for stoff in contract.stoffe:
        assert all(str(part) in text for part in (stoff.name, stoff.gp, stoff.zeitpunkt, *stoff.faktoren))
        assert (format_decimal(stoff.basiswert, 2) in text) == priced
    assert ("Name des Bieters" in text) != priced
    assert contract.auftragnehmer not in text


def test_forecast(both, tmp_path):
    project = new_project(tmp_path / "p")
    scan(project, ticket(1))
    scan(project, ticket(2, signed=False))
    (tmp_path / "p" / "eingang").mkdir()
    (tmp_path / "p" / "eingang" / "neu.pdf").write_bytes(b"%PDF")
    plain, text = both("forecast", "p")
    # 25 t × 20 € and 175 t × 30 €, less a tenth
    assert (plain["erstattung"], plain["scenarios"][1]["erstattung"]) == ("300.00", "5175.00")
    assert plain["bagatelle_rise"]["at"]["indices"] == {"Asphalt": "98.3"}
    assert all(part in text for part in ("5.175,00 €", "ab 98,3", "1 Beleg ist noch zu prüfen", "1 Datei im Eingang"))


def test_timesheets(both, tmp_path):
    project = new_project(tmp_path / "p")
    paper = Stundenlohnzettel(
        number="7", date=dt.date(2025, 7, 4), site="K 7 Musterdorf", received_on=dt.date(2025, 7, 7),
        workers=(Worker(name="Muster", hours=Decimal(8)),),
    )  # fmt: skip
    scan(project, paper)
    scan(project, ticket(1))
    (plain,), text = both("timesheets", "p")
    assert (plain["missing"], plain["last_day"]) == (["work", "workers.0.group"], "2025-07-14")
    assert all(part in text for part in ("Art der Leistung", "14.07.2025", "§ 15 Abs. 3"))
    assert [timesheet_deadlines(project, dt.date(2025, 7, day))[0].expired for day in (14, 15)] == [False, True]


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        ((*APPLIES, "5.000"), 2, "mehrdeutig"),
        ((*APPLIES, "NaN"), 2, "keine Zahl"),
        ((*APPLIES, "-5"), 1, "negativ"),
        (HARDSHIP[:-2], 2, "--quantity"),
        ((*HARDSHIP, "--table", "k.csv"), 2, "--table"),
        ((*HARDSHIP, "--pdf", "k.csv"), 1, ".pdf"),
        (("basiswert", "1", "2"), 1, "mindestens 3"),
        (("basiswert", "1", "2", "A=x"), 2, "keine Zahl"),
        (("bids", "fehlt.csv"), 1, "fehlt.csv"),
    ],
)
def test_wrong_input_gets_a_message(call, arguments, code, message):
    got, out, error = call(*arguments)
    assert (got, out, message in error) == (code, "", True)
